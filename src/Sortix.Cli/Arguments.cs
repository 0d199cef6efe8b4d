using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Unicode;
using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Cli;

/// <summary>Refuses the command lines that the parser would take for something other than was meant.</summary>
internal static class Arguments
{
    /// <summary>The runtime has put U+FFFD for each byte that is not UTF-8, which makes another path or another constant.</summary>
    public static void RequireText(string[] arguments)
    {
        if (Array.Find(arguments, argument => argument.Contains('\uFFFD', StringComparison.Ordinal)) is { } damaged && !WereTypedAsUtf8())
        {
            throw new JobFailedException(
                MessageId.Usage,
                $"The argument '{damaged}' is not text in UTF-8.",
                "Rename such a file, or name a link to it. Give such a constant as X'..', or in a deck."
            );
        }
    }

    /// <summary>An option whose value is missing, as after an unset variable, would take the next option for it.</summary>
    public static void RequireValues(string[] arguments, Command command)
    {
        var options = command.Options.Concat(command.Parents.OfType<Command>().SelectMany(parent => parent.Options)).ToList();
        foreach (var (word, next) in arguments.Zip(arguments.Skip(1)).TakeWhile(pair => pair.First != "--"))
        {
            if (Named(word) is { Arity.MinimumNumberOfValues: > 0 } && Named(next.Split('=')[0]) is not null)
            {
                throw new JobFailedException(
                    MessageId.Usage,
                    $"{word} has no value: {next} follows it.",
                    $"Is a variable unset? A file of that name is ./{next}."
                );
            }
        }

        // The aliases of help include /h, which may well be a file.
        Option? Named(string word) =>
            word.StartsWith('-') ? options.Find(option => option.Name == word || option.Aliases.Contains(word)) : null;
    }

    /// <summary>The parser gives an option before a command's name to the main command, where nothing would read it.</summary>
    public static void RequireCommandFirst(ParseResult parsed)
    {
        if (
            parsed.CommandResult != parsed.RootCommandResult
            && parsed.RootCommandResult.Children.OfType<OptionResult>().FirstOrDefault(IsTyped) is { } early
        )
        {
            var command = parsed.CommandResult.Command.Name;
            throw new JobFailedException(MessageId.Usage, $"{early.Option.Name} comes before {command}.", $"Start with sortix {command}.");
        }
    }

    private static bool IsTyped(OptionResult result) => result is { Implicit: false, Option.Recursive: false };

    private static bool WereTypedAsUtf8()
    {
        using var bytes = new MemoryStream();
        var isRead = FileErrors.Try(() =>
        {
            using var typed = Disk.Open("/proc/self/cmdline");
            typed.CopyTo(bytes);
        });
        return isRead ? Utf8.IsValid(bytes.ToArray()) : OperatingSystem.IsWindows();
    }
}
