using Pidgin;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;
using static Pidgin.Parser;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>The expression of one IF statement. AND and OR have one precedence, and go from left to right.</summary>
internal sealed class IfGrammar(StepFinder finder, Place? call, bool isStrict)
{
    private static readonly Dictionary<string, bool> Truths = new() { ["TRUE"] = true, ["FALSE"] = false };

    private readonly Lexicon _terms = new(new SymbolTable(), isStrict);

    private Parser<char, IfCondition> Expression =>
        field ??= Map(
            (first, rest) => rest.Aggregate(first, (left, right) => Join(left, right.IsAnd, right.Operand)),
            Operand,
            Map((isAnd, operand) => (IsAnd: isAnd, Operand: operand), Spaced(Connective), Operand).Many()
        );

    /// <summary>The bar of OR becomes other signs on its way through code pages.</summary>
    private Parser<char, bool> Connective =>
        _terms.Keyword("AND", "OR").As(word => word == "AND").Or(OneOf("&|!¦").As(sign => sign == '&'));

    private Parser<char, IfCondition> Operand =>
        field ??= Map(
            (nots, operand) => nots.Count() % 2 == 1 ? Not(operand) : operand,
            Spaced(OneOf(Relation.NotSigns).Ignored().Or(_terms.Keyword("NOT").Ignored())).Many(),
            Nesting.Guarded(() => Expression).Between(Spaced(_terms.Mark('(')), Spaced(_terms.Mark(')'))).Or(Test)
        );

    private Parser<char, IfCondition> Test =>
        Map(
                (at, name) => (At: new Place(at, call), Parts: _terms.Fold(name).Split('.')),
                _terms.Here,
                Spaced(
                    _terms.Term(
                        Parser<char>
                            .Token(character => Lexicon.IsWordCharacter(character) || character == '.')
                            .Or(Try(OneOf(Relation.NotSigns).Before(Lookahead(Letter))))
                            .AtLeastOnceString(),
                        "RC, ABEND, ABENDCC or STEP.RUN"
                    )
                )
            )
            .Bind(subject =>
                TestOf(
                    subject.Parts[^1],
                    subject.Parts.Length == 1 ? null : StepBinder.StepsNamed(string.Join('.', subject.Parts[..^1]), subject.At, finder),
                    subject.At
                )
            );

    public IfCondition Parse(Statement statement) =>
        _terms.TryParse(SkipWhitespaces.Then(Expression), statement, .., out var condition) is { } fault
            ? throw new JobFailedException(new Place(fault.Location, call).Explain(fault.Describe(MessageId.JclSyntax, "IF")))
            : condition;

    private static Parser<char, T> Spaced<T>(Parser<char, T> rule) => rule.Before(SkipWhitespaces);

    private static IfCondition Not(IfCondition operand) => new(results => !operand.Test(results), operand.TestsAbend);

    private static IfCondition Join(IfCondition left, bool isAnd, IfCondition right) =>
        new(
            results => isAnd ? left.Test(results) && right.Test(results) : left.Test(results) || right.Test(results),
            left.TestsAbend || right.TestsAbend
        );

    /// <param name="steps">Null for all the steps so far.</param>
    private Parser<char, IfCondition> TestOf(string keyword, ImmutableArray<int>? steps, Place place)
    {
        var relation = Spaced(Relation.Rule(_terms));
        return keyword switch
        {
            "RC" => Map(
                (compared, code) => new IfCondition(results => HighestCode(results) is { } highest && compared.Holds(highest, code), false),
                relation,
                Spaced(_terms.Integer)
            ),
            "ABEND" => Truth(result => result.End == StepEnd.Abended),
            "RUN" when steps is not null => Truth(result => result.End != StepEnd.NotRun),
            "ABENDCC" => Map(
                (compared, code) =>
                    new IfCondition(
                        results =>
                            Of(results).LastOrDefault(result => result.AbendCode is not null) is { } last
                            && last.AbendCode == code == compared.Equal,
                        true
                    ),
                relation,
                Spaced(_terms.Word)
            ),
            [var sign, .. var rest] when Relation.NotSigns.Contains(sign, StringComparison.Ordinal) => TestOf(rest, steps, place).As(Not),
            _ => throw new JobFailedException(
                place.Say(MessageId.JclSyntax, $"IF cannot test {keyword}.", "It tests RC, ABEND, ABENDCC and STEP.RUN.")
            ),
        };

        IEnumerable<StepResult> Of(IReadOnlyList<StepResult> results) => steps?.Select(index => results[index]) ?? results;

        // A test of a step that did not run is false, whatever it compares.
        int? HighestCode(IReadOnlyList<StepResult> results) =>
            Of(results).Where(result => result.HasReturnCode).Max(result => (int?)result.ReturnCode) ?? (steps is null ? 0 : null);

        Parser<char, IfCondition> Truth(Func<StepResult, bool> fact) =>
            Map((compared, truth) => compared.Equal == truth, relation, Spaced(_terms.Keywords(Truths, "TRUE or FALSE")))
                .Or(Parser<char>.Return(true))
                .As(wanted => new IfCondition(results => Of(results).Any(fact) == wanted, true));
    }
}
