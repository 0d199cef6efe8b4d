using Sortix.Fields;
using Sortix.Plan.Reformatting;

namespace Sortix.Plan;

/// <summary>The pages, headers and trailers of an OUTFIL report.</summary>
internal sealed record ReportPlan(int LinesPerPage, ImmutableArray<Section> Sections)
{
    public Caption? ReportHeader { get; init; }

    public Caption? PageHeader { get; init; }

    public Caption? PageTrailer { get; init; }

    public Caption? ReportTrailer { get; init; }

    /// <summary>False under NODETAIL.</summary>
    public bool ShowsDetail { get; init; } = true;

    /// <summary>Each record gains a carriage control byte.</summary>
    public bool AddsControl { get; init; } = true;

    /// <summary>The page of the report header is page 1.</summary>
    public bool NumbersReportHeader { get; init; }

    /// <summary>False under BLKCCH1.</summary>
    public bool EjectsReportHeader { get; init; } = true;

    /// <summary>False under BLKCCH2.</summary>
    public bool EjectsFirstPageHeader { get; init; } = true;

    /// <summary>False under BLKCCT1.</summary>
    public bool EjectsReportTrailer { get; init; } = true;
}

/// <summary>One level of SECTIONS.</summary>
/// <param name="SkippedLines">The blank lines between sections; null for a new page.</param>
/// <param name="RepeatsHeader">PAGEHEAD.</param>
internal sealed record Section(ByteRange Key, int? SkippedLines, Caption? Header, bool RepeatsHeader, Caption? Trailer);
