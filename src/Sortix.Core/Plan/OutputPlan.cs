using Sortix.DataSets.Writing;
using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>One destination. Every output of a job is offered every record.</summary>
internal abstract record OutputPlan
{
    /// <summary>What happens here, in plain words.</summary>
    public abstract string Description { get; }
}

/// <summary>Writes every record to one data set, as SORTOUT does. Fixed records are cut or padded to its LRECL.</summary>
internal sealed record WritePlan(Output Output) : OutputPlan
{
    /// <summary>What a fixed record is padded with. A text file always takes blanks.</summary>
    public byte Padding { get; init; }

    /// <summary>VLLONG: a variable record that is too long is cut, and does not stop the job.</summary>
    public bool CutsLongRecords { get; init; }

    /// <summary>NULLOUT: what it means that no record is written. Null for no message at all.</summary>
    public Severity? IfEmpty { get; init; }

    public override string Description => $"Write {Output.DdName}: {Output.Format}";
}
