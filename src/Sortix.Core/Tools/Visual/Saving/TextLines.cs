using System.Text;
using Sortix.DataSets.Text;

namespace Sortix.Tools.Visual.Saving;

/// <summary>The bytes of a text file, cut into its mark, its lines, their ends, and whatever follows the last.</summary>
internal sealed class TextLines
{
    private readonly List<(byte[] Content, byte[] End)> _lines = [];
    private readonly byte[] _usualEnd;

    /// <param name="count">How many lines the file was read as.</param>
    public TextLines(byte[] bytes, Encoding encoding, int count)
    {
        Mark = bytes.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.ToArray() : [];
        var feed = encoding.GetBytes("\n");
        var back = encoding.GetBytes("\r");
        var closing = encoding.GetBytes("\u001A");

        // EBCDIC has two bytes that end lines.
        byte[][] feeds = encoding.GetBytes("A") is [0xC1]
            ?
            [
                [EbcdicLines.NewLine],
                [EbcdicLines.LineFeed],
            ]
            : [feed];
        byte[][] ends = [.. feeds.Select(end => (byte[])[.. back, .. end]), .. feeds, back];
        var offset = Mark.Length;
        while (_lines.Count < count)
        {
            var start = offset;
            byte[]? end = null;
            while (offset < bytes.Length && (end = Array.Find(ends, IsNext)) is null)
            {
                offset += feed.Length;
            }

            offset = Math.Min(offset, bytes.Length);
            if (_lines.Count == count - 1 && bytes.AsSpan(start..offset).EndsWith(closing))
            {
                offset -= closing.Length;
                end = null;
            }

            _lines.Add((bytes[start..offset], end ?? []));
            offset += end?.Length ?? 0;
        }

        Rest = bytes[offset..];
        _usualEnd = _lines is [{ End: [_, ..] first }, ..] ? first : feeds[0];

        bool IsNext(byte[] end) => bytes.AsSpan(offset).StartsWith(end);
    }

    public byte[] Mark { get; }

    /// <summary>Such as the X'1A' that closes a DOS file.</summary>
    public byte[] Rest { get; }

    public bool LacksLastEnd => _lines is [.., { End: [] }];

    public byte[] Content(int index) => _lines[index].Content;

    /// <summary>The end of a line, or the usual one if there is no such line or it has none.</summary>
    public byte[] EndLike(int index) => index < _lines.Count && _lines[index].End is [_, ..] own ? own : _usualEnd;
}
