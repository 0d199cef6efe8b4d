using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>The pages, headers and trailers of an OUTFIL report.</summary>
internal sealed record ReportPlan(int LinesPerPage, ImmutableArray<Section> Sections)
{
    public ICaption? ReportHeader { get; init; }

    public ICaption? PageHeader { get; init; }

    public ICaption? PageTrailer { get; init; }

    public ICaption? ReportTrailer { get; init; }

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
internal sealed record Section(ByteRange Key, int? SkippedLines, ICaption? Header, bool RepeatsHeader, ICaption? Trailer);

/// <summary>A bound header or trailer. It is immutable; the parts are in <c>Engine/Outfil</c>.</summary>
internal interface ICaption
{
    /// <summary>The lines that it takes on the page, blank ones too.</summary>
    int Height { get; }

    int Width { get; }

    ICaptionWriter Start(MessageLog log, LossCounter losses);
}

/// <summary>One report's use of an <see cref="ICaption"/>, with the figures so far.</summary>
internal interface ICaptionWriter
{
    /// <summary>Counts a data record into the figures.</summary>
    void Add(ReadOnlySpan<byte> record);

    /// <summary>One of the lines, good until the next call; empty for one that a slash leaves blank.</summary>
    ReadOnlySpan<byte> Line(int index, ReadOnlySpan<byte> record, long page);

    /// <summary>Starts the figures again, but for the running ones.</summary>
    void Reset();
}
