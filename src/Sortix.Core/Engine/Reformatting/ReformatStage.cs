using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Reformatting;

internal sealed class ReformatStage : RecordStage
{
    private readonly LossCounter _losses;
    private readonly Reformatter _reformatter;

    private ReformatStage(ReformatPlan plan, RecordSink next, EngineContext context)
        : base(next, context)
    {
        _losses = context.Losses.CounterFor(plan, $"those that reach {plan.Statement}");
        _reformatter = new Reformatter(plan.Reformat, _losses);
    }

    /// <summary>The stage for a plan. The commonest, a BUILD of fields and constants from fixed records, has a quicker one.</summary>
    public static RecordStage For(ReformatPlan plan, RecordLayout layout, RecordSink next, EngineContext context) =>
        !layout.IsVariable
        && plan.Reformat is Reformat { Clauses: [{ When: When.Init, Parse: null, Action: BuildAction { Lines: [var items] } }] }
        && items.All(item => item is ConstantItem || (item is CopyItem copy && copy.Source.Range.End <= layout.Length))
        && items.Sum(item => item.Length) == plan.Reformat.Output.Length
            ? new RearrangeStage(items, next, context)
            : new ReformatStage(plan, next, context);

    public override void Write(ReadOnlySpan<byte> record)
    {
        _losses.Record++;
        _reformatter.Take(record);
        Next.Write(_reformatter.Line(0));
    }

    /// <summary>The constants are written once, and each record's fields are copied in between them.</summary>
    private sealed class RearrangeStage : RecordStage
    {
        private readonly byte[] _result;
        private readonly (int From, int To, int Length)[] _moves;

        public RearrangeStage(Item[] items, RecordSink next, EngineContext context)
            : base(next, context)
        {
            _result = [.. items.SelectMany(item => item is ConstantItem constant ? constant.Bytes : new byte[item.Length])];
            var (moves, offset) = (new List<(int, int, int)>(), 0);
            foreach (var item in items)
            {
                moves.AddRange(item is CopyItem copy ? [(copy.Source.Range.Offset, offset, item.Length)] : []);
                offset += item.Length;
            }

            _moves = [.. moves];
        }

        public override void Write(ReadOnlySpan<byte> record)
        {
            foreach (var (from, to, length) in _moves)
            {
                record.Slice(from, length).CopyTo(_result.AsSpan(to));
            }

            Next.Write(_result);
        }
    }
}
