using Sortix.Jobs;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Cards;

/// <summary>Warns of statement text past column 71, which z/OS never reads. Text that Sortix does read matters only to a check.</summary>
internal static class RightMargin
{
    private const string Advice = "End the card with a comma by column 71, and go on with the next.";

    public static void Check(SourceText source, IEnumerable<Statement> statements, RunSettings settings, DiagnosticBag diagnostics)
    {
        if (!source.HasColumns)
        {
            return;
        }

        var ends = statements.SelectMany(EndColumns).ToLookup(end => end.Line, end => end.Column);
        foreach (var (index, line) in source.Lines.Index())
        {
            if (line.Length <= Card.LastTextColumn)
            {
                continue;
            }

            var card = new Card(line.TrimEnd(' '), HasColumns: true, settings.IsStrict);
            var margin = new SourceLocation(source, index + 1, Card.LastTextColumn + 1);
            var end = ends[index + 1].FirstOrDefault();
            if (end > Card.LastTextColumn && settings.IsRehearsal)
            {
                diagnostics.Add(
                    MessageId.PastLastColumn,
                    margin,
                    "The operands run past column 71. Sortix reads them, but z/OS would not.",
                    Advice
                );
            }
            else if ((end == Card.LastTextColumn || (card.IsComment && !line.StartsWith('*'))) && card.HasTextInMargin)
            {
                diagnostics.Add(MessageId.PastLastColumn, margin, "The text past column 71 is lost, here as on z/OS.", Advice);
            }
        }
    }

    /// <summary>The last column that the operands take on each of their cards.</summary>
    private static IEnumerable<(int Line, int Column)> EndColumns(Statement statement) =>
        statement.Pieces.Zip(statement.Pieces.Skip(1).Select(next => next.Offset).Append(statement.Operands.Length), (piece, end) =>
            (piece.Location.Line, piece.Location.Column + end - piece.Offset - 1)
        );
}
