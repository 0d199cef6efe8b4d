using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>REFORMAT.</summary>
internal sealed unsafe class JoinFormatter(JoinFormat format)
{
    private readonly JoinField[] _fields = [.. format.Fields];
    private readonly Vector128<byte> _filler = Vector128.Create(format.Filler);
    private readonly int _mostLength = format.Layout.Length;
    private readonly bool _isVariable = format.Layout.IsVariable;

    /// <summary>Adds a joined record. Both records lie in batches, and an absent one is empty, which no record is.</summary>
    public void Add(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, RecordBatch batch)
    {
        var joined = Overrun.AddressOf(batch.Extend(_mostLength));
        var length = 0;
        foreach (var (source, range, isTail) in _fields)
        {
            if (source == JoinFieldSource.Indicator)
            {
                joined[length++] = format.Indicators[Bytes.Bit(second.IsEmpty) + (2 * Bytes.Bit(first.IsEmpty))];
                continue;
            }

            var record = source == JoinFieldSource.First ? first : second;
            var rest = Math.Max(0, record.Length - range.Offset);
            var width = isTail ? rest : range.Length;
            if (width > _mostLength - length)
            {
                throw TooLong(batch);
            }

            if (rest > 0)
            {
                Overrun.Copy(joined + length, Overrun.AddressOf(record) + range.Offset, Math.Min(rest, width));
            }

            if (rest < width)
            {
                Overrun.Fill(joined + length + rest, _filler, width - rest);
            }

            length += width;
        }

        if (_isVariable)
        {
            Rdw.Write(new Span<byte>(joined, length));
            batch.Shrink(_mostLength - length, records: 0);
        }
    }

    private BadRecordException TooLong(RecordBatch batch)
    {
        batch.Shrink(_mostLength, records: 1);
        return new BadRecordException(MessageId.JoinedTooLong, $"would be longer than {_mostLength} bytes.") { ContinuesPlace = true };
    }
}
