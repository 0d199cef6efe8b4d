using Sortix.Plan.Conditions;

namespace Sortix.Languages.Dfsort.Conditions;

/// <summary>
/// Finds whether a condition has the same outcome for every record. Each thing that it tests is a variable with a few states: a field
/// lies below, at or between the keys of its constants. All variables count as independent, even over the same bytes, so the model has
/// every real record and some that cannot be. It may miss a constant condition, and cannot invent one.
/// </summary>
internal sealed class ConditionModel
{
    private const int Unset = -1;

    private readonly Dictionary<string, Variable> _variables = [];
    private readonly Predicate<RecordTest> _isOpaque;
    private readonly Node _root;
    private readonly List<Variable> _order;
    private int _size;
    private bool _canHold;
    private bool _canFail;

    /// <param name="isOpaque">Picks the tests about which nothing may be assumed.</param>
    public ConditionModel(RecordTest test, Predicate<RecordTest> isOpaque)
    {
        _isOpaque = isOpaque;
        _root = Build(test);

        // What is tested most often decides most, so it is tried first.
        _order = [.. _variables.Values];
        _order.Sort((first, second) => second.Uses - first.Uses);
        _order.ForEach(variable => variable.Settle());
    }

    /// <summary>How many tests have been looked at, which is the cost so far.</summary>
    public long Steps { get; private set; }

    /// <returns>Null if both outcomes are possible, or if that is not known within <paramref name="mostSteps"/>.</returns>
    public bool? Outcome(long mostSteps) => Explore(0, mostSteps) ? _canHold : null;

    private static int Compare(byte[] first, byte[] second)
    {
        var length = Math.Max(first.Length, second.Length);
        return ComparisonBinder.Fitted(first, length, 0).AsSpan().SequenceCompareTo(ComparisonBinder.Fitted(second, length, 0));
    }

    private static bool Holds(Relation relation, int order) =>
        relation.HasFlag(
            Math.Sign(order) switch
            {
                < 0 => Relation.LT,
                0 => Relation.EQ,
                _ => Relation.GT,
            }
        );

    /// <summary>AND is decided by a false term, and OR by a true one.</summary>
    private static Node Junction(bool decisive, List<Node> terms) =>
        () =>
        {
            bool? outcome = !decisive;
            foreach (var value in terms.Select(term => term()))
            {
                if (value == decisive)
                {
                    return decisive;
                }

                outcome = value is null ? null : outcome;
            }

            return outcome;
        };

    private static Node Negation(Node node) => () => !node();

    /// <returns>False once both outcomes have been seen, or the steps are spent.</returns>
    private bool Explore(int depth, long mostSteps)
    {
        Steps += _size;
        if (_root() is { } outcome)
        {
            _canHold |= outcome;
            _canFail |= !outcome;
            return !(_canHold && _canFail);
        }

        var variable = _order[depth];
        foreach (var state in variable.States)
        {
            variable.State = state;
            if (Steps > mostSteps || !Explore(depth + 1, mostSteps))
            {
                return false;
            }
        }

        variable.State = Unset;
        return true;
    }

    private Node Build(RecordTest test)
    {
        _size++;
        return test switch
        {
            _ when _isOpaque(test) => Flag($"{_size}"),
            AllOf => Junction(decisive: false, [.. test.Terms.Select(Build)]),
            AnyOf => Junction(decisive: true, [.. test.Terms.Select(Build)]),
            Not not => Negation(Build(not.Test)),
            FalseIfShort guard => Junction(decisive: false, [Flag($"reaches {guard.Test.Extent}"), Build(guard.Test)]),
            FailIfShort or PadIfShort => Build(test.Terms[0]),
            Comparison { Left.Format: not null, Right.Constant: { } key } comparison => AgainstConstant(comparison, key),
            Comparison { Left: { Format: not null } left, Right: var right } comparison => Ordered(
                VariableFor($"{left.Field},{left.Format} against {right.Field},{right.Format}", keyLength: null),
                comparison.Relation,
                []
            ),
            SubstringTest search => Flag($"{search.Field} has {Convert.ToHexString(search.Constant)}"),
            BitsTest bits => Flag($"{bits.Field} under {Convert.ToHexString(bits.Mask)} is {Convert.ToHexString(bits.Pattern)}"),
            ByteSetTest set => Flag(set.Description),
            _ => Flag($"{_size}"),
        };
    }

    private Node AgainstConstant(Comparison comparison, byte[] key)
    {
        var field = comparison.Left;
        return Ordered(VariableFor($"{field.Field},{field.Format}", field.Codec?.Length ?? field.Field.Length), comparison.Relation, key);
    }

    private static Node Ordered(Variable variable, Relation relation, byte[] key)
    {
        variable.Keys.Add(key);
        int? stateAtKey = null;
        return () => variable.State == Unset ? null : Holds(relation, variable.State - (stateAtKey ??= variable.StateAt(key)));
    }

    private Node Flag(string name)
    {
        var variable = VariableFor(name, keyLength: null);
        return () => variable.State == Unset ? null : variable.State == 1;
    }

    private Variable VariableFor(string name, int? keyLength)
    {
        if (!_variables.TryGetValue(name, out var variable))
        {
            _variables[name] = variable = new Variable(keyLength);
        }

        variable.Uses++;
        return variable;
    }

    /// <summary>A test's outcome; null while it depends on a variable that is not set.</summary>
    private delegate bool? Node();

    /// <summary>State 2n+1 is at the nth key, and state 2n is just below it. With no keys, it is a flag of 0 or 1.</summary>
    /// <param name="keyLength">The length of the field's own keys, if they are set against constants.</param>
    private sealed class Variable(int? keyLength)
    {
        private static readonly Comparer<byte[]> KeyOrder = Comparer<byte[]>.Create(Compare);

        public List<byte[]> Keys { get; private set; } = [];

        public List<int> States { get; private set; } = [0, 1];

        public int State { get; set; } = Unset;

        public int Uses { get; set; }

        public void Settle()
        {
            if (Keys.Count > 0)
            {
                Keys.Sort(KeyOrder);
                Keys = [.. Keys.Where((key, index) => index == 0 || Compare(Keys[index - 1], key) != 0)];
                States = [.. Enumerable.Range(0, (2 * Keys.Count) + 1).Where(state => state % 2 == 1 || HasRoomBelow(state / 2))];
            }
        }

        public int StateAt(byte[] key) => (2 * Keys.BinarySearch(key, KeyOrder)) + 1;

        /// <returns>Null after the greatest key.</returns>
        private static byte[]? Successor(byte[] key) =>
            key.AsSpan().LastIndexOfAnyExcept(byte.MaxValue) is >= 0 and var last
                ? ComparisonBinder.Fitted([.. key[..last], (byte)(key[last] + 1)], key.Length, 0)
                : null;

        /// <summary>Whether any bytes, be they a valid value or not, lie between a key and the one before.</summary>
        private bool HasRoomBelow(int index)
        {
            var (lower, upper) = (Keys.ElementAtOrDefault(index - 1), Keys.ElementAtOrDefault(index));
            if (keyLength is not { } length || (lower is not null && lower.Length != length))
            {
                return true;
            }

            var least = lower is null ? new byte[length] : Successor(lower);
            return least is not null && (upper is null || Compare(least, upper) < 0);
        }
    }
}
