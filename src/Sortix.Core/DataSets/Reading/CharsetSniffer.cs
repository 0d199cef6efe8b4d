using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Sortix.Fields;

namespace Sortix.DataSets.Reading;

/// <summary>A field of the input that a deck reads as characters.</summary>
/// <param name="Constant">Text that the deck compares it with.</param>
internal readonly record struct CharacterField(ByteRange Range, string? Constant = null);

/// <summary>Says whether the first records of a binary input are plainly ASCII or plainly EBCDIC.</summary>
internal sealed class CharsetSniffer
{
    private const int MostRecords = 1000;
    private const int MostBytesByChance = 7;

    /// <summary>So many columns of characters in record after record are no accident of packed or binary fields.</summary>
    private const int Stretch = 4;
    private const int MostRecordsForStretches = 64;

    private static readonly SearchValues<byte> Controls = Where(value => value is < 0x20 and not ('\t' or '\n' or '\r'));
    private static readonly SearchValues<byte> EbcdicWords = Where(value =>
        value is CharacterSet.EbcdicBlank
        || (value is >= 0x81 and <= 0xF9 && value >> 4 != 0xB && (value & 0xF) is >= 1 and <= 9)
        || value == 0xF0
    );

    private static readonly SearchValues<byte> EbcdicCapitals = Where(value => EbcdicWords.Contains((byte)value) && value >> 6 != 2);
    private static readonly SearchValues<byte> AsciiWords = Where(value => value == ' ' || char.IsAsciiLetterOrDigit((char)value));

    /// <summary>The rest of ASCII's characters, such as J to P, are EBCDIC's blank and punctuation too.</summary>
    private static readonly SearchValues<byte> OnlyAscii = Where(value =>
        value is (>= 0x20 and <= 0x3F) or (>= 'A' and <= 'I') or (>= 'Q' and <= 'Y') or (>= 'b' and <= 'i') or (>= 'p' and <= 'x')
    );

    private readonly List<ArraySegment<byte>> _records;
    private readonly int _dataOffset;
    private readonly byte[] _data;

    public CharsetSniffer(InputFile file, DataSetFormat format)
    {
        if (format.Recfm.IsVariable || format.Prefix == Prefix.Record)
        {
            var frames = FrameChain.Follow(file.Head, format.Prefix, out _, out _, format.Measure);
            _dataOffset = format.Layout.DataOffset;
            _data = [.. frames.SelectMany(data => data)];
            _records = [.. frames.Take(MostRecords).Select(data => new ArraySegment<byte>(data))];
        }
        else
        {
            _data = file.Head.ToArray();
            var count = Math.Min(_data.Length / format.Lrecl, MostRecords);
            _records = [.. Enumerable.Range(0, count).Select(index => new ArraySegment<byte>(_data, index * format.Lrecl, format.Lrecl))];
        }
    }

    private enum Look
    {
        Either,
        Ascii,
        Ebcdic,
        Neither,
    }

    /// <summary>The fields decide. Where they do not, the records as a whole do.</summary>
    /// <returns>Null if nothing is plain.</returns>
    public CharsetChoice? Judge(IReadOnlyCollection<CharacterField> fields)
    {
        var verdicts = fields
            .Where(field => field.Range.Offset >= _dataOffset)
            .GroupBy(field => field.Range with { Offset = field.Range.Offset - _dataOffset }, field => field.Constant)
            .Select(field => (Range: field.Key, Constants: field.OfType<string>().ToArray()))
            .Select(field => (field.Range, field.Constants, Charset: Judge(field.Range, field.Constants, _records.Count)))
            .Where(verdict => verdict.Charset is not null)
            .ToList();
        if (verdicts.Select(verdict => verdict.Charset).Distinct().ToList() is not [var charset])
        {
            return JudgeWhole();
        }

        var ranges = verdicts.ConvertAll(verdict => verdict.Range);
        var isComparedWithText = verdicts.Exists(verdict => verdict.Constants is not []);
        return MayBeChance(charset, ranges, isComparedWithText) ? JudgeWhole() ?? charset : charset;
    }

    private static SearchValues<byte> Where(Func<int, bool> test) =>
        SearchValues.Create([.. Enumerable.Range(0, 256).Where(test).Select(value => (byte)value)]);

