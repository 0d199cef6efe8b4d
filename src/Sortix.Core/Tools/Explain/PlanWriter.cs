using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Tools.Explain.Tracing;
using Sortix.Tools.Show;

namespace Sortix.Tools.Explain;

/// <summary>Writes a plan as numbered steps in the order of work, each with what it did to a traced record, if there is one.</summary>
/// <param name="namedDds">The DDs that the user has named; stand-ins serve for the others.</param>
internal sealed class PlanWriter(
    TextWriter output,
    CharacterSet charset,
    IEnumerable<string> namedDds,
    Dictionary<IPlanStep, Sighting> sightings
)
{
    private const string Indent = "    ";
    private const int TraceWidth = 110;

    private int _steps;
    private byte[] _lastShown = [];

    public void Write(JobPlan plan)
    {
        Write(plan.Input);
        Write(plan.Stages, plan.Input.Layout);
        foreach (var destination in plan.Outputs)
        {
            Write(destination);
        }
    }

    private static string Describe(WritePlan write) =>
        $"Write {write.Output.DdName}: {write.Output.Format.Layout}, RECFM={write.Output.Format.Recfm}";

    private void Write(InputPlan input)
    {
        switch (input)
        {
            case ReadPlan read:
                Step($"Read {Describe(read.Input)}", input);
                break;
            case MergePlan merge:
                Step("Read each of", input, merge.Inputs.Select(Describe));
                Write(merge.EachInput, merge.Inputs[0].Layout);
                Step(merge.Description, merge.Keys, showsMoves: true);
                break;
            case JoinPlan join:
                foreach (var side in (JoinSide[])[join.First, join.Second])
                {
                    Step($"Read {Describe(side.Input)}", side);
                    Write(side.Stages, side.Input.Layout);
                }

                Step($"{join.Description}: {join.Layout}", input, RecordMap.Of(join));
                break;
            default:
                Step($"{input.Description}: {input.Layout}", input);
                break;
        }
    }

    private void Write(ImmutableArray<StagePlan> stages, RecordLayout layout)
    {
        foreach (var stage in stages)
        {
            var before = layout;
            layout = stage.LayoutAfter(before);
            var map = stage switch
            {
                ReformatPlan reformat => RecordMap.Of(reformat.Reformat),
                RemapPlan remap => RecordMap.Of(remap),
                _ => null,
            };
            var text = map is null && layout == before ? stage.Description : $"{stage.Description}: {layout}";
            Step(text, stage, map, showsMoves: stage is SortPlan);
        }
    }

    private void Write(OutputPlan destination)
    {
        if (destination is not OutfilPlan outfil)
        {
            Step(destination is WritePlan write ? Describe(write) : destination.Description, destination);
            return;
        }

        foreach (var group in outfil.Groups)
        {
            var work = (group with { Files = [] }).Description;
            var map = group.Reformat is null ? null : RecordMap.Of(group.Reformat);
            Step($"OUTFIL: {(work.Length > 0 ? work : "Take every record")}", group, map);
            foreach (var file in group.Files)
            {
                Line($"{Indent}{Describe(file)}");
                WriteTrace(file, showsMoves: false);
            }
        }
    }

    private string Describe(Input input)
    {
        var isGiven = namedDds.Contains(input.DdName) || !input.Parts.IsEmpty;
        var reading = (isGiven, input.Format.Text) switch
        {
            (true, null) => $", binary, as {input.Charset.Name}",
            (true, _) => $", text, as {input.Charset.Name}",
            (false, null) => "",
            (false, _) => " (a guess: --recfm and --lrecl would settle it)",
        };
        return $"{input.DdName}: {input.Layout}{reading}";
    }

    private void Step(string text, IPlanStep step, IEnumerable<string>? details = null, bool showsMoves = false)
    {
        Line($"{$"{++_steps}.", -4}{text}");
        foreach (var line in details ?? [])
        {
            Line($"{Indent}{line}");
        }

        WriteTrace(step, showsMoves);
    }

    private void WriteTrace(IPlanStep step, bool showsMoves)
    {
        if (sightings.GetValueOrDefault(step) is not { IsReached: true } sighting)
        {
            return;
        }

        sighting.Notes.ForEach(Note);
        if (sighting.Verdict(step, _lastShown, showsMoves) is { } verdict)
        {
            Note(verdict);
        }
        else if (sighting.Records.Count > 0)
        {
            Show(sighting);
            _lastShown = step is WritePlan ? _lastShown : sighting.Records[^1].Bytes;
        }
    }

    private void Show(Sighting sighting)
    {
        var offset = sighting.Layout.DataOffset;
        var hasBinary = sighting.Records.Exists(record =>
            charset.Decode(record.Bytes.AsSpan(offset)).Any(character => character is < ' ' or > '~')
        );
        using var lines = new StringWriter { NewLine = "\n" };
        var view = new RulerView(lines, charset, offset, hasBinary, TraceWidth);
        sighting.Records.ForEach(record => view.Add(record.Number, record.Bytes));
        Array.ForEach(lines.ToString().Split('\n')[..^1], Note);
        if (sighting.More > 0)
        {
            Note($"And {sighting.More} more.");
        }
    }

    private void Note(string text) => Line($"{Indent}> {text}");

    private void Line(string text) => output.WriteLine(DiagnosticFormatter.Printable(text).TrimEnd());
}
