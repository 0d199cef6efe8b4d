using Microsoft.Extensions.Logging;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Writing;
using Sortix.Jobs;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual;

/// <summary>Runs a draft on all of its input, as the command does.</summary>
internal sealed class WholeRun(OpenDraft draft, BoundDraft bound, Statistics statistics)
{
    private readonly Setup _setup = bound.WithOutputs();
    private readonly List<Problem> _problems = [];

    /// <summary>The files that it replaces or adds to.</summary>
    public string[] Files =>
        [
            .. bound
                .OutputDds.Append("SYMNOUT")
                .Union(MessageDdNames)
                .SelectMany(name => _setup.Job.Dds.Find(name))
                .Select(dataSet => dataSet.Medium)
                .OfType<FileMedium>()
                .Select(file => file.Name),
            .. statistics.File is { } figures ? [figures] : (string[])[],
        ];

    private IEnumerable<string> MessageDdNames => _setup.Job.Dds.Names.Where(DdTable.IsForMessages);

    /// <summary>Refuses what is known to fail, so that nobody is asked to give up a file for it.</summary>
    public void RequireRunnable()
    {
        if (bound.Plan is null)
        {
            throw new JobFailedException(bound.Messages.First(message => message.Id.IsFatal));
        }

        if (draft.Inputs.FirstOrDefault(input => bound.Job.Dds.Find(input.Dd).Any(part => part.Medium is StandInMedium)) is { } absent)
        {
            throw Problems.Refusal($"{absent.Dd} has no file, or the job's is not at hand.", "Choose a file for it.");
        }
    }

    public RunResult Run(Action<SortProgress> onProgress, CancellationToken cancellation)
    {
        using var messages = new StringWriter { NewLine = "\n" };
        var page = new TextWriterLogger(messages, LogLevel.Information);
        var counts = default(JobCounts);
        var job = _setup.ToRun(draft.Draft.Symbols);
        using var files = new MessageDds(job.Dds, TextWriter.Null, LogLevel.Information);
        job = job with
        {
            Settings = job.Settings with { OnProgress = onProgress, OnCompleted = figures => counts = figures, OnMessage = Note },
            // MSGDDN can name any DD, and the user has been asked only about these.
            MessageDd = name => MessageDdNames.Contains(name) ? new Both(page, files.For(name)) : page,
            Cancellation = cancellation,
        };
        var returnCode = statistics.Around(job, settings => Run(job with { Settings = settings }, files));
        return new RunResult(
            returnCode,
            counts is null ? [] : [new("Records in", 0, counts.In + counts.Inserted), new("Records out", 0, counts.Out)],
            [.. SourceText.LinesOf(messages.ToString())],
            [.. _problems]
        );
    }

    /// <summary>The files of a join report from threads of their own.</summary>
    private void Note(Diagnostic message)
    {
        if (message.Id.IsFatal || message.ReturnCode > 0 || Problems.IsLoss(message))
        {
            lock (_problems)
            {
                _problems.Add(Problems.Of(message));
            }
        }
    }

    private int Run(JobContext job, MessageDds files)
    {
        var log = job.OpenLog("SYSOUT");
        log.Guard(() =>
        {
            using var turns = AppendTurns.Take(job.Dds, log.Report, job.Cancellation);
            bound.SortFor(job).Run(log);
        });
        files.Dispose();
        return files.HasFailed ? ReturnCode.NoMessages : log.ReturnCode;
    }

    /// <summary>The page shows the messages that go to a file too.</summary>
    private sealed class Both(ILogger page, ILogger file) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => page.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            page.Log(logLevel, eventId, state, exception, formatter);
            file.Log(logLevel, eventId, state, exception, formatter);
        }
    }
}
