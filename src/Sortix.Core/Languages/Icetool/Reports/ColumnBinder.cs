using Sortix.Fields.Editing;
using Sortix.Fields.Numbers;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;
using Sortix.Plan;
using static Sortix.Languages.Icetool.Syntax.FormattingReader;

namespace Sortix.Languages.Icetool.Reports;

/// <summary>A cell with the strings that stand at each side of it.</summary>
internal sealed record Column(ListCell Cell, byte[] Leading, byte[] Trailing, bool AlignsRight)
{
    public int Width => Leading.Length + Cell.Length + Trailing.Length;

    public bool HasStatistics => Cell is NumberCell { TotalDigits: > 0 };
}

/// <summary>Settles how many digits a field shows, and how it is edited.</summary>
internal sealed class ColumnBinder(Planner planner, ListStyle style)
{
    /// <summary>The report has statistics.</summary>
    public bool KeepsStatistics { get; init; }

    /// <summary>The report has TOTAL or BTOTAL, for which the columns are widened.</summary>
    public bool ShowsTotals { get; init; }

    /// <param name="isVital">A value that cannot be shown ends the operator.</param>
    public Column Bind(OnField field, bool isVital)
    {
        var items = field.Formatting;
        if (field.Kind is OnKind.Characters or OnKind.Hex)
        {
            ListCell cell = field.Kind == OnKind.Hex ? new HexCell(field.Range) : new TextCell(field.Range);
            return new Column(cell, planner.Encode(items?.Leading), planner.Encode(items?.Trailing), AlignsRight: false);
        }

        var number = field.Kind == OnKind.RecordNumber ? null : planner.NumberOf(field);
        if (field.IsCount)
        {
            var digits = items?.ExactDigits ?? items?.WantedDigits ?? CountDigits;
            return Edited(items, ToolMask.Unsigned, digits, editor =>
                new(field.Name, number, editor) { IsCount = true, IsVital = isVital }
            );
        }

        var hasStatistics = KeepsStatistics && !isVital && items?.HasNoStatistics != true;
        var standard = number!.IsLong ? Number.MaxDigits : CountDigits;
        var usual = style == ListStyle.Simple || (hasStatistics && ShowsTotals) ? standard : number.DigitCount;
        var shown = items?.ExactDigits ?? (items?.WantedDigits is { } wanted ? Math.Max(wanted, number.DigitCount) : usual);
        var total =
            !hasStatistics ? 0
            : shown > CountDigits || !ShowsTotals ? Number.MaxDigits
            : standard;
        var mask = style == ListStyle.Blank ? ToolMask.Plain : ToolMask.Plus;
        return Edited(items, mask, shown, editor => new(field.Name, number, editor) { TotalDigits = total, IsVital = isVital });
    }

    /// <summary>The number of records, for a summary or for COUNT's record.</summary>
    public Column BindCount(Formatting? items, int digits = CountDigits) =>
        Edited(items, ToolMask.Unsigned, items?.ExactDigits ?? digits, editor => new("COUNT", null, editor) { IsCount = true });

    /// <param name="mask">How the number looks if it has no formatting items.</param>
    private Column Edited(Formatting? items, ToolMask mask, int digits, Func<FigureEditor, NumberCell> makeCell)
    {
        var (pattern, suffix) = items?.Pattern is { } own
            ? Split(own)
            : ((items?.Mask ?? mask).PatternFor(digits, items?.ShowsZeros ?? style == ListStyle.Simple), []);
        var editor = new FigureEditor(pattern, planner.Charset)
        {
            Digits = items?.Pattern is null ? digits : null,
            Divisor = items?.Divisor ?? 1,
            Floating = planner.Encode(items?.Floating),
        };
        var cut = items?.Pattern is { Location: var at } ? Loss.OfDigits(at, "The number", "Give the pattern more 9s.") : null;
        var cell = makeCell(editor) with { Cut = cut };
        return new Column(cell, planner.Encode(items?.Leading), [.. suffix, .. planner.Encode(items?.Trailing)], style != ListStyle.Simple);
    }

    /// <summary>The editor shows what follows the last digit only for a negative number, so that part is kept from it.</summary>
    private (EditPattern Pattern, byte[] Suffix) Split(ToolText pattern)
    {
        var bytes = planner.Encode(pattern);
        var end = pattern.Text.LastIndexOf('9') + 1;
        if (bytes.Length > pattern.Text.Length)
        {
            planner.Context.Diagnostics.Add(
                MessageId.CharacterNotInCodePage,
                pattern.Location,
                "Each character of a pattern must be one byte.",
                "Put the others in L'..' or T'..'."
            );
        }

        var isSound = bytes.Length == pattern.Text.Length;
        return (new EditPattern(isSound ? pattern.Text[..end] : "9") { Hiding = '9', Showing = '9' }, isSound ? bytes[end..] : []);
    }
}
