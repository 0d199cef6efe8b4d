using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Writing;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Jobs;

/// <summary>What a program said and planned in a rehearsal.</summary>
/// <param name="Job">The job with its stand-ins.</param>
/// <param name="Guessed">The identities of the stand-ins that were read, and whose attributes the job does not know.</param>
internal sealed record Rehearsed(JobContext Job, List<Diagnostic> Messages, List<JobPlan> Plans, List<string> Guessed)
{
    /// <summary>Compares as a whole: any error weighs more than all warnings.</summary>
    public (int Errors, int Warnings) Faults =>
        (Messages.Count(message => message.Id.IsFatal), Messages.Count(message => message is { Id.IsFatal: false, Location: not null }));
}

/// <summary>
/// Takes a program as far as its plans, and writes nothing. An empty data set stands in for each DD that the program asks for
/// and the job lacks, so the program is tried again until it has them all.
/// </summary>
internal sealed class Rehearsal : IDisposable
{
    /// <summary>Each other reading of an input makes every plan again, so a long TOOLIN gets fewer readings.</summary>
    private const int MostPlansRemade = 5000;

    private readonly JobContext _job;
    private readonly List<Replayable> _streams = [];

    public Rehearsal(JobContext job)
    {
        var dds = job.Dds.With(
            (_, dataSet) =>
                dataSet.Medium is StreamMedium or FileMedium { IsSpecial: true }
                    ? dataSet with
                    {
                        Medium = Keep(dataSet.Medium, job.Settings),
                    }
                    : dataSet
        );
        _job = job with { Dds = dds, MessageDd = _ => NullLogger.Instance };
    }

    /// <summary>False where the DDs are all given, as in JCL, so that a missing one is an error.</summary>
    public bool AddsStandIns { get; init; } = true;

    /// <summary>Nothing can stand in for such a DD.</summary>
    public static bool HoldsStatements(string ddName) => ddName is "SYSIN" or "TOOLIN" or "SORTDBIN" or [_, _, _, _, 'C', 'N', 'T', 'L'];

    public static IEnumerable<Output> FilesOf(JobPlan plan) =>
        plan
            .AllStages.SelectMany(stage => (stage as SumPlan)?.Discards ?? (stage as PickPlan)?.Discards ?? [])
            .Concat(plan.Outputs)
            .SelectMany(output =>
                output switch
                {
                    WritePlan write => [write],
                    OutfilPlan outfil => outfil.Groups.SelectMany(group => group.Files),
                    _ => [],
                }
            )
            .Select(write => write.Output);

    /// <summary>Where nothing says whether a stand-in's records are fixed or variable, the reading with fewer faults counts.</summary>
    public Rehearsed Run(Action<JobContext> program)
    {
        var added = new List<StandInMedium>();
        var variable = ImmutableHashSet<string>.Empty;
        var best = Run(program, added, variable);
        var open = _job.Settings.DataSets.InputDefaults.Recfm is null ? best.Guessed : [];

        // All at once, since inputs that are read together must agree, and then one by one.
        var changes = open.Count > 1 ? open.Select(identity => new List<string> { identity }).Prepend(open) : [open];
        foreach (var change in changes.Take(1 + (MostPlansRemade / Math.Max(1, Math.Max(open.Count, best.Plans.Count)))))
        {
            if (best.Faults == (0, 0) || change.Count == 0)
            {
                break;
            }

            var choice = variable.SymmetricExcept(change);
            var other = Run(program, added, choice);
            if (other.Faults.CompareTo(best.Faults) < 0)
            {
                best = other;
                variable = choice;
            }
        }

        return best;
    }

    public void Dispose() => _streams.ForEach(stream => stream.Dispose());

    private Replayable Keep(Medium medium, RunSettings settings)
    {
        _streams.Add(new Replayable(medium, settings.DataSets.WorkFolders[0]));
        return _streams[^1];
    }

    /// <param name="added">The stand-ins for DDs that the job lacks, to which this adds.</param>
    /// <param name="variable">The identities of the stand-ins that are taken to hold variable records.</param>
    private Rehearsed Run(Action<JobContext> program, List<StandInMedium> added, ImmutableHashSet<string> variable)
    {
        while (true)
        {
            var job = Cast(added, variable);
            var messages = new List<Diagnostic>();
            var plans = new List<JobPlan>();
            var listened = job with { Settings = job.Settings with { OnMessage = messages.Add, OnRehearsed = Note } };
            listened.OpenLog("SYSOUT").Guard(() => program(listened));
            job.Cancellation.ThrowIfCancellationRequested();
            var missing = messages
                .Select(message => message.MissingDd)
                .OfType<string>()
                .Where(name => AddsStandIns && !HoldsStatements(name));
            if (missing.Except(job.Dds.Names).ToList() is not [_, ..] wanted)
            {
                return new Rehearsed(
                    job,
                    messages,
                    plans,
                    [.. Unknown(job.Dds).Where(medium => medium.WasRead).Select(medium => medium.Identity).Distinct()]
                );
            }

            added.AddRange(wanted.Select(name => new StandInMedium(name)));

            // A later operator reads a data set as this one would have written it.
            void Note(JobPlan plan)
            {
                plans.Add(plan);
                foreach (var output in FilesOf(plan).Where(output => output.DataSet.Medium.Identity is not null))
                {
                    job.Settings.DataSets.Written[output.DataSet.Medium.Identity!] = output.StoredFormat.ToAttributes();
                }
            }
        }
    }

    private IEnumerable<StandInMedium> Unknown(DdTable dds) =>
        dds
            .Entries.Select(entry => entry.DataSet.Medium)
            .OfType<StandInMedium>()
            .Where(medium => !_job.Settings.DataSets.Written.ContainsKey(medium.Identity));

    /// <summary>With no LRECL a stand-in is text, whose records are as long as the deck needs. As an output it takes any records.</summary>
    private JobContext Cast(List<StandInMedium> added, ImmutableHashSet<string> variable)
    {
        var dds = _job.Dds.With((_, dataSet) => dataSet);
        var dataSets = _job.Settings.DataSets with { Written = new(_job.Settings.DataSets.Written) };
        added.ForEach(medium => dds.Add(medium.Name, new DataSet(medium, DataSetAttributes.None)));
        foreach (var identity in Unknown(dds).Select(medium => medium.Identity))
        {
            var recfm = variable.Contains(identity) ? RecordFormat.VB : default(RecordFormat?);
            var guess = new DataSetAttributes { Recfm = recfm, IsText = dataSets.InputDefaults.Lrecl is null };
            dataSets.Written[identity] = dataSets.InputDefaults.Or(guess);
        }

        return _job with
        {
            Dds = dds,
            Settings = _job.Settings with { DataSets = dataSets, IsRehearsal = true },
        };
    }

    /// <summary>A pipe that each attempt can read afresh.</summary>
    private sealed class Replayable(Medium medium, string workFolder) : Medium(medium.Name), IDisposable
    {
        private InputFile? _kept;

        public override Stream OpenRead()
        {
            _kept ??= new InputFile(medium);
            _kept.MakeReopenable(workFolder);
            return _kept.Open();
        }

        public override PendingOutput BeginWrite(bool append) => new(Stream.Null);

        public void Dispose() => _kept?.Dispose();
    }
}
