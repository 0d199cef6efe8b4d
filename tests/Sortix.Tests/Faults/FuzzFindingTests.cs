using Sortix.Cli;
using Sortix.Tests.Support;

namespace Sortix.Tests.Faults;

/// <summary>The faults that tests/Sortix.Fuzz has found.</summary>
public sealed class FuzzFindingTests
{
    [Theory]
    [InlineData("INREC IFTHEN=(WHEM=INIT,BUILD=(1,1))")]
    [InlineData("OUTREC IFTHEN=(WHEN=INIT,BUILD=(1,2)),IFTHEN=(WHEM=NONE,BUILD=(1,1))")]
    [InlineData("OUTFIL IFTHEN=(WHEM=INIT,BUILD=(1,2)),IFTHEN=(WHEN=NONE,BUILD=(1,1))")]
    public void A_clause_with_a_misspelt_WHEN_is_refused(string statement) =>
        Workspace
            .Sort($" OPTION COPY\n {statement}", ["AB"])
            .ShouldFailWith("WHEM is not an operand of IFTHEN.", "Did you mean WHEN?")
            .Messages.Should()
            .NotContainAny("BUILD is not", "SRX023A");

    [Theory]
    [InlineData("OUTFIL IFTRAIL=(TRLUPD=(1:COUNT=(M11,LENGTH=2)))", "IFTRAIL needs TRLID.")]
    [InlineData("JOINKEYS FIELDS=(1,1,A)", "JOINKEYS needs FILE")]
    public void A_missing_operand_is_reported_beside_one_that_looks_like_it(string statement, string message) =>
        Workspace.Sort($" OPTION COPY\n {statement}", ["AB"]).ShouldFailWith(message);

    [Theory]
    [InlineData("")]
    [InlineData("AB\n")]
    [InlineData("\0\u0006\0\0AB")]
    public void A_huge_record_length_is_refused_whatever_the_file_holds(string content)
    {
        using var work = new Workspace();
        work.Write("in", content);

        work.Run("show", $"in,LRECL={int.MaxValue}").ShouldFailWith("ICE024A", "above the limit");
    }

    [Fact]
    public void Messages_sent_to_standard_output_leave_it_open()
    {
        using var work = new Workspace();
        using var error = new StringWriter();
        using (var output = File.Create(work.PathOf("stdout")))
        {
            var host = new Host(Stream.Null, output, error, work.Environment, CancellationToken.None);

            SortixCommand.Run(["-e", "OPTION COPY", "--sortin", "DUMMY", "--sortout", "DUMMY", "--sysout", "-"], host).Should().Be(0);

            output.CanWrite.Should().BeTrue();
        }

        work.Lines("stdout").Should().Contain(line => line.StartsWith("ICE052I", StringComparison.Ordinal));
    }
}
