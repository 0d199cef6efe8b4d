using System.Globalization;
using Sortix.Fields.Numbers;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort.Syncsort;

public sealed class DecimalFloatTests
{
    [Theory]
    [InlineData("A23003D0", "-750E-2")]
    [InlineData("2654D2E7", "1234567E0")]
    [InlineData("77F3FCFF", "9999999E90")]
    [InlineData("00000001", "1E-101")]
    [InlineData("A2300000000003D0", "-750E-2")]
    [InlineData("263934B9C1E28E56", "1234567890123456E0")]
    [InlineData("77FCFF3FCFF3FCFF", "9999999999999999E369")]
    [InlineData("A20780000000000000000000000003D0", "-750E-2")]
    [InlineData("2608134B9C1E28E56F3C127177823534", "1234567890123456789012345678901234E0")]
    public void Numbers_have_the_standard_encodings(string hex, string number)
    {
        Hex(number, hex.Length / 2).Should().Be(hex);
        DecimalFloat.Read(Convert.FromHexString(hex)).Should().Be(Parse(number, hex.Length / 2));
    }

    [Fact]
    public void Every_declet_has_a_value_and_every_value_a_declet()
    {
        Enumerable.Range(0, 1000).Should().OnlyContain(value => Declets.Decode(Declets.Encode(value)) == value);
        Enumerable.Range(0, 1024).Count(declet => Declets.Decode(declet) == 999).Should().Be(4);
    }

    [Fact]
    public void Keys_go_by_value_and_equal_values_keep_their_order()
    {
        string[] numbers =
        [
            "-9999999E90",
            "-2E0",
            "-15E-1",
            "-1E-101",
            "-0E0",
            "0E5",
            "0E0",
            "1E-101",
            "100E-2",
            "1E0",
            "9999999E0",
            "1E7",
        ];
        string[] ordered = ["FC000000", "F8000000", .. numbers.Select(number => Hex(number, 4)), "78000000", "7E000000", "7C000000"];

        var sorted = Workspace.Sort(
            " SORT FIELDS=(1,4,FD,A)",
            Bytes([.. ordered[12..].Reverse(), .. ordered[7..12], .. ordered[..7].Reverse()]),
            Fixed(4)
        );

        sorted.ShouldSucceed().Output.Should().Equal(Bytes(ordered));
    }

    [Theory]
    [InlineData(4, "SUM", "150E-2", "25E-1", "400E-2")]
    [InlineData(4, "SUM", "5E0", "-50E-1", "0E-1")]
    [InlineData(4, "SUM", "9999999E0", "5E-1", "1000000E1")]
    [InlineData(4, "SUM", "1234566E0", "5E-1", "1234566E0")]
    [InlineData(4, "SUM", "1234566E0", "5000001E-7", "1234567E0")]
    [InlineData(4, "SUM", "1E7", "-5000001E-7", "9999999E0")]
    [InlineData(4, "SUM", "1E90", "-1E-101", "1000000E84")]
    [InlineData(8, "SUM", "0E300", "1E-300", "1E-300")]
    [InlineData(16, "SUM", "9999999999999999999999999999999999E0", "6E0", "1000000000000000000000000000000000E1")]
    [InlineData(8, "AVG", "1E0", "2E0", "15E-1")]
    [InlineData(8, "MAX", "2E0", "15E-1", "2E0")]
    public void Totals_are_exact_or_rounded_half_to_even(int length, string function, string first, string second, string total) =>
        Workspace
            .Sort(
                $" SORT FIELDS=(1,1,BI,A)\n DUPKEYS {function}=(2,{length},FD)",
                Bytes("01", Hex(first, length), "01", Hex(second, length)),
                Fixed(1 + length)
            )
            .ShouldSucceed()
            .Output.Should()
            .Equal(Bytes("01", Hex(total, length)));

    [Fact]
    public void An_overflow_keeps_both_records_and_an_infinity_stops_the_job()
    {
        const string Deck = " SORT FIELDS=(1,1,BI,A)\n SUM FIELDS=(2,4,FD)\n OPTION OVFLO=RC4";
        var greatest = Bytes("0177F3FCFF", "0177F3FCFF");

        Workspace.Sort(Deck, greatest, Fixed(5)).ShouldSucceed(4).Output.Should().Equal(greatest);
        Workspace.Sort(Deck, Bytes("0122500001", "0178000000"), Fixed(5), "--dialect", "syncsort").ShouldFailWith("WER497A", "Record 2");
    }

    [Fact]
    public void Other_lengths_and_DFSORT_refuse_the_format()
    {
        Workspace.Sort(" SORT FIELDS=(1,12,FD,A)", ["a"]).ShouldFailWith("ICE017A", "4, 8 or 16");
        Workspace.Sort(" SORT FIELDS=(1,4,FD,A)", ["a"], "--dialect", "dfsort").ShouldFailWith("DFSORT has no format FD");
    }

    [Fact]
    public void A_symbol_may_still_be_called_FD()
    {
        using var work = new Workspace().Write("in", "abc").Write("names", "FD,3,1,CH");

        work.RunDeck(" SORT FIELDS=(FD,A)\n OUTREC BUILD=(1,1,FD)", "--sortin", "in", "--sortout", "-", "--symnames", "names")
            .ShouldSucceed()
            .Lines.Should()
            .Equal("ac");
    }

    private static string Fixed(int length) => $"RECFM=FB,LRECL={length},FILEDATA=BINARY";

    private static byte[] Bytes(params string[] hex) => Convert.FromHexString(string.Concat(hex));

    private static DecimalFloat Parse(string number, int length)
    {
        var (parts, bias) = (
            number.TrimStart('-').Split('E'),
            length switch
            {
                4 => 101,
                8 => 398,
                _ => 6176,
            }
        );
        var invariant = CultureInfo.InvariantCulture;
        return new DecimalFloat(number[0] == '-', int.Parse(parts[1], invariant) + bias, UInt128.Parse(parts[0], invariant), length);
    }

    private static string Hex(string number, int length)
    {
        var field = new byte[length];
        Parse(number, length).Write(field);
        return Convert.ToHexString(field);
    }
}
