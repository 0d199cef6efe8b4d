using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Editing;
using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>Turns records into the lines of a DISPLAY or OCCUR report. No text here has its carriage control yet.</summary>
/// <param name="Width">The length of the lines, with the control byte if there is one.</param>
/// <param name="Row">The line for each record.</param>
/// <param name="Findings">TOOLMSG.</param>
internal sealed record ListPlan(int Width, ListRow Row, CharacterSet Charset, MessageLog Findings) : StagePlan
{
    public bool HasControl { get; init; }

    public int LinesPerPage { get; init; }

    public ImmutableArray<TitleLine> Titles { get; init; } = [];

    /// <summary>Every page has the titles, and not just the first.</summary>
    public bool RepeatsTitles { get; init; }

    /// <summary>The lines over the columns, with the underline.</summary>
    public ImmutableArray<byte[]> Headings { get; init; } = [];

    public ListSections? Sections { get; init; }

    public ImmutableArray<ListSummary> Summaries { get; init; } = [];

    /// <summary>The number of bad values at which the report ends.</summary>
    public long Limit { get; init; } = long.MaxValue;

    /// <summary>Counts the records that are listed.</summary>
    public Meter Records { get; init; } = new();

    public override string Description => $"Lay out a report of {Row.Cells.Length} columns, {Width} bytes wide";

    public override bool CanEndReading => true;

    public override RecordLayout LayoutAfter(RecordLayout input) => RecordLayout.Fixed(Width);
}

/// <param name="AfterPage">What follows the page number; null if the line has none.</param>
internal sealed record TitleLine(byte[] Text, byte[]? AfterPage = null)
{
    public const int PageDigits = 6;

    public int MostLength => Text.Length + (PageDigits + AfterPage?.Length ?? 0);
}

/// <summary>A line of constant text, and the places in it that change.</summary>
internal sealed record ListRow(byte[] Template, ImmutableArray<ListCell> Cells);

/// <summary>BREAK: each change of the key starts a page.</summary>
internal sealed record ListSections(SortKeys Key, ListRow Title, ImmutableArray<ListSummary> Summaries);

/// <summary>A line of statistics, or with no <paramref name="Measure"/>, a line whose one cell is the number of records.</summary>
/// <param name="Label">A line of its own before the figures, or empty.</param>
/// <param name="Row">For statistics, its cells are those of the report's row that have them.</param>
internal sealed record ListSummary(Measure? Measure, byte[] Label, ListRow Row);

internal abstract record ListCell(int Length)
{
    public int Offset { get; init; }
}

internal sealed record TextCell(ByteRange Field) : ListCell(Field.Length);

internal sealed record HexCell(ByteRange Field) : ListCell(2 * Field.Length);

/// <param name="Name">What messages call it.</param>
/// <param name="Field">Null for the record's number, or the count of a summary.</param>
internal sealed record NumberCell(string Name, NumberField? Field, FigureEditor Editor) : ListCell(Editor.Length)
{
    /// <summary>The digits of the running total; 0 if the column has no statistics.</summary>
    public int TotalDigits { get; init; }

    /// <summary>It shows a number of records, and not a value of theirs.</summary>
    public bool IsCount { get; init; }

    /// <summary>A value that cannot be shown ends the operator.</summary>
    public bool IsVital { get; init; }

    /// <summary>Set for an E'pattern', which drops the digits that it has no place for.</summary>
    public Loss? Cut { get; init; }

    /// <returns>False if the value has too many digits, and asterisks were written.</returns>
    public bool TryWrite(Number value, Span<byte> target, LossCounter losses)
    {
        if (Cut is not null && !Editor.Holds(value))
        {
            losses.Note(Cut);
        }

        return Editor.TryWrite(value, target);
    }

    /// <param name="what">VALUE or TOTAL.</param>
    public Diagnostic Overflow(string what) =>
        new(
            IsCount ? MessageId.CountOverflow : MessageId.FigureOverflow,
            $"{(IsCount ? "" : $"{what} FOR ")}{Name} OVERFLOWED {Editor.Digits} DECIMAL DIGITS",
            Hint: "Allow more digits for it."
        );
}
