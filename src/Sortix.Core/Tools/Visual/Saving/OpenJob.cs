using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Jobs;
using Sortix.Languages.Jcl;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Expansion;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;
using Sortix.Tools.Visual.Contract;

namespace Sortix.Tools.Visual.Saving;

/// <summary>A job, and the one of its sort steps that is open. Its text reaches only what the catalog holds, and only to read it.</summary>
internal sealed class OpenJob
{
    private readonly JclOptions _site;
    private readonly List<(JclJob Job, JobStep Step)> _steps;
    private readonly int _index;

    /// <param name="step">A value of <see cref="Steps"/>; null for the first.</param>
    public OpenJob(SourceFile file, JclOptions site, string? step)
    {
        File = file;
        _site = site;
        var jobs = JobExpander.Expand(new SourceText(file.Path, file.Lines), site);
        _steps = SortStepsOf(jobs);
        Findings = [.. jobs.SelectMany(job => job.Findings.Items)];
        _index = step is null && _steps.Count > 0 ? 0 : Array.FindIndex(Steps, choice => choice.Value == step);
        if (_index < 0)
        {
            var error = Findings.Find(finding => finding.Id.IsFatal);
            throw step switch
            {
                null when error is not null => new JobFailedException(error),
                null => Problems.Refusal($"{file.Path} has no sort step."),
                _ => Problems.Refusal($"{file.Path} has no sort step {Printing.Quoted(step)}."),
            };
        }
    }

    public SourceFile File { get; }

    public List<Diagnostic> Findings { get; }

    /// <summary>Steps need have no names, or no names of their own, so the values are numbers.</summary>
    public Choice[] Steps =>
        [
            .. _steps.Select(
                (found, index) => new Choice($"{index + 1}", $"{found.Step.Name} (line {found.Step.Place.InJob.FileLine})".Trim())
            ),
        ];

    public string Value => Steps[_index].Value;

    public JobStep Step => _steps[_index].Step;

    private int CodePage => _site.Settings.DataSets.CodePageOrDefault;

    /// <summary>The step's DDs, under those that the user has named.</summary>
    public Setup SetupOver(Setup own)
    {
        var setup = own;
        foreach (
            var dd in Step
                .Dds.DistinctBy(dd => dd.Name)
                .Where(dd => dd.Name is not ("SYSIN" or "SYMNAMES") && !own.Job.Dds.Contains(dd.Name))
        )
        {
            var dataSets = dd.Entries.Select(entry => Allocate(entry, dd.Name)).ToList();
            var isWritten = DdTable.IsForMessages(dd.Name) || dd.Name.EndsWith("KPT", StringComparison.Ordinal) || dd.Name == "SYMNOUT";
            setup = isWritten ? setup : setup.With(dd.Name, dataSets) with { FromJob = setup.FromJob.Add(dd.Name) };
        }

        var job = setup.Job with { SystemSymbols = _steps[_index].Job.SystemSymbols, NumbersRepeatedSortin = false };
        job = job with { Parm = Step.ParmIn(job) ?? "", Settings = job.Settings with { Databases = Databases.None } };
        return setup with { Job = job };
    }

    /// <summary>Where the step has the lines of a DD.</summary>
    public Home HomeOf(string ddName)
    {
        var entries = Step.Dds.FirstOrDefault(dd => dd.Name == ddName)?.Entries ?? [];
        if (entries is [{ Target: InStreamData { Lines: var data } }])
        {
            // A procedure's data lies in its member.
            var file = data.Name == File.Path ? File : null;
            return new Home(data.Lines, file) { LinesBefore = data.LinesBefore };
        }

        ImmutableArray<DataSet> dataSets = [.. entries.Select(entry => Allocate(entry, ddName))];
        if (dataSets.FirstOrDefault(dataSet => dataSet.Medium is StandInMedium) is { } absent)
        {
            var hint = _site.Catalog is null ? "If it is a data set at hand, give --catalog." : null;
            Findings.Add(
                entries[0].Place.Say(MessageId.NotChecked, $"{ddName} of step {Step.Name} is not at hand: {absent.Medium.Name}.", hint)
            );
            return Home.None;
        }

        return Documents.Open(dataSets, CodePage);
    }

