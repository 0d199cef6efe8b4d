using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort;

public sealed class CardTests
{
    private static readonly string[] Input = ["B2", "C3", "A1"];

    [Theory]
    [InlineData(" SORT FIELDS=(1,1,CH,D)")]
    [InlineData("STEP-1.X SORT FIELDS=(1,1,CH,D)")]
    [InlineData("SUM SORT FIELDS=(1,1,CH,D)")]
    [InlineData("ALONE\n SORT FIELDS=(1,1,CH,D)")]
    [InlineData("* OPTION COPY\n\n SORT FIELDS=(1,1,CH,D)")]
    [InlineData(" SORT FIELDS=(1,1,CH,D)   don't stop, here,")]
    [InlineData(" SORT FIELDS=(1;1;CH;D);EQUALS")]
    [InlineData(" SORT FIELDS(001,01,CH,D),SKIPREC(0),STOPAFT=(3)")]
    [InlineData(" SORT FIELDS=(1,1,\n   CH,D)")]
    [InlineData(" SORT FIELDS=(1,1,  - it's a remark\n* a comment\n\n                                        CH,D)")]
    [InlineData(" SORT FIELDS=(1,1;\n CH,D)")]
    [InlineData(" SORT FIELDS=(1,1,CH,D)\n OUTREC BUILD=(1:\n 1,2)")]
    [InlineData(" SORT FIELDS=(1,1,CH,D)\n END\n Anything may follow.")]
    [InlineData(" SORT FIELDS=(1,1,CH,D)   \r\n END\r")]
    public void Mainframe_cards_are_read_with_or_without_strict(string deck)
    {
        Workspace.Sort(deck, Input).ShouldSucceed().Lines.Should().Equal("C3", "B2", "A1");
        Workspace.Sort(deck, Input, "--strict").ShouldSucceed().Lines.Should().Equal("C3", "B2", "A1");
    }

    [Theory]
    [InlineData("SORT FIELDS=(1,1,CH,D)")]
    [InlineData("SORT FIELDS=(1,1,\nCH,D)")]
    [InlineData(" sort fields=(1,1,ch,d)")]
    [InlineData("\tSORT\tFIELDS=(1,1,CH,D)\tremark")]
    [InlineData(" SORT FIELDS=(1,1,-\n CH,D)")]
    [InlineData(" SORT FIELDS=(1,1,CH,D)\nEND\n Anything may follow.")]
    [InlineData(" SORT FIELDS=(1,1,CH,D,1,1,CH,D,1,1,CH,D,1,1,CH,D,1,1,CH,D,1,1,CH,D,1,1,CH,D,1,1,CH,D)")]
    public void What_people_type_elsewhere_is_read_unless_strict(string deck)
    {
        Workspace.Sort(deck, Input).ShouldSucceed().Lines.Should().Equal("C3", "B2", "A1");
        Workspace.Sort(deck, Input, "--strict").ShouldSucceed(16);
    }

    [Fact]
    public void Sequence_columns_are_never_read() =>
        Workspace
            .Sort($"{"", 72}00000100\n{" SORT FIELDS=(1,1,", -72}00000200\n{"CH,D)", 71} SEQ00300", Input)
            .ShouldSucceed()
            .Lines.Should()
            .Equal("C3", "B2", "A1");

    [Theory]
    [InlineData("INREC BUI", "               LD=(C'ab')", "ab")]
    [InlineData("INREC BUILD=(1", "  0:C'ab')", "         ab")]
    [InlineData("INREC BUILD=(C'a", "               b')", "ab")]
    [InlineData("INREC BUILD=(C'a", "                 b')", "a  b")]
    [InlineData("INREC BUILD=(C'a ", "    b')", "a b")]
    [InlineData("INREC BUILD=(C'a'", "               'b')", "a'b")]
    [InlineData("INREC BUILD=(C'a,", "                b')", "a, b")]
    public void Cut_at_column_71_may_fall_anywhere(string first, string next, string expected)
    {
        foreach (var sequence in (string[])["", "00000200"])
        {
            Workspace.Sort($" OPTION COPY\n{first, 71}X{sequence}\n{next}", ["A"]).ShouldSucceed().Lines.Should().Equal(expected);
        }
    }

