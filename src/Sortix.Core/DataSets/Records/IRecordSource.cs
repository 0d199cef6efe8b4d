namespace Sortix.DataSets.Records;

/// <summary>A stream of records that several threads can read at once, each through a reader of its own.</summary>
internal interface IRecordSource : IDisposable
{
    RecordLayout Layout { get; }

    /// <summary>Each batch must have gone through the stages before the next is claimed.</summary>
    bool NeedsOneThread => false;

    RecordReader CreateReader();

    /// <summary>The stream has been read to its end, and all its records have been dealt with.</summary>
    void Complete(long records) { }
}
