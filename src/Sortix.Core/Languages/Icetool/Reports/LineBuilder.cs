using Sortix.Fields;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Reports;

/// <summary>Lays out one line of a report from left to right.</summary>
internal sealed class LineBuilder(CharacterSet charset)
{
    private readonly List<byte> _text = [];
    private readonly List<ListCell> _cells = [];

    public int Length => _text.Count;

    public LineBuilder Skip(int blanks) => Add([.. Enumerable.Repeat(charset.Blank, blanks)]);

    /// <param name="offset">Not before the end of the line so far.</param>
    public LineBuilder MoveTo(int offset) => Skip(offset - Length);

    public LineBuilder Add(byte[] text)
    {
        _text.AddRange(text);
        return this;
    }

    /// <param name="width">That of the column, if its heading makes it wider than its data.</param>
    public LineBuilder Add(Column column, int width = 0)
    {
        var spare = Math.Max(0, width - column.Width);
        Add(column.Leading).Skip(column.AlignsRight ? spare : 0);
        _cells.Add(column.Cell with { Offset = Length });
        return Skip(column.Cell.Length + (column.AlignsRight ? 0 : spare)).Add(column.Trailing);
    }

    public byte[] ToText() => [.. _text];

    public ListRow ToRow() => new(ToText(), [.. _cells]);
}