    private static Look LookOf(ReadOnlySpan<byte> value, string[] constants)
    {
        if (!value.ContainsAnyExcept<byte>(0x00, 0xFF))
        {
            return Look.Either;
        }

        foreach (var constant in constants)
        {
            if (Ascii.Equals(value.TrimEnd((byte)' '), constant.AsSpan().TrimEnd(' ')) && value.ContainsAnyExcept(CharacterSet.EbcdicBlank))
            {
                return Look.Ascii;
            }
        }

        var (ebcdic, ascii) = (value.CountAny(EbcdicWords), value.CountAny(OnlyAscii));
        if (!value.ContainsAnyInRange<byte>(0, CharacterSet.EbcdicBlank - 1) && ebcdic * 2 >= value.Length && ebcdic > ascii)
        {
            // Letters of UTF-8 are pairs of bytes that could each be EBCDIC's.
            return value.Contains(CharacterSet.EbcdicBlank) || !Utf8.IsValid(value) ? Look.Ebcdic : Look.Either;
        }

        if (value.ContainsAny(Controls) || !Ascii.IsValid(value))
        {
            return !value.ContainsAny(Controls) && ascii * 2 > value.Length ? Look.Either : Look.Neither;
        }

        return ascii > 0 && !IsPacked(value) ? Look.Ascii : Look.Either;
    }

    private static bool IsPacked(ReadOnlySpan<byte> value)
    {
        foreach (var digits in value[..^1])
        {
            if ((digits & 0xF) > 9)
            {
                return false;
            }
        }

        return (value[^1] & 0xF) is 0xC or 0xD or 0xF;
    }

    /// <summary>Decks call packed and binary keys CH too, and a few such bytes can pass for characters.</summary>
    private bool MayBeChance(CharsetChoice? charset, List<ByteRange> fields, bool isComparedWithText)
    {
        var isAscii = charset == CharsetChoice.Ascii;
        var width = fields.Sum(field => field.Length);
        if (isComparedWithText || width > MostBytesByChance)
        {
            // ASCII's N is EBCDIC's plus sign, so a match with a constant is not proof enough.
            return isAscii && Count(value => value.ContainsAny(OnlyAscii)) == 0;
        }

        var isTooLittle = _records.Count == 1 || (isAscii && width <= 2);
        var words = isAscii ? AsciiWords : EbcdicCapitals;
        return isTooLittle || Count(value => !value.ContainsAnyExcept(words)) * 2 <= Count(value => !value.IsEmpty);

        int Count(Func<ReadOnlySpan<byte>, bool> test) =>
            fields.Sum(field => _records.Count(record => test(field.PartIn((ReadOnlySpan<byte>)record))));
    }

    private CharsetChoice? Judge(ByteRange field, string[] constants, int records, int least = 1)
    {
        Span<int> votes = stackalloc int[(int)Look.Neither + 1];
        for (var index = 0; index < records; index++)
        {
            votes[(int)LookOf(field.PartIn((ReadOnlySpan<byte>)_records[index]), constants)]++;
        }

        var (ascii, ebcdic, neither) = (votes[(int)Look.Ascii], votes[(int)Look.Ebcdic], votes[(int)Look.Neither]);
        if (Prevails(ascii, ebcdic + neither))
        {
            return CharsetChoice.Ascii;
        }

        return Prevails(ebcdic, ascii + neither) ? CharsetChoice.Ebcdic : null;

        // One odd record never tips the scale.
        bool Prevails(int count, int others) => count >= least && count > others && (others <= 1 || count >= 4 * others);
    }

    private CharsetChoice? JudgeWhole()
    {
        if (ContentSniffer.IsAsciiData(_data))
        {
            return CharsetChoice.Ascii;
        }

        if (ContentSniffer.HasEbcdicWords(_data))
        {
            return CharsetChoice.Ebcdic;
        }

        var records = Math.Min(_records.Count, MostRecordsForStretches);
        var width = _records.Take(records).Select(record => record.Count).DefaultIfEmpty().Max();
        var (ascii, ebcdic) = (0, 0);
        for (var offset = 0; offset + Stretch <= width; offset++)
        {
            var verdict = Judge(new ByteRange(offset, Stretch), [], records, least: Math.Max(2, records / 2));
            ascii += verdict == CharsetChoice.Ascii ? 1 : 0;
            ebcdic += verdict == CharsetChoice.Ebcdic ? 1 : 0;
        }

        // EBCDIC is the default, so ASCII has to be plain in more than one place.
        if (ascii > 1 && ebcdic == 0)
        {
            return CharsetChoice.Ascii;
        }

        return ebcdic > ascii ? CharsetChoice.Ebcdic : null;
    }
}
