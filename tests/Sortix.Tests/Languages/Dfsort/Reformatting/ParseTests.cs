using Sortix.Tests.Support;
using static Sortix.Tests.Support.SmallJob;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

public sealed class ParseTests
{
    /// <summary>Each row defines %1 of 4 bytes, and the 2 bytes of %2 show where that left the pointer.</summary>
    [Theory]
    [InlineData("", "abcdefgh", "abcd/ef")]
    [InlineData(",ABSPOS=3", "abcdefgh", "cdef/gh")]
    [InlineData(",ADDPOS=1", "abcdefgh", "bcde/fg")]
    [InlineData(",SUBPOS=5", "abcdefgh", "abcd/ef")]
    [InlineData(",ABSPOS=7", "abcdefgh", "gh  /  ")]
    [InlineData(",ABSPOS=20", "abcdefgh", "    /  ")]
    [InlineData(",ENDBEFR=C','", "ab,cdef", "ab  /cd")]
    [InlineData(",ENDBEFR=C','", ",abcdef", "    /ab")]
    [InlineData(",ENDBEFR=C','", "abcdef,gh", "abcd/gh")]
    [InlineData(",ENDBEFR=C','", "abcdefgh", "abcd/  ")]
    [InlineData(",ENDAT=C'::'", "a::bcd", "a:: /bc")]
    [InlineData(",ENDBEFR=X'00'", "ab<00>cd", "ab  /cd")]
    [InlineData(",ENDBEFR=C';',ENDBEFR=C','", "a,b;cd", "a   /b;")]
    [InlineData(",ENDAT=C';',ENDBEFR=C','", "a;b,cd", "a;  /b,")]
    [InlineData(",ENDBEFR=BLANKS", "ab   cde", "ab  /cd")]
    [InlineData(",ENDAT=BLANKS", "ab   cde", "ab  /cd")]
    [InlineData(",STARTAFT=C'k='", "xk=abcdef", "abcd/ef")]
    [InlineData(",STARTAT=C'k='", "xk=abcdef", "k=ab/cd")]
    [InlineData(",STARTAFT=C'k='", "abcdefgh", "    /  ")]
    [InlineData(",STARTAFT=C'b',STARTAFT=C'a'", "xa1b2345", "1b23/45")]
    [InlineData(",STARTAT=C'*',ENDAT=C'*'", "x*a*bc", "*a* /bc")]
    [InlineData(",STARTAFT=C'(',ENDBEFR=C')'", ")(ab)cd", "ab  /cd")]
    [InlineData(",STARTAFT=BLANKS", "a   bcdefg", "bcde/fg")]
    [InlineData(",STARTAT=BLANKS", "a  bcde", "  bc/de")]
    [InlineData(",STARTAT=NONBLANK", "  abcdef", "abcd/ef")]
    [InlineData(",STARTAT=NONBLANK,ENDBEFR=C','", "  ,ab", "    /ab")]
    [InlineData(",ABSPOS=3,STARTAFT=C','", "a,b,cdefgh", "cdef/gh")]
    [InlineData(",ENDBEFR=C',',PAIR=QUOTE", "\",\"a,bc", "\",\"a/bc")]
    [InlineData(",ENDBEFR=BLANKS,PAIR=APOST", "' ' bc", "' ' /bc")]
    [InlineData(",ENDBEFR=C',',PAIR=APOST", "'a,bc,de", "'a,b/  ")]
    [InlineData(",STARTAFT=C'=',PAIR=QUOTE", "\"=\"=abcdef", "abcd/ef")]
    [InlineData(",ENDBEFR=UC", "a1-Bcd", "a1- /cd")]
    [InlineData(",ENDBEFR=LC", "A1-bcd", "A1- /cd")]
    [InlineData(",ENDAT=MC", "1-bcd", "1-b /cd")]
    [InlineData(",ENDBEFR=NUM", "aB-1cd", "aB- /cd")]
    [InlineData(",STARTAT=UN", "a-1bcdef", "1bcd/ef")]
    [InlineData(",STARTAFT=LN", "A-1bcdefg", "bcde/fg")]
    [InlineData(",STARTAT=MN", "--Abcdef", "Abcd/ef")]
    public void Operands_cut_a_value_and_move_the_pointer(string operands, string input, string expected) =>
        Inrec($"PARSE=(%1=(FIXLEN=4{operands}),%2=(FIXLEN=2)),BUILD=(%1,C'/',%2)", input).ShouldGive(expected);

