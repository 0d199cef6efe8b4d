using Sortix.Fields;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>Reads the entries of one fixed-column line, and reports the first that is wrong. Columns count from 1.</summary>
internal sealed class Columns(ProgramLine line, bool isStrict, DiagnosticBag findings)
{
    public const int LastPosition = 4096;

    private const int CardColumns = 80;

    private readonly string _text = line.Typed.PadRight(CardColumns);

    /// <summary>A line that is one column out has every entry wrong, so the later ones go unreported.</summary>
    public bool HasError { get; private set; }

    public bool IsStrict => isStrict;

    public char this[int column] => _text[column - 1];

    public SourceLocation At(int column) => line.At(column);

    public string Text(int first, int last) => _text[(first - 1)..last];

    /// <summary>The text without blanks around it, in upper case unless the run is strict.</summary>
    public string Word(int first, int last) => (isStrict ? Text(first, last) : Text(first, last).ToUpperInvariant()).Trim(' ');

    public bool IsBlank(int first, int last) => Word(first, last).Length == 0;

    /// <summary>One of <paramref name="allowed"/>, which may hold a blank; the first of them after an error.</summary>
    public char Letter(int column, string allowed, string what)
    {
        var letter = Word(column, column).FirstOrDefault(' ');
        if (allowed.Contains(letter, StringComparison.Ordinal))
        {
            return letter;
        }

        var choices = allowed.Select(choice => choice == ' ' ? "blank" : $"{choice}").ToList();
        Fail(column, $"Column {column}, {what}, must be {string.Join(", ", choices[..^1])} or {choices[^1]}.");
        return allowed[0];
    }

    /// <returns>Null for blank columns, and after an error.</returns>
    public int? Number(int first, int last, int most, string what, bool isRequired = false)
    {
        var digits = Word(first, last);
        if (
            digits.All(char.IsAsciiDigit)
            && int.TryParse(digits, out var value)
            && value >= 1
            && value <= most
            && (this[last] != ' ' || !isStrict)
        )
        {
            return value;
        }

        if (digits.Length > 0 || isRequired)
        {
            Fail(first, $"Columns {first}-{last}, {what}, must hold a right-justified number from 1 to {most}.");
        }

        return null;
    }

    /// <summary>A first and a last position, of four columns each. Without the first, the field is one byte.</summary>
    public ByteRange Field(int first, DataType type)
    {
        var start = Number(first, first + 3, LastPosition, "the field's first position");
        var end = Number(first + 4, first + 7, LastPosition, "the field's last position", isRequired: true) ?? 1;
        var length = end - (start ?? end) + 1;
        if (length < 1)
        {
            Fail(first, "The field ends before it starts.", "Give its first and last position, not its length.");
        }
        else if (length > type.MostBytes())
        {
            Fail(first, $"This field has {length} bytes, and the most for type {(char)type} is {type.MostBytes()}.");
        }

        return ByteRange.FromPosition(start ?? end, Math.Clamp(length, 1, type.MostBytes()));
    }

    /// <summary>Text in columns that mean nothing is harmless, but often shows that an entry has slipped.</summary>
    public void NoteUnused(int first, int last)
    {
        if (Text(first, last).AsSpan().IndexOfAnyExcept(' ') is >= 0 and var offset)
        {
            Warn(
                first + offset,
                first == last ? $"Column {first} is not used on this line." : $"Columns {first}-{last} are not used on this line."
            );
        }
    }

    public void Warn(int column, string text)
    {
        if (!HasError)
        {
            findings.Add(MessageId.UnisysWarning, At(column), text);
        }
    }

    public void Fail(int column, string text, string? hint = null, MessageId? id = null)
    {
        if (!HasError)
        {
            HasError = true;
            findings.Add(id ?? MessageId.GsortBadEntry, At(column), text, hint);
        }
    }
}
