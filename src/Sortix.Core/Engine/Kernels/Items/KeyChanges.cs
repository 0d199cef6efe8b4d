using Sortix.Engine.Reformatting;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

/// <summary>Finds where a key changes. Only the first row's answer needs the batch before, so only that takes the turn.</summary>
internal static unsafe class KeyChanges
{
    /// <summary>Fills in all but the first.</summary>
    public static void Within(Rows rows, Source key, ReadOnlySpan<int> selected, Span<bool> changes)
    {
        var bases = rows.BasesOf(key);
        var (offset, length) = key.Range;
        for (var i = 1; i < selected.Length; i++)
        {
            changes[i] = !Bytes.AreEqual((byte*)bases[selected[i]] + offset, (byte*)bases[selected[i - 1]] + offset, length);
        }
    }

    /// <summary>Fills in the first, and leaves the last key in <paramref name="memory"/>.</summary>
    public static void Across(Rows rows, Source key, ReadOnlySpan<int> selected, Span<bool> changes, Memory memory)
    {
        if (!selected.IsEmpty)
        {
            changes[0] = memory.KeyChanges(new((byte*)rows.BasesOf(key)[selected[0]] + key.Range.Offset, key.Length));
            memory.KeyChanges(new((byte*)rows.BasesOf(key)[selected[^1]] + key.Range.Offset, key.Length));
        }
    }
}
