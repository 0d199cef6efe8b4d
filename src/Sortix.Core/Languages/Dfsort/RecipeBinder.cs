using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort;

/// <summary>Binds a deck again in a task, from its recipe and no file. The plan has no data sets and no outputs.</summary>
internal static class RecipeBinder
{
    public static JobPlan Bind(DeckRecipe recipe)
    {
        var job = JobOf(recipe);
        var findings = new DiagnosticBag();
        using var operation = Operation.Aside(job);
        var charset = recipe.RecordsPage is { } page
            ? CharacterSet.Ebcdic(page)
            : CharacterSet.Ascii(TextEncoding.Parse(recipe.ConstantsEncoding)!.OfLines);
        operation.Inputs.Assume(recipe.Inputs.ToDictionary(input => input.Key, input => input.Value.Restore()), charset);
        var sort = new SortJob(job)
        {
            Statements = recipe.Statements?.Restore(),
            Symbols = JobCopybook.ReadSymbols(job with { Parm = recipe.Call?.Parm ?? recipe.Parm }, operation.Log, findings),
            Defaults = new SortOptions { DdPrefix = recipe.Call?.DdPrefix ?? "SORT", NamedInput = recipe.Call?.InputDd },
            ImpliedOrdering = OrderingSyntax.Copy,
            MakePlan = (binder, _, input) => input.ToJob(binder.BindStages(), []),
        };
        var plan = sort.BindAgain(operation, findings);
        return findings.Items.FirstOrDefault(finding => finding.Id.IsFatal) is { } error
            ? throw new JobFailedException(
                error with
                {
                    Id = MessageId.SpreadRefused,
                    Text = $"The deck cannot be bound on this node. {error.Text}",
                }
            )
            : plan!;
    }

    private static JobContext JobOf(DeckRecipe recipe)
    {
        var sources = recipe.Sources.ToDictionary(source => source.Key, source => source.Value.Restore());
        var dds = new DdTable();
        foreach (var name in recipe.Dds)
        {
            dds.Add(name, new DataSet(new StandInMedium(name, sources.GetValueOrDefault(name)), DataSetAttributes.None));
        }

        var defaultsAt = new SourceLocation(new SourceText("the installation defaults", [""]), 1, 1);
        var settings = new RunSettings
        {
            DataSets = new DataSetSettings { CodePage = recipe.CodePage },
            Configuration = new([.. recipe.Defaults.Select(entry => new ConfigurationEntry(entry.Key, entry.Value, defaultsAt))]),
            Now = recipe.Clock,
            Dialect = recipe.Dialect,
            IsStrict = recipe.IsStrict,
            Collation = recipe.Collation,
            CurrentLocale = recipe.Locale,
        };
        return new JobContext(dds, settings, _ => NullLogger.Instance)
        {
            Parm = recipe.Parm,
            SystemSymbols = recipe.SystemSymbols,
            Sources = sources,
        };
    }
}
