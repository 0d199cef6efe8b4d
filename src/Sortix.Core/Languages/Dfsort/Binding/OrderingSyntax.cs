using Sortix.Fields;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Binding;

internal enum Technique
{
    Copy,
    Sort,
    Merge,
}

/// <summary>A SORT or MERGE statement. It is read before the inputs are opened, since it says which they are.</summary>
/// <param name="Keys">Empty for a copy, or after an error.</param>
internal sealed record OrderingSyntax(Technique Technique, ImmutableArray<KeySyntax> Keys, FieldFormat? Format = null)
{
    public static readonly OrderingSyntax Copy = new(Technique.Copy, []);

    /// <param name="options">Takes the options that stand among the statement's operands.</param>
    public static OrderingSyntax Read(Statement statement, Lexicon terms, DiagnosticBag diagnostics, ref SortOptions options)
    {
        var operands = new OperandList(statement, MessageId.UnknownSortOperand, MessageId.DuplicateSortOperand, terms, diagnostics);
        options = OptionBinder.Apply(options, operands, OptionPlaces.Ordering, MessageId.BadSortOrSumOperand);
        var format = StatementFormat.Take(operands, MessageId.BadSortOrSumOperand);
        var technique = statement.Operation == "MERGE" ? Technique.Merge : Technique.Sort;
        var rule = terms
            .Keyword("COPY")
            .Giving(Copy)
            .Or(new KeyGrammar(terms).Keys.As(keys => new OrderingSyntax(technique, keys, format?.Format)));
        var ordering =
            operands.Require(MessageId.FieldsMissing, "FIELDS") is { } fields && fields.TryParse(rule, out var parsed) ? parsed : null;
        operands.RejectRest();
        if (ordering is not null)
        {
            format?.CheckUse(ordering.Keys.Select(key => key.Format), MessageId.BadSortOrSumOperand, diagnostics);
        }

        return ordering ?? new OrderingSyntax(technique, []);
    }
}
