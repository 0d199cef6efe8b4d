using Sortix.DataSets.Media;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>Makes a deck's sort restartable, under MAXSORT with a SORTBKPT or under CKPT with a SORTCKPT.</summary>
internal sealed class RestartBinder(ParsedDeck deck, Operation operation, LastingPlace place)
{
    /// <summary>Call this before the deck is bound: a restart goes back to the clock of the first run.</summary>
    /// <returns>Null if the job keeps no breakpoints.</returns>
    public static RestartBinder? For(ParsedDeck deck, Operation operation, DiagnosticBag findings)
    {
        var options = deck.Options.Restart;
        var dds = operation.Job.Dds;
        var join = deck.Deck.Find("JOINKEYS");
        if (join is not null && (options.IsMaxsort || deck.Options.ReadsInParallel))
        {
            findings.Add(
                MessageId.BadOption,
                join.Location,
                $"JOINKEYS cannot be used with {(options.IsMaxsort ? "MAXSORT" : "PARASORT")}."
            );
            return null;
        }

        if (!options.IsMaxsort && !options.TakesCheckpoints)
        {
            if (options != new RestartOptions())
            {
                findings.Add(MessageId.NotUsed, null, "RESTART, SORTTIME, SORTSIZE and MAXWKSP are not used without MAXSORT or CKPT.");
            }

            return null;
        }

        var ddName = deck.Options.DdPrefix + (options.IsMaxsort ? "BKPT" : "CKPT");
        var medium = dds.Contains(ddName) ? dds.RequireOutput(ddName).Medium : null;
        var isPlainSort = deck.Ordering.Technique == Technique.Sort && join is null && !dds.Contains("TOOLIN");
        if (!isPlainSort || medium?.LastingPlace is not { } place)
        {
            var why = isPlainSort ? $"no {ddName} DD names a file" : "only a sort has them, and not in a join or under ICETOOL";
            findings.Add(
                options.IsMaxsort ? MessageId.NoBreakpoints : MessageId.CheckpointIgnored,
                null,
                $"No breakpoints are kept: {why}."
            );
            return null;
        }

        if (dds.NameOfSameFile(medium, appends: false, name => name != ddName) is { } twin)
        {
            findings.Add(
                MessageId.BadBreakpoint,
                null,
                $"{ddName} and {twin} both name {medium.Name}.",
                $"Give {ddName} a file of its own."
            );
            return null;
        }

        operation.ResumeClock(place, options.StartsAfresh);
        return new RestartBinder(deck, operation, place);
    }

    public JobPlan Apply(JobPlan plan) =>
        plan with
        {
            Stages =
            [
                .. plan.Stages.Select(stage => stage is SortPlan sort ? sort with { Breakpoints = Bind(sort.Keys, plan.Input) } : stage),
            ],
        };

    private DeckChecksum Checksum => new(deck, operation);

    private BreakpointPlan Bind(SortKeys keys, InputPlan input) =>
        new(place, Checksum.OfOrder(keys), operation.Job.Settings.Now)
        {
            Records = Checksum.OfRecords(input is ReadPlan read ? [read.Input] : [], []),
            StartsAfresh = deck.Options.Restart.StartsAfresh,
            PieceBytes = deck.Options.Restart.PieceBytes,
            TimeLimit = deck.Options.Restart.TimeLimit,
        };
}
