using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Expansion;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>Runs the jobs of one member, one after another, on one catalog.</summary>
internal sealed class JclRun(JclOptions options, Spool spool, CancellationToken cancellation)
{
    private const int HighestExitStatus = 255;

    private readonly MessageLog _log = spool.OpenLog(options.Settings.Dialect);
    private readonly List<StepResult> _results = [];

    /// <summary>One for each step, and one for each job that had a JCL error.</summary>
    public IReadOnlyList<StepResult> Results => _results;

    public int ExitStatus => Math.Min(_results.Select(result => result.ReturnCode).Append(_log.ReturnCode).Max(), HighestExitStatus);

    /// <summary>Expands the jobs, and reports all that would stop one before its first step.</summary>
    public ImmutableArray<JclJob> Prepare(SourceText source)
    {
        var jobs = JobExpander.Expand(source, options);
        foreach (var job in jobs)
        {
            FindUnknownPrograms(job);
            _log.Report(job.Findings);
        }

        var names = jobs.SelectMany(job => job.Steps).SelectMany(step => step.Names).ToHashSet();
        foreach (var name in options.Skips.Where(name => !names.Contains(name)))
        {
            _log.Report(
                new Diagnostic(MessageId.JclNotice, $"--skip {name} names nothing in this job.", Hint: Spelling.Suggest(name, names))
            );
        }

        return options.Steps.FirstOrDefault(name => !names.Contains(name)) is { } unknown
            ? throw new JobFailedException(
                MessageId.Usage,
                $"--step {unknown} names nothing in this job.",
                Spelling.Suggest(unknown, names)
            )
            : jobs;
    }

    public void Run(ImmutableArray<JclJob> jobs)
    {
        spool.Open();
        using var session = jobs.All(job => job.Findings.HasErrors)
            ? null
            : new CatalogSession(options.Catalog!, options.Settings.DataSets, _log, cancellation);
        foreach (var job in jobs)
        {
            if (job.Findings.HasErrors)
            {
                var errors = job
                    .Findings.Items.Where(finding => finding.Id.IsFatal)
                    .Select(error => DiagnosticFormatter.Format(error, _log.Dialect));
                _results.Add(new StepResult(job.Name, "(job)", "", StepEnd.JclError, ReturnCode.Failure) { Errors = [.. errors] });
            }
            else
            {
                Run(job, new JobDataSets(session!, _log));
            }
        }

        if (cancellation.IsCancellationRequested)
        {
            _log.Report(MessageId.Cancelled, "The run was interrupted. What its finished steps wrote stays.");
        }
    }

    private void Run(JclJob job, JobDataSets dataSets)
    {
        var runner = new StepRunner(job, dataSets, options, spool, cancellation);
        var results = new List<StepResult>();
        foreach (var step in job.Steps)
        {
            var isReached = !cancellation.IsCancellationRequested && JobFlow.Reaches(job, step, results);
            var idleEnd = isReached ? StepEnd.Skipped : StepEnd.NotRun;
            results.Add(
                isReached && !step.IsSkipped
                    ? runner.Run(step, _results.Count + 1)
                    : new StepResult(job.Name, step.Name, step.Program, idleEnd)
            );
            _results.Add(results[^1]);
        }

        var hasAbended = results.Exists(result => result.End == StepEnd.Abended);
        FileErrors.Using(dataSets.Session.Catalog.Folder, () => dataSets.EndJob(hasAbended));
    }

    private void FindUnknownPrograms(JclJob job)
    {
        List<(string Program, JobStep Step)> needs = [];
        foreach (var step in job.Steps.Skip(job.FirstStep).Where(step => step is { Utility: null, IsSkipped: false, IsOpaque: false }))
        {
            var script = options.IsTso(step) ? TsoScript.Foresee(step, job, options) : null;
            if (script?.Refusal is not null)
            {
                job.Findings.Add(script.Refuse(step, MessageId.UnknownProgram));
            }

            var programs = options.IsTso(step) ? script?.Runs.Select(run => run.Program).Distinct() ?? [] : [step.Program];
            needs.AddRange(programs.Where(program => !options.Serves(program)).Select(program => (program, step)));
        }

        foreach (var steps in needs.GroupBy(need => need.Program, need => need.Step))
        {
            job.Findings.Add(SitePrograms.Unknown(steps.Key, [.. steps]));
        }
    }
}
