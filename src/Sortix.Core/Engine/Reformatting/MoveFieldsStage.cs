using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Reformatting;

internal sealed class MoveFieldsStage(MoveFieldsPlan plan, RecordLayout input, RecordSink next, EngineContext context)
    : RecordStage(next, context)
{
    private readonly byte[] _record = new byte[plan.Output.Length];
    private readonly ByteBuffer _padded = new();
    private readonly byte[] _zonedView = DecimalSign.ZonedView(plan.Charset);
    private readonly byte[] _zonedEndings = DecimalSign.ZonedEndings(plan.Charset, DecimalSign.Unsigned);
    private int _group;

    public override bool IsSatisfied => _group == plan.Groups.Length || base.IsSatisfied;

    private Span<byte> Target => _record.AsSpan(plan.Output.DataOffset);

    public override void Write(ReadOnlySpan<byte> record)
    {
        if (_group == plan.Groups.Length)
        {
            Deleted++;
            return;
        }

        var group = plan.Groups[_group];
        var data = record[input.DataOffset..];
        var length = group.Moves.IsEmpty ? KeepAll(data) : Move(group.Moves, data);
        var result = plan.Output.IsVariable ? _record.AsSpan(0, Rdw.Size + length) : _record;
        if (plan.Output.IsVariable)
        {
            Rdw.Write(result);
        }

        Next.Write(result);
        _group += group.Last is var (offset, bytes) && Field(data, offset, bytes.Length).SequenceEqual(bytes) ? 1 : 0;
    }

    private int KeepAll(ReadOnlySpan<byte> data)
    {
        if (plan.Output.IsVariable ? data.Length > Target.Length : data.Length != Target.Length)
        {
            throw new BadRecordException(
                MessageId.ConflictingDcb,
                $"it has {data.Length} bytes of data, and the output's records hold {Target.Length}.",
                "Correct the output's LRECL, or reshape the records with a sort."
            );
        }

        data.CopyTo(Target);
        return data.Length;
    }

    private int Move(ImmutableArray<FieldMove> moves, ReadOnlySpan<byte> data)
    {
        var end = 0;
        Target.Fill(plan.Fill);
        foreach (var move in moves)
        {
            var source = move.Literal ?? Field(data, move.Offset, move.Length);
            var target = Target.Slice(move.TargetOffset, move.TargetLength);
            switch (move.Conversion)
            {
                case FieldConversion.PackedToZoned:
                    Unpack(source, target);
                    break;
                case FieldConversion.ZonedToPacked:
                    Pack(source, target);
                    break;
                default:
                    source.CopyTo(target);
                    break;
            }

            end = Math.Max(end, move.TargetEnd);
        }

        return end;
    }

    /// <summary>What a variable record lacks of a field reads as blanks.</summary>
    private ReadOnlySpan<byte> Field(ReadOnlySpan<byte> data, int offset, int length)
    {
        if (offset + length <= data.Length)
        {
            return data.Slice(offset, length);
        }

        _padded.Set(data[Math.Min(offset, data.Length)..]);
        _padded.Extend(length - _padded.Length).Fill(plan.Charset.Blank);
        return _padded.Span;
    }

    /// <summary>The UNPK instruction, which checks nothing and keeps the sign as it is.</summary>
    private void Unpack(ReadOnlySpan<byte> packed, Span<byte> zoned)
    {
        for (var i = 0; i < zoned.Length; i++)
        {
            zoned[i] = (byte)(plan.Charset.Zero | Nibbles.Get(packed, i));
        }

        var (digit, sign) = (packed[^1] >> 4, packed[^1] & 0xF);
        zoned[^1] =
            plan.Charset.IsAscii && digit <= 9 ? _zonedEndings[DecimalSign.PlaceOfEnding(digit, sign)] : (byte)((sign << 4) | digit);
    }

    /// <summary>The PACK instruction.</summary>
    private void Pack(ReadOnlySpan<byte> zoned, Span<byte> packed)
    {
        var last = _zonedView[zoned[^1]];
        packed.Clear();
        packed[^1] = (byte)((last << 4) | (last >> 4));
        for (var back = 2; back <= zoned.Length; back++)
        {
            packed[^(1 + (back / 2))] |= (byte)((zoned[^back] & 0xF) << (4 * (back & 1)));
        }
    }
}
