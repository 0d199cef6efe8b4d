using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Outfil;

/// <summary>The outputs take a batch one after another, and must still behave as if each record went to all of them in turn.</summary>
public sealed class LaneTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("A", "B")]
    [InlineData("B", "A")]
    public void An_earlier_bad_record_is_reported_whichever_output_meets_it(string first, string second)
    {
        _work.Write("in", "11", "x1", "1x");
        var builds = new Dictionary<string, string> { ["A"] = "1,1,CHANGE=(1,C'1',C'Y')", ["B"] = "2,1,CHANGE=(1,C'1',C'Y')" };

        Run($"FNAMES=O0,BUILD=({builds[first]})", $"FNAMES=O1,BUILD=({builds[second]})").ShouldFailWith("Record 2 of those", "field 1,1");
    }

    [Fact]
    public void Within_a_record_the_first_output_is_reported()
    {
        _work.Write("in", "11", "xx");

        Run("FNAMES=O0,BUILD=(2,1,CHANGE=(1,C'1',C'Y'))", "FNAMES=O1,BUILD=(1,1,CHANGE=(1,C'1',C'Y'))").ShouldFailWith("field 2,1");
    }

    [Fact]
    public void A_bad_record_for_OUTFIL_comes_before_a_later_one_that_is_too_long_for_SORTOUT()
    {
        _work.Write("in", [0, 5, 0, 0, 0xF1, 0, 5, 0, 0, 0xA7, 0, 7, 0, 0, 0xF1, 0xF1, 0xF1]);

        _work
            .RunDeck(
                " OPTION COPY\n OUTFIL FNAMES=O0,BUILD=(1,4,5,1,CHANGE=(1,C'1',C'Y'))",
                ["--sortin", "in,RECFM=VB,LRECL=7", "--sortout", "out,RECFM=VB,LRECL=6", "--dd", "O0=o0", "--charset", "ebcdic"]
            )
            .ShouldFailWith("Record 2 of those for the outputs");
    }

    [Theory]
    [InlineData("CH,EQ,C'{0:000}'")]
    [InlineData("ZD,EQ,{0}")]
    public void Hundreds_of_groups_each_get_their_own_records_in_order(string test)
    {
        var lines = Enumerable.Range(0, 60_000).Select(number => $"{number * 7 % 210:000} {number:000000}").ToArray();
        _work.Write("in", lines);
        var groups = Enumerable.Range(0, 200).Select(key => $"FNAMES=O{key},INCLUDE=(1,3,{string.Format(null, test, key)})");

        Run([.. groups, "FNAMES=O200,SAVE"]).ShouldSucceed();

        foreach (var wanted in lines.GroupBy(line => Math.Min(200, int.Parse(line[..3], null))))
        {
            _work.Lines($"o{wanted.Key}").Should().Equal(wanted);
        }
    }

    [Theory]
    [InlineData("1")]
    [InlineData("7")]
    public void Outputs_that_share_a_stream_are_not_mixed_at_the_ends_of_batches(string threads)
    {
        var lines = Enumerable.Range(0, 30_000).Select(number => $"a{number:00000}b{number:00000}").ToArray();
        _work.Write("in", lines);

        _work
            .RunDeck(
                " OPTION COPY\n OUTFIL FNAMES=A,BUILD=(1,6)\n OUTFIL FNAMES=B,BUILD=(7,6)",
                ["--sortin", "in", "--dd", "A=-", "--dd", "B=-", "--threads", threads]
            )
            .ShouldSucceed()
            .Lines.Should()
            .Equal([.. lines.Select(line => line[..6]), .. lines.Select(line => line[6..])]);
    }

    [Fact]
    public void Hundreds_of_groups_do_not_each_keep_room_for_a_batch()
    {
        _work.Write("in", [.. Enumerable.Range(0, 16_000).Select(number => $"{number % 200:000}")]);
        var groups = Enumerable.Range(0, 200).Select(key => $" OUTFIL FNAMES=O{key},INCLUDE=(1,3,ZD,GE,{key},AND,1,3,ZD,LE,{key})");
        var deck = string.Join('\n', groups.Prepend(" OPTION COPY"));
        var dds = Enumerable.Range(0, 200).SelectMany(key => (string[])["--dd", $"O{key}=DUMMY"]).ToArray();

        var (few, many) = (BytesAllocatedFor("STOPAFT=200"), BytesAllocatedFor("STOPAFT=16000"));

        (many - few).Should().BeLessThan(200 * 16_000);

        long BytesAllocatedFor(string option)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            _work.RunDeck($"{deck}\n OPTION {option}", ["--sortin", "in,LRECL=3", "--threads", "1", .. dds]).ShouldSucceed();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private Outcome Run(params string[] groups) =>
        _work.Run([
            .. "--sortin in --threads 3 --memory 1M -e".Split(' '),
            "OPTION COPY",
            .. groups.SelectMany((group, index) => (string[])["-e", $"OUTFIL {group}", "--dd", $"O{index}=o{index}"]),
        ]);
}
