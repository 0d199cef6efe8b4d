using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Reformatting;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

/// <summary>
/// The rows that one thread is reformatting. A row starts where it lies in the input, and moves to the arena only if it must be
/// changed or padded. The table is also a kernel's way to the plain path, for a row that is not the easy case.
/// </summary>
/// <param name="reach">The furthest byte that any clause reads or writes in place.</param>
internal sealed unsafe class Worktable(Reformat plan, int reach, Turn turn, LossCounter losses)
{
    private readonly Workspace _plain = new(plan.ParsedBytes, 0, plan.Blank, losses);
    private readonly ByteBuffer _parsed = new();
    private readonly ByteBuffer _field = new();
    private bool[] _isOwn = [];
    private int[] _places = [];
    private long _recordsBefore;

    /// <summary>No row is shorter, which mostly spares looking at each for padding.</summary>
    private int _shortest;
    private bool _ownsAll;

    public Reformat Plan => plan;

    public Turn Turn => turn;

    public Rows Rows { get; } = new();

    public Arena Arena { get; } = new();

    public LineTable Lines => field ??= new LineTable(plan, Rows);

    /// <summary>For each row, the address that the items in hand are placed from.</summary>
    public nint[] Targets { get; private set; } = [];

    /// <summary>How far the rows in hand have been padded.</summary>
    public int Extent { get; private set; }

    /// <summary>No more rows of the thread's claim will follow these, so a kernel with state passes it on.</summary>
    public bool EndsClaim { get; private set; }

    /// <param name="recordsBefore">What the loss counter has counted before the first of the input's rows.</param>
    public void Lay(Rows input, ReadOnlySpan<int> selected, long recordsBefore, bool endsClaim)
    {
        Rows.Reset(selected.Length);
        Arena.Clear();
        if (Targets.Length < Rows.Starts.Length)
        {
            Targets = new nint[Rows.Starts.Length];
            _isOwn = new bool[Targets.Length];
            _places = new int[Targets.Length];
        }

        _recordsBefore = recordsBefore;
        EndsClaim = endsClaim;
        selected.CopyTo(_places);
        _isOwn.AsSpan(0, selected.Length).Clear();
        var starts = Rows.Starts;
        var lengths = Rows.Lengths;
        var from = input.Starts;
        var fromLengths = input.Lengths;
        var shortest = int.MaxValue;
        for (var row = 0; row < selected.Length; row++)
        {
            starts[row] = from[selected[row]];
            lengths[row] = fromLengths[selected[row]];
            shortest = Bytes.Min(shortest, lengths[row]);
        }

        _shortest = shortest;
        _ownsAll = false;
        if (plan.ParsedBytes > 0)
        {
            LayParsedFields(plan.ParsedBytes + 32);
        }
    }

    /// <summary>Room for a new version of a row, which every later clause can pad and write over.</summary>
    public int RoomFor(int length) => Math.Max(length, reach) + 32;

    /// <summary>Makes bytes that the table's owner may change the row from now on.</summary>
    public void Adopt(int row, byte* start, int length)
    {
        Rows.Starts[row] = (nint)start;
        Rows.Lengths[row] = length;
        _isOwn[row] = true;
        _shortest = Bytes.Min(_shortest, length);
    }

    /// <summary>Copies the rows end to end, each cut or padded to <paramref name="length"/>, and works on them there. Their own lengths stay.</summary>
    public void MoveTo(byte* to, int length)
    {
        var lengths = Rows.Lengths;
        var blanks = Vector128.Create(plan.Blank);
        var starts = Rows.Starts.AsSpan(0, Rows.Count);
        for (var row = 0; row < starts.Length; row++, to += length)
        {
            var kept = Bytes.Min(lengths[row], length);
            Overrun.Copy(to, (byte*)starts[row], kept);
            Overrun.Fill(to + kept, blanks, length - kept);
            starts[row] = (nint)to;
        }

        _isOwn.AsSpan(0, starts.Length).Fill(true);
        _ownsAll = true;
    }

    /// <summary>Fills short rows up to <paramref name="extent"/>. Their lengths stay.</summary>
    /// <param name="willChange">The rows are about to be written into.</param>
    public void Reach(ReadOnlySpan<int> selected, int extent, bool willChange = false, byte? filler = null)
    {
        Extent = extent;
        if (extent <= _shortest && (_ownsAll || !willChange))
        {
            return;
        }

        var starts = Rows.Starts;
        var lengths = Rows.Lengths;
        var isOwn = _isOwn;
        foreach (var row in selected)
        {
            var length = lengths[row];
            if ((willChange || length < extent) && !isOwn[row])
            {
                var copy = Arena.Take(RoomFor(length));
                Overrun.Copy(copy, (byte*)starts[row], length);
                Adopt(row, copy, length);
            }

            if (length < extent)
            {
                new Span<byte>((byte*)starts[row] + length, extent - length).Fill(filler ?? plan.Blank);
            }
        }
    }

    /// <summary>Makes rows that have been padded at least so long.</summary>
    public void Lengthen(ReadOnlySpan<int> selected, int least)
    {
        if (least <= _shortest)
        {
            return;
        }

        var lengths = Rows.Lengths;
        foreach (var row in selected)
        {
            lengths[row] = Bytes.Max(lengths[row], least);
        }
    }

    public void WriteInPlace(ReadOnlySpan<int> selected)
    {
        var (starts, targets) = (Rows.Starts, Targets);
        foreach (var row in selected)
        {
            targets[row] = starts[row];
        }
    }

    /// <summary>Brings the RDW of each changed row up to date.</summary>
    public void WriteRdws(ReadOnlySpan<int> selected)
    {
        var starts = Rows.Starts;
        var lengths = Rows.Lengths;
        var isOwn = _isOwn;
        foreach (var row in selected)
        {
            if (isOwn[row] && lengths[row] <= RecordLayout.MaxSpannedLength)
            {
                Rdw.Write(new Span<byte>((byte*)starts[row], lengths[row]));
            }
        }
    }

    /// <summary>Has the plain path write one row's item, and count its losses or name its fault.</summary>
    public void WritePlainly(Item item, int row, int offset)
    {
        if (row >= Rows.FaultRow)
        {
            return;
        }

        new ReadOnlySpan<byte>((byte*)Rows.Parsed[row], plan.ParsedBytes).CopyTo(_plain.Parsed);
        _field.Clear();
        var field = _field.Extend(item.Length);
        try
        {
            LayLossesAt(row);
            var length = item.Write(Rows.Reach(row, Extent), field, _plain);
            field.CopyTo(new Span<byte>((byte*)Targets[row] + offset, field.Length));
            Targets[row] += length - item.Length;
        }
        catch (BadRecordException bad)
        {
            Rows.NoteFault(row, bad);
        }
    }

    /// <summary>The same for a count.</summary>
    public void WritePlainly(long count, NumberWriter writer, Loss loss, int row, int offset)
    {
        LayLossesAt(row);
        _plain.Write(Number.From(count), writer, new Span<byte>((byte*)Targets[row] + offset, writer.Length), loss);
    }

    public void NoteLoss(Loss loss, int row)
    {
        LayLossesAt(row);
        losses.Note(loss);
    }

    private void LayLossesAt(int row) => losses.Record = _recordsBefore + _places[row] + 1;

    private void LayParsedFields(int stride)
    {
        _parsed.Clear();
        var at = (nint)Overrun.AddressOf(_parsed.Extend(stride * Rows.Count));
        foreach (ref var parsed in Rows.Parsed.AsSpan(0, Rows.Count))
        {
            parsed = at;
            at += stride;
        }
    }
}
