using Sortix.Tests.Support;
using static Sortix.Tests.Languages.Unisys.Programs;

namespace Sortix.Tests.Languages.Unisys;

public sealed class GsortTests
{
    private const string Ascending = "HSORTR     1A         X   4";
    private const string FirstByte = "FNC       1";
    private const string Whole = "FDC   1   4";

    [Theory]
    [InlineData("FNC   1   2", "a1", "A1", "1A")]
    [InlineData("FOC   1   2", "1A", "A1", "a1")]
    [InlineData("FNZ       1", ".", "a", "A", "-", "S", " 1")]
    [InlineData("FND   1   2", "A9", "2A")]
    [InlineData("FNU   1   2", "1J", "0R", " 1", "10")]
    [InlineData("FOU   1   2", "10", "0R", "1J")]
    public void A_key_orders_by_its_type(string key, params string[] ordered) =>
        Gsort([Ascending, key, Whole], [.. ordered.Reverse()]).ShouldWrite(ordered);

    [Fact]
    public void Only_d_makes_a_packed_key_negative() =>
        GsortBinary(["HSORTR     2A         X   2", "FNP   1   2", "FDP   1   2"], "<010C>", "<002B>", "<001D>", "<020D>")
            .ShouldWriteBinary("<020D>", "<001D>", "<002B>", "<010C>");

    [Theory]
    [InlineData("HSORTR     1A", "A2", "A4", "B1", "B3")]
    [InlineData("HSORTR     1D", "B3", "B1", "A4", "A2")]
    [InlineData("HSORTRE    4D", "B1", "B3", "A2", "A4")]
    public void Ties_are_reversed_in_a_descending_sort_without_e(string header, params string[] ordered) =>
        Gsort([$"{header}         X   4", FirstByte, Whole], ["B1", "A2", "B3", "A4"]).ShouldWrite(ordered);

    [Fact]
    public void A_kept_key_comes_first_and_e_adds_the_record_number()
    {
        Gsort(["HSORTR     2A             4", "FF          *", "FOU       2", "FDC       1"], ["A1", "B2"]).ShouldWrite("*2B", "*1A");
        Gsort(["HSORTRE    4A             5", FirstByte, "FDC       2"], ["B1", "A2"]).ShouldWriteBinary("A<000001>2", "B<000000>1");
    }

    [Theory]
    [InlineData("I C   1   2EQCA", "A", "AB")]
    [InlineData("I Z       1EQC&", "C", "J")]
    [InlineData("I D   1   2GTC12", "AC", "J2")]
    [InlineData("I U   1   3LTC 1J", "01K", "01J")]
    [InlineData("I U   1   3EQC        -12", "01K", "012")]
    [InlineData("I U   1   2LTC100", "99", null)]
    [InlineData("I U   1   2LEF   3   4NAME", "0J 1", "010J")]
    [InlineData("I C   1   2EQKUMONTH", "02", "29")]
    [InlineData("I C   1   2EQKUDAY", "29", "24")]
    [InlineData("I C   1   2EQKUYEAR", "24", "02")]
    [InlineData("I C   1   6GEKUDATE", "2403", "240228")]
    public void A_test_compares_with_a_constant_a_field_or_the_date(string test, string kept, string? dropped) =>
        Gsort([Ascending, test, FirstByte, Whole], [dropped ?? kept, kept], "--now", "2024-02-29")
            .ShouldWrite(dropped is null ? [kept, kept] : [kept]);

    [Fact]
    public void A_packed_constant_ends_in_its_sign() =>
        GsortBinary(["HSORTR     1A         X   2", "I P   1   2GTC015-", FirstByte, "FDP   1   2"], "<015D>", "<014D>")
            .ShouldWriteBinary("<014D>");

    [Fact]
    public void And_binds_before_or() =>
        Gsort([Ascending, "I C       1EQCA", "IAC       2EQCX", "IOC       2EQCY", FirstByte, Whole], ["AX", "AZ", "BX", "BY"])
            .ShouldWrite("AX", "BY");

    [Fact]
    public void The_first_set_that_fits_decides_and_all_sets_sort_together()
    {
        string[] program =
        [
            "HSORTR     2A         X   4",
            "O C       2EQC-",
            "I C       1EQCN",
            "FNU   2   3",
            "FDV         #",
            "FDC   2   3",
            "I",
            "FNC       2",
            "FDC   1   2",
        ];

        Gsort(program, ["TB", "N20", "N-", "TA", "N10"]).ShouldWrite("#10", "#20", "TA", "TB");
    }

