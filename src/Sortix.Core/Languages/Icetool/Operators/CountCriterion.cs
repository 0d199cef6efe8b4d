using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Icetool.Syntax;

namespace Sortix.Languages.Icetool.Operators;

/// <summary>A test of a number of records: it lies from <paramref name="Least"/> to <paramref name="Most"/>, or else outside.</summary>
internal sealed record CountCriterion(long Least, long Most = long.MaxValue, bool IsOutside = false)
{
    /// <summary>The count from which more records cannot change the answer.</summary>
    public long DecidedAt => Most == long.MaxValue ? Least : Most + 1;

    /// <summary>Takes the one of the keywords that is given; null if there is none.</summary>
    public static CountCriterion? Take(ToolOperands operands, params string[] keywords) =>
        operands.Take(keywords) is { } operand ? Of(operand, operands) : null;

    public static CountCriterion Of(Operand operand, ToolOperands operands)
    {
        if (operand.Name is "HIGHER" or "LOWER" or "EQUAL" or "NOTEQUAL")
        {
            var count = operands.CountOf(operand);
            return operand.Name switch
            {
                "HIGHER" => new(count + 1),
                "LOWER" => new(0, count - 1),
                _ => new(count, count, operand.Name == "NOTEQUAL"),
            };
        }

        operands.RefuseValue(operand);
        return operand.Name switch
        {
            "EMPTY" => new(0, 0),
            "NODUPS" => new(1, 1),
            "ALLDUPS" or "LASTDUP" => new(2),
            _ => new(1),
        };
    }

    public bool IsMetBy(long count) => (count >= Least && count <= Most) != IsOutside;
}
