using System.Diagnostics;

namespace Sortix.Engine.Flow;

/// <summary>Lets threads through one at a time, in the order of their tickets, which count from 0.</summary>
internal sealed class Turnstile
{
    /// <summary>A turn is mostly shorter than it takes to put a thread to sleep and wake it, so waiters spin first.</summary>
    private static readonly TimeSpan SpinTime = TimeSpan.FromMicroseconds(500);

    private readonly object _sleepers = new();
    private long _serving;
    private volatile bool _isClosed;

    /// <returns>False if the turnstile has been closed.</returns>
    public bool Wait(long ticket)
    {
        var started = Stopwatch.GetTimestamp();
        for (var spinner = default(SpinWait); !IsOver(ticket) && Stopwatch.GetElapsedTime(started) < SpinTime; )
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        if (!IsOver(ticket))
        {
            lock (_sleepers)
            {
                while (!IsOver(ticket))
                {
                    Monitor.Wait(_sleepers);
                }
            }
        }

        return !_isClosed;
    }

    /// <summary>Ends the turn in hand.</summary>
    public void Pass()
    {
        Interlocked.Increment(ref _serving);
        WakeSleepers();
    }

    /// <summary>Turns away all who wait, now or later.</summary>
    public void Close()
    {
        _isClosed = true;
        WakeSleepers();
    }

    private bool IsOver(long ticket) => _isClosed || Volatile.Read(ref _serving) == ticket;

    private void WakeSleepers()
    {
        lock (_sleepers)
        {
            Monitor.PulseAll(_sleepers);
        }
    }
}
