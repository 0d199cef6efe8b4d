using System.Collections.Concurrent;
using Sortix.DataSets.Records;
using Sortix.Engine.Sorting;

namespace Sortix.Engine.Merging;

/// <summary>
/// A stable merge on all threads. A claim is a range of keys, and only cutting it is serial. The thread then reads ahead in the inputs
/// whose blocks it has used up, and sorts its range in the cache, which costs the same however many inputs there are.
/// </summary>
internal sealed unsafe class RangeMerge(KeyEncoder encoder, RecordLayout layout, EngineContext context) : IRecordSource
{
    private readonly ConcurrentStack<MergeBlock> _freeBlocks = new();
    private readonly Reusables<Reader> _readers = new();
    private MergeWindow[] _windows = [];
    private RangeCutter? _cutter;
    private IDisposable? _owned;

    public RecordLayout Layout => layout;

    /// <summary>What messages call the records.</summary>
    public string Origin { get; init; } = SortedRows.Name;

    /// <summary>Starts on some inputs, which it takes over. Once it has been disposed it can start on others.</summary>
    /// <param name="owned">It is disposed after them.</param>
    public RangeMerge Start(IEnumerable<IMergeInput> inputs, IDisposable? owned = null)
    {
        _windows = [.. inputs.Select(input => new MergeWindow(input, encoder, layout, _freeBlocks))];
        _cutter = new RangeCutter(_windows, encoder);
        _owned = owned;
        _readers.FreeAll();
        return this;
    }

    public RecordReader CreateReader() => _readers.Next(() => new Reader(this, encoder, context.Resources.UsesKernels));

    public void Dispose()
    {
        Array.ForEach(_windows, window => window.Dispose());
        _owned?.Dispose();
    }

    private sealed class Reader(RangeMerge merge, KeyEncoder encoder, bool usesKernels) : RecordReader(merge.Layout)
    {
        private readonly List<BlockPart> _parts = [];
        private readonly List<MergeWindow> _spent = [];
        private readonly KeyColumn _column = new(encoder, merge.Layout, encoder.OffsetInRecord, usesKernels);
        private readonly KeySorter _sorter = new(encoder.Length);
        private readonly PinnedColumn _addresses = new();

        public override string Origin => merge.Origin;

        public override bool Claim()
        {
            _parts.Clear();
            _spent.Clear();
            merge._cutter!.Cut(_parts, _spent);
            return _parts.Count > 0;
        }

        public override bool Load()
        {
            _spent.ForEach(window => window.ReadAhead());
            if (_parts is [var only])
            {
                only.Records.CopyTo(Batch.Extend(only.Records.Length, only.Count));
            }
            else
            {
                Interleave();
            }

            _parts.ForEach(part => part.Block.Release());
            return false;
        }

        private void Interleave()
        {
            var count = _parts.Sum(part => part.Count);
            var bytes = _parts.Sum(part => part.Records.Length);
            var records = _addresses.Addresses(2 * count);
            var keys = records;
            foreach (var (block, start, end) in _parts)
            {
                block.Locate(start, end, keys);
                keys += end - start;
            }

            _column.Find(records, count, keys);
            _sorter.Sort(keys, (ulong*)records, count, decided: 0);
            var (isVariable, length) = merge.Layout;
            var to = Overrun.AddressOf(Batch.Extend(bytes, count));
            for (var i = 0; i < count; i++, to += length)
            {
                length = isVariable ? Rdw.Read(records[i]) : length;
                Overrun.Copy(to, records[i], length);
            }
        }
    }
}
