using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>INREC or OUTREC.</summary>
internal sealed record ReformatPlan(string Statement, IReformat Reformat) : StagePlan
{
    public override string Description => $"Reformat with {Statement}";

    public override bool IsStateless => Reformat.IsStateless;

    public override RecordLayout LayoutAfter(RecordLayout input) => Reformat.Output;
}

/// <summary>Bound BUILD, OVERLAY, FINDREP or IFTHEN operands. It is immutable; the parts are in <c>Engine/Reformatting</c>.</summary>
internal interface IReformat
{
    RecordLayout Output { get; }

    /// <summary>There is no SEQNUM and no group.</summary>
    bool IsStateless { get; }

    /// <summary>The most records that one input record becomes.</summary>
    int MostLines { get; }

    IReformatter Start(MessageLog log, LossCounter losses);
}

/// <summary>One thread's use of an <see cref="IReformat"/>.</summary>
internal interface IReformatter
{
    /// <returns>How many lines the record makes: 1, unless a BUILD has slashes.</returns>
    int Take(ReadOnlySpan<byte> record);

    /// <summary>
    /// As <see cref="Take"/>, under REPEAT, which goes through all the copies for one line and then through them again for the
    /// next. Each copy moves SEQNUM once, and only the first can start a group.
    /// </summary>
    int TakeCopy(ReadOnlySpan<byte> record, int line, long copy);

    /// <summary>One of those lines, good until the next call.</summary>
    ReadOnlySpan<byte> Line(int index);
}
