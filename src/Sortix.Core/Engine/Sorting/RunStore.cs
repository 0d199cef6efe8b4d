using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;

namespace Sortix.Engine.Sorting;

/// <summary>
/// Sorted runs in SORTWK, in the order of the input. Runs share one file for each folder, so the open-file limit never
/// limits a merge; only the memory for a block of each run does.
/// </summary>
internal sealed class RunStore(KeyEncoder encoder, RecordLayout layout, EngineContext context) : IDisposable
{
    private const int LeastFanIn = 8;

    private readonly List<WorkFile> _files = [];
    private readonly List<Run> _runs = [];
    private int _largestBlock = 1;

    public bool IsEmpty => _runs.Count == 0;

    /// <summary>Writes all of a sorted source as the next run.</summary>
    public void Add(IRecordSource sorted)
    {
        var folders = context.Resources.WorkFolders;
        if (_files.Count < folders.Length)
        {
            _files.Add(new WorkFile(folders[_files.Count]));
        }

        var file = _files[_runs.Count % folders.Length];
        var start = file.Length;
        Pump.Run(sorted, [], new BlockSink(this, file), context);
        _runs.Add(new Run(file, start, file.Length));
        context.Meter.AddWork(file.Length - start, runs: 1);
    }

    /// <summary>The merge of all runs, which takes over the store.</summary>
    public IRecordSource Merge()
    {
        // A reader's buffer can be half as large again as the block in it.
        var fanIn = (int)Math.Clamp(context.Resources.Memory / (2L * _largestBlock), LeastFanIn, MergeSource.MostCursors);
        if (_runs.Count <= fanIn)
        {
            return Merge(_runs, owned: this);
        }

        var longer = new RunStore(encoder, layout, context);
        try
        {
            foreach (var neighbours in _runs.Chunk(fanIn))
            {
                using var merged = Merge(neighbours, owned: null);
                longer.Add(merged);
            }

            Dispose();
            return longer.Merge();
        }
        catch
        {
            longer.Dispose();
            throw;
        }
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    private MergeSource Merge(IEnumerable<Run> runs, RunStore? owned) =>
        new([.. runs.Select(run => new KeyedCursor(new RunSource(run, layout), encoder))], layout, SortedRows.Name, owned);

    private readonly record struct Run(WorkFile File, long Start, long End);

    private sealed class RunSource(Run run, RecordLayout layout) : SerialSource(layout)
    {
        private long _offset = run.Start;

        protected override string Origin => "a run in SORTWK";

        public override void Dispose()
        {
            // The store owns the file.
        }

        protected override void Fill(RecordBatch batch) => _offset += _offset < run.End ? WorkBlock.Read(run.File, _offset, batch) : 0;
    }

    /// <summary>Writes each batch as a block. It is pumped with no stages, so records come only by the batch.</summary>
    private sealed class BlockSink(RunStore store, WorkFile file) : RecordSink
    {
        public override void Write(ReadOnlySpan<byte> record) => throw new NotSupportedException();

        public override Lane OpenLane(Turn turn) => new BlockLane(this, store, file);

        private sealed class BlockLane(BlockSink sink, RunStore store, WorkFile file) : Lane(sink)
        {
            private ulong _checksum;

            public override void Prepare(RecordBatch batch) => _checksum = WorkBlock.Checksum(batch);

            public override int Commit(RecordBatch batch)
            {
                store._largestBlock = Math.Max(store._largestBlock, WorkBlock.Append(file, batch, _checksum));
                return batch.Count;
            }
        }
    }
}
