using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Text;
using Sortix.Languages.Jcl;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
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
        _settings = new SettingsOptions(command);
        _settings.AllowSpreading(command);
        _stats = new StatsOption(command);
        _host = host;
    }

    public static Command Create(Host host)
    {
        var command = new Command("jcl", "Replays a whole job on a folder of data sets.");
        command.SetAction(new JclCommand(command, host).Run);
        return command;
    }

    /// <summary>The paths of the data sets and UNIX files that the jobs name outright, under those names.</summary>
    private static IEnumerable<(string Name, string Path)> FilesOf(IEnumerable<JclJob> jobs, Catalog catalog) =>
        from entry in jobs.SelectMany(job => job.Steps).SelectMany(step => step.Dds).SelectMany(dd => dd.Entries)
        let file = entry.Target switch
        {
            NamedData { Name: { IsTemporary: false, Generation: null } name } => ($"{name}", catalog.PathOf(name)),
            UnixFile unix => (unix.Path, catalog.LocalPathOf(unix.Path)),
            _ => default((string, string)?),
        }
        where file is not null
        select file.Value;

    private int Run(ParseResult parsed)
    {
        var (file, used) = (parsed.GetRequiredValue(_file), new DdTable());
        var source = new DataSet(file == "-" ? _host.StandardStreams : new FileMedium(file), DataSetAttributes.None);
        used.Add("JOB", source);
        return _stats.Around(parsed, _host, _settings.Read(parsed, _host), new DdTable(), others: used, program: settings =>
            Run(parsed, _site.Read(parsed, settings, _host), source, used)
        );
    }

    /// <param name="used">Gains the files that no report may overwrite.</param>
    private int Run(ParseResult parsed, JclOptions options, DataSet source, DdTable used)
    {
        var console = new TextWriterLogger(_host.Error, _settings.LevelOf(parsed));
        var spool = new Spool(_host.Output, _settings.Screen(parsed, _host, console), parsed.GetValue(_spool))
        {
            Syncs = options.Settings.DataSets.Syncs,
        };
        var (run, log) = (new JclRun(options, spool, _host.Cancellation), new MessageLog(console, options.Settings.Dialect));
        var jobs = run.Prepare(SourceReader.Read([source], options.Settings.DataSets.CodePageOrDefault));
        foreach (var (name, file) in FilesOf(jobs, options.Catalog!).Distinct())
        {
            used.Add(name, new DataSet(new FileMedium(file), DataSetAttributes.None));
        }

        if (parsed.GetValue(_dryRun))
        {
            jobs.SelectMany(new JobListing(options, options.Catalog!).Lines)
                .Select(DiagnosticFormatter.Printable)
                .ToList()
                .ForEach(parsed.InvocationConfiguration.Output.WriteLine);
            return run.ExitStatus;
        }

        // The report is opened first, so that a bad path is found before the work and not after it.
        using var junit = parsed.GetValue(_junit) is { } path ? BeginReport(new FileMedium(path), used) : null;
        log.GuardAll(() => run.Run(jobs));
        var status = Math.Max(Math.Max(run.ExitStatus, log.ReturnCode), console.HasFailed ? ReturnCode.NoMessages : ReturnCode.Success);
        StepTable.Lines(run.Results).ToList().ForEach(log.Echo);
        if (junit is not null)
        {
            FileErrors.Guard(parsed.GetValue(_junit)!, "write", () =>
            {
                JUnitReport.Write(junit.Stream, run.Results, status);
                junit.Complete(options.Settings.DataSets.Syncs);
            });
        }

        return Math.Max(status, console.HasFailed ? ReturnCode.NoMessages : ReturnCode.Success);
    }

    private PendingOutput BeginReport(FileMedium file, DdTable used)
    {
        ReportFile.RequireOwn(_junit.Name, file, appends: false, used);
        used.Add("JUNIT", new DataSet(file, DataSetAttributes.None));
        return file.BeginWrite(append: false);
    }
}
