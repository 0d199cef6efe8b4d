using System.Runtime.InteropServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Kernels.Items;
using Sortix.Engine.Reformatting;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>
/// A statement's BUILD, OVERLAY, FINDREP or IFTHEN, compiled for one thread. It reads the whole plan to spare the last copy: a closing
/// BUILD writes straight into the output, and clauses that only change records in place do so there.
/// </summary>
internal sealed unsafe class ReformatKernel
{
    /// <summary>Bounds the versions of the rows in hand, and the output of one call, however much records grow.</summary>
    private const int WorkingBytes = 8 * RecordBatch.TargetBytes;

    /// <summary>Each row in hand costs about a hundred bytes of addresses and counts, which would dwarf a batch of tiny records.</summary>
    private const int MostRows = 16 * 1024;

    /// <summary>About what a line takes in the arena and the table, besides its own bytes.</summary>
    private const int LineBytes = 48;

    private readonly Reformat _plan;
    private readonly Worktable _table;
    private readonly ClauseKernels? _clauses;

    /// <summary>The lines of a closing BUILD.</summary>
    private readonly BuildKernel[]? _closingBuild;
    private readonly bool _worksInOutput;
    private readonly int _mostLines;
    private readonly int _rowsAtOnce;

    /// <param name="input">The layout of the records that it is given.</param>
    public ReformatKernel(Reformat plan, RecordLayout input, Turn turn, LossCounter losses)
    {
        _plan = plan;
        var clauses = plan.Clauses;
        var (isVariable, length) = plan.Output;
        var reach = clauses.Max(ReachOf);
        _table = new Worktable(plan, reach, turn, losses);
        _mostLines = plan.MostLines;
        if (
            !isVariable
            && (_mostLines == 1 || plan.IsPlain)
            && clauses[^1] is { When: When.Init, Action: BuildAction build } last
            && (_mostLines == 1 ? build.Longest == length : build.Longest <= length)
            && BuildKernel.HasFixedLines(build)
        )
        {
            _closingBuild = BuildKernel.ForLines(build, _table);
            clauses = last.Parse is null ? clauses[..^1] : clauses.SetItem(clauses.Length - 1, last with { Action = null });
        }

        _clauses = clauses.IsEmpty ? null : new ClauseKernels(clauses, _table);
        _worksInOutput =
            !isVariable && Math.Max(reach, input.Length) <= length && plan.Clauses.All(clause => clause.Action is null or OverlayAction);

        // With state, a thread would keep its turn from its first rows to its last, so it takes all that it can at once.
        var rowBytes =
            plan.ParsedBytes
            + (isVariable ? 0 : length * _mostLines)
            + plan.Clauses.Sum(clause => BytesAddedBy(clause, reach))
            + reach
            + 1L;
        _rowsAtOnce = (int)Math.Clamp(WorkingBytes / rowBytes, 1, plan.IsStateless ? Rows.Block : MostRows);
    }

    /// <summary>Where there are slashes, how many records each row of the last run has made.</summary>
    public List<int> LineCounts { get; } = [];

    /// <summary>The lines of one row are all held at once, so they must fit a batch.</summary>
    public static bool Suits(Reformat plan) =>
        (long)plan.MostLines * Math.Max(plan.Output.Length, RecordBatch.LeastWeight) < RecordBatch.TargetBytes
        && plan.Clauses.All(clause => clause.Group is null || GroupKernel.Suits(clause.Group));

    /// <summary>
    /// Adds the records of the selected rows to <paramref name="output"/>. It stops before a bad one, which it notes in
    /// <paramref name="input"/>, and when the output has grown large. A claim's rows must end with a call that has
    /// <paramref name="endsClaim"/> and takes all that it is given, even if that is none.
    /// </summary>
    /// <param name="recordsBefore">What the loss counter has counted before the first of the input's rows.</param>
    /// <returns>How many rows it has taken.</returns>
    public int Run(Rows input, ReadOnlySpan<int> selected, RecordBatch output, long recordsBefore, bool endsClaim)
    {
        var done = 0;
        var rows = _table.Rows;
        LineCounts.Clear();
        do
        {
            var some = selected.Slice(done, Math.Min(_rowsAtOnce, selected.Length - done));
            _table.Lay(input, some, recordsBefore, endsClaim && done + some.Length == selected.Length);
            RequireLength(rows);
            done += _plan.Output switch
            {
                _ when _mostLines > 1 && _closingBuild is null => MakeLines(output),
                { IsVariable: true } => MakeVariable(rows, output),
                _ => MakeFixed(rows, output),
            };
            if (rows.Fault is { } fault)
            {
                input.NoteFault(some[rows.FaultRow], fault);
                break;
            }
        } while (done < selected.Length && output.Bytes.Length < WorkingBytes);

        return done;
    }

