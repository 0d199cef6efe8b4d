using System.Buffers;

namespace Sortix.Fields.Patterns;

/// <summary>
/// Spares a matcher, which reads byte by byte, what cannot match: all but the end of a field, for a pattern tied to the end,
/// and a field that a vectorized search shows to lack a byte that every match has.
/// </summary>
internal sealed class ScreenedMatcher(PatternNode pattern, IPatternMatcher matcher) : IPatternMatcher
{
    private const int MostSearches = 3;
    private const int LargestSet = 16;

    /// <summary>One byte more than a match can take, so that none starts at the cut.</summary>
    private readonly int _reach = EndsAtEnd(pattern) && Longest(pattern) is { } longest ? longest + 1 : int.MaxValue;

    private readonly SearchValues<byte>[] _needed =
    [
        .. Needed(pattern)
            .Where(set => set.Length <= LargestSet)
            .DistinctBy(set => Convert.ToHexString(set.AsSpan()))
            .OrderBy(set => set.Length)
            .Take(MostSearches)
            .Select(set => SearchValues.Create(set.AsSpan())),
    ];

    public bool Matches(ReadOnlySpan<byte> field)
    {
        var tail = field[Math.Max(0, field.Length - _reach)..];
        foreach (var set in _needed)
        {
            if (!tail.ContainsAny(set))
            {
                return false;
            }
        }

        return matcher.Matches(tail);
    }

    /// <summary>Sets that every match has a byte of.</summary>
    private static IEnumerable<ImmutableArray<byte>> Needed(PatternNode node) =>
        node switch
        {
            OneByte set => [set.Members],
            Sequence sequence => sequence.Parts.SelectMany(Needed),
            Choice choice =>
            [
                [.. choice.Branches.SelectMany(branch => SmallestNeeded(branch).AsEnumerable()).Distinct()],
            ],
            Repeat { Least: > 0 } repeat => Needed(repeat.Body),
            Capture capture => Needed(capture.Body),
            _ => [],
        };

    /// <summary>A branch that needs no byte gives a set too large to be searched for.</summary>
    private static ImmutableArray<byte> SmallestNeeded(PatternNode branch) =>
        Needed(branch).Append(OneByte.Any.Members).MinBy(set => set.Length);

    private static bool EndsAtEnd(PatternNode node) =>
        node switch
        {
            Anchor anchor => anchor.Places == Places.End,
            Sequence { Parts: [.., var last] } => EndsAtEnd(last),
            Choice choice => choice.Branches.All(EndsAtEnd),
            _ => false,
        };

    /// <returns>Null if there is no bound.</returns>
    private static int? Longest(PatternNode node) =>
        node switch
        {
            OneByte => 1,
            Anchor => 0,
            Sequence sequence => sequence.Parts.Aggregate((int?)0, (sum, part) => sum + Longest(part)),
            Choice choice when choice.Branches.Select(Longest).ToList() is var each && !each.Contains(null) => each.Max(),
            Repeat repeat => repeat.Most * Longest(repeat.Body),
            Capture capture => Longest(capture.Body),
            _ => null,
        };
}
