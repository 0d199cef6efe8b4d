using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort.Outfil;

public sealed class TrailerUpdateTests
{
    [Fact]
    public void A_header_and_trailer_take_the_length_of_built_records_and_a_cut_is_reported()
    {
        var outcome = Workspace.Sort(Deck("BUILD=(1,4),", "3:COUNT=(EDIT=(TT))"), ["H June", "wren", "T 99 birds"]).ShouldSucceed();

        outcome.Lines.Should().Equal("H Ju", "wren", "T 01");
        outcome.Messages.Should().ContainAll("SRX044I", "The header is cut to the 4 bytes", "The trailer is cut", "at record 3");
    }

    [Fact]
    public void Blanks_fall_off_without_a_message() =>
        Workspace
            .Sort(Deck("BUILD=(1,4),", "3:COUNT=(EDIT=(TT))"), ["H", "wren and rook", "T 99"])
            .ShouldSucceed()
            .Messages.Should()
            .NotContain("SRX04");

    [Theory]
    [InlineData("T 9 9")]
    [InlineData("T 9")]
    public void A_figure_that_ends_past_a_variable_trailer_is_left_out_and_reported(string trailer)
    {
        var deck = Deck("", "7:COUNT=(EDIT=(T)),9:COUNT=(EDIT=(TT))", dataStart: 5);

        var outcome = Workspace.Sort(deck, Ebcdic.Variable("H", "wren", trailer), "RECFM=VB,LRECL=20").ShouldSucceed();

        outcome.Output.Should().Equal(Ebcdic.Variable("H", "wren", $"T 1{trailer[3..]}"));
        outcome.Messages.Should().Contain("SRX045I", Exactly.Once());
    }

    [Fact]
    public void A_figure_that_outgrows_its_length_is_reported()
    {
        var outcome = Workspace.Sort(Deck("", "3:TOT=(1,1,ZD,M11,LENGTH=1)"), ["H", "7", "8", "T 0"]).ShouldSucceed();

        outcome.Lines[^1].Should().Be("T 5");
        outcome.Messages.Should().ContainAll("SRX031I", "once, at record 4");
    }

    [Fact]
    public void Records_after_the_trailer_are_dropped_and_reported()
    {
        var outcome = Workspace.Sort(Deck("", "6:COUNT=(EDIT=(T))"), ["H", "Tern", "wren", "T"]).ShouldSucceed();

        outcome.Lines.Should().Equal("H", "Tern 0");
        outcome.Messages.Should().ContainAll("SRX046I", "2 times, first at record 3");
    }

    private static string Deck(string operands, string figures, int dataStart = 1) =>
        $" OPTION COPY\n OUTFIL {operands}IFTRAIL=(HD=YES,TRLID=({dataStart},1,CH,EQ,C'T'),\n  TRLUPD=({figures}))";
}
