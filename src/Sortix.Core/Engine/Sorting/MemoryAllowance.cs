namespace Sortix.Engine.Sorting;

/// <summary>
/// Lets something grow towards a budget that yields, by steps, for as long as the machine has memory to spare. Jobs that start together all
/// see the same free memory, so no share can be fixed at the start. Each leaves free a quarter of what it holds, and a reserve for the
/// steps that others have been granted and not yet taken. So the largest gives way first, and a latecomer finds room.
/// </summary>
internal sealed class MemoryAllowance
{
    private const long MostOnTrust = 32 << 20;
    private const long MostReserve = 512 << 20;
    private const long LeastStep = 2 << 20;
    private const long MostStep = 64 << 20;

    /// <summary>A step is so small a part of what is spare that this many jobs can take one at once.</summary>
    private const int Rivals = 32;

    private readonly Func<long> _freeMemory;
    private readonly long _reserve;

    /// <summary>This much is had without a look, so a small job never looks, and a job on a full machine still gets on.</summary>
    private readonly long _onTrust;

    public MemoryAllowance(EngineContext context)
    {
        var budget = context.Resources.Memory;
        _freeMemory = context.FreeMemory;
        _reserve = Math.Min(budget / 4, MostReserve);
        _onTrust = context.Resources.YieldsMemory ? Math.Clamp(budget / 16, LeastStep, MostOnTrust) : long.MaxValue;
        Granted = _onTrust;
    }

    /// <summary>The bytes that may be held without asking again.</summary>
    public long Granted { get; private set; }

    /// <summary>The most that there was room for at the last look.</summary>
    public long Limit { get; private set; } = long.MaxValue;

    /// <summary>The most that may be promised and not yet touched. Other jobs take such memory for free.</summary>
    public long MostUnseen => Math.Max(LeastStep, 2 * (Limit - Granted) / Rivals);

    /// <summary>Looks at what is free, and grants a step past <paramref name="wanted"/> if there is room for that much.</summary>
    /// <param name="held">The part of it that the system has already given.</param>
    public bool TryGrow(long wanted, long held)
    {
        Limit = Math.Max(_onTrust, (held + _freeMemory() - _reserve) / 5 * 4);
        if (wanted > Limit)
        {
            return false;
        }

        Granted = wanted + Math.Clamp((Limit - wanted) / Rivals, LeastStep, MostStep);
        return true;
    }

    /// <summary>All that was held has been given back.</summary>
    public void Reset() => Granted = _onTrust;
}
