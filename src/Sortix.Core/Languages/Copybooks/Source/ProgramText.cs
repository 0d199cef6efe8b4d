using System.Text;
using Sortix.Messages;

namespace Sortix.Languages.Copybooks.Source;

/// <summary>COBOL text that is put together from pieces of sources, and knows where each of its characters was typed.</summary>
/// <param name="name">The source that it starts from, for messages.</param>
internal sealed class ProgramText(string name)
{
    private readonly StringBuilder _builder = new();
    private readonly List<int> _offsets = [];
    private readonly List<SourceLocation> _places = [];
    private string? _text;

    public string Name => name;

    public string Text => _text ??= _builder.ToString();

    public static void CheckSize(long length, string name)
    {
        if (length > SourceLimits.MostBytes)
        {
            throw SourceLimits.Excess(
                $"{name}, with its tabs, cards and COPY statements filled out,",
                $"{SourceLimits.MostBytes >> 20} MB"
            );
        }
    }

    public SourceLocation Locate(int offset)
    {
        var piece = PieceAt(offset);
        return _places[piece] with { Column = _places[piece].Column + Math.Max(offset - _offsets[piece], 0) };
    }

    public void Append(ReadOnlySpan<char> text, SourceLocation place)
    {
        if (!text.IsEmpty)
        {
            CheckSize((long)_builder.Length + text.Length, name);
            _offsets.Add(_builder.Length);
            _places.Add(place);
            _builder.Append(text);
            _text = null;
        }
    }

    /// <summary>Appends a stretch of another text, with its places.</summary>
    public void Append(ProgramText other, int start, int end)
    {
        // Only line ends come before the first piece.
        start = other._offsets is [var first, ..] ? Math.Max(start, first) : end;
        for (var piece = other.PieceAt(start); start < end; piece++)
        {
            var stop = piece + 1 < other._offsets.Count ? Math.Min(other._offsets[piece + 1], end) : end;
            Append(other.Text.AsSpan(start..stop), other.Locate(start));
            start = stop;
        }
    }

    public void EndLine()
    {
        _builder.Append('\n');
        _text = null;
    }

    /// <summary>Drops the blanks at the end, so that what comes next goes on with the last word.</summary>
    public void TrimEnd()
    {
        while (_offsets.Count > 0 && _builder.Length > _offsets[^1] + 1 && char.IsWhiteSpace(_builder[^1]))
        {
            _builder.Length--;
        }

        _text = null;
    }

    private int PieceAt(int offset)
    {
        var found = _offsets.BinarySearch(offset);
        return found >= 0 ? found : Math.Max(~found - 1, 0);
    }
}
