using System.Text;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Cards;

/// <summary>Reads cards into statements: labels, comments and remarks go, and both kinds of continuation are joined.</summary>
/// <param name="takesParms">The source is DFSPARM, where PARM options stand on cards of their own and there are no labels.</param>
internal sealed class CardReader(SourceText source, bool isStrict, bool takesParms, DiagnosticBag diagnostics)
{
    /// <summary>Where text resumes after a cut at column 71, unless the card has some further left.</summary>
    private const int ResumeIndex = 15;

    public static readonly string[] Operations =
    [
        "ALTSEQ",
        "DEBUG",
        "DUPKEYS",
        "END",
        "INCLUDE",
        "INPFIL",
        "INREC",
        "JOIN",
        "JOINKEYS",
        "MERGE",
        "MODS",
        "OMIT",
        "OPTION",
        "OUTFIL",
        "OUTFILE",
        "OUTREC",
        "RECORD",
        "REFORMAT",
        "SORT",
        "SUM",
    ];

    /// <summary>The number of the card in hand, from 1.</summary>
    private int _line;

    private Card Current => CardAt(_line);

    public static bool IsOperation(string word) => Operations.Contains(word.ToUpperInvariant());

    /// <summary>The statements up to END. Cards with no known operation are reported and left out.</summary>
    public List<Statement> ReadAll()
    {
        var statements = new List<Statement>();
        while (MoveToNextCard())
        {
            if (FindOperation() is not (var operation, var start, var operandsStart))
            {
                continue;
            }

            if (operation == "END")
            {
                CheckAfterEnd(start + operation.Length);
                break;
            }

            var errorsBefore = diagnostics.ErrorCount;
            var statement = new Statement(operation == "OUTFILE" ? "OUTFIL" : operation, At(start));
            var isKnown = operation == Statement.Parm || Operations.Contains(operation);
            if (!isKnown)
            {
                ReportUnknown(statement, statements.LastOrDefault());
            }

            statement = ReadOperands(
                statement,
                isKnown ? operandsStart : SkipUnknown(start, operandsStart),
                isKnown ? diagnostics : new DiagnosticBag()
            );
            if (isKnown)
            {
                statements.Add(statement with { IsBroken = diagnostics.ErrorCount > errorsBefore });
            }
        }

        return statements;
    }

    private Card CardAt(int line) => new(source.Lines[line - 1].TrimEnd(' '), source.HasColumns, isStrict);

    private SourceLocation At(int index) => new(source, _line, index + 1);

    private string Folded(string word) => isStrict ? word : word.ToUpperInvariant();

    private bool NamesOperation(string word) => Operations.Contains(Folded(word));

    private bool MoveToNextCard()
    {
        do
        {
            _line++;
        } while (_line <= source.Lines.Length && Current.IsComment);
        return _line <= source.Lines.Length;
    }

    /// <summary>Points at the first statement that END keeps out.</summary>
    private void CheckAfterEnd(int index)
    {
        var finding = Remarks.AfterEnd(At(index));
        while (finding is null && MoveToNextCard())
        {
            finding = Remarks.AfterEnd(At(0));
        }

        if (finding is not null)
        {
            diagnostics.Add(finding);
        }
    }

    /// <returns>Null for a card that holds only a label.</returns>
    private (string Operation, int Start, int OperandsStart)? FindOperation()
    {
        var card = Current;
        var start = card.SkipBlanks(0);
        var first = card.WordAt(start);
        var secondStart = card.SkipBlanks(start + first.Length);
        var second = card.WordAt(secondStart);
        if (takesParms && (!NamesOperation(first) || (Folded(first) == "DEBUG" && second.Length == 0)))
        {
            return (Statement.Parm, start, start);
        }

        var isLabel =
            start == 0
            && !takesParms
            && !PastedCharacters.AnyIn(first)
            && (NamesOperation(second) || (source.HasColumns && (isStrict || !NamesOperation(first))));
        if (isLabel && second.Length == 0 && first.AsSpan().ContainsAny('=', '('))
        {
            diagnostics.Add(
                MessageId.NotUsed,
                At(0),
                "This starts in column 1, so it is a label and is not used.",
                "Put a blank before a statement or a continuation."
            );
        }

        if (!isLabel)
        {
            return (Folded(first), start, secondStart);
        }

        return second.Length > 0 ? (Folded(second), secondStart, card.SkipBlanks(secondStart + second.Length)) : null;
    }

    /// <summary>A stray continuation card has its operands where the operation should be.</summary>
    private int SkipUnknown(int start, int operandsStart) => Current.WordAt(start).All(char.IsAsciiLetter) ? operandsStart : start;

    private void ReportUnknown(Statement statement, Statement? previous)
    {
        var word = Current.WordAt(statement.Location.Column - 1);
        if (PastedCharacters.Check(word, statement.Location) is { } pasted)
        {
            diagnostics.Add(pasted);
            return;
        }

        var hint =
            isStrict && NamesOperation(Current.WordAt(0))
                ? "Under --strict, as on z/OS, a word in column 1 is a label. Put a blank before it."
            : previous?.DoubtfulRemark is { } blank
                ? $"The blank at {blank} ends the statement before, and makes the rest of that card a remark."
            : AdviceOn(word, followsStatement: previous is not null);
        diagnostics.Add(MessageId.UnknownOperation, statement.Location, $"{word} is not an operation.", hint);
    }

