using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.Engine.Selection;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Plan.Conditions;

namespace Sortix.Engine.Kernels.Filters;

/// <summary>The tests of fields that are their own keys. Up to eight bytes, each is one load and one compare.</summary>
internal static unsafe class WordFilters
{
    private const int WordBytes = sizeof(ulong);
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static Filter? For(Comparison test) =>
        test switch
        {
            { Left: { Codec: null, Constant: null, Field: var field }, Right.Constant: { } constant }
                when constant.Length == field.Length => field.Length <= WordBytes
                ? Of(field, new InRange(field.Length, test.Relation, BigEndian.Read(constant)))
                : Of(field, new InOrder(field.Length, test.Relation, new Scratch(constant), 0)),
            { Left: { Codec: null, Constant: null, Field: var field }, Right: { Codec: null, Constant: null, Field: var other } }
                when other.Length == field.Length => Of(field, new InOrder(field.Length, test.Relation, null, other.Offset - field.Offset)),
            _ => null,
        };

    /// <returns>Null where the field is the longer, and is searched.</returns>
    public static Filter? For(SubstringTest test)
    {
        var field = test.Field;
        var list = test.Constant;
        if (field.Length >= list.Length && list.Length > 0)
        {
            return null;
        }

        var starts = Enumerable.Range(0, Math.Max(0, list.Length - field.Length + 1));
        return field.Length <= WordBytes && list.Length > 0
            ? Of(field, new InSet(field.Length, [.. starts.Select(start => BigEndian.Read(list.AsSpan(start, field.Length)))]))
            : new PlainFilter(test);
    }

    public static Filter? For(BitsTest test) =>
        test.Field.Length <= WordBytes
            ? Of(test.Field, new HasBits(test.Field.Length, BigEndian.Read(test.Mask), BigEndian.Read(test.Pattern)))
            : null;

    /// <summary>The terms of an OR. Neighbours that each give one field another value become one look-up.</summary>
    public static IEnumerable<Filter> Gather(ImmutableArray<RecordTest> terms, Func<RecordTest, Filter> single)
    {
        for (var start = 0; start < terms.Length; )
        {
            var field = FieldOfEquality(terms[start]);
            var end = start + 1;
            while (field is not null && end < terms.Length && FieldOfEquality(terms[end]) == field)
            {
                end++;
            }

            var words = terms[start..end].OfType<Comparison>().Select(term => BigEndian.Read(term.Right.Constant));
            yield return end - start > 1 ? Of(field!.Value, new InSet(field.Value.Length, [.. words])) : single(terms[start]);
            start = end;
        }
    }

    private static ByteRange? FieldOfEquality(RecordTest test) =>
        test
            is Comparison
            {
                Left: { Codec: null, Field: { Length: <= WordBytes } field },
                Relation: Relation.EQ,
                Right.Constant: { } constant
            }
        && constant.Length == field.Length
            ? field
            : null;

    private static FieldFilter<TTest> Of<TTest>(ByteRange field, TTest test)
        where TTest : struct, IFieldTest => new(field.Offset, test);

    /// <summary>Every relation to a constant is being in one range, or not being in it.</summary>
    private readonly struct InRange(int length, Relation relation, ulong constant) : IFieldTest
    {
        private readonly ulong _least = relation is Relation.LE or Relation.GT ? 0 : constant;
        private readonly ulong _span = relation switch
        {
            Relation.EQ or Relation.NE => 0,
            Relation.LE or Relation.GT => constant,
            _ => ulong.MaxValue - constant,
        };
        private readonly bool _isOutside = relation is Relation.NE or Relation.GT or Relation.LT;

        [MethodImpl(Inline)]
        public bool Holds(byte* field) => (Bytes.BigEndian(field, length) - _least <= _span) ^ _isOutside;
    }

    /// <param name="constant">Null to compare with the field that is <paramref name="distance"/> bytes further on.</param>
    private readonly struct InOrder(int length, Relation relation, Scratch? constant, int distance) : IFieldTest
    {
        [MethodImpl(Inline)]
        public bool Holds(byte* field)
        {
            var other = constant is null ? field + distance : constant.Start;
            var at = 0;
            uint differing;
            while ((differing = Bytes.Where(Vector128.Load(field + at), Vector128.Load(other + at)) ^ 0xFFFF) == 0 && at + 16 < length)
            {
                at += 16;
            }

            at = Bytes.Min(at + BitOperations.TrailingZeroCount(differing), length - 1);
            return relation.HoldsFor(field[at] - other[at]);
        }
    }

    private readonly struct HasBits(int length, ulong mask, ulong pattern) : IFieldTest
    {
        [MethodImpl(Inline)]
        public bool Holds(byte* field) => (Bytes.BigEndian(field, length) & mask) == pattern;
    }

    /// <summary>A hash table that is so empty that a search mostly ends at its first slot. A slot that is free holds a stranger.</summary>
    private readonly struct InSet : IFieldTest
    {
        private const int SlotsForAWord = 16;

        private readonly int _length;
        private readonly int _shift;
        private readonly ulong _free;
        private readonly ulong[] _slots;

        public InSet(int length, HashSet<ulong> words)
        {
            _length = length;
            _slots = new ulong[BitOperations.RoundUpToPowerOf2((uint)(words.Count * SlotsForAWord))];
            _shift = 64 - BitOperations.Log2((uint)_slots.Length);
            while (words.Contains(_free))
            {
                _free++;
            }

            Array.Fill(_slots, _free);
            foreach (var word in words)
            {
                _slots[SlotOf(word)] = word;
            }
        }

        [MethodImpl(Inline)]
        public bool Holds(byte* field) => _slots[SlotOf(Bytes.BigEndian(field, _length))] != _free;

        [MethodImpl(Inline)]
        private int SlotOf(ulong word)
        {
            var slot = (int)((word * Bytes.Mixer) >> _shift);
            while (_slots[slot] != word & _slots[slot] != _free)
            {
                slot = (slot + 1) & (_slots.Length - 1);
            }

            return slot;
        }
    }
}
