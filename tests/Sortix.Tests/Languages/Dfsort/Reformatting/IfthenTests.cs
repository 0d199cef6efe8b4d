using Sortix.Tests.Support;
using static Sortix.Tests.Support.SmallJob;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

public sealed class IfthenTests
{
    private const string IsA = "WHEN=(1,1,CH,EQ,C'A')";
    private const string IsB = "WHEN=(2,1,CH,EQ,C'B')";

    [Theory]
    [InlineData($"{IsA},OVERLAY=(3:C'a')", "ABa|A.a|.B |.. ")]
    [InlineData($"{IsA},OVERLAY=(3:C'a')+{IsB},OVERLAY=(4:C'b')", "ABa |A.a |.B b|..  ")]
    [InlineData($"{IsA},OVERLAY=(3:C'a'),HIT=NEXT+{IsB},OVERLAY=(4:C'b')", "ABab|A.a |.B b|..  ")]
    [InlineData($"{IsA},HIT=NEXT,OVERLAY=(2:C'B')+{IsB},OVERLAY=(3:C'b')", "ABb|ABb|.Bb|.. ")]
    [InlineData($"WHEN=INIT,OVERLAY=(C'A')+{IsA},OVERLAY=(3:C'a')", "ABa|A.a|ABa|A.a")]
    [InlineData("WHEN=INIT,BUILD=(2,1,1,1)+WHEN=INIT,BUILD=(1,1)", "B|.|B|.")]
    [InlineData($"{IsA},OVERLAY=(X),HIT=NEXT+WHEN=NONE,OVERLAY=(3:C'n')", " B | . |.Bn|..n")]
    [InlineData("WHEN=INIT,OVERLAY=(X)+WHEN=NONE,OVERLAY=(3:C'n')+WHEN=NONE,OVERLAY=(4:3,1)", " Bnn| .nn| Bnn| .nn")]
    [InlineData($"{IsA},OVERLAY=(C'a'),HIT=NEXT+{IsB},OVERLAY=(2:C'b')+WHEN=ANY,OVERLAY=(3:C'y')", "ab |a.y|.b |.. ")]
    [InlineData($"{IsA},OVERLAY=(C'a'),HIT=NEXT+WHEN=ANY+{IsB},OVERLAY=(2:C'b')", "aB|a.|.b|..")]
    [InlineData(
        $"{IsA},OVERLAY=(C'a'),HIT=NEXT+WHEN=ANY,HIT=NEXT+{IsB},OVERLAY=(2:C'b'),HIT=NEXT+WHEN=ANY,OVERLAY=(3:C'y')",
        "aby|a. |.by|.. "
    )]
    [InlineData($"{IsA},OVERLAY=(C'a'),HIT=NEXT+WHEN=ANY,OVERLAY=(2:C'1'),HIT=NEXT+WHEN=ANY,OVERLAY=(2:C'2')", "a1|a1|.B|..")]
    [InlineData($"{IsA},BUILD=(C'a')", "a |a |.B|..")]
    [InlineData($"{IsA},BUILD=(C'a')+WHEN=NONE,BUILD=(C'n')", "a|a|n|n")]
    [InlineData($"{IsA},BUILD=(C'long')+WHEN=NONE,BUILD=(C'n')", "long|long|n   |n   ")]
    [InlineData($"{IsB},FINDREP=(IN=C'.',OUT=C'!')", "AB|A.|!B|..")]
    [InlineData("WHEN=(9,2,CH,EQ,C' '),BUILD=(1,1,9,1)", "A |A |. |. ")]
    [InlineData("WHEN=((1,1,CH,EQ,C'A',OR,2,1,CH,EQ,C'B'),AND,1,2,SS,EQ,C'.'),OVERLAY=(C'xx')", "AB|xx|xx|..")]
    [InlineData($"{IsB},OVERLAY=(3:SEQNUM,1,ZD)+WHEN=NONE,OVERLAY=(3:SEQNUM,1,ZD,START=5)", "AB1|A.5|.B2|..6")]
    public void Clauses_work_in_turn_on_one_record(string clauses, string expected) =>
        Inrec(Ifthen(clauses), "AB|A.|.B|..").ShouldGive(expected);

    [Theory]
    [InlineData("BEGIN=(1,1,CH,EQ,C'H')", "  |11|12|13|14|21|31|32")]
    [InlineData("END=(1,1,CH,EQ,C'T')", "11|12|13|14|21|22|23|24")]
    [InlineData("RECORDS=3", "11|12|13|21|22|23|31|32")]
    [InlineData("KEYBEGIN=(1,1)", "11|21|31|41|51|61|62|71")]
    [InlineData("BEGIN=(1,1,CH,EQ,C'H'),END=(1,1,CH,EQ,C'T')", "  |11|12|13|  |21|31|32")]
    [InlineData("BEGIN=(1,1,CH,EQ,C'H'),RECORDS=2", "  |11|12|  |  |21|31|32")]
    [InlineData("BEGIN=(1,1,CH,EQ,C'H'),END=(1,1,CH,EQ,C'H')", "  |11|  |  |  |21|31|  ")]
    [InlineData("END=(1,1,CH,EQ,C'T'),RECORDS=3", "11|12|13|21|31|32|33|41")]
    [InlineData("KEYBEGIN=(1,1),RECORDS=1", "11|21|31|41|51|61|  |71")]
    public void Groups_start_and_end(string operands, string expected) =>
        Inrec(Ifthen($"WHEN=GROUP,{operands},PUSH=(2:ID=1,SEQ=1)+WHEN=INIT,BUILD=(2,2)"), "d|H|d|T|d|H|H|T").ShouldGive(expected);

