using System.Diagnostics;
using System.IO.Hashing;
using System.Text;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Merging;
using Sortix.Engine.Sorting;
using Sortix.Engine.Spreading;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Restarting;

/// <summary>
/// MAXSORT: a sort as a row of tasks. One kind sorts a stretch of the input into a piece, and the other merges neighbouring
/// pieces into one; neither needs anything of an earlier task but its file. A piece is on the disk before the breakpoint
/// names it, and is deleted only after the breakpoint has ceased to, so the job may be killed at any moment.
/// </summary>
internal sealed class RestartableSort : IDisposable
{
    private const long MostUsualPieceBytes = 1L << 30;
    private const int LeastFanIn = 8;
    private const int MostFanIn = 64;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly BreakpointPlan _plan;
    private readonly EngineContext _context;
    private readonly PieceFiles _files;

    private RestartableSort(BreakpointPlan plan, EngineContext context)
    {
        _plan = plan;
        _context = context;
        _files = new PieceFiles(plan.Place.Folder);
        Progress = new Breakpoint(plan.Clock, plan.Deck, Input: 0);
    }

    public Breakpoint Progress { get; private set; }

    /// <summary>An earlier run has left a breakpoint to go on from.</summary>
    public bool IsUnderway => Breakpoint.Read(_plan.Place.File, _plan.StartsAfresh) is not null;

    /// <summary>Takes hold of the breakpoint file and the pieces; null for a job that has none.</summary>
    public static RestartableSort? For(JobPlan job, EngineContext context)
    {
        foreach (var stage in job.Stages)
        {
            if (stage is SortPlan { Breakpoints: { } plan })
            {
                return new RestartableSort(plan, context);
            }
        }

        return null;
    }

    /// <summary>Runs the tasks that are left, but for the last merge, which it gives as a source.</summary>
    public Feed Run(Feed input, SortDivision sort)
    {
        var keys = sort.Sort.Keys;
        var layout = sort.Layout;
        var memory = _context.Resources.Memory;
        var pieceBytes = _plan.PieceBytes ?? Math.Min(memory / 2, MostUsualPieceBytes);
        Resume(ChecksumOf(input.Inputs), canMap: sort is { Input: not null, WhyNotMapped: null });
        _context.Meter.Begin(SortPhase.Read, input);
        if (Progress.Mapped is not null)
        {
            new StretchMapper(this, sort, pieceBytes, _context).Run();
        }
        else
        {
            using var maker = new PieceMaker(this, keys, layout, pieceBytes, _context);
            input.Tally(Pump.Run(input.Source, sort.Before, maker, _context));
        }

        _context.Meter.Begin(SortPhase.Sort);
        var encoder = new KeyEncoder(keys);
        var fanIn = (int)Math.Clamp(memory / (4 * RecordBatch.TargetBytes), LeastFanIn, MostFanIn);
        var merge = new RangeMerge(encoder, layout, _context);
        while (Progress.Pieces is var pieces && pieces.Length > fanIn)
        {
            // Only neighbours may merge, or equal keys would change places. The lightest cost the least to write again.
            var count = Math.Min(fanIn, pieces.Length - fanIn + 1);
            var first = Enumerable.Range(0, pieces.Length - count + 1).MinBy(start => pieces.Slice(start, count).Sum(piece => piece.Bytes));
            using var merged = Merge(pieces.Slice(first, count));
            var piece = _files.Write(Progress.LastTask + 1, merged, _context);
            Record(Progress with { Pieces = pieces.RemoveRange(first, count).Insert(first, piece) }, $"{count} pieces are merged");
        }

        IRecordSource sorted = Progress.Pieces.IsEmpty ? new Exits.EmptySource(layout) : Merge(Progress.Pieces);
        return new Feed(sorted) { Size = Progress.Pieces.Sum(piece => piece.Bytes) };

        RangeMerge Merge(ImmutableArray<Piece> pieces) =>
            merge.Start(pieces.Select(piece => _files.Read(piece, layout, shortest: encoder.OffsetInRecord is null ? 0 : keys.Extent)));
    }

    /// <param name="progress">How far the sort has come with these records, but for their piece.</param>
    public void AddPiece(IRecordSource sorted, Breakpoint progress)
    {
        var pieces = Progress.Pieces.Add(_files.Write(Progress.LastTask + 1, sorted, _context));
        Record(progress with { Pieces = pieces }, $"{progress.Records} records are in sorted pieces");
    }

    /// <summary>Leaves nothing to go on from, as when the outputs are in place.</summary>
    public void Clear()
    {
        Save("");
        _files.KeepOnly([]);
    }

    public JobFailedException Refusal(string reason) =>
        new(
            MessageId.RestartRefused,
            $"The sort cannot go on from {_plan.Place.File}: {reason}.",
            "Put that back as it was, or start again with RESTART=NO."
        );

    public void Dispose() => _files.Dispose();

    private void Resume(ulong input, bool canMap)
    {
        if (Breakpoint.Read(_plan.Place.File, _plan.StartsAfresh) is not { } last)
        {
            Progress = canMap
                ? Progress with
                {
                    Deck = _plan.Records,
                    Input = input,
                    Mapped = MappedSoFar.Nothing,
                }
                : Progress with
                {
                    Input = input,
                };
            Clear();
            return;
        }

        if (last.Deck != (last.Mapped is null ? _plan.Deck : _plan.Records))
        {
            throw Refusal("the deck, a symbol, an option or an attribute has changed");
        }

        if (last.Input != input || (last.Mapped is not null && !canMap))
        {
            throw Refusal("the input has changed");
        }

        Progress = last;
        _files.RequireAll(last.Pieces);
        _files.KeepOnly(last.Pieces);
        _context.Log.Report(
            MessageId.Restarted,
            $"RESTART FROM BREAKPOINT {last.LastTask}: {last.Records} records are in sorted pieces. The clock stays at {last.Clock:s}."
        );
    }

    /// <summary>A pipe cannot be read twice, so of its records only those that are in pieces are ever checked.</summary>
    private ulong ChecksumOf(ImmutableArray<Input> inputs)
    {
        var hash = new XxHash3();
        var buffer = new byte[RecordBatch.TargetBytes];
        foreach (var file in inputs.SelectMany(input => input.Parts).Select(part => part.File).Where(file => file.CanReopen))
        {
            using var source = new ByteSource(file.Name, file.Open());
            while (source.Fill(buffer) is > 0 and var count)
            {
                _context.Cancellation.ThrowIfCancellationRequested();
                hash.Append(buffer.AsSpan(0, count));
            }
        }

        return hash.GetCurrentHashAsUInt64();
    }

    private void Record(Breakpoint progress, string achievement)
    {
        Save(progress.Format());
        Progress = progress;
        _files.KeepOnly(progress.Pieces);
        _context.Log.Report(MessageId.BreakpointTaken, $"BREAKPOINT {progress.LastTask}: {achievement}.");
        if (Stopwatch.GetElapsedTime(_started) >= _plan.TimeLimit)
        {
            throw new JobFailedException(
                MessageId.StoppedAtBreakpoint,
                $"SORTTIME has run out at breakpoint {progress.LastTask}.",
                "Run the same job again to go on."
            );
        }
    }

    private void Save(string text)
    {
        try
        {
            using var file = ReplacementFile.Begin(_plan.Place.File, append: false);
            file.Stream.Write(Encoding.ASCII.GetBytes(text));
            file.Complete(sync: true);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(MessageId.InputOutputError, _plan.Place.File, "write", error);
        }
    }
}
