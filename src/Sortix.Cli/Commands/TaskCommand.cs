using System.CommandLine;
using Microsoft.Extensions.Logging.Abstractions;
using Sortix.Cli.Options;
using Sortix.DataSets;
using Sortix.Engine.Spreading;
using Sortix.Jobs;
using Sortix.Messages;
using Sortix.Tools.Tasks;

namespace Sortix.Cli.Commands;

internal static class TaskCommand
{
    public static Command Create(Host host)
    {
        var manifest = new Argument<string>("MANIFEST") { Description = "The manifest.json that a sort under --on has written." };
        var kind = new Argument<string>("KIND") { Description = "map, sample or reduce." };
        var number = new Argument<string>("N") { Description = "The task's number, from 0." };
        var command = new Command("task", "Runs one task of a sort that is spread over many machines.") { manifest, kind, number };
        var settings = new SettingsOptions(command, "--memory", "--threads", "--sortwk", "--config");
        command.SetAction(parsed =>
        {
            var job = new JobContext(new DdTable(), settings.Read(parsed, host), _ => NullLogger.Instance)
            {
                Cancellation = host.Cancellation,
            };
            var task = Read(parsed.GetRequiredValue(kind), parsed.GetRequiredValue(number));
            TaskJob.Run(parsed.GetRequiredValue(manifest), task, SortixCommand.Build, job);
            return ReturnCode.Success;
        });
        return command;
    }

    private static TaskId Read(string word, string number) =>
        (word, int.TryParse(number, out var index)) switch
        {
            ("map", true) => new(TaskKind.Map, index),
            ("sample", true) => new(TaskKind.Sample, index),
            ("reduce", true) => new(TaskKind.Reduce, index),
            _ => throw new JobFailedException(
                MessageId.Usage,
                $"{word} {number} is not a task.",
                "Give map, sample or reduce, and a number from 0."
            ),
        };
}
