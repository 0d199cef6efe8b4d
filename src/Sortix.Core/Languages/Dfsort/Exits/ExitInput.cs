using Sortix.DataSets;
using Sortix.DataSets.Records;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Exits;

/// <summary>Records that come from no data set: E15 supplies them all, or E32 does for a merge. RECORD describes them.</summary>
/// <param name="Merge">For E32: makes the merge, once the deck's stages and keys are bound.</param>
internal sealed record ExitInput(RecordLayout Records, Func<DeckPlan, SortKeys, InputPlan>? Merge) : DeckInput
{
    public override RecordLayout Layout => Records;

    /// <summary>Null if the deck reads data sets.</summary>
    public static ExitInput? For(ParsedDeck deck, Operation operation)
    {
        var isMerge = deck.Ordering.Technique == Technique.Merge;
        var options = deck.Options;
        if (deck.CallerExits.ContainsKey(isMerge ? ExitPoint.E15 : ExitPoint.E32))
        {
            throw new JobFailedException(MessageId.ImproperExit, isMerge ? "A merge has no E15 exit." : "Only a merge has an E32 exit.");
        }

        if (deck.CallerExits.TryGetValue(ExitPoint.E32, out var routine))
        {
            var files = options.MergeFiles
                ?? throw new JobFailedException(
                    MessageId.BadSortOrSumOperand,
                    "A merge with an E32 exit must say how many files it has.",
                    "Add FILES=n to MERGE."
                );
            var stem = $"{options.DdPrefix}IN";
            if (operation.Job.Dds.PossibleNames.FirstOrDefault(name => name.StartsWith(stem, StringComparison.Ordinal)) is { } unread)
            {
                operation.Log.Report(MessageId.NotUsed, $"{unread} is not read: the E32 exit supplies every record.");
            }

            var layout = LayoutOf(deck, operation, ExitPoint.E32);
            var site = ExitBinder.SiteOf(ExitPoint.E32, layout, layout, deck, operation);
            return new ExitInput(layout, (plan, keys) => new ExitMergePlan(site, routine, files, plan.BeforeOrdering, keys));
        }

        var hasE15 = deck.CallerExits.ContainsKey(ExitPoint.E15) || deck.Mods.Any(exit => exit.Point == ExitPoint.E15);
        return hasE15 && !options.ReadsMultipleInputs && !operation.Job.Dds.Contains(options.InputDd)
            ? new ExitInput(LayoutOf(deck, operation, ExitPoint.E15), null)
            : null;
    }

    public override DeckInput WidenedTo(int length) => this;

    public override JobPlan ToJob(DeckPlan plan, ImmutableArray<OutputPlan> outputs) =>
        Merge is not null && plan.Keys is { } keys
            ? new JobPlan(Merge(plan, keys), plan.AfterOrdering, outputs)
            : new JobPlan(new NoInputPlan(Records), plan.Stages, outputs);

    private static RecordLayout LayoutOf(ParsedDeck deck, Operation operation, ExitPoint point)
    {
        var type = deck.Record.Type ?? operation.Job.Dds.Find(deck.Options.OutputDd).FirstOrDefault()?.Attributes.Recfm;
        var length = deck.Record.Lengths.Take(2).FirstOrDefault(given => given > 0)
            ?? throw new JobFailedException(
                new Diagnostic(
                    MessageId.AttributesUnknown,
                    $"There is no input data set, so the {point} exit supplies every record, and nothing says how long they are.",
                    Hint: "Name the input, or add RECORD TYPE=F,LENGTH=n."
                )
                {
                    MissingDd = deck.Options.InputDd,
                }
            );
        if (deck.CallerExits.ContainsKey(point) && ExitBinder.TranslatedPage(deck, operation) is not null)
        {
            var hint = "If they have packed or binary fields, choose the character set: --charset ascii, or --exit-charset ebcdic.";
            operation.Log.Report(
                new Diagnostic(MessageId.ExitLoaded, $"The records of the {point} exit are taken for text in Latin-1.", Hint: hint)
            );
        }

        return new DataSetFormat(type is { IsVariable: true } ? RecordFormat.VB : RecordFormat.FB, length).Validated("RECORD").Layout;
    }
}
