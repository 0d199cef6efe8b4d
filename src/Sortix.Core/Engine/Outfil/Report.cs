using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Outfil;

/// <summary>A printer that makes the lines of captions itself.</summary>
internal interface IPress : IPrinter
{
    /// <inheritdoc cref="CaptionWriter.Line"/>
    /// <param name="caption">Its place in <see cref="Report.Captions"/>.</param>
    ReadOnlySpan<byte> Line(int caption, int index, ReadOnlySpan<byte> record, long page);
}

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
    private readonly IPrinter _printer;
    private readonly ByteBuffer _last = new();
    private bool _hasStarted;
    private bool _isOnPage;

    /// <summary>How many levels, from the major one, are in the middle of a section.</summary>
    private int _openLevels;

    public Report(ReportPlan plan, IPrinter printer, LossCounter losses)
    {
        _plan = plan;
        _printer = printer;
        _losses = losses;
        Pager = new Pager(plan.LinesPerPage, printer);
        _reportHeader = Start(plan.ReportHeader);
        _pageHeader = Start(plan.PageHeader);
        _pageTrailer = Start(plan.PageTrailer);
        _reportTrailer = Start(plan.ReportTrailer);
        _levels = [.. plan.Sections.Select(section => new Level(section, Start(section.Header), Start(section.Trailer)))];
        Trailers =
        [
            .. _levels
                .Select(level => level.Trailer)
                .Append(_pageTrailer)
                .Append(_reportTrailer)
                .OfType<Part>()
                .Select(part => part.Writer),
        ];
        Extent = Captions
            .Select(writer => writer.Caption.Extent)
            .Concat(plan.Sections.Select(section => section.Key.End))
            .DefaultIfEmpty()
            .Max();

        Part? Start(Caption? caption)
        {
            if (caption is null)
            {
                return null;
            }

            Captions.Add(new CaptionWriter(caption, losses));
            return new Part(caption.Height, Captions[^1], Captions.Count - 1);
        }
    }

    public Pager Pager { get; }

    public List<CaptionWriter> Captions { get; } = [];

    /// <summary>The captions that records are counted into.</summary>
    public CaptionWriter[] Trailers { get; }

    /// <summary>How many more lines the page can take before its trailer.</summary>
    public int LinesLeft => Pager.LinesLeft - (_pageTrailer?.Height ?? 0);

    /// <summary>The furthest byte of a record that it reads.</summary>
    public int Extent { get; }

    /// <summary>The place of the latest record among all that reach OUTFIL. What a caption loses is laid at it.</summary>
    public long Number { get; private set; }

    /// <summary>Takes the lines in place of the report's own printer.</summary>
    public IPress? Press
    {
        get;
        set
        {
            field = value;
            Pager.Printer = value ?? _printer;
        }
    }

    /// <summary>Prints all that comes before a record's data lines, leaves room for those on the page, and counts the record.</summary>
    /// <param name="number">The record's place among all that reach OUTFIL.</param>
    public void Advance(ReadOnlySpan<byte> record, long number, int dataLines)
    {
        Open(record, LevelOf(record), dataLines);

        // Only now, so that what a trailer loses is laid at the last record that it covers.
        _losses.Record = number;
        foreach (var trailer in Trailers)
        {
            trailer.Add(record);
        }

        Close(record, number);
    }

    /// <summary>How many levels of sections, from the major one, go on with a record.</summary>
    public int LevelOf(ReadOnlySpan<byte> record)
    {
        var level = 0;
        while (level < _openLevels && _levels[level].Continues(record))
        {
            level++;
        }

        return level;
    }

    /// <summary>The first step of <see cref="Advance"/>, which prints.</summary>
    public void Open(ReadOnlySpan<byte> record, int level, int dataLines)
    {
        record = record[..Math.Min(record.Length, Extent)];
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
    }

    /// <summary>The last step of <see cref="Advance"/>, for the last of the records that have been counted.</summary>
    public void Close(ReadOnlySpan<byte> record, long number)
    {
        Number = number;
        _last.Set(record[..Math.Min(record.Length, Extent)]);
    }

    /// <summary>The bytes that a short record lacks count as X'00'.</summary>
    public static bool HaveSameKey(ByteRange key, ReadOnlySpan<byte> record, ReadOnlySpan<byte> other) =>
        key.PartIn(record).TrimEnd((byte)0).SequenceEqual(key.PartIn(other).TrimEnd((byte)0));

    public void Complete()
    {
        Press = null;
        _losses.Record = Number;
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

    private bool HasRoom(int lines) => _isOnPage && lines <= LinesLeft;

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
        _hasStarted = true;
        _isOnPage = true;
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
            var text = Press is null ? part.Writer.Line(i, record, Pager.Page) : Press.Line(part.Index, i, record, Pager.Page);

            // Only the empty lines inside a caption fold into a control byte. Its first and last are records.
            if (!text.IsEmpty || i == 0 || i == part.Height - 1)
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

    private sealed record Part(int Height, CaptionWriter Writer, int Index);

    private sealed record Level(Section Section, Part? Header, Part? Trailer)
    {
        public ByteBuffer FirstRecord { get; } = new();

        public bool Continues(ReadOnlySpan<byte> record) => HaveSameKey(Section.Key, record, FirstRecord.Span);
    }
}
