using Sortix.Messages;

namespace Sortix.Engine.Flow;

/// <summary>One thread's place in the stream, by which whatever has state lets the threads at it in order.</summary>
internal sealed class Turn(Relays relays)
{
    /// <summary>The number of the claim in hand, from 0.</summary>
    public long Ticket { get; set; }

    /// <summary>No other thread is at work, so nothing waits. That is so after the last claim, and for whoever pulls records.</summary>
    public bool IsAlone { get; set; }

    /// <summary>For a lane: the batch that it is given is the last of the claim.</summary>
    public bool EndsClaim { get; set; }

    /// <summary>Set while a stage sends on results that it numbers itself: how many came before, and what messages call them.</summary>
    public (long Before, string Records)? Numbering { get; set; }

    /// <summary>The thread's own, which the job's absorbs at each commit.</summary>
    public LossLog Losses { get; } = new();

    /// <summary>The state that all threads share for one part of the plan.</summary>
    public Relay<T> RelayFor<T>(object part, Func<T> start)
        where T : class => relays.For(part, start);
}

/// <summary>
/// State that goes from claim to claim. Every claim must take it and, with its last rows, pass it on, or the next waits for ever.
/// Threads meet relays in the same order, so none can wait for a later claim.
/// </summary>
internal sealed class Relay<T>(T state, Turnstile turnstile)
    where T : class
{
    /// <summary>For a thread that has the only way to it.</summary>
    public T State => state;

    /// <summary>Waits until the claims before have passed it on. A claim may take it many times.</summary>
    /// <exception cref="PumpStoppedException">An earlier claim has ended the work.</exception>
    public T Take(Turn turn) => turn.IsAlone || turnstile.Wait(turn.Ticket) ? state : throw new PumpStoppedException();

    /// <param name="endsClaim">False to keep it for more rows of the same claim.</param>
    public void Pass(bool endsClaim)
    {
        if (endsClaim)
        {
            turnstile.Pass();
        }
    }
}

/// <summary>All the relays of one pump.</summary>
internal sealed class Relays : IDisposable
{
    private readonly Dictionary<object, object> _relays = new(ReferenceEqualityComparer.Instance);
    private readonly List<Turnstile> _turnstiles = [];
    private readonly List<IDisposable> _owned = [];

    /// <summary>Threads are set up one after another, by the one that starts them.</summary>
    public Relay<T> For<T>(object part, Func<T> start)
        where T : class
    {
        if (!_relays.TryGetValue(part, out var relay))
        {
            var state = start();
            if (state is IDisposable owned)
            {
                _owned.Add(owned);
            }

            _turnstiles.Add(new Turnstile());
            _relays[part] = relay = new Relay<T>(state, _turnstiles[^1]);
        }

        return (Relay<T>)relay;
    }

    public void Close() => _turnstiles.ForEach(turnstile => turnstile.Close());

    public void Dispose() => _owned.ForEach(state => state.Dispose());
}

/// <summary>Unwinds a thread whose claim is no longer wanted.</summary>
internal sealed class PumpStoppedException : Exception;
