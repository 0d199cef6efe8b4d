using Sortix.Fields.Numbers;

namespace Sortix.Fields.Editing;

/// <summary>Edits a number for a column of an ICETOOL report, where one that does not fit becomes asterisks.</summary>
internal sealed class FigureEditor(EditPattern pattern, CharacterSet charset)
{
    private readonly NumberEditor _editor = new(pattern, charset);
    private readonly byte _asterisk = charset.ByteOf('*');

    /// <summary>The most digits that a value may have. Null lets the pattern drop the high ones.</summary>
    public int? Digits { get; init; }

    public long Divisor { get; init; } = 1;

    /// <summary>Stands just before the first character that is not a blank.</summary>
    public byte[] Floating { get; init; } = [];

    /// <summary>Edits a value that has been divided and is known to fit.</summary>
    public NumberWriter Writer => _editor;

    public int Length => Floating.Length + _editor.Length;

    /// <summary>Whether the pattern has a place for every digit of the value.</summary>
    public bool Holds(Number value) => _editor.Capacity.Holds(Scaled(value));

    /// <returns>False if the value has too many digits, and asterisks were written.</returns>
    public bool TryWrite(Number value, Span<byte> target)
    {
        value = Scaled(value);
        if (Digits is { } digits && value.Magnitude >= Number.PowerOfTen(digits))
        {
            WriteAsterisks(target);
            return false;
        }

        var edited = target[Floating.Length..Length];
        _editor.Write(value, edited);
        if (Floating.Length > 0)
        {
            target[..Floating.Length].Fill(charset.Blank);
            Floating.CopyTo(target[edited.IndexOfAnyExcept(charset.Blank)..]);
        }

        return true;
    }

    public void WriteAsterisks(Span<byte> target) => target[..Length].Fill(_asterisk);

    private Number Scaled(Number value) => Divisor > 1 ? Number.From(value.Value / Divisor) : value;
}
