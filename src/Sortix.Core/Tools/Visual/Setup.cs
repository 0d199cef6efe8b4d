using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Messages;
using Sortix.Tools.Visual.Contract;

namespace Sortix.Tools.Visual;

/// <summary>All that a draft runs with: the settings, and every DD but SYSIN and SYMNAMES.</summary>
internal sealed record Setup(JobContext Job)
{
    public const string DeckName = "deck";
    public const string SymbolsName = "symbols";

    private const string SecondCopybook = JobCopybook.DdName + "2";

    /// <summary>The DDs that a job's text gave. They are read, and never written.</summary>
    public ImmutableHashSet<string> FromJob { get; init; } = [];

    /// <summary>The DDs whose files were chosen in the builder, and not on its command line.</summary>
    public ImmutableHashSet<string> Chosen { get; init; } = [];

    /// <summary>Leaves out the environment's DD_ variables, by which a deck could reach files that nobody named.</summary>
    public static Setup From(JobContext job)
    {
        var dds = new DdTable();
        foreach (var (name, dataSet) in job.Dds.Entries.Where(entry => entry.Name is not ("SYSIN" or "SYMNAMES")))
        {
            dds.Add(name, dataSet);
        }

        return new Setup(job with { Dds = dds });
    }

    public static SourceText DeckOf(Draft draft) => SourceText.From(DeckName, draft.Deck);

    /// <summary>The job that runs a draft.</summary>
    public JobContext ToRun(string symbols)
    {
        var dds = Job.Dds.With((_, dataSet) => dataSet);
        if (!string.IsNullOrWhiteSpace(symbols))
        {
            var lines = new InStreamMedium(SourceText.From(SymbolsName, symbols), DataSetAttributes.None, Job.Settings.DataSets);
            dds.Add("SYMNAMES", new DataSet(lines, lines.Attributes));
        }

        return Job with
        {
            Dds = dds,
            Settings = Job.Settings with
            {
                DataSets = Job.Settings.DataSets with { Written = [] },

                // A builder may stay open for days.
                Now = Job.Settings.IsNowFixed ? Job.Settings.Now : DateTime.Now,
            },
        };
    }

    /// <summary>The job that only looks at a draft. It writes nothing, and reads no more of a file than its start.</summary>
    public JobContext ToLook(string symbols)
    {
        var job = ToRun(symbols);
        return job with
        {
            Dds = job.Dds.With((_, dataSet) => IsStream(dataSet) ? dataSet with { Medium = new Unread(dataSet.Medium.Name) } : dataSet),
            Settings = job.Settings with { IsRehearsal = true, DataSets = job.Settings.DataSets with { SurveysOnlyStart = true } },
            MessageDd = _ => NullLogger.Instance,
        };
    }

    /// <summary>The file of a DD; null if it has none.</summary>
    public string? PathOf(string ddName) => Job.Dds.Find(ddName) is [{ Medium: not StandInMedium and var medium }, ..] ? medium.Name : null;

    /// <summary>The caller has checked the path.</summary>
    public Setup With(Assignment assignment)
    {
        var name = assignment.Dd.ToUpperInvariant();
        var isSecond = name == SecondCopybook;
        name = isSecond ? JobCopybook.DdName : name;
        if (name is "" or "SYSIN" or "SYMNAMES" || (name != JobCopybook.DdName && !name.All(Lexicon.IsWordCharacter)))
        {
            throw Problems.Refusal($"{Printing.Quoted(assignment.Dd)} is not the DD of an input or an output.");
        }

        if (assignment is { Path: null, Attributes: null })
        {
            return Without(name);
        }

        var old = Job.Dds.Find(name);
        var stated = assignment.Attributes is { } text ? AttributeParser.ParseList(text, name) : null;
        ImmutableArray<DataSet> dataSets = (assignment.Path, old) switch
        {
            ({ } path, _) => [.. old.Take(isSecond ? 1 : 0), new DataSet(new FileMedium(path), stated ?? AttributesToKeep(name))],
            (_, []) => [new DataSet(new StandInMedium(name), stated ?? DataSetAttributes.None)],
            _ => [.. old.Select(dataSet => dataSet with { Attributes = stated ?? dataSet.Attributes })],
        };
        var setup = With(name, dataSets);
        return assignment.Path is null ? setup : setup with { FromJob = FromJob.Remove(name), Chosen = Chosen.Add(name) };
    }

    public Setup With(string ddName, IEnumerable<DataSet> dataSets)
    {
        var dds = Job.Dds.With((_, dataSet) => dataSet, ddName);
        foreach (var dataSet in dataSets)
        {
            dds.Add(ddName, dataSet);
        }

        return this with
        {
            Job = Job with { Dds = dds },
        };
    }

    /// <summary>For a merge: the files of SORTIN serve as SORTIN01 and so on, where those have none of their own.</summary>
    public Setup Numbered(string stem)
    {
        if (FromJob.Contains(stem))
        {
            return this;
        }

        var setup = With(stem, []);
        foreach (var (index, dataSet) in Job.Dds.Find(stem).Index())
        {
            var name = $"{stem}{index + 1:00}";
            var attributes = Job.Dds.Find(name).FirstOrDefault()?.Attributes ?? dataSet.Attributes;
            setup = PathOf(name) is null ? setup.With(name, [dataSet with { Attributes = attributes }]) : setup;
        }

        return setup;
    }

    private static bool IsStream(DataSet dataSet) => dataSet.Medium is StreamMedium or FileMedium { IsSpecial: true };

    /// <summary>A merge's input takes with it the file that would serve in its place: see <see cref="Numbered"/>.</summary>
    private Setup Without(string ddName) =>
        ddName is [.. var stem, >= '0' and <= '9', >= '0' and <= '9'] && !FromJob.Contains(stem)
            ? With(ddName, []).With(stem, Job.Dds.Find(stem).Where((_, index) => $"{stem}{index + 1:00}" != ddName))
            : With(ddName, []);

    private DataSetAttributes AttributesToKeep(string ddName) =>
        Job.Dds.Find(ddName).FirstOrDefault()?.Attributes ?? DataSetAttributes.None;

    /// <summary>A pipe, which a first look would use up.</summary>
    private sealed class Unread(string name) : Medium(name)
    {
        public override Stream OpenRead() =>
            throw Problems.Refusal($"{Name} can be read only once, and the builder reads its input often.", "Copy it to a file first.");

        public override PendingOutput BeginWrite(bool append) => new(Stream.Null);
    }
}
