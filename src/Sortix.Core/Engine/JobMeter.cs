using System.Diagnostics;
using Sortix.DataSets.Reading;
using Sortix.Engine.Flow;

namespace Sortix.Engine;

/// <summary>Times the phases of a job, and says how far the one in hand has come.</summary>
/// <param name="onProgress">Called as each phase starts and a few times a second after that, on one thread at a time.</param>
internal sealed class JobMeter(Action<SortProgress>? onProgress = null)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly Lock _gate = new();
    private readonly Dictionary<SortPhase, TimeSpan> _times = [];
    private SortPhase? _phase;
    private ImmutableArray<Input> _inputs = [];
    private long? _total;
    private (int Done, int All)? _tasks;
    private long _pumped;
    private long _startedAt;
    private long _reportedAt;

    /// <summary>The time of each phase that has ended. A join's two sorts count together.</summary>
    public IReadOnlyDictionary<SortPhase, TimeSpan> Times => _times;

    /// <summary>The sorted runs that went to SORTWK.</summary>
    public int Runs { get; private set; }

    public long WorkBytes { get; private set; }

    /// <param name="feed">What the phase works through, if anything.</param>
    public void Begin(SortPhase phase, Feed? feed = null)
    {
        lock (_gate)
        {
            End();
            _phase = phase;
            _inputs = feed?.Inputs ?? [];
            _pumped = 0;
            _startedAt = Stopwatch.GetTimestamp();
            var sizeOfInputs = _inputs.All(input => input.Size is not null) ? _inputs.Sum(input => input.Size) : null;
            _total = _inputs.IsEmpty ? feed?.Size : sizeOfInputs;
            _tasks = null;
            Report(phase);
        }
    }

    /// <summary>A batch of records has been taken from a source.</summary>
    public void Advance(int bytes)
    {
        if (onProgress is null)
        {
            return;
        }

        lock (_gate)
        {
            _pumped += bytes;
            if (_phase is { } phase && Stopwatch.GetElapsedTime(_reportedAt) >= Interval)
            {
                Report(phase);
            }
        }
    }

    /// <summary>The phase in hand is the work of tasks elsewhere.</summary>
    public void CountTasks(int done, int all)
    {
        lock (_gate)
        {
            _tasks = (done, all);
        }

        Advance(0);
    }

    public void AddWork(long bytes, int runs = 0)
    {
        lock (_gate)
        {
            Runs += runs;
            WorkBytes += bytes;
        }
    }

    public void End()
    {
        if (_phase is { } phase)
        {
            _times[phase] = _times.GetValueOrDefault(phase) + Stopwatch.GetElapsedTime(_startedAt);
            _phase = null;
        }
    }

    /// <summary>An input is measured in the bytes of its files, since text grows as it becomes records.</summary>
    private void Report(SortPhase phase)
    {
        _reportedAt = Stopwatch.GetTimestamp();
        var done = _inputs.IsEmpty ? _pumped : _inputs.Sum(input => input.BytesRead);
        onProgress?.Invoke(
            new SortProgress(phase, Math.Min(done, _total ?? done), _total, Stopwatch.GetElapsedTime(_startedAt)) { Tasks = _tasks }
        );
    }
}
