using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Spreading.Tasks;

/// <summary>
/// Makes early sums safe. SUM starts a new record where a running total overflows, and a map that adds +5 and -5 hides that moment. So a
/// map adds only while its total is within a margin of zero, and a reducer gives up if its own comes within two margins of the field's
/// limit. Then no running total on one machine could have overflowed.
/// </summary>
internal static class SumMargins
{
    private const int MarginsInAField = 16;

    public static SumPlan ForMap(SumPlan sum) => Narrowed(sum, (adder, margin) => adder.Within(-margin, margin));

    public static SumPlan ForReducer(SumPlan sum) =>
        Narrowed(sum, (adder, margin) => adder.Within(Int128.Min(0, adder.Least + (2 * margin)), adder.Most - (2 * margin))) with
        {
            Overflow = Severity.Rc16,
        };

    private static SumPlan Narrowed(SumPlan sum, Func<IntegerAdder, Int128, IntegerAdder> narrow) =>
        sum with
        {
            Fields =
            [
                .. from each in sum.Fields
                let adder = (IntegerAdder)each.Adder
                select each with
                {
                    Adder = narrow(adder, adder.Most / MarginsInAField),
                },
            ],
        };
}
