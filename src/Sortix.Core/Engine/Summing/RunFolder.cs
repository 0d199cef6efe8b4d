using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>One thread's way to sum whole runs with the plain adders: MIN, MAX, AVG, floating point, and totals past 64 bits.</summary>
internal sealed class RunFolder(SumPlan plan, RecordLayout layout)
{
    private readonly SumFolder _folder = new(plan, foldedEarly: null);
    private readonly Averager[] _averages = [.. plan.Averages.Select(average => new Averager(average))];
    private readonly RecordBatch _batch = new(layout);

    /// <summary>One for each run.</summary>
    public Rows Totals { get; } = new();

    /// <param name="starts">Where each run starts, and the last ends.</param>
    /// <returns>False if a record does not fold. What that means is for the stage to say, in its turn.</returns>
    public bool TryFold(Rows rows, ReadOnlySpan<int> starts)
    {
        _batch.Clear();
        for (var run = 1; run < starts.Length; run++)
        {
            var first = rows[starts[run - 1]];
            var total = _batch.Extend(first.Length);
            first.CopyTo(total);
            if (!TryFold(total, rows, starts[run - 1] + 1, starts[run]))
            {
                Array.ForEach(_averages, average => average.Forget());
                return false;
            }
        }

        Totals.Reset(_batch);
        return true;
    }

    private bool TryFold(Span<byte> total, Rows rows, int start, int end)
    {
        try
        {
            for (var row = start; row < end; row++)
            {
                if (_folder.Fold(total, 0, rows[row], 0) != FoldResult.Folded)
                {
                    return false;
                }

                foreach (var average in _averages)
                {
                    average.Add(total, rows[row]);
                }
            }

            foreach (var average in _averages)
            {
                average.Finish(total);
            }

            return true;
        }
        catch (Exception fault) when (fault is BadRecordException or JobFailedException)
        {
            return false;
        }
    }
}
