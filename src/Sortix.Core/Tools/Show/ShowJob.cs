using Sortix.DataSets.Reading;
using Sortix.Engine.Flow;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Messages;

namespace Sortix.Tools.Show;

internal enum ShowFormat
{
    Text,
    Csv,
    Jsonl,
}

/// <summary>Shows the records of SYSUT1 to a person, or hands their fields to another program.</summary>
internal sealed record ShowJob(ShowFormat Format, RecordRange Range)
{
    public IReadOnlyList<string> Fields { get; init; } = [];

    public string? Condition { get; init; }

    public bool ShowsHex { get; init; }

    /// <summary>The columns of a line; null for no limit.</summary>
    public int? Width { get; init; }

    public void Run(Operation operation, TextWriter output)
    {
        var input = operation.Inputs.Open(InspectionDds.First);
        var description = new RecordDescription(operation, input);
        var (fields, test) = (description.Fields("--fields", Fields), description.Condition("--include", Condition));
        operation.Log.Report(description.Findings);
        if (description.Findings.HasErrors)
        {
            return;
        }

        input = input.WidenedTo(Math.Max(description.WantedLength, fields.Select(field => field.Range.End).DefaultIfEmpty().Max()));
        using var cursor = new RecordCursor(input.Open(operation.Log));
        if (ChooseView(input, fields, description.Rules, output).Present(cursor, Range, test, operation.Job.Cancellation) == 0)
        {
            operation.Log.Report(MessageId.NothingToShow, $"No record is shown, of {cursor.Count} that were read.");
        }
    }

    private RecordView ChooseView(Input input, ImmutableArray<NamedField> fields, FieldRules rules, TextWriter output)
    {
        var layout = input.Layout;
        var whole = new NamedField("record", new ByteRange(layout.DataOffset, layout.Length - layout.DataOffset), FieldFormat.CH);
        ImmutableArray<FieldDecoder> decoders = [.. fields.DefaultIfEmpty(whole).Select(field => new FieldDecoder(field, rules))];
        return Format switch
        {
            ShowFormat.Csv => new CsvView(output, decoders, ShowsHex),
            ShowFormat.Jsonl => new JsonLinesView(output, decoders, ShowsHex),
            _ when fields.IsEmpty => new RulerView(output, rules.Charset, layout.DataOffset, ShowsHex, Width),
            _ when !ShowsHex && new TableView(output, decoders) is var table && table.Width <= (Width ?? int.MaxValue) => table,
            _ => new FieldListView(output, decoders, ShowsHex),
        };
    }
}
