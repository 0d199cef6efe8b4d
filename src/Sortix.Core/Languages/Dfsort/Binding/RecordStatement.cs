using Sortix.DataSets;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>The RECORD statement, which speaks only where a data set does not.</summary>
/// <param name="Lengths">L1 to L7, any of them left out. The fourth and later ones only tune.</param>
internal sealed record RecordStatement(RecordFormat? Type, ImmutableArray<int?> Lengths)
{
    public static readonly RecordStatement None = new(null, []);

    public DataSetAttributes InputAttributes => new() { Recfm = Type, Lrecl = Lengths.ElementAtOrDefault(0) };

    /// <summary>L3.</summary>
    public int? OutputLength => Lengths.ElementAtOrDefault(2);

    public static RecordStatement Read(Statement? statement, Lexicon terms, DiagnosticBag diagnostics)
    {
        if (statement is null)
        {
            return None;
        }

        var operands = new OperandList(statement, MessageId.BadRecordOperand, MessageId.BadRecordOperand, terms, diagnostics);
        operands.TryTake("TYPE", terms.Keyword("F", "FB", "V", "VB", "D", "DB"), out var type, MessageId.BadRecordType);
        var length = terms
            .Term(terms.Integer.Where(value => value > 0), "a length")
            .OrNothing()
            .As(value => value.HasValue ? (int?)value.Value : null);
        var hasLengths = operands.TryTake("LENGTH", terms.ListOf(length), out var lengths, MessageId.BadRecordOperand);
        operands.RejectRest();
        RecordFormat? format = type switch
        {
            null => null,
            ['F', ..] => RecordFormat.FB,
            _ => RecordFormat.VB,
        };
        return new RecordStatement(format, hasLengths ? lengths : []);
    }
}
