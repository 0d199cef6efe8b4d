using System.CommandLine;
using Sortix.DataSets;
using Sortix.Jobs;
using Sortix.Messages;
using Sortix.Tools;
using Sortix.Tools.Show;

namespace Sortix.Cli.Options;

/// <summary>What the commands that run no deck share: their DDs, and the settings that say how to read them.</summary>
/// <param name="moreSettings">The names of the other settings that this command has a use for.</param>
internal sealed class InspectionOptions(Command command, params string[] moreSettings)
{
    private readonly SettingsOptions _settings = new(
        command,
        ["--recfm", "--lrecl", "--charset", "--codepage", "--config", "--quiet", "--verbose", .. moreSettings]
    );
    private readonly List<(string DdName, Func<ParseResult, IEnumerable<string>> Values)> _dds = [];
    private CopylibOption? _copylib;

    public void AddDataSet(string name, string ddName, string description = "A data set, as PATH[,KEY=VALUE]..., or - for standard input.")
    {
        var argument = new Argument<string>(name) { Description = description };
        command.Add(argument);
        _dds.Add((ddName, parsed => [parsed.GetRequiredValue(argument)]));
    }

    /// <summary>Adds <c>--copybook</c>, <c>--copylib</c> and <c>--symnames</c>.</summary>
    public void AddDescriptions()
    {
        AddSource("--copybook", InspectionDds.Copybook, "A COBOL copybook that describes the records.");
        _copylib = new CopylibOption(command);
        AddSource("--symnames", InspectionDds.Symbols, "Symbols that describe the records.");
    }

    public Option<T> Add<T>(string name, string helpName, string description)
    {
        var option = new Option<T>(name) { Description = description, HelpName = helpName };
        command.Add(option);
        return option;
    }

    public Option<string> AddRange() => Add<string>("--records", "FIRST-LAST", "Only these records: 7, 1-20, or 100- for the rest.");

    public Option<string> AddCondition() =>
        Add<string>("--include", "CONDITION", "Only the records that meet a condition, written as for INCLUDE COND.");

    public static RecordRange ReadRange(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option)?.Split('-') switch
        {
            null => RecordRange.All,
            [var only] when Number(only) is { } number => new RecordRange(number, number),
            [var first, ""] when Number(first) is { } number => RecordRange.All with { First = number },
            [var first, var last] when (Number(first), Number(last)) is ({ } from, { } to) && from <= to => new RecordRange(from, to),
            _ => throw Refusal(parsed, option, "a record number from 1 up, or a range such as 1-20 or 100-"),
        };

    public static int? ReadCount(ParseResult parsed, Option<string> option, int least) =>
        parsed.GetValue(option) is not { } text ? null
        : int.TryParse(text, out var count) && count >= least ? count
        : throw Refusal(parsed, option, $"a number from {least} up");

    private static JobFailedException Refusal(ParseResult parsed, Option<string> option, string expected) =>
        new(MessageId.Usage, $"{option.Name} cannot be '{parsed.GetValue(option)}'.", $"Give {expected}.");

    /// <summary>Runs a tool that writes to standard output, and gives the return code of its messages.</summary>
    public int Run(ParseResult parsed, Host host, Action<Operation, StreamWriter> tool) =>
        Run(parsed, host, ReturnCode.Success, (operation, output) =>
        {
            tool(operation, output);
            return operation.Log.ReturnCode;
        });

    /// <inheritdoc cref="Host.Print"/>
    public int Run(ParseResult parsed, Host host, int ifCutShort, Func<Operation, StreamWriter, int> tool)
    {
        var dds = new DdTable();
        foreach (var (ddName, values) in _dds)
        {
            values(parsed).ToList().ForEach(value => dds.Add(ddName, DataSet.Parse(value, host.StandardStreams)));
        }

        var logger = _settings.Screen(parsed, host, new TextWriterLogger(host.Error, _settings.LevelOf(parsed)));
        var settings = _settings.Read(parsed, host) with { CopyLibraries = _copylib?.Read(parsed) ?? [] };
        var job = new JobContext(dds, settings, _ => logger) { Cancellation = host.Cancellation };
        using var operation = new Operation(job, job.OpenLog("SYSOUT"));
        return host.Print(output => tool(operation, output), ifCutShort);
    }

    private static long? Number(string text) =>
        text.All(char.IsAsciiDigit) && long.TryParse(text, out var number) && number > 0 ? number : null;

    private void AddSource(string name, string ddName, string description)
    {
        var option = Add<string[]>(name, "FILE", description);
        _dds.Add((ddName, parsed => parsed.GetValue(option) ?? []));
    }
}
