using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Kernels;

/// <summary>A batch of tiny records has more rows than a kernel takes at once, so state must last from one handful to the next.</summary>
public sealed class TinyRecordTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Groups_and_sequence_numbers_run_on_within_a_batch_and_across_batches(int threads)
    {
        var places = Enumerable.Range(0, 600_000).ToList();
        using var work = new Workspace();
        work.Write("in", [.. places.Select(place => (byte)place)]);

        var outcome = work.Run([
            .. (string[])["-e", "OPTION COPY"],
            .. (string[])["-e", "INREC IFTHEN=(WHEN=GROUP,RECORDS=7,PUSH=(2:1,1)),IFTHEN=(WHEN=INIT,OVERLAY=(3:SEQNUM,1,BI))"],
            .. $"--sortin in,RECFM=F,LRECL=1,FILEDATA=BINARY --sortout out --charset ebcdic --threads {threads}".Split(' '),
        ]);

        outcome.ReturnCode.Should().Be(0);
        byte[] expected = [.. places.SelectMany(place => (byte[])[(byte)place, (byte)(place - (place % 7)), (byte)(place + 1)])];
        work.Bytes("out").AsSpan().CommonPrefixLength(expected).Should().Be(expected.Length);
    }
}
