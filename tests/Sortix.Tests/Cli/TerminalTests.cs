using Sortix.Cli.Reports;

namespace Sortix.Tests.Cli;

public sealed class TerminalTests : IDisposable
{
    private static readonly SortProgress Sorting = new(SortPhase.Sort, 0, null, TimeSpan.Zero);

    private readonly StringWriter _screen = new();

    public void Dispose() => _screen.Dispose();

    [Theory]
    [InlineData(500L << 20, 2000L << 20, 10, "Reading  #####...............  500 MiB of 2.0 GiB  50 MiB/s  0:30 left")]
    [InlineData(1L << 30, 1L << 40, 100, "Reading  ....................  1.0 GiB of 1.0 TiB  10 MiB/s  28:25:00 left")]
    [InlineData(3000L, null, 10, "Reading  2.9 KiB  300 B/s")]
    [InlineData(0L, 0L, 0, "Reading")]
    public void Progress_shows_phase_bytes_rate_and_time_left(long bytes, long? total, int seconds, string expected) =>
        ProgressLine.Format(new SortProgress(SortPhase.Read, bytes, total, TimeSpan.FromSeconds(seconds))).Should().Be(expected);

    [Fact]
    public void A_message_takes_the_place_of_the_progress()
    {
        using var terminal = new Terminal(_screen, hasColour: false, TimeSpan.Zero);

        terminal.Show(Sorting);
        terminal.Write("ICE027A 0 Too far\n");

        _screen.ToString().Should().Contain("Sorting").And.EndWith("\r\e[KICE027A 0 Too far\n");
    }

    [Fact]
    public void A_short_run_shows_no_progress_and_only_errors_are_coloured()
    {
        using var terminal = new Terminal(_screen, hasColour: true, TimeSpan.MaxValue);

        terminal.Show(Sorting);
        terminal.Write("ICE054I 0\n");
        terminal.Write("ICE027A 0\n");

        _screen.ToString().Should().Be("ICE054I 0\n\e[1;31mICE027A\e[0m 0\n");
    }

    [Fact]
    public void Records_on_the_same_screen_end_the_progress()
    {
        using var terminal = new Terminal(_screen, hasColour: false, TimeSpan.Zero);
        using var output = terminal.SharedWith(Stream.Null);

        terminal.Show(Sorting);
        output.Write("A\n"u8);
        terminal.Show(Sorting);

        _screen.ToString().Should().EndWith("\r\e[K");
    }
}
