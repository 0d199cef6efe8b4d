using System.IO.Hashing;
using System.Runtime.InteropServices;
using Sortix.Engine.Flow;
using Sortix.Engine.Selection;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Tools.Explain.Tracing;

/// <summary>Sits behind a stage, and picks the traced record out from among those that leave it.</summary>
internal abstract class Probe(Sighting sighting) : RecordSink
{
    public delegate void Passing(ReadOnlySpan<byte> record, bool isTraced);

    /// <summary>Raised before each record goes on.</summary>
    public event Passing? OnPassing;

    public RecordSink Next { get; set; } = null!;

    /// <summary>The traced record is on its way from here through the stages that follow.</summary>
    public bool IsPassing { get; private set; }

    /// <summary>How many records have come by.</summary>
    public long Count { get; private set; }

    /// <summary>The stage before is holding the traced record back.</summary>
    public virtual bool IsWaiting => false;

    public override bool IsSatisfied => Next.IsSatisfied;

    protected Sighting Sighting { get; } = sighting;

    /// <summary>Notes the outcome of each comparison, including any that AND and OR would not have come to.</summary>
    public static IEnumerable<string> Outcomes(RecordTest test, byte[] record) =>
        test.Terms.IsEmpty ? [$"{test.Description}: {Outcome(test, record)}"] : test.Terms.SelectMany(term => Outcomes(term, record));

    public sealed override void Write(ReadOnlySpan<byte> record)
    {
        Count++;
        IsPassing = Recognises(record);
        if (IsPassing)
        {
            Sighting.IsReached = true;
            Sighting.Add(Count, record);
        }

        OnPassing?.Invoke(record, IsPassing);
        Next.Write(record);
        IsPassing = false;
    }

    public override void Complete() => Next.Complete();

    protected abstract bool Recognises(ReadOnlySpan<byte> record);

    private static string Outcome(RecordTest test, byte[] record)
    {
        if (record.Length < test.Extent)
        {
            return "the record ends before the field";
        }

        try
        {
            return test.Matches(record) ? "true" : "false";
        }
        catch (BadRecordException)
        {
            return "the field is not valid";
        }
    }
}

/// <summary>Behind the input.</summary>
internal sealed class NumberProbe(Sighting sighting, long number) : Probe(sighting)
{
    protected override bool Recognises(ReadOnlySpan<byte> record) => Count == number;
}

/// <summary>Behind a stage that deals with each record before it takes the next.</summary>
internal sealed class PassProbe : Probe
{
    private readonly Probe _before;

    /// <param name="test">The stage's condition, if it has one.</param>
    public PassProbe(Sighting sighting, Probe before, RecordTest? test)
        : base(sighting)
    {
        _before = before;
        before.OnPassing += (record, isTraced) =>
        {
            sighting.IsReached |= isTraced;
            if (isTraced && test is not null)
            {
                sighting.Notes.AddRange(Outcomes(test, record.ToArray()));
            }
        };
    }

    protected override bool Recognises(ReadOnlySpan<byte> record) => _before.IsPassing;
}

/// <summary>
/// Behind a stage that holds records back and changes none. Records with the same bytes keep their order there,
/// so the traced one is known by its bytes and by how many such twins went in before it.
/// </summary>
internal sealed class ReorderProbe : Probe
{
    private readonly Dictionary<UInt128, long> _earlier = [];
    private readonly bool _keepsLast;
    private byte[]? _traced;
    private long _twinsAhead;
    private bool _hasLaterTwin;

    /// <param name="keepsLast">The stage lets through only the last record of a key.</param>
    public ReorderProbe(Sighting sighting, Probe before, bool keepsLast)
        : base(sighting)
    {
        _keepsLast = keepsLast;
        before.OnPassing += Enter;
    }

    public override bool IsWaiting => _traced is not null && Sighting.Records.Count == 0;

    protected override bool Recognises(ReadOnlySpan<byte> record)
    {
        if (_traced is null)
        {
            CountTwins(record, -1);
            return false;
        }

        return record.SequenceEqual(_traced) && (_keepsLast ? !_hasLaterTwin : _twinsAhead-- == 0);
    }

    private void Enter(ReadOnlySpan<byte> record, bool isTraced)
    {
        if (_traced is not null)
        {
            _hasLaterTwin |= record.SequenceEqual(_traced);
        }
        else if (isTraced)
        {
            Sighting.IsReached = true;
            _traced = record.ToArray();
            _twinsAhead = CountTwins(record, 0);
        }
        else
        {
            CountTwins(record, 1);
        }
    }

    private long CountTwins(ReadOnlySpan<byte> record, int change) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_earlier, XxHash128.HashToUInt128(record), out _) += change;
}

/// <summary>Behind SUM, which lets a total go when it is given the first record of the next.</summary>
internal sealed class SumProbe : Probe
{
    private readonly Probe _before;
    private bool _startsTotal;

    public SumProbe(Sighting sighting, Probe before)
        : base(sighting)
    {
        _before = before;
        before.OnPassing += (_, isTraced) =>
        {
            sighting.IsReached |= isTraced;
            _startsTotal |= isTraced && before.Count == 1;
        };
    }

    public override bool IsWaiting => Sighting is { IsReached: true, Records.Count: 0 };

    protected override bool Recognises(ReadOnlySpan<byte> record)
    {
        _startsTotal |= _before.IsPassing;
        if (_before.IsPassing || !IsWaiting)
        {
            return false;
        }

        Sighting.Notes.Add(
            _startsTotal ? "It is the first of its key." : "It is folded into an earlier record, which the trace follows from here."
        );
        return true;
    }
}