    [Theory]
    [InlineData("FFC       1H1|FFC       1M2X|FFC       2!3X|FFC         4X", "1H!", "2M", "3L!", "4L")]
    [InlineData("FFC       1H1|FFC       1M2X", "LL!", "LL", "1H!", "2M")]
    [InlineData("FFZ       1J0", "HH!", "0L!", "0L", "0M")]
    [InlineData("FNC       1|FFC       1HZX", "LL!", "LL", "MM", "ZH!")]
    public void A_force_puts_a_character_in_the_key(string forces, params string[] written) =>
        Gsort(["HSORTR     1A             3", .. forces.Split('|'), "FDC   1   2"], ["L!", "L", "M", "H!"]).ShouldWrite(written);

    [Fact]
    public void Altseq_under_s_reaches_tests_and_keys_but_not_data() =>
        Gsort(["HSORTR     1A       S X   4", "ALTSEQ  40F0", "ALTSEQ  F1C1", "**", "I C       2EQC0", FirstByte, Whole], ["B0", "1", "C1"])
            .ShouldWrite("1", "B0");

    [Fact]
    public void Altseq_under_f_reaches_only_marked_keys() =>
        Gsort(
                ["HSORTR     2A       F X   4", "ALTSEQ  C2C1", "**", "O C       2EQCA", "I", "FNC       1   A", "FNC       2", Whole],
                ["AC", "BB", "AA"]
            )
            .ShouldWrite("BB", "AC");

    [Fact]
    public void Altseq_on_a_signed_field_is_a_warning_or_under_strict_an_error()
    {
        string[] program = ["HSORTR     1A       S X   4", "ALTSEQ  F1F9", "**", "FNU       1", Whole];

        Gsort(program, ["2", "1"]).ShouldWrite("1", "2");
        Gsort(program, ["2", "1"], "--strict").ShouldFailWith("ALTSEQ cannot be applied");
    }

    [Fact]
    public void Sorta_writes_record_numbers_and_takes_data_lines_as_comments() =>
        Gsort(["HSORTAE    4D", "O C       1EQCX", "I", FirstByte, "FD? anything"], ["A", "X", "B", "A"])
            .ShouldWriteBinary("<000002>", "<000000>", "<000003>");

    [Fact]
    public void Sortrs_totals_each_key_and_marks_an_overflow() =>
        Gsort(
                [
                    "HSORTRS    1A             9",
                    FirstByte,
                    "FDC       2",
                    "FSU   3   4     3",
                    "FSD       5",
                    "FSV         .",
                    "FSV        !?",
                ],
                ["Ax905", "By 11", "Az207", "Bz1J2"]
            )
            .ShouldWrite("Ax1102*", "By01}3.");

    [Fact]
    public void Every_type_has_its_way_of_adding() =>
        GsortBinary(
                ["HSORTRS    1A             6", FirstByte, "FSP       2     2", "FSC       3     2", "FSZ       4"],
                "A<9CFF12>",
                "A<8F0234>",
                "B<1D0156>"
            )
            .ShouldWriteBinary("A<017F010142>", "B<001D000156>");

    [Fact]
    public void Lost_digits_are_reported_where_no_mark_shows_them()
    {
        var outcome = Gsort(["HSORTRS               X   1", "FSU       1"], ["9", "8"]);

        outcome.ShouldWrite("7");
        outcome.Messages.Should().Contain("SRX522I");
    }

    [Fact]
    public void Totals_are_the_same_when_the_sort_spills()
    {
        string[] input = [.. Enumerable.Range(0, 9000).Select(number => $"{number % 3000:0000}{number:0000}")];

        Gsort(["HSORTRS    4D             9", "FNU   1   4", "FSU   5   8     5"], input, "--memory", "32K")
            .ShouldWrite([.. Enumerable.Range(0, 3000).Reverse().Select(key => $"{key:0000}{(3 * key) + 9000:00000}")]);
    }

    [Fact]
    public void Without_keys_records_are_selected_and_not_sorted() =>
        Gsort(["HSORTR                X   4", "O C       1EQCX", "I", "FSC   1   2"], ["B", "X", "A"]).ShouldWrite("B", "A");

    [Theory]
    [InlineData("", false)]
    [InlineData("   N", true)]
    public void Selecting_nothing_writes_a_file_only_with_n(string option, bool isWritten)
    {
        using var work = new Workspace();

        var outcome = work.Write("INPUT", "A")
            .RunProgram(GsortText(Ascending + option, "I C       1EQCX", FirstByte, Whole))
            .ShouldSucceed();

        (work.Exists("OUTPUT"), outcome.Messages.Contains("NO RECORDS INCLUDED", StringComparison.Ordinal))
            .Should()
            .Be((isWritten, !isWritten));
    }

