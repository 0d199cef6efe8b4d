using System.CommandLine;
using System.CommandLine.Parsing;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.Jobs;
using Sortix.Languages.Jcl;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Cli.Options;

/// <summary>The options that stand in for the site that a job was written for: its data sets, symbols and programs.</summary>
internal sealed class SiteOptions
{
    private readonly Option<string> _catalog = new("--catalog") { Description = "The folder of data sets.", HelpName = "DIR" };
    private readonly Option<string[]> _mounts = Repeated(
        "--mount",
        "UNIXDIR=DIR",
        "Lets PATH= and links reach a folder outside the catalog."
    );
    private readonly Option<string[]> _symbols = Repeated("--set", "NAME=VALUE", "Gives a symbol, or a placeholder such as %%NAME.");
    private readonly Option<string[]> _steps = Repeated("--step", "NAME", "Runs only this step, program or procedure.");
    private readonly Option<string[]> _skips = Repeated("--skip", "NAME", "Leaves out a step, program or procedure.");
    private readonly Option<string[]> _programs = Repeated("--program", "NAME=COMMAND", "Runs a local command for PGM=NAME.");
    private readonly Option<string[]> _loadlibs = Repeated("--loadlib", "DIR", "Runs PGM=NAME from DIR/NAME.so, as cobc -m builds it.");
    private readonly Option<string[]> _aliases = Repeated("--alias", "NAME=SORT", "Declares the site's own name for a built-in program.");

    /// <param name="only">The names of the options that the command has a use for, if not all.</param>
    public SiteOptions(Command command, bool needsCatalog = true, params string[] only)
    {
        _catalog.Required = needsCatalog;
        Option[] all = [_catalog, _mounts, _symbols, _steps, _skips, _programs, _loadlibs, _aliases];
        foreach (var option in all.Where(option => only is [] || only.Contains(option.Name)))
        {
            command.Add(option);
        }
    }

    public JclOptions Read(ParseResult parsed, RunSettings settings, Host host) =>
        new(WithLoadLibraries(settings, parsed.GetValue(_loadlibs)!))
        {
            Catalog = parsed.GetValue(_catalog) is { } folder
                ? new Catalog(folder, [.. Pairs(parsed, _mounts).Select(pair => new Mount(pair.Name, pair.Value))])
                : null,
            Symbols = Table(parsed, _symbols, value => value),
            Environment = host.Environment,
            Steps = [.. parsed.GetValue(_steps)!.Select(name => name.ToUpperInvariant())],
            Skips = [.. parsed.GetValue(_skips)!.Select(name => name.ToUpperInvariant())],
            Programs = Table(parsed, _programs, Words),
            LoadLibraries = [.. parsed.GetValue(_loadlibs)!],
            Aliases = Table(parsed, _aliases, name =>
                BuiltIns.ByName.TryGetValue(name.ToUpperInvariant(), out var utility)
                    ? utility
                    : throw new JobFailedException(
                        MessageId.Usage,
                        $"--alias: {name} is not built in.",
                        $"Give one of {string.Join(", ", BuiltIns.ByName.Keys)}."
                    )
            ),
        };

    /// <summary>They serve exits too, as STEPLIB does. And a job's other steps must share its programs' character set.</summary>
    private static RunSettings WithLoadLibraries(RunSettings settings, string[] folders)
    {
        foreach (var folder in folders)
        {
            if (!FileErrors.Guard(folder, "open", () => Disk.IsFolder(folder)))
            {
                throw new JobFailedException(MessageId.Usage, $"--loadlib {folder} is not a folder.");
            }

            if (!OperatingSystem.IsWindows() && Disk.Absolute(folder).AsSpan().ContainsAny(':', '\\'))
            {
                throw new JobFailedException(MessageId.Usage, $"--loadlib {folder}: GnuCOBOL cannot search a path with : or \\ in it.");
            }
        }

        var isOpen = settings.DataSets is { Charset: CharsetChoice.Auto, CodePage: null };
        return settings with
        {
            DataSets = settings.DataSets with { FallsBackToAscii = isOpen && folders.Length > 0 },
            Exits = settings.Exits with { Folders = [.. settings.Exits.Folders, .. folders] },
        };
    }

    private static Option<string[]> Repeated(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static IEnumerable<(string Name, string Value)> Pairs(ParseResult parsed, Option<string[]> option) =>
        parsed
            .GetValue(option)!
            .Select(text =>
                text.Split('=', 2) is [{ Length: > 0 } name, var value]
                    ? (name, value)
                    : throw new JobFailedException(MessageId.Usage, $"{option.Name} {text} is not {option.HelpName}.")
            );

    /// <summary>The last value for a name wins.</summary>
    private static Dictionary<string, T> Table<T>(ParseResult parsed, Option<string[]> option, Func<string, T> read) =>
        Pairs(parsed, option).GroupBy(pair => pair.Name.ToUpperInvariant()).ToDictionary(same => same.Key, same => read(same.Last().Value));

    /// <summary>A command is the path of a file, or words with double quotes around any that hold blanks.</summary>
    private static ImmutableArray<string> Words(string command) =>
        (Disk.SeemsFile(command) ? [command] : CommandLineParser.SplitCommandLine(command).ToArray()) is [var file, .. var rest]
            ? [Disk.SeemsFile(file) ? Disk.RealPathOfEntry(file) : file, .. rest]
            : throw new JobFailedException(MessageId.Usage, "--program gives no command.", "To leave a program out, use --skip.");
}
