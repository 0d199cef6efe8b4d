using Sortix.DataSets.Files;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Jcl.Running.Modules;

/// <summary>Runs a COBOL module of <c>--loadlib</c> as a step.</summary>
internal sealed class ModuleProgram(JobContext job, StepAllocation allocation, JclOptions options, MessageLog log)
{
    /// <summary>A step's code is the low twelve bits of what its program returns.</summary>
    private const int HighestCode = 4095;

    private readonly ProgramDeath _death = new();

    public (int ReturnCode, string? AbendCode) Run(string name, string path, string parm)
    {
        using var scratch = new Scratch(allocation.DataSets.Session);
        using var sorts = new SortFiles(job, allocation.DataSets.Session, log);
        var files = new ModuleFiles(job, allocation, scratch, sorts, log);
        var isKept = false;
        try
        {
            var end = Attend(name, () => Wait(name, path, new ModuleParm(parm), files, sorts.Withheld, scratch));
            job.Cancellation.ThrowIfCancellationRequested();
            var abend = AbendOf(end);
            if (!files.TakeBack(keepsDataSets: abend is null))
            {
                abend ??= ("S002", "records that its DDs cannot take");
            }

            if (abend is var (code, cause))
            {
                log.Report(MessageId.ProgramFailed, $"{name} ended with {cause}. Its data sets are as they were.");
                return (ReturnCode.Failure, code);
            }

            isKept = true;
            return (end.ReturnCode!.Value & HighestCode, null);
        }
        finally
        {
            if (!isKept)
            {
                allocation.Discard();
            }
        }
    }

    private (string Code, string Cause)? AbendOf(ModuleEnd end) =>
        end switch
        {
            { ReturnCode: not null } => null,
            { AbendCode: { } code } => (code, $"abend {code}"),
            _ => _death.Explain(end.ExitStatus) ?? (ProgramDeath.Unhandled, $"exit status {end.ExitStatus}, not by GOBACK or STOP RUN"),
        };

    /// <summary>What fails on the job's side cuts the program short, so that is an abend too.</summary>
    private ModuleEnd Attend(string name, Func<ModuleEnd> wait)
    {
        try
        {
            ModuleEnd? end = null;
            FileErrors.Using($"the files of {name}", () => end = wait());
            return end!;
        }
        catch (JobFailedException failure)
        {
            log.Report(failure.Diagnostic);
            return new ModuleEnd(ReturnCode.Failure, ReturnCode: null, failure.Diagnostic.Id.Abend ?? ProgramDeath.Unhandled);
        }
    }

    private ModuleEnd Wait(string name, string path, ModuleParm parm, ModuleFiles files, Dictionary<string, string> dds, Scratch scratch)
    {
        var start = ProgramEnvironment.StartOf(job.Settings.Exits.HostCommand(), options.Environment, job.Settings);

        // libcob looks for subprograms in the current folder too, so that is an empty one.
        start.WorkingDirectory = scratch.NewPath();
        Disk.MakeFolders(start.WorkingDirectory);
        start.Environment["COB_LIBRARY_PATH"] = string.Join(Path.PathSeparator, options.LoadLibraries.Select(Disk.Absolute));
        start.Environment.Remove("COB_PRE_LOAD");
        foreach (var (variable, value) in dds)
        {
            start.Environment[variable] = value;
        }

        foreach (var (index, setting) in parm.Switches.Index())
        {
            start.Environment[$"COB_SWITCH_{index}"] = $"{setting}";
        }

        if (parm.IdleOptions is { } idle)
        {
            log.Report(MessageId.JclNotice, $"These run-time options of {name} have no effect: {idle}.");
        }

        var display = job.OpenLog("SYSOUT");
        var resources = job.Settings.Resources;

        // For the sorts that are left to libcob, which refuses a size outside these bounds, and cannot yield once it has begun.
        var memory = resources.YieldsMemory ? Math.Min(resources.Memory, FreeMemory.Now() / 4) : resources.Memory;
        start.Environment["COB_SORT_MEMORY"] = $"{Math.Clamp(memory, 1 << 20, int.MaxValue)}";
        start.Environment["TMPDIR"] = Disk.Absolute(resources.WorkFolders[0]);

        // A managed host ends too abruptly to remove its debugger's pipes from that folder.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        var plan = new ModulePlan(
            Disk.Absolute(path),
            name,
            parm.Text,
            resources with
            {
                WorkFolders = [.. resources.WorkFolders.Select(Disk.Absolute)],
            }
        );
        var end = new ModuleProcess(files, Relay, log).Run(start, plan, job.Cancellation);
        RefuseStrayFiles(name, start.WorkingDirectory);
        return end;

        void Relay(string line)
        {
            _death.Hear(line);
            display.Echo(line);
        }
    }

    /// <summary>A C subprogram's <c>fopen("DD:NAME", "w")</c> succeeds here too, but makes a file in the folder that is dropped.</summary>
    private void RefuseStrayFiles(string name, string folder)
    {
        if (Disk.NamesIn(folder).Find(file => job.Dds.Contains(file.Split(':')[^1])) is { } stray)
        {
            throw new JobFailedException(
                MessageId.ProgramWroteBadRecords,
                $"{name} wrote a file named {stray}, which is not that DD's data set.",
                "Under --loadlib only OPEN and libsortix get the DDs. Other code needs --program and its DD_ variables."
            );
        }
    }
}
