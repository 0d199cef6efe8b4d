using System.Numerics;

namespace Sortix.Fields.Patterns;

/// <summary>
/// Follows every way through a pattern at once, with a bit for each step that some way has reached. A byte costs at most one
/// visit to each step, and nothing is remembered but the bits.
/// </summary>
internal sealed class StepSetMatcher : IPatternMatcher
{
    private const int WordBits = 64;

    private readonly PatternProgram _program;

    /// <summary>For each kind of byte, the steps that take it.</summary>
    private readonly ulong[] _takers;

    /// <summary>The steps that lead on without taking a byte.</summary>
    private readonly ulong[] _passing;

    public StepSetMatcher(PatternProgram program)
    {
        _program = program;
        Words = (program.Steps.Length / WordBits) + 1;
        KindOf = KindsOfBytes([program.IsWord, .. program.Sets]);
        Samples = [.. Enumerable.Range(0, KindOf.Max() + 1).Select(kind => (byte)Array.IndexOf(KindOf, (byte)kind))];
        _takers = new ulong[Samples.Length * Words];
        _passing = new ulong[Words];
        foreach (var (index, step) in program.Steps.Index())
        {
            if (step.Operation is not (PatternOperation.Take or PatternOperation.Accept))
            {
                Include(_passing, index);
            }

            for (var kind = 0; kind < Samples.Length && step.Operation == PatternOperation.Take; kind++)
            {
                if (program.Sets[step.Operand][Samples[kind]])
                {
                    Include(_takers.AsSpan(kind * Words), index);
                }
            }
        }
    }

    /// <summary>The length of a set of steps.</summary>
    public int Words { get; }

    /// <summary>Bytes that the pattern does not tell apart are of one kind.</summary>
    public byte[] KindOf { get; }

    /// <summary>A byte of each kind.</summary>
    public ImmutableArray<byte> Samples { get; }

    public bool Matches(ReadOnlySpan<byte> field)
    {
        Span<ulong> reached = stackalloc ulong[Words];
        Span<ulong> visited = stackalloc ulong[Words];
        for (var position = 0; !Spread(reached, _program.PlacesAt(field, position), visited); position++)
        {
            if (position == field.Length)
            {
                return false;
            }

            Take(reached, KindOf[field[position]], reached);
        }

        return true;
    }

    /// <summary>Starts a new match, and adds the steps that can be reached without taking a byte.</summary>
    /// <param name="visited">Room to work in.</param>
    /// <returns>Whether the pattern has matched.</returns>
    public bool Spread(Span<ulong> reached, Places here, Span<ulong> visited)
    {
        var steps = _program.Steps;
        visited.Clear();
        Include(reached, 0);
        for (var word = 0; word < reached.Length; )
        {
            var waiting = reached[word] & _passing[word] & ~visited[word];
            if (waiting == 0)
            {
                word++;
                continue;
            }

            var index = (word * WordBits) + BitOperations.TrailingZeroCount(waiting);
            var step = steps[index];
            Include(visited, index);
            if (step.Operation is PatternOperation.Fork or PatternOperation.Jump or PatternOperation.Loop)
            {
                Include(reached, step.Target);
                word = Math.Min(word, step.Target / WordBits);
            }

            var isBarred = step.Operation == PatternOperation.Require && ((Places)step.Operand & here) == Places.None;
            if (step.Operation != PatternOperation.Jump && !isBarred)
            {
                Include(reached, index + 1);
            }
        }

        var accept = steps.Length - 1;
        return (reached[accept / WordBits] & (1UL << accept)) != 0;
    }

    /// <summary>A step that takes a byte leads to the one after it, so all of them move with one shift.</summary>
    public void Take(ReadOnlySpan<ulong> reached, int kind, Span<ulong> next)
    {
        var takers = _takers.AsSpan(kind * Words, Words);
        var carry = 0UL;
        for (var word = 0; word < takers.Length; word++)
        {
            var taking = reached[word] & takers[word];
            next[word] = (taking << 1) | carry;
            carry = taking >> (WordBits - 1);
        }
    }

    private static void Include(Span<ulong> set, int step) => set[(int)((uint)step / WordBits)] |= 1UL << step;

    /// <summary>Each set in turn parts the kinds so far into its members and the rest.</summary>
    private static byte[] KindsOfBytes(bool[][] sets)
    {
        var kinds = new byte[256];
        Span<int> renumbered = stackalloc int[2 * kinds.Length];
        foreach (var set in sets)
        {
            renumbered.Fill(-1);
            var count = 0;
            for (var value = 0; value < kinds.Length; value++)
            {
                ref var kind = ref renumbered[(2 * kinds[value]) + (set[value] ? 1 : 0)];
                kind = kind < 0 ? count++ : kind;
                kinds[value] = (byte)kind;
            }
        }

        return kinds;
    }
}
