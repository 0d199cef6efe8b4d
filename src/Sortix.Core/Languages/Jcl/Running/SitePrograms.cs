using Sortix.Jobs;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Expansion;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Jcl.Running.Modules;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>Runs a step whose program is the site's own: a command, a module, or those that a TSO step names.</summary>
internal sealed class SitePrograms(JobStep step, JobContext job, StepAllocation allocation, JclOptions options, MessageLog log)
{
    public static Diagnostic Unknown(string name, IReadOnlyList<JobStep> steps)
    {
        var ways =
            steps[0].Program == name
                ? $"--alias {name}=SORT if it is the site's name for a utility, or --skip {name}"
                : $"or --skip {steps[0].Name}";
        var text = $"{name} is not built in. It runs in {string.Join(", ", steps.Select(step => step.Name))}.";
        var hint = Placeholders.Advice(name) ?? $"Give --loadlib DIR that has {name}.so, --program {name}=COMMAND, {ways}.";
        return steps[0].Place.Say(MessageId.UnknownProgram, text, hint);
    }

    public (int ReturnCode, string? AbendCode) Run(string? parm) =>
        options.IsTso(step) ? Run(new TsoScript(parm, job.ReadSource("SYSTSIN")?.Lines ?? [])) : Run(step.Program, parm);

    /// <summary>A DSN session gives its programs' highest code. Only IKJEFT01 goes on to the next after one that is not 0.</summary>
    private (int ReturnCode, string? AbendCode) Run(TsoScript script)
    {
        var unknown = script.Runs.Find(run => !options.Serves(run.Program));
        if (script.Refusal is not null || unknown is not null)
        {
            log.Report(script.Refusal is null ? Unknown(unknown!.Program, [step]) : script.Refuse(step, MessageId.TsoCommandRefused));
            return (ReturnCode.Failure, null);
        }

        var highest = ReturnCode.Success;
        var session = script.Runs[0].Session;
        foreach (var run in script.Runs)
        {
            if (run.Session != session && highest != ReturnCode.Success && step.Program != "IKJEFT01")
            {
                break;
            }

            var (code, abend) = Run(run.Program, run.Parm);
            if (abend is not null)
            {
                return (code, abend);
            }

            highest = run.Session == session ? Math.Max(highest, code) : code;
            session = run.Session;
        }

        return (highest, null);
    }

    private (int ReturnCode, string? AbendCode) Run(string program, string? parm)
    {
        if (!options.Programs.TryGetValue(program, out var command))
        {
            return new ModuleProgram(job, allocation, options, log).Run(program, options.ModuleFor(program)!, parm ?? "");
        }

        using var files = new ProgramFiles(job, allocation.DataSets.Session, step.DdsToExtend);
        return new LocalProgram(command, job, files, log).Run(parm, options.Environment);
    }
}
