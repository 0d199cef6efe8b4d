using Sortix.Engine.Reformatting;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Outfil;

/// <summary>
/// One report's use of a header or trailer, with the figures so far. The bytes that a short record lacks print as blanks, and
/// count as zeros.
/// </summary>
internal sealed class CaptionWriter(Caption caption, LossCounter losses)
{
    private readonly Workspace _work = new(0, 0, caption.Blank, losses) { Figures = new Number[caption.Figures.Length] };
    private readonly BuildAction _lines = new(caption.Lines, caption.Extent, Filler: null);
    private readonly Tally[] _tallies = new Tally[caption.Figures.Length];

    /// <summary>Counts a data record into the figures.</summary>
    public void Add(ReadOnlySpan<byte> record)
    {
        if (record.Length < caption.Extent)
        {
            _work.Record.Set(record);
            record = _work.Record.Reach(caption.Extent, filler: 0);
        }

        for (var i = 0; i < _tallies.Length; i++)
        {
            _tallies[i].Add(caption.Figures[i].Field?.Evaluate(record, _work).Value ?? 0);
        }
    }

    /// <summary>One of the lines, good until the next call; empty for one that a slash leaves blank.</summary>
    public ReadOnlySpan<byte> Line(int index, ReadOnlySpan<byte> record, long page)
    {
        for (var i = 0; i < _tallies.Length; i++)
        {
            _work.Figures[i] = Number.From(ValueOf(caption.Figures[i], _tallies[i], page));
            if (_tallies[i].IsTotalCut && caption.Figures[i].Kind == FigureKind.Total)
            {
                _work.Losses.Note(caption.Figures[i].Overflow);
            }
        }

        _work.Record.Set(record);
        return _work.Spare.Room(_lines.Build(index, _work));
    }

    /// <summary>Starts the figures again, but for the running ones.</summary>
    public void Reset()
    {
        for (var i = 0; i < _tallies.Length; i++)
        {
            _tallies[i] = caption.Figures[i].IsRunning ? _tallies[i] : default;
        }
    }

    private static Int128 ValueOf(Figure figure, in Tally tally, long page) =>
        figure.Kind switch
        {
            FigureKind.Page => page,
            FigureKind.Count => tally.Count + figure.Offset,
            FigureKind.Total => tally.Total,
            FigureKind.Minimum => tally.Least,
            FigureKind.Maximum => tally.Greatest,
            _ => tally.Average,
        };
}