    [Theory]
    [InlineData("PARSE=(%=(ENDBEFR=C','),%0=(FIXLEN=2)),BUILD=(%00)", "22")]
    [InlineData("PARSE=(%=(FIXLEN=3),%999=(FIXLEN=2)),BUILD=(%999)", "2,")]
    [InlineData("PARSE=(%=(ENDBEFR=C',',REPEAT=2),%03=(FIXLEN=3)),BUILD=(%3)", "333")]
    [InlineData("PARSE=(%8=(ENDBEFR=C',',FIXLEN=2,REPEAT=3)),BUILD=(%10,%9,%8)", "33221 ")]
    [InlineData("PARSE=(%=(ENDBEFR=C','),%1=(SUBPOS=2,FIXLEN=3)),BUILD=(%1)", "1,2")]
    [InlineData("PARSE=(%1=(STARTAFT=C',',FIXLEN=2)),OVERLAY=(1:%1,8:%1)", "2222,3322")]
    [InlineData("PARSE=(%1=(ENDBEFR=C',',FIXLEN=3,REPEAT=2)),BUILD=(%1,UFF,ADD,%2,UFF,M11,LENGTH=3)", "023")]
    [InlineData("PARSE=(%1=(ENDBEFR=C',',FIXLEN=2)),BUILD=(%1,HEX,%1,JFY=(SHIFT=RIGHT))", "F140 1")]
    [InlineData("IFTHEN=(WHEN=INIT,PARSE=(%1=(ABSPOS=3,FIXLEN=2))),IFTHEN=(WHEN=NONE,PARSE=(%2=(FIXLEN=1)),BUILD=(%1,%2))", "221")]
    [InlineData("IFTHEN=(WHEN=INIT,BUILD=(6,3)),IFTHEN=(WHEN=(1,1,CH,EQ,C'3'),PARSE=(%2=(FIXLEN=4)),BUILD=(%2))", "333 ")]
    public void Parsed_fields_stand_wherever_a_field_may(string operands, string expected) =>
        Inrec(operands, "1,22,333").ShouldGive(expected);

    [Fact]
    public void Value_does_not_linger_from_the_record_before() =>
        Inrec("PARSE=(%1=(STARTAFT=C',',FIXLEN=2)),BUILD=(%1)", "a,bc|abcd").ShouldGive("bc|  ");

    [Theory]
    [InlineData("ENDBEFR=C','", "a  |cde")]
    [InlineData("ABSPOS=1", "a,b|cde")]
    [InlineData("ABSPOS=7", "b  |ef ")]
    public void Variable_record_is_parsed_from_its_data(string operand, string expected) =>
        InrecVariable($"PARSE=(%1=({operand},FIXLEN=3)),BUILD=(1,4,%1)", "a,b|cdef").ShouldGiveVariable(expected);

    [Theory]
    [InlineData("%1=(ENDBEFR=C',')")]
    [InlineData("%1000=(FIXLEN=1)")]
    [InlineData("%1=(FIXLEN=0)")]
    [InlineData("%1=(FIXLEN=32753)")]
    [InlineData("%1=(FIXLEN=1,FIXLEN=2)")]
    [InlineData("%1=(FIXLEN=1,ABSPOS=0)")]
    [InlineData("%1=(FIXLEN=1,ABSPOS=1,ADDPOS=1)")]
    [InlineData("%1=(FIXLEN=1,PAIR=QUOTE,PAIR=APOST)")]
    [InlineData("%1=(FIXLEN=1,ENDBEFR=C'')")]
    [InlineData("%1=(FIXLEN=1,ENDBEFR=X'1')")]
    [InlineData("%1=(FIXLEN=1,ENDBEFR=NONBLANK)")]
    [InlineData("%1=(FIXLEN=1,ENDBEFORE=C',')")]
    [InlineData("%1=(FIXLEN=1,REPEAT=1)")]
    [InlineData("%1=(FIXLEN=1,REPEAT=1000)")]
    public void Definitions_are_checked(string definition) => Inrec($"PARSE=({definition}),BUILD=(X)", "A").ShouldStopWith("ICE243A");

    [Theory]
    [InlineData("PARSE=(%3=(FIXLEN=1),%03=(FIXLEN=1)),BUILD=(X)", "ICE244A")]
    [InlineData("PARSE=(%1=(FIXLEN=1,REPEAT=2),%2=(FIXLEN=1)),BUILD=(X)", "ICE244A")]
    [InlineData("PARSE=(%1=(FIXLEN=1)),BUILD=(%1)\nOUTREC PARSE=(%1=(FIXLEN=1)),BUILD=(%1)", "ICE244A")]
    [InlineData("BUILD=(%1)", "ICE245A")]
    [InlineData("BUILD=(%1),PARSE=(%1=(FIXLEN=1))", "ICE245A")]
    [InlineData("PARSE=(%1=(FIXLEN=1)),BUILD=(%1)\nOUTREC BUILD=(%1)", "ICE245A")]
    [InlineData("IFTHEN=(WHEN=(1,1,CH,EQ,C'A'),PARSE=(%1=(FIXLEN=1)),BUILD=(%1)),IFTHEN=(WHEN=NONE,BUILD=(%1))", "ICE245A")]
    [InlineData("PARSE=(%1=(FIXLEN=1)),BUILD=(%1,H)", "ICE111A")]
    [InlineData("IFTHEN=(WHEN=INIT,PARSE=(%1=(FIXLEN=1))),IFTHEN=(WHEN=(%1,CH,EQ,C'A'),BUILD=(X))", "ICE007A")]
    public void Number_is_defined_once_and_known_only_nearby(string operands, string error) => Inrec(operands, "A").ShouldStopWith(error);
}
