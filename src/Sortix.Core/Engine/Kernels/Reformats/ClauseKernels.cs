using Sortix.Engine.Kernels.Filters;
using Sortix.Engine.Kernels.Items;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>IFTHEN. Each clause in turn selects its rows from those that are still going on, and does its work on all of them.</summary>
internal sealed class ClauseKernels(ImmutableArray<Clause> clauses, Worktable table)
{
    private const byte EverHit = 1;
    private const byte HitSinceAny = 2;

    private readonly (Clause Clause, Filter? Test, ActionKernel[] Actions)[] _clauses =
    [
        .. clauses.Select(clause => Compile(clause, table)),
    ];
    private readonly Column<int> _going = new();
    private readonly Column<int> _applied = new();
    private readonly Column<byte> _hits = new();

    public void Run()
    {
        var going = _going.CopyOf(table.Rows.All);
        var hits = _hits.Cleared(going.Length);
        foreach (var (clause, test, actions) in _clauses)
        {
            var applied = clause.When is When.Init or When.Group ? going : Select(clause, test, going, hits);
            foreach (var action in actions)
            {
                action.Apply(table, applied);
            }

            // Later clauses may test the length in the RDW.
            table.WriteRdws(table.Plan.Output.IsVariable ? applied : []);
            if (
                clause is { When: When.Condition or When.Any, GoesOn: false } or { Action: BuildAction { LineCount: > 1 } }
                && !applied.IsEmpty
            )
            {
                going = going[..table.Rows.Remove(going, applied)];
            }
        }
    }

    private static (Clause, Filter?, ActionKernel[]) Compile(Clause clause, Worktable table)
    {
        ActionKernel?[] actions =
        [
            clause.Parse is null ? null : new ParseKernel(clause.Parse),
            clause.Group is null ? null : new GroupKernel(clause.Group, table),
            clause.Action is null ? null : ActionKernel.For(clause.Action, table),
        ];
        return (clause, clause.When == When.Condition ? Filter.For(clause.Test!) : null, [.. actions.OfType<ActionKernel>()]);
    }

    private Span<int> Select(Clause clause, Filter? test, ReadOnlySpan<int> going, Span<byte> hits)
    {
        var applied = _applied.CopyOf(going);
        if (test is not null)
        {
            table.Reach(applied, clause.Test!.Extent);
            applied = applied[..test.Narrow(table.Rows, applied)];
            if (clause.GoesOn)
            {
                foreach (var row in applied)
                {
                    hits[row] = EverHit | HitSinceAny;
                }
            }

            return applied;
        }

        var count = 0;
        foreach (var row in going)
        {
            applied[count] = row;
            count += Bytes.Bit(clause.When == When.Any ? (hits[row] & HitSinceAny) != 0 : hits[row] == 0);
            hits[row] &= clause.When == When.Any ? EverHit : byte.MaxValue;
        }

        return applied[..count];
    }
}
