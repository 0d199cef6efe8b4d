using System.Buffers;
using System.Runtime.Intrinsics;
using System.Text;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Fields;
using Sortix.Tools.Convert.Schemas;
using Sortix.Tools.Show;
using Sortix.Tools.Show.Printers;

namespace Sortix.Tools.Convert.Making;

/// <summary>Texts, padded with blanks. Those of ASCII are padded side by side, so that one long run is checked and translated.</summary>
internal sealed unsafe class TextMaker : FieldMaker
{
    /// <summary>ASCII, but for the plus that a rounded number has.</summary>
    private static readonly SearchValues<byte> Easy = SearchValues.Create([
        .. Enumerable.Range(0, 128).Where(value => value != '+').Select(value => (byte)value),
    ]);

    private readonly ValueStyle _style;
    private readonly CharacterSet _charset;
    private readonly Encoding _encoding;
    private readonly byte[] _blank;
    private readonly Scratch? _padded;
    private readonly Translator? _fromAscii;

    public TextMaker(Column column, CharacterSet charset, ValueStyle style, int mostRows)
        : base(column)
    {
        var format = column.Field.Format;
        var length = column.Field.Range.Length;
        _style = style;
        _charset = charset;
        _encoding = column.Field.EncodingIn(charset)!;
        _blank = format.IsUnicode() ? _encoding.GetBytes(" ") : [charset.Blank];
        Null = format.IsUnicode() ? _encoding.GetBytes(new string(' ', length / _blank.Length)) : null;
        if (!format.IsUnicode() && !column.Field.IsGraphic && Enumerable.Range(0, 128).All(value => charset.Find((char)value) >= 0))
        {
            _padded = new Scratch((mostRows + 1) * length);
            _fromAscii = charset.IsAscii ? null : new(Translation.Table(value => (byte)charset.Find((char)(value & 0x7F))));
        }
    }

    public override int WriteEasy(ReadOnlySpan<Cell> cells, ReadOnlySpan<int> selected, nint[] records, Span<int> left)
    {
        if (_padded is null)
        {
            selected.CopyTo(left);
            return selected.Length;
        }

        var (offset, length) = Column.Field.Range;
        Span<int> easy = stackalloc int[selected.Length];
        var count = Pad(cells, selected, easy, left, checksEach: false);
        if (_padded.First(count * length).ContainsAnyExcept(Easy))
        {
            count = Pad(cells, selected, easy, left, checksEach: true);
        }

        _fromAscii?.Apply(_padded.First(count * length), _padded.First(count * length));
        Moves.Fill(easy[..count], records, offset, length, new Moves.Cells(_padded.Start, length));
        return selected.Length - count;
    }

    protected override bool Write(ReadOnlySpan<char> text, Span<byte> field)
    {
        if (_style.IsSpreadsheet && FormulaGuard.DigitsBeforeRounding(text) is > 0 and var digits && digits <= field.Length)
        {
            throw Rounded(text, "Open the file again with this column as Text. If the text is meant, put an apostrophe ahead of it.");
        }

        text = (_style.IsSpreadsheet ? FormulaGuard.TakeOff(text) : text).TrimEnd(' ');
        int length;
        try
        {
            length = _encoding.GetByteCount(text);
        }
        catch (EncoderFallbackException unknown)
        {
            var missing = CharacterSet.Describe(unknown);
            throw Misfit(
                text,
                $"has {missing}, and {_charset.Name} has not",
                "Choose a page that has it with --codepage, or --charset ascii."
            );
        }

        if (length > field.Length)
        {
            throw Misfit(text, $"takes {length} bytes, and {Column.Picture} has {field.Length}", "Shorten it, or widen the field.");
        }

        for (var rest = field[_encoding.GetBytes(text, field)..]; !rest.IsEmpty; rest = rest[_blank.Length..])
        {
            _blank.CopyTo(rest);
        }

        return true;
    }

    /// <returns>How many are easy.</returns>
    private int Pad(ReadOnlySpan<Cell> cells, ReadOnlySpan<int> selected, Span<int> easy, Span<int> left, bool checksEach)
    {
        var length = Column.Field.Range.Length;
        var blanks = Vector128.Create((byte)' ');
        var count = 0;
        var leftCount = 0;
        var to = _padded!.Start;
        foreach (var row in selected)
        {
            var cell = cells[row];
            if (cell.Length > length || *cell.Start == FormulaGuard.Mark || (checksEach && cell.Bytes.ContainsAnyExcept(Easy)))
            {
                left[leftCount++] = row;
                continue;
            }

            // More blanks than it needs cost less than a loop whose length varies. The next text overwrites them.
            Overrun.Copy(to, cell.Start, cell.Length);
            Overrun.Fill(to + cell.Length, blanks, length);
            to += length;
            easy[count++] = row;
        }

        return count;
    }
}
