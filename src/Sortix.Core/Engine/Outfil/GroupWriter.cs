using Sortix.Engine.Reformatting;
using Sortix.Engine.Selection;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Outfil;

/// <summary>One OUTFIL statement at work: it selects, reformats and repeats records, and gives them to its report or its files.</summary>
internal sealed class GroupWriter
{
    private readonly CancellationToken _cancellation;
    private readonly Reformatter? _reformatter;
    private readonly TrailerUpdater? _trailer;
    private readonly LossCounter _losses;
    private long _accepted;

    public GroupWriter(OutfilGroup group, int bufferSize, EngineContext context)
    {
        Plan = group;
        _cancellation = context.Cancellation;
        Files = new GroupFiles(group, bufferSize, context);
        _losses = CounterFor(group, context.Losses);
        _reformatter = group.Reformat is { } reformat ? new Reformatter(reformat, _losses, context.Watchers) : null;
        Report = group.Report is { } report ? new Report(report, Files, CounterFor(report, context.Losses)) : null;
        _trailer = group.Trailer is { } update ? new TrailerUpdater(update, group, Files, _losses) : null;
    }

    public OutfilGroup Plan { get; }

    public GroupFiles Files { get; }

    public Report? Report { get; }

    /// <param name="plan">A group, or its report.</param>
    public static LossCounter CounterFor(object plan, LossLog losses) => losses.CounterFor(plan, "those that reach OUTFIL");

    /// <param name="number">The record's place among all that reach OUTFIL, from 1.</param>
    /// <param name="isTaken">Another group has selected it.</param>
    /// <returns>Whether this group selected it.</returns>
    public bool Offer(ReadOnlySpan<byte> record, long number, bool isTaken)
    {
        if (
            Intercepts(record, number)
            || (Plan.Saves && isTaken)
            || _accepted == Plan.Accept
            || !Plan.Range.Contains(number)
            || (Plan.Selection is { } selection && selection.Test.Matches(record) != selection.KeepsMatches)
        )
        {
            return false;
        }

        _accepted++;
        Take(record, number);
        return true;
    }

    /// <returns>True if the record is not data, and IFTRAIL has dealt with it.</returns>
    public bool Intercepts(ReadOnlySpan<byte> record, long number)
    {
        if (_trailer is null)
        {
            return false;
        }

        Files.InputNumber = number;
        _losses.Record = number;
        return _trailer.Intercepts(record, number);
    }

    /// <summary>Writes a record that has been selected.</summary>
    public void Take(ReadOnlySpan<byte> record, long number)
    {
        Files.InputNumber = number;
        _losses.Record = number;
        _trailer?.Add(record);
        if (Plan.Repeat == 1)
        {
            Write(record, number);
        }
        else
        {
            WriteCopies(record);
        }
    }

    public void Complete(long inputRecords)
    {
        Report?.Complete();
        Files.Complete(inputRecords);
    }

    private void Write(ReadOnlySpan<byte> record, long number)
    {
        var lines = Plan.Report is { ShowsDetail: false } ? 0 : _reformatter?.Take(record) ?? 1;
        Report?.Advance(record, number, lines);
        for (var index = 0; index < lines; index++)
        {
            Send(_reformatter is null ? record : _reformatter.Line(index));
        }
    }

    /// <summary>REPEAT. A condition on SEQNUM can give the copies different numbers of lines.</summary>
    private void WriteCopies(ReadOnlySpan<byte> record)
    {
        var mostLines = 1;
        for (var index = 0; index < mostLines; index++)
        {
            for (var copy = 0L; copy < Plan.Repeat; copy++)
            {
                _cancellation.ThrowIfCancellationRequested();
                var lines = _reformatter?.TakeCopy(record, index, copy) ?? 1;
                mostLines = Math.Max(mostLines, lines);
                if (index < lines)
                {
                    Send(_reformatter is null ? record : _reformatter.Line(index));
                }
            }
        }
    }

    private void Send(ReadOnlySpan<byte> line)
    {
        if (Report is null)
        {
            Files.Write(line);
        }
        else
        {
            Report.Pager.PrintLine(line[Plan.Data.DataOffset..]);
        }
    }
}
