using Pidgin;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Exits;

/// <summary>One exit of a MODS statement.</summary>
/// <param name="LibraryDd">Null for STEPLIB or JOBLIB.</param>
internal sealed record ModsExit(ExitPoint Point, string Name, string? LibraryDd, ExitLanguage Language, SourceLocation Location);

/// <summary>Reads <c>MODS Enn=(name,bytes,library,code),...</c>. An exit that Sortix cannot call is an error, never passed over.</summary>
internal static class ModsStatement
{
    private static readonly string[] OtherExits = "E11 E14 E16 E17 E18 E19 E21 E25 E27 E31 E37 E38 E39 E61".Split(' ');

    public static ImmutableArray<ModsExit> Read(
        Statement? statement,
        Technique technique,
        SortOptions options,
        Lexicon terms,
        DiagnosticBag diagnostics
    )
    {
        var exits = statement is null
            ? []
            : Read(new OperandList(statement, MessageId.ImproperExit, MessageId.ExitDefinedTwice, terms, diagnostics), options);
        if (technique == Technique.Merge && exits.Find(exit => exit.Point == ExitPoint.E15) is { } improper)
        {
            diagnostics.Add(
                MessageId.ImproperExit,
                improper.Location,
                "A merge has no E15 exit.",
                "Use E35, or concatenate the inputs and sort."
            );
            exits.Remove(improper);
        }

        foreach (var point in options.CobolExits.Where(point => !exits.Exists(exit => exit.Point == point)))
        {
            diagnostics.Add(MessageId.CobolParmNotUsed, null, $"{point}=COB is not used: MODS names no {point} exit.");
        }

        return [.. exits];
    }

    private static List<ModsExit> Read(OperandList operands, SortOptions options)
    {
        if (operands is { Untaken.Count: 0, IsBroken: false })
        {
            operands.Diagnostics.Add(
                MessageId.BadMods,
                operands.Location,
                "MODS names no exit.",
                "Write, for example, E15=(NAME,4096,EXITLIB,C)."
            );
        }

        var areCobol = operands.TryTake("HILEVEL", operands.Lexicon.Keyword("YES"), out _, MessageId.BadMods);
        var exits = new List<ModsExit>();
        foreach (var point in (ExitPoint[])[ExitPoint.E15, ExitPoint.E35])
        {
            if (
                operands.Take($"{point}") is { } operand
                && Read(point, operand, operands, areCobol || options.CobolExits.Contains(point)) is { } exit
            )
            {
                exits.Add(exit);
            }
        }

        foreach (var other in operands.TakeAll(OtherExits))
        {
            var name = string.Concat(other.Text.TrimStart('=', '(').TakeWhile(Lexicon.IsWordCharacter));
            operands.Diagnostics.Add(
                MessageId.NotSupported,
                other.Location,
                $"Sortix cannot call the {other.Name} exit {name}.",
                "It calls E15 and E35."
            );
        }

        foreach (var merging in operands.TakeAll("E32"))
        {
            operands.Diagnostics.Add(MessageId.ImproperExit, merging.Location, "MODS cannot name E32: only a calling program can pass it.");
        }

        operands.RejectRest();
        return exits;
    }

    private static ModsExit? Read(ExitPoint point, Operand operand, OperandList operands, bool isCobol)
    {
        var terms = operands.Lexicon;
        var rule = Parser.Map(
            (name, library, code) => (name, library, code),
            terms.Word.Before(terms.Comma).Before(terms.Count.OrNothing()),
            Omissible(terms.Word),
            Omissible(terms.Keyword("N", "N64", "C", "E", "X", "T", "S"))
        );
        if (!operand.TryParse(rule, out var parsed, MessageId.BadMods))
        {
            return null;
        }

        if (parsed.library == "SYSIN" || parsed.code == "S" || (parsed.code == "T" && isCobol))
        {
            var (id, why) = parsed switch
            {
                { library: "SYSIN", code: "T" } => (MessageId.NotSupported, "is an object deck, which only z/OS can link"),
                { library: "SYSIN" } => (MessageId.BadMods, "cannot have the library SYSIN"),
                _ => (MessageId.BadMods, $"cannot have the code {parsed.code}"),
            };
            operands.Diagnostics.Add(
                id,
                operand.Location,
                $"The {point} exit {parsed.name} {why}.",
                "Build it beforehand, and name its library and C, E or X."
            );
            return null;
        }

        var language = parsed.code switch
        {
            "E" => ExitLanguage.C,
            "X" => ExitLanguage.Rexx,
            _ => parsed.code == "C" || isCobol ? ExitLanguage.Cobol : ExitLanguage.Unstated,
        };
        return new ModsExit(point, parsed.name, parsed.library, language, operand.Location);

        Parser<char, string?> Omissible(Parser<char, string> word) =>
            terms
                .Comma.Then(word.OrNothing())
                .OrNothing()
                .As(found => found is { HasValue: true, Value.HasValue: true } ? found.Value.Value : null);
    }
}
