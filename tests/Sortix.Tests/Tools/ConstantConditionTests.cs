using Sortix.Tests.Support;

namespace Sortix.Tests.Tools;

public sealed class ConstantConditionTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("1,1,CH,NE,C'A',OR,1,1,CH,NE,C'B'", "true")]
    [InlineData("1,1,CH,EQ,C'A',AND,9,1,CH,EQ,C'X',AND,1,1,CH,EQ,C'B'", "false")]
    [InlineData("1,2,CH,EQ,C'A',AND,1,2,CH,NE,C'A '", "false")]
    [InlineData("1,1,CH,GE,C'0',AND,1,1,CH,LE,C'Z'", "false")]
    [InlineData("1,2,ZD,GT,5,AND,1,2,ZD,LT,6", "false")]
    [InlineData("1,2,PD,GE,-5,OR,1,2,PD,LE,10", "true")]
    [InlineData("1,2,BI,LE,255,OR,1,2,BI,GE,256", "true")]
    [InlineData("1,2,BI,LT,0", "false")]
    [InlineData("1,2,CH,GT,3,2,CH,OR,1,2,CH,LE,3,2,CH", "true")]
    [InlineData("1,9,SS,EQ,C'A',AND,1,9,SS,NE,C'A'", "false")]
    [InlineData("1,2,ZD,EQ,NUM,OR,1,2,ZD,NE,NUM", "true")]
    [InlineData("1,1,CH,EQ,L(C'A',C'B'),AND,1,1,CH,GT,C'B'", "false")]
    [InlineData("(1,1,ZD,EQ,1,OR,1,1,ZD,EQ,2),AND,(1,1,ZD,EQ,3,OR,1,1,ZD,GT,4)", "false")]
    public void A_condition_with_one_outcome_draws_a_warning(string condition, string outcome) =>
        Check($" OPTION COPY\n OMIT COND=({condition.Replace("),AND,", "),AND,\n ")})", "--recfm", "FB")
            .Should()
            .Contain($"warning SRX792I: This condition is always {outcome}.");

    [Theory]
    [InlineData("ALL")]
    [InlineData("NONE")]
    [InlineData("(1,1,CH,NE,C'A',AND,1,1,CH,NE,C'B')")]
    [InlineData("(1,2,CH,NE,C'A',OR,1,2,CH,NE,C'A ')")]
    [InlineData("(1,1,CH,EQ,C'1',AND,1,1,ZD,EQ,1)")]
    [InlineData("(1,2,ZD,GT,-1,AND,1,2,ZD,LT,0)")]
    [InlineData("(1,1,CH,GE,C'A',AND,1,1,CH,LE,C'9')")]
    [InlineData("(1,2,Y2C,GT,Y'99',AND,1,2,Y2C,LT,Y'05')")]
    [InlineData("(1,8,CH,GE,DATE1,AND,1,8,CH,LE,C'20010101')")]
    [InlineData("(1,9,SS,EQ,C'A',AND,1,9,SS,EQ,C'B')")]
    [InlineData("(1,1,CH,EQ,1,1,CH)")]
    public void A_condition_that_may_be_meant_draws_none(string condition) =>
        Check($" OPTION COPY,Y2PAST=1950\n INCLUDE COND={condition}", "--recfm", "FB").Should().BeEmpty();

    [Fact]
    public void The_order_is_that_of_the_character_set() =>
        Check(" OPTION COPY\n OMIT COND=(1,1,CH,GE,C'0',AND,1,1,CH,LE,C'Z')", "--charset", "ascii").Should().BeEmpty();

    [Fact]
    public void A_short_record_can_fail_what_every_other_meets() =>
        Check(" OPTION COPY,VLSHRT\n OMIT COND=(9,1,CH,NE,C'A',OR,9,1,CH,NE,C'B')", "--recfm", "VB").Should().BeEmpty();

    [Fact]
    public void A_part_is_marked_where_it_starts() =>
        Check(" OPTION COPY\n OMIT COND=(9,1,CH,EQ,C'X',AND,\n  (5,1,ZD,NE,1,OR,5,1,ZD,NE,2))")
            .Should()
            .StartWith("deck:3:4: warning SRX792I: This part of the condition is always true: 5,1,ZD NE 1 or 5,1,ZD NE 2.");

    [Theory]
    [InlineData(" OUTFIL INCLUDE=(*)")]
    [InlineData(" INREC IFTHEN=(WHEN=(*),OVERLAY=(9:X))")]
    [InlineData(" OUTREC IFTHEN=(WHEN=GROUP,BEGIN=(*),\n PUSH=(9:ID=1))")]
    [InlineData(" JOINKEYS FILE=F1,FIELDS=(5,1,A),OMIT=(*)\n JOINKEYS FILE=F2,FIELDS=(5,1,A)\n REFORMAT FIELDS=(F1:5,1)")]
    public void Every_statement_with_a_condition_is_checked(string statement) =>
        Check($" OPTION COPY\n{statement.Replace("*", "5,1,ZD,EQ,1,AND,\n 5,1,ZD,EQ,2")}").Should().Contain("always false");

    [Fact]
    public void A_run_says_nothing() =>
        Workspace.Sort(" OPTION COPY\n INCLUDE COND=(1,1,BI,GE,0)", ["A"]).ShouldSucceed().Messages.Should().NotContain("SRX792I");

    [Fact]
    public void A_condition_with_too_many_cases_is_given_up()
    {
        var pairs = Enumerable.Range(5, 200).Select(at => $"({at},1,CH,EQ,C'A',OR,{at},1,CH,EQ,C'B'),AND,\n ");

        Check($" OPTION COPY\n OMIT COND=({string.Concat(pairs)}(300,1,BI,EQ,1,AND,300,1,BI,EQ,2))").Should().Contain("This part");
    }

    private string Check(string deck, params string[] options) =>
        _work.Write("deck", deck).Run(["check", "deck", .. options]).ShouldSucceed().Messages;
}
