using System.Runtime.ExceptionServices;
using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Flow;

/// <summary>
/// Moves every record of a source through stages into a sink, on all threads, and keeps their order.
/// <para>
/// Each thread takes a ticket and does everything for one batch, so the batch stays in that core's cache. It waits for its turn to
/// claim the batch from the source, at each <see cref="Relay{T}"/> that a stage keeps its state in, and to commit the results to the
/// sink. A fault travels behind the good records before it and is raised only in its turn to commit, so the first bad record is
/// always the one reported.
/// </para>
/// </summary>
internal sealed class Pump : IDisposable
{
    private readonly IRecordSource _source;
    private readonly ImmutableArray<StagePlan> _stages;
    private readonly RecordSink _sink;
    private readonly EngineContext _context;
    private readonly List<Worker> _workers = [];
    private readonly Crew _crew = new();
    private readonly Relays _relays = new();
    private readonly Turnstile _claims = new();
    private readonly Turnstile _commits = new();
    private long _nextTicket = -1;

    // These change only during a turn to commit.
    private long _taken;
    private long _dropped;
    private long _takenBeforeOrigin;
    private string _origin = "";

    private Pump(IRecordSource source, ImmutableArray<StagePlan> stages, RecordSink sink, EngineContext context)
    {
        _source = source;
        _stages = stages;
        _sink = sink;
        _context = context;
    }

    private bool NeedsOneThread => _source.NeedsOneThread || (_context.Resources.PinsExits && _stages.Any(stage => stage is ExitPlan));

    private string AfterLastRecord => $"After record {_taken - _takenBeforeOrigin} of {_origin}";

    /// <summary>Pumps until the source ends or the stages are satisfied, and completes the stages and the sink.</summary>
    /// <returns>The number of records taken from the source.</returns>
    public static long Run(IRecordSource source, ImmutableArray<StagePlan> stages, RecordSink sink, EngineContext context)
    {
        using var pump = new Pump(source, stages, sink, context);
        pump._crew.Finish(pump.AddWorker().Run);
        if (!pump._workers.Exists(worker => worker.HasStopped))
        {
            source.Complete(pump._taken);
        }

        try
        {
            pump._workers.ForEach(worker => worker.Finish(isLast: worker == pump._workers[^1]));
            context.Counts.Deleted += pump._dropped;
            sink.Complete();
            return pump._taken;
        }
        catch (BadRecordException bad)
        {
            throw bad.At(pump.AfterLastRecord);
        }
    }

    public void Dispose() => _relays.Dispose();

    private Worker AddWorker()
    {
        _workers.Add(new Worker(this));
        return _workers[^1];
    }

    /// <summary>Most jobs are one batch long, so further threads start only when a second batch turns up.</summary>
    private void StartOtherWorkers()
    {
        // All are set up before any runs, so that none can stop the pump while its relays are still being added.
        var others = Enumerable.Range(1, _context.Resources.Threads - 1).Select(_ => AddWorker()).ToList();
        others.ForEach(worker => _crew.Start(worker.Run));
    }

    private void Stop()
    {
        _claims.Close();
        _relays.Close();
        _commits.Close();
    }

    /// <summary>One thread's loop. It is also the last of the thread's stages, which commits their results.</summary>
    private sealed class Worker : BatchStage
    {
        private readonly Pump _pump;
        private readonly Turn _turn;
        private readonly RecordReader _reader;
        private readonly Lane _lane;
        private readonly BatchStage _head;
        private readonly Parcel _loaded;

        public Worker(Pump pump)
        {
            _pump = pump;
            _turn = new Turn(pump._relays);
            _reader = pump._source.CreateReader();
            _lane = pump._sink.OpenLane(_turn);
            _head = Compiler.Link(pump._stages, pump._source.Layout, this, _turn, pump._context);
            _loaded = new Parcel(pump._source.Layout);
        }

        public bool HasStopped { get; private set; }

