using System.Runtime.Intrinsics;
using Sortix.Engine.Kernels.Items;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>A FINDREP of single bytes by single bytes, such as of X'00' by blanks. Nothing shifts, so it is done in place.</summary>
internal sealed unsafe class ByteSwapKernel(FindRepAction action) : ActionKernel
{
    private const int MostPairs = 16;

    private readonly FindRepKernel _general = new(action);

    /// <summary>The last first, so that the first of two for one byte has the last word.</summary>
    private readonly (Vector128<byte> Find, Vector128<byte> Put)[] _pairs =
    [
        .. Enumerable.Reverse(action.Pairs).Select(pair => (Vector128.Create(pair.Find[0]), Vector128.Create(pair.Put[0]))),
    ];

    public static bool Suits(FindRepAction action) =>
        action.MostReplacements >= action.MaxLength && action.Pairs.Length <= MostPairs && action.Pairs.All(pair => pair is ([_], [_]));

    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        if (AnyMustBeCut(table.Rows.Lengths, selected))
        {
            _general.Apply(table, selected);
            return;
        }

        table.Reach(selected, action.PaddedLength, willChange: true);
        table.Lengthen(selected, action.PaddedLength);
        var (starts, lengths) = (table.Rows.Starts, table.Rows.Lengths);
        foreach (var row in selected)
        {
            Swap((byte*)starts[row], Bytes.Min(action.End, lengths[row]));
        }
    }

    private bool AnyMustBeCut(int[] lengths, ReadOnlySpan<int> selected)
    {
        var longest = action.PaddedLength;
        foreach (var row in selected)
        {
            longest = Bytes.Max(longest, lengths[row]);
        }

        return longest > action.MaxLength;
    }

    private void Swap(byte* record, int end)
    {
        for (var at = action.Start; at < end; at += 16)
        {
            var before = Vector128.Load(record + at);
            var after = before;
            foreach (var (find, put) in _pairs)
            {
                after = Vector128.ConditionalSelect(Vector128.Equals(before, find), put, after);
            }

            var isInside = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)Bytes.Min(end - at, 16)));
            Vector128.ConditionalSelect(isInside.AsByte(), after, before).Store(record + at);
        }
    }
}
