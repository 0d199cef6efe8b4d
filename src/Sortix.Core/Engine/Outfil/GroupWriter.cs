using Sortix.Engine.Reformatting;
using Sortix.Engine.Selection;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Outfil;

/// <summary>One OUTFIL statement at work: it selects, reformats and repeats records, and gives them to its report or its files.</summary>
internal sealed class GroupWriter
{
    private const string Records = "those that reach OUTFIL";

    private readonly OutfilGroup _group;
    private readonly CancellationToken _cancellation;
    private readonly GroupFiles _files;
    private readonly Reformatter? _reformatter;
    private readonly Report? _report;
    private readonly TrailerUpdater? _trailer;
    private readonly LossCounter _losses;
    private long _accepted;

    public GroupWriter(OutfilGroup group, int bufferSize, EngineContext context)
    {
        _group = group;
        _cancellation = context.Cancellation;
        _files = new GroupFiles(group, bufferSize, context);
        _losses = context.Losses.CounterFor(group, Records);
        _reformatter = group.Reformat is { } reformat ? new Reformatter(reformat, _losses, context.Watchers) : null;
        _report = group.Report is { } report ? new Report(report, _files, context.Losses.CounterFor(report, Records)) : null;
        _trailer = group.Trailer is { } update ? new TrailerUpdater(update, group, _files, _losses) : null;
    }

    /// <param name="number">The record's place among all that reach OUTFIL, from 1.</param>
    /// <param name="isTaken">Another group has selected it.</param>
    /// <returns>Whether this group selected it.</returns>
    public bool Offer(ReadOnlySpan<byte> record, long number, bool isTaken)
    {
        _files.InputNumber = number;
        _losses.Record = number;
        if (_trailer is not null && _trailer.Intercepts(record, number))
        {
            return false;
        }

        if (
            (_group.Saves && isTaken)
            || _accepted == _group.Accept
            || !_group.Range.Contains(number)
            || (_group.Selection is { } selection && selection.Test.Matches(record) != selection.KeepsMatches)
        )
        {
            return false;
        }

        _accepted++;
        _trailer?.Add(record);
        if (_group.Repeat == 1)
        {
            Write(record, number);
        }
        else
        {
            WriteCopies(record);
        }

        return true;
    }

    public void Complete(long inputRecords)
    {
        _report?.Complete();
        _files.Complete(inputRecords);
    }

    private void Write(ReadOnlySpan<byte> record, long number)
    {
        var lines = _group.Report is { ShowsDetail: false } ? 0 : _reformatter?.Take(record) ?? 1;
        _report?.Advance(record, number, lines);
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
            for (var copy = 0L; copy < _group.Repeat; copy++)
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
        if (_report is null)
        {
            _files.Write(line);
        }
        else
        {
            _report.Pager.PrintLine(line[_group.Data.DataOffset..]);
        }
    }
}
