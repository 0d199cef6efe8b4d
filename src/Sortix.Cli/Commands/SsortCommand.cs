using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.DataSets;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Languages.Cms;
using Sortix.Messages;

namespace Sortix.Cli.Commands;

/// <summary><c>sortix ssort input output [control]</c>.</summary>
internal static class SsortCommand
{
    public static Command Create(Host host)
    {
        var files = new Argument<string[]>("FILES")
        {
            Description = "The input, the output and perhaps the control file, each NAME TYPE MODE or DDN DDNAME.",
            Arity = ArgumentArity.OneOrMore,
        };
        var disks = new Option<string[]>("--disk")
        {
            Description = "The folder of a disk. The default is the current folder.",
            HelpName = "MODE=DIR",
        };
        var command = new Command("ssort", "Runs a command of SyncSort for VM/CMS. --dd stands for FILEDEF.") { files, disks };
        var options = new JobOptions(command, "SYMNAMES", "SYSOUT");
        command.SetAction(parsed =>
        {
            var operands = SsortOperands.Parse(string.Join(' ', parsed.GetRequiredValue(files)));
            var minidisks = new Minidisks(ReadDisks(parsed.GetValue(disks) ?? []));
            return options.Run(parsed, host, job => new SsortJob(job, operands, minidisks).Run(() => ReadStatements(host)));
        });
        return command;
    }

    private static Dictionary<char, string> ReadDisks(string[] values)
    {
        var folders = new Dictionary<char, string>();
        foreach (var value in values)
        {
            if (
                value is not [var mode, '=', _, ..]
                || !char.IsAsciiLetter(mode)
                || !folders.TryAdd(char.ToUpperInvariant(mode), value[2..])
            )
            {
                throw new JobFailedException(
                    MessageId.Usage,
                    $"--disk cannot be '{value}'.",
                    "Give each mode letter one folder, as in --disk T=/tmp/work."
                );
            }
        }

        return folders;
    }

    /// <summary>Only at a terminal does an empty line end the statements. In a file it would hide those after it.</summary>
    private static SourceText ReadStatements(Host host)
    {
        if (!host.IsInputTyped())
        {
            return SourceReader.Read([new DataSet(host.StandardStreams, DataSetAttributes.None)], CharacterSet.DefaultCodePage);
        }

        host.Error.WriteLine("Enter the control statements. END or an empty line starts the job.");
        host.Error.Flush();
        using var terminal = new StreamReader(host.StandardStreams.OpenRead());
        var lines = ImmutableArray.CreateBuilder<string>();
        while (terminal.ReadLine() is { } line && line.Trim().ToUpperInvariant() is not ("" or "END"))
        {
            lines.Add(line);
        }

        return new SourceText("terminal", lines.ToImmutable()) { HasColumns = false };
    }
}
