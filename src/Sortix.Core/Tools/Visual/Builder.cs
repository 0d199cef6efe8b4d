using Sortix.DataSets.Media;
using Sortix.Jobs;
using Sortix.Languages.Jcl;
using Sortix.Messages;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Data;
using Sortix.Tools.Visual.Editing;
using Sortix.Tools.Visual.Forms;
using Sortix.Tools.Visual.Layouts;
using Sortix.Tools.Visual.Previews;
using Sortix.Tools.Visual.Saving;

namespace Sortix.Tools.Visual;

/// <summary>
/// All that <c>sortix visual</c> knows. Each request brings its draft, and any number may run at once. One that cannot be carried
/// out throws <see cref="JobFailedException"/>; what is wrong with a deck or its data is part of the answer.
/// </summary>
/// <param name="file">A deck or a job, in place of the SYSIN of <paramref name="job"/>.</param>
/// <param name="requireReach">Is given each path that a request brings or would write, and throws to refuse it.</param>
internal sealed class Builder(JobContext job, JclOptions site, string? file, Action<string> requireReach)
{
    private readonly Lock _gate = new();
    private readonly Pager _pager = new();
    private volatile Session _session = Session.Open(job, site, file, requireReach);

    /// <summary>The options that name no DD, as they were typed.</summary>
    public string[] Arguments { get; init; } = [];

    /// <summary>Those that <c>sortix jcl</c> is to be given for a job.</summary>
    public string[] JobArguments { get; init; } = [];

    public Statistics Statistics { get; init; } = Statistics.None;

    /// <summary>How long a preview or a trace may take.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The text of a deck that has no file yet.</summary>
    public string? Cards
    {
        init =>
            _session = value is null
                ? _session
                : _session with
                {
                    Documents = _session.Documents with { Deck = new([.. SourceText.LinesOf(value)]) },
                };
    }

    public Overview Describe() => _session.Describe();

    public Overview OpenStep(string step) =>
        Change(session => session.With(new OpenJob(session.Documents.Job?.File ?? throw Problems.Refusal("No job is open."), site, step)));

    public Overview Assign(Assignment assignment)
    {
        Require(assignment.Path);
        return Change(session => session.With(assignment));
    }

    public Outline Read(Draft draft)
    {
        using var open = new OpenDraft(_session.Setup, draft);
        var bound = new BoundDraft(open);
        var slots = open.Slots;
        return new Outline(
            open.Draft,
            [.. slots.Select(slot => Steps.Describe(slot, bound.OutfilDds))],
            bound.Dds,
            bound.Report(Steps.UnsortedSections(slots)),
            Marks.Of(open),
            open.NextInput
        );
    }

    public Outline Edit(EditRequest request) => Read(new DeckEditor(_session.Setup).Edit(request));

    public Outline Define(FieldRequest request) => Read(new DeckEditor(_session.Setup).Define(request));

    public Completions Complete(CompletionRequest request)
    {
        using var open = new OpenDraft(_session.Setup, request.Draft);
        return Completer.At(open, request.Line, request.Column);
    }

    public DataPage Data(DataRequest request)
    {
        using var open = new OpenDraft(_session.Setup, request.Draft);
        return new DataView(open, _pager).Page(request);
    }

    public RangeGuess Guess(RangeRequest request)
    {
        using var open = new OpenDraft(_session.Setup, request.Draft);
        return new DataView(open, _pager).Guess(request);
    }

    public Preview Preview(PreviewRequest request, CancellationToken cancellation)
    {
        using var open = new OpenDraft(_session.Setup, request.Draft);
        using var trial = new Trial(open, request.Sample, TimeLimit, cancellation);
        return trial.Sample is { } sample ? new Previewer(trial, sample).Run(request) : new Preview("", false, [], [], trial.Findings);
    }

    public Trace Trace(TraceRequest request, CancellationToken cancellation)
    {
        using var open = new OpenDraft(_session.Setup, request.Draft);
        using var trial = new Trial(open, request.Sample, TimeLimit, cancellation);
        return trial.Sample is { } sample ? new Tracer(trial, sample).Run(request.Dd, request.Number) : new Trace("", [], trial.Findings);
    }

    public Export Export(SaveRequest request)
    {
        var session = _session;
        var (_, setup, documents) = session;
        using var open = new OpenDraft(setup, request.Draft);
        var bound = new BoundDraft(open);
        var named = bound.WithOutputs();
        var saved = request with { Draft = open.Draft };
        var jcl = new JclStep(named, open, bound);
        var step = jcl.Write();
        var command = documents.IsForJob(request)
            ? CommandLine.Of(documents.Job!, site, JobArguments)
            : CommandLine.Of(named, documents, saved, Arguments);
        var caveats = jcl.Misfits().Concat(documents.IsForJob(request) ? session.ChoicesOutsideJob() : []).Select(Problems.Of);
        return new Export(command, step, [.. Problems.Among(JclStep.Check(step, site), setup.Job.Settings.Dialect), .. caveats]);
    }

    /// <summary>Those that <see cref="Save"/> would change or make.</summary>
    public string[] FilesToSave(SaveRequest request) => [.. Changes(_session, ref request).Select(saved => saved.Path)];

    public Overview Save(SaveRequest request) =>
        Change(session =>
        {
            Documents.Write(Changes(session, ref request));
            return session.After(request, site);
        });

    /// <summary>Those that <see cref="Run"/> would replace or add to.</summary>
    public string[] FilesToWrite(Draft draft)
    {
        using var open = new OpenDraft(_session.Setup, draft);
        return Prepare(open).Files;
    }

    public RunResult Run(Draft draft, Action<SortProgress> progress, CancellationToken cancellation)
    {
        using var open = new OpenDraft(_session.Setup, draft);
        return Prepare(open).Run(progress, cancellation);
    }

    private WholeRun Prepare(OpenDraft open)
    {
        var run = new WholeRun(open, new BoundDraft(open), Statistics);
        run.RequireRunnable();
        Array.ForEach(run.Files, Require);
        Array.ForEach(run.Files, _session.Documents.RequireOtherFile);
        return run;
    }

    /// <param name="request">Gets the draft as it is saved. A job has no copybook, so it is made to do without.</param>
    private List<SavedFile> Changes(Session session, ref SaveRequest request)
    {
        Require(request.DeckPath);
        Require(request.SymbolsPath);
        using var open = new OpenDraft(session.Setup, request.Draft);
        request = request with
        {
            Draft = session.Documents.IsForJob(request)
                ? new Draft(Standalone.DeckOf(open, isStrict: false), Standalone.SymbolsOf(open))
                : open.Draft,
        };
        var changes = session.Documents.Changes(request);
        foreach (var path in changes.Select(saved => saved.Path))
        {
            Require(path);
            if (session.Setup.Job.Dds.NameOfSameFile(new FileMedium(path), appends: false, _ => true) is { } ddName)
            {
                throw new JobFailedException(
                    MessageId.CannotSave,
                    $"{path} is not saved: it is the file of {ddName}.",
                    "Choose another name."
                );
            }
        }
        return changes;
    }

    private void Require(string? path)
    {
        if (path is not null)
        {
            requireReach(path is "" ? throw Problems.Refusal("A file needs a name.") : path);
        }
    }

    private Overview Change(Func<Session, Session> change)
    {
        lock (_gate)
        {
            _session = change(_session);
            return _session.Describe();
        }
    }
}
