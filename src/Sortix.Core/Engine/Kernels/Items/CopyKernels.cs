using Sortix.DataSets.Records;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Items;

internal sealed class CopyKernel(Source source, int offset) : ItemKernel
{
    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected) =>
        Moves.Fill(selected, table.Targets, offset, source.Length, new Moves.Field(table.Rows.BasesOf(source), source.Range.Offset));
}

internal sealed unsafe class ConstantKernel(byte[] bytes, int offset) : ItemKernel
{
    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        fixed (byte* constant = bytes)
        {
            Moves.Fill(selected, table.Targets, offset, bytes.Length, new Moves.Cells(constant, 0));
        }
    }
}

/// <summary>HEX and TRAN. The fields are gathered end to end, so that one long run of bytes is translated and not many short ones.</summary>
internal sealed unsafe class TranslateKernel : ItemKernel
{
    private const int GatheredBytes = 8 * 1024;

    private readonly TranslateItem _item;
    private readonly int _offset;
    private readonly int _rowsAtOnce;
    private readonly Scratch _sources;
    private readonly Scratch _results;

    public TranslateKernel(TranslateItem item, int offset)
    {
        _item = item;
        _offset = offset;

        // UNHEX and UNBIT fill up a last byte, so fields that leave one part empty cannot be run together.
        var runsTogether = item.Transcoding.LengthFor(8 * item.Source.Length) == 8 * item.Length;
        _rowsAtOnce = runsTogether ? Math.Clamp(GatheredBytes / Math.Max(item.Source.Length, item.Length), 1, Rows.Block) : 1;
        _sources = new Scratch(_rowsAtOnce * item.Source.Length);
        _results = new Scratch(_rowsAtOnce * item.Length);
    }

    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        var bases = table.Rows.BasesOf(_item.Source);
        var targets = table.Targets;
        var (from, length) = _item.Source.Range;
        var size = _item.Length;
        for (; !selected.IsEmpty; selected = selected[Math.Min(_rowsAtOnce, selected.Length)..])
        {
            var some = selected[..Math.Min(_rowsAtOnce, selected.Length)];
            for (var i = 0; i < some.Length; i++)
            {
                Overrun.Copy(_sources.Start + (i * length), (byte*)bases[some[i]] + from, length);
            }

            _item.Transcoding.Apply(_sources.First(some.Length * length), _results.First(some.Length * size));
            Moves.Fill(some, targets, _offset, size, new Moves.Cells(_results.Start, size));
        }
    }
}

/// <summary>The variable part. It is a BUILD's last item, so it may write past its end, and it moves the target by its length.</summary>
internal sealed unsafe class TailKernel(TailItem item, int offset) : ItemKernel
{
    protected override void WriteBlock(Worktable table, ReadOnlySpan<int> selected)
    {
        var starts = table.Rows.Starts;
        var lengths = table.Rows.Lengths;
        var targets = table.Targets;
        var from = item.Offset;
        foreach (var row in selected)
        {
            var length = Bytes.Max(0, lengths[row] - from);
            var tail = (byte*)starts[row] + lengths[row] - length;
            if (item.Transcoding is { } transcoding)
            {
                var result = new Span<byte>((byte*)targets[row] + offset, transcoding.LengthFor(length));
                transcoding.Apply(new ReadOnlySpan<byte>(tail, length), result);
                targets[row] += result.Length;
            }
            else
            {
                Overrun.Copy((byte*)targets[row] + offset, tail, length);
                targets[row] += length;
            }
        }
    }
}
