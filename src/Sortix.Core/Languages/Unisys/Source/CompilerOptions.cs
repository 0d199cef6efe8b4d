using System.Text.RegularExpressions;
using Pidgin;
using Sortix.Messages;
using static Pidgin.Parser;

namespace Sortix.Languages.Unisys.Source;

/// <summary>The options of the compiler, as the control records so far have left them.</summary>
internal sealed partial class CompilerOptions(DiagnosticBag findings)
{
    private static readonly string[] Booleans =
    [
        "CODE",
        "DELETE",
        "ERRORLIST",
        "GSORT",
        "LIST",
        "LISTDELETED",
        "LISTDOLLAR",
        "LISTP",
        "MAP",
        "MERGE",
        "NEW",
        "NEWSEQERR",
        "REFORMAT",
        "SEQUENCE",
        "SINGLE",
    ];

    /// <summary>Each Boolean option's value, on top of its earlier ones.</summary>
    private readonly Dictionary<string, Stack<bool>> _values = Booleans.ToDictionary(name => name, _ => new Stack<bool>());

    /// <summary>0 for no limit. The default is that of a compilation in a job.</summary>
    public long ErrorLimit { get; private set; } = 100;

    /// <summary>The title that follows MERGE, if any.</summary>
    public Lexeme? SourceTitle { get; private set; }

    public bool this[string name] => _values[name].TryPeek(out var value) ? value : name == "LIST";

    /// <param name="lexemes">What follows the dollar sign.</param>
    /// <param name="isPatched">The record comes from the source that the program patches.</param>
    public void Apply(ImmutableArray<Lexeme> lexemes, bool isPatched)
    {
        var terms = new Terms(lexemes);
        var rule = Option(terms);
        var action = "SET";
        for (var index = 0; index < lexemes.Length && terms.TryParse(rule, ref index, findings, out var option); )
        {
            var wasGsort = this["GSORT"];
            if (option.Name is "SET" or "RESET" or "POP")
            {
                action = option.Name;
            }
            else if (isPatched && option.Name == "DELETE")
            {
                findings.Add(
                    MessageId.UnisysConflict,
                    option.At,
                    "The DELETE option belongs in the patch, not in the source that it patches."
                );
            }
            else
            {
                Apply(option, action);
            }

            if (wasGsort && !this["GSORT"])
            {
                findings.Add(MessageId.UnisysConflict, option.At, "The GSORT option cannot be reset.");
                _values["GSORT"].Push(true);
            }
        }
    }

    private static Parser<Lexeme, OptionSyntax> Option(Terms terms) =>
        OneOf(
            Map(
                (word, count) => new OptionSyntax(word.Value, word.At) { Count = count },
                Terms.Quietly("ERRORLIMIT").Before(terms.Mark('=').OrNothing()),
                terms.Count
            ),
            Map((word, version) => new OptionSyntax(word.Value, word.At) { Version = version }, Terms.Quietly("VERSION"), terms.Name),
            Map(
                (word, title) => new OptionSyntax(word.Value, word.At) { Title = title },
                Terms.Quietly("MERGE", "NEW"),
                Terms.Maybe(terms.Of("a title", LexemeKind.Graphic))
            ),
            terms.Of("a compiler option", LexemeKind.Count, LexemeKind.Integer).As(number => new OptionSyntax("", number.At)),
            terms
                .Of("a compiler option", LexemeKind.Word)
                .As(word => new OptionSyntax(
                    word.Value switch
                    {
                        "SEQ" => "SEQUENCE",
                        "LIST$" => "LISTDOLLAR",
                        var name => name,
                    },
                    word.At
                ))
        );

    private void Apply(OptionSyntax option, string action)
    {
        switch (option.Name)
        {
            case "CLEAR":
                foreach (var (_, values) in _values.Where(entry => entry.Key is not ("MERGE" or "SINGLE")))
                {
                    values.Clear();
                    values.Push(false);
                }

                break;
            case "ERRORLIMIT":
                ErrorLimit = option.Count!.Value;
                break;
            case "VERSION" when !Version().IsMatch(option.Version!):
                findings.Add(MessageId.UnisysBadValue, option.At, "A version is release.cycle or release.cycle.patch, such as 38.120.");
                break;
            case "VERSION" or "":
                // A version, a sequence base and an increment only shape the source file that NEW would write.
                break;
            case var name when _values.TryGetValue(name, out var values):
                Change(values, action);
                if (name == "MERGE")
                {
                    SourceTitle = option.Title ?? SourceTitle;
                }

                if (name == "NEW" && action == "SET")
                {
                    findings.Add(MessageId.UnisysNoEffect, option.At, "NEW has no effect: no new source file is written.");
                }

                break;
            default:
                var hint = Spelling.Suggest(option.Name, [.. Booleans, "SET", "RESET", "POP", "CLEAR", "ERRORLIMIT", "VERSION"]);
                findings.Add(MessageId.UnisysSyntax, option.At, $"{option.Name} is not a compiler option.", hint);
                break;
        }
    }

    private static void Change(Stack<bool> values, string action)
    {
        if (action == "POP")
        {
            values.TryPop(out _);
        }
        else
        {
            values.Push(action == "SET");
        }
    }

    [GeneratedRegex(@"^[0-9]{1,2}\.[0-9]{1,3}(\.[0-9]{1,4})?$")]
    private static partial Regex Version();

    /// <param name="Name">Empty for a sequence base or increment.</param>
    private sealed record OptionSyntax(string Name, SourceLocation At)
    {
        public CountSyntax? Count { get; init; }

        public Lexeme? Title { get; init; }

        public string? Version { get; init; }
    }
}
