using System.Buffers;
using Sortix.Messages;

namespace Sortix.Plan.Reformatting;

/// <summary>Something that a clause does to the record.</summary>
internal abstract record RecordAction;

/// <summary>Where an item lands, and how the deck writes it, for a map of the record.</summary>
internal sealed record MappedItem(int Offset, Item Item, string Text);

/// <summary>BUILD: a new record from items laid end to end. The binder has made the gaps into constants.</summary>
/// <param name="Extent">The furthest input byte that an item reads.</param>
/// <param name="Filler">VLFILL: what the missing bytes of a short record read as.</param>
internal sealed record BuildAction(Item[][] Lines, int Extent, byte? Filler) : RecordAction
{
    public int LineCount => Lines.Length;

    /// <summary>The length of the longest line, without any variable part.</summary>
    public int Longest { get; } = Lines.Max(line => line.Sum(item => item.Length));

    /// <summary>The items of each line as they were written, before neighbours were joined.</summary>
    public ImmutableArray<ImmutableArray<MappedItem>> Map { get; init; } = [];
}

/// <summary>OVERLAY: items written into the record one by one, so that a later item reads what an earlier one wrote.</summary>
/// <param name="Extent">The furthest byte that an item reads.</param>
internal sealed record OverlayAction((int Offset, Item Item)[] Items, int Extent) : RecordAction
{
    public int End { get; } = Items.Max(placed => placed.Offset + placed.Item.Length);

    public ImmutableArray<MappedItem> Map { get; init; } = [];
}

/// <summary>FINDREP. The scan goes on after each match, so what was put in is never searched.</summary>
/// <param name="Pairs">At one position the first that matches wins.</param>
/// <param name="PaddedLength">For fixed records, their length: the blanks that pad them are data too.</param>
internal sealed record FindRepAction((byte[] Find, byte[] Put)[] Pairs, int PaddedLength, byte Blank, SourceLocation Location)
    : RecordAction
{
    public SearchValues<byte> FirstBytes { get; } = SearchValues.Create([.. Pairs.Select(pair => pair.Find[0])]);

    public required int Start { get; init; }

    public required int End { get; init; }

    public required int MostReplacements { get; init; }

    public required int MaxLength { get; init; }

    /// <summary>OVERRUN=TRUNC.</summary>
    public required bool Cuts { get; init; }

    /// <summary>False for SHIFT=NO, where what is put in covers the bytes that are there.</summary>
    public required bool Shifts { get; init; }
}
