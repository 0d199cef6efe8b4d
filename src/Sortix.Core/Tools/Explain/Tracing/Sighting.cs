using Sortix.DataSets.Records;
using Sortix.Plan;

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

    /// <summary>What became of the record, where the step has made nothing new of it.</summary>
    /// <param name="before">The record as it came to the step.</param>
    /// <param name="showsMoves">The step changes the order of the records.</param>
    public string? Verdict(IPlanStep step, byte[] before, bool showsMoves) =>
        (step, Records) switch
        {
            (OutfilGroup, []) => null,
            (WritePlan, []) => "It is not written here.",
            (_, []) => "It goes no further.",
            (_, not [_]) => null,
            _ when !Records[0].Bytes.SequenceEqual(before) => null,
            (WritePlan, _) => $"It is written unchanged, as record {Records[0].Number}.",
            _ => showsMoves ? $"It is now record {Records[0].Number}." : "It goes on.",
        };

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
