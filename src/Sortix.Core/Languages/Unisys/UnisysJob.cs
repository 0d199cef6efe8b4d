using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets.Files;
using Sortix.Jobs;
using Sortix.Languages.Unisys.Source;
using Sortix.Languages.Unisys.Wfl;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Unisys;

/// <summary>A Unisys SORT or GSORT program: from its text and the file equations to a plan, and from the plan to the output.</summary>
internal sealed class UnisysJob
{
    public const string MessageDd = "SYSOUT";

    private readonly JobContext _job;
    private readonly DiagnosticBag _findings = new();
    private readonly ProgramText _text;
    private readonly UnisysProgram _program;
    private readonly Invocation _invocation;

    /// <summary>The output's path, where a title gives it and the user does not.</summary>
    private readonly string? _titledOutput;

    /// <summary>Reads the program, and adds to the job's DDs those of its files that the user has not equated.</summary>
    public UnisysJob(Invocation invocation, JobContext job)
    {
        _invocation = invocation;
        _job = job.Parm.Length == 0 && invocation.TaskString is { } options ? job with { Parm = options } : job;
        var given = job.Dds.PossibleNames.ToHashSet(StringComparer.OrdinalIgnoreCase);
        AddFiles(invocation.Paths.Select(equation => new ProgramFile(equation.Key) { Path = equation.Value }));
        _text = new ProgramText(invocation.Program, _job, _findings);
        _program = UnisysProgram.Read(_text, _job, _findings);
        AddFiles(_program.Inputs.Where(input => !invocation.Paths.ContainsKey(input.Name)));

        var output = _program.Output with { Path = invocation.Paths.GetValueOrDefault(_program.Output.Name, _program.Output.Path) };
        output.AddTo(job.Dds);
        _titledOutput = given.Contains(output.Name) ? null : output.Path;
    }

    /// <summary>The DD names that the user typed, each of which must be a file of the program.</summary>
    public IReadOnlyList<string> EquatedNames { get; init; } = [];

    /// <summary>Everything that is wrong with the program, as far as can be told without opening a file of records.</summary>
    public DiagnosticBag Check()
    {
        using var unopened = new Operation(_job, new MessageLog(NullLogger.Instance, _job.Settings.Dialect));
        Bind(unopened, out var findings);
        return findings;
    }

    /// <summary>Reports every finding and, if none is an error, opens the inputs. It writes nothing.</summary>
    /// <returns>Null if there were errors.</returns>
    public JobPlan? Bind(Operation operation)
    {
        if (Check() is { HasErrors: true } errors)
        {
            operation.Log.Report(errors);
            return null;
        }

        // The inputs decide the character set, so the literals are bound again.
        var files = new FileBinder(_program, operation);
        var recipe = Bind(operation, out var findings);
        operation.Log.Report(findings);
        return findings.HasErrors ? null : files.Bind(recipe!);
    }

    /// <returns>The return code.</returns>
    public int Run()
    {
        var log = _job.OpenLog(MessageDd);
        if (_program.IsListed)
        {
            foreach (var line in _text.Listing)
            {
                log.Echo($"          {line}".TrimEnd(), Prominence.Routine);
            }
        }

        return _program.IsSyntaxOnly || _invocation.IsSyntaxOnly ? log.Guard(() => CheckOnly(log)) : log.Guard(() => Execute(log));
    }

    /// <summary>A rehearsal finds a stand-in for an input that is not there.</summary>
    private void AddFiles(IEnumerable<ProgramFile> files)
    {
        foreach (var file in files.Where(file => !_job.Settings.IsRehearsal || Disk.SeemsFile(file.Path)))
        {
            file.AddTo(_job.Dds);
        }
    }

    private Recipe? Bind(Operation operation, out DiagnosticBag findings)
    {
        var all = new DiagnosticBag();
        all.AddRange(_findings);
        var recipe = _program.Bind(operation.DefaultRules(), all);
        if (!all.HasErrors)
        {
            CheckEquatedNames(all);
        }

        findings = WithinErrorLimit(all);
        return recipe;
    }

    private void CheckEquatedNames(DiagnosticBag findings)
    {
        // DISKC and DISKF are the work files on an A Series system.
        var known = _text.PatchesSource ? _program.FileNames.Append(ProgramText.SourceName) : _program.FileNames;
        foreach (
            var name in EquatedNames
                .Concat(_invocation.Paths.Keys)
                .Except([.. known, MessageDd, "DISKC", "DISKF"], StringComparer.OrdinalIgnoreCase)
        )
        {
            findings.Add(MessageId.Usage, null, $"The program has no file {name}.", $"Its files are {string.Join(", ", known)}.");
        }
    }

    private DiagnosticBag WithinErrorLimit(DiagnosticBag all)
    {
        var limit = _text.Options.ErrorLimit;
        var shown = new DiagnosticBag();
        foreach (var finding in all.Items.TakeWhile(_ => limit == 0 || shown.ErrorCount < limit))
        {
            shown.Add(finding);
        }

        if (shown.ErrorCount < all.ErrorCount)
        {
            shown.Add(
                MessageId.UnisysErrorLimit,
                null,
                $"Only {limit} of {all.ErrorCount} errors are shown.",
                $"$ERRORLIMIT 0 shows up to {DiagnosticBag.MostKept}."
            );
        }

        return shown;
    }

    private void CheckOnly(MessageLog log)
    {
        var findings = Check();
        log.Report(findings);
        if (!findings.HasErrors)
        {
            log.Report(MessageId.UnisysSyntaxOnly, "The program has no errors. It is not run, because it says SYNTAX.");
        }
    }

    private void Execute(MessageLog log)
    {
        // After a purge the output is the only copy of the records, so it must have reached the disk.
        var dataSets = _job.Settings.DataSets;
        dataSets = dataSets with { Syncs = dataSets.Syncs || _program.Inputs.Any(input => input.IsPurged) };
        using var operation = new Operation(_job with { Settings = _job.Settings with { DataSets = dataSets } }, log);
        if (Bind(operation) is not { } plan)
        {
            return;
        }

        using var folders = _titledOutput is null ? null : new NewFolders(_titledOutput);
        try
        {
            var counts = operation.Run(plan);
            log.Report(MessageId.RecordsInAndOut, $"RECORDS - IN: {counts.In}, OUT: {counts.Out}");
            Purge.Inputs(_program, _job.Dds, log);
        }
        catch (JobFailedException failure) when (failure.Diagnostic.Id == MessageId.NoRecordsFatal)
        {
            var text = $"NO RECORDS INCLUDED: {_program.Output.Name} is not written.";
            log.Report(new Diagnostic(MessageId.GsortNothingSelected, text, Hint: "N in column 36 of the header asks for an empty file."));
        }
    }
}
