namespace Sortix.Engine.Outfil;

/// <summary>Takes the lines of a report, each with its ANSI carriage control.</summary>
internal interface IPrinter
{
    /// <param name="control">1 for a new page, a blank for the next line, 0 or - to leave one or two lines blank.</param>
    /// <param name="text">Empty for a blank line.</param>
    void Print(char control, ReadOnlySpan<byte> text, bool isData);
}

/// <summary>Keeps the place on the page, and turns new pages and blank lines into carriage control.</summary>
internal sealed class Pager(int linesPerPage, IPrinter printer)
{
    private const string ControlByBlankLines = " 0-";

    private char? _opening;
    private int _printed;
    private int _skipped;

    public IPrinter Printer { get; set; } = printer;

    /// <summary>The page's number; 0 before the first.</summary>
    public long Page { get; private set; }

    public int LinesLeft => linesPerPage - _printed - _skipped;

    /// <summary>The next line opens a page. A page on which nothing was printed is used again.</summary>
    public void StartPage(bool ejects = true, bool isNumbered = true)
    {
        WriteSkipped();
        Page += isNumbered && _opening is null ? 1 : 0;
        _opening = ejects ? '1' : ' ';
        _printed = 0;
    }

    public void Skip(int lines) => _skipped += lines;

    /// <summary>Prints a line of a header or trailer, into whose control the blank lines before it are folded.</summary>
    public void PrintCaption(ReadOnlySpan<byte> text)
    {
        if (_opening is not null && _skipped > 0)
        {
            _skipped--;
            Print(0, [], isData: false);
        }

        for (; _skipped >= ControlByBlankLines.Length; _skipped -= ControlByBlankLines.Length)
        {
            Print(ControlByBlankLines.Length - 1, [], isData: false);
        }

        Print(_skipped, text, isData: false);
        _skipped = 0;
    }

    /// <summary>Prints a line whose control never skips, so the blank lines before it are records.</summary>
    public void PrintLine(ReadOnlySpan<byte> text)
    {
        WriteSkipped();
        Print(0, text, isData: true);
    }

    /// <summary>Counts lines that the caller prints straight after one of <see cref="PrintLine"/>.</summary>
    public void CountLines(int lines) => _printed += linesPerPage == int.MaxValue ? 0 : lines;

    /// <summary>Writes the blank lines that no later line has taken up.</summary>
    public void WriteSkipped()
    {
        for (; _skipped > 0; _skipped--)
        {
            Print(0, [], isData: false);
        }
    }

    private void Print(int blankLines, ReadOnlySpan<byte> text, bool isData)
    {
        Printer.Print(_opening ?? ControlByBlankLines[blankLines], text, isData);
        _opening = null;
        _printed = linesPerPage == int.MaxValue ? 0 : _printed + 1 + blankLines;
    }
}
