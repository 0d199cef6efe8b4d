using Sortix.Cli;
using Sortix.Tests.Support;

namespace Sortix.Tests.Faults;

/// <summary>The faults that tests/Sortix.Fuzz has found.</summary>
public sealed class FuzzFindingTests
{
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
