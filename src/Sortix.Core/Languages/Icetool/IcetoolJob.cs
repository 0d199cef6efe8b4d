using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Icetool.Operators;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Icetool;

/// <summary>The ICETOOL program: runs the statements of TOOLIN one at a time, as far as the mode allows.</summary>
internal sealed class IcetoolJob(JobContext job)
{
    /// <summary>The return code of every error that ICETOOL itself finds. Only the sort gives 16.</summary>
    public const int Error = 12;

    private const string MessageDd = "TOOLMSG";
    private const string StatementDd = "TOOLIN";

    private Mode _mode;
    private bool _hasAbended;

    /// <summary>The statements, where they do not come from TOOLIN.</summary>
    public SourceText? Statements { get; init; }

    /// <summary>Is told what became of each statement.</summary>
    public Action<OperatorResult>? OnOperator { get; init; }

    /// <returns>The highest return code of the operators.</returns>
    public int Run()
    {
        var log = job.OpenLog(MessageDd);
        log.Report(MessageId.ToolStarted, "DFSORT ICETOOL UTILITY RUN STARTED");
        var highest = ReturnCode.Success;
        var own = log.Guard(() => highest = RunStatements(log));
        highest = Math.Max(highest, Math.Min(own, Error));
        log.Report(MessageId.ToolEnded, $"DFSORT ICETOOL UTILITY RUN ENDED - RETURN CODE:  {highest:00}");
        return highest;
    }

    private int RunStatements(MessageLog log)
    {
        var findings = new DiagnosticBag();
        var symbols = JobCopybook.ReadSymbols(job, log, findings);
        var source = Statements ?? job.ReadSource(StatementDd);
        if (source is null)
        {
            findings.Add(ToolRun.Missing(job, StatementDd, null));
        }

        log.Report(findings);
        if (source is null || findings.HasErrors)
        {
            return Error;
        }

        var origin = source.Name == PassedStatements.Name ? source.Name : StatementDd;
        log.Report(MessageId.ToolSource, $"SOURCE FOR ICETOOL STATEMENTS:  {origin}");
        Enter(Mode.Stop, log);
        var run = new ToolRun(job with { OnAbend = job.OnAbend + (_ => _hasAbended = true) }, symbols);
        var highest = ReturnCode.Success;
        foreach (var statement in Toolin.Read(source, symbols, job.Settings.IsStrict))
        {
            var returnCode = Process(statement, run);
            highest = Math.Max(highest, returnCode ?? ReturnCode.Success);
            if (OnOperator is not null && statement.Name is { } name)
            {
                var result = new OperatorResult(name, returnCode);
                statement.Operator?.AddFigures(result);
                OnOperator(result);
            }

            if (job.Cancellation.IsCancellationRequested)
            {
                log.Report(MessageId.Cancelled, "The job was interrupted. What earlier operators wrote stays.");
                return ReturnCode.Failure;
            }

            if (_hasAbended)
            {
                log.Report(MessageId.UserAbend, "The sort has abended, so no further statement is run.");
                break;
            }

            if (returnCode > ReturnCode.Warning && _mode == Mode.Stop)
            {
                Enter(Mode.Scan, log);
            }
        }

        return highest;
    }

    /// <returns>Null if there was nothing to do but to check it.</returns>
    private int? Process(ToolStatement statement, ToolRun run)
    {
        var log = job.OpenLog(MessageDd);
        log.Echo("", Prominence.Routine);
        foreach (var card in statement.Cards)
        {
            log.Echo($"          {card}".TrimEnd(), Prominence.Card);
        }

        log.Report(statement.Diagnostics);
        var sortCode = ReturnCode.Success;
        switch (statement.Operator)
        {
            case null when !statement.Diagnostics.HasErrors:
                return null;
            case ModeOperator mode:
                Enter(mode.Mode, log);
                break;
            case not null when _mode == Mode.Scan && !job.Settings.IsRehearsal:
                log.Report(MessageId.StatementIsSound, "NO ERRORS FOUND IN STATEMENT");
                return null;
            case WorkingOperator work when run.HasAll(statement.Dds, log):
                log.Guard(() => sortCode = work.Run(run, log));
                break;
        }

        var returnCode = Math.Max(sortCode, Math.Min(log.ReturnCode, Error));
        log.Report(MessageId.OperatorEnded, $"OPERATION RETURN CODE:  {returnCode:00}");
        return returnCode;
    }

    private void Enter(Mode mode, MessageLog log)
    {
        _mode = mode;
        log.Report(MessageId.ModeInEffect, $"MODE IN EFFECT:  {$"{mode}".ToUpperInvariant()}");
    }
}
