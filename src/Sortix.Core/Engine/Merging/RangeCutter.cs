using Sortix.DataSets.Records;
using Sortix.Engine.Sorting;

namespace Sortix.Engine.Merging;

/// <summary>
/// Cuts the inputs of a merge into ranges of about a batch, one after another, by looking at only a few keys of each. It looks the
/// same number of records into every input, takes the least key that it finds there as the bound, and cuts them all at that. Of equal
/// keys those of the earlier input count as less, so a long run of one key is cut like any other.
/// </summary>
internal sealed class RangeCutter(IEnumerable<MergeWindow> windows, KeyEncoder encoder)
{
    private const int LeastWeight = RecordBatch.TargetBytes / 2;
    private const int MostWeight = 3 * RecordBatch.TargetBytes / 2;

    private readonly List<MergeWindow> _open = [.. windows];
    private readonly List<int> _counts = [];
    private readonly byte[] _bound = new byte[encoder.Length];
    private readonly byte[] _scratch = new byte[encoder.Length];

    /// <summary>How far to look, which follows how closely the inputs interleave.</summary>
    private int _reach = 64;

    /// <summary>Adds the parts of the next range, which are none at the end. Equal keys among them are in their final order.</summary>
    /// <param name="spent">Gets the windows that have moved on to the block that was read ahead.</param>
    public void Cut(List<BlockPart> parts, List<MergeWindow> spent)
    {
        for (var total = 0L; total < LeastWeight && Refill(spent, mayFail: parts.Count == 0); )
        {
            long weight;
            while ((weight = Measure()) > MostWeight && _reach > 1)
            {
                _reach /= 2;
            }

            for (var i = 0; i < _open.Count; i++)
            {
                if (_counts[i] > 0)
                {
                    parts.Add(_open[i].Take(_counts[i]));
                }
            }

            _reach *= weight < LeastWeight && _counts.Contains(_reach) ? 2 : 1;
            total += weight;
        }
    }

    /// <param name="mayFail">A fault waits for a range of its own, so that the records before it are merged first.</param>
    /// <returns>False if no more records can be had.</returns>
    private bool Refill(List<MergeWindow> spent, bool mayFail)
    {
        foreach (var window in _open)
        {
            if (window is { Left: 0, Fault: null })
            {
                window.MoveOn();
                spent.Add(window);
            }

            if (window.Fault is { } fault)
            {
                return mayFail ? throw fault : false;
            }
        }

        _open.RemoveAll(window => window.Left == 0);
        return _open.Count > 0;
    }

    /// <summary>Counts the records of each input up to the bound.</summary>
    /// <returns>The room that they would take in the cache.</returns>
    private long Measure()
    {
        var least = 0;
        var weight = 0L;
        for (var i = 0; i < _open.Count; i++)
        {
            var key = _open[i].KeyAt(Math.Min(_reach, _open[i].Left) - 1);
            if (i == 0 || key.SequenceCompareTo(_bound) < 0)
            {
                key.CopyTo(_bound);
                least = i;
            }
        }

        _counts.Clear();
        for (var i = 0; i < _open.Count; i++)
        {
            var most = Math.Min(_reach, _open[i].Left);
            var part = _open[i].Peek(i == least ? most : CountWithin(_open[i], most - 1, takesEqual: i < least));
            _counts.Add(part.Count);
            weight += Math.Max(part.Records.Length, (long)part.Count * Math.Max(encoder.Length, Splitters.LeastRowWeight));
        }

        return weight;
    }

    /// <summary>A binary search that tries the first record first, as among many inputs most have none.</summary>
    private int CountWithin(MergeWindow window, int most, bool takesEqual)
    {
        var (low, high) = (0, most);
        for (var probe = 0; low < high; probe = (low + high) / 2)
        {
            var key = probe == 0 ? window.KeyAt(0) : encoder.KeyOf(window[probe], _scratch);
            var order = key.SequenceCompareTo(_bound);
            (low, high) = order < 0 || (order == 0 && takesEqual) ? (probe + 1, high) : (low, probe);
        }

        return low;
    }
}