    /// <summary>The job and its members with a draft put back.</summary>
    public List<SavedFile> Changes(Home deck, Home symbols, Draft draft)
    {
        var files = new List<SavedFile>();
        var splices = new List<(int Start, int Count, List<string> Lines)>();
        foreach (var (ddName, home, text) in new[] { ("SYSIN", deck, draft.Deck), ("SYMNAMES", symbols, draft.Symbols) })
        {
            if (text == home.Text)
            {
                continue;
            }

            if (home is { File: { } file, LinesBefore: null })
            {
                files.Add(new SavedFile(file.Path, file.With(home.FileLinesFor(text)), file.Bytes));
            }
            else if (home is { File: not null, LinesBefore: { } start })
            {
                splices.Add((start, home.Lines.Length, home.FileLinesFor(text)));
            }
            else if (ddName == "SYMNAMES" && !Step.Dds.Any(dd => dd.Name == ddName) && LineOfOwnSysin() is { } line)
            {
                splices.Add((line - 1, 0, ["//SYMNAMES DD *", .. SourceText.LinesOf(text), "/*"]));
            }
            else
            {
                throw Refusal(
                    $"its {ddName} is not in the job itself, nor one data set of the catalog",
                    "Save the deck under another name."
                );
            }
        }

        var lines = File.Lines.ToList();
        foreach (var (start, count, added) in splices.OrderByDescending(splice => splice.Start))
        {
            lines.RemoveRange(start, count);
            lines.InsertRange(start, added);
        }

        RequireReadAsTyped(lines, ("SYSIN", draft.Deck), ("SYMNAMES", draft.Symbols));
        return [new SavedFile(File.Path, File.With(lines), File.Bytes), .. files];
    }

    private static List<(JclJob Job, JobStep Step)> SortStepsOf(ImmutableArray<JclJob> jobs) =>
        [.. jobs.SelectMany(job => job.Steps.Where(step => step.Utility == Utility.Sort).Select(step => (job, step)))];

    /// <summary>Another DD can go ahead of it, unless it belongs to a procedure.</summary>
    private int? LineOfOwnSysin() =>
        Step.Place.Call is null && Step.Dds.FirstOrDefault(dd => dd.Name == "SYSIN")?.Entries[0].Place is { Call: null } place
            ? place.Location.FileLine
            : null;

    /// <summary>A line such as <c>/*</c> would end the data, and make the rest a part of the job.</summary>
    private void RequireReadAsTyped(List<string> lines, params (string DdName, string Text)[] parts)
    {
        var steps = SortStepsOf(JobExpander.Expand(new SourceText(File.Path, [.. lines]), _site));
        foreach (var (ddName, text) in parts)
        {
            var entries = steps.ElementAtOrDefault(_index).Step?.Dds.FirstOrDefault(dd => dd.Name == ddName)?.Entries;
            if (entries is [{ Target: InStreamData data }] && data.Lines.Lines.Length != SourceText.LinesOf(text).Count())
            {
                throw Refusal($"a line would end the data of {ddName}", "Start no line with // or /*, or with the DD's own delimiter.");
            }
        }
    }

    private JobFailedException Refusal(string why, string hint) =>
        new(MessageId.CannotSave, $"Step {Step.Name} is not saved: {why}.", hint);

    private DataSet Allocate(DdEntry entry, string ddName) =>
        entry.Target switch
        {
            InStreamData data when new InStreamMedium(data.Lines, entry.Attributes, _site.Settings.DataSets) is var cards => new(
                cards,
                cards.Attributes
            ),
            NamedData named => Find(named.Name, entry) ?? new(new StandInMedium($"{named.Name}"), entry.Attributes),
            UnixFile file => Find(file, entry) ?? new(new StandInMedium(file.Path), entry.Attributes),
            DummyData => new(MemoryMedium.Dummy, entry.Attributes with { IsText = false }),
            SysoutData => new(new StandInMedium(ddName), entry.Attributes with { IsText = true, BlockSize = null }),
            _ => new(new StandInMedium(ddName), entry.Attributes),
        };

    private DataSet? Find(DataSetName name, DdEntry entry)
    {
        if (_site.Catalog is not { } catalog || name.IsTemporary || entry.Disposition.Status == DataSetStatus.New)
        {
            return null;
        }

        DataSet? found = null;
        Note(
            Problems.Catch(() =>
            {
                var real = name.Generation is { } age ? GenerationGroup.Find(catalog, name)?.At(age) : name;
                found = real is null ? null : catalog.Find(real);
            })
        );
        return found is null ? null : found with { Attributes = entry.Attributes.Or(found.Attributes) };
    }

    private DataSet? Find(UnixFile file, DdEntry entry)
    {
        string? path = null;
        Note(Problems.Catch(() => path = _site.Catalog?.PathOfUnixFile(file.Path)));
        return path is not null && Disk.IsFile(path) ? new DataSet(new FileMedium(path), entry.Attributes) : null;
    }

    private void Note(Diagnostic? finding)
    {
        if (finding is not null)
        {
            Findings.Add(finding);
        }
    }
}
