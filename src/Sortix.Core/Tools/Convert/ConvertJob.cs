using Sortix.DataSets;
using Sortix.DataSets.Text;
using Sortix.DataSets.Writing;
using Sortix.Engine;
using Sortix.Jobs;
using Sortix.Messages;
using Sortix.Tools.Convert.Reading;
using Sortix.Tools.Convert.Writing;

namespace Sortix.Tools.Convert;

/// <summary>
/// Converts one file to another. Either may be records or an open format, and records are what passes between: a source reads or makes
/// them, a sink writes or prints them, and the engine's pump runs both on all threads.
/// </summary>
internal sealed record ConvertJob
{
    /// <summary>Null where the file's ending is to say.</summary>
    public FileFormat? From { get; init; }

    /// <inheritdoc cref="From"/>
    public FileFormat? To { get; init; }

    /// <summary>The character set of the output's records, where <c>--to</c> names one.</summary>
    public CharsetChoice? ToCharset { get; init; }

    /// <summary>Each is <c>NAME</c> or <c>NAME=CONDITION</c>.</summary>
    public IReadOnlyList<string> Layouts { get; init; } = [];

    public IReadOnlyList<string> Fields { get; init; } = [];

    public string? Condition { get; init; }

    /// <summary>The decimal mark of CSV and TSV, where the user names it.</summary>
    public char? Point { get; init; }

    public bool NullsInvalid { get; init; }

    /// <summary>Where to write a copybook that fits the input.</summary>
    public DataSet? NewCopybook { get; init; }

    public void Run(JobContext job, MessageLog log)
    {
        var (source, target) = (job.Dds.Require(InspectionDds.Input)[0], job.Dds.RequireOutput(InspectionDds.Output));
        var (from, to) = (From ?? FileFormats.Of(source, "--from"), To ?? FileFormats.Of(target, "--to"));
        Check(job, from, to, target);
        from.RequireSuitableKeys(source);
        to.RequireSuitableKeys(target);

        using var turns = AppendTurns.Take(job.Dds, log.Report, job.Cancellation);
        var writesAscii = to == FileFormat.Records && (ToCharset ?? job.Settings.DataSets.Charset) == CharsetChoice.Ascii;
        target = writesAscii ? InOwnEncoding(target) : target;
        using var operation = new Operation(ForReading(job, from, to), log);
        using var outputs = new OutputSet(operation.Inputs, job.Settings.DataSets with { WritesDcb = true }, log);
        var context = new EngineContext(job.Settings.Resources, outputs, log, job.Cancellation);
        var supplier = new Supplier(this, operation, outputs);
        using var supply = from == FileFormat.Records ? supplier.OfRecords(to) : supplier.OfRows(from, source, to, target);
        if (supply is null)
        {
            return;
        }

        var delivery = new Delivery(this, operation, supply, context);
        var count = to == FileFormat.Records ? delivery.WriteRecords(target) : delivery.Print(to, FileFormats.CompressedAsNamed(target));
        job.Cancellation.ThrowIfCancellationRequested();
        context.Losses.ReportTo(log);
        outputs.Commit();
        log.Report(MessageId.Converted, $"Records converted from {source.Medium.Name} to {target.Medium.Name}: {count}.");
    }

    /// <summary>Records that are added to a labelled file must be spelled as those in it are.</summary>
    private static DataSet InOwnEncoding(DataSet target) =>
        target is { Attributes: { Appends: true, Encoding: null, ImpliesText: not true } stated, Medium.HasFile: true }
        && DcbFile.Read(target.Medium) is { ImpliesText: not true, CodePage: null } label
            ? target with
            {
                Attributes = stated with { IsText = false, Encoding = label.Encoding ?? TextEncoding.Utf8 },
            }
            : target;

    /// <summary>The output's character set is the job's only where the records are made.</summary>
    private JobContext ForReading(JobContext job, FileFormat from, FileFormat to)
    {
        if (from == FileFormat.Records)
        {
            return job with { Dds = job.Dds.With((_, dataSet) => dataSet, InspectionDds.Output) };
        }

        // Rows that only pass through records on their way to another open format may have any character.
        var settings = job.Settings.DataSets;
        var passesThrough = to != FileFormat.Records && settings is { Charset: CharsetChoice.Auto, CodePage: null };
        var charset = ToCharset ?? (passesThrough ? CharsetChoice.Ascii : settings.Charset);
        return job with { Settings = job.Settings with { DataSets = settings with { Charset = charset } } };
    }

    private void Check(JobContext job, FileFormat from, FileFormat to, DataSet target)
    {
        var isFromTable = from is FileFormat.Csv or FileFormat.Tsv;
        var hasCopybook = job.Dds.Contains(InspectionDds.Copybook);
        var isCopy = (from, to) is (FileFormat.Records, FileFormat.Records);
        (string Text, string? Hint)? fault = this switch
        {
            { ToCharset: null } when isCopy && target.Attributes.CodePage is null => (
                "Neither name ends in .csv, .tsv, .jsonl or .parquet.",
                "Name the format with --from or --to. Records change their character set with --to ascii or --to ebcdic."
            ),
            { NewCopybook: null } when !hasCopybook => (
                "convert needs the copybook that describes the records.",
                $"Give --copybook FILE{(isFromTable ? ", or have one written to fit with --write-copybook FILE" : "")}."
            ),
            { NewCopybook: not null } when hasCopybook || !isFromTable => (
                "--write-copybook is for CSV or TSV that has no copybook.",
                null
            ),
            { NewCopybook.Medium: var file } when job.Dds.NameOfSameFile(file, appends: false, _ => true) is not null => (
                $"--write-copybook would overwrite {file.Name}, which the conversion reads or writes.",
                null
            ),
            { Point: not null } when !isFromTable && to is not (FileFormat.Csv or FileFormat.Tsv) => (
                "--decimal is for CSV and TSV.",
                null
            ),
            { NullsInvalid: true } when from != FileFormat.Records || isCopy => (
                "--invalid is for the fields of records that become CSV, TSV, JSON lines or Parquet.",
                null
            ),
            { Fields.Count: > 0 } when isCopy => ("--fields has no use where whole records change their character set.", null),
            _ => null,
        };
        if (fault is var (text, hint))
        {
            throw new JobFailedException(MessageId.BadConversion, text, hint);
        }
    }
}
