using Sortix.Engine.Reformatting;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Tools.Explain;

/// <summary>Says which positions hold what once a record has been reformatted or joined.</summary>
internal static class RecordMap
{
    public static IEnumerable<string> Of(Reformat reformat) =>
        reformat.IsPlain
            ? Body(reformat.Clauses[0])
            : reformat.Clauses.SelectMany(
                (clause, index) =>
                    Body(clause)
                        .Select(line => $"  {line}")
                        .Prepend($"Clause {index + 1}, {Heading(clause)}{(clause.GoesOn ? ", and then go on" : "")}:")
            );

    public static IEnumerable<string> Of(JoinPlan join)
    {
        var offset = 0;
        foreach (var (source, range, isTail) in join.Format.Fields)
        {
            var file = (source == JoinFieldSource.First ? join.First : join.Second).Input.DdName;
            var (length, kind, text) = source switch
            {
                JoinFieldSource.Indicator => (1, "mark", "B for a pair, else 1 or 2"),
                _ when isTail => (0, "rest", $"{file} from {range.Position}"),
                _ => (range.Length, "copy", $"{file} {range}"),
            };
            yield return Row(offset, length, kind, text);
            offset += length;
        }
    }

    public static IEnumerable<string> Of(RemapPlan remap) =>
        remap.Shapes is [{ Test: null } only]
            ? Body(only)
            : remap.Shapes.SelectMany((shape, index) => Body(shape).Select(line => $"  {line}").Prepend(Heading(shape, index)));

    private static string Heading(RecordShape shape, int index) =>
        shape.Test switch
        {
            null => "Otherwise:",
            var test when index == 0 => $"If {test.Description}:",
            var test => $"Else if {test.Description}:",
        };

    private static IEnumerable<string> Body(RecordShape shape) =>
        shape.Pieces?.Select(placed => Row(placed.Offset, placed.Piece.Length, KindOf(placed.Piece), placed.Piece.Description))
        ?? ["Drop the record."];

    private static string KindOf(Piece piece) =>
        piece switch
        {
            CopyPiece => "copy",
            ConstantPiece => "constant",
            KeyPiece => "key",
            ForcedPiece => "force",
            _ => "number",
        };

    private static string Heading(Clause clause) =>
        clause.When switch
        {
            When.Init => "for every record",
            When.Group => "for the records of a group",
            When.Any => "if a condition since the last WHEN=ANY was true",
            When.None => "if no condition was true",
            _ => $"if {clause.Test?.Description}",
        };

    private static IEnumerable<string> Body(Clause clause) =>
        [
            .. clause.Parse is null ? [] : (string[])["Parse the record into fields."],
            .. (clause.Group?.Items ?? []).Select(item =>
            {
                var (kind, text) = item.Counter switch
                {
                    null => ("copy", $"{item.Field} of the group's first record"),
                    { CountsGroups: true } => ("count", "the group's number"),
                    _ => ("count", "the number within the group"),
                };
                return Row(item.Offset, item.End - item.Offset, kind, text);
            }),
            .. clause.Action switch
            {
                BuildAction { Map: [var only] } => Rows(only),
                BuildAction build => build.Map.SelectMany((line, index) => Rows(line).Prepend($"Line {index + 1}:")),
                OverlayAction overlay => overlay.Map.Select(Row).Append("The other bytes stay as they are."),
                FindRepAction => ["Find and replace text."],
                _ => [],
            },
        ];

    private static IEnumerable<string> Rows(ImmutableArray<MappedItem> line)
    {
        var offset = 0;
        foreach (var item in line)
        {
            if (item.Offset > offset)
            {
                yield return Row(offset, item.Offset - offset, "gap", "");
            }

            yield return Row(item);
            offset = item.Offset + item.Item.Length;
        }
    }

    private static string Row(MappedItem mapped) => Row(mapped.Offset, mapped.Item.Length, KindOf(mapped.Item), mapped.Text);

    private static string KindOf(Item item) =>
        item switch
        {
            CopyItem => "copy",
            TailItem => "rest",
            ConstantItem => "constant",
            NumberItem => "number",
            SequenceItem => "count",
            DateItem or WidenedPackedYearItem => "date",
            ChangeItem => "lookup",
            _ => "text",
        };

    /// <param name="length">0 for a part that runs to the end of the record.</param>
    private static string Row(int offset, int length, string kind, string text)
    {
        var end = length switch
        {
            0 => "-end",
            1 => "",
            _ => $"-{offset + length}",
        };
        return $"{offset + 1, 5}{end, -7}{kind, -9} {text}".TrimEnd();
    }
}
