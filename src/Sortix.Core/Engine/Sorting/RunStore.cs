using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Merging;

namespace Sortix.Engine.Sorting;

/// <summary>
/// Sorted runs in SORTWK, in the order of the input. Runs share one file for each folder, so the open-file limit never
/// limits a merge; only the memory for two blocks of each run does.
/// </summary>
internal sealed class RunStore(KeyEncoder encoder, RecordLayout layout, EngineContext context) : IDisposable
{
    private const int LeastFanIn = 8;

    /// <summary>Two blocks, each in a buffer that can be larger, and an offset for each variable record.</summary>
    private const int MemoryForARun = 4 * IMergeInput.BlockBytes;

    private readonly List<WorkFile> _files = [];
    private readonly List<Run> _runs = [];

    public bool IsEmpty => _runs.Count == 0;

    // The stores of later passes share these.
    private Reusables<ByteBuffer> Buffers { get; init; } = new();

    private RangeMerge? Merger { get; set; }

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
        Buffers.FreeAll();
        Pump.Run(sorted, [], new BlockSink(file, Buffers), context);
        _runs.Add(new Run(file, start, file.Length));
        context.Meter.AddWork(file.Length - start, runs: 1);
    }

    /// <summary>The merge of all runs, which takes over the store.</summary>
    /// <param name="room">The memory that the machine has for it, which may be less than the budget.</param>
    public IRecordSource Merge(long room)
    {
        var fanIn = (int)Math.Clamp(Math.Min(room, context.Resources.Memory) / MemoryForARun, LeastFanIn, int.MaxValue);
        Merger ??= new RangeMerge(encoder, layout, context);
        if (_runs.Count <= fanIn)
        {
            return Merge(_runs, owned: this);
        }

        var longer = new RunStore(encoder, layout, context) { Buffers = Buffers, Merger = Merger };
        try
        {
            foreach (var neighbours in _runs.Chunk(fanIn))
            {
                using var merged = Merge(neighbours, owned: null);
                longer.Add(merged);
            }

            Dispose();
            return longer.Merge(room);
        }
        catch
        {
            longer.Dispose();
            throw;
        }
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    private RangeMerge Merge(IEnumerable<Run> runs, RunStore? owned) => Merger!.Start(runs.Select(run => new RunReader(run)), owned);

    private readonly record struct Run(WorkFile File, long Start, long End);

    private sealed class RunReader(Run run) : IMergeInput
    {
        private long _offset = run.Start;

        public void Read(RecordBatch block) => _offset += _offset < run.End ? WorkBlock.Read(run.File, _offset, block) : 0;

        public void Dispose()
        {
            // The store owns the file.
        }
    }

    /// <summary>Writes each batch as blocks. It is pumped with no stages, so records come only by the batch.</summary>
    private sealed class BlockSink(WorkFile file, Reusables<ByteBuffer> buffers) : RecordSink
    {
        public override void Write(ReadOnlySpan<byte> record) => throw new NotSupportedException();

        public override Lane OpenLane(Turn turn) => new BlockLane(this, file, buffers.Next(() => new ByteBuffer()));

        private sealed class BlockLane(BlockSink sink, WorkFile file, ByteBuffer blocks) : Lane(sink)
        {
            public override void Prepare(RecordBatch batch) => WorkBlock.Pack(batch, IMergeInput.BlockBytes, blocks);

            public override int Commit(RecordBatch batch)
            {
                file.Append(blocks.Span);
                return batch.Count;
            }
        }
    }
}
