using Sortix.DataSets.Records;

namespace Sortix.Tools.Explain.Tracing;

/// <summary>What one step did with the traced record.</summary>
/// <param name="layout">That of the records which leave the step.</param>
internal sealed class Sighting(RecordLayout layout)
{
    /// <summary>REPEAT can make any number of one record, and only the first are kept.</summary>
    private const int MostRecords = 8;

    public RecordLayout Layout { get; } = layout;

    /// <summary>The record came as far as this step.</summary>
    public bool IsReached { get; set; }

    /// <summary>What left the step because of it, each with its number among all that left. None if it was dropped.</summary>
    public List<(long Number, byte[] Bytes)> Records { get; } = [];

    /// <summary>The number of further such records.</summary>
    public long More { get; private set; }

    /// <summary>Why, in plain words.</summary>
    public List<string> Notes { get; } = [];

    public void Add(long number, ReadOnlySpan<byte> record)
    {
        if (Records.Count < MostRecords)
        {
            Records.Add((number, record.ToArray()));
        }
        else
        {
            More++;
        }
    }
}
