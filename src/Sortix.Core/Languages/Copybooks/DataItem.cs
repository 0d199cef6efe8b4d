namespace Sortix.Languages.Copybooks;

/// <summary>An entry in its place in the hierarchy. <see cref="ItemPlacer"/> fills in where it lies.</summary>
internal sealed class DataItem(EntrySyntax entry, DataItem? parent)
{
    public EntrySyntax Entry { get; } = entry;

    public DataItem? Parent { get; } = parent;

    public List<DataItem> Children { get; } = [];

    /// <summary>The item's entries of level 88.</summary>
    public List<EntrySyntax> Conditions { get; } = [];

    /// <summary>Of the first occurrence, from the start of the record.</summary>
    public int Offset { get; set; }

    /// <summary>Of one occurrence.</summary>
    public int Length { get; set; }

    /// <summary>Null for a group.</summary>
    public Storage? Storage { get; set; }

    public int Count => Entry.Occurs?.Count ?? 1;

    /// <summary>This item, and then the groups that hold it.</summary>
    public IEnumerable<DataItem> Lineage => Parent is null ? [this] : Parent.Lineage.Prepend(this);

    /// <summary>This item and all within it, in the order written.</summary>
    public IEnumerable<DataItem> Family => Children.SelectMany(child => child.Family).Prepend(this);

    public bool IsNamed(string name) => name.Equals(Entry.Name, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Entry.Name ?? "FILLER";
}
