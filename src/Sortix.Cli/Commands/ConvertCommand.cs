using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.DataSets;
using Sortix.Tools;
using Sortix.Tools.Convert;

namespace Sortix.Cli.Commands;

/// <summary><c>sortix convert IN OUT</c>.</summary>
internal static class ConvertCommand
{
    private const string Formats = "csv|tsv|jsonl|parquet|records";

    public static Command Create(Host host)
    {
        var command = new Command("convert", "Turns records into CSV, TSV, JSON lines or Parquet by their copybook, and back.");
        var options = new InspectionOptions(command, "--memory", "--threads", "--sortwk", "--sync");
        options.AddDataSet("IN", InspectionDds.Input);
        options.AddDataSet("OUT", InspectionDds.Output, "The output, as PATH[,KEY=VALUE]..., or - for standard output.");
        options.AddDescriptions();
        var newCopybook = options.Add<string>("--write-copybook", "FILE", "Write a copybook that fits a CSV or TSV input, and use it.");
        var from = AddChoice("--from", Formats, "The input's format. By default its ending says, and any other is records.");
        var to = AddChoice("--to", $"{Formats}|ascii|ebcdic", "The output's format. ascii and ebcdic are records in that character set.");
        var layouts = options.Add<string[]>(
            "--layout",
            "NAME[=CONDITION]",
            "The record or REDEFINES to convert by, for the records that meet a condition. Repeat it for each kind."
        );
        var fields = options.Add<string[]>("--fields", "LIST", "Only these fields.");
        var condition = options.AddCondition();
        var point = AddChoice(
            "--decimal",
            "point|comma",
            "The decimal mark of CSV and TSV. With commas, CSV has semicolons between values."
        );
        var invalid = AddChoice("--invalid", "stop|null", "What a field does whose bytes are no value. The default is to stop the job.");
        command.SetAction(parsed =>
        {
            var isCharset = Enum.TryParse<CharsetChoice>(parsed.GetValue(to), ignoreCase: true, out var charset);
            var job = new ConvertJob
            {
                From = FormatOf(parsed.GetValue(from)),
                To = isCharset ? FileFormat.Records : FormatOf(parsed.GetValue(to)),
                ToCharset = isCharset ? charset : null,
                Layouts = parsed.GetValue(layouts) ?? [],
                Fields = parsed.GetValue(fields) ?? [],
                Condition = parsed.GetValue(condition),
                Point = parsed.GetValue(point) switch
                {
                    "point" => '.',
                    "comma" => ',',
                    _ => null,
                },
                NullsInvalid = parsed.GetValue(invalid) == "null",
                NewCopybook = parsed.GetValue(newCopybook) is { } path ? DataSet.Parse(path, host.StandardStreams) : null,
            };
            return options.Run(parsed, host, (operation, _) => job.Run(operation.Job, operation.Log));
        });
        return command;

        Option<string> AddChoice(string name, string choices, string description) =>
            options.Add<string>(name, choices, description).AcceptOnlyFromAmong(choices.Split('|'));
    }

    private static FileFormat? FormatOf(string? name) => name is null ? null : Enum.Parse<FileFormat>(name, ignoreCase: true);
}
