using Sortix.Engine.Reformatting;
using Sortix.Engine.Reformatting.Items;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Outfil;

internal enum Statistic
{
    Page,
    Count,
    Total,
    Minimum,
    Maximum,
    Average,
}

/// <summary>A number that a caption prints.</summary>
/// <param name="IsRunning">It covers the report so far, and not just the page or section.</param>
/// <param name="Field">What is totalled; null for a count or a page number.</param>
/// <param name="Offset">The n of COUNT+n.</param>
internal sealed record Figure(Statistic Statistic, bool IsRunning, Expression? Field, int Offset)
{
    public Int128 Of(in Tally tally, long page) =>
        Statistic switch
        {
            Statistic.Page => page,
            Statistic.Count => tally.Count + Offset,
            Statistic.Total => tally.Total,
            Statistic.Minimum => tally.Least,
            Statistic.Maximum => tally.Greatest,
            _ => tally.Average,
        };
}

/// <summary>The value of one of a caption's figures, as an item's source.</summary>
internal sealed class FigureExpression(int slot, int digitCount) : Expression(digitCount)
{
    public override Number Evaluate(ReadOnlySpan<byte> record, Workspace work) => work.Figures[slot];
}

/// <summary>A header or trailer: lines of ordinary items, some of which print figures.</summary>
/// <param name="Extent">The furthest byte of a record that it reads.</param>
internal sealed record Caption(Item[][] Lines, ImmutableArray<Figure> Figures, int Extent, byte Blank) : ICaption
{
    public int Height => Lines.Length;

    public int Width => Lines.Max(line => line.Sum(item => item.Length));

    public ICaptionWriter Start(MessageLog log, LossCounter losses) =>
        new Writer(this, new Workspace(0, 0, Blank, log, losses) { Figures = new Number[Figures.Length] });

    /// <summary>The bytes that a short record lacks print as blanks, and count as zeros.</summary>
    private sealed class Writer(Caption caption, Workspace work) : ICaptionWriter
    {
        private readonly BuildAction _lines = new(caption.Lines, caption.Extent, filler: null);
        private readonly Tally[] _tallies = new Tally[caption.Figures.Length];

        public void Add(ReadOnlySpan<byte> record)
        {
            if (record.Length < caption.Extent)
            {
                work.Record.Set(record);
                record = work.Record.Reach(caption.Extent, filler: 0);
            }

            for (var i = 0; i < _tallies.Length; i++)
            {
                _tallies[i].Add(caption.Figures[i].Field?.Evaluate(record, work).Value ?? 0);
            }
        }

        public ReadOnlySpan<byte> Line(int index, ReadOnlySpan<byte> record, long page)
        {
            for (var i = 0; i < _tallies.Length; i++)
            {
                work.Figures[i] = Number.From(caption.Figures[i].Of(_tallies[i], page));
            }

            work.Record.Set(record);
            return work.Spare.Room(_lines.Build(index, work));
        }

        public void Reset()
        {
            for (var i = 0; i < _tallies.Length; i++)
            {
                _tallies[i] = caption.Figures[i].IsRunning ? _tallies[i] : default;
            }
        }
    }
}
