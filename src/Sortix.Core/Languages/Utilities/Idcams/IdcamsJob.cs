using Sortix.DataSets.Files;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams;

/// <summary>IDCAMS: runs the commands of SYSIN in turn, and keeps LASTCC and MAXCC.</summary>
internal sealed class IdcamsJob
{
    private const int Failure = 12;

    private readonly JobContext _job;
    private readonly StepAllocation _allocation;
    private readonly MessageLog _log;
    private readonly CatalogCommands _catalog;
    private readonly RecordCommands _records;
    private int _lastCode;
    private int _maxCode;

    public IdcamsJob(JobContext job, StepAllocation allocation)
    {
        (_job, _allocation, _log) = (job, allocation, job.OpenLog("SYSPRINT"));
        (_catalog, _records) = (new CatalogCommands(allocation.DataSets.Session, _log), new RecordCommands(job, allocation, _log));
    }

    /// <returns>The return code.</returns>
    public int Run()
    {
        try
        {
            if (_job.Parm.Length > 0)
            {
                _log.Report(MessageId.NotUsed, $"PARM='{_job.Parm}' is not used.");
            }

            var source = _job.ReadSource("SYSIN") ?? throw new JobFailedException(_job.Dds.Missing("SYSIN"));
            source.Lines.ToList().ForEach(line => _log.Echo(line.TrimEnd()));
            Run(new CommandReader(_job.Settings.IsStrict, _log).Read(source));
        }
        catch (JobFailedException failure)
        {
            _log.Report(failure.Diagnostic);
            _maxCode = Failure;
        }

        _log.Echo($"IDC0002I IDCAMS PROCESSING COMPLETE. MAXIMUM CONDITION CODE WAS {_maxCode}");
        return _maxCode;
    }

    private void Run(CommandSyntax? command)
    {
        _job.Cancellation.ThrowIfCancellationRequested();
        switch (command)
        {
            case not null when _maxCode == ReturnCode.Failure:
                break;
            case BlockSyntax block:
                block.Commands.ToList().ForEach(Run);
                break;
            case IfSyntax test:
                Run(test.Relation.Holds(test.Code == "MAXCC" ? _maxCode : _lastCode, test.Value) ? test.Then : test.Else);
                break;
            case SetSyntax { Code: "MAXCC" } set:
                _maxCode = Math.Min(set.Value, ReturnCode.Failure);
                break;
            case SetSyntax set:
                SetLastCode(Math.Min(set.Value, ReturnCode.Failure));
                break;
            case FunctionSyntax function:
                SetLastCode(Perform(function));
                _log.Echo(
                    _lastCode < Failure
                        ? $"IDC0001I FUNCTION COMPLETED, HIGHEST CONDITION CODE WAS {_lastCode}"
                        : $"IDC3003I FUNCTION TERMINATED. CONDITION CODE IS {_lastCode}"
                );
                break;
        }
    }

    private void SetLastCode(int code) => (_lastCode, _maxCode) = (code, Math.Max(_maxCode, code));

    private int Perform(FunctionSyntax function)
    {
        try
        {
            var code = ReturnCode.Success;
            FileErrors.Using("the catalog", () =>
            {
                code = Dispatch(function);

                // The next command may delete, rename or list what this one wrote.
                _allocation.Publish();
            });
            return code;
        }
        catch (JobFailedException failure)
        {
            _log.Report(failure.Diagnostic with { Location = failure.Diagnostic.Location ?? function.Verb.Location });
            return Failure;
        }
    }

    private int Dispatch(FunctionSyntax function) =>
        function.Verb.Word switch
        {
            "DELETE" or "DEL" => _catalog.Delete(function),
            "DEFINE" or "DEF" => _catalog.Define(function),
            "ALTER" => _catalog.Alter(function),
            "LISTCAT" or "LISTC" => _catalog.List(function, _records.WriteLines),
            "REPRO" => _records.Repro(function),
            "PRINT" => _records.Print(function),
            "VERIFY" or "VFY" => _records.Verify(function),
            "CANCEL" => ReturnCode.Failure,
            var verb => throw function.Verb.Wrong(
                $"{verb} is not a command that Sortix has.",
                Spelling.Suggest(verb, ["DELETE", "DEFINE", "ALTER", "LISTCAT", "REPRO", "PRINT", "VERIFY"])
                    ?? "If it continues the command above, end that card with a hyphen."
            ),
        };
}
