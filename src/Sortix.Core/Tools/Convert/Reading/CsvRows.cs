using System.Numerics;
using System.Text;
using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Tools.Show.Printers;

namespace Sortix.Tools.Convert.Reading;

/// <summary>Splits whole rows of CSV into values, which it leaves where they lie. Doubled quotes are closed up there.</summary>
internal sealed unsafe class CsvRows(CsvDialect dialect)
{
    /// <summary>No record has more fields, and a row of separators must not take sixteen times its size.</summary>
    private const int MostValues = 1 << 18;

    private readonly byte _separator = dialect.Separator;
    private readonly bool _skipsBlanks = dialect.SkipsBlanks;
    private Cell[] _values = new Cell[16];
    private byte* _start;
    private byte* _next;
    private byte* _end;

    public bool HasMore => _next < _end;

    /// <summary>How many bytes have been split.</summary>
    public int Position => (int)(Math.Min((nint)_next, (nint)_end) - (nint)_start);

    public void Start(ByteBuffer text)
    {
        // The last row may lack its line end.
        text.Room(1)[0] = (byte)'\n';
        _start = Overrun.AddressOf(text.Span);
        _next = _start;
        _end = _start + text.Length;
    }

    /// <summary>The next row's values, good until the one after is read.</summary>
    /// <exception cref="BadRecordException">Its quotes do not pair off.</exception>
    public ReadOnlySpan<Cell> Read()
    {
        var values = _values;
        var separator = _separator;
        var count = 0;
        var from = _next;
        var window = from;
        var ends = CsvDialect.Find(window, separator, (byte)'\n', (byte)'\r');
        byte* end;
        do
        {
            values = count < values.Length ? values : Grow();
            if (*from == '"' || _skipsBlanks)
            {
                end = ReadCarefully(from, count, out values[count]);
                window = end + 1;
                ends = *end == separator ? CsvDialect.Find(window, separator, (byte)'\n', (byte)'\r') : 0;
            }
            else
            {
                while (ends == 0)
                {
                    window += CsvDialect.Window;
                    ends = CsvDialect.Find(window, separator, (byte)'\n', (byte)'\r');
                }

                end = window + BitOperations.TrailingZeroCount(ends);
                ends &= ends - 1;
                values[count] = new Cell(from, (int)(end - from));
            }

            count++;
            from = end + 1;
        } while (*end == separator);

        _next = *end == '\r' && *from == '\n' ? from + 1 : from;
        return values.AsSpan(0, count);
    }

    /// <summary>The same as texts, without the blanks around them.</summary>
    public string[] ReadTexts() => [.. Read().ToArray().Select(value => Encoding.UTF8.GetString(value.Bytes).Trim())];

    private static BadRecordException Unpaired(int column, string fault) =>
        new(MessageId.MalformedInput, $"column {column + 1} {fault}.", "Within a quoted value, a quote is written twice.");

    private Cell[] Grow()
    {
        if (_values.Length >= MostValues)
        {
            throw new BadRecordException(MessageId.MalformedInput, $"it has over {MostValues} columns.");
        }

        Array.Resize(ref _values, 2 * _values.Length);
        return _values;
    }

    /// <returns>The separator or line end behind the value.</returns>
    private byte* ReadCarefully(byte* from, int column, out Cell value)
    {
        from = _skipsBlanks ? PastBlanks(from) : from;
        if (*from != '"')
        {
            value = new Cell(from, new Span<byte>(from, (int)(_end - from) + 1).IndexOfAny(_separator, (byte)'\n', (byte)'\r'));
            return from + value.Length;
        }

        var first = ++from;
        var length = 0;
        for (var isDoubled = true; isDoubled; from += isDoubled ? 1 : 0)
        {
            var rest = new Span<byte>(from, (int)(_end - from));
            var quote = rest.IndexOf((byte)'"') is >= 0 and var found
                ? found
                : throw Unpaired(column, "opens a quote that is never closed");
            isDoubled = from[quote + 1] == '"';
            if (length > 0)
            {
                rest[..(quote + 1)].CopyTo(new Span<byte>(first + length, quote + 1));
            }

            length += isDoubled ? quote + 1 : quote;
            from += quote + 1;
        }

        value = new Cell(first, length);
        from = PastBlanks(from);
        return *from == _separator || *from is (byte)'\n' or (byte)'\r' ? from : throw Unpaired(column, "goes on behind its closing quote");
    }

    private static byte* PastBlanks(byte* at)
    {
        while (*at == ' ')
        {
            at++;
        }

        return at;
    }
}
