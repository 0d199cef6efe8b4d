using System.Diagnostics;
using System.Runtime.CompilerServices;
using Sortix.Engine.Guards;
using Sortix.Engine.Remapping;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Conditions;

namespace Sortix.Engine.Selection;

/// <summary>Tries a condition on one record. This is what a condition means: a kernel is only a quicker way to the same answer.</summary>
internal static class Matching
{
    /// <param name="record">At least as long as the test's extent.</param>
    public static bool Matches(this RecordTest test, ReadOnlySpan<byte> record) =>
        test switch
        {
            Comparison comparison => Holds(comparison, record),
            AllOf => !AnyIs(false, test.Terms, record),
            AnyOf => AnyIs(true, test.Terms, record),
            Not not => !not.Test.Matches(record),
            SubstringTest substring => Contains(substring.Field.Of(record), substring.Constant),
            BitsTest bits => HasBits(bits, bits.Field.Of(record)),
            ByteSetTest set => set.Last.Contains(record[set.Field.End - 1]) && !set.Field.Of(record)[..^1].ContainsAnyExcept(set.Body),
            PatternTest pattern => pattern.Pattern.Matches(pattern.Field.Of(record)),
            ShortRecordTest guard => record.Length >= guard.Test.Extent ? guard.Test.Matches(record) : MatchesShort(guard, record),
            CurrentFileTest current => current.Test.Matches(current.File.Suffix),
            KeyRangeTest range => IsInRange(range, range.Key.PartIn(record)),
            OverflowTest overflow => overflow.AnyOverflows(record),
            _ => throw new UnreachableException(test.GetType().Name),
        };

    /// <summary>Whether a relation holds where the left side comes before the right (below 0), with it, or after.</summary>
    public static bool HoldsFor(this Relation relation, int order) => (((int)relation >> (Math.Sign(order) + 1)) & 1) != 0;

    private static bool AnyIs(bool outcome, ImmutableArray<RecordTest> terms, ReadOnlySpan<byte> record)
    {
        foreach (var term in terms)
        {
            if (term.Matches(record) == outcome)
            {
                return true;
            }
        }

        return false;
    }

    private static bool Holds(Comparison comparison, ReadOnlySpan<byte> record)
    {
        var first = KeyOf(comparison.Left, record, comparison.Left.Codec is { } left ? stackalloc byte[left.Length] : []);
        var second = KeyOf(comparison.Right, record, comparison.Right.Codec is { } right ? stackalloc byte[right.Length] : []);
        var shared = Math.Min(first.Length, second.Length);
        var order = first[..shared].SequenceCompareTo(second[..shared]);
        if (order == 0 && first.Length != second.Length)
        {
            order = Against(comparison.Padding, first[shared..]) - Against(comparison.Padding, second[shared..]);
        }

        return comparison.Relation.HoldsFor(order);
    }

    private static ReadOnlySpan<byte> KeyOf(Comparand side, ReadOnlySpan<byte> record, Span<byte> scratch)
    {
        if (side.Codec is null)
        {
            return side.Constant ?? side.Field.Of(record);
        }

        side.Codec.Encode(side.Field.Of(record), scratch);
        return scratch;
    }

    private static int Against(byte padding, ReadOnlySpan<byte> tail) =>
        tail.IndexOfAnyExcept(padding) is >= 0 and var at ? tail[at] - padding : 0;

    private static bool Contains(ReadOnlySpan<byte> field, ReadOnlySpan<byte> constant) =>
        (field.Length >= constant.Length ? field.IndexOf(constant) : constant.IndexOf(field)) >= 0;

    private static bool HasBits(BitsTest test, ReadOnlySpan<byte> bytes)
    {
        for (var i = 0; i < bytes.Length; i++)
        {
            if ((bytes[i] & test.Mask[i]) != test.Pattern[i])
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsInRange(KeyRangeTest range, ReadOnlySpan<byte> key) =>
        key.SequenceCompareTo(range.Least) >= 0 && key[..Math.Min(key.Length, range.Most.Length)].SequenceCompareTo(range.Most) <= 0;

    private static bool MatchesShort(ShortRecordTest guard, ReadOnlySpan<byte> record) =>
        guard switch
        {
            PadIfShort pad => MatchesPadded(pad.Test, record, pad.Filler),
            FailIfShort fail => throw RequireLengthStage.TooShort(
                record.Length,
                fail.Test.Extent,
                fail.Fields,
                $"{fail.VlshrtBar ?? "OPTION VLSHRT makes the condition false."} "
                    + "OPTION VLSCMP tests missing bytes as X'00', and SyncSort's PARM VLTESTI=2 makes only that test false.",
                MessageId.TooShortForCondition
            ),
            _ => false,
        };

    [SkipLocalsInit]
    private static bool MatchesPadded(RecordTest test, ReadOnlySpan<byte> record, byte filler)
    {
        Span<byte> padded = stackalloc byte[test.Extent];
        record.CopyTo(padded);
        padded[record.Length..].Fill(filler);
        return test.Matches(padded);
    }
}