        public void Run()
        {
            try
            {
                while (!HasStopped && TryClaim(out var fault))
                {
                    if (_turn.Ticket == 1 && !_pump.NeedsOneThread)
                    {
                        _pump.StartOtherWorkers();
                    }

                    while (LoadAndSend(fault) && !HasStopped)
                    {
                        _reader.Batch.Clear();
                    }
                }
            }
            catch (PumpStoppedException)
            {
                // An earlier batch has ended the work.
            }
            catch
            {
                _pump.Stop();
                throw;
            }
        }

        public void Finish(bool isLast)
        {
            _turn.IsAlone = true;
            _turn.Losses.Forget();
            _head.Complete(isLast);
        }

        public override void Run(Parcel parcel)
        {
            var (batch, ending) = (parcel.Batch, parcel.Ending);
            _turn.EndsClaim = ending.EndsClaim;
            try
            {
                _lane.Prepare(batch);
                TakeTurn();
                _lane.Commit(batch);
            }
            catch (BadRecordException bad)
            {
                TakeTurn();
                throw Locate(bad, parcel.OriginOf(bad.IndexInBatch));
            }
            catch (JobFailedException)
            {
                TakeTurn();
                throw;
            }

            if (ending.Fault is { } fault)
            {
                ExceptionDispatchInfo.Throw(
                    fault switch
                    {
                        BadRecordException bad when _reader.PlaceOfFault is { } place => bad.At(place),
                        BadRecordException bad => Locate(bad, ending.FaultOrigin),
                        _ => fault,
                    }
                );
            }

            EndTurn(ending);
            _lane.Settle(batch);
        }

        public override void Complete(bool isLastCopy) { }

        private bool TryClaim(out Exception? fault)
        {
            fault = null;
            _turn.Ticket = Interlocked.Increment(ref _pump._nextTicket);
            _pump._context.Cancellation.ThrowIfCancellationRequested();
            if (!_pump._claims.Wait(_turn.Ticket))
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
        private bool LoadAndSend(Exception? fault)
        {
            var batch = _reader.Batch;
            var hasMore = false;
            try
            {
                hasMore = fault is null && _reader.Load();
            }
            catch (Exception error) when (error is BadRecordException or JobFailedException)
            {
                fault = error;
            }

            _pump._context.Meter.Advance(batch.Bytes.Length);
            var ending = fault is null
                ? new Ending(EndsBatch: true, EndsClaim: !hasMore)
                : new() { Fault = fault, FaultOrigin = batch.Count };
            _loaded.Start(batch, ending);
            _head.Run(_loaded);
            return hasMore;
        }

        private void TakeTurn()
        {
            if (_turn.IsAlone)
            {
                return;
            }

            if (!_pump._commits.Wait(_turn.Ticket))
            {
                throw new PumpStoppedException();
            }

            if (_pump._origin != _reader.Origin)
            {
                _pump._origin = _reader.Origin;
                _pump._takenBeforeOrigin = _pump._taken;
            }
        }

        private void EndTurn(Ending ending)
        {
            _pump._taken += ending.StopsAfter ?? (ending.EndsBatch ? _reader.Batch.Count : 0);
            _pump._dropped += ending.Dropped;
            _reader.Commit();
            _pump._context.Losses.Absorb(_reader.Losses);
            _pump._context.Losses.Absorb(_turn.Losses);
            if (ending.StopsAfter is not null)
            {
                HasStopped = true;
                _pump.Stop();
            }
            else if (ending.EndsClaim)
            {
                _pump._commits.Pass();
            }
        }

        private JobFailedException Locate(BadRecordException bad, int origin) =>
            _turn switch
            {
                { Numbering: var (before, records) } => bad.At(new RecordPlace(before + origin + 1, records)),
                { IsAlone: true } => bad.At(_pump.AfterLastRecord),
                _ => bad.At(new RecordPlace(_pump._taken - _pump._takenBeforeOrigin + origin + 1, _pump._origin)),
            };
    }
}
