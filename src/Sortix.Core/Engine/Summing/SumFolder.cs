using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

internal enum FoldResult
{
    Folded,
    Overflow,
    ShortRecord,
}

/// <summary>Adds one record's sum fields to another's: all of them, or if any would overflow, none.</summary>
/// <param name="foldedEarly">The records that the numbers leave out.</param>
internal sealed class SumFolder(SumPlan plan, FoldedKeys? foldedEarly)
{
    public const string Name = "those that reach SUM";

    private readonly int _extent = plan.Extent;
    private readonly byte[] _totals = new byte[plan.Fields.Sum(sum => sum.Field.Length)];

    /// <param name="totalNumber">The number of the first record in <paramref name="total"/>, for a message.</param>
    public FoldResult Fold(Span<byte> total, long totalNumber, ReadOnlySpan<byte> record, long recordNumber)
    {
        if (total.Length < _extent || record.Length < _extent)
        {
            return FoldResult.ShortRecord;
        }

        var room = _totals.AsSpan();
        foreach (var sum in plan.Fields)
        {
            switch (sum.Adder.Add(sum.Field.Of(total), sum.Field.Of(record), room[..sum.Field.Length]))
            {
                case AddResult.Overflow:
                    return FoldResult.Overflow;
                case AddResult.FirstNotValid:
                    throw NotANumber(sum, total, totalNumber);
                case AddResult.SecondNotValid:
                    throw NotANumber(sum, record, recordNumber);
            }

            room = room[sum.Field.Length..];
        }

        room = _totals;
        foreach (var sum in plan.Fields)
        {
            room[..sum.Field.Length].CopyTo(sum.Field.In(total));
            room = room[sum.Field.Length..];
        }

        return FoldResult.Folded;
    }

    private JobFailedException NotANumber(SumField sum, ReadOnlySpan<byte> record, long number) =>
        sum
            .Adder.NotValid(sum.ToString(), sum.Field.Of(record), sum.Location)
            .At(new RecordPlace(number + (foldedEarly?.Before(record) ?? 0), Name));
}
