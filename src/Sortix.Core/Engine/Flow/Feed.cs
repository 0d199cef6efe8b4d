using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;

namespace Sortix.Engine.Flow;

/// <summary>A source, and how the number of records that were taken from it enters the job's counts.</summary>
/// <param name="Counter">Null if they are counted already.</param>
internal sealed record Feed(IRecordSource Source, Action<long>? Counter = null)
{
    public bool IsCounted => Counter is null;

    /// <summary>The inputs that the source reads as it goes, by which its progress is measured.</summary>
    public ImmutableArray<Input> Inputs { get; init; } = [];

    /// <summary>The size of all the records, where a source without inputs knows it.</summary>
    public long? Size { get; init; }

    public void Tally(long taken) => Counter?.Invoke(taken);
}
