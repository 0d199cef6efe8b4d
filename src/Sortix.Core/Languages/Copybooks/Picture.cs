using System.Text.RegularExpressions;

namespace Sortix.Languages.Copybooks;

/// <summary>What a PICTURE string says about storage.</summary>
/// <param name="Positions">The characters that the item has as text, not counting a separate sign.</param>
/// <param name="Digits">The stored digits of a number; 0 for text and for edited numbers.</param>
/// <param name="Scale">The digits after the assumed point; below 0 where Ps follow the digits.</param>
/// <param name="ImpliedUsage">The usage that N, G or U stands for.</param>
internal sealed partial record Picture(int Positions, int Digits, int Scale, bool IsSigned, Usage ImpliedUsage)
{
    private const int MostPositions = 1 << 24;

    /// <returns>Null if the text is no picture.</returns>
    public static Picture? Parse(string text)
    {
        if (Symbols().Match(text.ToUpperInvariant()) is not { Success: true } match)
        {
            return null;
        }

        var runs = match
            .Groups["symbol"]
            .Captures.Zip(match.Groups["count"].Captures, (symbol, count) =>
                (Symbol: symbol.Value, Count: count.Length == 0 ? 1L : long.Parse(count.ValueSpan.Trim("()"), null))
            )
            .ToList();
        var positions = runs.Where(run => run.Symbol is not ("S" or "V" or "P")).Sum(run => run.Symbol.Length * run.Count);
        if (positions is 0 or > MostPositions || runs.Exists(run => run.Count == 0))
        {
            return null;
        }

        var shape = string.Concat(runs.Select(run => run.Symbol));
        if (NumberShape().IsMatch(shape))
        {
            var fraction = runs.SkipWhile(run => run.Symbol is not ("V" or "P")).Where(run => run.Symbol != "V").Sum(run => run.Count);
            return new Picture(
                (int)positions,
                (int)positions,
                (int)(shape.TrimEnd('V').EndsWith('P') ? -fraction : fraction),
                shape[0] == 'S',
                Usage.Display
            );
        }

        var usage =
            shape.Contains('N') ? Usage.National
            : shape.Contains('G') ? Usage.Dbcs
            : shape.Contains('U') ? Usage.Utf8
            : Usage.Display;
        return shape.Contains('S') || shape.All("9VP".Contains) ? null : new Picture((int)positions, 0, 0, IsSigned: false, usage);
    }

    [GeneratedRegex(@"^(?:(?<symbol>CR|DB|[-+*,./$£€¥ABEGNPSUVXZ09])(?<count>\([0-9]{1,8}\)|))+$")]
    private static partial Regex Symbols();

    [GeneratedRegex("^S?(9+V?9*|V9+|V?P+9+|9+P+V?)$")]
    private static partial Regex NumberShape();
}
