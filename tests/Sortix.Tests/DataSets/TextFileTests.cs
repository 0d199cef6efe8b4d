using System.Text;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets;

/// <summary>Text data, decks and symbols in the forms that people save them in.</summary>
public sealed class TextFileTests
{
    public static TheoryData<string> Forms =>
        ["utf-8", "utf-8 bom", "utf-16 bom", "utf-16BE bom", "utf-16", "latin1", "crlf", "mixed", "no last", "1A"];

    public static TheoryData<string> SourceForms => [.. Forms, "tabs", "sequence", "cards"];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Data_sorts_alike_and_keeps_its_encoding(string form)
    {
        using var work = new Workspace().Write("in", Save(form, "9 zo\u00EB lives here", "A caf\u00E9 on the quay", "a tree"));

        var outcome = work.RunDeck(" SORT FIELDS=(1,1,CH,A)", "--sortin", "in", "--sortout", "-").ShouldSucceed();

        outcome
            .Output.Should()
            .Equal(
                Save(form is "mixed" or "no last" or "1A" ? "utf-8" : form, "a tree", "A caf\u00E9 on the quay", "9 zo\u00EB lives here")
            );
    }

    [Theory]
    [MemberData(nameof(SourceForms))]
    public void Decks_and_symbols_mean_the_same(string form)
    {
        using var work = new Workspace()
            .Write("in", "b caf\u00E9", "c tree", "a caf\u00E9")
            .Write("ctl", Save(form, "* A remark", " SORT FIELDS=(Letter,", "   A)", " INCLUDE COND=(3,4,CH,EQ,C'caf\u00E9')"))
            .Write("sym", Save(form, "* The one field that the deck sorts by", "Letter,1,1,CH"));

        work.Run("--sysin", "ctl", "--symnames", "sym", "--sortin", "in", "--sortout", "-")
            .ShouldSucceed()
            .Lines.Should()
            .Equal("a caf\u00E9", "b caf\u00E9");
    }

