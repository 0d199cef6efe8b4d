using Sortix.Messages;

namespace Sortix.Languages.Mfsort;

/// <summary>A word, a constant, a file's name, or one of the marks <c>( ) , =</c>. Its text is empty at the end of the source.</summary>
internal sealed record Word(string Text, SourceLocation Location)
{
    public string Upper => Text.ToUpperInvariant();

    public bool IsEnd => Text.Length == 0;

    public bool IsMark => Text is "(" or ")" or "," or "=";

    public bool IsNumber => !IsEnd && Text.All(char.IsAsciiDigit);

    public JobFailedException Wrong(string text, string? hint = null) =>
        new(new Diagnostic(MessageId.BadMfsortInstruction, text, Location, hint));
}

/// <summary>Cuts free text into words. Line ends are blanks, no column has a meaning, and an asterisk starts a comment.</summary>
internal sealed class WordScanner(SourceText source)
{
    private const string Marks = "(),=";

    private int _line = 1;
    private int _index;

    private string Line => _line <= source.Lines.Length ? source.Lines[_line - 1] : "";

    public Word Peek(int skipped = 0) =>
        Ahead(() =>
        {
            for (var left = skipped; left > 0; left--)
            {
                Next();
            }

            return Next();
        });

    /// <summary>What <paramref name="read"/> would give, without moving on.</summary>
    public Word Ahead(Func<Word> read)
    {
        var place = (_line, _index);
        var word = read();
        (_line, _index) = place;
        return word;
    }

    public Word Next()
    {
        SkipBlanks();
        var end = _index;
        var inQuotes = false;
        for (; end < Line.Length && (inQuotes || !(char.IsWhiteSpace(Line[end]) || Line[end] == '*' || Marks.Contains(Line[end]))); end++)
        {
            inQuotes ^= Line[end] == '\'';
        }

        return Take(end == _index && end < Line.Length ? end + 1 : end);
    }

    public bool Skip(string mark)
    {
        var isThere = Peek().Text == mark;
        return isThere && !Next().IsEnd;
    }

    /// <summary>A file's name, which is in quotes or ends at a blank.</summary>
    /// <param name="isInList">A mark ends it too.</param>
    public Word NextName(bool isInList)
    {
        SkipBlanks();
        if (_index < Line.Length && Line[_index] is '\'' or '"' && Line.IndexOf(Line[_index], _index + 1) is > 0 and var closing)
        {
            var quoted = Take(closing + 1);
            return quoted with { Text = quoted.Text[1..^1] };
        }

        var end = _index;
        while (end < Line.Length && !char.IsWhiteSpace(Line[end]) && !(isInList && Marks.Contains(Line[end])))
        {
            end++;
        }

        return Take(end > _index && Line[end - 1] == ',' ? end - 1 : end);
    }

    /// <summary>All up to the next right parenthesis on the line, where an asterisk is data.</summary>
    public Word NextPattern() => Take(Line.IndexOf(')', _index) is >= 0 and var end ? end : _index);

    private Word Take(int end)
    {
        var place =
            _line <= source.Lines.Length
                ? new SourceLocation(source, _line, _index + 1)
                : new SourceLocation(source, Math.Max(1, source.Lines.Length), source.Lines.LastOrDefault("").Length + 1);
        var word = new Word(Line[_index..end], place);
        _index = end;
        return word;
    }

    private void SkipBlanks()
    {
        while (_line <= source.Lines.Length && (_index == Line.Length || Line[_index] == '*' || char.IsWhiteSpace(Line[_index])))
        {
            (_line, _index) = _index == Line.Length || Line[_index] == '*' ? (_line + 1, 0) : (_line, _index + 1);
        }
    }
}
