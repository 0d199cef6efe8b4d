using Sortix.Fields;
using Sortix.Languages.Dfsort.Joins;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Forms;

/// <summary>JOIN and REFORMAT, from a statement to a form and back. A name there starts with its file, as in <c>F2:CITY</c>.</summary>
internal static class JoinForms
{
    public const string FirstMark = "F1:";

    private const string SecondMark = "F2:";
    private const string Indicator = "?";

    /// <summary>The fields of both files, and the byte that says which of them a joined record came from.</summary>
    public static IEnumerable<DeckField> Offered(OpenDraft draft) =>
        [
            .. draft.Inputs.SelectMany((input, file) => input.Fields.Offered.Select(known => Marked(known, file))),
            new(Indicator, $"{FieldFlow.Indicator}: B for a pair, else 1 or 2", Indicator, new("", new ByteRange(0, 1), FieldFormat.CH)),
        ];

    public static string ReadPairing(Reading reading)
    {
        var isUnpaired = Has("UNPAIRED");
        var first = Has("F1");
        var second = Has("F2");
        var only = Has("ONLY");
        var mode = FormWriter.List(["UNPAIRED", first || !second ? "F1" : null, second || !first ? "F2" : null, only ? "ONLY" : null]);
        return isUnpaired ? mode : reading.GiveUp(mode);

        bool Has(string flag) => reading.Operands.TakeFlag(flag) is not null;
    }

    public static Column[] ReadColumns(Reading reading, OpenDraft draft)
    {
        var columns = new List<Column>();
        int? file = null;
        foreach (var item in reading.TakeList(JoinItemSyntax.List(reading.Terms), "FIELDS"))
        {
            file = item.File ?? file;
            if (item.Field is { IsInRange: true } place && file is { } side && !item.IsTail)
            {
                reading.Used.Add(Marked(draft.Inputs[side].Fields.Find(reading.Statement.OperandsFrom(place.Location), place, null), side));
                columns.Add(new Column(Vocabulary.Field) { Field = reading.Used[^1].Name });
            }
            else
            {
                columns.Add(new Column(Vocabulary.Field) { Field = item.Field is null ? Indicator : reading.GiveUp("") });
            }
        }

        return [.. columns];
    }

    /// <returns>Null if there are no columns.</returns>
    public static string? WriteColumns(Column[] columns, OpenDraft draft)
    {
        return columns.Length == 0 ? null : $"FIELDS=({FormWriter.List(columns.Select(Write))})";

        string Write(Column column) =>
            column switch
            {
                { Kind: not Vocabulary.Field } or { Mask: not null } => throw Problems.Refusal(
                    "A join only copies fields.",
                    "Add texts and masks in a reformat or an output."
                ),
                { Field: Indicator } => Indicator,
                { Field: ['F', '2', ':', .. var name] } => SecondMark + draft.Inputs[^1].Fields.Resolve(name).Place,
                { Field: ['F', '1', ':', .. var name] } => FirstMark + draft.Inputs[0].Fields.Resolve(name).Place,
                _ => throw Problems.Refusal($"Neither file has a field {Printing.Quoted(column.Field)}."),
            };
    }

    private static DeckField Marked(DeckField known, int file) =>
        known with
        {
            Name = (file == 0 ? FirstMark : SecondMark) + known.Name,
            Label = $"{known.Label} ({(file == 0 ? "first" : "second")} file)",
        };
}