    private string AdviceOn(string word, bool followsStatement)
    {
        // A misspelt operation in column 1 has been taken for a label.
        var (card, nearest) = (Current.Text, Spelling.Suggest(word, Operations) ?? Spelling.Suggest(Current.WordAt(0), Operations));
        return word.ToUpperInvariant() switch
        {
            _ when card.StartsWith("//", StringComparison.Ordinal) => "This is JCL, and no part of a deck. sortix jcl runs a whole job.",
            _ when card.Contains(" FROM(", StringComparison.OrdinalIgnoreCase) => "This is ICETOOL's language, which sortix icetool runs.",
            "COPY" => "To copy, write OPTION COPY.",
            _ when nearest is not null => nearest,
            _ when followsStatement =>
                "If the statement before goes on here, end its card with a comma. A comment starts with * in column 1.",
            _ when !source.HasColumns => "A statement starts with a word such as SORT or INCLUDE. A file of them is named with --sysin.",
            _ => "A statement starts with a word such as SORT or INCLUDE, and a comment with * in column 1. Is this file the deck?",
        };
    }

    private Statement ReadOperands(Statement statement, int start, DiagnosticBag faults)
    {
        if (start >= Current.TextLength)
        {
            faults.Add(
                MessageId.BadOperand,
                statement.Location,
                $"{statement.Operation} has no operands.",
                "The first operand must start on the same card."
            );
            return statement;
        }

        var operands = new StringBuilder();
        var pieces = ImmutableArray.CreateBuilder<(int, SourceLocation)>();
        var inQuotes = false;
        for (int? resume = start; resume is { } index; )
        {
            var card = Current;
            var wasInQuotes = inQuotes;
            var end = card.EndOfOperands(index, ref inQuotes, out var isCardImage);
            var isCut = isCardImage && card.IsMarked && end == Card.LastTextColumn;
            if (isCut && !inQuotes && EndsInColumn72(card))
            {
                isCut = false;
                isCardImage = false;
                end++;
            }

            // ICETOOL's continuation mark, typed after a comma out of habit.
            var text =
                !isStrict && !inQuotes && !isCut && card.Text[index..end].EndsWith(",-", StringComparison.Ordinal)
                    ? card.Text[index..(end - 1)]
                    : card.Text[index..end];
            if (PastedCharacters.Check(text, At(index), wasInQuotes) is { } pasted)
            {
                faults.Add(pasted);
            }

            pieces.Add((operands.Length, At(index)));
            operands.Append(text);
            var breaks = !inQuotes && text is [.., ',' or ';' or ':'];
            if (!breaks && !isCut && LooksLikeOperands(card.WordAt(card.SkipBlanks(end))))
            {
                statement = statement with { DoubtfulRemark = At(end) };
            }

            if (!isCut && Remarks.OfSort(At(end)) is { } remark)
            {
                faults.Add(remark);
            }

            resume =
                breaks || isCut
                    ? Resume(At(index + text.Length - 1), atColumn16: !breaks, statement, faults)
                    : SkipContinuedRemark(isCardImage);
        }

        return statement with
        {
            Operands = operands.ToString(),
            Pieces = pieces.ToImmutable(),
        };
    }

    private static bool LooksLikeOperands(string remark) =>
        remark is [',', ..] || (remark is [>= 'A', ..] && remark.Contains('=', StringComparison.Ordinal));

    /// <summary>A parenthesis in column 72 is the statement's last character, and not a mark, if no continuation follows.</summary>
    private bool EndsInColumn72(Card card)
    {
        var next = Enumerable
            .Range(_line + 1, source.Lines.Length - _line)
            .Select(CardAt)
            .Cast<Card?>()
            .FirstOrDefault(other => !other!.Value.IsComment);
        return !isStrict
            && card.Text[Card.LastTextColumn] == ')'
            && (next is not { } found || NamesOperation(found.WordAt(found.SkipBlanks(0))));
    }

    /// <returns>Where the operands go on in the next card, or null if they cannot.</returns>
    private int? Resume(SourceLocation cut, bool atColumn16, Statement statement, DiagnosticBag faults)
    {
        if (!MoveToNextCard())
        {
            var mark = cut.LineText.ElementAtOrDefault(cut.Column - 1);
            var hint = cut.LineText.Skip(cut.Column).Take(Card.LastTextColumn - cut.Column).Any(character => character != ' ') switch
            {
                _ when atColumn16 => "Any character in column 72 continues a card.",
                true => "A blank ends the operands, and makes the rest of the card a remark. Take out the blanks between them.",
                false => $"Remove the last {(mark == ',' ? "comma" : $"'{mark}'")}, or add the rest.",
            };
            faults.Add(MessageId.ContinuationMissing, cut, "The statement goes on from here, but no card follows.", hint);
            return null;
        }

        var start = Current.SkipBlanks(0);
        if (start == 0 && source.HasColumns && (isStrict || statement.Location.Column > 1))
        {
            faults.Add(MessageId.ContinuationInColumnOne, At(0), "A continuation card cannot start in column 1.", "Put a blank before it.");
        }

        return atColumn16 ? Math.Min(start, ResumeIndex) : start;
    }

    /// <summary>A mark in column 72 of a finished statement makes the next card a remark too.</summary>
    private int? SkipContinuedRemark(bool isCardImage)
    {
        while (isCardImage && Current.IsMarked && _line < source.Lines.Length)
        {
            _line++;
            if (Current.SkipBlanks(0) is var start && NamesOperation(Current.WordAt(start)))
            {
                diagnostics.Add(
                    MessageId.NotUsed,
                    At(start),
                    "This card is only a remark, because column 72 of the card before is not blank.",
                    "Shorten that card."
                );
            }
            else if (Remarks.OfSort(At(0)) is { } remark)
            {
                diagnostics.Add(remark with { Hint = "Column 72 of the card before is not blank. Shorten that card." });
            }
        }

        return null;
    }
}
