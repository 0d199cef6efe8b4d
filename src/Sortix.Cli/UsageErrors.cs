using System.CommandLine;
using System.CommandLine.Parsing;
using Sortix.Messages;

namespace Sortix.Cli;

/// <summary>Words the faults of a command line that did not parse.</summary>
internal static class UsageErrors
{
    public static IEnumerable<Diagnostic> Of(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (parsed.UnmatchedTokens is not [var unmatched, ..])
        {
            return parsed.Errors.Select(error => new Diagnostic(MessageId.Usage, error.Message, Hint: SeeHelp(command)));
        }

        // An unknown option may have been taken for a file. The words after the first stray one are strays because of it.
        var taken = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens).Select(token => token.Value);
        var stray = taken.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) ?? unmatched;
        return [new Diagnostic(MessageId.Usage, $"Unrecognized command or argument '{stray}'.", Hint: HintFor(stray, command))];
    }

    public static string HintFor(string stray, Command command) => $"{Advice(stray, command)} {SeeHelp(command)}".TrimStart();

    private static string SeeHelp(Command command) => $"See sortix {(command is RootCommand ? "" : $"{command.Name} ")}--help.";

    private static string? Advice(string stray, Command command)
    {
        List<string> options = [.. command.Options.Where(option => !option.Hidden).Select(option => option.Name)];
        var naming = command switch
        {
            RootCommand => "Name the deck with --sysin, the input with --sortin and the output with --sortout.",
            { Arguments: [] } when options.Contains("--dd") => "Name each data set with --dd NAME=PATH.",
            _ => null,
        };
        return stray.ToUpperInvariant().Split('=') switch
        {
            ["--SORTIN" or "--SORTOUT" or "--IN" or "--INPUT" or "--OUT" or "--OUTPUT" or "-I" or "-O", ..]
                when !options.Contains(stray.ToLowerInvariant()) => naming,
            [['-', '-', ..] option, ..] => Spelling.Suggest(option, options),
            [['-', _, ..] option, ..] => Spelling.Suggest($"-{option}", options),
            ["RECFM" or "LRECL" or "FILEDATA" or "CODEPAGE" or "ENCODING" or "DISP", _, ..] =>
                "Attributes follow their path with commas and no blanks, as in in.dat,RECFM=FB,LRECL=80.",
            [_, _, ..] when options.Contains("-e") => "Put quotes around a whole statement, as in -e 'SORT FIELDS=(1,8,CH,A)'.",
            ["SORT" or "MERGE" or "COPY"] when command is RootCommand => $"sortix runs a deck without a command's name. {naming}",
            ["HELP"] => null,
            _ => Spelling.Suggest(stray, command.Subcommands.Select(subcommand => subcommand.Name)) ?? naming,
        };
    }
}
