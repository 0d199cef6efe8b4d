using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;

namespace Sortix.Languages.Jcl.Reports;

/// <summary>What <c>--dry-run</c> shows: a job after expansion, with the path of each DD as the catalog stands now.</summary>
internal sealed class JobListing(JclOptions options, Catalog catalog)
{
    public IEnumerable<string> Lines(JclJob job)
    {
        yield return $"JOB {job.Name}{Describe(job.Cond)}";
        foreach (var (index, step) in job.Steps.Index())
        {
            var runs = step.IsSkipped || index < job.FirstStep ? " (does not run)" : DescribeProgram(step);
            var parm = step.Parm is null ? "" : $" PARM='{step.Parm}'";
            yield return $"  STEP {step.Name} PGM={step.Program}{parm}{Describe(step.Cond)}{runs}";
            foreach (var branch in step.Branches)
            {
                yield return $"    {(branch.IsThen ? "if" : "unless")} {branch.Text}";
            }

            foreach (var (dd, position, entry) in step.Dds.SelectMany(dd => dd.Entries.Select((entry, position) => (dd, position, entry))))
            {
                yield return $"    {(position == 0 ? dd.Name : ""), -8} {Describe(entry)} {entry.Attributes}".TrimEnd();
                foreach (var line in (entry.Target as InStreamData)?.Lines.Lines ?? [])
                {
                    yield return $"             |{line}".TrimEnd();
                }
            }
        }
    }

    private string DescribeProgram(JobStep step)
    {
        if (options.Programs.TryGetValue(step.Program, out var command))
        {
            return $" (runs {string.Join(' ', command)})";
        }

        return step.Utility is null && options.ModuleFor(step.Program) is { } module ? $" (runs {module})" : "";
    }

    private static string Describe(StepCondition cond) => cond.Text.Length == 0 ? "" : $" COND={cond.Text}";

    private string Describe(DdEntry entry) =>
        entry.Target switch
        {
            InStreamData => "in-stream",
            SysoutData => "SYSOUT",
            UnixFile file => $"PATH='{file.Path}' -> {catalog.PathOfUnixFile(file.Path)}",
            NamedData { Name.IsTemporary: true } temporary => $"{temporary.Name} DISP={entry.Disposition} temporary",
            NamedData { Name: var name } when entry.FileNumber is > 1 and var number =>
                $"{name} LABEL={number} DISP={entry.Disposition} -> {PathsOf(name)}, with .{number} behind it if that is another file",
            NamedData named => $"{named.Name} DISP={entry.Disposition} -> {PathsOf(named.Name)}",
            _ => "DUMMY",
        };

    private string PathsOf(DataSetName name)
    {
        var group = GenerationGroup.Find(catalog, name);
        if (name.Generation is { } relative)
        {
            group ??= new GenerationGroup(name.Whole, null, []);
            return group.At(relative) is { } generation ? catalog.PathOf(generation) : "no such generation";
        }

        return group is { Active.IsEmpty: false }
            ? string.Join(" + ", group.Active.Reverse().Select(catalog.PathOf))
            : catalog.PathOf(name);
    }
}
