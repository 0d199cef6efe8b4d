using System.Diagnostics;

namespace Sortix.Engine.Flow;

/// <summary>Lets threads through one at a time, in the order of their tickets, which count from 0.</summary>
internal sealed class Turnstile
{
    /// <summary>About what it costs to put a thread to sleep and wake it, so a waiter spins that long first.</summary>
    private static readonly TimeSpan SpinTime = TimeSpan.FromMicroseconds(20);

    /// <summary>A ticket sleeps in the bed of its number, so that a turn wakes only the next in line.</summary>
    private readonly object?[] _beds = new object?[64];
    private long _serving;
    private int _sleepers;
    private volatile bool _isClosed;

    /// <returns>False if the turnstile has been closed.</returns>
    public bool Wait(long ticket)
    {
        if (!IsOver(ticket) && !Spin(ticket))
        {
            Sleep(ticket);
        }

        return !_isClosed;
    }

    /// <summary>Ends the turn in hand.</summary>
    public void Pass() => Wake(Interlocked.Increment(ref _serving));

    /// <summary>Turns away all who wait, now or later.</summary>
    public void Close()
    {
        _isClosed = true;
        Interlocked.MemoryBarrier();
        for (var ticket = 0; ticket < _beds.Length; ticket++)
        {
            Wake(ticket);
        }
    }

    private bool IsOver(long ticket) => _isClosed || Volatile.Read(ref _serving) == ticket;

    private bool Spin(long ticket)
    {
        var started = Stopwatch.GetTimestamp();
        while (Volatile.Read(ref _serving) == ticket - 1 && !_isClosed && Stopwatch.GetElapsedTime(started) < SpinTime)
        {
            Thread.SpinWait(8);
        }

        return IsOver(ticket);
    }

    private void Sleep(long ticket)
    {
        var bed = BedOf(ticket);
        lock (bed)
        {
            // The count is a full fence: either this thread sees the turn, or the one that passes it sees a sleeper.
            Interlocked.Increment(ref _sleepers);
            while (!IsOver(ticket))
            {
                Monitor.Wait(bed);
            }

            Interlocked.Decrement(ref _sleepers);
        }
    }

    private void Wake(long ticket)
    {
        if (Volatile.Read(ref _sleepers) > 0)
        {
            var bed = BedOf(ticket);
            lock (bed)
            {
                Monitor.PulseAll(bed);
            }
        }
    }

    private object BedOf(long ticket) => LazyInitializer.EnsureInitialized(ref _beds[ticket % _beds.Length], () => new object());
}
