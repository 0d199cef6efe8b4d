using System.CommandLine;
using System.CommandLine.Parsing;
using Microsoft.Extensions.Logging.Abstractions;
using Sortix.Cli.Reports;
using Sortix.DataSets;
using Sortix.DataSets.Writing;
using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Messages;

namespace Sortix.Cli.Options;

/// <summary>The options of a command that runs one program: its DDs, its PARM and the run's settings.</summary>
internal sealed class JobOptions
{
    private static readonly Dictionary<string, string> ShortcutHelp = new()
    {
        ["SYSIN"] = "The control statements.",
        ["SORTIN"] = "The input, as PATH[,KEY=VALUE]..., or - for standard input. Repeat it to concatenate, or for a MERGE's inputs.",
        ["SORTOUT"] = "The output, as PATH[,KEY=VALUE]..., or - for standard output.",
        ["SYMNAMES"] = "Symbols for fields and constants.",
        ["TOOLIN"] = "The ICETOOL statements.",
        ["SYSOUT"] = "Where messages go, in place of standard error.",
    };

    private readonly Option<string[]> _dds = new("--dd")
    {
        Description = "Names any DD. Naming an input again concatenates.",
        HelpName = "NAME=DD",
    };
    private readonly Option<string> _parm = new("--parm") { Description = "The EXEC PARM.", HelpName = "TEXT" };
    private readonly Dictionary<string, string> _ddByShortcut = [];
    private readonly CopylibOption? _copylib;

    /// <param name="shortcuts">The DDs that get an option of their own, such as SYSIN for <c>--sysin</c>.</param>
    public JobOptions(Command command, params string[] shortcuts)
        : this(command, [], shortcuts) => Stats = new StatsOption(command);

    /// <summary>For a command that only describes a job, and has a use for no settings but those named.</summary>
    public JobOptions(Command command, string[] settings, params string[] shortcuts)
    {
        foreach (var ddName in shortcuts)
        {
            var option = new Option<string[]>($"--{ddName.ToLowerInvariant()}") { Description = ShortcutHelp[ddName], HelpName = "DD" };
            _ddByShortcut[option.Name] = ddName;
            command.Add(option);
        }

        if (shortcuts.Contains("SYMNAMES"))
        {
            var option = new Option<string[]>("--copybook")
            {
                Description = "A COBOL copybook, whose names serve as symbols.",
                HelpName = "FILE",
            };
            _ddByShortcut[option.Name] = JobCopybook.DdName;
            command.Add(option);
            _copylib = new CopylibOption(command);
        }

        command.Add(_dds);
        command.Add(_parm);
        Settings = new SettingsOptions(command, settings);
    }

    public SettingsOptions Settings { get; }

    /// <summary>Null for a command that only describes a job.</summary>
    public StatsOption? Stats { get; }

    public bool NamesDd(Option option) => option == _dds || _ddByShortcut.ContainsKey(option.Name);

    /// <summary>Gives <paramref name="program"/> its context, and gives its return code, or 20 if its messages were lost.</summary>
    public int Run(ParseResult parsed, Host host, Func<JobContext, int> program) => Run(parsed, host, ReadDds(parsed, host), program);

    /// <summary>The same for a command that names data sets in a way of its own too.</summary>
    public int Run(ParseResult parsed, Host host, DdTable dds, Func<JobContext, int> program)
    {
        using var messages = new MessageDds(dds, host.Error, Settings.LevelOf(parsed))
        {
            Screen = logger => Settings.Screen(parsed, host, logger),
        };
        var job = Describe(parsed, host, dds) with { MessageDd = messages.For };
        return Stats!.Around(parsed, host, job.Settings, dds, settings =>
        {
            var console = new MessageLog(messages.Console, settings.Dialect);
            using var turns = AppendTurns.Take(dds, console.Report, host.Cancellation);
            var returnCode = messages.Console is BriefLogger brief
                ? RunAndSumUp(job with { Settings = settings }, program, brief)
                : program(job with { Settings = settings });
            messages.Dispose();
            return messages.HasFailed ? ReturnCode.NoMessages : returnCode;
        });
    }

    /// <summary>The job as the command line gives it, with no place for its messages yet.</summary>
    public JobContext Describe(ParseResult parsed, Host host, DdTable dds) =>
        new(dds, Settings.Read(parsed, host) with { CopyLibraries = _copylib?.Read(parsed) ?? [] }, _ => NullLogger.Instance)
        {
            Parm = parsed.GetValue(_parm) ?? "",
            NumbersRepeatedSortin = true,
            Cancellation = host.Cancellation,
        };

    /// <summary>Reads the tokens in the order typed, which is the order of a concatenation whichever option names its parts.</summary>
    public DdTable ReadDds(ParseResult parsed, Host host)
    {
        var dds = new DdTable();
        foreach (var (option, value) in parsed.Tokens.Zip(parsed.Tokens.Skip(1)).Where(pair => pair.First.Type == TokenType.Option))
        {
            if (_ddByShortcut.TryGetValue(option.Value, out var ddName))
            {
                dds.Add(ddName, DataSet.Parse(value.Value, host.StandardStreams));
            }
            else if (option.Value == _dds.Name)
            {
                var (name, dataSet) = DataSet.ParseNamed(value.Value, host.StandardStreams);
                dds.Add(name, dataSet with { IsOnCommandLine = true });
            }
        }

        Variables.OfferDds(host.Environment, dds, (variable, value) =>
            DataSet.Parse(Arguments.RequireText(variable, value), host.StandardStreams)
        );
        return dds;
    }

    private static int RunAndSumUp(JobContext job, Func<JobContext, int> program, BriefLogger brief)
    {
        var summary = new RunSummary();
        var returnCode = program(job with { Settings = summary.Watching(job.Settings) });
        if (brief.IsUsed)
        {
            summary.ReportTo(new MessageLog(brief.Screen, job.Settings.Dialect), returnCode, brief.StatementsScanned);
        }

        return returnCode;
    }
}
