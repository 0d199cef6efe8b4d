using System.Text;
using System.Text.RegularExpressions;
using Sortix.Messages;

namespace Sortix.Languages.Copybooks;

/// <summary>The program text of a copybook: no sequence areas, comment lines or listing directives, and continuations joined.</summary>
internal sealed partial class CopybookText
{
    private const int IndicatorOffset = 6;
    private const int LastColumn = 72;
    private const int TabWidth = 8;

    private readonly SourceText _source;
    private readonly StringBuilder _text = new();
    private readonly List<int> _offsets = [];
    private readonly List<SourceLocation> _places = [];

    /// <summary>The quotation mark of a literal that is open at the end of the text.</summary>
    private char? _openQuote;

    public CopybookText(SourceText source)
    {
        CheckSize(source.Lines.Sum(line => line.Length + ((TabWidth - 1L) * line.Count('\t'))), source);
        _source = new SourceText(source.Name, [.. source.Lines.Select(ExpandTabs)]);
        IsFixedForm = !_source.Lines.Any(line => FreeFormLine().IsMatch(line));
        SourceLimits.CheckCards(_source, line => IsComment(line) ? "" : line);
        foreach (var (index, line) in _source.Lines.Index())
        {
            if (!IsFixedForm)
            {
                Append(IsComment(line) ? "" : line, index, 0);
            }
            else if (!IsComment(line))
            {
                // A line with tabs is no card, so it is not cut. A continued literal runs up to column 72, however short its line.
                var end = source.Lines[index].Contains('\t', StringComparison.Ordinal) ? Math.Max(line.Length, LastColumn) : LastColumn;
                Append(line.PadRight(end)[(IndicatorOffset + 1)..end], index, IndicatorOffset + 1, line[IndicatorOffset] == '-');
                CheckSize(_text.Length, source);
            }
        }

        Text = _text.ToString();
    }

    public string Text { get; }

    /// <summary>Whether only columns 8 to 72 hold program text.</summary>
    public bool IsFixedForm { get; }

    public SourceLocation Locate(int offset)
    {
        var found = _offsets.BinarySearch(offset);
        var piece = found >= 0 ? found : ~found - 1;
        return _places[piece] with { Column = _places[piece].Column + offset - _offsets[piece] };
    }

    private static void CheckSize(long length, SourceText source)
    {
        if (length > SourceLimits.MostBytes)
        {
            throw SourceLimits.Excess($"{source.Name}, with its tabs and cards filled out,", $"{SourceLimits.MostBytes >> 20} MB");
        }
    }

    private static string ExpandTabs(string line)
    {
        if (!line.Contains('\t', StringComparison.Ordinal))
        {
            return line;
        }

        var text = new StringBuilder();
        foreach (var character in line)
        {
            text.Append(character == '\t' ? ' ' : character, character == '\t' ? TabWidth - (text.Length % TabWidth) : 1);
        }

        return text.ToString();
    }

    private bool IsComment(string line) =>
        IsFixedForm
            ? line.Length <= IndicatorOffset || line[IndicatorOffset] is not (' ' or '-')
            : line.AsSpan().TrimStart().StartsWith('*');

    private void Append(string code, int lineIndex, int column, bool continues = false)
    {
        if (string.IsNullOrWhiteSpace(code) || Directive().IsMatch(code))
        {
            return;
        }

        var skipped = 0;
        if (continues)
        {
            skipped = code.Length - code.TrimStart().Length;
            if (code[skipped] is '\'' or '"' && _openQuote is not null)
            {
                skipped++;
            }
            else
            {
                while (_text.Length > 0 && char.IsWhiteSpace(_text[^1]))
                {
                    _text.Length--;
                }
            }
        }
        else
        {
            _text.Append('\n');
            _openQuote = null;
        }

        _offsets.Add(_text.Length);
        _places.Add(new SourceLocation(_source, lineIndex + 1, column + skipped + 1));
        _text.Append(code.AsSpan(skipped));
        foreach (var character in code.AsSpan(skipped))
        {
            if (character == _openQuote)
            {
                _openQuote = null;
            }
            else if (character is '\'' or '"')
            {
                _openQuote ??= character;
            }
        }
    }

    /// <summary>A level number in the sequence area, no indicator in column 7, or the directive that asks for free form.</summary>
    [GeneratedRegex(@"^ {0,5}\d\d? +[A-Z:(]|^.{6}[^ */D-]|^(?>.*?>>\s*SOURCE).*FREE", RegexOptions.IgnoreCase)]
    private static partial Regex FreeFormLine();

    [GeneratedRegex(@"^\s*(EJECT|SKIP[123]|TITLE\s+['""].*|>>\s*SOURCE.*)(?>\s*)\.?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Directive();
}
