using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Writing;
using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>One destination. Every output of a job is offered every record.</summary>
internal abstract record OutputPlan : IPlanStep
{
    /// <summary>What happens here, in plain words.</summary>
    public abstract string Description { get; }
}

/// <summary>What a data set is to the sort, which decides how messages speak of it.</summary>
internal enum OutputRole
{
    Sortout,

    /// <summary>One of several, which go by their DD names.</summary>
    Outfil,

    /// <summary>The calling program's own, as ICETOOL's LIST is.</summary>
    Callers,
}

/// <summary>Writes every record to one data set, as SORTOUT does. Fixed records are cut or padded to its LRECL.</summary>
internal sealed record WritePlan(Output Output) : OutputPlan
{
    public OutputRole Role { get; init; }

    /// <summary>What a fixed record is padded with. A text file always takes blanks.</summary>
    public byte Padding { get; init; }

    /// <summary>VLLONG: a variable record that is too long is cut, and does not stop the job.</summary>
    public bool CutsLongRecords { get; init; }

    /// <summary>NULLOUT: what it means that no record is written. Null for no message at all.</summary>
    public Severity? IfEmpty { get; init; }

    public override string Description => $"Write {Output.DdName}: {Output.Format}";

    /// <summary>The same work, with the bytes thrown away.</summary>
    public WritePlan ToNowhere() =>
        this with
        {
            Output = Output with { DataSet = new DataSet(MemoryMedium.Dummy, DataSetAttributes.None) },
        };

    public void ReportAttributes(MessageLog log)
    {
        // SYSOUT is always text, which needs no saying.
        var format = (Output.Fitted?.Format ?? Output.Format) with
        {
            BlockSize = BlockSizes.Of(Output),
            Text = Output.DataSet.Medium.IsSpool ? null : Output.Format.Text,
        };
        if (log.Dialect == Dialect.Syncsort)
        {
            log.Report(MessageId.OutputAttributes, $"{Output.DdName}, OUTPUT {format}");
        }
        else if (Role == OutputRole.Sortout)
        {
            log.Report(MessageId.OutputAttributes, $"OUTPUT {format}");
        }
        else if (Role == OutputRole.Outfil)
        {
            log.Report(MessageId.OutfilAttributes, $"{Output.DdName, -8} : {(Output.Load is null ? "BSAM" : "VSAM")} USED, {format}");
        }
    }
}
