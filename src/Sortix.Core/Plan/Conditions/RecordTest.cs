namespace Sortix.Plan.Conditions;

/// <summary>A bound condition.</summary>
/// <param name="Extent">The length of the shortest record that it may be tried on.</param>
/// <param name="Description">The condition as a person would read it.</param>
internal abstract record RecordTest(int Extent, string Description)
{
    /// <summary>The tests that this one is made of; none for a single comparison.</summary>
    public ImmutableArray<RecordTest> Terms { get; init; } = [];
}
