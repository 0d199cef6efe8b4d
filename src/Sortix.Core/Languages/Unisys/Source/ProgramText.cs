using Sortix.Jobs;
using Sortix.Messages;

namespace Sortix.Languages.Unisys.Source;

/// <summary>
/// The lines that a program consists of, once its control records are obeyed and the source that it patches is merged in.
/// </summary>
internal sealed class ProgramText
{
    /// <summary>The internal name of the source that <c>$MERGE</c> patches.</summary>
    public const string SourceName = "SOURCE";

    /// <summary>GSORT lines start with five columns for a sequence number.</summary>
    private const int GsortDollarOffset = 5;

    private readonly JobContext _job;
    private readonly DiagnosticBag _findings;
    private readonly List<ProgramLine> _lines = [];
    private readonly List<string> _listing = [];
    private Queue<ProgramLine>? _patched;

    public ProgramText(SourceText program, JobContext job, DiagnosticBag findings)
    {
        _job = job;
        _findings = findings;
        Options = new CompilerOptions(findings);
        Start = new SourceLocation(program, 1, 1);
        if (job.Parm.Length > 0)
        {
            // The PARM stands for TASKSTRING, which holds one control record.
            var line = new ProgramLine(new SourceText("--parm", [job.Parm]) { HasColumns = false }, 1, IsStrict);
            Options.Apply([.. Lexer.Read(line, (DollarOffset(job.Parm) + 1) ?? 0, IsStrict)], isPatched: false);
        }

        foreach (var line in ProgramLine.AllOf(program, IsStrict))
        {
            if (line.Sequence is { } sequence)
            {
                MergeUpTo(sequence);
            }

            Take(line, isPatched: false);
        }

        MergeUpTo(long.MaxValue);
    }

    public CompilerOptions Options { get; }

    /// <summary>Where to point at for something that the program lacks.</summary>
    public SourceLocation Start { get; }

    /// <summary>Without control records and blank lines.</summary>
    public IReadOnlyList<ProgramLine> Lines => _lines;

    /// <summary>The lines that the LIST options ask for.</summary>
    public IReadOnlyList<string> Listing => _listing;

    public bool PatchesSource => _patched is not null;

    private bool IsStrict => _job.Settings.IsStrict;

    /// <summary>Takes the source's lines that come before a line of the patch, and drops one that the patch replaces.</summary>
    private void MergeUpTo(long sequence)
    {
        while (Options["MERGE"] && (_patched ??= ReadPatched()).TryPeek(out var line) && !(line.Sequence > sequence))
        {
            _patched.Dequeue();
            if (line.Sequence != sequence && !Options["DELETE"])
            {
                Take(line, isPatched: true);
            }
            else if (Options["LISTDELETED"])
            {
                _listing.Add($"{line.Typed} D");
            }
        }
    }

    private Queue<ProgramLine> ReadPatched()
    {
        var title = Options.SourceTitle;
        if ((title is null ? SourceName : Titles.ToPath(title.Value, title.At, _findings)) is not { } path)
        {
            return [];
        }

        new ProgramFile(SourceName) { Path = path }.AddTo(_job.Dds);
        return new Queue<ProgramLine>(ProgramLine.AllOf(_job.ReadSource(SourceName)!, IsStrict));
    }

    private void Take(ProgramLine line, bool isPatched)
    {
        var dollar = DollarOffset(line.Text);
        if (dollar is { } offset)
        {
            var wasGsort = Options["GSORT"];
            Options.Apply([.. Lexer.Read(line, offset + 1, IsStrict)], isPatched);
            if (Options["GSORT"] && !wasGsort)
            {
                DropCommentsBeforeGsort(line.At(offset + 1));
            }
        }
        else if (!string.IsNullOrWhiteSpace(line.Text))
        {
            _lines.Add(line);
        }

        if ((Options["LIST"] || (Options["LISTP"] && !isPatched)) && (dollar != 0 || Options["LISTDOLLAR"]))
        {
            _listing.Add(line.Typed);
        }
    }

    private void DropCommentsBeforeGsort(SourceLocation option)
    {
        if (_lines.Exists(line => line.Text is not [_, _, _, _, _, _, '*', ..] && Lexer.Read(line, 0, IsStrict).Any()))
        {
            _findings.Add(MessageId.GsortBadOrder, option, "The GSORT option must come before every statement.");
        }

        _lines.Clear();
    }

    /// <returns>Null if the line is not a control record.</returns>
    private int? DollarOffset(string text)
    {
        var offset = text.IndexOf('$', StringComparison.Ordinal);
        var isFirst = offset >= 0 && text.AsSpan(0, offset).IsWhiteSpace();
        var isAfterSequence =
            offset == GsortDollarOffset
            && (Options["GSORT"] || text[..offset].All(character => char.IsAsciiLetterOrDigit(character) || character == ' '));
        return isAfterSequence || (isFirst && (offset <= 1 || !IsStrict)) ? offset : null;
    }
}
