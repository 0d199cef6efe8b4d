namespace Sortix.Fields.Patterns;

internal enum PatternOperation
{
    /// <summary>Takes a byte of the set numbered by the operand.</summary>
    Take,

    /// <summary>Goes on both here and at the target.</summary>
    Fork,
    Jump,

    /// <summary>Goes on only at one of the operand's <see cref="Places"/>.</summary>
    Require,

    /// <summary>Notes the position in the operand's slot.</summary>
    Mark,

    /// <summary>Goes on here, and back to the target too if bytes were taken since the operand's slot was marked.</summary>
    Loop,

    /// <summary>Takes again the bytes between the marks in the operand's slot and the next.</summary>
    TakeAgain,
    Accept,
}

internal readonly record struct PatternStep(PatternOperation Operation, int Operand = 0, int Target = 0);

/// <summary>A pattern as the steps of Thompson's construction. The first is where a match starts, and the last accepts.</summary>
internal sealed class PatternProgram
{
    private const int CaptureSlots = 2 * 9;

    private readonly List<PatternStep> _steps = [];
    private readonly Dictionary<OneByte, int> _setNumbers = [];

    /// <param name="wordBytes">The bytes that words are made of.</param>
    /// <param name="folded">See <see cref="Folded"/>.</param>
    public PatternProgram(PatternNode pattern, ImmutableArray<byte> wordBytes, ImmutableArray<byte> folded)
    {
        Pattern = pattern;
        Folded = folded;
        Emit(pattern);
        _steps.Add(new PatternStep(PatternOperation.Accept));
        Steps = [.. _steps];
        Sets = [.. _setNumbers.OrderBy(set => set.Value).Select(set => Table(set.Key.Members))];
        var asksForWords = _steps.Exists(step => step is { Operation: PatternOperation.Require, Operand: >= (int)Places.WordEdge });
        IsWord = Table(asksForWords ? wordBytes : []);
    }

    public PatternNode Pattern { get; }

    public ImmutableArray<PatternStep> Steps { get; }

    /// <summary>For each set, whether each byte is in it.</summary>
    public ImmutableArray<bool[]> Sets { get; }

    /// <summary>All false where the pattern does not ask, so that fewer bytes need telling apart.</summary>
    public bool[] IsWord { get; }

    /// <summary>For each byte, one that is the same for both cases of a letter.</summary>
    public ImmutableArray<byte> Folded { get; }

    public int Slots { get; private set; } = CaptureSlots;

    public bool RefersBack { get; private set; }

    public static Places Edge(bool afterWord, bool beforeWord) => afterWord == beforeWord ? Places.NoWordEdge : Places.WordEdge;

    public Places PlacesAt(ReadOnlySpan<byte> field, int position) =>
        (position == 0 ? Places.Start : Places.None)
        | (position == field.Length ? Places.End : Places.None)
        | Edge(position > 0 && IsWord[field[position - 1]], position < field.Length && IsWord[field[position]]);

    private static bool[] Table(ImmutableArray<byte> members)
    {
        var table = new bool[256];
        foreach (var member in members)
        {
            table[member] = true;
        }

        return table;
    }

    private static int SlotOf(int group) => 2 * (group - 1);

    private void Emit(PatternNode node)
    {
        switch (node)
        {
            case OneByte set:
                _setNumbers.TryAdd(set, _setNumbers.Count);
                Add(PatternOperation.Take, _setNumbers[set]);
                break;
            case Sequence sequence:
                foreach (var part in sequence.Parts)
                {
                    Emit(part);
                }

                break;
            case Choice choice:
                Emit(choice);
                break;
            case Repeat repeat:
                Emit(repeat);
                break;
            case Capture capture:
                Add(PatternOperation.Mark, SlotOf(capture.Number));
                Emit(capture.Body);
                Add(PatternOperation.Mark, SlotOf(capture.Number) + 1);
                break;
            case BackReference reference:
                RefersBack = true;
                Add(PatternOperation.TakeAgain, SlotOf(reference.Number));
                break;
            case Anchor anchor:
                Add(PatternOperation.Require, (int)anchor.Places);
                break;
        }
    }

    private void Emit(Choice choice)
    {
        var exits = new List<int>();
        foreach (var branch in choice.Branches[..^1])
        {
            var fork = Add(PatternOperation.Fork);
            Emit(branch);
            exits.Add(Add(PatternOperation.Jump));
            LeadHere(fork);
        }

        Emit(choice.Branches[^1]);
        exits.ForEach(LeadHere);
    }

    private void Emit(Repeat repeat)
    {
        var exits = new List<int>();
        var copies = repeat.Most ?? Math.Max(1, repeat.Least);
        for (var copy = 1; copy <= copies; copy++)
        {
            if (copy > repeat.Least)
            {
                exits.Add(Add(PatternOperation.Fork));
            }

            if (copy == copies && repeat.Most is null)
            {
                var slot = Slots++;
                var start = Add(PatternOperation.Mark, slot);
                Emit(repeat.Body);
                _steps.Add(new PatternStep(PatternOperation.Loop, slot, start));
            }
            else
            {
                Emit(repeat.Body);
            }
        }

        exits.ForEach(LeadHere);
    }

    private int Add(PatternOperation operation, int operand = 0)
    {
        _steps.Add(new PatternStep(operation, operand));
        return _steps.Count - 1;
    }

    private void LeadHere(int step) => _steps[step] = _steps[step] with { Target = _steps.Count };
}
