using System.Text;
using System.Text.RegularExpressions;
using Sortix.Messages;

namespace Sortix.Languages.Copybooks.Source;

/// <summary>The program text of a source: no sequence areas, comment lines or listing directives, and continuations joined.</summary>
internal sealed partial class ReferenceFormat
{
    private const int TabWidth = 8;

    private readonly SourceText _source;
    private readonly ProgramText _text;

    /// <summary>The quotation mark of a literal that is open at the end of the text.</summary>
    private char? _openQuote;

    /// <summary>The text ends with the word that a picture follows, and a picture may start with an asterisk.</summary>
    private bool _awaitsPicture;

    private ReferenceFormat(SourceText source)
    {
        ProgramText.CheckSize(source.Lines.Sum(line => line.Length + ((TabWidth - 1L) * line.Count('\t'))), source.Name);
        _source = new SourceText(source.Name, [.. source.Lines.Select(WithPlainBlanks).Select(ExpandTabs)]);
        _text = new ProgramText(source.Name);
        var cards = CardColumns.Of(_source.Lines);
        SourceLimits.CheckCards(_source, line => cards?.IsComment(line) ?? line.AsSpan().TrimStart().StartsWith('*') ? "" : line);
        foreach (var (index, line) in _source.Lines.Index())
        {
            if (cards is null)
            {
                // One line that is no card makes free form of a source whose others may still have their numbers.
                var number = SequenceNumber().Match(line).Length;
                Append(line[number..], index, number);
            }
            else if (!cards.IsComment(line))
            {
                // A line with tabs is no card, so it is not cut. A continued literal runs up to column 72, however short its line.
                var isWhole = source.Lines[index].Contains('\t', StringComparison.Ordinal) || cards.RunsOn(line);
                var start = cards.Indicator + 1;
                var end = isWhole ? Math.Max(line.Length, cards.Margin) : cards.Margin;
                Append(line.PadRight(end)[start..end], index, start, continues: line[cards.Indicator] == '-');
            }
        }
    }

    public static ProgramText Read(SourceText source) => new ReferenceFormat(source)._text;

    /// <summary>Text from a web page is laid out with no-break spaces. Those in a literal are part of its value.</summary>
    private static string WithPlainBlanks(string line)
    {
        var literal = line.AsSpan().IndexOfAny('\'', '"') is >= 0 and var quote ? quote : line.Length;
        return line[..literal].Replace('\u00A0', ' ') + line[literal..];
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

    private void Append(string code, int lineIndex, int column, bool continues = false)
    {
        var indent = code.Length - code.AsSpan().TrimStart().Length;
        if (indent == code.Length || Directive().IsMatch(code) || (code[indent] == '*' && !continues && !_awaitsPicture))
        {
            return;
        }

        var skipped = continues ? indent : 0;
        if (!continues)
        {
            _text.EndLine();
            _openQuote = null;
        }
        else if (code[indent] is '\'' or '"' && _openQuote is not null)
        {
            skipped++;
        }
        else
        {
            _text.TrimEnd();
        }

        _text.Append(code.AsSpan(skipped), new SourceLocation(_source, lineIndex + 1, column + skipped + 1));
        _awaitsPicture = PictureWord().IsMatch(code);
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

    [GeneratedRegex(@"^\s*(EJECT|SKIP[123]|TITLE\s+['""].*|>>\s*SOURCE.*)(?>\s*)\.?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Directive();

    [GeneratedRegex(@"^\d{6}(?=\*| +\d\d? +\w)")]
    private static partial Regex SequenceNumber();

    [GeneratedRegex(@"(^| )PIC(TURE)?((?> +)IS)? *$", RegexOptions.IgnoreCase)]
    private static partial Regex PictureWord();
}
