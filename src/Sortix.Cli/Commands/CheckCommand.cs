using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.Cli.Reports;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Messages;
using Sortix.Tools.Check;

namespace Sortix.Cli.Commands;

/// <summary>Finds the errors in decks and jobs without running them.</summary>
internal sealed class CheckCommand
{
    private readonly Argument<string[]> _paths = new("file")
    {
        Description = "Decks, TOOLIN and TAKE files, JCL or Unisys programs; folders of them; or - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _format = new Option<string>("--format")
    {
        Description = "json and sarif go to standard output. The default is text.",
        HelpName = "text|json|sarif",
    }.AcceptOnlyFromAmong("text", "json", "sarif");

    private readonly JobOptions _job;
    private readonly SiteOptions _site;

    private CheckCommand(Command command)
    {
        command.Add(_paths);
        command.Add(_format);
        string[] settings = ["--recfm", "--lrecl", "--charset", "--codepage", "--collate", "--dialect", "--strict", "--config", "--quiet"];
        _job = new JobOptions(command, settings, "SYMNAMES");
        _site = new SiteOptions(command, needsCatalog: false);
    }

    public static Command Create(Host host)
    {
        var command = new Command("check", "Finds every error in decks and jobs, without data.");
        var check = new CheckCommand(command);
        command.SetAction(parsed => check.Run(parsed, host));
        return command;
    }

    /// <summary>A folder's files in order of name, without hidden files, .dcb files and links to other folders.</summary>
    private static IEnumerable<string> FilesIn(string folder) =>
        FileErrors
            .Guard(folder, "list", () => DcbFile.DataNamesIn(folder))
            .Select(name => Path.Join(folder, name))
            .SelectMany(path =>
                new FileMedium(path) switch
                {
                    { Status.Kind: FileKind.Folder } => Disk.Entry(path) is { Kind: FileKind.Link } ? [] : FilesIn(path),
                    { IsSpecial: true } => [],
                    _ => [path],
                }
            );

    private static IEnumerable<(Medium Medium, bool IsFromFolder)> Sources(string path, Command command, Host host) =>
        path == "-" ? [(host.StandardStreams, false)]
        : path.Length == 0 || (path[0] == '-' && Disk.Status(path) is null)
            ? throw new JobFailedException(
                MessageId.Usage,
                $"'{path}' is neither a file nor an option.",
                UsageErrors.HintFor(path, command)
            )
        : new FileMedium(path).Status is { Kind: FileKind.Folder } ? FilesIn(path).Select(file => ((Medium)new FileMedium(file), true))
        : [(new FileMedium(path), false)];

    private int Run(ParseResult parsed, Host host)
    {
        var job = _job.Describe(parsed, host, _job.ReadDds(parsed, host));
        var (format, isQuiet, verdicts) = (parsed.GetValue(_format) ?? "text", _job.Settings.IsQuiet(parsed), new List<Verdict>());
        using var checker = new SourceChecker(job, _site.Read(parsed, job.Settings, host));
        var sources = parsed.GetRequiredValue(_paths).SelectMany(path => Sources(path, parsed.CommandResult.Command, host)).ToList();
        foreach (var (medium, isFromFolder) in sources)
        {
            var verdict = checker.Check(new DataSet(medium, DataSetAttributes.None), mayBeOther: isFromFolder);
            verdicts.Add(isQuiet ? verdict with { Findings = verdict.Findings.RemoveAll(finding => !finding.Id.IsFatal) } : verdict);
            foreach (var finding in format == "text" ? verdicts[^1].Findings : [])
            {
                host.Error.Write($"{CheckReport.Describe(finding, verdict.Path, job.Settings.Dialect)}\n");
                host.Error.Flush();
            }
        }

        if (verdicts.TrueForAll(verdict => verdict is { Kind: SourceKind.Unknown, HasErrors: false }))
        {
            throw new JobFailedException(
                MessageId.NothingToCheck,
                "No file there is a deck or a job.",
                "Name a file to have it checked as a deck."
            );
        }

        var report = new CheckReport(verdicts, job.Settings.Dialect);
        if (format != "text")
        {
            host.Output.Write(format == "json" ? report.ToJson() : new SarifReport(verdicts, job.Settings.Dialect).ToBytes());
        }
        else if (!isQuiet)
        {
            parsed.InvocationConfiguration.Output.WriteLine(string.Join('\n', report.Summary()));
        }

        return verdicts.Exists(verdict => verdict.HasErrors) ? ReturnCode.Failure : ReturnCode.Success;
    }
}
