using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Jcl;
using Sortix.Messages;
using Sortix.Tools.Check;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Forms;
using Sortix.Tools.Visual.Saving;

namespace Sortix.Tools.Visual;

/// <summary>What is open, as one value, so that a request sees all of a change or none.</summary>
/// <param name="Own">The DDs that the user has named.</param>
/// <param name="Setup">Those, and a job's under them.</param>
internal sealed record Session(Setup Own, Setup Setup, Documents Documents)
{
    /// <summary>The symbols that the user has named, which outrank a job's as any DD does.</summary>
    private ImmutableArray<DataSet> OwnSymbols { get; init; } = [];

    /// <param name="file">A deck or a job; null for the SYSIN of <paramref name="job"/>, if it has one.</param>
    public static Session Open(JobContext job, JclOptions site, string? file, Action<string> requireReach)
    {
        job = job with { Settings = job.Settings with { RequireMember = requireReach } };
        var own = Setup.From(job);
        var codePage = job.Settings.DataSets.CodePageOrDefault;
        var deck = Documents.Open(file is null ? Named("SYSIN") : [new DataSet(new FileMedium(file), DataSetAttributes.None)], codePage);
        var session = new Session(own, own, new Documents(deck, Documents.Open(Named("SYMNAMES"), codePage), codePage))
        {
            OwnSymbols = Named("SYMNAMES"),
        };
        return SourceKinds.Of(new SourceText("", deck.Lines)) switch
        {
            SourceKind.Jcl when deck.File is not null => session.With(new OpenJob(deck.File, site, null)),
            SourceKind.Deck or SourceKind.Unknown => session.OwnSymbols.IsEmpty ? session.WithSymbolsBeside(requireReach) : session,
            _ => throw Problems.Refusal(
                $"{deck.File?.Path} is not a deck of SORT statements.",
                "The builder opens no TOOLIN, Unisys program or TAKE file of mfsort."
            ),
        };

        ImmutableArray<DataSet> Named(string ddName) => job.Dds.Names.Contains(ddName) ? job.Dds.Find(ddName) : [];
    }

    public Session With(OpenJob job)
    {
        var symbols = OwnSymbols.IsEmpty ? job.HomeOf("SYMNAMES") : Documents.Open(OwnSymbols, Documents.CodePage);
        return this with
        {
            Setup = job.SetupOver(Own),
            Documents = Documents with { Deck = job.HomeOf("SYSIN"), Symbols = symbols, Job = job },
        };
    }

    /// <summary>What is open once a draft has been saved.</summary>
    public Session After(SaveRequest saved, JclOptions site)
    {
        if (Documents.IsForJob(saved))
        {
            return With(new OpenJob(Reopen(Documents.Job!.File.Path, Documents.Job.File).File!, site, Documents.Job.Value));
        }

        var symbols = Documents.SymbolsPathFor(saved) is { } path ? Reopen(path, Documents.Symbols.File) : Home.None;
        return this with { Documents = new(Reopen(Documents.DeckPathFor(saved)!, Documents.Deck.File), symbols, Documents.CodePage) };

        Home Reopen(string path, SourceFile? like) =>
            Documents.Open([new DataSet(new FileMedium(path), like?.Attributes ?? DataSetAttributes.None)], Documents.CodePage);
    }

    public Session With(Assignment assignment)
    {
        var setup = Setup.With(assignment);
        var name = assignment.Dd.ToUpperInvariant();
        return this with { Own = setup.FromJob.Contains(name) ? Own : Own.With(assignment), Setup = setup };
    }

    public Overview Describe() =>
        new(
            Documents.Job?.File.Path ?? Documents.Deck.File?.Path,
            Documents.SymbolsPath,
            Setup.PathOf(JobCopybook.DdName),
            Setup.Job.Dds.Find(JobCopybook.DdName).ElementAtOrDefault(1)?.Medium.Name,
            Documents.Job?.Steps ?? [],
            Documents.Job?.Value,
            Documents.Draft,
            Vocabulary.Menus,
            Problems.Among(Documents.Job?.Findings ?? [], Setup.Job.Settings.Dialect)
        );

    /// <summary>A job's command line runs it as it is written.</summary>
    public IEnumerable<Diagnostic> ChoicesOutsideJob() =>
        from name in Own.Job.Dds.Names.Concat(OwnSymbols.IsEmpty ? [] : ["SYMNAMES"])
        where name != JobCopybook.DdName && !DdTable.IsForMessages(name)
        select new Diagnostic(
            MessageId.ExportDiffers,
            $"The command line runs the job with its own {name}, and not with the file that was chosen here.",
            Hint: "Change that DD in the job."
        );

    /// <summary>Those that saving the deck put there.</summary>
    private Session WithSymbolsBeside(Action<string> requireReach)
    {
        var symbols = Documents.Symbols;
        if (Documents.Deck.File?.Path is { } deck && Documents.SymbolsBeside(deck) is var path && path != deck)
        {
            // A file that is out of reach is as good as none.
            Problems.Catch(() =>
            {
                requireReach(path);
                symbols = Disk.IsFile(path)
                    ? Documents.Open([new DataSet(new FileMedium(path), DataSetAttributes.None)], Documents.CodePage)
                    : symbols;
            });
        }

        return this with
        {
            Documents = Documents with { Symbols = symbols },
        };
    }
}
