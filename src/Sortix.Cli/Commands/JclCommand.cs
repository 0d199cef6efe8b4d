using System.CommandLine;
using Microsoft.Extensions.Logging;
using Sortix.Cli.Options;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Languages.Jcl;
using Sortix.Languages.Jcl.Reports;
using Sortix.Languages.Jcl.Running;
using Sortix.Messages;

namespace Sortix.Cli.Commands;

/// <summary>Replays the jobs of a JCL member.</summary>
internal sealed class JclCommand
{
    private readonly Argument<string> _file = new("JOB") { Description = "The file of JCL, or - for standard input." };
    private readonly Option<string> _spool = new("--spool")
    {
        Description = "Keep each SYSOUT data set in a file of its own here.",
        HelpName = "DIR",
    };
    private readonly Option<string> _junit = new("--junit")
    {
        Description = "Write JUnit XML, with a test case for each step.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _dryRun = new("--dry-run")
    {
        Description = "Show the job after expansion, and run nothing.",
        Arity = ArgumentArity.Zero,
    };
    private readonly SiteOptions _site;
    private readonly SettingsOptions _settings;
    private readonly StatsOption _stats;
    private readonly Host _host;

    private JclCommand(Command command, Host host)
    {
        command.Add(_file);
        _site = new SiteOptions(command);
        command.Add(_spool);
        command.Add(_junit);
        command.Add(_dryRun);
        (_settings, _stats, _host) = (new SettingsOptions(command), new StatsOption(command), host);
    }

    public static Command Create(Host host)
    {
        var command = new Command("jcl", "Replays a whole job on a folder of data sets.");
        command.SetAction(new JclCommand(command, host).Run);
        return command;
    }

    private int Run(ParseResult parsed) =>
        _stats.Around(parsed, _host, _settings.Read(parsed, _host), new DdTable(), settings =>
            Run(parsed, _site.Read(parsed, settings, _host))
        );

    private int Run(ParseResult parsed, JclOptions options)
    {
        var console = new TextWriterLogger(_host.Error, _settings.IsQuiet(parsed) ? LogLevel.Error : LogLevel.Information);
        var spool = new Spool(_host.Output, console, parsed.GetValue(_spool)) { Syncs = options.Settings.DataSets.Syncs };
        var (run, log) = (new JclRun(options, spool, _host.Cancellation), spool.OpenLog(options.Settings.Dialect));
        var jobs = run.Prepare(ReadJob(parsed.GetRequiredValue(_file), options));
        if (parsed.GetValue(_dryRun))
        {
            jobs.SelectMany(new JobListing(options, options.Catalog!).Lines)
                .Select(DiagnosticFormatter.Printable)
                .ToList()
                .ForEach(parsed.InvocationConfiguration.Output.WriteLine);
            return run.ExitStatus;
        }

        // The report is opened first, so that a bad path is found before the work and not after it.
        using var junit = parsed.GetValue(_junit) is { } path ? new FileMedium(path).BeginWrite(append: false) : null;
        log.GuardAll(() => run.Run(jobs));
        StepTable.Lines(run.Results).ToList().ForEach(log.Echo);
        if (junit is not null)
        {
            FileErrors.Guard(parsed.GetValue(_junit)!, "write", () =>
            {
                JUnitReport.Write(junit.Stream, run.Results);
                junit.Complete(options.Settings.DataSets.Syncs);
            });
        }

        return Math.Max(Math.Max(run.ExitStatus, log.ReturnCode), console.HasFailed ? ReturnCode.NoMessages : ReturnCode.Success);
    }

    private SourceText ReadJob(string file, JclOptions options) =>
        SourceReader.Read(
            [new DataSet(file == "-" ? _host.StandardStreams : new FileMedium(file), DataSetAttributes.None)],
            options.Settings.DataSets.CodePage ?? CharacterSet.DefaultCodePage
        );
}
