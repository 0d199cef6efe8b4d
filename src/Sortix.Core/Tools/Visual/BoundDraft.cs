using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Writing;
using Sortix.Jobs;
using Sortix.Languages.Dfsort;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual;

/// <summary>A whole draft as <c>sortix check</c> binds it, with stand-ins for the DDs that have no file yet.</summary>
internal sealed class BoundDraft
{
    private readonly Setup _setup;
    private readonly OpenDraft _draft;

    public BoundDraft(OpenDraft draft)
    {
        _setup = draft.Setup;
        _draft = draft;
        using var rehearsal = new Rehearsal(_setup.ToLook(draft.Draft.Symbols));
        var outcome = rehearsal.Run(cast => SortFor(cast).Run());
        Job = outcome.Job;

        // The listing of SYMNOUT is a plan too, and comes ahead of the deck's.
        Plan = outcome.Faults.Errors == 0 ? outcome.Plans.LastOrDefault() : null;

        // The forms show a constant with its decimals, and write the bare digits on purpose.
        Messages = outcome.Messages.FindAll(message => message.Id != MessageId.BareDigits || message.Hint is null || !IsInForm(message));

        // A join's keys say which copybook is whose, so a key of the wrong file shows first as a length that is not known.
        if (Plan is null && draft.IsJoin && ForeignKeys().ToList() is [_, ..] foreign)
        {
            Messages = [.. foreign, .. Messages.Where(message => message.Id != MessageId.AttributesUnknown)];
        }
    }

    /// <summary>With its stand-ins.</summary>
    public JobContext Job { get; }

    /// <summary>Null if the deck has errors. Its inputs are closed.</summary>
    public JobPlan? Plan { get; }

    public List<Diagnostic> Messages { get; }

    /// <summary>After an error, those that the deck names.</summary>
    public IEnumerable<string> OutputDds =>
        Plan is not null
            ? Rehearsal.FilesOf(Plan).Select(output => output.DdName)
            : Job.Dds.Names.Where(name => name == _draft.Parsed.Options.OutputDd || _draft.Words.Contains(name)).Except(InputDds);

    /// <summary>Those that OUTFIL statements write.</summary>
    public IEnumerable<string> OutfilDds =>
        Plan is not null ? Groups.SelectMany(group => group.Files).Select(file => file.Output.DdName) : _draft.Words;

    public DdView[] Dds =>
        [
            .. InputDds.Select(name => new DdView(name, IsInput: true, _setup.PathOf(name), AttributesOf(name), null)),
            .. OutputDds.Select(name => new DdView(name, IsInput: false, OwnPathOf(name), AttributesOf(name), Suggestion(name))),
        ];

    private IEnumerable<string> InputDds => _draft.Inputs.Select(input => input.Dd);

    private IEnumerable<OutfilGroup> Groups => Plan?.Outputs.OfType<OutfilPlan>().SelectMany(outfil => outfil.Groups) ?? [];

    /// <summary>The deck of a draft. One with no statements yet shows its input as it is.</summary>
    public SortJob SortFor(JobContext job) =>
        new(job) { Statements = _draft.Source, ImpliedOrdering = _draft.Statements.Count == 0 ? OrderingSyntax.Copy : null };

    public Problem[] Report(IEnumerable<Diagnostic> more) => Problems.Among(Messages.Concat(more), Job.Settings.Dialect);

    /// <summary>Each output with its file, or else its suggestion. A report is text, unless the command line named it.</summary>
    public Setup WithOutputs() =>
        OutputDds
            .Where(name => OwnPathOf(name) is null || _setup.Chosen.Contains(name))
            .Aggregate(_setup, (setup, name) =>
            {
                var stated = setup.Job.Dds.Find(name).FirstOrDefault()?.Attributes ?? DataSetAttributes.None;
                stated = stated with { IsText = stated.ImpliesText ?? (IsReport(name) ? true : null) };
                return setup.With(name, [new DataSet(new FileMedium(OwnPathOf(name) ?? Suggestion(name)!), stated)]);
            });

    public bool IsReport(string ddName) =>
        Groups.Any(group => group.Report is not null && group.Files.Any(file => file.Output.DdName == ddName));

    private Output? OutputOf(string ddName) =>
        Plan is null ? null : Rehearsal.FilesOf(Plan).FirstOrDefault(output => output.DdName == ddName);

    private IEnumerable<Diagnostic> ForeignKeys() =>
        from slot in _draft.Slots
        where slot.Kind is StepKind.FirstFile or StepKind.SecondFile && slot.Fields.All.Any(known => known.RecordLength is not null)
        from known in slot.Used
        where known.RecordLength is not null && !slot.Fields.All.Contains(known)
        select new Diagnostic(
            MessageId.BadForm,
            $"{known.Label} is no field of this file.",
            slot.Statement!.Location,
            "Choose one of its own."
        );

    private bool IsInForm(Diagnostic message) =>
        message.Location is { Source.Name: Setup.DeckName, Line: var line } && _draft.SlotAt(line)?.Form is not null;

    private string? OwnPathOf(string ddName) => _setup.FromJob.Contains(ddName) ? null : _setup.PathOf(ddName);

    private string AttributesOf(string ddName) => $"{_setup.Job.Dds.Find(ddName).FirstOrDefault()?.Attributes}";

    private string? Suggestion(string ddName)
    {
        if (OwnPathOf(ddName) is not null)
        {
            return null;
        }

        var isText = IsReport(ddName) || OutputOf(ddName)?.Format.Text is not null;
        return ddName.ToLowerInvariant() + (isText ? ".txt" : ".dat");
    }
}
