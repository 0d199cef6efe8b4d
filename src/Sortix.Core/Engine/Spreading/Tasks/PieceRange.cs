using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Engine.Merging;
using Sortix.Engine.Sorting;

namespace Sortix.Engine.Spreading.Tasks;

/// <summary>The records of one piece that lie between two bounds.</summary>
internal sealed class PieceRange : IMergeInput
{
    private readonly WorkFile _file;
    private readonly Spot _end;
    private Spot _next;

    /// <param name="last">The bound after all records.</param>
    /// <param name="scratch">For the pieces' layout. It is used only here.</param>
    public PieceRange(string path, int piece, Bound from, Bound to, Bound last, KeyEncoder keys, RecordBatch scratch)
    {
        _file = WorkFile.Open(path);
        var key = new byte[keys.Length];
        _next = Find(from);
        _end = Find(to);
        Before = _next.Ordinal;
        Count = _end.Ordinal - Before;
        Bytes = _end.Block + _end.Within - _next.Block - _next.Within;

        Spot Find(Bound bound)
        {
            var (block, ordinal) = bound[piece];
            while (bound.Piece != Bound.AtMarks && block < last[piece].Offset)
            {
                scratch.Clear();
                var size = WorkBlock.Read(_file, block, scratch);
                var within = 0;
                foreach (var record in scratch)
                {
                    if (!bound.ComesAfter(keys.KeyOf(record, key), piece, ordinal))
                    {
                        return new Spot(block, within, ordinal);
                    }

                    within += record.Length;
                    ordinal++;
                }

                block += size;
            }

            return new Spot(block, 0, ordinal);
        }
    }

    /// <summary>How many of the piece's records belong to earlier reducers.</summary>
    public long Before { get; }

    public long Count { get; }

    public long Bytes { get; }

    public void Read(RecordBatch block)
    {
        if (_next.Ordinal >= _end.Ordinal)
        {
            return;
        }

        var size = WorkBlock.Read(_file, _next.Block, block);
        if (_next.Within > 0)
        {
            block.DropFirst(_next.Within);
        }

        if (_next.Block == _end.Block)
        {
            block.Shrink(block.Bytes.Length - (_end.Within - _next.Within), block.Count - (int)(_end.Ordinal - _next.Ordinal));
        }

        _next = new Spot(_next.Block + size, 0, _next.Ordinal + block.Count);
    }

    public void Dispose() => _file.Dispose();

    /// <param name="Within">How many bytes of the block's records come before it.</param>
    private readonly record struct Spot(long Block, int Within, long Ordinal);
}