    [Theory]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(3:1,2)", "a1a1|b2a1|c3c3")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(2,1,1,1)", "1a|1a|3c")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(5:ID=2,3:SEQ=1)", "a11 01|b22 01|c31 02")]
    [InlineData("WHEN=INIT,OVERLAY=(C'x')+WHEN=GROUP,KEYBEGIN=(1,1),PUSH=(2:SEQ=1,2,1)", "x11|x21|x31")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(3:ID=1)+WHEN=GROUP,KEYBEGIN=(3,1),PUSH=(4:1,1)", "a11a|b21a|c32c")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(3:SEQ=1)+WHEN=NONE,BUILD=(3,1)", "1|2|1")]
    public void Push_writes_from_the_first_record_of_the_group(string clauses, string expected) =>
        Inrec(Ifthen(clauses), "a1|b2|c3").ShouldGive(expected);

    [Fact]
    public void Group_numbers_lose_their_high_digits() =>
        Inrec(Ifthen("WHEN=GROUP,RECORDS=1,PUSH=(ID=1)"), "a|a|a|a|a|a|a|a|a|a|a").ShouldGive("1|2|3|4|5|6|7|8|9|0|1");

    [Theory]
    [InlineData(1, "x|B")]
    [InlineData(4, "xA  |BB  ")]
    public void Ifoutlen_pads_or_cuts_after_the_last_clause(int length, string expected) =>
        Inrec($"IFOUTLEN={length},{Ifthen("WHEN=INIT,OVERLAY=(9:1,1)+WHEN=(9,1,CH,EQ,C'A'),OVERLAY=(C'x')")}", "AA|BB")
            .ShouldGive(expected);

    [Theory]
    [InlineData("WHEN=(5,1,CH,EQ,C'A'),OVERLAY=(8:C'x')", "", "A  x|BCD")]
    [InlineData("WHEN=(7,1,CH,EQ,C' '),BUILD=(1,4,C'short',5)", "", "shortA|BCD")]
    [InlineData("WHEN=INIT,BUILD=(1,4,5,1,5)+WHEN=(1,2,BI,EQ,6),OVERLAY=(5:C'x')", "", "xA|BBCD")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(7:5,2)", "", "A A |BCA ")]
    [InlineData("WHEN=INIT,OVERLAY=(5:C'x')", ",IFOUTLEN=6", "x|xC")]
    public void Variable_records_keep_their_own_lengths(string clauses, string rest, string expected) =>
        InrecVariable(Ifthen(clauses) + rest, "A|BCD").ShouldGiveVariable(expected);

    [Theory]
    [InlineData("OVERLAY=(X)", "ICE107A")]
    [InlineData("WHEN=INIT", "ICE107A")]
    [InlineData("WHEN=NONE", "ICE107A")]
    [InlineData($"{IsA},HIT=NEXT", "ICE107A")]
    [InlineData("WHEN=NONE,PARSE=(%1=(FIXLEN=1))", "ICE107A")]
    [InlineData("WHEN=INIT,BUILD=(X),OVERLAY=(X)", "ICE107A")]
    [InlineData("WHEN=INIT,BUILD=(X),HIT=NEXT", "ICE107A")]
    [InlineData("WHEN=INIT,BUILD=(X),PUSH=(1,1)", "ICE107A")]
    [InlineData("WHEN=GROUP,PUSH=(1,1)", "ICE107A")]
    [InlineData("WHEN=GROUP,RECORDS=2", "ICE107A")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(1,1),BUILD=(X)", "ICE107A")]
    [InlineData($"{IsA},BUILD=(X)+WHEN=INIT,BUILD=(X)", "ICE107A")]
    [InlineData($"{IsA},BUILD=(X)+WHEN=GROUP,RECORDS=2,PUSH=(1,1)", "ICE107A")]
    [InlineData($"WHEN=NONE,BUILD=(X)+{IsA},BUILD=(X)", "ICE107A")]
    [InlineData($"{IsA},BUILD=(X)+WHEN=NONE,BUILD=(X)+WHEN=ANY", "ICE107A")]
    [InlineData("WHEN=INIT,BUILD=(X)+WHEN=ANY,BUILD=(X)", "ICE107A")]
    [InlineData($"{IsA},BUILD=(X),HIT=NEXT+WHEN=ANY+WHEN=ANY", "ICE107A")]
    [InlineData("WHEN=(1,1,EQ,C'A'),BUILD=(X)", "ICE018A 2")]
    [InlineData("WHEN=(1,1,NG,EQ,C'A'),BUILD=(X)", "ICE018A 2")]
    [InlineData("WHEN=(1,1,D2,EQ,C'A'),BUILD=(X)", "ICE018A 4")]
    [InlineData("WHEN=GROUP,RECORDS=0,PUSH=(1,1)", "ICE006A")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(C'x')", "ICE259A")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(0:1,1)", "ICE259A")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(32753:1,1)", "ICE259A")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(32752:1,17)", "ICE259A")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(1,0)", "ICE259A")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(ID=16)", "ICE259A")]
    [InlineData("WHEN=GROUP,RECORDS=2,PUSH=(SEQ=0)", "ICE259A")]
    public void Clauses_are_checked(string clauses, string error) => Inrec(Ifthen(clauses), "AB").ShouldStopWith(error);

    /// <summary>The rows put a plus between clauses.</summary>
    private static string Ifthen(string clauses) => string.Join(',', clauses.Split('+').Select(clause => $"IFTHEN=({clause})"));
}
