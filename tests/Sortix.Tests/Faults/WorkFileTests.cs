using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Tests.Faults;

/// <summary>The checks that only a fault in Sortix or the machine can trip.</summary>
public sealed class WorkFileTests
{
    [Fact]
    public void A_SORTWK_block_that_is_not_what_was_written_stops_the_job()
    {
        using var file = new WorkFile(Path.GetTempPath());
        var batch = new RecordBatch(RecordLayout.Fixed(4));
        batch.Add("wren"u8);
        var checksum = WorkBlock.Checksum(batch);
        batch.Clear();
        batch.Add("wrem"u8);
        WorkBlock.Append(file, batch, checksum);

        FluentActions
            .Invoking(() => WorkBlock.Read(file, 0, new RecordBatch(batch.Layout)))
            .Should()
            .Throw<JobFailedException>()
            .Which.Diagnostic.Id.Code.Should()
            .Be("ICE046A");
    }

    [Fact]
    public void Counts_that_do_not_add_up_stop_the_job() =>
        FluentActions
            .Invoking(
                new JobCounts
                {
                    In = 5_000_000_000,
                    Inserted = 1,
                    Out = 5_000_000_000,
                }.Check
            )
            .Should()
            .Throw<JobFailedException>()
            .WithMessage("5000000000 records in and 1 inserted are not*");
}
