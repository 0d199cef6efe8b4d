using System.Runtime.InteropServices;

namespace Sortix.Messages;

/// <summary>Counts the losses of one stage, on one thread at a time.</summary>
/// <param name="records">What the stage's record numbers count, such as "those that reach INREC".</param>
internal sealed class LossCounter(string records)
{
    private readonly Dictionary<Loss, (long Count, long First)> _tallies = [];

    public string Records => records;

    /// <summary>The number of the record in hand, from 1.</summary>
    public long Record { get; set; }

    /// <summary>A date item has shown asterisks, which one message tells for the whole job.</summary>
    public bool SawInvalidDate { get; set; }

    public IEnumerable<Diagnostic> Findings => _tallies.Select(tally => tally.Key.Describe(tally.Value.Count, tally.Value.First, records));

    public void Note(Loss loss) => Add(loss, 1, Record);

    /// <summary>Takes over the losses of the records that follow those counted here, and starts their counter again.</summary>
    public void Absorb(LossCounter later)
    {
        foreach (var (loss, (count, first)) in later._tallies)
        {
            Add(loss, count, Record + first);
        }

        SawInvalidDate |= later.SawInvalidDate;
        Record += later.Record;
        later.Record = 0;
        later.SawInvalidDate = false;
        later._tallies.Clear();
    }

    public StoredLosses.Counter Store() =>
        new(
            records,
            Record,
            SawInvalidDate,
            [.. _tallies.Select(each => new StoredLosses.Tally(StoredDiagnostic.Of(each.Key.Message), each.Value.Count, each.Value.First))]
        );

    public void Add(Loss loss, long count, long first)
    {
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_tallies, loss, out var isKnown);
        tally = (tally.Count + count, isKnown ? tally.First : first);
    }
}
