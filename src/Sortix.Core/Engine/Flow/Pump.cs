using System.Runtime.ExceptionServices;
using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Flow;

/// <summary>
/// Moves every record of a source through stages into a sink, on all threads, and keeps their order.
/// <para>
/// Each thread takes a ticket and does everything for one batch, so the batch stays in that core's cache. It waits at two
/// turnstiles: to claim the batch from the source, and to commit it to the sink. Between them it decodes the batch and runs
/// its own copy of the stages; if any stage has state, there is one copy, which runs inside the commit instead.
/// A fault is raised only in its batch's turn to commit, so the first bad record is always the one reported.
/// </para>
/// </summary>
internal sealed class Pump : IDisposable
{
    private readonly IRecordSource _source;
    private readonly EngineContext _context;
    private readonly ImmutableArray<StagePlan> _ownStages;
    private readonly StageChain _shared;
    private readonly List<Worker> _workers = [];
    private readonly Crew _crew = new();
    private readonly Turnstile _claims = new();
    private readonly Turnstile _commits = new();
    private long _nextTicket = -1;

    // These change only during a turn to commit.
    private long _taken;
    private long _takenBeforeOrigin;
    private string _origin = "";

    private Pump(IRecordSource source, ImmutableArray<StagePlan> stages, RecordSink sink, EngineContext context)
    {
        var isParallel = stages.All(stage => stage.IsStateless);
        (_source, _context, _ownStages) = (source, context, isParallel ? stages : []);
        _shared = new StageChain(isParallel ? [] : stages, source.Layout, sink, context);
    }

    /// <summary>Pumps until the source ends or the stages are satisfied, and completes the stages and the sink.</summary>
    /// <returns>The number of records taken from the source.</returns>
    public static long Run(IRecordSource source, ImmutableArray<StagePlan> stages, RecordSink sink, EngineContext context)
    {
        using var pump = new Pump(source, stages, sink, context);
        pump._crew.Finish(pump.AddWorker().Run);
        try
        {
            pump._workers.ForEach(worker => worker.Stages?.Head.Complete());
            pump._shared.Head.Complete();
            return pump._taken;
        }
        catch (BadRecordException bad)
        {
            throw bad.At($"After record {pump._taken - pump._takenBeforeOrigin} of {pump._origin}");
        }
    }

    public void Dispose()
    {
        _workers.ForEach(worker => worker.Stages?.Dispose());
        _shared.Dispose();
    }

    private Worker AddWorker()
    {
        _workers.Add(new Worker(this));
        return _workers[^1];
    }

    /// <summary>Most jobs are one batch long, so further threads start only when a second batch turns up.</summary>
    private void StartOtherWorkers()
    {
        for (var i = 1; i < _context.Resources.Threads; i++)
        {
            _crew.Start(AddWorker().Run);
        }
    }

    private void Stop()
    {
        _claims.Close();
        _commits.Close();
    }

    /// <summary>One thread's loop. It is also the sink that collects the results of the thread's own stages.</summary>
    private sealed class Worker : RecordSink
    {
        private readonly Pump _pump;
        private readonly RecordReader _reader;
        private readonly Lane _lane;
        private readonly RecordBatch _results;
        private readonly LossLog _losses = new();
        private long _ticket;

        public Worker(Pump pump)
        {
            (_pump, _reader, _lane) = (pump, pump._source.CreateReader(), pump._shared.Head.OpenLane());
            _results = new RecordBatch(pump._ownStages.LayoutAfter(pump._source.Layout));
            var context = pump._context with { Losses = _losses };
            Stages = pump._ownStages.IsEmpty ? null : new StageChain(pump._ownStages, pump._source.Layout, this, context);
        }

        public StageChain? Stages { get; }

        public void Run()
        {
            try
            {
                while (TryClaim(out var fault))
                {
                    if (_ticket == 1 && !_pump._source.NeedsOneThread)
                    {
                        _pump.StartOtherWorkers();
                    }

                    while (LoadAndDeliver(fault))
                    {
                        _reader.Batch.Clear();
                    }
                }
            }
            catch
            {
                _pump.Stop();
                throw;
            }
        }

        public override void Write(ReadOnlySpan<byte> record)
        {
            // Stages can make records much longer. The thread then commits early, and keeps its turn.
            if (_results.Bytes.Length >= 4 * RecordBatch.TargetBytes)
            {
                Deliver(_results, takenFromSource: 0, endsTurn: false);
                _results.Clear();
            }

            _results.Add(record);
        }

        private bool TryClaim(out Exception? fault)
        {
            fault = null;
            _ticket = Interlocked.Increment(ref _pump._nextTicket);
            _pump._context.Cancellation.ThrowIfCancellationRequested();
            if (!_pump._claims.Wait(_ticket))
            {
                return false;
            }

            _reader.Batch.Clear();
            var hasMore = false;
            try
            {
                hasMore = _reader.Claim();
            }
            catch (Exception error) when (error is BadRecordException or JobFailedException)
            {
                fault = error;
            }

            if (hasMore)
            {
                _pump._claims.Pass();
            }
            else
            {
                _pump._claims.Close();
            }

            return hasMore || fault is not null;
        }

        /// <returns>True if the claim has more records.</returns>
        private bool LoadAndDeliver(Exception? fault)
        {
            var (batch, hasMore) = (_reader.Batch, false);
            try
            {
                hasMore = fault is null && _reader.Load();
            }
            catch (BadRecordException bad)
            {
                fault = bad;
            }

            _pump._context.Meter.Advance(batch.Bytes.Length);
            var isRunning = false;
            try
            {
                _results.Clear();
                Stages?.Head.WriteAll(batch);
                isRunning = Deliver(
                    Stages is null ? batch : _results,
                    Stages is null ? null : batch.Count,
                    endsTurn: !hasMore && fault is null
                );
            }
            catch (BadRecordException bad) when (TakeTurn())
            {
                throw bad.At(Place(bad.IndexInBatch));
            }
            catch (BadRecordException)
            {
                // An earlier batch has ended the job.
            }

            if (isRunning && fault is not null)
            {
                ExceptionDispatchInfo.Throw(fault is BadRecordException unread ? unread.At(Place(0)) : fault);
            }

            return isRunning && hasMore;
        }

        /// <param name="takenFromSource">The source's records that the batch stands for; null if it is they.</param>
        /// <returns>False if the pump has stopped.</returns>
        private bool Deliver(RecordBatch batch, int? takenFromSource, bool endsTurn)
        {
            _lane.Prepare(batch);
            if (!TakeTurn())
            {
                return false;
            }

            var committed = _lane.Commit(batch);
            _pump._taken += takenFromSource ?? committed;
            _pump._context.Losses.Absorb(_losses);
            var isSatisfied = _pump._shared.Head.IsSatisfied;
            if (isSatisfied)
            {
                _pump.Stop();
            }
            else if (endsTurn)
            {
                _pump._commits.Pass();
            }

            _lane.Settle(batch);
            return !isSatisfied;
        }

        private bool TakeTurn()
        {
            if (!_pump._commits.Wait(_ticket))
            {
                return false;
            }

            if (_pump._origin != _reader.Origin)
            {
                (_pump._origin, _pump._takenBeforeOrigin) = (_reader.Origin, _pump._taken);
            }

            return true;
        }

        private string Place(int indexInBatch) => $"Record {_pump._taken - _pump._takenBeforeOrigin + indexInBatch + 1} of {_pump._origin}";
    }
}