    [Fact]
    public void Inputs_are_read_in_the_order_of_their_numbers()
    {
        using var work = new Workspace();
        work.Write("a", "K2").Write("b", "K7").Write("prog", GsortText(Ascending, FirstByte, Whole));

        work.Run("unisys", "prog", "--dd", "INPUT7=b", "--dd", "INPUT2=a", "--dd", "OUTPUT=-").ShouldWrite("K2", "K7");
        work.Run("unisys", "prog", "--dd", "INPUT=b", "--dd", "INPUT1=a").ShouldFailWith("BOTH INPUT AND INPUT1");
        work.RunProgram(GsortText("HSORTA     1A", FirstByte), "--dd", "INPUT=a", "--dd", "INPUT2=b")
            .ShouldFailWith("SORTA INVALID WITH MULTIPLE");
    }

    [Fact]
    public void A_bad_digit_names_its_record() =>
        Gsort([Ascending, "FNU       1", Whole], ["1", "."]).ShouldFailWith("Record 2 of INPUT", "prog:3:8");

    [Fact]
    public void Sequence_numbers_must_ascend()
    {
        using var work = new Workspace();

        work.RunProgram($"00100$SET GSORT\n00300{Ascending}\nA1   {FirstByte}\n00200{Whole}").ShouldFailWith("prog:4:1", "not above 300");
    }

    [Theory]
    [InlineData("2:7", "SORTR, SORTRE", "HSORT      1A         X   4", FirstByte)]
    [InlineData("2:18", "A or D", "HSORTR     1          X   4", FirstByte)]
    [InlineData("2:29", "length of an output record", "HSORTR     1A", FirstByte)]
    [InlineData("2:26", "ALTSEQ lines must follow", "HSORTR     1A       S X   4", FirstByte)]
    [InlineData("2:26", "need S or F", Ascending, "ALTSEQ  40F0", "**", FirstByte)]
    [InlineData("3:13", "four hex digits", Ascending, "ALTSEQ  40F0C1", "**", FirstByte)]
    [InlineData("2:6", "must come first", FirstByte)]
    [InlineData("3:6", "only one header", Ascending, Ascending, FirstByte)]
    [InlineData("2:6", "Field lines", Ascending)]
    [InlineData("3:9", "ends before it starts", Ascending, "FNC  10   5")]
    [InlineData("3:9", "the most for type P is 8", Ascending, "FNP   1   9")]
    [InlineData("3:8", "data type of a key", Ascending, "FNV         A")]
    [InlineData("3:9", "tab", Ascending, "FNC\t1")]
    [InlineData("3:19", "must follow a conditional", Ascending, "FFC         4X")]
    [InlineData("3:17", "EQ or NE", Ascending, "I Z       1LTCA", FirstByte)]
    [InlineData("3:20", "one length", Ascending, "I C   1   2EQF   3   5", FirstByte)]
    [InlineData("3:20", "must be a number", Ascending, "I U   1   2EQCXY", FirstByte)]
    [InlineData("3:8", "6 bytes", Ascending, "I C   1   2EQKUDATE", FirstByte)]
    [InlineData("3:9", "at most 20", Ascending, "I C   1  21EQCA", FirstByte)]
    [InlineData("3:7", "to link it to", Ascending, "IAC       1EQCA", FirstByte)]
    [InlineData("4:6", "cannot follow an omit set", Ascending, "O C       1EQCA", FirstByte)]
    [InlineData("4:6", "has no field lines", Ascending, "I C       1EQCA", "I C       1EQCB", FirstByte)]
    [InlineData("5:6", "includes them all", Ascending, "I", FirstByte, "I C       1EQCB", FirstByte)]
    [InlineData("5:6", "last omit set", Ascending, "I C       1EQCB", FirstByte, "O C       1EQCA")]
    [InlineData("2:13", "the most is 256", Ascending, "FNC   1 256", FirstByte)]
    [InlineData("5:6", "totals do not have", "HSORTRS    1A         X   4", "I C       1EQCA", "FSU       2", "I", "FSU   2   3")]
    public void An_error_marks_its_column(string place, string text, params string[] lines) =>
        Gsort(lines, ["A"]).ShouldFailWith($"prog:{place}:", text);
}
