using Sortix.Fields;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Symbols;

namespace Sortix.Tools.Visual.Layouts;

/// <summary>A field that a statement can name.</summary>
/// <param name="Name">What forms call it.</param>
/// <param name="Label">What people call it, which stays the same from step to step.</param>
/// <param name="Place">A symbol, or <c>p,m</c>.</param>
/// <param name="Item">Where it is, and the format that gives its value.</param>
internal sealed record DeckField(string Name, string Label, string Place, NamedField Item)
{
    /// <summary>The place alone would not give the format.</summary>
    public bool StatesFormat { get; init; }

    /// <inheritdoc cref="Contract.Field.IsOwn"/>
    public bool IsOwn { get; init; }

    /// <inheritdoc cref="FieldSymbol.RecordLength"/>
    public int? RecordLength { get; init; }

    public FieldFormat Format => Item.Format;

    public int Length => Item.Range.Length;

    public bool IsSymbol => !char.IsAsciiDigit(Place[0]);

    /// <summary>As a key, a comparison or a total writes it.</summary>
    public string WithFormat => StatesFormat ? $"{Place},{Format}" : Place;

    /// <summary>As an item that copies its bytes. A date's symbol would be converted.</summary>
    public string AsBytes => Format.IsDate() || Format.IsClock() ? $"{Item.Range}" : Place;

    /// <summary>A deck can edit and total it.</summary>
    public bool IsNumber => Format.NumberLengths().Contains(Length) && !Item.IsUnsignedPacked;

    public static DeckField At(NamedField item, string? label = null) =>
        new(item.Place, label ?? item.Place, $"{item.Range}", item) { StatesFormat = true };

    /// <summary>Edited numbers and those with a separate sign count as SFF, in which a deck can also edit them.</summary>
    public static DeckField Of(string name, FieldSymbol symbol, int decimals)
    {
        var range = ByteRange.FromPosition(symbol.Position, symbol.Length);
        var item = symbol.Item ?? new NamedField(name, range, symbol.Format ?? FieldFormat.CH) { Scale = decimals };
        var isFreeForm = PictureScaling.IsFreeForm(item) || item.Format is FieldFormat.CSL or FieldFormat.CST;
        item = isFreeForm && FieldFormat.SFF.NumberLengths().Contains(range.Length) ? item with { Format = FieldFormat.SFF } : item;
        return new DeckField(name, name, name, item)
        {
            StatesFormat = item.Format != symbol.Format,
            IsOwn = symbol.Item is null,
            RecordLength = symbol.RecordLength,
        };
    }

    /// <summary>The same bytes in another format.</summary>
    public DeckField As(FieldFormat format)
    {
        if (format == Format)
        {
            return this;
        }

        var name = IsSymbol ? Label : Place;
        return new($"{Place},{format}", $"{name},{format}", Place, new NamedField(Label, Item.Range, format)) { StatesFormat = true };
    }
}
