using System.Text;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Writing;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Messages;
using Sortix.Tools.Convert.Making;
using Sortix.Tools.Convert.Schemas;

namespace Sortix.Tools.Convert.Reading;

/// <summary>A conversion's records, and what is known of them.</summary>
internal sealed record Supply(IRecordSource Source, Description Description, Schema Schema) : IDisposable
{
    /// <summary>The records come from rows, and not from a data set.</summary>
    public bool IsMade => Source is RowSource;

    public void Dispose() => Source.Dispose();
}

/// <summary>Opens a conversion's input. Each way gives null once it has reported errors in the copybook or the options.</summary>
internal sealed class Supplier(ConvertJob job, Operation operation, OutputSet outputs)
{
    /// <summary>Each thread makes records with room for every entry of their tables.</summary>
    private const int LongestFullRecord = 16 << 20;

    private RunSettings Settings => operation.Job.Settings;

    public Supply? OfRecords(FileFormat to)
    {
        var copybook = JobCopybook.Read(operation.Job, operation.Log)!;
        copybook.Describe(operation.Inputs);
        var input = operation.Inputs.Open(InspectionDds.Input);
        var description = new Description(job, operation, input, copybook);
        if (Reported(description, description.BuildSchema(isNarrowed: true, hasFillers: to == FileFormat.Records)) is not { } schema)
        {
            return null;
        }

        var wanted = Math.Max(description.WantedLength, Math.Min(schema.FullLength, ByteRange.LastPosition));
        return new Supply(input.WidenedTo(wanted).Open(operation.Log), description, schema);
    }

    public Supply? OfRows(FileFormat from, DataSet source, FileFormat to, DataSet target)
    {
        var file = operation.Inputs.OpenBytes(InspectionDds.Input, source);
        var draftedBy = job.NewCopybook is { } draft ? WriteCopybook(file, from, source, draft) : null;
        var copybook = JobCopybook.Read(operation.Job, operation.Log)!;

        // Whether fields lie behind an RDW depends on the layouts, which are chosen by conditions on those fields.
        var stated = (to == FileFormat.Records ? target.Attributes : DataSetAttributes.None).Or(Settings.DataSets.InputDefaults);
        var isVariable = stated.Recfm?.IsVariable ?? (stated.Prefix is null ? default(bool?) : true);
        var (description, schema) = Describe(copybook, isVariable ?? false, stated, to);
        if (isVariable is null && schema?.Varies == true)
        {
            (description, schema) = Describe(copybook, isVariable: true, stated, to);
        }

        if (Reported(description, schema) is null)
        {
            return null;
        }

        var rows = new RowTarget(schema!, description.FinderOf(schema!), LayoutOf(schema!, stated), Settings.Resources.UsesKernels);
        return new Supply(OpenRows(file, from, source, rows, draftedBy), description, schema!);
    }

    /// <summary>Commas come second to semicolons where they are the decimal mark.</summary>
    private string SeparatorsOf(FileFormat format) =>
        (format, job.Point) switch
        {
            (FileFormat.Tsv, _) => "\t",
            (_, ',') => ";,\t|",
            _ => ",;\t|",
        };

    private static RecordLayout LayoutOf(Schema schema, DataSetAttributes stated)
    {
        var isVariable = schema.Layout.IsVariable;
        var needed = Math.Min(schema.FullLength, isVariable ? RecordLayout.MaxVariableLength : RecordLayout.MaxFixedLength);
        var length = stated.Lrecl ?? needed;
        var room = schema.IsUniform ? Math.Min(length, RecordLayout.MaxSpannedLength) : LongestFullRecord;
        if (schema.FullLength > room)
        {
            throw new JobFailedException(
                MessageId.BadConversion,
                $"The layout takes {schema.FullLength} bytes, and the records can have only {length}.",
                stated.Lrecl is null ? null : "Leave the LRECL out."
            );
        }

        return new RecordLayout(isVariable, length);
    }

    private Schema? Reported(Description description, Schema? schema)
    {
        operation.Log.Report(description.Findings);
        return schema;
    }

    private (Description, Schema?) Describe(JobCopybook copybook, bool isVariable, DataSetAttributes stated, FileFormat to)
    {
        var recfm = isVariable ? RecordFormat.VB : RecordFormat.FB;
        var format = new DataSetFormat(recfm, DataSetFormat.MaxLrecl(recfm)) { LreclIsGuessed = true };
        var charset = operation.Inputs.Charset.IsAscii ? CharacterSet.Ascii(stated.Encoding?.OfLines) : operation.Inputs.Charset;
        var description = new Description(job, operation, new Input(InspectionDds.Input, [], format, charset), copybook);
        return (description, description.BuildSchema(isNarrowed: to != FileFormat.Records));
    }

    private RowSource OpenRows(InputFile file, FileFormat from, DataSet source, RowTarget rows, Func<TextChunker, CsvHeader>? takeHeader)
    {
        var numbers = new NumberStyle('.') { IsSure = true };
        if (from == FileFormat.Parquet)
        {
            return new ParquetSource(operation.Own(new ParquetInput(file, Settings.Resources)), numbers, rows, operation.Log);
        }

        var text = operation.Own(new TextChunker(file, source.Attributes.Encoding, operation.Log));
        if (from == FileFormat.Jsonl)
        {
            return new JsonSource(text, numbers, rows, operation.Log);
        }

        var header = takeHeader?.Invoke(text) ?? CsvHeader.Take(text, SeparatorsOf(from), rows.Columns);
        return new CsvSource(text, header, job.Point, rows, operation.Log);
    }

    /// <returns>How the header was found, which the conversion must do alike.</returns>
    private Func<TextChunker, CsvHeader> WriteCopybook(InputFile file, FileFormat from, DataSet source, DataSet target)
    {
        file.MakeReopenable(Settings.DataSets.WorkFolders[0]);
        var takeHeader = (TextChunker text) => CsvHeader.Take(text, SeparatorsOf(from));
        using var text = new TextChunker(file, source.Attributes.Encoding, log: null);
        var header = takeHeader(text);
        var draft = CopybookDraft.Write(text, header, header.NumberStyle(job.Point), operation.Inputs.Charset, operation.Job.Cancellation);
        var bytes = Encoding.ASCII.GetBytes(draft);
        outputs.OpenBytes("--write-copybook", target).WriteBytes(bytes);
        operation.Job.Dds.Add(InspectionDds.Copybook, new DataSet(new MemoryMedium(target.Medium.Name, bytes), DataSetAttributes.None));
        return takeHeader;
    }
}
