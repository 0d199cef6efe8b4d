using Pidgin;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Reformatting;
using Sortix.Languages.Dfsort.Syntax;
using static Pidgin.Parser;

namespace Sortix.Languages.Dfsort.Conditions;

/// <summary>The logical expressions of INCLUDE and OMIT, which OUTFIL, IFTHEN and JOINKEYS use too.</summary>
internal sealed class ConditionGrammar(Lexicon terms)
{
    private static readonly string[] Operators =
    [
        "EQ",
        "NE",
        "GT",
        "GE",
        "LT",
        "LE",
        "RE",
        "REH",
        "ALL",
        "SOME",
        "NONE",
        "NOTALL",
        "NOTSOME",
        "NOTNONE",
        "BO",
        "BM",
        "BZ",
        "BNO",
        "BNM",
        "BNZ",
    ];

    private static readonly string[] RunDates = ["DATE1", "DATE2", "DATE3", "DATE4", "DATE5", "DATE1P", "DATE2P", "DATE3P"];

    /// <summary>An expression, ALL or NONE.</summary>
    public Parser<char, ConditionSyntax> Condition =>
        field ??= terms.Keyword("ALL", "NONE").As(ConditionSyntax (word) => new JunctionSyntax(word == "ALL", [])).Or(Expression);

    /// <summary>AND binds before OR.</summary>
    public Parser<char, ConditionSyntax> Expression => field ??= Junction(Junction(Primary, And, isAnd: true), Or, isAnd: false);

    private Parser<char, ConditionSyntax> Primary => terms.Parenthesised(Rec(() => Expression)).Or(Relation).Or(CurrentFileRelation);

    private Parser<char, Unit> And => field ??= terms.Keyword("AND").Ignored().Or(Try(Char('&').Then(Lookahead(terms.Comma)).Ignored()));

    // The bar comes out of some code pages as a broken bar or an exclamation mark.
    private Parser<char, Unit> Or => field ??= terms.Keyword("OR").Ignored().Or(OneOf('|', '¦', '!').Ignored());

    private Parser<char, string> Operator => field ??= terms.Keywords(Operators.ToDictionary(word => word), Lexicon.OperatorLabel);

    private Parser<char, ConditionSyntax> Relation =>
        Map<char, FieldValueSyntax, string, ValueSyntax, ConditionSyntax>(
            (left, comparison, right) => new RelationSyntax(left, comparison, right),
            FieldWith(terms.AnyFormat.Where(format => !Operators.Contains(format.Name))),
            terms.Comma.Then(Operator),
            terms.Comma.Then(Value)
        );

    private Parser<char, ConditionSyntax> CurrentFileRelation =>
        Map(
            ConditionSyntax (at, comparison, right) => new CurrentFileRelationSyntax(at, comparison, right),
            terms.CurrentFile.Before(terms.Next(terms.Keyword("CH")).OrNothing()),
            terms.Comma.Then(Operator),
            terms.Comma.Then(Value)
        );

    /// <summary>A number and a comma start a field only if another number follows.</summary>
    private Parser<char, ValueSyntax> Value =>
        OneOf(
            Map<char, Messages.SourceLocation, ImmutableArray<ValueSyntax>, ValueSyntax>(
                (at, items) => new ListValueSyntax(items, at),
                terms.Here,
                Try(terms.Letter("L").Then(Lookahead(Char('(')))).Then(terms.Parenthesised(terms.ListOf(Literal)))
            ),
            Map(
                (at, name) => (ValueSyntax)new ClassValueSyntax(name, at),
                terms.Here,
                terms.Keywords(CharacterClass.ByName.Keys.ToDictionary(name => name), "NUM")
            ),
            FieldWith(terms.AnyFormat.Where(format => format.Name is not ("AND" or "OR"))).As(ValueSyntax (value) => value),
            Literal
        );

    private Parser<char, ValueSyntax> Literal =>
        field ??= OneOf(
            Map((constant, offset) => (ValueSyntax)new ConstantValueSyntax(constant, offset), terms.Constant, terms.Offset),
            terms.Comparand.As(ValueSyntax (number) => new DecimalValueSyntax(number)),
            ItemGrammar.Clock(terms, RunDates).As(ValueSyntax (date) => new RunDateValueSyntax(date))
        );

    private Parser<char, FieldValueSyntax> FieldWith(Parser<char, FormatSyntax> format) =>
        Map((range, named) => new FieldValueSyntax(range, named.GetValueOrDefault()), terms.Field, terms.Next(format).OrNothing());

    private Parser<char, ConditionSyntax> Junction(Parser<char, ConditionSyntax> term, Parser<char, Unit> connective, bool isAnd) =>
        term.SeparatedAtLeastOnce(terms.Next(connective).Before(terms.Comma))
            .As(found =>
                found.ToImmutableArray() switch
                {
                    [var only] => only,
                    var all => new JunctionSyntax(isAnd, all),
                }
            );
}