    [Theory]
    [MemberData(nameof(SourceForms))]
    public void Toolin_jobs_and_copybooks_mean_the_same(string form)
    {
        string[] job =
        [
            "//S1 EXEC PGM=SORT",
            "//SORTIN DD DSN=IN,DISP=SHR",
            "//SORTOUT DD SYSOUT=*",
            "//SYSIN DD *",
            " SORT FIELDS=(1,1,CH,A)",
        ];
        string[] copybook = ["       01 ORDER-LINE.", "          05 CENTS PIC S9(7) COMP-3."];
        using var work = new Workspace()
            .Write("IN", "b", "a", "b")
            .Write("toolin", Save(form, "* One of each", "SELECT FROM(IN) TO(OUT) -", " ON(1,1,CH) FIRST"))
            .Write("job", Save(form, job))
            .Write(
                "book",
                Save(form, form == "tabs" ? [.. copybook.Select(line => line.Replace("       ", " ", StringComparison.Ordinal))] : copybook)
            );

        work.Run("icetool", "--toolin", "toolin", "--dd", "IN=IN", "--dd", "OUT=-").ShouldSucceed().Lines.Should().Equal("a", "b");
        work.Run("jcl", "job", "--catalog", ".").ShouldSucceed().Lines.Should().Equal("a", "b", "b");
        work.Run("symbols", "book")
            .ShouldSucceed()
            .Lines.Should()
            .Contain(line => line.StartsWith("CENTS,1,4,PD", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(" OMIT COND=(1,1,CH,EQ,C\u2018A\u2019)", "a curly quote")]
    [InlineData(" SORT\u00A0FIELDS=COPY", "a no-break space")]
    public void A_pasted_character_is_named(string card, string name) =>
        Workspace.Sort($" OPTION COPY\n{card}", ["A"]).ShouldFailWith(name, "deck:2:");

    [Theory]
    [InlineData("ebcdic", "0012}")]
    [InlineData("ascii", "0012}")]
    [InlineData("ascii", "0012p")]
    public void Overpunched_signs_count_alike_in_conditions_keys_and_totals(string charset, string minus120)
    {
        const string deck =
            " INCLUDE COND=(3,5,ZD,EQ,-120,OR,3,5,ZD,EQ,+0)\n SORT FIELDS=(3,5,ZD,A)\n SUM FIELDS=(9,5,ZD)\n OUTREC BUILD=(1,1,9,5,ZD,M25)";

        Workspace
            .Sort(deck, ["z 0000{ 0000{", $"m {minus120} {minus120}", "x 00120 00120", $"n {minus120} {minus120}"], "--charset", charset)
            .ShouldSucceed()
            .Lines.Should()
            .Equal("m  -240", "z     0");
    }

    [Fact]
    public void An_empty_line_survives_a_round_trip_through_variable_records()
    {
        using var work = new Workspace().Write("in", "a", "", "b");

        work.RunDeck(" OPTION COPY", "--sortin", "in,RECFM=VB,FILEDATA=TEXT", "--sortout", "vb,FILEDATA=BINARY").ShouldSucceed();

        work.RunDeck(" OPTION COPY", "--sortin", "vb,RECFM=VB", "--sortout", "-,FILEDATA=TEXT")
            .ShouldSucceed()
            .Lines.Should()
            .Equal("a", "", "b");
    }

    [Theory]
    [InlineData("15")]
    [InlineData("25")]
    public void A_line_end_inside_a_record_stops_the_job(string hex) =>
        Workspace
            .Sort($" OPTION COPY\n OUTREC IFTHEN=(WHEN=(1,1,CH,EQ,C'b'),OVERLAY=(2:X'{hex}'))", ["a-a", "b-b"])
            .ShouldFailWith("Record 2 of SORTOUT", $"X'{hex}'", "FILEDATA=BINARY");

    [Fact]
    public void A_character_that_the_code_page_lacks_is_never_replaced()
    {
        Workspace.Sort(" OPTION COPY", ["ok", "5 \u20AC"]).ShouldFailWith("SRX004A", "Record 2", "column 3", "--charset ascii");
        Workspace.Sort(" OPTION COPY", ["5 \u20AC"], "--codepage", "1140").ShouldSucceed().Lines.Should().Equal("5 \u20AC");
    }

    [Fact]
    public void A_line_longer_than_a_stated_LRECL_stops_the_job() =>
        Workspace.Sort(" OPTION COPY", "ab\nabcdef\n"u8.ToArray(), "RECFM=LS,LRECL=4").ShouldFailWith("ICE217A", "Record 2");

    [Fact]
    public void Packed_fields_that_a_text_transfer_has_damaged_say_so() =>
        Workspace.Sort(" OPTION COPY\n OUTREC BUILD=(1,3,PD,M11)", ["a?*"]).ShouldFailWith("SRX020A", "text mode");

    [Fact]
    public void The_longest_line_is_found_wherever_it_lies_in_a_large_file()
    {
        string[] lines = [.. Enumerable.Range(0, 90_000).Select(number => number == 70_001 ? new string('x', 500) : $"line {number}")];

        Workspace.Sort(" OPTION COPY", lines, "--threads", "4").ShouldSucceed().Lines.SequenceEqual(lines).Should().BeTrue();
    }

    [Fact]
    public void Appending_ends_a_last_line_that_lacked_its_end()
    {
        using var work = new Workspace().Write("in", "b").Write("out", "a"u8.ToArray());

        work.RunDeck(" OPTION COPY", "--sortin", "in", "--sortout", "out,DISP=MOD").ShouldSucceed();

        work.Lines("out").Should().Equal("a", "b");
    }

    private static byte[] Save(string form, params string[] lines)
    {
        var text = string.Concat(lines.Select(line => line + "\n"));
        return form switch
        {
            "crlf" => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n")),
            "mixed" => Encoding.UTF8.GetBytes(text[..^1] + "\r\n"),
            "no last" => Encoding.UTF8.GetBytes(text[..^1]),
            "1A" => Encoding.UTF8.GetBytes(text + "\u001A"),
            "tabs" => Encoding.UTF8.GetBytes(text.Replace(' ', '\t')),
            "sequence" => Save("utf-8", [.. lines.Select((line, index) => $"{line, -72}{index * 100:D8}")]),
            "cards" => Ebcdic.Fixed(80, lines),
            _ when Encoding.GetEncoding(form.Split(' ')[0]) is var encoding =>
            [
                .. form.EndsWith("bom", StringComparison.Ordinal) ? encoding.Preamble : [],
                .. encoding.GetBytes(text),
            ],
            _ => throw new ArgumentOutOfRangeException(nameof(form)),
        };
    }
}
