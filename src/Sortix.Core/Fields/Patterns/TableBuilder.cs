using System.Runtime.InteropServices;

namespace Sortix.Fields.Patterns;

/// <summary>
/// Works out every set of steps that a pattern can reach, for a <see cref="TableMatcher"/>. Their number can be exponential,
/// so one builder serves a whole deck, and gives up on a pattern, or on all the rest, when its allowance of work is spent.
/// </summary>
internal sealed class TableBuilder
{
    private const int WorkForPattern = 1 << 23;

    /// <summary>A cell's look-up and memory, in visits to a step.</summary>
    private const int WorkForCell = 32;

    private long _workLeft = 16L * WorkForPattern;

    /// <summary>The fastest matcher that the pattern allows.</summary>
    public IPatternMatcher MatcherFor(PatternProgram program) => new ScreenedMatcher(program.Pattern, Unscreened(program));

    private IPatternMatcher Unscreened(PatternProgram program)
    {
        if (program.RefersBack)
        {
            return new BacktrackingMatcher(program);
        }

        var sets = new StepSetMatcher(program);
        return TryBuild(program, sets) ?? (IPatternMatcher)sets;
    }

    private TableMatcher? TryBuild(PatternProgram program, StepSetMatcher sets)
    {
        var width = sets.Samples.Length + 1;
        var workForRow = program.Steps.Length + (width * (WorkForCell + sets.Words));
        var floor = Math.Max(0, _workLeft - WorkForPattern);
        List<State> states = [];
        Dictionary<State, int> rows = [];
        List<int> table = [];
        var (next, visited) = (new ulong[sets.Words], new ulong[sets.Words]);
        RowOf(new State(next, IsStart: true, AfterWord: false));
        var idle = RowOf(new State(next, IsStart: false, AfterWord: false));
        for (var index = 0; index < states.Count; index++)
        {
            if ((_workLeft -= workForRow) < floor)
            {
                return null;
            }

            var state = states[index];
            var beforeOther = Spread(state, Places.None, beforeWord: false);
            var beforeWord = program.IsWord.Contains(true) ? Spread(state, Places.None, beforeWord: true) : null;
            for (var kind = 0; kind < sets.Samples.Length; kind++)
            {
                var isWord = program.IsWord[sets.Samples[kind]];
                var reached = isWord ? beforeWord : beforeOther;
                table.Add(reached is null ? TableMatcher.Matched : RowAfter(reached, kind, isWord));
            }

            table.Add(Spread(state, Places.End, beforeWord: false) is null ? TableMatcher.Matched : TableMatcher.Failed);
        }

        // After a pattern that is tied to the start has failed, the rest of the field need not be read.
        var isHopeless = table[idle + width - 1] == TableMatcher.Failed && table.GetRange(idle, width - 1).TrueForAll(row => row == idle);
        return new TableMatcher([.. table.Select(row => isHopeless && row == idle ? TableMatcher.Failed : row)], sets.KindOf, idle);

        // Null if the pattern has matched.
        ulong[]? Spread(State state, Places here, bool beforeWord)
        {
            ulong[] reached = [.. state.Steps];
            here |= (state.IsStart ? Places.Start : Places.None) | PatternProgram.Edge(state.AfterWord, beforeWord);
            return sets.Spread(reached, here, visited) ? null : reached;
        }

        int RowAfter(ulong[] reached, int kind, bool isWord)
        {
            sets.Take(reached, kind, next);
            return RowOf(new State(next, IsStart: false, isWord));
        }

        int RowOf(State state)
        {
            if (!rows.TryGetValue(state, out var row))
            {
                row = states.Count * width;
                states.Add(state with { Steps = [.. state.Steps] });
                rows.Add(states[^1], row);
            }

            return row;
        }
    }

    private readonly record struct State(ulong[] Steps, bool IsStart, bool AfterWord)
    {
        public bool Equals(State other) =>
            IsStart == other.IsStart && AfterWord == other.AfterWord && Steps.AsSpan().SequenceEqual(other.Steps);

        public override int GetHashCode()
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(Steps.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
