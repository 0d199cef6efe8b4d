using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels;

/// <summary>
/// Records as kernels see them: the address and the length of each. A selection is a list of indexes into these, which ascend.
/// The bytes lie in a <see cref="ByteBuffer"/> or an <see cref="Arena"/>, so a kernel may read a little past a record's end.
/// </summary>
internal sealed unsafe class Rows
{
    /// <summary>How many rows a kernel takes at a time, so that its columns stay in the nearest cache and fit the stack.</summary>
    public const int Block = 256;

    private int[] _all = [];
    private int[] _stamps = [];
    private int _lastStamp;

    public int Count { get; private set; }

    public nint[] Starts { get; private set; } = [];

    public int[] Lengths { get; private set; } = [];

    /// <summary>The address of each row's parsed fields.</summary>
    public nint[] Parsed { get; private set; } = [];

    /// <summary>The selection of every row.</summary>
    public ReadOnlySpan<int> All => _all.AsSpan(0, Count);

    /// <summary>What is wrong with the first bad row. A kernel notes it and goes on, as a later kernel may fault an earlier row.</summary>
    public Exception? Fault { get; private set; }

    /// <summary>The row of <see cref="Fault"/>; past all rows if there is none.</summary>
    public int FaultRow { get; private set; } = int.MaxValue;

    public ReadOnlySpan<byte> this[int row] => new((byte*)Starts[row], Lengths[row]);

    /// <summary>Starts again with rows for the caller to fill in.</summary>
    public void Reset(int count)
    {
        if (count > Starts.Length)
        {
            var room = count + (count / 8);
            Starts = new nint[room];
            Lengths = new int[room];
            Parsed = new nint[room];
            _stamps = new int[room];
            _all = [.. Enumerable.Range(0, room)];
        }

        Count = count;
        ClearFault();
    }

    /// <summary>Starts again with the records of a batch, which must not change while they are in use.</summary>
    public void Reset(RecordBatch batch)
    {
        Reset(batch.Count);
        var at = Overrun.AddressOf(batch.Bytes);
        var (isVariable, length) = batch.Layout;
        Span<int> lengths = Lengths.AsSpan(0, Count);
        Span<nint> starts = Starts.AsSpan(0, lengths.Length);
        for (var row = 0; row < lengths.Length; row++)
        {
            length = isVariable ? Rdw.Read(at) : length;
            starts[row] = (nint)at;
            lengths[row] = length;
            at += length;
        }
    }

    /// <summary>Drops all but some rows.</summary>
    public void Keep(ReadOnlySpan<int> selected)
    {
        var (starts, lengths) = (Starts, Lengths);
        for (var i = 0; i < selected.Length; i++)
        {
            starts[i] = starts[selected[i]];
            lengths[i] = lengths[selected[i]];
        }

        Count = selected.Length;
    }

    /// <summary>Adds a copy of some rows to a batch.</summary>
    public void CopyTo(RecordBatch batch, ReadOnlySpan<int> selected)
    {
        var starts = Starts;
        var lengths = Lengths;
        var total = 0;
        foreach (var row in selected)
        {
            total += lengths[row];
        }

        var to = Overrun.AddressOf(batch.Extend(total, selected.Length));
        foreach (var row in selected)
        {
            Overrun.Copy(to, (byte*)starts[row], lengths[row]);
            to += lengths[row];
        }
    }

    /// <summary>The selected rows that have at least a length, in <paramref name="room"/>.</summary>
    public Span<int> AtLeast(int length, ReadOnlySpan<int> selected, Span<int> room)
    {
        var lengths = Lengths;
        var count = 0;
        foreach (var row in selected)
        {
            room[count] = row;
            count += Bytes.Bit(lengths[row] >= length);
        }

        return room[..count];
    }

    /// <summary>Where a source's offset counts from, for each row.</summary>
    public nint[] BasesOf(Source source) => source.IsParsed ? Parsed : Starts;

    /// <summary>A row that has been padded to <paramref name="extent"/> if it was shorter.</summary>
    public ReadOnlySpan<byte> Reach(int row, int extent) => new((byte*)Starts[row], Math.Max(Lengths[row], extent));

    public void NoteFault(int row, Exception fault)
    {
        if (row < FaultRow)
        {
            FaultRow = row;
            Fault = fault;
        }
    }

    public void ClearFault()
    {
        Fault = null;
        FaultRow = int.MaxValue;
    }

    /// <summary>The selected rows that come before the first bad one.</summary>
    public ReadOnlySpan<int> BeforeFault(ReadOnlySpan<int> selected) =>
        Fault is not null && selected.IndexOfAnyInRange(FaultRow, int.MaxValue) is >= 0 and var first ? selected[..first] : selected;

    /// <summary>A mark that no row has. A row keeps only its latest.</summary>
    public int NewMark()
    {
        if (_lastStamp == int.MaxValue)
        {
            Array.Clear(_stamps);
            _lastStamp = 0;
        }

        return ++_lastStamp;
    }

    public void Mark(ReadOnlySpan<int> rows, int mark)
    {
        var stamps = _stamps;
        foreach (var row in rows)
        {
            stamps[row] = mark;
        }
    }

    /// <summary>Keeps the selected rows that have a mark, or else those that have not.</summary>
    /// <returns>How many.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Narrow(Span<int> selected, int mark, bool keepsMarked)
    {
        var stamps = _stamps;
        var kept = 0;
        foreach (var row in selected)
        {
            selected[kept] = row;
            kept += Bytes.Bit(stamps[row] == mark == keepsMarked);
        }

        return kept;
    }

    /// <summary>Takes some of the selected rows out.</summary>
    /// <returns>How many are left.</returns>
    public int Remove(Span<int> selected, ReadOnlySpan<int> some)
    {
        var mark = NewMark();
        Mark(some, mark);
        return Narrow(selected, mark, keepsMarked: false);
    }
}
