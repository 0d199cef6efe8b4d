using Sortix.Engine.Flow;
using Sortix.Jobs;
using Sortix.Tools.Show;

namespace Sortix.Tools.Histogrm;

/// <summary>HISTOGRM: the lengths of the records of a data set.</summary>
/// <param name="BucketWidth">The lengths that share a bar; null to choose.</param>
internal sealed record HistogramJob(RecordRange Range, int? BucketWidth)
{
    public void Run(Operation operation, TextWriter output)
    {
        var input = operation.Inputs.Open(InspectionDds.Input);
        using var cursor = new RecordCursor(input.Open(operation.Log));
        new LengthHistogram(output, input, BucketWidth).Present(cursor, Range, test: null, operation.Job.Cancellation);
    }
}
