using Sortix.Tests.Support;
using static Sortix.Tests.Languages.Unisys.Programs;

namespace Sortix.Tests.Languages.Unisys;

public sealed class SourceTests
{
    [Fact]
    public void Sequence_and_version_columns_are_not_text() =>
        Sort($"{"KEY (1 1 D)", 72}00000100KEY (2 1)", ["A", "B"]).ShouldWrite("B", "A");

    [Fact]
    public void A_line_that_is_no_card_image_is_read_whole_unless_the_run_is_strict()
    {
        var line = $"{"KEY (1 1)", 72} (2 1 D)";

        Sort(line, ["A1", "A2"]).ShouldWrite("A2", "A1");
        Sort(line, ["A1", "A2"], "--strict").ShouldWrite("A1", "A2");
    }

    [Theory]
    [InlineData("$SET CODE MAP ERRORLIST SINGLE LISTP LIST$ LISTDELETED")]
    [InlineData(" $ NEW \"A/B\" NEWSEQERR REFORMAT SEQ 1000 +100 VERSION 38.120.005")]
    [InlineData("$SET MERGE RESET SINGLE POP MERGE CLEAR : why")]
    [InlineData("$")]
    public void Options_for_listings_and_new_sources_change_no_record(string record) =>
        Sort($"{record}\nKEY (1 1)", ["B", "A"]).ShouldWrite("A", "B");

    [Theory]
    [InlineData("$SET LISST", "Did you mean LIST?")]
    [InlineData("$$SET LIST", "a compiler option")]
    [InlineData("$ERRORLIMIT", "a number")]
    [InlineData("$VERSION 1", "release.cycle")]
    [InlineData("$GSORT", "before every statement")]
    [InlineData("$GSORT RESET GSORT", "cannot be reset")]
    [InlineData("$MERGE", "Cannot open SOURCE")]
    public void A_bad_control_record_is_an_error(string record, string text) => Sort($"{record}\nKEY (1 1)", ["A"]).ShouldFailWith(text);

    [Fact]
    public void Pop_brings_back_the_earlier_setting() =>
        Sort("$RESET LIST\n% HIDDEN\n$POP LIST\nKEY (1 1) % SHOWN", ["A"])
            .Messages.Should()
            .Contain("SHOWN")
            .And.NotContainAny("HIDDEN", "$POP");

    [Fact]
    public void Errorlimit_holds_back_later_errors_and_may_come_from_the_parm() =>
        Sort("ZIP\nZIP\nZIP", [], "--parm", "$SET ERRORLIMIT = 2")
            .ShouldFailWith("prog:3:1", "2 of 3 errors")
            .Messages.Should()
            .NotContain("prog:4:1");

    [Theory]
    [InlineData("$MERGE \"BASE\"")]
    [InlineData("$MERGE", "--dd", "SOURCE=BASE")]
    public void A_patch_replaces_inserts_and_deletes_lines_by_sequence_number(string option, params string[] arguments)
    {
        using var work = new Workspace();
        work.Write("IN", "A", "B", "C", "D", "E")
            .Write(
                "BASE",
                Card("FILE IN OUT", 10),
                Card("KEY (1 1)", 20),
                Card("DELETE (1 \"A\")", 30),
                Card("DELETE (1 \"B\")", 40),
                Card("DELETE (1 \"C\")", 50)
            );
        string[] patch = [option, Card("KEY (1 1 D)", 20), Card("DELETE (1 \"E\")", 25), Card("$DELETE", 30), Card("$POP DELETE", 40)];

        work.RunProgram(string.Join('\n', patch), ["--dd", "OUT=-", .. arguments]).ShouldWrite("D", "B", "A");
    }

    private static string Card(string text, int sequence) => $"{text, -72}{sequence:00000000}";
}
