using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels;
using Sortix.Plan;

namespace Sortix.Engine.Joining;

/// <summary>
/// One thread's part of a join. In its turn it cuts off some rows of the blocks in hand, whose partners are all among them, and it joins
/// them after the turn. It never takes a block's last row, so the plain path meets every end, every fault and every key that goes on.
/// </summary>
internal sealed unsafe class JoinKernel(JoinPlan plan, JoinReader first, JoinReader second)
{
    /// <summary>Fewer rows are not worth a turn.</summary>
    private const int LeastRows = 32;

    private readonly JoinFormatter _formatter = new(plan.Format);
    private readonly int _mostRows = Math.Max(2 * LeastRows, 2 * RecordBatch.TargetBytes / plan.Layout.Length);
    private readonly RecordBatch _partners = new(second.Layout);
    private readonly KeyedRows _partnerRows = new(plan.Second.Keys, second.Layout, usesKernels: true);
    private RowRange _first;
    private RowRange _second;

    // While a key is being paired: the second side's row to come, and the end of its rows with that key.
    private int _partner;
    private int _partnersEnd;

    public long PairedOfFirst { get; private set; }

    public long PairedOfSecond { get; private set; }

    /// <summary>Takes the rows below the least key that may go on past what is in hand.</summary>
    public bool TryCut()
    {
        var (ahead, otherAhead) = (Math.Min(first.OrderedAhead, _mostRows), Math.Min(second.OrderedAhead, _mostRows));
        if (ahead + otherAhead < LeastRows || ahead < 0 || otherAhead < 0)
        {
            return false;
        }

        var (end, otherEnd) = (first.Row + ahead, second.Row + otherAhead);
        if (Precedes(first, end, second, second.Row))
        {
            otherEnd = second.Row;
        }
        else if (Precedes(second, otherEnd, first, first.Row))
        {
            end = first.Row;
        }
        else
        {
            var bound = Precedes(first, end, second, otherEnd) ? first.Block!.Keys[end] : second.Block!.Keys[otherEnd];
            end = first.Block!.Search(first.Row, end, bound);
            otherEnd = second.Block!.Search(second.Row, otherEnd, bound);
        }

        if (end == first.Row && otherEnd == second.Row)
        {
            return false;
        }

        Start(Take(first, end), Take(second, otherEnd));
        return true;
    }

    /// <summary>Takes the first side's rows with the key in hand, and a copy of their partners.</summary>
    /// <param name="partners">Not yet read for the record in hand.</param>
    public bool TryCut(RecordSpool partners)
    {
        var ahead = Math.Min(first.OrderedAhead, _mostRows);
        if (ahead < LeastRows || partners.Count == 0 || partners.Count > RecordBatch.Capacity(_partners.Layout.Length))
        {
            return false;
        }

        if (Precedes(first, first.Row, first, first.Row + LeastRows))
        {
            return false;
        }

        _partners.Clear();
        while (partners.TryRead(out var partner))
        {
            _partners.Add(partner);
        }

        partners.Rewind();
        _partnerRows.Fill(_partners);

        // One row of the key is left, so that the plain path is still pairing it.
        var end = first.Block!.Search(first.Row, first.Row + ahead + 1, first.Block.Keys[first.Row], skipsEqual: true) - 1;
        Start(Take(first, end), new RowRange(_partnerRows, 0, _partners.Count));

        // The plain path has counted them.
        PairedOfSecond -= _partners.Count;
        return true;
    }

    /// <summary>Joins the rows that were cut off, or enough of them to fill a batch.</summary>
    /// <returns>True if more remain.</returns>
    public bool Join(RecordBatch batch)
    {
        while (_first.HasRow || _second.HasRow)
        {
            if (batch.Weight >= 4 * RecordBatch.TargetBytes)
            {
                return true;
            }

            if (_partnersEnd > _second.Row)
            {
                Pair(batch);
            }
            else
            {
                Compare(batch);
            }
        }

        (_first.Rows as SideBlock)?.Release();
        (_second.Rows as SideBlock)?.Release();
        Start(default, default);
        return false;
    }

    /// <summary>A side that has ended comes after everything.</summary>
    private static bool Precedes(JoinReader side, int row, JoinReader other, int otherRow) =>
        side.Block is { Keys: var keys } && (other.Block is null || keys.Compare(keys[row], other.Block.Keys[otherRow]) < 0);

    private static RowRange Take(JoinReader side, int end)
    {
        var range = new RowRange(side.Block, side.Row, end);
        side.Block?.Hold();
        side.SkipTo(end);
        return range;
    }

    private void Start(RowRange ofFirst, RowRange ofSecond)
    {
        _first = ofFirst;
        _second = ofSecond;
        _partnersEnd = 0;
    }

    private void Compare(RecordBatch batch)
    {
        var order =
            _first.HasRow && _second.HasRow
                ? _first.Rows!.Keys.Compare(_first.Key, _second.Key)
                : Bytes.Bit(_second.HasRow) - Bytes.Bit(_first.HasRow);
        if (order == 0)
        {
            var keys = _second.Rows!.Keys;
            _partner = _partnersEnd = _second.Row;
            while (++_partnersEnd < _second.End && Bytes.AreEqual(keys[_partnersEnd], _second.Key, keys.Length)) { }
            return;
        }

        if (order < 0 ? plan.First.KeepsUnpaired : plan.Second.KeepsUnpaired)
        {
            _formatter.Add(order < 0 ? _first.Record : [], order > 0 ? _second.Record : [], batch);
        }

        (order < 0 ? ref _first : ref _second).Row++;
    }

    private void Pair(RecordBatch batch)
    {
        if (plan.KeepsPairs)
        {
            _formatter.Add(_first.Record, _second.Rows!.Rows[_partner], batch);
            if (++_partner < _partnersEnd)
            {
                return;
            }
        }

        PairedOfFirst++;
        _partner = _second.Row;
        if (++_first.Row == _first.End || !Bytes.AreEqual(_first.Key, _second.Key, _first.Rows!.Keys.Length))
        {
            PairedOfSecond += _partnersEnd - _second.Row;
            _second.Row = _partnersEnd;
        }
    }

    private record struct RowRange(KeyedRows? Rows, int Row, int End)
    {
        public readonly bool HasRow => Row < End;

        public readonly byte* Key => Rows!.Keys[Row];

        public readonly ReadOnlySpan<byte> Record => Rows!.Rows[Row];
    }
}
