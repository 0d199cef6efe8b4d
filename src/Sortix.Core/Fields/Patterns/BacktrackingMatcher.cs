using System.Buffers;
using Sortix.Messages;

namespace Sortix.Fields.Patterns;

/// <summary>
/// Tries the ways through a pattern one by one, as back-references require. There can be exponentially many, so the steps
/// are counted: a record fails or passes the limit alike on every machine.
/// </summary>
internal sealed class BacktrackingMatcher(PatternProgram program) : IPatternMatcher
{
    private const int StepsForByte = 10_000;

    /// <summary>A shorter field has the allowance of one of this length.</summary>
    private const int LeastBytes = 100;
    private const int MostOpenChoices = 1_000_000;
    private const int Unmarked = -1;

    public bool Matches(ReadOnlySpan<byte> field)
    {
        var trail = ArrayPool<(int, int)>.Shared.Rent(MostOpenChoices);
        try
        {
            return Search(field, trail.AsSpan(0, MostOpenChoices));
        }
        finally
        {
            ArrayPool<(int, int)>.Shared.Return(trail);
        }
    }

    private static BadRecordException Excess(string what) =>
        new(
            MessageId.LimitExceeded,
            $"a regular expression with back-references needs over {what}.",
            "Write the pattern without back-references, or with fewer repeats that can match the same bytes."
        );

    /// <param name="trail">What to go back to: a step and a position, or the complement of a slot and its former mark.</param>
    private bool Search(ReadOnlySpan<byte> field, Span<(int Step, int Position)> trail)
    {
        var (steps, sets) = (program.Steps, program.Sets);
        Span<int> marks = stackalloc int[program.Slots];
        marks.Fill(Unmarked);
        var allowance = StepsForByte * Math.Max(field.Length, LeastBytes);
        var start = 0;
        var index = 0;
        var position = 0;
        var depth = 0;
        for (var spent = 0; spent < allowance; spent++)
        {
            if (depth == trail.Length)
            {
                throw Excess($"{MostOpenChoices} open choices");
            }

            var step = steps[index++];
            var holds = true;
            switch (step.Operation)
            {
                case PatternOperation.Take:
                    holds = position < field.Length && sets[step.Operand][field[position++]];
                    break;
                case PatternOperation.Fork:
                    trail[depth++] = (step.Target, position);
                    break;
                case PatternOperation.Jump:
                    index = step.Target;
                    break;
                case PatternOperation.Require:
                    holds = ((Places)step.Operand & program.PlacesAt(field, position)) != Places.None;
                    break;
                case PatternOperation.Mark:
                    trail[depth++] = (~step.Operand, marks[step.Operand]);
                    marks[step.Operand] = position;
                    break;
                case PatternOperation.Loop when position > marks[step.Operand]:
                    trail[depth++] = (index, position);
                    index = step.Target;
                    break;
                case PatternOperation.TakeAgain when marks[step.Operand + 1] == Unmarked:
                    holds = false;
                    break;
                case PatternOperation.TakeAgain:
                    var earlier = field[marks[step.Operand]..marks[step.Operand + 1]];
                    var agreeing = CountAgreeing(earlier, field[position..]);
                    holds = agreeing == earlier.Length;
                    position += agreeing;
                    spent += agreeing;
                    break;
                case PatternOperation.Accept:
                    return true;
            }

            if (holds)
            {
                continue;
            }

            for (; depth > 0 && trail[depth - 1].Step < 0; depth--)
            {
                marks[~trail[depth - 1].Step] = trail[depth - 1].Position;
            }

            if (depth == 0 && start == field.Length)
            {
                return false;
            }

            (index, position) = depth > 0 ? trail[--depth] : (0, ++start);
        }

        throw Excess($"{allowance} steps, the limit for a field of {field.Length} bytes");
    }

    private int CountAgreeing(ReadOnlySpan<byte> earlier, ReadOnlySpan<byte> rest)
    {
        var count = 0;
        while (count < earlier.Length && count < rest.Length && program.Folded[earlier[count]] == program.Folded[rest[count]])
        {
            count++;
        }

        return count;
    }
}
