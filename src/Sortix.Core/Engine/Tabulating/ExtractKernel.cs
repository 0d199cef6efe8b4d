using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Fields;
using Sortix.Plan;

namespace Sortix.Engine.Tabulating;

/// <summary>Cuts records down to some fields.</summary>
internal sealed unsafe class ExtractKernel(ExtractPlan plan, RecordLayout layout, BatchStage next) : LinkedStage(next)
{
    private readonly ByteRange[] _moves = [.. plan.Fields];
    private readonly Scratch _suffix = new(plan.Suffix.AsSpan());
    private readonly Scratch _padded = new(plan.Extent);
    private readonly RecordBatch _results = new(plan.LayoutAfter(layout));
    private readonly Parcel _parcel = new(plan.LayoutAfter(layout));

    public override void Run(Parcel parcel)
    {
        var lengths = parcel.Rows.Lengths.AsSpan(0, parcel.Count);
        if (plan.Padding is null && lengths.IndexOfAnyExceptInRange(plan.Extent, int.MaxValue) is >= 0 and var row)
        {
            parcel.Fail(row, ExtractStage.TooShort(plan, lengths[row]));
        }

        // Fields may be named many times, and short records padded, so the results can be far longer.
        var most = 1 + (2 * RecordBatch.TargetBytes / _results.Layout.Length);
        var done = 0;
        do
        {
            var count = Math.Min(most, parcel.Count - done);
            _results.Clear();
            Extract(parcel.Rows, done, count);
            parcel.CopyOrigins(done, _parcel.StartMade(_results, done + count == parcel.Count ? parcel.Ending : default));
            Next.Run(_parcel);
            done += count;
        } while (done < parcel.Count);
    }

    private void Extract(Rows rows, int start, int count)
    {
        var moves = _moves;
        var length = _results.Layout.Length;
        var extent = plan.Extent;
        var suffix = plan.Suffix.Length;
        var to = Overrun.AddressOf(_results.Extend(count * length, count));
        for (var row = start; row < start + count; row++, to += length)
        {
            var from = rows.Lengths[row] < extent ? Pad(rows[row], extent) : (byte*)rows.Starts[row];
            var at = to;
            foreach (var move in moves)
            {
                Overrun.Copy(at, from + move.Offset, move.Length);
                at += move.Length;
            }

            if (suffix > 0)
            {
                Overrun.Copy(at, _suffix.Start, suffix);
            }
        }
    }

    private byte* Pad(ReadOnlySpan<byte> record, int extent)
    {
        record.CopyTo(_padded.First(extent));
        _padded.First(extent)[record.Length..].Fill(plan.Padding!.Value);
        return _padded.Start;
    }
}
