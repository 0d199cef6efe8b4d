namespace Sortix.Fields.Patterns;

/// <summary>Finds whether a pattern matches anywhere in a field. Matchers are immutable, so threads share them.</summary>
internal interface IPatternMatcher
{
    bool Matches(ReadOnlySpan<byte> field);
}
