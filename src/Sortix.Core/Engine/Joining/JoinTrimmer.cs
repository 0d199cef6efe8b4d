using Sortix.Fields;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>Rewrites a join so that its sorts carry only the bytes that the keys and REFORMAT read.</summary>
internal static class JoinTrimmer
{
    public static JoinPlan Trim(JoinPlan plan)
    {
        var (first, format) = Trim(plan.First, JoinFieldSource.First, plan.Format);
        (var second, format) = Trim(plan.Second, JoinFieldSource.Second, format);
        return plan with { First = first, Second = second, Format = format };
    }

    private static (JoinSide, JoinFormat) Trim(JoinSide side, JoinFieldSource source, JoinFormat format)
    {
        // A variable record may end inside a field, and what it lacks reads differently in a key and in REFORMAT.
        var layout = side.Stages.LayoutAfter(side.Input.Layout);
        if (side.Stages is not [.. var before, SortPlan sort] || layout.IsVariable)
        {
            return (side, format);
        }

        var fields = format.Fields.Where(field => field.Source == source).ToList();
        var kept = Unite([.. fields.Select(field => field.Range), .. sort.Keys.Keys.Concat(side.Keys.Keys).Select(key => key.Field)]);
        var extract = new ExtractPlan(kept, Padding: null);
        var savesLittle = 5 * extract.Length > 4 * layout.Length;
        if (savesLittle || extract.Extent > layout.Length || fields.Exists(field => field.IsTail))
        {
            return (side, format);
        }

        return (
            side with
            {
                Stages = [.. before, extract, sort with { Keys = MoveKeys(sort.Keys) }],
                Keys = MoveKeys(side.Keys),
            },
            format with
            {
                Fields = [.. format.Fields.Select(field => field.Source == source ? field with { Range = Move(field.Range) } : field)],
            }
        );

        SortKeys MoveKeys(SortKeys keys) => keys with { Keys = [.. keys.Keys.Select(key => key with { Field = Move(key.Field) })] };

        ByteRange Move(ByteRange range)
        {
            var index = kept.Count(piece => piece.Offset <= range.Offset) - 1;
            return range with { Offset = extract.PlaceOf(index).Offset + range.Offset - kept[index].Offset };
        }
    }

    /// <summary>The same bytes as ranges in order, of which none touches the next.</summary>
    private static ImmutableArray<ByteRange> Unite(List<ByteRange> ranges)
    {
        var united = new List<ByteRange>();
        foreach (var range in ranges.OrderBy(range => range.Offset))
        {
            if (united is [.., var last] && range.Offset <= last.End)
            {
                united[^1] = last with { Length = Math.Max(last.End, range.End) - last.Offset };
            }
            else
            {
                united.Add(range);
            }
        }

        return [.. united];
    }
}