    private static int ReachOf(Clause clause) =>
        new[]
        {
            clause.Test?.Extent,
            clause.Parse?.PaddedLength,
            clause.Group?.Extent,
            clause.Group?.Written,
            (clause.Action as BuildAction)?.Extent,
            (clause.Action as OverlayAction)?.Extent,
            (clause.Action as OverlayAction)?.End,
            (clause.Action as FindRepAction)?.PaddedLength,
        }.Max()
        ?? 0;

    private static long BytesAddedBy(Clause clause, int reach) =>
        clause switch
        {
            { Action: BuildAction build } => (long)build.LineCount * (Math.Max(build.Longest, reach) + LineBytes),
            { Action: FindRepAction findRep } => Math.Max(findRep.MaxLength, reach),
            _ => clause.Group?.Pushed ?? 0,
        };

    private void RequireLength(Rows rows)
    {
        if (
            _plan.RequiredLength > 0
            && rows.Lengths.AsSpan(0, rows.Count).IndexOfAnyInRange(0, _plan.RequiredLength - 1) is >= 0 and var row
        )
        {
            rows.NoteFault(row, Reformatter.TooShort(_plan, rows.Lengths[row]));
        }
    }

    /// <returns>How many rows are good.</returns>
    private int MakeFixed(Rows rows, RecordBatch output)
    {
        var length = _plan.Output.Length;
        var lines = _mostLines;
        var room = output.Extend(rows.Count * lines * length, rows.Count * lines);
        var results = Overrun.AddressOf(room);
        if (lines > 1)
        {
            // A line may be shorter than its record.
            room.Fill(_plan.Blank);
        }

        if (_worksInOutput)
        {
            _table.MoveTo(results, length);
        }

        _clauses?.Run();
        if (_closingBuild is not null)
        {
            for (var line = 0; line < lines; line++)
            {
                _closingBuild[line].BuildAt(results + (line * length), lines * length, _table);
            }
        }
        else if (!_worksInOutput)
        {
            _table.MoveTo(results, length);
        }

        var bad = Math.Max(0, rows.Count - rows.FaultRow);
        output.Shrink(bad * lines * length, bad * lines);
        var good = rows.Count - bad;
        if (lines > 1)
        {
            CollectionsMarshal.SetCount(LineCounts, LineCounts.Count + good);
            CollectionsMarshal.AsSpan(LineCounts)[^good..].Fill(lines);
        }

        return good;
    }

    /// <inheritdoc cref="MakeFixed"/>
    private int MakeLines(RecordBatch output)
    {
        _table.Lines.Clear();
        _clauses!.Run();
        var counts = _table.Lines.MoveTo(output);
        LineCounts.AddRange(counts);
        return counts.Length;
    }

    /// <inheritdoc cref="MakeFixed"/>
    private int MakeVariable(Rows rows, RecordBatch output)
    {
        _clauses?.Run();
        var most = _plan.Output.Length;
        var lengths = rows.Lengths.AsSpan(0, rows.Count);
        if (!_plan.CutsLongRecords && lengths.IndexOfAnyExceptInRange(0, most) is >= 0 and var tooLong)
        {
            rows.NoteFault(tooLong, Reformatter.TooLong(_plan, lengths[tooLong]));
        }

        lengths = lengths[..Math.Min(lengths.Length, rows.FaultRow)];
        var total = 0;
        foreach (ref var length in lengths)
        {
            total += length = Bytes.Min(length, most);
        }

        var to = Overrun.AddressOf(output.Extend(total, lengths.Length));
        for (var row = 0; row < lengths.Length; to += lengths[row++])
        {
            Overrun.Copy(to, (byte*)rows.Starts[row], lengths[row]);
            Rdw.Write(new Span<byte>(to, lengths[row]));
        }

        return lengths.Length;
    }
}
