using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Unisys;

public sealed class FileTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("(TITLE = \"A/B.\", KIND = DISK, DEPENDENTSPECS)", "A/B")]
    [InlineData("(TITLE = \"(SAM)A/B ON PACK.\")", "A/B")]
    [InlineData("(TITLE = \"*in.txt\")", "in.txt")]
    [InlineData("(INTNAME = \"PAY\")", "PAY")]
    [InlineData("A (DISK DEFAULT)", "A")]
    [InlineData("*A/B (CARD 80)", "A/B")]
    [InlineData("P/B/ (TAPE (ODD) 80 9)", "B")]
    [InlineData("P/*B/C(DISK (9) 80 MULTI)", "B/C")]
    [InlineData("P/(U)/2ND-1 (PAPER 80)", "2ND-1")]
    [InlineData("*(U)/\"B C\" (CARDS 80)", "B C")]
    [InlineData("IN (DISK DEFAULT)", "IN")]
    public void A_name_is_a_path_below_the_current_folder(string file, string path) =>
        _work.Write(path, "B", "A").RunProgram($"FILE IN {file} OUT; KEY (1 1)", "--dd", "OUT=-").ShouldWrite("A", "B");

    [Theory]
    [InlineData("IN (TITLE = \"../A\") OUT", "below the current folder")]
    [InlineData("IN OUT (TITLE = \"/A\")", "below the current folder")]
    [InlineData("IN OUT (INTNAME = \"../A\")", "letters, digits")]
    [InlineData("IN (TITLE = A) OUT", "a quoted string")]
    [InlineData("IN (INTNAME = \"OUT\") OUT", "Another file")]
    [InlineData("IN (FILEORGANIZATION = INDEXED) OUT", "NOTRESTRICTED")]
    [InlineData("IN (MAXRECSIZE = 6000) OUT", "6-byte words")]
    [InlineData("IN A (DISK (9) 80 1 V (800)) OUT", "fixed length")]
    [InlineData("IN A/B/C/D (DISK DEFAULT) OUT", "three levels")]
    [InlineData("IN OUT PURGE", "Only an input")]
    [InlineData("IN PURGE OUT; TAGSORT", "PURGE cannot be used with TAGSORT")]
    [InlineData("IN", "lacks an output")]
    public void A_bad_declaration_is_an_error(string files, string text) =>
        _work.RunProgram($"FILE {files}; KEY (1 1)").ShouldFailWith(text);

    [Fact]
    public void A_dd_beats_a_variable_which_beats_the_title()
    {
        _work.Write("typed", "1").Write("variable", "2").Write("T", "0").Write("IN3", "3");
        (_work.Environment["DD_IN"], _work.Environment["DD_LATE"], _work.Environment["DD_OTHER"]) = ("T", "variable", "x");
        _work.Write("prog", "FILE IN (TITLE=\"T\") IN (TITLE=\"T\", INTNAME=\"LATE\") IN OUT; KEY (1 1)");

        _work.Run("unisys", "prog", "--dd", "IN=typed", "--dd", "OUT=-", "--dd", "DISKF=x").ShouldWrite("1", "2", "3");
    }

    [Fact]
    public void An_unknown_dd_lists_the_names() =>
        _work.RunProgram("FILE IN IN OUT; KEY (1 1)", "--dd", "IN1=a").ShouldFailWith("no file IN1", "IN, IN2, OUT");

    [Theory]
    [InlineData("IN (MAXRECSIZE = 1) OUT", "A23456", "B23456")]
    [InlineData("IN (MAXRECSIZE = 6, UNITS = CHARACTERS) OUT (MAXRECSIZE = 2)", "A2", "B2")]
    [InlineData("IN (MAXRECSIZE = 6, FRAMESIZE = 8) OUT (MAXRECSIZE = 2, UNITS = WORDS)", "A23456      ", "B23456      ")]
    [InlineData("IN IN (DISK (5) 6 2) OUT OUT (DISK (1 1) 7 RELEASE)", "A23456 ", "B23456 ")]
    public void Declared_sizes_read_the_input_and_cut_or_fill_the_output(string files, params string[] records) =>
        _work.Write("IN", Ebcdic.Bytes("B23456A23456")).RunProgram($"FILE {files}\nKEY (1 1)", "--dd", "OUT=-").ShouldWriteBinary(records);

    [Theory]
    [InlineData("DISKSORT")]
    [InlineData("MERGE")]
    public void Unequal_inputs_are_compared_at_the_greatest_length_and_written_at_the_first(string method)
    {
        _work.Write("a", Ebcdic.Bytes("A2B1")).Write("b", Ebcdic.Bytes("A3<00>B2X"));
        _work.Write("prog", $"{method}; FILE IN IN OUT; KEY (3 1) (1 1)");

        var outcome = _work.Run("unisys", "prog", "--dd", "IN=a,LRECL=2", "--dd", "IN2=b,LRECL=3", "--dd", "OUT=-");

        outcome.ShouldWriteBinary("A3", "A2", "B1", "B2");
        outcome.Messages.Should().Contain("cut on the right");
    }

    [Fact]
    public void A_field_may_end_on_the_last_byte_and_no_further()
    {
        _work.Write("IN", Ebcdic.Bytes("ABBA"));

        _work.RunProgram("FILE IN OUT; KEY (2 1)", "--lrecl", "2", "--dd", "OUT=-").ShouldWriteBinary("BA", "AB");
        _work.RunProgram("FILE IN OUT; KEY (2 2)", "--lrecl", "2").ShouldFailWith("prog:1:19", "ends at byte 3");
    }

    [Fact]
    public void Text_goes_on_in_blanks() =>
        _work.Write("IN", "B", "A").RunProgram("FILE IN OUT; KEY (200 9) (1 1)", "--dd", "OUT=-").ShouldWrite("A", "B");

    [Fact]
    public void Variable_records_are_refused() =>
        _work.Write("IN", Ebcdic.Variable("A")).RunProgram("FILE IN OUT; KEY (1 1)", "--recfm", "VB").ShouldFailWith("only fixed");

    [Fact]
    public void The_folders_of_a_title_are_made_and_go_again_if_the_job_fails()
    {
        const string Program = "FILE IN OUT (TITLE = \"X/Y/Z\"); KEY (1 1 ALPHA NUMERIC)";

        _work.Write("IN", ".").RunProgram(Program).ShouldFailWith("SRX511A");
        Directory.Exists(_work.PathOf("X")).Should().BeFalse();
        _work.Write("IN", "1").RunProgram(Program).ShouldSucceed();
        _work.Lines("X/Y/Z").Should().Equal("1");
    }

    [Fact]
    public void Purge_deletes_an_input_only_after_success_and_never_the_output()
    {
        const string Program = "DISKSORT; FILE IN PURGE IN PURGE IN OUT (TITLE = \"IN2\")\nKEY (1 1 ALPHA NUMERIC)";
        _work.Write("IN", "3").Write("IN2", "2");

        _work.Write("IN3", ".").RunProgram(Program).ShouldFailWith("SRX511A");
        _work.Exists("IN").Should().BeTrue();
        _work.Write("IN3", "1").RunProgram(Program).ShouldSucceed().Messages.Should().ContainAll("IN is purged", "IN2 is not purged");
        (_work.Exists("IN"), _work.Exists("IN3")).Should().Be((false, true));
        _work.Lines("IN2").Should().Equal("1", "2", "3");
    }

    [Theory]
    [InlineData("--sysout", "IN")]
    [InlineData("--sysout", "prog")]
    [InlineData("--stats", "IN")]
    public void Reports_never_overwrite_the_program_or_its_files(string option, string file)
    {
        _work.Write("IN", "A").RunProgram("FILE IN OUT; KEY (1 1)", option, file).Messages.Should().Contain("SRX014A");

        _work.Lines(file).Should().ContainSingle();
    }
}