    [Fact]
    public void Mark_after_a_finished_statement_makes_the_next_card_a_remark() =>
        Workspace
            .Sort($"{" OPTION COPY  a remark", -71}X\n OMIT COND=ALL", Input)
            .ShouldSay("SRX001I")
            .ShouldSucceed()
            .Lines.Should()
            .Equal(Input);

    [Theory]
    [InlineData(" SORT FIELDS=(1,1,CH,D)\n SORT FIELDS=nonsense")]
    [InlineData(" SORT FIELDS=(1,1,CH,D)\n MERGE FIELDS=(1,1,CH,A)")]
    [InlineData(" SORT FIELDS=(1,1,CH,D)\n INCLUDE COND=ALL\n OMIT COND=ALL")]
    [InlineData(" SORT FIELDS=(1,1,CH,D)\n OPTION EQUALS\n OPTION STOPAFT=1")]
    public void Second_statement_of_a_kind_is_not_used(string deck) =>
        Workspace.Sort(deck, Input).ShouldSay("ICE002I").ShouldSucceed().Lines.Should().Equal("C3", "B2", "A1");

    [Theory]
    [InlineData(" SORT FIELDS=(1,1,\nCH,D)", "ICE001A", "2:1")]
    [InlineData(" SORT FIELDS=(1,1,", "ICE003A", "1:18")]
    [InlineData(" SROT FIELDS=COPY", "ICE005A", "1:2")]
    [InlineData(" SORT FIELDS=(1,1,CH,D)\n   EQUALS", "ICE005A", "2:4")]
    [InlineData(" OPTION COPY\nThat is all", "ICE005A", "2:6")]
    [InlineData(" SORT\n FIELDS=COPY", "ICE006A", "1:2")]
    [InlineData(" SORT FIELDS=(1,1,CH,D", "ICE007A", "1:14")]
    [InlineData(" SORT FIELDS=(1,1,CH,D))", "ICE007A", "1:24")]
    [InlineData(" SORT FIELDS=COPY,,EQUALS", "ICE007A", "1:19")]
    [InlineData(" OPTION COPY\n INREC BUILD=(C'ab)", "ICE007A", "2:16")]
    [InlineData(" SORT FIELDS=(&POS,1,CH,D)", "ICE007A", "1:15")]
    [InlineData(" SORT FIELDS=(1,1,CH,A,\n      2,1,XY,A)", "ICE018A", "2:11")]
    public void Error_names_its_card_and_column(string deck, string id, string place) =>
        Workspace.Sort(deck, Input).ShouldFailWith($"{id} 0 deck:{place}:");

    [Fact]
    public void Slashed_zero_from_a_printed_page_is_named() =>
        Workspace.Sort(" SORT FIELDS=(1,1Ø,CH,A)", Input).ShouldFailWith("deck:1:18:", "Ø");

    [Fact]
    public void Blank_that_cuts_operands_off_is_pointed_at() =>
        Workspace.Sort(" SORT FIELDS=(1,1,A) ,FORMAT=CH", Input).ShouldFailWith("ICE018A", "SRX006I 0 deck:1:21:");

    [Fact]
    public void Every_statement_is_checked_in_one_pass() =>
        Workspace
            .Sort(" SORT FIELDS=(1,1,CH,X)\n OMIT COND=(1,1,CH,EQ,1)\n OUTREC BUILD=(0X)", Input)
            .ShouldFailWith("ICE016A", "ICE114A", "ICE111A");

    [Fact]
    public void Deck_needs_a_sort_a_merge_or_a_copy() => Workspace.Sort(" INCLUDE COND=ALL", Input).ShouldFailWith("ICE010A");

    [Fact]
    public void Nesting_has_a_limit() =>
        SmallJob.Fixed($"OPTION COPY\nOMIT COND={new string('(', 101)}1,1,CH,EQ,C'A'{new string(')', 101)}", "A").ShouldStopWith("SRX003A");
}
