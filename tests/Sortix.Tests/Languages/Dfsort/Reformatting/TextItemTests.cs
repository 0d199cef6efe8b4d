using Sortix.Tests.Support;
using static Sortix.Tests.Support.SmallJob;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

/// <summary>SEQNUM, CHANGE, JFY and SQZ.</summary>
public sealed class TextItemTests
{
    [Theory]
    [InlineData("2,ZD", "01|02|03|04")]
    [InlineData("2,PD", "<001C>|<002C>|<003C>|<004C>")]
    [InlineData("2,BI", "<0001>|<0002>|<0003>|<0004>")]
    [InlineData("2,FS,START=8", " 8| 9|10|11")]
    [InlineData("2,CSF,START=0", " 0| 1| 2| 3")]
    [InlineData("3,ZD,START=100,INCR=50", "100|150|200|250")]
    [InlineData("2,ZD,INCR=2,START=96", "96|98|00|02")]
    [InlineData("1,BI,START=254", "<FE>|<FF>|<00>|<01>")]
    [InlineData("1,ZD,RESTART=(1,1)", "1|2|1|1")]
    [InlineData("1,ZD,START=5,INCR=2,RESTART=(1,1)", "5|7|5|5")]
    [InlineData("13,ZD,START=100000000000,INCR=10000000", "0100000000000|0100010000000|0100020000000|0100030000000")]
    public void Seqnum_counts_records(string rest, string expected) => Build($"SEQNUM,{rest}", "A|A|B|A").ShouldGive(expected);

    [Fact]
    public void Seqnum_restarts_on_a_parsed_field() =>
        Inrec("PARSE=(%1=(STARTAFT=C',',FIXLEN=1)),BUILD=(SEQNUM,1,ZD,RESTART=(%1))", "a,X|bb,X|c,Y").ShouldGive("1|2|1");

    [Fact]
    public void Inrec_numbers_before_the_sort_and_outrec_after_it() =>
        Fixed("INREC OVERLAY=(2:SEQNUM,1,ZD)\nSORT FIELDS=(1,1,CH,A)\nOUTREC OVERLAY=(3:SEQNUM,1,ZD)", "C|A|B").ShouldGive("A21|B32|C13");

    [Theory]
    [InlineData("1,2,CHANGE=(3,C'AB',C'one',C'C',C'2')", "AB|C ", "one|2  ")]
    [InlineData("1,2,CHANGE=(2,X'C1',X'FF'),NOMATCH=(C'?')", "A<00>|A ", "<FF00>|? ")]
    [InlineData("1,1,CHANGE=(1,C'A',C'1',C'A',C'2')", "A", "1")]
    [InlineData("1,1,CHANGE=(3,C'A',2,2),NOMATCH=(1,1)", "Axy|Bxy", "xy |B  ")]
    [InlineData("1,1,CHANGE=(1,B'1.......',C'H',B'0......1',C'L'),NOMATCH=(X'00')", "<80>|<7F>|<7E>", "H|L|<00>")]
    public void Change_looks_a_field_up(string item, string input, string expected) => Build(item, input).ShouldGive(expected);

    [Fact]
    public void Change_takes_parsed_fields() =>
        Inrec("PARSE=(%1=(ENDBEFR=C',',FIXLEN=2),%2=(FIXLEN=2)),BUILD=(%1,CHANGE=(2,C'A',%2),NOMATCH=(%1))", "A,xy|BB,xy")
            .ShouldGive("xy|BB");

    [Fact]
    public void Change_without_a_match_names_the_record_and_its_bytes() =>
        Build("1,1,CHANGE=(1,C'A',C'1')", "A|B").ShouldFailWith("ICE212A", "Record 2", "X'C2'");

