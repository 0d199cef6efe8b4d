using System.Text.RegularExpressions;
using Pidgin;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;
using static Pidgin.Parser;

namespace Sortix.Languages.Utilities.Idcams.Syntax;

/// <summary>Parses one sentence. Like IDCAMS, it supplies right parentheses at the end, and passes over surplus ones.</summary>
internal sealed partial class CommandGrammar(bool isStrict)
{
    private const string TooFew =
        "IDC0234I WARNING: TOO FEW RIGHT PARENTHESES: The command ends with a parenthesis open, which is taken as closed.";
    private const string TooMany =
        "IDC0233I TOO MANY RIGHT PARENTHESES FOUND.  EXCESS IGNORED: This parenthesis closes nothing, and is passed over.";

    private readonly Lexicon _terms = new(new SymbolTable(), isStrict);
    private Diagnostic? _mended;

    private static Parser<char, Unit> Blanks => OneOf(" \t,").SkipMany();

    private static Parser<char, Unit> CommandEnd => Parser<char>.End.Or(Lookahead(Char(';')).Ignored());

    private Parser<char, IEnumerable<Clause>> Clauses => field ??= Blanks.Then(OneOf(Break, If, Modal, Set, Function).Many());

    private static Parser<char, Clause> Break => Spaced(Char(';')).Giving((Clause)new BreakClause());

    private Parser<char, Clause> If =>
        Map(
            (word, code, relation, value) => (Clause)new IfClause(word, code, relation, value),
            Placed("IF"),
            Keyword("LASTCC", "MAXCC"),
            Spaced(Relation.Rule(_terms)),
            Spaced(_terms.Integer).Before(Keyword("THEN"))
        );

    private Parser<char, Clause> Modal => Placed("DO", "ELSE").Or(Placed("END").Before(Alone)).As(word => (Clause)new WordClause(word));

    private Parser<char, Clause> Set =>
        Map(
            (code, value) => (Clause)new SetClause(code, value),
            Keyword("SET").Then(Keyword("LASTCC", "MAXCC")),
            Spaced(_terms.Mark('=').Ignored().Or(_terms.Keyword("EQ").Ignored())).Then(Spaced(_terms.Integer)).Before(Alone)
        );

    private Parser<char, Unit> Alone => _terms.Term(CommandEnd, "nothing more").Or(Lookahead(Keyword("ELSE")).Ignored());

    private Parser<char, Clause> Function =>
        Map(
            (at, verb, terms) => (Clause)new FunctionClause(new Term(verb, [], at), [.. terms]),
            _terms.Here,
            Word,
            Term.Before(Mend(Spaced(Char(')')), TooMany).SkipMany()).Many()
        );

    private Parser<char, string> Word =>
        field ??= Spaced(
            _terms.Quoted.Or(Try(AnyCharExcept(" \t,()';").AtLeastOnceString().As(_terms.Fold).Where(word => word != "ELSE")))
        );

    private Parser<char, Term> Term =>
        field ??= Nesting.Guarded(() =>
        {
            var list = Term.Many().Between(Spaced(Char('(')), Spaced(_terms.Mark(')')).Ignored().Or(Mend(CommandEnd, TooFew)));
            return Map((at, word, items) => new Term(word, [.. items.GetValueOrDefault([])], at), _terms.Here, Word, list.OrNothing())
                .Or(Map((at, items) => new Term("", [.. items], at), _terms.Here, list));
        });

    /// <param name="notices">Is given one about parentheses.</param>
    public ImmutableArray<Clause> Parse(Statement sentence, List<Diagnostic> notices)
    {
        _mended = null;
        if (_terms.TryParse(Clauses, sentence, .., out var clauses) is { } fault)
        {
            return [new FaultyClause(fault.Describe(MessageId.BadIdcamsCommand, "The command"), ModalWord().IsMatch(sentence.Operands))];
        }

        if (_mended is not null)
        {
            notices.Add(_mended);
        }

        return [.. clauses, new BreakClause()];
    }

    private static Parser<char, T> Spaced<T>(Parser<char, T> rule) => rule.Before(Blanks);

    [GeneratedRegex(@"(^|[\s;])(IF|THEN|ELSE|DO|END)($|[\s;(])", RegexOptions.IgnoreCase)]
    private static partial Regex ModalWord();

    private Parser<char, string> Keyword(params string[] words) => Spaced(_terms.Keyword(words));

    private Parser<char, Term> Placed(params string[] words) => Map((at, word) => new Term(word, [], at), _terms.Here, Keyword(words));

    private Parser<char, Unit> Mend<T>(Parser<char, T> rule, string text) =>
        _terms.Here.Before(rule).As(at => _mended ??= new Diagnostic(MessageId.IdcamsMended, text, at)).Ignored();
}
