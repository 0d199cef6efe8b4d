using System.Text;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Exits;

/// <summary>The rules of the return codes, which are the same in every language, and the library's exits.</summary>
public sealed class DelegateExitTests
{
    private const string Copy = " OPTION COPY\n RECORD TYPE=F,LENGTH=4";
    private const string WeakCopy = " OPTION COPY,EXITCK=WEAK\n RECORD TYPE=F,LENGTH=4";

    [Fact]
    public void Exits_stand_at_their_places_in_the_flow()
    {
        const string Deck = " OPTION SKIPREC=1\n OMIT COND=(1,1,CH,EQ,C'X')\n SORT FIELDS=(1,1,CH,A)\n OUTREC BUILD=(C'<',1,1,C'>')";
        var seen = new List<string>();
        var step = new SortStep(Deck)
        {
            E15 = call =>
                call.IsEnd ? ExitAction.Close
                : call.Record[0] == 'C' ? call.Replace("X"u8)
                : ExitAction.Accept,
            E35 = call =>
            {
                seen.Add($"{Text(call.Previous)}{Text(call.Record)}");
                return call.IsEnd ? ExitAction.Close : ExitAction.Accept;
            },
        };

        Run(step, "A\nD\nC\nB\n").Should().Be("<B>\n<D>\n");
        seen.Should().Equal("<B>", "<B><D>", "<D>");
    }

    [Fact]
    public void Empty_input_gives_the_end_signal_at_once_and_until_the_exit_closes()
    {
        var trailers = new Queue<byte[]>(["ONE"u8.ToArray(), "TWO"u8.ToArray()]);
        var step = new SortStep(Copy)
        {
            E15 = call => call.IsEnd && trailers.TryDequeue(out var next) ? call.Insert(next) : ExitAction.Close,
        };

        Run(step, "").Should().Be("ONE\nTWO\n");
    }

    [Theory]
    [InlineData("E15", false, true, "S1", 0, 4, 20)]
    [InlineData("E15", true, true, "S3", 0, 4, 20)]
    [InlineData("E35", false, false, "S0", 0, 12, 20)]
    [InlineData("E35", false, true, "S1", 0, 4, 12, 20)]
    [InlineData("E35", true, true, "S3", 0, 4, 20)]
    public void Exitck_decides_whether_a_code_out_of_place_ends_the_job(
        string point,
        bool hasDataSet,
        bool atEnd,
        string row,
        params int[] codes
    )
    {
        foreach (var code in codes)
        {
            ExitRoutine exit = call =>
                call.IsEnd == atEnd ? (ExitAction)code
                : call.IsEnd ? ExitAction.Close
                : ExitAction.Delete;
            string Attempt(string deck) =>
                point == "E15"
                    ? Run(new SortStep(deck) { E15 = exit }, hasDataSet ? "A\n" : null)
                    : Run(new SortStep(deck) { E35 = exit }, "A\n", hasDataSet);

            FluentActions
                .Invoking(() => Attempt(Copy))
                .Should()
                .Throw<SortException>()
                .WithMessage($"ICE071A*{point} RC={code}, CASE={row}*");
            Attempt(WeakCopy).Should().BeEmpty();
        }
    }

    [Fact]
    public void An_e35_with_no_output_may_close_early_only_under_nocheck()
    {
        static SortStep Closing(string deck) => new(deck) { E35 = _ => ExitAction.Close };

        FluentActions
            .Invoking(() => Run(Closing(Copy), "A\n", hasOutput: false))
            .Should()
            .Throw<SortException>()
            .WithMessage("ICE025A*NOCHECK*");
        Run(Closing(" OPTION COPY,NOCHECK"), "A\n", hasOutput: false).Should().BeEmpty();
    }

