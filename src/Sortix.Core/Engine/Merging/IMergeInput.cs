using Sortix.DataSets.Records;

namespace Sortix.Engine.Merging;

/// <summary>Records in key order, which any thread may read, one thread at a time.</summary>
internal interface IMergeInput : IDisposable
{
    /// <summary>About the most that one read should add. A merge holds two blocks of each input.</summary>
    const int BlockBytes = RecordBatch.TargetBytes / 2;

    /// <summary>Adds the next records to an empty batch, or none at the end.</summary>
    /// <exception cref="Messages.JobFailedException">The batch then holds the good records before the fault.</exception>
    void Read(RecordBatch block);
}
