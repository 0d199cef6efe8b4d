using Sortix.Fields.Keys;
using Sortix.Plan;
using Sortix.Plan.Conditions;

namespace Sortix.Engine.Kernels.Filters;

/// <summary>A condition as a kernel: it narrows a selection to the rows that match.</summary>
internal abstract class Filter
{
    /// <summary>Chooses a kernel for each test. One that has none is tried on the plain path, a row at a time.</summary>
    public static Filter For(RecordTest test) =>
        test switch
        {
            AllOf => new AllFilter([.. test.Terms.Select(For)]),
            AnyOf => new AnyFilter([.. WordFilters.Gather(test.Terms, For)]),
            Not not => new NotFilter(For(not.Test)),
            ShortRecordTest guard => new LengthFilter(guard, For(guard.Test)),
            Comparison comparison => WordFilters.For(comparison) ?? NumberFilter.For(comparison),
            SubstringTest substring => WordFilters.For(substring) ?? new ContainsFilter(substring),
            BitsTest bits => WordFilters.For(bits),
            ByteSetTest set => new ClassFilter(set),
            _ => null,
        } ?? new PlainFilter(test);

    public static Filter For(SelectPlan plan) => plan.KeepsMatches ? For(plan.Test) : new NotFilter(For(plan.Test));

    /// <summary>Whether trying the test on some record could stop the job.</summary>
    public static bool CanFail(RecordTest test) =>
        test switch
        {
            Comparison comparison => comparison.Left.Codec is TextKey || comparison.Right.Codec is TextKey,
            PatternTest or FailIfShort => true,
            Not not => CanFail(not.Test),
            _ => test.Terms.Any(CanFail),
        };

    /// <param name="selected">Any number of rows. Those that match are left at its start.</param>
    /// <returns>How many match.</returns>
    public int Narrow(Rows rows, Span<int> selected)
    {
        var kept = 0;
        for (var start = 0; start < selected.Length; start += Rows.Block)
        {
            var block = selected.Slice(start, Math.Min(Rows.Block, selected.Length - start));
            var count = NarrowBlock(rows, block);
            block[..count].CopyTo(selected[kept..]);
            kept += count;
        }

        return kept;
    }

    /// <summary>The same for at most <see cref="Rows.Block"/> rows.</summary>
    public abstract int NarrowBlock(Rows rows, Span<int> selected);
}
