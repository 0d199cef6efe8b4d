using System.Globalization;
using Sortix.Fields.Numbers;

namespace Sortix.Tests.Fields;

public sealed class TallyTests
{
    private static readonly Int128 Large = ((Int128)Number.PowerOfTen(37) * 9) + 1;

    [Theory]
    [InlineData(1, "60000000000000000000000000000000000004")]
    [InlineData(-1, "-60000000000000000000000000000000000004")]
    public void A_total_past_128_bits_keeps_its_low_digits_and_its_average(int sign, string lowDigits)
    {
        var tally = Of(sign, sign, sign, sign);

        tally.IsTotalCut.Should().BeTrue();
        tally.Total.ToString(CultureInfo.InvariantCulture).Should().Be(lowDigits);
        tally.Average.Should().Be(sign * Large);
    }

    [Fact]
    public void A_total_that_comes_back_within_128_bits_is_whole()
    {
        var tally = Of(1, 1, 1, -1, -1);

        tally.IsTotalCut.Should().BeFalse();
        tally.Total.Should().Be(Large);
    }

    private static Tally Of(params int[] signs)
    {
        var tally = default(Tally);
        foreach (var sign in signs)
        {
            tally.Add(sign * Large);
        }

        return tally;
    }
}
