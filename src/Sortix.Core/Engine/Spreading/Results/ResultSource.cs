using Sortix.DataSets.Records;
using Sortix.Engine.Flow;

namespace Sortix.Engine.Spreading.Results;

/// <summary>The records of some results, one after another.</summary>
internal sealed class ResultSource(IEnumerable<ResultFile> files, RecordLayout layout, string origin) : SerialSource(layout)
{
    private readonly Queue<ResultFile> _left = new(files);

    protected override string Origin => origin;

    public override void Dispose()
    {
        while (_left.TryDequeue(out var file))
        {
            file.Dispose();
        }
    }

    protected override void Fill(RecordBatch batch)
    {
        while (batch.Count == 0 && _left.TryPeek(out var file))
        {
            file.Read(batch);
            if (batch.Count == 0)
            {
                _left.Dequeue().Dispose();
            }
        }
    }
}
