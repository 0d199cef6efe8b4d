using Sortix.Messages;

namespace Sortix.Languages.Copybooks.Source;

/// <summary>
/// Does what a compiler does before it parses: COPY with REPLACING, EXEC SQL INCLUDE, and then REPLACE. A statement whose member is not
/// found stays in the text, where it is an error only if the layout needs that part.
/// </summary>
internal sealed class CopyExpander(CopyLibrary library, DiagnosticBag diagnostics)
{
    // Members that copy each other twice over double at each level.
    private const int MostCopies = 10_000;
    private const int MostDepth = 50;
    private const long MostSteps = 50_000_000;

    private readonly List<string> _open = [];
    private int _copies;
    private long _steps;

    public ProgramText Expand(SourceText source)
    {
        var text = ApplyReplace(new TextWords(Copy(source)));
        return SourceLimits.CountTerms(text.Text) <= SourceLimits.MostTerms
            ? text
            : throw SourceLimits.Excess($"{source.Name}, with what it copies,", $"{SourceLimits.MostTerms} terms");
    }

    private static string NameAt(TextWords words, int index) => $"{words[index].Trim("'\"")}";

    /// <summary>Db2 supplies these itself, and each is a level 01 of its own that describes no file.</summary>
    private static bool IsOfPrecompiler(string member) => member.ToUpperInvariant() is "SQLCA" or "SQLDA";

    private ProgramText Copy(SourceText source)
    {
        Spend(source.Lines.Sum(line => line.Length + 1), source.Name);
        var words = new TextWords(ReferenceFormat.Read(source));
        var result = new ProgramText(source.Name);
        var copied = 0;

        // What the procedure copies describes no data.
        var end = words.Find(0, "PROCEDURE", "DIVISION");
        for (var index = 0; index < end; index++)
        {
            var start = index;
            if (ReadStatement(words, ref index) is not var (member, folder, replacing))
            {
                continue;
            }

            var found = library.Read(member, folder);
            if (found is not null || IsOfPrecompiler(member))
            {
                result.Append(words.Source, copied, words.StartOf(start));
                copied = words.EndOf(index);
            }

            if (found is not null)
            {
                Insert(found, replacing, words.Locate(start), result);
            }
        }

        result.Append(words.Source, copied, words.Source.Text.Length);
        return result;
    }

    /// <param name="index">It ends at the statement's last word.</param>
    /// <returns>Null if no sound statement that brings in a member starts there.</returns>
    private (string Member, string? Folder, Replacing Replacing)? ReadStatement(TextWords words, ref int index)
    {
        var start = index;
        var replacing = new Replacing(() => Spend(1, words.Source.Name));
        if (words.Are(start, "EXEC", "SQL", "INCLUDE") && words.Are(start + 4, "END-EXEC"))
        {
            index += words.Are(start + 5, ".") ? 5 : 4;
            return (NameAt(words, start + 3), null, replacing);
        }

        // A word of an AUTHOR paragraph is no statement, so one that is not sound is left for the grammar to find.
        if (!words.Are(start, "COPY"))
        {
            return null;
        }

        var hasFolder = words.Are(start + 2, "OF") || words.Are(start + 2, "IN");
        var next = start + (hasFolder ? 4 : 2);
        next += words.Are(next, "SUPPRESS") ? 1 : 0;
        if (words.Are(next, "REPLACING") && !TryRead(replacing, words, ref next))
        {
            index = Math.Max(index, next);
            return null;
        }

        if (!words.Are(next, "."))
        {
            return null;
        }

        index = next;
        return (NameAt(words, start + 1), hasFolder ? NameAt(words, start + 3) : null, replacing);
    }

    private void Insert(SourceText source, Replacing replacing, SourceLocation at, ProgramText result)
    {
        var path = source.Name;
        if (_open.Contains(path))
        {
            throw new JobFailedException(new Diagnostic(MessageId.CopybookSyntax, $"{path} is copied into itself.", at));
        }

        if (++_copies > MostCopies || _open.Count == MostDepth)
        {
            var text = $"A copybook may carry out {MostCopies} COPY statements, nested {MostDepth} deep.";
            throw new JobFailedException(new Diagnostic(MessageId.LimitExceeded, text, at));
        }

        _open.Add(path);
        var member = new TextWords(Copy(source));
        _open.Remove(path);
        result.EndLine();
        replacing.Apply(member, 0, member.Count, result);
        result.EndLine();
    }

    /// <summary>Each REPLACE holds up to the next.</summary>
    private ProgramText ApplyReplace(TextWords words)
    {
        var result = new ProgramText(words.Source.Name);
        var replacing = new Replacing(() => { });
        var first = 0;
        for (var index = 0; index < words.Count; index++)
        {
            var isOff = words.Are(index, "REPLACE", "OFF", ".");
            if (isOff || words.Are(index, "REPLACE", "==") || (words.Are(index, "REPLACE") && words.Are(index + 2, "==")))
            {
                replacing.Apply(words, first, index, result);
                replacing = new Replacing(() => Spend(1, words.Source.Name));
                if (isOff)
                {
                    index += 2;
                }
                else if (!TryRead(replacing, words, ref index))
                {
                    return result;
                }

                first = index + 1;
            }
        }

        replacing.Apply(words, first, words.Count, result);
        return result;
    }

    /// <param name="index">At the word ahead of the operands.</param>
    private bool TryRead(Replacing replacing, TextWords words, ref int index)
    {
        index++;
        var isSound = replacing.TryRead(words, ref index);
        if (!isSound)
        {
            const string Hint = "Write each pair as ==OLD== BY ==NEW==, and a period after the last.";
            diagnostics.Add(MessageId.CopybookSyntax, words.Locate(index), "The text to replace is not complete here.", Hint);
        }

        return isSound;
    }

    private void Spend(int steps, string name)
    {
        if ((_steps += steps) > MostSteps)
        {
            throw SourceLimits.Excess($"The work of COPY and REPLACE in {name}", $"{MostSteps} characters and comparisons");
        }
    }
}