    [Fact]
    public void Record_gives_the_lengths_after_each_exit()
    {
        using var output = new MemoryStream();
        new SortStep(" SORT FIELDS=(3,1,CH,A)\n RECORD LENGTH=(2,3,4)")
        {
            E15 = call => call.IsEnd ? ExitAction.Close : call.Replace([.. call.Record, call.Record[1]]),
            E35 = call =>
                call.IsEnd ? ExitAction.Close
                : call.Record[2] == 0xF1 ? ExitAction.Accept
                : call.Replace(call.Record[..1]),
        }
            .AddStream("SORTIN", new MemoryStream(Ebcdic.Bytes("A2B1")), "RECFM=FB,LRECL=2")
            .AddStream("SORTOUT", output)
            .Run();

        output.ToArray().Should().Equal(Ebcdic.Bytes("B11<00>A   "));
    }

    [Fact]
    public void E32_supplies_the_files_of_a_merge()
    {
        Run(Merge(" OMIT COND=(1,1,CH,EQ,C'D')", "A C E", "", "B C2 D"), null).Should().Be("A\nB\nC\nC2\nE\n");
        FluentActions
            .Invoking(() => Run(Merge("", "A", "C B", "D"), null))
            .Should()
            .Throw<SortException>()
            .WithMessage("ICE068A*SORTIN01*");
    }

    [Theory]
    [InlineData(" MERGE FIELDS=(1,1,CH,A),FILES=1\n RECORD LENGTH=4", "ICE071A")]
    [InlineData(" MERGE FIELDS=(1,1,CH,A)\n RECORD LENGTH=4", "ICE105A")]
    [InlineData(" MERGE FIELDS=(1,1,CH,A),FILES=1", "ICE023A")]
    [InlineData(Copy, "ICE029A")]
    public void E32_out_of_place_is_refused(string deck, string id) =>
        FluentActions
            .Invoking(() => Run(new SortStep(deck) { E32 = _ => ExitAction.Accept }, null))
            .Should()
            .Throw<SortException>()
            .Which.MessageIds.Should()
            .Equal(id);

    [Fact]
    public void Mods_is_never_ignored_by_the_library()
    {
        const string Deck = Copy + "\n MODS E15=(MINE,4096)";

        FluentActions.Invoking(() => Run(new SortStep(Deck), "A\n")).Should().Throw<SortException>().WithMessage("SRX401A*MINE*");
        FluentActions
            .Invoking(() => Run(new SortStep(Deck) { E15 = _ => ExitAction.Close }, "A\n"))
            .Should()
            .Throw<SortException>()
            .WithMessage("*ICE030A*");
    }

    [Fact]
    public void An_exception_in_an_exit_reaches_the_caller_and_the_output_stays()
    {
        using var work = new Workspace().Write("in", "A").Write("out", "old");
        var step = new SortStep(Copy) { E35 = _ => throw new TimeoutException() };

        step.AddFile("SORTIN", work.PathOf("in"))
            .AddFile("SORTOUT", work.PathOf("out"))
            .Invoking(same => same.Run())
            .Should()
            .Throw<TimeoutException>();
        work.Lines("out").Should().Equal("old");
    }

    private static SortStep Merge(string more, params string[] files)
    {
        Queue<string>[] queues = [.. files.Select(file => new Queue<string>(file.Split(' ', StringSplitOptions.RemoveEmptyEntries)))];
        return new SortStep($" MERGE FIELDS=(1,1,CH,A),FILES={files.Length}\n RECORD TYPE=F,LENGTH=4\n{more}")
        {
            E32 = call => queues[call.File].TryDequeue(out var next) ? call.Insert(Encoding.Latin1.GetBytes(next)) : ExitAction.Close,
        };
    }

    private static string Text(ReadOnlySpan<byte> record) => Encoding.Latin1.GetString(record).TrimEnd();

    private static string Run(SortStep step, string? input, bool hasOutput = true)
    {
        using var output = new MemoryStream();
        step = input is null ? step : step.AddText("SORTIN", input);
        (hasOutput ? step.AddStream("SORTOUT", output) : step).Run();
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
