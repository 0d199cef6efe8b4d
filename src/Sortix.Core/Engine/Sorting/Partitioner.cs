using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;

namespace Sortix.Engine.Sorting;

/// <summary>
/// Makes an entry for each row, and deals the entries into buckets. A thread takes one stretch of the rows at a time and deals within
/// that, so it needs scratch room only for a stretch. A bucket is therefore a piece of every stretch, in input order.
/// </summary>
internal sealed unsafe class Partitioner
{
    /// <summary>An entry and a bucket's number, for the stretches that are in hand at one time.</summary>
    public const int ScratchBytesPerRow = (ScratchRowBytes / StretchesForAThread) + 1;

    private const int ScratchRowBytes = sizeof(ulong) + sizeof(short);
    private const int StretchesForAThread = 8;
    private const int RowsWorthAStretch = 1 << 14;

    private readonly RowStore _rows;
    private readonly KeySqueezer _squeezer;
    private readonly Splitters _splitters;
    private readonly BucketFinder _finder;

    /// <summary>For each stretch, where its piece of each bucket starts among the entries, and then where the last ends.</summary>
    private readonly int[][] _pieces;
    private readonly int[] _sizes;

    public Partitioner(RowStore rows, KeySqueezer squeezer, int threads)
    {
        _rows = rows;
        _squeezer = squeezer;
        _splitters = new Splitters(rows, squeezer);
        _finder = new BucketFinder(_splitters, squeezer);
        _sizes = new int[_splitters.BucketCount];
        var stretches = CutStretches(Math.Max(RowsWorthAStretch, rows.Count / (StretchesForAThread * threads)));
        var longest = stretches.Select(stretch => stretch.Count).DefaultIfEmpty().Max();
        var next = -1;
        _pieces = new int[stretches.Count][];
        Crew.ForEach(Math.Min(threads, stretches.Count), threads, _ =>
        {
            var column = rows.NewKeyColumn();
            using var scratch = new NativeBlock((long)longest * ScratchRowBytes, least: (long)longest * ScratchRowBytes);
            while (Interlocked.Increment(ref next) is var index && index < stretches.Count)
            {
                var entries = (ulong*)scratch.Start;
                MakeEntries(stretches[index], column, entries, (short*)(entries + longest));
                _pieces[index] = Deal(stretches[index], entries, (short*)(entries + longest));
            }
        });
        foreach (var starts in _pieces)
        {
            for (var bucket = 0; bucket < _sizes.Length; bucket++)
            {
                _sizes[bucket] += starts[bucket + 1] - starts[bucket];
            }
        }
    }

    /// <summary>How many entries each bucket has. The keys of each come after those of the one before.</summary>
    public ReadOnlySpan<int> Sizes => _sizes;

    /// <inheritdoc cref="Splitters.IsUniform"/>
    public bool IsUniform(int bucket) => _splitters.IsUniform(bucket);

    /// <summary>Fills <paramref name="target"/> with a bucket's entries, after passing over some.</summary>
    public void Collect(int bucket, int skipped, Span<ulong> target)
    {
        foreach (var starts in _pieces)
        {
            var piece = new ReadOnlySpan<ulong>(_rows.EntryRoom + starts[bucket], starts[bucket + 1] - starts[bucket]);
            var passed = Math.Min(skipped, piece.Length);
            piece = piece.Slice(passed, Math.Min(target.Length, piece.Length - passed));
            piece.CopyTo(target);
            target = target[piece.Length..];
            skipped -= passed;
        }
    }

    private List<RowSegment> CutStretches(int leastRows)
    {
        var stretches = new List<RowSegment>();
        foreach (var segment in _rows.Segments)
        {
            if (stretches is [.., var last] && last.Count < leastRows)
            {
                stretches[^1] = last with { Bytes = last.Bytes + segment.Bytes, Count = last.Count + segment.Count };
            }
            else
            {
                stretches.Add(segment);
            }
        }

        return stretches;
    }

    [SkipLocalsInit]
    private void MakeEntries(RowSegment stretch, KeyColumn column, ulong* entries, short* buckets)
    {
        var keys = stackalloc byte*[Rows.Block];
        var row = _rows.Start + stretch.Offset;
        for (int done = 0, count; done < stretch.Count; done += count)
        {
            count = Math.Min(Rows.Block, stretch.Count - done);
            row = Refer(row, stretch.FirstRow + done, count, keys, entries + done);
            column.Find(keys, count, keys);
            _squeezer.Squeeze(keys, entries + done, count);
            _finder.Find(keys, entries + done, count, buckets + done);
        }
    }

    /// <summary>Gives the addresses and references of some consecutive rows, and asks for the keys of those that follow.</summary>
    /// <returns>The next row.</returns>
    private byte* Refer(byte* row, int number, int count, byte** rows, ulong* references)
    {
        var isVariable = _rows.Layout.IsVariable;
        var recordOffset = _rows.RecordOffset;
        var unit = _rows.Unit;
        var (offset, length) = isVariable ? _rows.WorthFetching : _rows.KeyBytes;
        var ahead = offset + ((nint)count * _rows.TypicalLength);
        var start = _rows.Start;
        for (var i = 0; i < count; i++)
        {
            Prefetch.Lines(row + ahead, length);
            rows[i] = row;
            references[i] = (ulong)(isVariable ? row - start : number + i);
            row += isVariable ? recordOffset + Rdw.Read(row + recordOffset) : unit;
        }

        return row;
    }

    /// <returns>Where each bucket's piece starts, and where the last ends.</returns>
    private int[] Deal(RowSegment stretch, ulong* entries, short* buckets)
    {
        var starts = new int[_sizes.Length + 1];
        var slots = starts.AsSpan(1);
        for (var i = 0; i < stretch.Count; i++)
        {
            slots[buckets[i]]++;
        }

        // Each slot moves on from the start of its piece to the start of the next.
        starts[0] = stretch.FirstRow;
        for (int bucket = 0, start = stretch.FirstRow; bucket < slots.Length; bucket++)
        {
            (slots[bucket], start) = (start, start + slots[bucket]);
        }

        var target = _rows.EntryRoom;
        for (var i = 0; i < stretch.Count; i++)
        {
            var slot = target + slots[buckets[i]]++;
            *slot = entries[i];
            Prefetch.Line(slot + (Prefetch.CacheLine / sizeof(ulong)));
        }

        return starts;
    }
}
