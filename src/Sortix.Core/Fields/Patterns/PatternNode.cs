namespace Sortix.Fields.Patterns;

/// <summary>A regular expression over bytes. Characters, case and code pages have been settled.</summary>
/// <param name="Size">The number of its parts when every repeat count is written out.</param>
internal abstract record PatternNode(long Size);

internal sealed record OneByte(ImmutableArray<byte> Members) : PatternNode(1)
{
    public static OneByte Any { get; } = new([.. Translation.Identity()]);
}

internal sealed record Sequence(ImmutableArray<PatternNode> Parts) : PatternNode(Math.Max(1, Parts.Sum(part => part.Size)));

internal sealed record Choice(ImmutableArray<PatternNode> Branches) : PatternNode(Branches.Sum(branch => branch.Size));

/// <param name="Most">Null for no limit.</param>
internal sealed record Repeat(PatternNode Body, int Least, int? Most) : PatternNode(1 + (Body.Size * Math.Max(1, Most ?? Least)));

/// <summary>A group that a back-reference names.</summary>
internal sealed record Capture(int Number, PatternNode Body) : PatternNode(1 + Body.Size);

internal sealed record BackReference(int Number) : PatternNode(1);

/// <summary>Matches no byte, and only at a place that is one of <paramref name="Places"/>.</summary>
internal sealed record Anchor(Places Places) : PatternNode(1);

/// <summary>What is true of a place between two bytes of a field.</summary>
[Flags]
internal enum Places
{
    None = 0,
    Start = 1,
    End = 2,
    WordEdge = 4,
    NoWordEdge = 8,
}
