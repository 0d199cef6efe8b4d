using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Joining;

/// <summary>Records and keys of extreme sizes, which must not swell what a thread holds.</summary>
public sealed class JoinSizeTests
{
    private const long Margin = 32 << 20;

    [Fact]
    public void Millions_of_tiny_joined_records_stay_within_the_margin()
    {
        using var work = new Workspace().Write("in", [.. Enumerable.Range(0, 3000).Select(place => (byte)(place / 1000))]);
        JoinWithinMargin(work, key: "1,1", fields: "F1:1,1", "RECFM=F,LRECL=1,FILEDATA=BINARY").ShouldSucceed();
        work.Bytes("out").CountBy(key => key).Select(key => key.Value).Should().Equal(1_000_000, 1_000_000, 1_000_000);
    }

    [Fact]
    public void Long_keys_of_tiny_variable_records_stay_within_the_margin()
    {
        var keys = Enumerable.Range(0, 40_000).Select(key => (byte[])[(byte)(key >> 8), (byte)key]).ToList();
        using var work = new Workspace().Write("in", [.. keys.SelectMany(key => (byte[])[0, 6, 0, 0, .. key])]);
        JoinWithinMargin(work, key: "5,2000", fields: "F2:5,2", "RECFM=VB,LRECL=3000").ShouldSucceed();
        work.Bytes("out").Should().Equal(keys.SelectMany(key => key));
    }

    [Fact]
    public void Joined_record_that_is_too_long_is_named()
    {
        using var work = new Workspace().Write("in", [0x75, 0x30, 0, 0, .. new byte[0x7530 - 4]]);
        JoinWithinMargin(work, key: "5,2", fields: "F1:1,4,F1:5,F2:5", "RECFM=VB,LRECL=32000")
            .ShouldFailWith("ICE415A 0 Record 1 of the joined records would be longer than 32756 bytes.");
    }

    /// <summary>Joins a file with itself, on this thread.</summary>
    private static Outcome JoinWithinMargin(Workspace work, string key, string fields, string attributes)
    {
        // The OMIT drops nothing, and makes the joined records go through a kernel.
        var deck = $"""
             JOINKEYS FILE=F1,FIELDS=({key},A),SORTED
             JOINKEYS FILE=F2,FIELDS=({key},A),SORTED
             REFORMAT FIELDS=({fields})
             OPTION COPY
             OMIT COND=(1,1,BI,EQ,255)
            """;
        var arguments = $"--dd SORTJNF1=in,{attributes} --dd SORTJNF2=in,{attributes} --sortout out --charset ebcdic --threads 1";
        var before = GC.GetAllocatedBytesForCurrentThread();
        var outcome = work.RunDeck(deck, arguments.Split(' '));
        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(Margin);
        return outcome;
    }
}
