using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort;

public sealed class MergeStatementTests
{
    [Theory]
    [InlineData("", "SORTIN01=a SORTIN02=b", "1a 1b 2b 3a")]
    [InlineData("", "SORTIN99=a SORTIN00=b", "1b 1a 2b 3a")]
    [InlineData("", "SORTIN4=a SORTIN04=b", "1a 3a")]
    [InlineData("", "SORTIN=b SORTIN=a", "1b 1a 2b 3a")]
    [InlineData(",FILES=2,SKIPREC=1,STOPAFT=1", "SORTIN01=a SORTIN02=b", "1a 1b 2b 3a")]
    [InlineData("\n OPTION MERGEIN=(TWO,ONE)", "ONE=a TWO=b SORTIN01=a", "1b 1a 2b 3a")]
    [InlineData("\n SUM FIELDS=NONE", "SORTIN01=a SORTIN02=b", "1a 2b 3a")]
    [InlineData("\n OMIT COND=(1,1,CH,EQ,C'9')", "SORTIN01=unordered SORTIN02=a", "1a 2u 3a")]
    public void Ties_leave_in_the_order_of_the_inputs(string rest, string dds, string expected) =>
        Merge(rest, dds).ShouldSucceed().Lines.Should().Equal(expected.Split(' '));

    [Fact]
    public void Counts_are_said_to_be_unused() => Merge(",SKIPREC=1", "SORTIN01=a").ShouldSucceed().ShouldSay("ICE155I");

    [Fact]
    public void Input_out_of_order_is_named() => Merge("", "SORTIN01=a SORTIN07=unordered").ShouldFailWith("ICE068A", "SORTIN07");

    [Theory]
    [InlineData("SORTIN=a", "ICE056A")]
    [InlineData("SORTIN01=a SORTIN01=b", "ICE148A")]
    [InlineData("SORTIN01=fixed,RECFM=FB,LRECL=2 SORTIN02=fixed,RECFM=FB,LRECL=4", "ICE043A")]
    [InlineData("SORTIN01=fixed,RECFM=FB,LRECL=2 SORTIN02=variable,RECFM=VB,LRECL=9", "ICE043A")]
    public void Inputs_are_checked(string dds, string error) => Merge("", dds).ShouldStopWith(error);

    [Fact]
    public void Merge_does_not_pad() => Merge("", "SORTIN01=fixed,RECFM=FB,LRECL=2", "-,LRECL=3").ShouldStopWith("ICE043A");

    [Fact]
    public void Merge_takes_100_inputs() =>
        Merge("", string.Join(' ', Enumerable.Range(0, 100).Select(number => $"SORTIN{number:00}=a")))
            .ShouldSucceed()
            .Lines.Should()
            .Equal([.. Enumerable.Repeat("1a", 100), .. Enumerable.Repeat("3a", 100)]);

    private static Outcome Merge(string rest, string dds, string output = "-")
    {
        using var work = new Workspace();
        return work.Write("a", "1a", "3a")
            .Write("b", "1b", "2b")
            .Write("unordered", "9u", "2u")
            .Write("fixed", Ebcdic.Bytes("1A2B"))
            .Write("variable", Ebcdic.Variable("1"))
            .RunDeck($" MERGE FIELDS=(1,1,CH,A){rest}", ["--sortout", output, .. dds.Split(' ').SelectMany(dd => (string[])["--dd", dd])]);
    }
}
