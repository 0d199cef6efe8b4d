using Sortix.Fields.Numbers;
using Sortix.Languages.Icetool.Syntax;

namespace Sortix.Languages.Icetool.Reports;

/// <summary>A line of statistics, or with no <paramref name="Measure"/>, of the number of records.</summary>
/// <param name="Formatting">EDCOUNT or EDBCOUNT.</param>
internal sealed record SummarySyntax(Measure? Measure, ToolText Label, Formatting? Formatting);

/// <summary>The operands of DISPLAY for statistics and sections.</summary>
internal sealed class SummaryOperands
{
    public SummaryOperands(ToolOperands operands)
    {
        Overall = TakeSummaries(operands, "");
        OfSections = TakeSummaries(operands, "B");
        var key = operands.Take("BREAK");
        var title = operands.Take("BTITLE");
        operands.Require(key is not null || (title is null && OfSections.IsEmpty), "BREAK");
        Break = key is null ? null : new OnReader(operands, FieldUse.Break).Read(key);
        BreakTitle = title is null ? null : operands.TextOf(title);
        TitlePrecedesValue = ListOperands.InOrderWritten([key, title]).FirstOrDefault() == title;
        LabelsStandLeft = operands.Flag("STATLEFT");
    }

    /// <summary>In the order written.</summary>
    public ImmutableArray<SummarySyntax> Overall { get; }

    public ImmutableArray<SummarySyntax> OfSections { get; }

    public OnField? Break { get; }

    public ToolText? BreakTitle { get; }

    public bool TitlePrecedesValue { get; }

    public bool LabelsStandLeft { get; }

    public IEnumerable<SummarySyntax> All => Overall.Concat(OfSections);

    private static ImmutableArray<SummarySyntax> TakeSummaries(ToolOperands operands, string prefix)
    {
        var count = operands.Take($"{prefix}COUNT");
        var editing = operands.Take($"ED{prefix}COUNT");
        operands.Require(editing is null || count is not null, $"{prefix}COUNT");
        var formatting = new FormattingReader(operands).ReadForCount(editing);
        var measures = Enum.GetNames<Measure>().Select(name => operands.Take(prefix + name.ToUpperInvariant()));
        return
        [
            .. ListOperands
                .InOrderWritten([.. measures, count])
                .Select(operand =>
                    operand == count
                        ? new SummarySyntax(null, operands.TextOf(operand), formatting)
                        : new SummarySyntax(
                            Enum.Parse<Measure>(operand.Name[prefix.Length..], ignoreCase: true),
                            operands.TextOf(operand),
                            null
                        )
                ),
        ];
    }
}
