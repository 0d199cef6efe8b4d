using Sortix.DataSets.Reading;
using Sortix.DataSets.Writing;
using Sortix.Engine;
using Sortix.Engine.Flow;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Conditions;
using Sortix.Tools.Show.Printers;

namespace Sortix.Tools.Show;

internal enum ShowFormat
{
    Text,
    Csv,
    Jsonl,
}

/// <summary>Shows the records of a data set to a person, or hands their fields to another program.</summary>
internal sealed record ShowJob(ShowFormat Format, RecordRange Range)
{
    public IReadOnlyList<string> Fields { get; init; } = [];

    public string? Condition { get; init; }

    public bool ShowsHex { get; init; }

    /// <summary>The columns of a line; null for no limit.</summary>
    public int? Width { get; init; }

    public void Run(Operation operation, StreamWriter output)
    {
        var copybook = JobCopybook.Read(operation.Job, operation.Log);
        copybook?.Describe(operation.Inputs);
        var input = operation.Inputs.Open(InspectionDds.Input);
        var description = new RecordDescription(operation, input, copybook);
        var fields = description.Fields("--fields", Fields);
        var test = description.Condition("--include", Condition);
        operation.Log.Report(description.Findings);
        if (description.Findings.HasErrors)
        {
            return;
        }

        var extent = Math.Min(fields.Select(field => field.Range.End).DefaultIfEmpty().Max(), ByteRange.LastPosition);
        input = input.WidenedTo(Math.Max(description.WantedLength, extent));
        var badCounts = new BadCounts(operation.Job.Dds.Require(input.DdName)[0].Medium.Name);
        var viewOn = (TextWriter writer) => FollowingTables(input, fields, description.Rules, badCounts, writer);
        var view = viewOn(output);

        // Whether a record gets a ruler depends on those before it.
        var (shown, read) =
            view is RulerView || !operation.Job.Settings.Resources.UsesKernels
                ? PresentInOrder(operation, input, view, test)
                : PresentOnAllThreads(
                    operation,
                    input,
                    view,
                    output,
                    new ShowSink(output.BaseStream.Write, Range.First, test, input.DdName, _ => Printer.For(viewOn))
                );
        badCounts.Report(operation.Log);
        if (shown == 0)
        {
            operation.Log.Report(MessageId.NothingToShow, $"No record is shown, of {read} that were read.");
        }
    }

    private (long Shown, long Read) PresentInOrder(Operation operation, Input input, RecordView view, RecordTest? test)
    {
        using var cursor = new RecordCursor(input.Open(operation.Log));
        return (view.Present(cursor, Range, test, operation.Job.Cancellation), cursor.Count);
    }

    private (long Shown, long Read) PresentOnAllThreads(Operation operation, Input input, RecordView view, TextWriter output, ShowSink sink)
    {
        view.Start();
        output.Flush();
        var settings = operation.Job.Settings;
        var hasEnd = Range.Last != RecordRange.All.Last;

        // A thread that read past the range could wait on a pipe for records that nobody wants.
        var resources = hasEnd && input.Size is null ? settings.Resources with { Threads = 1 } : settings.Resources;
        using var source = input.Open(operation.Log);
        using var noOutputs = new OutputSet(operation.Inputs, settings.DataSets, operation.Log);
        var context = new EngineContext(resources, noOutputs, operation.Log, operation.Job.Cancellation);
        var read = Pump.Run(source, hasEnd ? [new StopAfterPlan(Range.Last)] : [], sink, context);
        return (sink.Shown, read);
    }

    private RecordView FollowingTables(
        Input input,
        ImmutableArray<NamedField> fields,
        FieldRules rules,
        BadCounts badCounts,
        TextWriter output
    )
    {
        var dataOffset = input.Layout.DataOffset;
        if (CuttingView.LayoutToCut(fields, dataOffset) is { } layout)
        {
            var ofFixed = FollowingTables(input, [.. fields.Select(field => field with { Layout = null })], rules, badCounts, output);
            return new CuttingView(ofFixed, new(layout, rules, dataOffset), badCounts);
        }

        var shapes = new RecordShapes(fields, rules, dataOffset);
        var view = ChooseView(input, fields, shapes, output);
        return shapes.AreFixed ? view : new MeasuringView(view, shapes, badCounts);
    }

    private RecordView ChooseView(Input input, ImmutableArray<NamedField> fields, RecordShapes shapes, TextWriter output)
    {
        var layout = input.Layout;
        var whole = new NamedField("record", new ByteRange(layout.DataOffset, layout.Length - layout.DataOffset), FieldFormat.CH);
        ImmutableArray<FieldDecoder> decoders = [.. fields.DefaultIfEmpty(whole).Select(shapes.DecoderOf)];
        return Format switch
        {
            ShowFormat.Csv => new CsvView(output, decoders, ShowsHex, new CsvStyle()),
            ShowFormat.Jsonl => new JsonLinesView(output, decoders, ShowsHex),
            _ when fields.IsEmpty => new RulerView(output, input.Charset, layout.DataOffset, ShowsHex, Width),
            _ when !ShowsHex && new TableView(output, decoders) is var table && table.Width <= (Width ?? int.MaxValue) => table,
            _ => new FieldListView(output, decoders, ShowsHex),
        };
    }
}
