using Sortix.Fields.Dates;
using Sortix.Messages;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Fields.Numbers;

/// <summary>Reads fields of one format and length as numbers.</summary>
/// <param name="digitCount">The digits that DFSORT allows for when it sizes an edited or converted result.</param>
internal abstract class NumberReader(int digitCount)
{
    public int DigitCount { get; } = digitCount;

    /// <summary>A field has room for a value that is too great to be read.</summary>
    public virtual bool CanOverflow => false;

    /// <summary>The reader for a format and a length within its <see cref="FieldFormats.NumberLengths"/>.</summary>
    public static NumberReader For(FieldFormat format, int length, FieldRules rules) =>
        format switch
        {
            BI or FI => new BinaryReader(length, format == FI),
            FL => new FloatReader(),
            PD when length <= sizeof(ulong) => new ShortPackedReader(length, rules.SignedZero),
            ZD when length <= 19 => new ShortZonedReader(length, DecimalSign.ZonedView(rules.Charset), rules.SignedZero),
            _ when format.IsClock() => new ClockReader(format),
            _ => new DecimalReader(
                DigitReader.For(format, length, rules.Charset) ?? throw new ArgumentOutOfRangeException(nameof(format)),
                rules.SignedZero
            ),
        };

    /// <summary>The error for a field that <see cref="TryRead"/> refused.</summary>
    public static BadRecordException NotANumber(string field, ReadOnlySpan<byte> bytes, SourceLocation? location = null) =>
        new(
            MessageId.BadDecimal,
            $"the field {field} holds {DiagnosticFormatter.Hex(bytes)}, which is not a valid number (S0C7 on z/OS).",
            "Check the field's position and format, or drop such records with a NUM test. A file with packed fields "
                + "that was transferred in text mode is damaged in this way: transfer it again in binary.",
            location
        );

    /// <returns>False if a digit is A to F, on which the mainframe's decimal instructions abend.</returns>
    public abstract bool TryRead(ReadOnlySpan<byte> field, out Number value);

    /// <summary>Whether this field holds such a value.</summary>
    public virtual bool Overflows(ReadOnlySpan<byte> field) => false;

    /// <summary>Any decimal format. Past 31 digits the high ones are dropped, as on the mainframe.</summary>
    internal sealed class DecimalReader(DigitReader reader, bool signedZero) : NumberReader(Math.Min(reader.DigitCount, Number.MaxDigits))
    {
        public override bool CanOverflow => reader.DigitCount > DigitCount;

        public override bool Overflows(ReadOnlySpan<byte> field)
        {
            Span<byte> digits = stackalloc byte[reader.DigitCount];
            reader.Read(field, digits);
            return digits[..^DigitCount].ContainsAnyExcept((byte)0);
        }

        public override bool TryRead(ReadOnlySpan<byte> field, out Number value)
        {
            Span<byte> digits = stackalloc byte[48];
            digits = digits[..reader.DigitCount];
            var isMinus = reader.Read(field, digits);
            var magnitude = Number.Join(digits[^DigitCount..]);
            value = new Number(magnitude, isMinus && (signedZero || magnitude != 0));
            return !digits.ContainsAnyExceptInRange((byte)0, (byte)9);
        }
    }

    /// <summary>Packed fields that fit a register, where all digits are checked and converted at once.</summary>
    private sealed class ShortPackedReader(int length, bool signedZero) : NumberReader((2 * length) - 1)
    {
        public override bool TryRead(ReadOnlySpan<byte> field, out Number value)
        {
            var nibbles = BigEndian.Read(field);
            var digits = nibbles >> 4;

            // Each line joins neighbours: digits into pairs, pairs into fours, and so on.
            var sum = digits - (6 * ((digits >> 4) & 0x0F0F_0F0F_0F0F_0F0F));
            sum -= (256 - 100) * ((sum >> 8) & 0x00FF_00FF_00FF_00FF);
            sum -= (65536 - 10_000) * ((sum >> 16) & 0x0000_FFFF_0000_FFFF);
            sum -= (4_294_967_296 - 100_000_000) * (sum >> 32);
            value = new Number(sum, DecimalSign.IsMinus((int)(nibbles & 0xF)) && (signedZero || sum != 0));

            // A nibble is above 9 when its 8 bit is on together with its 4 or 2 bit.
            return (digits & ((digits << 1) | (digits << 2)) & 0x8888_8888_8888_8888) == 0;
        }
    }

    /// <summary>Zoned fields whose value fits a register.</summary>
    private sealed class ShortZonedReader(int length, byte[] view, bool signedZero) : NumberReader(length)
    {
        public override bool TryRead(ReadOnlySpan<byte> field, out Number value)
        {
            var last = view[field[^1]];
            var sum = 0UL;

            // Adding 6 to a digit carries into the next nibble only if it is above 9.
            var carries = (last & 0xF) + 6;
            foreach (var zoned in field[..^1])
            {
                sum = (sum * 10) + (uint)(zoned & 0xF);
                carries |= (zoned & 0xF) + 6;
            }

            sum = (sum * 10) + (uint)(last & 0xF);
            value = new Number(sum, DecimalSign.IsMinus(last >> 4) && (signedZero || sum != 0));
            return carries <= 0xF;
        }
    }

    private sealed class BinaryReader(int length, bool isSigned) : NumberReader(DigitsByLength[length])
    {
        private static ReadOnlySpan<byte> DigitsByLength => [0, 3, 5, 8, 10, 13, 15, 17, 20];

        public override bool TryRead(ReadOnlySpan<byte> field, out Number value)
        {
            var bits = BigEndian.Read(field);
            var unused = 64 - (8 * field.Length);
            value = isSigned ? Number.From((long)(bits << unused) >> unused) : new Number(bits, false);
            return true;
        }
    }

    private sealed class FloatReader() : NumberReader(20)
    {
        public override bool CanOverflow => true;

        public override bool Overflows(ReadOnlySpan<byte> field) => HexFloat.Read(field).ToInteger().Magnitude >= long.MaxValue;

        public override bool TryRead(ReadOnlySpan<byte> field, out Number value)
        {
            value = HexFloat.Read(field).ToInteger();
            return true;
        }
    }
}
