using System.Text.RegularExpressions;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Symbols;

/// <summary>The statements of SYMNAMES that define fields or move between them. It keeps what * and = stand for.</summary>
internal sealed partial class FieldDefinitions(SymbolTable table, Dialect dialect, DiagnosticBag diagnostics)
{
    private BitCount _next = BitCount.OfBytes(1);
    private BitCount? _previousPosition;
    private BitCount? _previousLength;
    private string? _previousFormat;

    public static bool IsMove(string name) => name is "POSITION" or "SKIP" or "ALIGN";

    /// <summary>POSITION, SKIP or ALIGN.</summary>
    public void Move(string name, string value, SourceLocation at)
    {
        var (next, wanted) = name switch
        {
            "POSITION" => (PositionOf(value), "a position, or a field's name"),
            "SKIP" => (_next + Length(value), "a number of bytes"),
            _ => (Aligned(value), dialect == Dialect.Dfsort ? "H, F or D" : "B, H, F or D"),
        };
        if (next is null)
        {
            diagnostics.Add(MessageId.BadSymbol, at, $"{name} takes {wanted}.");
            return;
        }

        _next = next.Value;
        if (name == "POSITION")
        {
            _previousPosition = next;
        }
    }

    /// <summary><c>p</c>, <c>p,m</c> or <c>p,m,f</c>.</summary>
    /// <returns>Null once an error has been reported.</returns>
    public Symbol? Define(ImmutableArray<string> values, SourceLocation at)
    {
        if (values[0] == "*" && _next.Bytes > ByteRange.LastPosition)
        {
            diagnostics.Add(MessageId.NextPositionTooLarge, at, $"The next position is {_next}, past {ByteRange.LastPosition}.");
            return null;
        }

        var symbol = values is [var only] ? LonePosition(only) : Field(values);
        if (symbol is null)
        {
            var bits = dialect == Dialect.Dfsort ? "" : " Bits, as in 1.4,0.4, need a length and the format BI.";
            diagnostics.Add(
                MessageId.BadSymbol,
                at,
                "This value is not a field, a number or a constant.",
                $"A field is p,m or p,m,f, with p and m from 1 to 32752. An = needs an earlier field that has that part.{bits}"
            );
        }

        return symbol;
    }

    /// <summary>SyncSort's <c>*+n</c> and its like only name a place, and leave * and = as they are.</summary>
    private NumberSymbol? LonePosition(string text)
    {
        var match = dialect == Dialect.Dfsort ? Match.Empty : WithOffset().Match(text);
        var position = match.Success ? Position(text[..1]) + BitCount.OfBytes(int.Parse(text[1..], null)) : Position(text);
        if (position is not { Bits: 0, Bytes: >= 1 and <= ByteRange.LastPosition } start)
        {
            return null;
        }

        if (text is "*" or "=")
        {
            _previousPosition = start;
            _next = start;
        }

        return new NumberSymbol(Number.From(start.Bytes), HasSign: false);
    }

    private Symbol? Field(ImmutableArray<string> values)
    {
        var name = values.ElementAtOrDefault(2) switch
        {
            "=" => _previousFormat ?? "",
            var text => text?.ToUpperInvariant(),
        };
        var packsDate = FieldFormats.PackedDatesByName.TryGetValue(name ?? "", out var known);
        FieldFormat? format = packsDate || FieldFormats.ByName.TryGetValue(name ?? "", out known) ? known : null;
        if (
            Position(values[0]) is not { } start
            || (values[1] == "=" ? _previousLength : Length(values[1])) is not { } length
            || (name is not null && format is null)
            || values.Length > 3
        )
        {
            return null;
        }

        _previousPosition = start;
        _previousLength = length;
        _previousFormat = name ?? _previousFormat;
        _next = start + length;
        return (start.Bits + length.Bits, format) switch
        {
            (0, _) => new FieldSymbol((int)start.Bytes, (int)length.Bytes, format, packsDate),
            (_, null or FieldFormat.BI) => new BitFieldSymbol(start, length, format),
            _ => null,
        };
    }

    private BitCount? Aligned(string unit) =>
        unit.ToUpperInvariant() switch
        {
            "B" when dialect != Dialect.Dfsort => _next.AlignedTo(1),
            "H" => _next.AlignedTo(2),
            "F" => _next.AlignedTo(4),
            "D" => _next.AlignedTo(8),
            _ => null,
        };

    private BitCount? PositionOf(string value) =>
        table.GetValueOrDefault(value) switch
        {
            FieldSymbol field => BitCount.OfBytes(field.Position),
            BitFieldSymbol field => field.Position,
            NumberSymbol number => WrittenPosition($"{number.Value}"),
            _ => WrittenPosition(value),
        };

    private BitCount? Position(string text) =>
        text switch
        {
            "*" => _next,
            "=" => _previousPosition,
            _ => WrittenPosition(text),
        };

    private BitCount? WrittenPosition(string text) => Length(text) is { Bytes: > 0 } position ? position : null;

    private BitCount? Length(string text) =>
        dialect == Dialect.Dfsort && text.Contains('.', StringComparison.Ordinal) ? null : BitCount.Parse(text);

    [GeneratedRegex("^[*=][+-]0*[1-9][0-9]{0,4}$")]
    private static partial Regex WithOffset();
}
