using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Operators;

/// <summary>COPY, SORT and MERGE, whose work is all in the USING deck.</summary>
internal sealed class CopyOperator : CallingOperator
{
    private const int MaxTo = 10;
    private const int MaxFromOperands = 10;
    private const int MaxMergeInputs = 50;

    private readonly bool _isSerial;

    public CopyOperator(ToolOperands operands)
        : base(operands)
    {
        var joins = MayJoin && operands.TakeFlag("JKFROM") is not null;
        if (joins && operands.Take("FROM") is { } from)
        {
            operands.Refuse(from.Location, "FROM cannot be given with JKFROM.", "JOINKEYS names the inputs.");
        }

        From =
            joins ? []
            : MayJoin ? TakeFrom(operands)
            : TakeMergeInputs(operands);
        To = operands.TakeTo(MaxTo);
        Using = operands.TakeUsing();
        Locale = TakeLocale(operands);
        _isSerial = operands.Flag("SERIAL");
        var needsDeck = joins || Name != "COPY";
        operands.Require(Using is not null || !(needsDeck || To.IsEmpty), needsDeck ? "USING" : "TO OR USING");
        ImpliedOrdering = Name == "SORT" ? null : OrderingSyntax.Copy;
    }

    protected override ImmutableArray<string> Targets => To.Length == 1 || (_isSerial && !To.IsEmpty) ? To : ["OUTFIL"];

    protected override bool MayJoin => Name != "MERGE";

    protected override bool AddsStages => false;

    protected override bool EndsAtSortout => To.Length <= 1;

    protected override Diagnostic? Refuse(ParsedDeck deck) =>
        (MayJoin, From.IsEmpty, deck.Deck.Find("JOINKEYS")) switch
        {
            (false, _, null) when deck.Ordering.Technique != Technique.Merge => new(
                MessageId.MergeNeedsMerge,
                "MERGE FUNCTION IS REQUIRED FOR MERGE OPERATION",
                Location,
                $"Put MERGE FIELDS= in {Using}CNTL."
            ),
            (true, true, null) => new(
                MessageId.DeckDoesNotSuit,
                $"JKFROM needs JOINKEYS statements, and {Using}CNTL has none.",
                Location,
                "Add them, or write FROM."
            ),
            _ => null,
        };

    protected override JobPlan MakePlan(Planner planner)
    {
        if (!From.IsEmpty && planner.Joins)
        {
            planner.Context.Diagnostics.Add(
                MessageId.NotUsed,
                Location,
                "FROM is not used: JOINKEYS names the inputs.",
                "Write JKFROM in its place."
            );
        }

        // SERIAL treats each data set as SORTOUT, and not as an OUTFIL's. One pass writes them all even so.
        return planner.Job(
            [],
            _isSerial && planner.Outfils.Count == 0 && !To.IsEmpty
                ? [.. To.SelectMany(ddName => planner.Outputs(planner.Layout, [ddName]))]
                : planner.Outputs(planner.Layout, To)
        );
    }

    private static ImmutableArray<string> TakeMergeInputs(ToolOperands operands)
    {
        ImmutableArray<string> names = [.. operands.TakeAll("FROM", MaxFromOperands).SelectMany(operand => operands.DdsOf(operand))];
        operands.Require(!names.IsEmpty, "FROM");
        if (operands.Dds.Count > MaxMergeInputs)
        {
            operands.Diagnostics.Add(
                MessageId.TooManyFromDds,
                operands.Dds[MaxMergeInputs].Location,
                "TOO MANY FROM DDNAMES FOR MERGE",
                $"MERGE takes {MaxMergeInputs}."
            );
        }

        return names;
    }
}
