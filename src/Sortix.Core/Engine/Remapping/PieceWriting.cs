using System.Buffers.Binary;
using System.Diagnostics;
using Sortix.Engine.Selection;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Remapping;

/// <summary>Writes one piece of one remapped record.</summary>
internal static class PieceWriting
{
    public static void Write(this Piece piece, ReadOnlySpan<byte> record, Span<byte> target)
    {
        switch (piece)
        {
            case CopyPiece copy:
                copy.Source.Of(record).CopyTo(target);
                break;
            case ConstantPiece constant:
                constant.Bytes.CopyTo(target);
                break;
            case KeyPiece key:
                key.Codec.Encode(key.Source.Of(record), target);
                if (key.IsInverted)
                {
                    KeyCodec.Invert(target);
                }

                break;
            case ForcedPiece forced:
                WriteForced(forced, record, target);
                break;
            case TagPiece tag:
                WriteTag(tag, BigEndian.Read(tag.Number.Of(record)), target);
                break;
            case DecimalValuePiece value:
                WriteValue(value.Reader, value.Source.Of(record), target);
                break;
            case DecimalTotal total:
                total.Writer.Write(ValueOf(total, record), target);
                break;
            case BinaryTotal total:
                total.Accumulator.Of(record)[^total.Length..].CopyTo(target);
                break;
            case ZoneTotal total:
                target[0] = (byte)((total.Accumulator.Of(record)[^1] << 4) | (target[0] & 0xF));
                break;
            default:
                throw new UnreachableException(piece.GetType().Name);
        }
    }

    public static bool AnyOverflows(this OverflowTest test, ReadOnlySpan<byte> record)
    {
        foreach (var piece in test.Totals)
        {
            var overflows = piece switch
            {
                DecimalTotal total => ValueOf(total, record).Magnitude >= Number.PowerOfTen(total.DigitCount),
                BinaryTotal => piece.Accumulator.Of(record)[..^piece.Length].ContainsAnyExcept((byte)0),
                _ => BigEndian.Read(piece.Accumulator.Of(record)) > 0xF,
            };
            if (overflows)
            {
                return true;
            }
        }

        return false;
    }

    private static Number ValueOf(DecimalTotal total, ReadOnlySpan<byte> record) =>
        Number.From(BinaryPrimitives.ReadInt128BigEndian(total.Accumulator.Of(record)));

    private static void WriteForced(ForcedPiece piece, ReadOnlySpan<byte> record, Span<byte> target)
    {
        piece.Unforced.Write(record, target);
        foreach (var (test, forced) in piece.Cases)
        {
            if (test is null || test.Matches(record))
            {
                target[^1] = forced;
                return;
            }
        }
    }

    private static void WriteTag(TagPiece tag, ulong value, Span<byte> target)
    {
        if (value > tag.Most)
        {
            throw new BadRecordException(
                MessageId.TagOverflow,
                $"TAG OVERFLOW: its number is {value}, and a tag holds {tag.Most}.",
                tag.Hint
            );
        }

        tag.Writer.Write(new Number(value, IsNegative: false), target);
    }

    private static void WriteValue(DigitReader reader, ReadOnlySpan<byte> field, Span<byte> target)
    {
        Span<byte> digits = stackalloc byte[reader.DigitCount];
        var isMinus = reader.Read(field, digits);
        BinaryPrimitives.WriteInt128BigEndian(target, new Number(Number.Join(digits), isMinus).Value);
    }
}
