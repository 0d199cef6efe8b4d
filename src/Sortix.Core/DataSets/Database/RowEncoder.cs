using System.Globalization;
using System.Text;
using Sortix.DataSets.Database.Drivers;
using Sortix.Fields;
using Sortix.Fields.Numbers;

namespace Sortix.DataSets.Database;

/// <summary>Makes a record of the driver's current row. A value that its field cannot hold is an error.</summary>
internal sealed class RowEncoder(Driver driver, ImmutableArray<Column> columns, CharacterSet charset)
{
    private const NumberStyles Plain = NumberStyles.Float;

    private readonly byte _nullMark = charset.ByteOf('?');
    private readonly PackedWriter _packed = new(NumberWriter.MaxLength);

    /// <summary>Room for any number or moment that a driver can send.</summary>
    private readonly char[] _scratch = new char[short.MaxValue + Moments.TimestampStem];

    public void Encode(Span<byte> record)
    {
        record.Clear();
        for (var index = 0; index < columns.Length; index++)
        {
            var column = columns[index];
            if (!TryEncode(index, column, record[..column.FieldLength]))
            {
                if (!column.IsNullable)
                {
                    throw column.Misfit("is null, and the driver said that it never is", "Use COALESCE or CAST on it.");
                }

                record[column.FieldLength] = _nullMark;
            }

            record = record[column.Length..];
        }
    }

    /// <summary>Checks a value's length, and writes the length prefix or the padding.</summary>
    /// <returns>Where the value goes.</returns>
    private static Span<byte> Frame(Column column, int length, Span<byte> field, byte filler)
    {
        if (length > column.Size)
        {
            throw column.Misfit($"has a value of {length} bytes");
        }

        if (column.IsVarying)
        {
            BigEndian.Write((ulong)length, field[..Column.PrefixLength]);
            return field[Column.PrefixLength..];
        }

        field[length..].Fill(filler);
        return field;
    }

    private static bool TryWriteInteger(ReadOnlySpan<char> text, Span<byte> field)
    {
        var limit = (Int128)1 << ((8 * field.Length) - 1);
        var fits = long.TryParse(text, Plain, CultureInfo.InvariantCulture, out var value) && value >= -limit && value < limit;
        BigEndian.Write((ulong)value, field);
        return fits;
    }

    private static bool TryWriteFloat(ReadOnlySpan<char> text, Span<byte> field)
    {
        if (!double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var value))
        {
            return false;
        }

        // A REAL's text is only the shortest that names it, and may lie nearer to another FL than the value does.
        var exact = field.Length == sizeof(float) ? float.Parse(text, Plain, CultureInfo.InvariantCulture) : value;
        var hex = HexFloat.Nearest(exact == 0 ? value : exact, field.Length);
        hex?.Write(field);
        return hex is not null;
    }

    /// <returns>False for a null.</returns>
    private bool TryEncode(int index, Column column, Span<byte> field)
    {
        if (column.Kind is ColumnKind.Binary or ColumnKind.Varbinary)
        {
            var isThere = driver.TryReadBytes(index, column, out var bytes);
            bytes.CopyTo(Frame(column, bytes.Length, field, filler: 0));
            return isThere;
        }

        if (!driver.TryReadText(index, column, out var text))
        {
            return false;
        }

        switch (column.Kind)
        {
            case ColumnKind.Integer when TryWriteInteger(text, field):
            case ColumnKind.Decimal when TryWriteDecimal(column, text, field):
            case ColumnKind.Float when TryWriteFloat(text, field):
                break;
            case ColumnKind.Char or ColumnKind.Varchar:
                WriteText(column, column.IsVarying ? text : text.TrimEnd(' '), field);
                break;
            case ColumnKind.Date
            or ColumnKind.Time
            or ColumnKind.Timestamp when Moments.TryConvert(text, column.Kind, _scratch.AsSpan(0, column.Size)):
                WriteText(column, _scratch.AsSpan(0, column.Size), field);
                break;
            default:
                throw column.Misfit($"cannot hold '{text}'");
        }

        return true;
    }

    private bool TryWriteDecimal(Column column, ReadOnlySpan<char> text, Span<byte> field)
    {
        var mark = text.IndexOfAny('e', 'E');
        var digits = mark < 0 ? text : text[..mark];
        short exponent = 0;
        if (mark >= 0 && !short.TryParse(text[(mark + 1)..], CultureInfo.InvariantCulture, out exponent))
        {
            return false;
        }

        // Moving the exponent by the scale makes a whole number, and parsing one refuses any digit that is left over.
        digits.CopyTo(_scratch);
        _scratch[digits.Length] = 'e';
        (exponent + column.Scale).TryFormat(_scratch.AsSpan(digits.Length + 1), out var length, provider: CultureInfo.InvariantCulture);
        if (!Int128.TryParse(_scratch.AsSpan(0, digits.Length + 1 + length), Plain, CultureInfo.InvariantCulture, out var value))
        {
            return false;
        }

        var number = Number.From(value);
        _packed.Write(number, field);
        return number.Magnitude < Number.PowerOfTen(column.Size);
    }

    private void WriteText(Column column, ReadOnlySpan<char> text, Span<byte> field)
    {
        try
        {
            charset.Encoding.GetBytes(text, Frame(column, charset.Encoding.GetByteCount(text), field, charset.Blank));
        }
        catch (EncoderFallbackException)
        {
            charset.TryEncode(text.ToString(), out var missing);
            throw column.Misfit($"holds {missing}, which {charset.Name} lacks", "Choose a --codepage that has it, or use --charset ascii.");
        }
    }
}
