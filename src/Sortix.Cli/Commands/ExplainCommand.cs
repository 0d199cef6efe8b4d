using System.CommandLine;
using Sortix.Cli.Options;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Messages;
using Sortix.Tools.Explain;

namespace Sortix.Cli.Commands;

/// <summary>It takes every option of the main command, so that putting the word in a command line is enough.</summary>
internal static class ExplainCommand
{
    public static Command Create(Host host)
    {
        var id = new Argument<string?>("subject")
        {
            Description = "A message id or an abend, such as ICE027A or S0C7; or a deck or a Unisys program, in place of --sysin.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var trace = new Option<string>("--trace") { Description = "Show input record N at each step.", HelpName = "N" };
        var command = new Command("explain", "Says what a deck would do, step by step, or the cause of a message and its remedy.")
        {
            id,
            trace,
        };
        var deck = new DeckOptions(command);
        deck.Job.Settings.AllowSpreading(command);
        command.SetAction(parsed =>
        {
            var output = parsed.InvocationConfiguration.Output;
            var subject = parsed.GetValue(id);
            if (subject is not null && !Disk.SeemsFile(subject))
            {
                new MessageExplainer(output).Explain(subject);
                return ReturnCode.Success;
            }

            var job = deck.Job.Describe(parsed, host, deck.Job.ReadDds(parsed, host));
            if (subject is not null)
            {
                job.Dds.Add(
                    "SYSIN",
                    job.Dds.Contains("SYSIN") || deck.InlineStatements(parsed) is not null
                        ? throw new JobFailedException(MessageId.Usage, $"{subject} and an option both give the deck.", "Keep one of them.")
                        : new DataSet(new FileMedium(subject), DataSetAttributes.None)
                );
            }

            var level = deck.Job.Settings.LevelOf(parsed);
            var log = new MessageLog(new TextWriterLogger(host.Error, level), job.Settings.Dialect);
            var number = RecordNumber(parsed.GetValue(trace));
            log.Guard(() => new DeckExplainer(job, deck.InlineStatements(parsed), output, log).Explain(number));
            return log.ReturnCode >= ReturnCode.Failure ? ReturnCode.Failure : ReturnCode.Success;
        });
        return command;
    }

    private static long? RecordNumber(string? text) =>
        text is null ? null
        : long.TryParse(text, out var number) && number > 0 ? number
        : throw new JobFailedException(MessageId.Usage, $"--trace cannot be '{text}'.", "Give the number of an input record, from 1.");
}
