using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.DataSets.Writing;
using Sortix.Engine;
using Sortix.Engine.Flow;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Tools.Convert.Reading;
using Sortix.Tools.Show;
using Sortix.Tools.Show.Printers;

namespace Sortix.Tools.Convert.Writing;

/// <summary>Pumps a conversion's records to its output. Each way gives the number of records that it wrote.</summary>
internal sealed class Delivery(ConvertJob job, Operation operation, Supply supply, EngineContext context)
{
    private const string DdName = InspectionDds.Output;

    private static TextEncoding Latin1 => TextEncoding.Parse("LATIN-1")!;

    public long Print(FileFormat format, DataSet target)
    {
        var description = supply.Description;
        var schema = supply.Schema;
        var export = new Export(schema, job.NullsInvalid, description.TakesAll, context.Resources.UsesKernels);
        var writer = context.Outputs.OpenBytes(DdName, target);
        if (format == FileFormat.Parquet)
        {
            var file = new ParquetFile(schema, context.Resources.Memory, writer.WriteBytes);
            var count = Print(file.Add, losses => new PagePrinter(export, file.Leaves, losses));
            file.Finish();
            return count;
        }

        var point = job.Point ?? '.';
        var style = format switch
        {
            FileFormat.Csv => new CsvStyle(point == ',' ? ';' : ',', point, IsReversible: true),
            FileFormat.Tsv => new CsvStyle('\t', point, IsReversible: true),
            _ => null,
        };
        var columns = style is null ? [.. Enumerable.Range(0, schema.Columns.Length)] : description.ListedColumns(schema);
        var newPrinter = (LossCounter losses) =>
            new LinePrinter(export, columns, style, target.Attributes.Encoding, losses, new Utf8Writer());
        var header = new ByteBuffer();
        newPrinter(new LossCounter(DdName)).PrintHeader(header);
        writer.WriteBytes(header.Span);
        return Print(writer.WriteBytes, newPrinter);
    }

    public long WriteRecords(DataSet target)
    {
        var layout = supply.Source.Layout;
        var charset = supply.Schema.Rules.Charset;
        var settings = operation.Job.Settings.DataSets;
        var stated = supply.IsMade ? target.Attributes.Or(settings.InputDefaults) : target.Attributes;
        var encoding = supply.IsMade || job.ToCharset != CharsetChoice.Ascii ? stated.Encoding : stated.Encoding ?? Latin1;
        target = target with { Attributes = stated with { IsText = stated.ImpliesText ?? false, Encoding = encoding } };

        // The set of an output's inputs is what gives it a character set.
        settings = supply.IsMade ? settings : settings with { Charset = job.ToCharset ?? CharsetChoice.Ebcdic };
        var page = stated.CodePage ?? settings.CodePage ?? charset.CodePage;
        using var inputs = new InputSet(new DdTable(), settings with { CodePage = page }, new MessageLog(NullLogger.Instance, default));
        var output = Output.Resolve(DdName, target, layout with { CanWiden = false }, null, inputs, settings);
        if (
            output.Format.Layout is var (isVariable, length)
            && (isVariable != layout.IsVariable || (!isVariable && length < layout.Length))
        )
        {
            throw new JobFailedException(
                MessageId.BadConversion,
                $"The records are {layout}, and those of {target.Medium.Name} are {output.Format.Layout}.",
                "Leave RECFM and LRECL out."
            );
        }

        var file = new WriteSink(new WritePlan(output) { Padding = output.Charset.Blank }, context);
        var to = output.Charset.IsAscii && encoding is not null ? CharacterSet.AsciiWithCharactersOf(encoding.Encoding) : output.Charset;
        RecordSink sink = supply.IsMade ? file : new RecodingSink(file, supply.Schema, to, operation.Log);
        Pump.Run(supply.Source, supply.Description.Test is { } test ? [new SelectPlan(test, KeepsMatches: true)] : [], sink, context);
        return file.Count;
    }

    private long Print(Action<ReadOnlySpan<byte>> send, Func<LossCounter, IPrinter> newPrinter)
    {
        var origin = operation.Job.Dds.Require(InspectionDds.Input)[0].Medium.Name;
        var sink = new ShowSink(send, first: 1, supply.Description.Test, origin, newPrinter);
        Pump.Run(supply.Source, [], sink, context);
        return sink.Shown;
    }
}
