using Sortix.DataSets.Records;

namespace Sortix.DataSets.Reading;

/// <summary>Turns one file into records, in the two halves that <see cref="RecordReader"/> describes.</summary>
internal abstract class RecordDecoder : IDisposable
{
    private const int MostBatchBytes = 4 * RecordBatch.TargetBytes;
    private const int MostBatchRecords = 2 * RecordBatch.TargetBytes / RecordBatch.LeastWeight;

    /// <summary>Reads on: straight into the batch, or into the empty stretch for <see cref="Load"/>.</summary>
    /// <returns>False at the end of the file.</returns>
    public abstract bool Claim(Stretch stretch, RecordBatch batch);

    /// <summary>Makes a batch of records of what was claimed. Threads call it at once, and even after the decoder is disposed of.</summary>
    /// <returns>True if more remain.</returns>
    public virtual bool Load(Stretch stretch, RecordBatch batch) => false;

    public abstract void Dispose();

    /// <summary>
    /// False where a batch is cut whose records are tiny, or longer than their bytes in the file. That is well past the size that claims
    /// aim at, as a claim of several batches keeps the other threads waiting.
    /// </summary>
    protected static bool HasRoom(RecordBatch batch) => batch.Bytes.Length < MostBatchBytes && batch.Count < MostBatchRecords;
}
