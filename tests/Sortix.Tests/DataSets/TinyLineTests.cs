using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;

namespace Sortix.Tests.DataSets;

/// <summary>Kernels keep words for each record of a batch, and a pipe's chunks are not sized by the lengths of its lines.</summary>
public sealed class TinyLineTests
{
    [Fact]
    public void A_pipe_of_empty_lines_comes_whole_in_batches_of_a_bounded_count()
    {
        const int Lines = 600_000;
        using var pipe = new MemoryStream([.. Enumerable.Repeat((byte)'\n', Lines)]);
        using var file = new InputFile(new StreamMedium("-", pipe, Stream.Null));
        var batch = new RecordBatch(RecordLayout.Fixed(1));
        using var decoder = new TextDecoder(file, TextFormat.Default, batch.Layout, lrecl: 1, CharacterSet.Ascii());
        var counts = new List<int>();

        for (var stretch = new Stretch(); decoder.Claim(stretch, batch); stretch.Clear())
        {
            for (var hasMore = true; hasMore; batch.Clear())
            {
                hasMore = decoder.Load(stretch, batch);
                counts.Add(batch.Count);
            }
        }

        counts.Sum().Should().Be(Lines);
        counts.Max().Should().BeLessThanOrEqualTo(2 * RecordBatch.Capacity(1));
    }
}
