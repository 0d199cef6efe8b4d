using System.Text;
using System.Text.RegularExpressions;
using Pidgin;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;
using static Pidgin.Parser;

namespace Sortix.Languages.Utilities.Idcams;

/// <summary>Reads IDCAMS's SYSIN. The cards are joined into one text, in which a line feed ends each command.</summary>
internal sealed partial class CommandReader(bool isStrict, MessageLog log)
{
    private const int LastColumn = 72;

    private readonly Lexicon _terms = new(new SymbolTable(), isStrict);

    private static Parser<char, Unit> Blanks => OneOf(" \t,").SkipMany();

    private static Parser<char, Unit> Ends => Spaced(OneOf("\n;")).SkipAtLeastOnce();

    private Parser<char, CommandSyntax> Block =>
        field ??= Command.Separated(Ends).As(commands => (CommandSyntax)new BlockSyntax([.. commands]));

    private Parser<char, CommandSyntax> Command =>
        field ??= Nesting.Guarded(() => OneOf(If, Do, Set, Function, Parser<char>.Return<CommandSyntax>(new BlockSyntax([]))));

    private Parser<char, CommandSyntax> If =>
        Map(
            (code, relation, value, then, otherwise) =>
                (CommandSyntax)new IfSyntax(code, relation, value, then, otherwise.GetValueOrDefault()),
            Keyword("IF").Then(Keyword("LASTCC", "MAXCC")),
            Spaced(Relation.Rule(_terms)),
            Spaced(_terms.Integer),
            Keyword("THEN").Then(Command),
            Try(Ends.OrNothing().Then(Keyword("ELSE"))).Then(Command).OrNothing()
        );

    private Parser<char, CommandSyntax> Do => Keyword("DO").Then(Block).Before(Keyword("END"));

    private Parser<char, CommandSyntax> Set =>
        Map(
            (code, value) => (CommandSyntax)new SetSyntax(code, value),
            Keyword("SET").Then(Keyword("LASTCC", "MAXCC")),
            Spaced(_terms.Mark('=').Ignored().Or(_terms.Keyword("EQ").Ignored())).Then(Spaced(_terms.Integer))
        );

    private Parser<char, CommandSyntax> Function =>
        Map(
            (at, verb, terms) => (CommandSyntax)new FunctionSyntax(new Term(verb, [], at), [.. terms]),
            _terms.Here,
            Try(Word.Where(verb => verb is not ("END" or "ELSE"))),
            Term.Many()
        );

    private Parser<char, string> Word =>
        field ??= Spaced(
            _terms.Quoted.Or(Try(AnyCharExcept(" \t,()';\n").AtLeastOnceString().As(_terms.Fold).Where(word => word != "ELSE")))
        );

    private Parser<char, Term> Term =>
        field ??= Nesting.Guarded(() =>
        {
            var list = Term.Many().Between(Spaced(Char('(')), Spaced(_terms.Mark(')')));
            return Map((at, word, items) => new Term(word, [.. items.GetValueOrDefault([])], at), _terms.Here, Word, list.OrNothing())
                .Or(Map((at, items) => new Term("", [.. items], at), _terms.Here, list));
        });

    public CommandSyntax Read(SourceText source) =>
        _terms.TryParse(Blanks.Then(Block), Join(source), .., out var block) is { } fault
            ? throw new JobFailedException(fault.Describe(MessageId.BadIdcamsCommand, "The command"))
            : block;

    private static Parser<char, T> Spaced<T>(Parser<char, T> rule) => rule.Before(Blanks);

    [GeneratedRegex(@"^.{71}(?=[ -].{0,8}$|.\w{5}\d{3}$).")]
    private static partial Regex CardImage();

    [GeneratedRegex(@"^ *\w*\d$")]
    private static partial Regex SequenceField();

    /// <summary>Puts blanks in place of comments, so that columns stay as typed.</summary>
    private static string WithoutComments(string line, ref bool inComment)
    {
        var text = line.ToCharArray();
        for (var (i, inQuotes) = (0, false); i < text.Length; i++)
        {
            inQuotes ^= !inComment && text[i] == '\'';
            if (!inQuotes && line.AsSpan(i).StartsWith(inComment ? "*/" : "/*"))
            {
                inComment = !inComment;
                text[i] = text[++i] = ' ';
            }
            else if (inComment)
            {
                text[i] = ' ';
            }
        }

        return new string(text).TrimEnd();
    }

    private Parser<char, string> Keyword(params string[] words) => Spaced(_terms.Keyword(words));

    /// <summary>A hyphen at the end of a card continues the command, and a plus sign continues the word too.</summary>
    private Statement Join(SourceText source)
    {
        SourceLimits.CheckCards(source, line => line);
        var (text, pieces, inComment, joinsWord) = (new StringBuilder(), new List<(int, SourceLocation)>(), false, false);
        foreach (var (index, card) in source.Lines.Select(line => line.TrimEnd()).Index())
        {
            var isCut = card.Length > LastColumn && (isStrict || CardImage().IsMatch(card));
            var line = WithoutComments(isCut ? card[..LastColumn] : card, ref inComment);
            if (isCut && !inComment && !SequenceField().IsMatch(card.AsSpan(LastColumn)))
            {
                var margin = new SourceLocation(source, index + 1, LastColumn + 1);
                var hint = "End the card with a hyphen by column 72, and go on with the next.";
                log.Report(new Diagnostic(MessageId.PastLastColumn, "The text past column 72 is lost, here as on z/OS.", margin, hint));
            }

            var start = joinsWord ? line.Length - line.TrimStart().Length : 0;
            pieces.Add((text.Length, new SourceLocation(source, index + 1, start + 1)));
            joinsWord = line.EndsWith('+');
            text.Append(
                joinsWord ? line[start..^1]
                : line.EndsWith('-') ? line[start..^1] + " "
                : line[start..] + (inComment ? " " : "\n")
            );
        }

        return inComment
            ? throw new JobFailedException(
                new Diagnostic(MessageId.BadIdcamsCommand, "A comment is not closed.", pieces[^1].Item2, "End it with */.")
            )
            : new Statement("IDCAMS", new SourceLocation(source, 1, 1)) { Operands = text.ToString(), Pieces = [.. pieces] };
    }
}
