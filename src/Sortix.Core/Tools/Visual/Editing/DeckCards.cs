using Sortix.Languages.Dfsort.Cards;
using Sortix.Messages;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Editing;

/// <summary>
/// Changes one statement of a deck, and gives the deck's new text. Of that statement only the cards whose operands change are
/// written again, and they keep their label, remarks and sequence numbers.
/// </summary>
internal sealed class DeckCards(SourceText source)
{
    /// <summary>Further right than this, a new card would have too little room.</summary>
    private const int MostIndent = 32;

    public static int LastLineOf(Statement statement)
    {
        var last = statement.Pieces.IsEmpty ? statement.Location.Line : statement.Pieces[^1].Location.Line;
        var source = statement.Location.Source;

        // A mark in column 72 makes the next card a remark.
        var end = statement.Pieces.IsEmpty ? 0 : statement.Locate(statement.Operands.Length).Column;
        while (last < source.Lines.Length && end <= Card.LastTextColumn + 1 && CardOf(source.Lines[last - 1]).IsMarked)
        {
            last++;
        }

        return last;
    }

    /// <param name="before">The line that the statement goes ahead of.</param>
    public string Insert(int before, string operation, string operands)
    {
        var cards = CardLayout.Lay($"  {operation} ", operands, CardLayout.Indent);
        return Checked([.. source.Lines[..(before - 1)], .. cards, .. source.Lines[(before - 1)..]], operands);
    }

    /// <summary>Comments between its cards stay.</summary>
    public string Remove(Statement statement)
    {
        var (first, last) = (statement.Location.Line, LastLineOf(statement));
        return OwnSymbols.Join(source.Lines.Where((line, index) => index + 1 < first || index + 1 > last || line.StartsWith('*')));
    }

    public string Replace(Statement statement, string operation, string operands)
    {
        var pieces = statement.Pieces;
        var (first, end) = ChangedPieces(statement, operation, operands);
        var start = first == pieces.Length ? 0 : pieces[first].Offset;
        var rest = statement.Operands.Length - OffsetOf(statement, end);
        var indent = Math.Min(pieces.Length > 1 ? pieces[Math.Max(first, 1)].Location.Column - 1 : CardLayout.Indent, MostIndent);
        var head = first == 0 ? HeadOf(statement, operation) : new string(' ', Math.Max(indent, 1));
        var cards = operands[start..^rest] is { Length: > 0 } changed ? CardLayout.Lay(head, changed, Math.Max(indent, 1)) : [];

        var lines = source.Lines.Select(line => new List<string> { line }).ToList();
        var displaced = new List<string>();
        for (var index = first; index < end; index++)
        {
            var (remark, sequence) = Margin(statement, index);
            var card = cards.ElementAtOrDefault(index - first);
            lines[pieces[index].Location.Line - 1] = card is null ? [] : [Dressed(card, ref remark, sequence)];
            if (!string.IsNullOrWhiteSpace(remark))
            {
                displaced.Add($"* {remark.Trim()}");
            }
        }

        lines[pieces[end - 1].Location.Line - 1].AddRange(cards.Skip(end - first));
        for (var line = pieces[^1].Location.Line; end == pieces.Length && line < LastLineOf(statement); line++)
        {
            // The mark that made these cards a remark is gone.
            lines[line] = ["*" + (source.Lines[line] is [' ', .. var text] ? text : source.Lines[line])];
        }

        lines[statement.Location.Line - 1].InsertRange(0, displaced);
        return Checked([.. lines.SelectMany(line => line)], operands);
    }

    private static Card CardOf(string line) => new(line.TrimEnd(' '), HasColumns: true, IsStrict: false);

    private static int OffsetOf(Statement statement, int piece) =>
        piece < statement.Pieces.Length ? statement.Pieces[piece].Offset : statement.Operands.Length;

    /// <summary>The cards to write again: all but those at the start and at the end that hold the same whole terms as before.</summary>
    private static (int First, int End) ChangedPieces(Statement statement, string operation, string operands)
    {
        var old = statement.Operands;
        var first = 0;
        var end = statement.Pieces.Length;
        for (var next = 1; next < end && operation == statement.Operation; next++)
        {
            var kept = old[..OffsetOf(statement, next)];
            first = EndsCard(next) && operands.StartsWith(kept, StringComparison.Ordinal) ? next : first;
        }

        for (var next = end - 1; next >= Math.Max(first, 1); next--)
        {
            var kept = old[OffsetOf(statement, next)..];
            var room = operands.Length - kept.Length;
            var isKept = EndsCard(next) && room >= OffsetOf(statement, first) && operands.EndsWith(kept, StringComparison.Ordinal);
            end = isKept && OperandText.EndsTerm(operands[..room]) ? next : end;
        }

        return (first, end);

        bool EndsCard(int next) => OperandText.EndsTerm(old[..OffsetOf(statement, next)]);
    }

    /// <summary>The label, the operation and the blanks around them.</summary>
    private static string HeadOf(Statement statement, string operation)
    {
        var head = statement.Location.LineText[..(statement.Pieces[0].Location.Column - 1)];
        var label = head[..(statement.Location.Column - 1)];
        return operation == statement.Operation ? head : $"{label}{operation} ";
    }

    /// <returns>The remark in its own columns, behind blanks; and columns 73 on, if they are a sequence field.</returns>
    private static (string Remark, string Sequence) Margin(Statement statement, int piece)
    {
        var (offset, at) = statement.Pieces[piece];
        var card = CardOf(at.LineText);
        var start = at.Column - 1 + OffsetOf(statement, piece + 1) - offset;
        var hasMargin = start <= Card.LastTextColumn && card.Text.Length > Card.LastTextColumn && card.Text.Length <= Card.LastColumn;
        var end = hasMargin || card.HasSequenceField ? Card.LastTextColumn : card.Text.Length;
        var remark = start < end ? (new string(' ', start) + card.Text[start..end]).TrimEnd() : "";
        return (remark, end == Card.LastTextColumn && card.Text.Length > end ? card.Text[(end + 1)..] : "");
    }

    /// <param name="remark">Is emptied if the card has room for it.</param>
    private static string Dressed(string card, ref string remark, string sequence)
    {
        var text = remark.TrimStart();
        var remarked = card.PadRight(Math.Max(card.Length + 1, remark.Length - text.Length)) + text;
        if (text.Length > 0 && remarked.Length <= Card.LastTextColumn)
        {
            card = remarked;
            remark = "";
        }

        return sequence.Length > 0 ? card.PadRight(Card.LastTextColumn + 1) + sequence : card;
    }

    /// <summary>The cards are read back, as a few texts cannot be put on any: a card of blanks inside a constant is a comment.</summary>
    private static string Checked(ImmutableArray<string> lines, string operands)
    {
        var text = OwnSymbols.Join(lines);
        var statements = new CardReader(SourceText.From("", text), isStrict: false, takesParms: false, new DiagnosticBag()).ReadAll();
        return statements.Exists(statement => statement.Operands == operands)
            ? text
            : throw Problems.Refusal(
                "The statement cannot be put on cards here.",
                "Mend the errors in the deck's text first, and keep long runs of blanks out of texts."
            );
    }
}