    [Theory]
    [InlineData("JFY=(SHIFT=LEFT)", "  a  b  ", "a  b    ")]
    [InlineData("JFY=(SHIFT=RIGHT)", " a  b   ", "    a  b")]
    [InlineData("JFY=(SHIFT=LEFT)", "        ", "        ")]
    [InlineData("JFY=(SHIFT=LEFT,PREBLANK=C'*0')", "*0 a*b0*", "a*b     ")]
    [InlineData("JFY=(SHIFT=RIGHT,PREBLANK=X'00')", "ab<000000000000>", "      ab")]
    [InlineData("JFY=(SHIFT=LEFT,LEAD=C'((',TRAIL=C')')", "  ab    ", "((ab)   ")]
    [InlineData("JFY=(SHIFT=RIGHT,LEAD=C'((',TRAIL=C')')", "  ab    ", "   ((ab)")]
    [InlineData("JFY=(SHIFT=LEFT,LEAD=C'(',TRAIL=C')')", "abcdefgh", "(abcdefg")]
    [InlineData("JFY=(SHIFT=RIGHT,LEAD=C'(',TRAIL=C')')", "abcdefgh", "bcdefgh)")]
    [InlineData("JFY=(LENGTH=10,SHIFT=LEFT,LEAD=C'(',TRAIL=C')')", "abcdefgh", "(abcdefgh)")]
    [InlineData("JFY=(SHIFT=RIGHT,LENGTH=3)", " abcd   ", "bcd")]
    [InlineData("SQZ=(SHIFT=LEFT)", " a  b c ", "abc     ")]
    [InlineData("SQZ=(SHIFT=RIGHT)", " a  b c ", "     abc")]
    [InlineData("SQZ=(SHIFT=LEFT,MID=C',')", " a  b c ", "a,b,c   ")]
    [InlineData("SQZ=(SHIFT=RIGHT,MID=C'-+')", " a  b c ", " a-+b-+c")]
    [InlineData("SQZ=(SHIFT=LEFT,PREBLANK=C'$,',MID=C'/')", "$1,2 ,3$", "1/2/3   ")]
    [InlineData("SQZ=(SHIFT=LEFT,LEAD=C'(',MID=C';',TRAIL=C')',LENGTH=6)", " a   b  ", "(a;b) ")]
    [InlineData("SQZ=(SHIFT=LEFT,PAIR=APOST)", "a 'b c' ", "a'b c'  ")]
    [InlineData("SQZ=(SHIFT=RIGHT,PAIR=QUOTE,PREBLANK=C'*')", "\"* \" * a", "   \"* \"a")]
    [InlineData("SQZ=(SHIFT=LEFT,PAIR=APOST)", "a b' c d", "ab' c d ")]
    [InlineData("SQZ=(SHIFT=RIGHT,PAIR=APOST)", "a b' c d", "  a b'cd")]
    public void Fields_are_justified_and_squeezed(string operand, string input, string expected) =>
        Build($"1,8,{operand}", input).ShouldGive(expected);

    [Fact]
    public void Vl_drops_the_padding_and_the_next_item_moves_up() =>
        InrecVariable("BUILD=(1,4,5,4,JFY=(VL),C',',9,4,SQZ=(SHIFT=LEFT,VL))", " ab c d |abcd   e").ShouldGiveVariable("ab,cd|abcd,e");

    [Fact]
    public void Dfsort_has_no_vl() => Build("1,1,JFY=(SHIFT=LEFT,VL)", "A", "--dialect", "dfsort").ShouldStopWith("ICE111A");

    [Theory]
    [InlineData("SEQNUM,0,ZD")]
    [InlineData("SEQNUM,17,ZD")]
    [InlineData("SEQNUM,2,ZD,START=100000000001")]
    [InlineData("SEQNUM,2,ZD,INCR=0")]
    [InlineData("SEQNUM,2,ZD,INCR=10000001")]
    [InlineData("SEQNUM,2,ZD,START=1,START=2")]
    [InlineData("SEQNUM,2,ZD,RESTART=(1,257)")]
    [InlineData("1,65,CHANGE=(1,C'A',C'B')")]
    [InlineData("1,1,CHANGE=(65,C'A',C'B')")]
    [InlineData("1,1,CHANGE=(0,C'A',C'B')")]
    [InlineData("1,1,CHANGE=(1,C'AA',C'B')")]
    [InlineData("1,1,CHANGE=(1,C'A',C'BB')")]
    [InlineData("1,1,CHANGE=(1,C'A',1,2)")]
    [InlineData("1,1,CHANGE=(1,C'A',C'B'),NOMATCH=(C'??')")]
    [InlineData("1,2,CHANGE=(1,B'1.......',C'B')")]
    [InlineData("1,1,CHANGE=(1,B'1...',C'B')")]
    [InlineData("1,1,CHANGE=(1,B'1......2',C'B')")]
    [InlineData("1,1,CHANGE=(1,Y'24',C'B')")]
    [InlineData("1,1,CHANGE=(1,C'A',B'11110000')")]
    [InlineData("1,1,JFY=(LENGTH=2)")]
    [InlineData("1,1,JFY=(SHIFT=LEFT,SHIFT=RIGHT)")]
    [InlineData("1,1,JFY=(SHIFT=LEFT,MID=C',')")]
    [InlineData("1,1,JFY=(SHIFT=LEFT,PAIR=QUOTE)")]
    [InlineData("1,1,JFY=(SHIFT=LEFT,LENGTH=0)")]
    [InlineData("1,1,JFY=(SHIFT=RIGHT,VL)")]
    [InlineData("1,1,JFY=(SHIFT=LEFT,LEAD=C'123456789012345678901234567890123456789012345678901')")]
    [InlineData("1,1,SQZ=(SHIFT=LEFT,PREBLANK=C'12345678901')")]
    [InlineData("1,1,SQZ=(SHIFT=LEFT,MID=C'12345678901')")]
    [InlineData("B'11110000'")]
    public void Broken_limit_is_a_bad_item(string item) => Build(item, new string('A', 300)).ShouldStopWith("ICE111A");
}
