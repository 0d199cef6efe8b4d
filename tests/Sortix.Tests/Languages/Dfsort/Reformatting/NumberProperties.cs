using System.Numerics;
using CsCheck;
using Sortix.Tests.Fields;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

/// <summary>Whole decks against <see cref="BigInteger"/>, over records of 31-digit zoned numbers.</summary>
public sealed class NumberProperties
{
    private static readonly BigInteger Limit = BigInteger.Pow(10, 31);

    /// <summary>The masks that show a minus or a closing parenthesis, which SFF reads back.</summary>
    public static TheoryData<string> SignedEdits =>
        [
            .. Enumerable.Range(0, 27).Where(mask => mask is not (3 or (>= 6 and <= 11))).Select(mask => $"M{mask}"),
            "TO=FS",
            "EDIT=(S$IIIIIIIIIIIIIIIIIIIIIIIIIIIIT.TT),SIGNS=(,-)",
        ];

    [Theory]
    [MemberData(nameof(SignedEdits))]
    public void Number_comes_back_from_its_text(string edit) =>
        Check($"INREC BUILD=(1,31,ZD,{edit},LENGTH=44)\nOUTREC BUILD=(1,44,SFF,TO=ZDC)", (first, _) => first);

    [Theory]
    [InlineData("ZD", 31)]
    [InlineData("PD", 16)]
    [InlineData("FS", 32)]
    public void Number_comes_back_from_another_format(string format, int length) =>
        Check($"INREC BUILD=(1,31,ZD,TO={format})\nOUTREC BUILD=(1,{length},{format},TO=ZDC)", (first, _) => first);

    [Fact]
    public void Binary_holds_a_number_to_its_own_range() =>
        Check("INREC BUILD=(1,31,ZD,TO=FI)\nOUTREC BUILD=(1,8,FI,TO=ZDC,LENGTH=31)", (first, _) =>
            BigInteger.Clamp(first, long.MinValue, long.MaxValue)
        );

    [Theory]
    [InlineData("ADD")]
    [InlineData("SUB")]
    [InlineData("MUL")]
    [InlineData("DIV")]
    [InlineData("MOD")]
    [InlineData("MIN")]
    [InlineData("MAX")]
    public void Arithmetic_is_exact_in_its_low_31_digits(string operation) =>
        Check($"INREC BUILD=(1,31,ZD,{operation},32,31,ZD,TO=ZDC)", (first, second) => operation switch
            {
                "ADD" => (first + second) % Limit,
                "SUB" => (first - second) % Limit,
                "MUL" => first * second % Limit,
                "DIV" => second.IsZero ? 0 : first / second,
                "MOD" => second.IsZero ? 0 : first % second,
                "MIN" => BigInteger.Min(first, second),
                _ => BigInteger.Max(first, second),
            });

    private static void Check(string cards, Func<BigInteger, BigInteger, BigInteger> expected) =>
        Gen.Select(Samples.Values("ZD", 31), Samples.Values("ZD", 31))
            .Array[1000]
            .ForAll(
                pairs =>
                    SmallJob
                        .Fixed($"OPTION COPY\n{cards}", string.Join('|', pairs.Select(pair => Zoned(pair.Item1) + Zoned(pair.Item2))))
                        .ShouldGive(string.Join('|', pairs.Select(pair => Zoned(expected(pair.Item1, pair.Item2))))),
                count: 1
            );

    private static string Zoned(BigInteger value) => $"<{Convert.ToHexString(Samples.Encode(value, "ZD", 31))}>";
}
