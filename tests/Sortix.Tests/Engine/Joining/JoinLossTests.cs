using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Joining;

/// <summary>Threads read a join's sides ahead of the main task, and what they meet there counts only if the job gets so far.</summary>
public sealed class JoinLossTests
{
    private const string Overflows = " SUM FIELDS=(9,1,ZD)\n OPTION OVFLO=RC4";
    private const string Cuts = " INREC OVERLAY=(20:9,1,ZD,MUL,+2,TO=ZD,LENGTH=1)";

    [Theory]
    [InlineData(Overflows)]
    [InlineData(Cuts)]
    public void Losses_of_a_side_that_lie_past_stopaft_are_not_told(string control) =>
        Join(control, ",STOPAFT=36000", threads: 16).ShouldSucceed().Messages.Should().NotContainAny("ICE152I", "SRX031I");

    [Theory]
    [InlineData(Overflows, "", 4, "ICE152I")]
    [InlineData(Overflows, ",STOPAFT=90000", 4, "ICE152I")]
    [InlineData(Cuts, "", 0, "SRX031I")]
    [InlineData(Cuts, ",STOPAFT=140000", 0, "SRX031I")]
    public void Losses_of_a_side_that_the_job_reaches_are_told_alike_on_any_threads(string control, string stop, int code, string id) =>
        Join(control, stop, threads: 16).ShouldSucceed(code).Messages.Should().Contain(id).And.Be(Join(control, stop, threads: 1).Messages);

    /// <summary>Each key has two records, and their digit is 9 from the 60,001st on.</summary>
    private static Outcome Join(string control, string stop, int threads)
    {
        var lines = Enumerable.Range(0, 100_000).Select(at => $"{at / 2:D8}{(at < 60_000 ? 1 : 9)}".PadRight(49, 'x'));
        using var work = new Workspace().Write("in", [.. lines]).Write("control", control);
        var deck = $"""
             JOINKEYS FILE=F1,FIELDS=(1,8,A){(control == Cuts ? ",SORTED" : "")}
             JOINKEYS FILE=F2,FIELDS=(1,8,A),SORTED
             REFORMAT FIELDS=(F1:1,40)
             OPTION COPY{stop}
            """;
        return work.RunDeck(deck, $"--dd SORTJNF1=in --dd SORTJNF2=in --dd JNF1CNTL=control --sortout out --threads {threads}".Split(' '));
    }
}
