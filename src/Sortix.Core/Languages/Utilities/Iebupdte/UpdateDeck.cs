using Sortix.Languages.Dfsort.Cards;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Iebupdte;

/// <summary>A statement that starts with <c>./</c>, and the cards of data that follow it.</summary>
/// <param name="End">The index of the next statement's card.</param>
internal sealed record Passage(Statement Statement, List<int> Data, int End)
{
    public int Start => Statement.Location.Line - 1;
}

/// <summary>Cuts SYSIN into functions, each an ADD, REPL, CHANGE or REPRO with all that belongs to it.</summary>
internal static class UpdateDeck
{
    public static readonly string[] Functions = ["ADD", "REPL", "CHANGE", "REPRO"];
    public static readonly string[] Operations = [.. Functions, "NUMBER", "DELETE", "ALIAS", "LABEL", "ENDUP"];

    /// <param name="findings">For what belongs to no function.</param>
    public static List<Function> Read(UpdateCards cards, bool hasOldMaster, bool isStrict, DiagnosticBag findings)
    {
        var statements = new UtilityCards(cards.Source, [], isStrict, findings) { CardAt = CardAt }
            .ReadAll()
            .ToList();
        List<int> starts = [.. statements.Select(statement => statement.Location.Line - 1), cards.Count];
        if (DataIn(0, starts[0]) is [var stray, ..])
        {
            findings.Add(
                MessageId.BadUtilityCard,
                cards.LocationOf(stray),
                "IEB806I STATEMENT SEQUENCE ERROR: data comes before the first function.",
                "Start with ./ ADD NAME=member, from column 1."
            );
        }

        var groups = new List<List<Passage>>();
        foreach (var (index, statement) in statements.Index())
        {
            if (statement.Operation == "ENDUP")
            {
                NoteRest(starts[index] + 1);
                break;
            }

            if (groups.Count == 0 || !IsDetail(statement))
            {
                groups.Add([]);
            }

            groups[^1].Add(new Passage(statement, DataIn(starts[index], starts[index + 1]), starts[index + 1]));
        }

        return groups.ConvertAll(passages => new FunctionBinder(passages, cards, hasOldMaster, isStrict).Bind());

        List<int> DataIn(int start, int end) => [.. Enumerable.Range(start, end - start).Where(index => !cards.IsControl(index))];

        // What follows the mark at once is a label, unless it can only be the operation.
        string CardAt(int index)
        {
            var text = cards.IsControl(index) ? cards.Source.Lines[index][2..] : "";
            var words = text.ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var isLabel =
                text is [not (' ' or '\t'), ..]
                && (isStrict || !Operations.Contains(words[0]) || Operations.Contains(words.ElementAtOrDefault(1)));
            return (isLabel ? "##" : "  ") + text;
        }

        void NoteRest(int start)
        {
            if (
                Enumerable.Range(start, cards.Count - start).FirstOrDefault(index => cards.Source.Lines[index].Trim() != "")
                is > 0
                    and var unread
            )
            {
                findings.Add(MessageId.NotUsed, cards.LocationOf(unread), "The cards from here on are not used, as they follow ENDUP.");
            }
        }
    }

    /// <summary>An unknown statement spoils the function that it stands in.</summary>
    private static bool IsDetail(Statement statement) => !Functions.Contains(statement.Operation);
}
