using System.CommandLine;
using Microsoft.Extensions.Logging;
using Sortix.Cli.Reports;
using Sortix.DataSets;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;

namespace Sortix.Cli.Options;

/// <summary>The options that every command which runs jobs shares, as typed. <see cref="Read"/> resolves them.</summary>
internal sealed class SettingsOptions
{
    private readonly Option<string> _recfm = Text("--recfm", "RECFM", "The record format of every input that does not say.");
    private readonly Option<string> _lrecl = Text("--lrecl", "N", "The record length of every input that does not say.");
    private readonly Option<string> _charset = Text("--charset", "auto|ebcdic|ascii", "What the bytes of records and constants are.");
    private readonly Option<string> _codePage = Text("--codepage", "N", "The EBCDIC code page. The default is 037.");
    private readonly Option<string> _collate = Text("--collate", "ebcdic|ascii", "The order of CH fields, whatever the character set.");
    private readonly Option<string> _dialect = Text(
        "--dialect",
        "dfsort|syncsort",
        "One product's language and message ids. By default both languages are accepted."
    );
    private readonly Option<string> _now = Text("--now", "yyyy-mm-ddThh:mm:ss", "The run's local clock.");
    private readonly Option<string> _memory = Text(
        "--memory",
        "SIZE",
        "Memory for sorting, such as 512M. The default is half of what there is, or less while little is free."
    );
    private readonly Option<string> _threads = Text("--threads", "N", "The default is one for each core.");
    private readonly Option<string[]> _workFolders = new("--sortwk")
    {
        Description = "A folder for work files. Repeat it for more.",
        HelpName = "DIR",
    };
    private readonly Option<string> _config = Text(
        "--config",
        "FILE",
        "The installation defaults, in place of the usual configuration files."
    );
    private readonly Option<string[]> _exitFolders = new("--exitlib")
    {
        Description = "A folder of MODS exits. Repeat it for more.",
        HelpName = "DIR",
    };
    private readonly Option<string> _exitCharset = Text("--exit-charset", "auto|ebcdic|ascii", "The characters that exits see records in.");
    private readonly Option<bool> _strict = Flag("--strict", "Accept only what the mainframe product would.");
    private readonly Option<bool> _writeDcb = Flag("--write-dcb", "Write PATH.dcb beside each binary output.");
    private readonly Option<bool> _sync = Flag("--sync", "Flush outputs to disk before the job ends.");
    private readonly Option<bool> _quiet = Flag("--quiet", "Print errors only.");
    private readonly Option<bool> _verbose = Flag("--verbose", "Print the whole listing at a terminal too.");

    private SpreadOptions? _spread;

    /// <param name="only">The names of the options that the command has a use for, if not all.</param>
    public SettingsOptions(Command command, params string[] only)
    {
        Option[] all = [_recfm, _lrecl, .. Configurable, _now, _exitFolders, _exitCharset, _config, _quiet, _verbose];
        foreach (var option in all.Where(option => only is [] || only.Contains(option.Name)))
        {
            command.Add(option);
        }
    }

    /// <summary>The options that a configuration file can set too, by their names without the dashes.</summary>
    private Option[] Configurable => [_charset, _codePage, _collate, _dialect, _strict, _memory, _threads, _workFolders, _writeDcb, _sync];

    /// <summary>Adds <c>--on</c>, for a command whose sorts can be spread.</summary>
    public void AllowSpreading(Command command) => _spread = new SpreadOptions(command);

    public bool IsQuiet(ParseResult parsed) => parsed.GetValue(_quiet);

    /// <summary>The least level of the messages that go to standard error.</summary>
    public LogLevel LevelOf(ParseResult parsed) => IsQuiet(parsed) ? LogLevel.Error : LogLevel.Information;

    /// <summary>What the messages for standard error go through: a <see cref="BriefLogger"/> if a person reads them.</summary>
    public ILogger Screen(ParseResult parsed, Host host, ILogger standardError) =>
        host.IsErrorWatched && !parsed.GetValue(_verbose) && !IsQuiet(parsed) ? new BriefLogger(standardError) : standardError;

    public RunSettings Read(ParseResult parsed, Host host)
    {
        if (IsQuiet(parsed) && parsed.GetValue(_verbose))
        {
            throw new JobFailedException(MessageId.Usage, "--quiet and --verbose are opposites.", "Keep one of them.");
        }

        var given = new Configuration([.. Configurable.Concat([_now, _exitCharset]).SelectMany(option => Typed(parsed, option))]).Over(
            ConfigurationFiles.Read(parsed.GetValue(_config), host.Environment)
        );
        var settings = ConfiguredSettings.Read(given, host.Environment);
        return (_spread?.AddTo(settings, parsed, host) ?? settings) with
        {
            DataSets = settings.DataSets with { InputDefaults = Attribute(parsed, _recfm, "RECFM").Or(Attribute(parsed, _lrecl, "LRECL")) },
            Exits = settings.Exits with { Folders = [.. parsed.GetValue(_exitFolders) ?? []], HostCommand = ExitHostCommand.Command },
            UsesKernels = !host.IsPlain,
            OnProgress = host.Error is Terminal terminal && !IsQuiet(parsed) ? terminal.Show : null,
        };
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    private static string NameOf(Option option) => option.Name[2..];

    private static IEnumerable<ConfigurationEntry> Typed(ParseResult parsed, Option option) =>
        parsed.GetResult(option) is { Implicit: false } result
            ? result
                .Tokens.Select(token => token.Value)
                .DefaultIfEmpty("yes")
                .Select(value => new ConfigurationEntry(NameOf(option), value, null))
            : [];

    private static DataSetAttributes Attribute(ParseResult parsed, Option<string> option, string key) =>
        parsed.GetValue(option) is { } value ? AttributeParser.Parse([$"{key}={value}"], option.Name) : DataSetAttributes.None;
}
