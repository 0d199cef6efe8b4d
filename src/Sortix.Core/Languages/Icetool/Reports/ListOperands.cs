using Sortix.Fields.Dates;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Icetool.Reports;

/// <summary>How numbers without formatting items look, and with that, how columns are sized.</summary>
internal enum ListStyle
{
    Simple,
    Blank,
    Plus,
}

/// <summary>PAGE, a date or a time, or the place of the TITLE strings.</summary>
/// <param name="Picture">What stands in the parentheses of a date or a time.</param>
internal sealed record TitleElement(string Keyword, string? Picture, SourceLocation Location);

/// <summary>The operands that DISPLAY and OCCUR share: titles, headings and spacing.</summary>
internal sealed class ListOperands
{
    public const int MaxWidth = 8192;

    private const int MaxLines = 3;
    private const int MaxGap = 50;

    public ListOperands(ToolOperands operands, ImmutableArray<OnField> fields, int mostFields)
    {
        var titles = operands.TakeAll("TITLE", MaxLines);
        Titles = [.. titles.Select(title => JoinedStrings(title, operands))];
        var date = operands.Take("DATE", "DATENS", "YDDD", "YDDDNS");
        var time = operands.Take("TIME", "TIMENS");
        Operand?[] elements = [titles.FirstOrDefault(), operands.TakeFlag("PAGE"), date, time];
        Elements = [.. InOrderWritten(elements).Select(element => ReadElement(element, operands))];
        AlignsTitlesLeft = operands.Flag("TLEFT");
        RepeatsTitles = !operands.Flag("TFIRST");
        HasControl = !operands.Flag("NOCC");

        Style = operands.TakeFlag("BLANK", "PLUS")?.Name switch
        {
            "BLANK" => ListStyle.Blank,
            "PLUS" => ListStyle.Plus,
            _ => ListStyle.Simple,
        };
        Headings = TakeHeadings(operands, fields.Length, mostFields);
        Indent = (int?)operands.TakeSize("INDENT", 0, MaxGap) ?? 0;
        Between = (int?)operands.TakeSize("BETWEEN", 0, MaxGap) ?? 3;
        TitleBetween = (int?)operands.TakeSize("TBETWEEN", 0, MaxGap) ?? 8;
        LinesPerPage = (int?)TakeLines(operands) ?? 58;
        Width = (int?)operands.TakeSize("WIDTH", 1, MaxWidth);
    }

    /// <summary>The parts of the first title line, in order.</summary>
    public ImmutableArray<TitleElement> Elements { get; }

    /// <summary>One for each title line.</summary>
    public ImmutableArray<ToolText> Titles { get; }

    public bool AlignsTitlesLeft { get; }

    public bool RepeatsTitles { get; }

    public bool HasControl { get; }

    public ListStyle Style { get; }

    /// <summary>The lines over each column, which may be none. Null for the standard headings.</summary>
    public ImmutableArray<ImmutableArray<ToolText?>>? Headings { get; }

    public int Indent { get; }

    public int Between { get; }

    public int TitleBetween { get; }

    public int LinesPerPage { get; }

    public int? Width { get; }

    /// <summary>Takes LIST, and the operands that only choose its block size on z/OS.</summary>
    public static string TakeList(ToolOperands operands)
    {
        var list = operands.TakeDd("LIST");
        operands.Require(list is not null, "LIST");
        operands.TakeFlag("LISTSDB", "LISTNOSDB");
        return list ?? "";
    }

    public static void ReportPrinted(string ddName, MessageLog log) =>
        log.Report(MessageId.ListPrinted, $"INFORMATION PRINTED IN {ddName, -8} DATA SET");

    public static IEnumerable<Operand> InOrderWritten(IEnumerable<Operand?> operands) =>
        operands.OfType<Operand>().OrderBy(operand => (operand.Location.Line, operand.Location.Column));

    private static long? TakeLines(ToolOperands operands)
    {
        var lines = operands.Take("LINES");
        if (lines is { HasValue: true } && operands.Terms.Symbols.ContainsKey(lines.Text[1..^1]))
        {
            operands.Refuse(lines.Location, "LINES takes a number, and no symbol.");
        }

        return lines?.Count(10, 999, MessageId.ToolSyntax);
    }

    private static ToolText JoinedStrings(Operand title, ToolOperands operands) =>
        new(string.Concat(Strings(title, operands).Select(text => text?.Text)), title.Location);

    /// <summary>Up to three strings, any of which may be left out.</summary>
    private static ImmutableArray<ToolText?> Strings(Operand operand, ToolOperands operands)
    {
        if (!operand.TryParse(operands.Terms.ListOf(operands.Text.OrNothing()), out var strings))
        {
            return [];
        }

        if (strings.Length > MaxLines || !strings.Any(text => text.HasValue))
        {
            operands.Refuse(operand.Location, $"{operand.Name} takes one to three strings.");
        }

        return [.. strings.Select(text => text.HasValue ? operands.Limited(text.Value) : null)];
    }

    private static TitleElement ReadElement(Operand operand, ToolOperands operands)
    {
        var element = new TitleElement(operand.Name, operand.HasValue ? operand.Text[1..^1] : null, operand.Location);
        if (operand.Name is not ("TITLE" or "PAGE") && RunDates.Formatted(default, element.Keyword, element.Picture) is null)
        {
            operands.Refuse(
                operand.Location,
                $"{operand.Name}{operand.Text} is no form of the date or time.",
                "They are like DATE(4MD/), DATENS(DMY), YDDD(4D-), YDDDNS(YD), TIME(12:) and TIMENS(24)."
            );
        }

        return element;
    }

    private static ImmutableArray<ImmutableArray<ToolText?>>? TakeHeadings(ToolOperands operands, int columns, int most)
    {
        var headers = operands.TakeAll("HEADER", most);
        var none = operands.TakeFlag("NOHEADER");
        if (none is not null && headers.Count > 0)
        {
            operands.Refuse(none.Location, "NOHEADER cannot be given with HEADER.", "HEADER(NONE) leaves out one heading.");
        }
        else if (headers.Count > 0 && columns > 0 && headers.Count != columns)
        {
            operands.Diagnostics.Add(
                MessageId.HeaderCountDiffers,
                headers[^1].Location,
                "NUMBER OF HEADER KEYWORDS DOES NOT MATCH NUMBER OF ON KEYWORDS",
                $"There are {headers.Count} and {columns}. HEADER(NONE) leaves out one heading."
            );
        }

        return none is not null ? [.. Enumerable.Repeat<ImmutableArray<ToolText?>>([], columns)]
            : headers.Count == 0 ? null
            : [.. headers.Select(header => IsNone(header) ? [] : Strings(header, operands))];

        bool IsNone(Operand header) =>
            header.HasValue && operands.Terms.Fold(header.Text) == "(NONE)" && !operands.Terms.Symbols.ContainsKey(header.Text[1..^1]);
    }
}
