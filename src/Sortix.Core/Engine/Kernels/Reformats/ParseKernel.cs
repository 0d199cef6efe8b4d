using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.Engine.Kernels.Items;
using Sortix.Engine.Reformatting;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>
/// PARSE, a definition at a time for all the rows. Within a row each search waits for the one before, but those of different rows
/// overlap in the processor.
/// </summary>
internal sealed unsafe class ParseKernel(ParseAction action) : ActionKernel
{
    /// <summary>The pointer of a row in which a delimiter was not found. All its later fields are blank.</summary>
    private const int Lost = int.MinValue;

    private readonly (ParsedField Field, Finder Starts, Finder Ends)[] _fields = Array.ConvertAll(action.Fields, field =>
        (field, new Finder(field.Starts, field.Quote), new Finder(field.Ends, field.Quote))
    );

    [SkipLocalsInit]
    public override void Apply(Worktable table, ReadOnlySpan<int> selected)
    {
        table.Reach(selected, action.PaddedLength);
        Span<int> pointers = stackalloc int[Rows.Block];
        for (; !selected.IsEmpty; selected = selected[Math.Min(Rows.Block, selected.Length)..])
        {
            pointers.Fill(action.DataOffset);
            foreach (ref var field in _fields.AsSpan())
            {
                Cut(field.Field, field.Starts, field.Ends, table.Rows, selected[..Math.Min(Rows.Block, selected.Length)], pointers);
            }
        }
    }

    /// <summary>Writes whole vectors. What it spoils past the field's end is a field that is parsed later, or spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(byte* target, int size, byte* value, int length, Vector128<byte> blanks)
    {
        for (var at = 0; at < size; at += 16)
        {
            var inValue = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)Math.Clamp(length - at, 0, 16)));
            Vector128.ConditionalSelect(inValue.AsByte(), Vector128.Load(value + Math.Min(at, length)), blanks).Store(target + at);
        }
    }

    private void Cut(ParsedField field, in Finder starts, in Finder ends, Rows rows, ReadOnlySpan<int> selected, Span<int> pointers)
    {
        var (records, lengths, parsed, blanks) = (rows.Starts, rows.Lengths, rows.Parsed, Vector128.Create(action.Blank));
        var ((offset, size), least, padded, moveTo, moveBy) = (
            field.Target,
            action.DataOffset,
            action.PaddedLength,
            field.MoveTo ?? -1,
            field.MoveBy
        );
        for (var i = 0; i < selected.Length; i++)
        {
            var row = selected[i];
            var record = (byte*)records[row];
            var length = Math.Max(lengths[row], padded);
            var (start, end, pointer) = (length, length, pointers[i]);
            if (pointer != Lost)
            {
                start = pointer = Math.Max(least, (moveTo < 0 ? pointer : moveTo) + moveBy);
                if (starts.IsUsed)
                {
                    var (before, after, isKept) = starts.Find(record, start, length);
                    start = isKept ? before : after;
                    pointer = before < length ? after : Lost;
                }

                if (pointer != Lost && ends.IsUsed)
                {
                    var (before, after, isKept) = ends.Find(record, pointer, length);
                    end = isKept ? after : before;
                    pointer = before < length ? after : Lost;
                }
                else if (pointer != Lost && field.Length > 0)
                {
                    pointer = start + field.Length;
                }
            }

            pointers[i] = pointer;
            start = Math.Min(start, length);
            Store((byte*)parsed[row] + offset, size, record + start, end - start, blanks);
        }
    }

    /// <summary>The nearest of some delimiters. The usual ones are a few single bytes; any others are found on the plain path.</summary>
    private readonly struct Finder(Delimiter[] delimiters, byte? quote)
    {
        private readonly bool _isKept = delimiters is [{ IsKept: true }, ..];
        private readonly bool _isEasy = AreEasy(delimiters);
        private readonly int _quote = quote ?? -1;
        private readonly byte _runOf = delimiters is [{ IsRun: true, Set: { } set }] ? ByteSet.MembersOf(set)[0] : default;
        private readonly bool _isRun = delimiters is [{ IsRun: true }];
        private readonly bool _endsAtQuote = delimiters.Any(delimiter => quote is { } mark && BytesOf(delimiter).Contains(mark));
        private readonly ByteSet _stops = AreEasy(delimiters)
            ? new([.. delimiters.SelectMany(BytesOf), .. quote is { } mark ? [mark] : (byte[])[]])
            : default;

        public bool IsUsed { get; } = delimiters.Length > 0;

        /// <returns>Where it starts and ends; both <paramref name="length"/> if there is none.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (int Before, int After, bool IsKept) Find(byte* record, int from, int length)
        {
            if (!_isEasy || _endsAtQuote)
            {
                return FindPlainly(new ReadOnlySpan<byte>(record, length), from);
            }

            var at = _stops.Next(record, from, length);
            if (_quote >= 0 && at < length && record[at] == _quote)
            {
                at = PastQuotes(record, at, length);
            }

            if (at >= length)
            {
                return (length, length, _isKept);
            }

            return (at, _isRun ? EndOfRun(record, at, length) : at + 1, _isKept);
        }

        private static byte[] BytesOf(Delimiter delimiter) => delimiter.Text ?? ByteSet.MembersOf(delimiter.Set!);

        private static bool AreEasy(Delimiter[] delimiters) =>
            delimiters.Length is > 0 and < ByteSet.MostBytes
            && delimiters.All(delimiter =>
                BytesOf(delimiter).Length == 1 && delimiter.IsKept == delimiters[0].IsKept && !delimiter.IsMarker
            )
            && (delimiters.Length == 1 || !delimiters.Any(delimiter => delimiter.IsRun));

        private int PastQuotes(byte* record, int at, int length)
        {
            var marks = new ByteSet([(byte)_quote]);
            while (at < length && record[at] == _quote)
            {
                at = _stops.Next(record, marks.Next(record, at + 1, length) + 1, length);
            }

            return at;
        }

        private int EndOfRun(byte* record, int at, int length)
        {
            for (; at < length; at += 16)
            {
                if ((Bytes.Where(Vector128.Load(record + at), Vector128.Create(_runOf)) ^ 0xFFFF) is not 0 and var others)
                {
                    return Math.Min(length, at + BitOperations.TrailingZeroCount(others));
                }
            }

            return length;
        }

        private (int Before, int After, bool IsKept) FindPlainly(ReadOnlySpan<byte> record, int from) =>
            Parsing.Find(delimiters, _quote < 0 ? null : (byte)_quote, record, from) is var (delimiter, at)
                ? (at, at + delimiter.LengthAt(record[at..]), delimiter.IsKept)
                : (record.Length, record.Length, false);
    }
}
