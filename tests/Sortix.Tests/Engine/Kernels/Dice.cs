using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Kernels;

/// <summary>The ways in which the generators of decks and records choose.</summary>
internal static class Dice
{
    /// <summary>Makes only the one that is chosen.</summary>
    public static string Make(this Random random, params Func<string>[] choices) => random.OneOf(choices)();

    public static bool OneIn(this Random random, int many) => random.Next(many) == 0;

    public static string Maybe(this Random random, int oneIn, string text) => random.OneIn(oneIn) ? text : "";

    /// <summary>From one to <paramref name="most"/>, with commas between.</summary>
    public static string Some(this Random random, int most, Func<string> make) =>
        string.Join(',', Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => make()).ToList());

    public static string Digits(this Random random, int count) => new(random.GetItems<char>("0123456789", count));
}
