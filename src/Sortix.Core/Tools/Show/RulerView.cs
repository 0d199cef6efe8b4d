using Sortix.Engine.Kernels;
using Sortix.Fields;

namespace Sortix.Tools.Show;

/// <summary>Records as characters under a ruler, one byte a column, with hexadecimal digits below as ISPF has them.</summary>
internal sealed class RulerView(TextWriter output, CharacterSet charset, int dataOffset, bool showsHex, int? lineWidth) : RecordView
{
    private const int Step = 10;

    private readonly int _rowLength = lineWidth is { } width ? Math.Max(Step, (width - NumberWidth - 1) / Step * Step) : ushort.MaxValue;
    private readonly char[] _characters =
    [
        .. charset
            .Characters.ToArray()
            .Select(character =>
                Printing.IsPrintable(character) && (char.IsAscii(character) || !charset.IsAscii) ? character : Printing.Unprintable
            ),
    ];

    private readonly Column<char> _line = new();

    /// <summary>What the last ruler covers.</summary>
    private ByteRange _ruled;

    public override void Add(long number, ReadOnlySpan<byte> record)
    {
        var shown = showsHex ? record.Length : Math.Max(record.TrimEnd(charset.Blank).Length, 1);
        for (var offset = 0; offset < shown; offset += _rowLength)
        {
            var row = new ByteRange(offset, Math.Min(_rowLength, shown - offset));
            if (row.Offset != _ruled.Offset || row.Length > _ruled.Length)
            {
                WriteRuler(row with { Length = Math.Min(_rowLength, record.Length - offset) });
            }

            output.WriteNumber(number, NumberWidth);
            output.Write(' ');
            WriteCharacters(row.Of(record), Math.Max(dataOffset - offset, 0));
            if (showsHex)
            {
                WriteNibbles(row.Of(record), shift: 4);
                WriteNibbles(row.Of(record), shift: 0);
            }
        }
    }

    /// <summary>The last digit of each number stands on the position that it names.</summary>
    private void WriteRuler(ByteRange range)
    {
        _ruled = range with { Length = (range.Length + Step - 1) / Step * Step };
        output.WriteBlanks(NumberWidth + 1);
        for (var position = _ruled.Offset + Step; position <= _ruled.End; position += Step)
        {
            output.Write("----+----".AsSpan(0, Step - 1 - (int)Math.Log10(position)));
            output.WriteNumber(position);
        }

        output.WriteLine();
    }

    /// <param name="hidden">How many of the first bytes are the RDW's.</param>
    private void WriteCharacters(ReadOnlySpan<byte> bytes, int hidden)
    {
        var line = _line.Take(bytes.Length);
        var characters = _characters;
        for (var i = 0; i < bytes.Length; i++)
        {
            line[i] = characters[bytes[i]];
        }

        line[..Math.Min(hidden, line.Length)].Fill(Printing.Unprintable);
        output.WriteLine(line);
    }

    private void WriteNibbles(ReadOnlySpan<byte> bytes, int shift)
    {
        var line = _line.Take(bytes.Length);
        for (var i = 0; i < bytes.Length; i++)
        {
            line[i] = Printing.HexDigits[(bytes[i] >> shift) & 0xF];
        }

        output.WriteBlanks(NumberWidth + 1);
        output.WriteLine(line);
    }
}
