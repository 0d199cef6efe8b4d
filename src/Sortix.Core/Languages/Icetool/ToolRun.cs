using Sortix.Jobs;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Icetool;

/// <summary>What the operators of one run share.</summary>
internal sealed class ToolRun(JobContext job, SymbolTable symbols)
{
    public JobContext Job { get; private set; } = job;

    public SymbolTable Symbols => symbols;

    /// <summary>The calls to the sort so far.</summary>
    public int Calls { get; set; }

    public static Diagnostic Missing(JobContext job, string ddName, SourceLocation? location) =>
        new(MessageId.ToolDdMissing, $"REQUIRED DD STATEMENT NOT FOUND: {ddName}", location, job.Dds.Missing(ddName).Hint)
        {
            MissingDd = ddName.ToUpperInvariant(),
        };

    /// <summary>Reports each of the DDs that is not defined.</summary>
    public bool HasAll(ImmutableArray<DdName> dds, MessageLog log)
    {
        var missing = dds.Where(dd => !Job.Dds.Contains(dd.Name)).ToList();
        missing.ForEach(dd => log.Report(Missing(Job, dd.Name, dd.Location)));
        return missing.Count == 0;
    }

    /// <summary>
    /// Drops what a DD says about its records, as ICETOOL sets that itself for LIST and WRITE. Later operators then read the
    /// data set as it was written.
    /// </summary>
    public void TakeOver(string ddName)
    {
        var dds = Job.Dds.With(
            (name, dataSet) =>
                name.Equals(ddName, StringComparison.OrdinalIgnoreCase)
                    ? dataSet with
                    {
                        Attributes = dataSet.Attributes with { Recfm = null, Lrecl = null, BlockSize = null },
                    }
                    : dataSet
        );
        Job = Job with { Dds = dds };
    }
}
