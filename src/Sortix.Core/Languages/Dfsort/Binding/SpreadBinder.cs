using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>Under <c>--on</c>, gives a deck's plan the recipe from which a task can make it again.</summary>
internal sealed class SpreadBinder
{
    private readonly ParsedDeck _deck;
    private readonly Operation _operation;
    private readonly SourceText? _statements;
    private readonly ToolCall? _call;

    /// <summary>This comes before the deck is bound: a run that goes on from another goes back to its clock.</summary>
    /// <param name="statements">The deck, where it came from no DD.</param>
    public SpreadBinder(ParsedDeck deck, Operation operation, SourceText? statements, ToolCall? call)
    {
        _deck = deck;
        _operation = operation;
        _statements = statements;
        _call = call;
        var restart = deck.Options.Restart;
        operation.OpenSharedFolder(Identity(), restart.StartsAfresh && (restart.IsMaxsort || restart.TakesCheckpoints));
    }

    private JobContext Job => _operation.Job;

    public JobPlan Apply(JobPlan plan)
    {
        Input[]? inputs = plan.Input switch
        {
            ReadPlan read => [read.Input],
            JoinPlan join => [join.First.Input, join.Second.Input],
            MergePlan merge => [.. merge.Inputs],
            _ => null,
        };
        if (inputs is null)
        {
            return plan;
        }

        var joinCards = Job.Sources!.Where(source => plan.Input is JoinPlan && source.Key.EndsWith("CNTL", StringComparison.Ordinal));
        var checksum = new DeckChecksum(_deck, _operation).OfRecords(inputs, joinCards.SelectMany(source => source.Value.Lines));
        return plan with { Spread = new SpreadPlan(Recipe(inputs), checksum) { MayRemakeInputs = Job.IsStep || _call is not null } };
    }

    /// <summary>A step goes by its name, and a command by its files. The deck is no part of it, or a change could not be refused.</summary>
    private string? Identity()
    {
        // A DD from the environment counts only once it has been asked for.
        Job.Dds.Find(_deck.Options.InputDd);
        Job.Dds.Find(_deck.Options.OutputDd);
        var files =
            from dd in Job.Dds.Entries
            where !DdTable.IsForMessages(dd.Name) && !Rehearsal.HoldsStatements(dd.Name) && !Job.Sources!.ContainsKey(dd.Name)
            let file = dd.DataSet.Medium.Identity
            where file is not null
            orderby dd.Name ascending
            select $"{dd.Name}={file}";
        var job = Job.StepIdentity ?? string.Join('\n', files);

        // The folder is private, so one user's must not be in another's way.
        return job.Length == 0 ? null : $"{Environment.UserName}\n{job}\n{_call?.Number} {_call?.InputDd} {_deck.Options.OutputDd}";
    }

    private DeckRecipe Recipe(Input[] inputs)
    {
        var settings = Job.Settings;
        return new DeckRecipe
        {
            Statements = _statements is null ? null : StoredSource.Of(_statements),
            Sources = Job.Sources!.ToDictionary(source => source.Key, source => StoredSource.Of(source.Value)),
            Dds = [.. Job.Dds.Names],
            Inputs = inputs.DistinctBy(input => input.DdName).ToDictionary(input => input.DdName, input => StoredFormat.Of(input.Format)),
            Parm = Job.Parm,
            Call = _call,
            Defaults = settings
                .Configuration.Entries.Where(entry => entry.Location is not null && !Databases.IsConnection(entry))
                .GroupBy(entry => entry.Name)
                .ToDictionary(same => same.Key, same => same.Last().Value),
            SystemSymbols = new(Job.SystemSymbols ?? SystemSymbols.At(_operation.StartedAt)),
            Clock = DateTime.SpecifyKind(settings.Now, DateTimeKind.Unspecified),
            Dialect = settings.Dialect,
            IsStrict = settings.IsStrict,
            Collation = settings.Collation,
            Locale = settings.CurrentLocale,
            CodePage = settings.DataSets.CodePage,
            RecordsPage = _operation.Inputs.Charset.CodePage,
            ConstantsEncoding = _operation.Inputs.Charsets.ConstantsEncoding.Name,
        };
    }
}
