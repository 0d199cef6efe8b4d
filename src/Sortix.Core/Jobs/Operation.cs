using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Writing;
using Sortix.Engine;
using Sortix.Engine.Restarting;
using Sortix.Engine.Spreading;
using Sortix.Fields;
using Sortix.Fields.Dates;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Jobs;

/// <summary>One piece of work that succeeds or fails whole: a front end opens its inputs, makes a plan and runs it here.</summary>
internal sealed class Operation(JobContext job, MessageLog log) : IDisposable
{
    private readonly List<IDisposable> _owned = [];
    private JobMeter? _meter;
    private SharedFolder? _shared;

    public JobContext Job { get; private set; } = job;

    /// <summary>The clock before any earlier run's took its place.</summary>
    public DateTime StartedAt { get; } = job.Settings.Now;

    public MessageLog Log { get; } = log;

    public InputSet Inputs { get; } = new(job.Dds, job.Settings.DataSets, log);

    /// <summary>The caller knows better what was done, and tells it through <see cref="Count"/>.</summary>
    public bool DefersCounts { get; init; }

    /// <summary>For work on the side of a program's own, such as copying its messages: it is neither reported nor counted.</summary>
    public static Operation Aside(JobContext job) =>
        new(
            job with
            {
                Settings = job.Settings with { OnCompleted = null, OnMetered = null },
            },
            new MessageLog(NullLogger.Instance, job.Settings.Dialect)
        );

    /// <summary>For an operation that goes on with an earlier run's work, and must see the same date and time.</summary>
    public void ResumeClock(LastingPlace breakpoint, bool startsAfresh) =>
        ResumeClock(Breakpoint.Read(breakpoint.File, startsAfresh)?.Clock);

    /// <summary>Takes hold of the folder for a spread sort's work, and goes back to the clock of any that is there.</summary>
    /// <inheritdoc cref="SharedFolder.Open"/>
    public void OpenSharedFolder(string? identity, bool startsAfresh)
    {
        _shared = Job.Settings.IsRehearsal ? null : Own(SharedFolder.Open(Job.Settings.DataSets.WorkFolders[0], identity, startsAfresh));
        ResumeClock(_shared?.Earlier?.Clock);
    }

    /// <summary>The rules for fields where no deck says otherwise. They depend on the inputs, so open those first.</summary>
    public FieldRules DefaultRules()
    {
        var settings = Job.Settings;
        var charset = Inputs.Charset;
        var order = (settings.Collation, charset.IsAscii) switch
        {
            (DataSets.CharsetChoice.Ascii, false) => Translation.Between(charset, CharacterSet.Ascii()),
            (DataSets.CharsetChoice.Ebcdic, true) => Translation.Between(charset, CharacterSet.Ebcdic(settings.DataSets.CodePageOrDefault)),
            _ => null,
        };
        return new FieldRules(charset, CenturyWindow.For(CenturyWindow.DefaultYearsPast, settings.Now)) { CharacterOrder = order };
    }

    /// <inheritdoc cref="Output.Resolve"/>
    public Output ResolveOutput(string ddName, RecordLayout records, char? control = null) =>
        Output.Resolve(ddName, Job.Dds.RequireOutput(ddName), records, control, Inputs, Job.Settings.DataSets);

    public JobCounts Run(JobPlan plan)
    {
        if (Job.Settings.IsRehearsal)
        {
            Job.Settings.OnRehearsed?.Invoke(plan);
            return new JobCounts();
        }

        using var outputs = new OutputSet(Inputs, Job.Settings.DataSets, Log);
        var context = new EngineContext(Job.Settings.Resources, outputs, Log, Job.Cancellation) { Meter = new(Job.Settings.OnProgress) };
        if (Job.Settings.Spreading is { } settings)
        {
            new SpreadJob(settings, _shared, Log).Run(plan, context);
        }
        else
        {
            JobRunner.Run(plan, context);
        }

        _meter = context.Meter;
        if (!DefersCounts)
        {
            Count(context.Counts);
        }

        return context.Counts;
    }

    /// <summary>Gives the figures of the plan that has run to the table of steps and to <c>--stats</c>.</summary>
    public void Count(JobCounts counts)
    {
        Job.Settings.OnCompleted?.Invoke(counts);
        Job.Settings.OnMetered?.Invoke(counts, _meter!);
    }

    /// <summary>Keeps an input that is no data set open until the operation ends.</summary>
    public T Own<T>(T input)
        where T : IDisposable
    {
        _owned.Add(input);
        return input;
    }

    public void Dispose()
    {
        _owned.ForEach(input => input.Dispose());
        Inputs.Dispose();
    }

    private void ResumeClock(DateTime? earlier) => Job = Job with { Settings = Job.Settings with { Now = earlier ?? Job.Settings.Now } };
}
