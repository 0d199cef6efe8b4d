using System.CommandLine;
using System.Text;

namespace Sortix.Cli.Help;

/// <summary>Writes <c>sortix(1)</c> in roff from the commands, options and examples of <c>--help</c>, so it cannot go stale.</summary>
internal sealed class ManPage(RootCommand root, TextWriter page)
{
    private const string Program = "sortix";

    public void Write()
    {
        page.WriteLine($".TH SORTIX 1 \"\" \"Sortix {SortixCommand.Version}\"");

        // Options and paths must not be hyphenated, and lines of them stretch badly. groff's macros go back to HY and AD.
        page.WriteLine(".nr HY 0\n.ds AD l\n.nh\n.ad l");
        page.WriteLine($".SH NAME\n{Program} \\- {Escape(root.Description!.TrimEnd('.'))}");
        page.WriteLine($".SH SYNOPSIS\n{Usage(root)}\n.br\n{Bold(Program)} {Italic("COMMAND")} ...");
        page.WriteLine(".SH OPTIONS");
        WriteOptions(root.Options);
        page.WriteLine(".SH EXAMPLES");
        WriteExamples(root);
        page.WriteLine(".SH COMMANDS");
        foreach (var command in root.Subcommands.Where(command => !command.Hidden))
        {
            WriteCommand(command);
        }
    }

    private static string Usage(Command command)
    {
        var words = command.Arguments.Select(argument =>
        {
            var word = Italic(argument.Name) + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
            return argument.Arity.MinimumNumberOfValues == 0 ? $" [{word}]" : $" {word}";
        });
        var name = command is RootCommand ? Program : $"{Program} {command.Name}";
        return $"{Bold(name)}{string.Concat(words)}{(command.Options.Count > 0 ? $" [{Italic("OPTION")}]..." : "")}";
    }

    private static string Bold(string text) => $@"\fB{Escape(text)}\fR";

    private static string Italic(string text) => $@"\fI{Escape(text)}\fR";

    /// <summary>Keeps roff from reading text as requests, and from turning quotes and dashes into marks that no shell takes.</summary>
    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.StartsWith('.') ? @"\&" : "");
        foreach (var character in text)
        {
            escaped.Append(
                character switch
                {
                    '\\' => @"\e",
                    '-' => @"\-",
                    '\'' => @"\(aq",
                    '"' => @"\(dq",
                    '~' => @"\(ti",
                    _ => character.ToString(),
                }
            );
        }

        return escaped.ToString();
    }

    private void WriteCommand(Command command)
    {
        page.WriteLine($".SS {Program} {command.Name}\n{Usage(command)}\n.PP\n{Escape(command.Description!)}");
        foreach (var argument in command.Arguments)
        {
            page.WriteLine($".TP\n{Italic(argument.Name)}\n{Escape(argument.Description!)}");
        }

        WriteOptions(command.Options.Where(option => !IsAsInMain(option)));
        if (command.Options.Where(IsAsInMain).Select(option => Bold(option.Name)).ToList() is [_, ..] shared)
        {
            page.WriteLine($".PP\nAs under OPTIONS: {string.Join(", ", shared)}.");
        }

        page.WriteLine(".PP\n.RS 4");
        WriteExamples(command);
        page.WriteLine(".RE");
    }

    private bool IsAsInMain(Option option) => root.Options.Any(main => main.Name == option.Name && main.Description == option.Description);

    private void WriteOptions(IEnumerable<Option> options)
    {
        foreach (var option in options.Where(option => !option.Hidden))
        {
            var value = option.Arity.MinimumNumberOfValues > 0 ? $" {Italic(option.HelpName!)}" : "";
            page.WriteLine($".TP\n{Bold(option.Name)}{value}\n{Escape(option.Description!)}");
        }
    }

    private void WriteExamples(Command command) => page.WriteLine($".EX\n{Escape(HelpWithExamples.ExamplesOf(command)!)}\n.EE");
}
