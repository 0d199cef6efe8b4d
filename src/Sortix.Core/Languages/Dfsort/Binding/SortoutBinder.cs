using Sortix.DataSets;
using Sortix.DataSets.Records;
using Sortix.DataSets.Writing;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>Settles SORTOUT's record length, and what happens where it is not that of the records.</summary>
/// <param name="input">The layout of SORTIN, which DFSORT's PAD and TRUNC compare with.</param>
internal sealed class SortoutBinder(BindContext context, RecordLayout input)
{
    /// <summary>The RECORD statement's output length.</summary>
    public int? Length { get; init; }

    public bool IsMerge { get; init; }

    /// <summary>INREC or OUTREC made the records.</summary>
    public bool IsReformatted { get; init; }

    /// <summary>The records come from a join, so there is no SORTIN.</summary>
    public bool IsJoin { get; init; }

    public bool HasOutrec { get; init; }

    public static void RequireSameType(Output output, RecordLayout records, int reason = 8)
    {
        if (output.Format.Layout.IsVariable != records.IsVariable)
        {
            throw DataSetFormat.BadAttribute(
                output.DdName,
                "RECFM",
                reason,
                $"the records are {(records.IsVariable ? "variable" : "fixed")}, and RECFM={output.Format.Recfm} is not",
                $"Leave RECFM out, or convert with OUTFIL {(records.IsVariable ? "VTOF" : "FTOV")}."
            );
        }
    }

    /// <param name="records">The layout of the records that reach the output.</param>
    /// <returns>Null if the deck has errors, as the layout may then be a stand-in that no data set should be judged against.</returns>
    public WritePlan? Bind(string ddName, RecordLayout records, SourceLocation? namedAt = null)
    {
        if (!context.Operation.Job.Dds.Contains(ddName))
        {
            context.Diagnostics.Add(context.Operation.Job.Dds.Missing(ddName, namedAt));
        }

        if (context.Diagnostics.HasErrors)
        {
            return null;
        }

        var length = Length ?? (context.Options.UsesReformattedLength || input.CanWiden ? records.Length : input.Length);
        var output = context.Operation.ResolveOutput(
            ddName,
            records with
            {
                Length = length,
            },
            context.Operation.Inputs.FirstFormat?.Recfm.Control
        );
        var target = output.Format.Layout;
        RequireSameType(output, records);

        // Text of a guessed length is widened with blanks, so it is never padded with zeros.
        if (!target.IsVariable && !context.Reaches(records, target.Length) && IsMerge && output.Format.Text is null)
        {
            throw DataSetFormat.BadAttribute(
                ddName,
                "LRECL",
                9,
                $"a merge cannot pad records of {records.Length} bytes to {target.Length}",
                "Lengthen them with OUTREC."
            );
        }

        if (output.Load is null && IsJoin && context.Dialect != Dialect.Syncsort)
        {
            NoteCutOfJoined(ddName, records, target);
        }
        else if (output.Load is null)
        {
            CompareLengths(ddName, records, target);
        }

        return new WritePlan(output) { CutsLongRecords = context.Options.CutsLongRecords, IfEmpty = context.Options.NullOut };
    }

    private void NoteCutOfJoined(string ddName, RecordLayout records, RecordLayout target)
    {
        if (!target.IsVariable && target.Length < records.Length)
        {
            context.Diagnostics.Add(
                MessageId.JoinedCut,
                null,
                $"{ddName} LRECL OF {target.Length} CUTS THE JOINED RECORDS OF {records.Length} BYTES"
            );
        }
    }

    private void CompareLengths(string ddName, RecordLayout records, RecordLayout target)
    {
        // SyncSort compares with the records as they are by now, never cuts what OUTREC has made, and ignores PAD for a cluster.
        var isSyncsort = context.Dialect == Dialect.Syncsort;
        var (source, sourceName) = isSyncsort ? (records, "THE RECORD LENGTH") : (input, "SORTIN(NN) LRECL");
        var pad = isSyncsort && context.Operation.Inputs.FirstFormat?.Cluster is not null ? Severity.Rc0 : context.Options.Pad;
        var cutsRecords = !target.IsVariable && target.Length < records.Length;
        var cut = $"{ddName} LRECL OF {target.Length} CUTS THE REFORMATTED RECORDS OF {records.Length} BYTES";
        if (cutsRecords && isSyncsort && HasOutrec)
        {
            context.Diagnostics.Add(MessageId.LreclDiffersFatal, null, cut);
            return;
        }

        if (cutsRecords && !isSyncsort && (IsReformatted || records.Length != input.Length))
        {
            context.Diagnostics.Add(MessageId.LreclDiffers, null, cut);
        }

        if (target.Length != source.Length && (cutsRecords || !source.CanWiden))
        {
            var severity = target.Length > source.Length ? pad : context.Options.Truncate;
            var text = $"{ddName} LRECL OF {target.Length} IS DIFFERENT FROM {sourceName} OF {source.Length} - RC={(int)severity}";
            context.Diagnostics.Add(
                new Diagnostic(severity == Severity.Rc16 ? MessageId.LreclDiffersFatal : MessageId.LreclDiffers, text)
                {
                    ReturnCode = (int)severity,
                    Prominence = target.Length == records.Length ? Prominence.Routine : Prominence.Shown,
                }
            );
        }
    }
}
