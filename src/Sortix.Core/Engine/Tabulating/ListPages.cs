using System.Globalization;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Outfil;
using Sortix.Fields.Numbers;
using Sortix.Plan;

namespace Sortix.Engine.Tabulating;

/// <summary>Puts the lines of a DISPLAY or OCCUR report on pages, each under its titles and headings.</summary>
internal sealed class ListPages : IPrinter
{
    private readonly ListPlan _plan;
    private readonly RecordSink _next;
    private readonly Pager _pager;
    private readonly byte[] _line;
    private readonly ByteBuffer _title = new();
    private readonly ByteBuffer _sectionTitle = new();
    private readonly bool _isPaged;
    private readonly byte _eject;

    public ListPages(ListPlan plan, RecordSink next)
    {
        _plan = plan;
        _next = next;
        _line = new byte[plan.Width];
        _eject = plan.Charset.ByteOf('1');
        _isPaged = plan is not { Titles: [], Headings: [], Sections: null };
        _pager = new Pager(_isPaged ? plan.LinesPerPage : int.MaxValue, this);
    }

    /// <summary>The records written.</summary>
    public long Count { get; private set; }

    /// <summary>Starts a page, and gives it and the later ones a section's title, or none.</summary>
    public void StartSection(ReadOnlySpan<byte> title)
    {
        _sectionTitle.Set(title);
        StartPage();
    }

    /// <summary>Starts a page unless one is open that has room for so many lines.</summary>
    public void Reserve(int lines)
    {
        if (_isPaged && (_pager.Page == 0 || _pager.LinesLeft < lines))
        {
            StartPage();
        }
    }

    /// <summary>A report of no records still has its titles and headings.</summary>
    public void Open()
    {
        if (_isPaged && _pager.Page == 0)
        {
            StartPage();
        }
    }

    public void Write(ReadOnlySpan<byte> text) => _pager.PrintLine(text);

    void IPrinter.Print(char control, ReadOnlySpan<byte> text, bool isData)
    {
        _line.AsSpan().Fill(_plan.Charset.Blank);
        if (control == '1' && _plan.HasControl)
        {
            _line[0] = _eject;
        }
        else if (control == '1' && Count > 0)
        {
            // NOCC shows a new page as an empty line.
            Send();
        }

        text.CopyTo(_line.AsSpan(_plan.HasControl ? 1 : 0));
        Send();
    }

    private void Send()
    {
        Count++;
        _next.Write(_line);
    }

    private void StartPage()
    {
        _pager.StartPage();
        if (!_plan.Titles.IsEmpty && (_plan.RepeatsTitles || _pager.Page == 1))
        {
            foreach (var title in _plan.Titles)
            {
                Write(title.AfterPage is null ? title.Text : WithPageNumber(title.Text, title.AfterPage));
            }

            Write([]);
        }

        if (_sectionTitle.Length > 0)
        {
            Write(_sectionTitle.Span);
            Write([]);
        }

        foreach (var heading in _plan.Headings)
        {
            Write(heading);
        }
    }

    private Span<byte> WithPageNumber(byte[] before, byte[] after)
    {
        Span<byte> digits = stackalloc byte[TitleLine.PageDigits];
        (_pager.Page % (long)Number.PowerOfTen(digits.Length)).TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        _title.Set(before);
        foreach (var digit in digits[..length])
        {
            _title.Extend(1)[0] = (byte)(_plan.Charset.Zero + digit - '0');
        }

        _title.Append(after);
        return _title.Span;
    }
}
