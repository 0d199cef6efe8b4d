using System.Buffers;

namespace Sortix.Fields.Patterns;

/// <summary>A deterministic automaton: one look in a table for each byte. <see cref="TableBuilder"/> makes it.</summary>
internal sealed class TableMatcher : IPatternMatcher
{
    public const int Matched = -1;
    public const int Failed = -2;

    /// <summary>If more bytes than this can start a match, a search for them stops too often to pay.</summary>
    private const int MostOpeners = 12;

    private readonly int[] _table;
    private readonly byte[] _kindOf;
    private readonly int _endColumn;
    private readonly int _idle;
    private readonly SearchValues<byte>? _openers;

    /// <param name="table">
    /// A row for each state, the first for the start, with a column for each kind of byte and one for the field's end. A cell
    /// holds the offset of the next row, <see cref="Matched"/> or <see cref="Failed"/>.
    /// </param>
    /// <param name="idle">The row in which no match is under way.</param>
    public TableMatcher(int[] table, byte[] kindOf, int idle)
    {
        _table = table;
        _kindOf = kindOf;
        _endColumn = kindOf.Max() + 1;
        byte[] openers = [.. Enumerable.Range(0, 256).Where(value => table[idle + kindOf[value]] != idle).Select(value => (byte)value)];
        _openers = openers.Length <= MostOpeners && IsQuickToFind(openers) ? SearchValues.Create(openers) : null;
        _idle = _openers is null ? int.MinValue : idle;
    }

    public bool Matches(ReadOnlySpan<byte> field)
    {
        var table = _table;
        var kindOf = _kindOf;
        var idle = _idle;
        var row = 0;
        for (var position = 0; position < field.Length; position++)
        {
            if (row == idle)
            {
                var skipped = field[position..].IndexOfAny(_openers!);
                if (skipped < 0)
                {
                    break;
                }

                position += skipped;
            }

            row = table[row + kindOf[field[position]]];
            if (row < 0)
            {
                return row == Matched;
            }
        }

        return table[row + _endColumn] == Matched;
    }

    /// <summary>.NET has a search of its own for a range and for five bytes. Its general one is slower than the table.</summary>
    private static bool IsQuickToFind(byte[] ascending) => ascending.Length <= 5 || ascending[^1] - ascending[0] < ascending.Length;
}
