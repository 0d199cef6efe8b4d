using System.Text;
using Pidgin;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using static Pidgin.Parser;

namespace Sortix.Languages.Icetool.Syntax;

/// <param name="Lines">The statement's cards and the comments before it, as typed.</param>
/// <param name="Statement">Null if the cards hold no word.</param>
internal sealed record ToolCards(ImmutableArray<string> Lines, Statement? Statement, DiagnosticBag Findings);

/// <summary>
/// Gathers the cards of one TOOLIN statement. Blanks part its operands and a hyphen continues it; the result has commas
/// between them, as a sort statement has, so that the same rules can take it apart.
/// </summary>
internal sealed class ToolCardReader
{
    private const int LastColumn = 72;
    private const int CardLength = 80;

    // These rules take any text, so that a faulty card still shows whether its statement goes on.
    private static readonly Parser<char, Unit> Blanks = OneOf(' ', '\t').SkipMany();
    private static readonly Parser<char, Unit> Quoted = Char('\'').Then(AnyCharExcept('\'').SkipMany()).Before(Char('\'').OrNothing());
    private static readonly Parser<char, Unit> Group = Char('(').Then(Quoted.Or(AnyCharExcept(" \t)").Ignored()).SkipMany());
    private static readonly Parser<char, (int Offset, string Text)> Word = Map(
        (offset, text) => (offset, text),
        Parser<char>.CurrentOffset,
        OneOf(Quoted, Group, AnyCharExcept(" \t-").Ignored()).SkipAtLeastOnce().Slice((text, _) => text.ToString())
    );

    /// <summary>What follows a hyphen is a remark.</summary>
    private static readonly Parser<char, (List<(int Offset, string Text)> Words, bool Continues)> Line = Blanks.Then(
        Map((words, hyphen) => (words.ToList(), hyphen.HasValue), Word.Before(Blanks).Many(), Char('-').OrNothing())
    );

    /// <summary><c>WORD</c> or <c>WORD(...)</c>.</summary>
    private static readonly Parser<char, Unit> Operand = Parser<char>
        .Token(Lexicon.IsWordCharacter)
        .SkipAtLeastOnce()
        .Then(Quoted.Or(AnyCharExcept("()").Ignored()).SkipMany().Between(Char('('), Char(')')).OrNothing())
        .Then(Parser<char>.End);

    private readonly SourceText _source;
    private readonly bool _isStrict;
    private readonly List<string> _cards = [];
    private readonly DiagnosticBag _findings = new();
    private readonly StringBuilder _operands = new();
    private readonly List<(int Offset, SourceLocation Location)> _pieces = [];
    private Statement? _operator;

    private ToolCardReader(SourceText source, bool isStrict)
    {
        _source = source;
        _isStrict = isStrict;
    }

    public static IEnumerable<ToolCards> ReadAll(SourceText source, bool isStrict)
    {
        for (var line = 0; line < source.Lines.Length; )
        {
            var reader = new ToolCardReader(source, isStrict);
            line = reader.ReadStatement(line);
            var statement = reader._operator is not { } start
                ? null
                : start with
                {
                    Operands = $"{reader._operands}",
                    Pieces = [.. reader._pieces],
                    IsBroken = reader._findings.HasErrors,
                };
            if (reader._cards.Count > 0)
            {
                yield return new ToolCards([.. reader._cards], statement, reader._findings);
            }
        }
    }

    /// <returns>The index of the line after the statement.</returns>
    private int ReadStatement(int index)
    {
        SourceLocation? continued = null;
        while (index < _source.Lines.Length)
        {
            var card = _source.Lines[index++].TrimEnd(' ', '\t');
            var start = new SourceLocation(_source, index, 1);
            var isComment = card.StartsWith('*');
            var text = isComment ? "" : TextOf(card, start);
            if (isComment || text.Length > 0)
            {
                _cards.Add(card);
            }

            if (text.Length == 0)
            {
                continue;
            }

            var (words, continues) = Line.ParseOrThrow(text);
            AddWords(words, start, isCut: text.Length == LastColumn && card.Length > LastColumn && card[LastColumn] != ' ');
            if (!continues)
            {
                return index;
            }

            continued = start with { Column = text.IndexOf('-', words is [.., var last] ? last.Offset + last.Text.Length : 0) + 1 };
            if (Remarks.OfTool(start with { Column = continued.Value.Column + 1 }) is { } remark)
            {
                _findings.Add(remark);
            }
        }

        if (continued is not null)
        {
            _findings.Add(
                MessageId.ToolContinuationMissing,
                continued,
                "EXPECTED CONTINUATION LINE NOT FOUND",
                "Remove the hyphen, or add the rest."
            );
        }

        return index;
    }

    /// <summary>Columns 1 to 72, or the whole of a line that is plainly no card image.</summary>
    private string TextOf(string line, SourceLocation start)
    {
        if (line.Length <= LastColumn || !_source.HasColumns)
        {
            return line;
        }

        var text = line[..LastColumn];
        var rest = line[LastColumn..];
        var isNumbered = new Card(line, HasColumns: true, _isStrict).HasSequenceField || rest.Trim().All(char.IsAsciiDigit);
        var runsOn = line.Length > CardLength || (text[^1] != ' ' && rest[0] != ' ') || rest.AsSpan().ContainsAny("()-");
        if (runsOn && !isNumbered && !_isStrict)
        {
            return line;
        }

        if (!isNumbered && !Line.ParseOrThrow(text).Continues)
        {
            _findings.Add(
                MessageId.SequenceColumnsIgnored,
                start with
                {
                    Column = LastColumn + 1,
                },
                "What stands past column 72 is not read."
            );
        }

        return text.TrimEnd(' ');
    }

    /// <param name="isCut">Column 72 parts the last word from more text.</param>
    private void AddWords(List<(int Offset, string Text)> words, SourceLocation start, bool isCut)
    {
        foreach (var (index, (offset, text)) in words.Index())
        {
            var at = start with { Column = offset + 1 };
            if (PastedCharacters.Check(text, at) is { } pasted)
            {
                _findings.Add(pasted);
                return;
            }

            if (_operator is null)
            {
                _operator = new Statement(_isStrict ? text : text.ToUpperInvariant(), at);
            }
            else if (Operand.Parse(text) is { Success: false, Error.ErrorOffset: var stop })
            {
                _findings.Add(Fault(text, at, (int)stop, isCut && index == words.Count - 1));
                return;
            }
            else
            {
                _operands.Append(_operands.Length > 0 ? "," : "");
                _pieces.Add((_operands.Length, at));
                _operands.Append(text);
            }
        }
    }

    /// <param name="stop">The offset at which the word stops being an operand.</param>
    private static Diagnostic Fault(string word, SourceLocation at, int stop, bool isCut)
    {
        if (word.Count('\'') % 2 == 1 || isCut)
        {
            var remedy = isCut ? "End the line with a hyphen, and move this operand to the next." : "Close the string on this line.";
            return new Diagnostic(MessageId.ToolCardOverrun, "STATEMENT DOES NOT END AT OR BEFORE COLUMN 72", at, remedy);
        }

        var (text, hint) =
            stop == word.Length
                ? ("A parenthesis is not closed.", "An operand holds no blanks and stays on one line.")
                : ($"An operand cannot have '{word[stop]}' here.", "Write WORD or WORD(a,b), with blanks only between operands.");
        return new Diagnostic(MessageId.ToolSyntax, text, at with { Column = at.Column + stop }, hint);
    }
}
