using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Outfil;

/// <summary>Puts headers and trailers around the data lines of an OUTFIL group. Captions read the group's input records.</summary>
internal sealed class Report
{
    private readonly ReportPlan _plan;
    private readonly LossCounter _losses;
    private readonly Part? _reportHeader;
    private readonly Part? _pageHeader;
    private readonly Part? _pageTrailer;
    private readonly Part? _reportTrailer;
    private readonly Level[] _levels;
    private readonly Part[] _trailers;
    private readonly ByteBuffer _last = new();
    private bool _hasStarted;
    private bool _isOnPage;

    /// <summary>How many levels, from the major one, are in the middle of a section.</summary>
    private int _openLevels;

    public Report(ReportPlan plan, IPrinter printer, LossCounter losses)
    {
        _losses = losses;
        (_plan, Pager) = (plan, new Pager(plan.LinesPerPage, printer));
        (_reportHeader, _pageHeader) = (Start(plan.ReportHeader), Start(plan.PageHeader));
        (_reportTrailer, _pageTrailer) = (Start(plan.ReportTrailer), Start(plan.PageTrailer));
        _levels = [.. plan.Sections.Select(section => new Level(section, Start(section.Header), Start(section.Trailer)))];
        _trailers = [.. _levels.Select(level => level.Trailer).Append(_pageTrailer).Append(_reportTrailer).OfType<Part>()];

        Part? Start(Caption? caption) => caption is null ? null : new Part(caption.Height, new CaptionWriter(caption, losses));
    }

    public Pager Pager { get; }

    /// <summary>Prints all that comes before a record's data lines, and leaves room for those on the page.</summary>
    /// <param name="number">The record's place among all that reach OUTFIL.</param>
    public void Advance(ReadOnlySpan<byte> record, long number, int dataLines)
    {
        var level = 0;
        while (level < _openLevels && _levels[level].Continues(record))
        {
            level++;
        }

        var skip = CloseSections(level);
        var lines = dataLines;
        for (var i = level; i < _levels.Length; i++)
        {
            lines += _levels[i].Header?.Height ?? 0;
        }

        if (skip is { } blanks && HasRoom(blanks + lines))
        {
            Pager.Skip(blanks);
        }
        else
        {
            TurnPage(record);
        }

        for (; _openLevels < _levels.Length; _openLevels++)
        {
            _levels[_openLevels].FirstRecord.Set(record);
            Print(_levels[_openLevels].Header, record);
        }

        // Only now, so that what a trailer loses is laid at the last record that it covers.
        _losses.Record = number;
        foreach (var trailer in _trailers)
        {
            trailer.Writer.Add(record);
        }

        _last.Set(record);
    }

    public void Complete()
    {
        if (!_hasStarted)
        {
            TurnPage([]);
        }

        CloseSections(0);
        ClosePage();
        if (_reportTrailer is not null)
        {
            Pager.StartPage(_plan.EjectsReportTrailer);
            Print(_reportTrailer, _last.Span);
        }

        Pager.WriteSkipped();
    }

    private bool HasRoom(int lines) => _isOnPage && lines <= Pager.LinesLeft - (_pageTrailer?.Height ?? 0);

    /// <summary>Ends the sections from the minor one up to a level.</summary>
    /// <returns>The blank lines that they ask for; null for a new page.</returns>
    private int? CloseSections(int level)
    {
        int? skip = 0;
        for (; _openLevels > level; _openLevels--)
        {
            var closing = _levels[_openLevels - 1];
            if (!HasRoom(closing.Trailer?.Height ?? 0))
            {
                TurnPage(_last.Span);
            }

            Print(closing.Trailer, _last.Span);
            skip = (skip, closing.Section.SkippedLines) is ({ } others, { } own) ? Math.Max(others, own) : null;
        }

        return skip;
    }

    private void TurnPage(ReadOnlySpan<byte> record)
    {
        if (!_hasStarted && _reportHeader is not null)
        {
            Pager.StartPage(_plan.EjectsReportHeader, _plan.NumbersReportHeader);
            Print(_reportHeader, record);
        }

        ClosePage();
        Pager.StartPage(ejects: _hasStarted || _pageHeader is null || _plan.EjectsFirstPageHeader);
        (_hasStarted, _isOnPage) = (true, true);
        Print(_pageHeader, record);
        foreach (var level in _levels.AsSpan(0, _openLevels))
        {
            Print(level.Section.RepeatsHeader ? level.Header : null, level.FirstRecord.Span);
        }
    }

    private void ClosePage()
    {
        if (_isOnPage && _pageTrailer is not null)
        {
            Pager.Skip(_plan.LinesPerPage == int.MaxValue ? 0 : Math.Max(0, Pager.LinesLeft - _pageTrailer.Height));
            Print(_pageTrailer, _last.Span);
        }

        _isOnPage = false;
    }

    private void Print(Part? part, ReadOnlySpan<byte> record)
    {
        for (var i = 0; i < part?.Height; i++)
        {
            if (part.Writer.Line(i, record, Pager.Page) is { IsEmpty: false } text)
            {
                Pager.PrintCaption(text);
            }
            else
            {
                Pager.Skip(1);
            }
        }

        part?.Writer.Reset();
    }

    private sealed record Part(int Height, CaptionWriter Writer);

    private sealed record Level(Section Section, Part? Header, Part? Trailer)
    {
        public ByteBuffer FirstRecord { get; } = new();

        public bool Continues(ReadOnlySpan<byte> record) => KeyOf(record).SequenceEqual(KeyOf(FirstRecord.Span));

        /// <summary>The bytes that a short record lacks count as X'00'.</summary>
        private ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> record) =>
            record[Math.Min(record.Length, Section.Key.Offset)..Math.Min(record.Length, Section.Key.End)].TrimEnd((byte)0);
    }
}
