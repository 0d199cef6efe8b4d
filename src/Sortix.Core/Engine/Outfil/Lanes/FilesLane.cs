using System.Runtime.CompilerServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Plan;

namespace Sortix.Engine.Outfil.Lanes;

/// <summary>Gets a piece of a group's records ready for each of its files.</summary>
internal sealed class FilesLane(GroupFiles files, OutfilGroup group, Turn turn)
{
    private readonly FileLane[] _lanes = files.OpenLanes(turn);
    private readonly Action<ReadOnlySpan<byte>> _write = files.WriteFramed;
    private readonly RecordBatch[] _shares = group.Split is null ? [] : [.. group.Files.Select(_ => new RecordBatch(group.Layout))];
    private readonly Relay<StrongBox<long>>? _split = group.Split is null ? null : turn.RelayFor(group.Split, () => new StrongBox<long>());
    private RecordBatch _piece = null!;
    private bool _isEncoded;

    public void Prepare(RecordBatch piece, bool endsClaim)
    {
        _piece = piece;
        if (_split is not null)
        {
            var count = _split.Take(turn);
            var before = count.Value;
            count.Value += piece.Count;
            _split.Pass(endsClaim);
            Share(group.Split!, before);
        }

        _isEncoded = true;
        for (var file = 0; file < _lanes.Length && _isEncoded; file++)
        {
            _lanes[file].Prepare(_split is null ? piece : _shares[file]);
            _isEncoded = _lanes[file].IsEncoded;
        }
    }

    /// <param name="reportRecords">How many of the piece's records are not data.</param>
    /// <returns>The first of them that a file would not take.</returns>
    public OutputFault? Commit(int reportRecords)
    {
        if (_piece.Count == 0)
        {
            return null;
        }

        if (!_isEncoded)
        {
            var refusal = OutputLane.WriteSingly(_write, _piece, _piece.Count);
            files.CountPiece(0, reportRecords);
            return refusal;
        }

        foreach (var lane in _lanes)
        {
            lane.WriteEncoded();
        }

        files.CountPiece(_piece.Count, reportRecords);
        return null;
    }

    private void Share(SplitRule rule, long before)
    {
        Array.ForEach(_shares, share => share.Clear());
        var file = rule.FileFor(before, _shares.Length);
        var inRun = before % rule.Run;
        var afterLast = rule.Rotates ? 0 : _shares.Length - 1;
        foreach (var record in _piece)
        {
            _shares[file].Add(record);
            if (++inRun == rule.Run)
            {
                inRun = 0;
                file = file + 1 < _shares.Length ? file + 1 : afterLast;
            }
        }
    }
}
