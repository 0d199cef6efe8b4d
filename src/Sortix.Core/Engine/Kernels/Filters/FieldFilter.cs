using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.Plan.Conditions;

namespace Sortix.Engine.Kernels.Filters;

/// <summary>One test of the bytes at an address. Each is a struct, so that it is compiled into the loop that uses it.</summary>
internal unsafe interface IFieldTest
{
    bool Holds(byte* field);
}

/// <summary>The one loop for all of those. It has no branch, as matches are as good as random.</summary>
internal unsafe class FieldFilter<TTest>(int offset, TTest test) : Filter
    where TTest : struct, IFieldTest
{
    public override int NarrowBlock(Rows rows, Span<int> selected)
    {
        var starts = rows.Starts;
        var at = offset;
        var own = test;
        var kept = 0;
        foreach (var row in selected)
        {
            selected[kept] = row;
            kept += Bytes.Bit(own.Holds((byte*)starts[row] + at));
        }

        return kept;
    }
}

/// <summary>SS where the field is the longer: looks further only where the constant's first and last bytes both are.</summary>
internal sealed class ContainsFilter(SubstringTest test) : FieldFilter<ContainsFilter.Test>(test.Field.Offset, new(test))
{
    internal readonly unsafe struct Test(SubstringTest test) : IFieldTest
    {
        private readonly Scratch _constant = new(test.Constant);
        private readonly int _length = test.Constant.Length;
        private readonly int _places = test.Field.Length - test.Constant.Length + 1;
        private readonly Vector128<byte> _first = Vector128.Create(test.Constant[0]);
        private readonly Vector128<byte> _last = Vector128.Create(test.Constant[^1]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(byte* field)
        {
            for (var at = 0; at < _places; at += 16)
            {
                var places = Bytes.Where(Vector128.Load(field + at), _first) & Bytes.Where(Vector128.Load(field + at + _length - 1), _last);
                for (places &= (uint)Bytes.LowBits(Math.Min(_places - at, 16)); places != 0; places &= places - 1)
                {
                    if (Bytes.AreEqual(field + at + BitOperations.TrailingZeroCount(places), _constant.Start, _length))
                    {
                        return true;
                    }
                }
            }

            return false;
        }
    }
}

/// <summary>NUM and the character classes.</summary>
internal sealed class ClassFilter(ByteSetTest test) : FieldFilter<ClassFilter.Test>(test.Field.Offset, new(test))
{
    internal readonly unsafe struct Test(ByteSetTest test) : IFieldTest
    {
        private readonly int _last = test.Field.Length - 1;

        /// <summary>For each byte, bit 0 if the body may hold it, and bit 1 if the end may.</summary>
        private readonly Scratch _allowed = new(
            Fields.Translation.Table(value => (byte)(Bytes.Bit(test.Body.Contains(value)) | (Bytes.Bit(test.Last.Contains(value)) << 1)))
        );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(byte* field)
        {
            var allowed = _allowed.Start;
            var all = allowed[field[_last]] >> 1;
            for (nint i = 0; i < _last; i++)
            {
                all &= allowed[field[i]];
            }

            return all != 0;
        }
    }
}
