using Sortix.Engine;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Tools.Explain.Tracing;

namespace Sortix.Tools.Visual.Previews;

/// <summary>Finds the input record that an output record was made of, by passing each record's number along beside it.</summary>
internal sealed class OriginFinder(JobPlan plan, EngineContext context)
{
    /// <summary>For each record of the output so far; 0 for one that no record made, such as a heading.</summary>
    private readonly List<long> _origins = [];

    /// <returns>Its number as <see cref="RecordTracer"/> counts; 0 if there is none.</returns>
    public long Find(WritePlan write, OutfilGroup? group, long number)
    {
        using var serial = new SerialStages(context);
        var (input, stages) = serial.Prepare(plan);
        using var cursor = new RecordCursor(JobRunner.Open(input, context));
        var head = new Tap { OriginOf = _ => cursor.Count };
        var last = head;
        var layout = input.Layout;
        foreach (var stage in stages)
        {
            var after = Behind(stage, last);
            last.Next = serial.Create(stage, layout, after);
            last = after;
            layout = stage.LayoutAfter(layout);
        }

        last.Next = serial.Create(Outputs(write, group, number, last), layout);
        try
        {
            while (!head.IsSatisfied && cursor.MoveNext())
            {
                context.Cancellation.ThrowIfCancellationRequested();
                head.Write(cursor.Record);
            }

            head.Complete();
        }
        catch (BadRecordException bad)
        {
            throw bad.At(cursor.Place);
        }
        catch (FoundException) { }

        return number >= 1 && number <= _origins.Count ? _origins[(int)number - 1] : 0;
    }

    private static Tap Behind(StagePlan stage, Tap before)
    {
        if (stage is SortPlan or PickPlan)
        {
            // Records with the same bytes keep their order.
            var waiting = new Dictionary<string, List<long>>();
            before.OnPassing = (record, origin) => Twins(record).Add(origin);
            return new Tap
            {
                OriginOf = record =>
                {
                    var twins = Twins(record);
                    var index = stage is PickPlan { KeepsLast: true } ? twins.Count - 1 : 0;
                    var origin = twins[index];
                    twins.RemoveAt(index);
                    return origin;
                },
            };

            List<long> Twins(ReadOnlySpan<byte> record)
            {
                var key = System.Convert.ToBase64String(record);
                return waiting.TryGetValue(key, out var twins) ? twins : waiting[key] = [];
            }
        }

        if (stage is not SumPlan)
        {
            return new Tap { OriginOf = _ => before.Passing };
        }

        // A total is let go when the first record of the next comes.
        long? first = null;
        before.OnPassing = (_, origin) => first ??= origin;
        return new Tap
        {
            OriginOf = _ =>
            {
                var origin = first ?? 0;
                first = before.Passing;
                return origin;
            },
        };
    }

    /// <summary>The outputs, writing to nowhere, with the origin of each record of one file noted.</summary>
    private ImmutableArray<OutputPlan> Outputs(WritePlan wanted, OutfilGroup? group, long number, Tap last)
    {
        // A record's own lines come behind the headings and the totals that it sets off.
        var ownLines = group?.Report is { ShowsDetail: false } ? 0 : group?.Reformat?.MostLines ?? 1;
        var settled = 0;
        last.OnPassed = () =>
        {
            for (; group?.Report is not null && settled < _origins.Count; settled++)
            {
                _origins[settled] = settled < _origins.Count - ownLines ? 0 : _origins[settled];
            }

            if (_origins.Count >= number)
            {
                throw new FoundException();
            }
        };
        return [.. plan.Outputs.Select(output => PlanSteps.Changed(output, Watched))];

        WritePlan Watched(WritePlan write, OutfilGroup? _)
        {
            var watched = write.ToNowhere();
            if (ReferenceEquals(write, wanted))
            {
                // REPEAT may never let its record go.
                context.Watchers.OfWrites[watched] = (written, _) =>
                    _origins.Add(written > number + ushort.MaxValue ? throw new FoundException() : last.Passing);
            }

            return watched;
        }
    }

    /// <summary>Sits between two stages, and knows the origin of the record that is passing.</summary>
    private sealed class Tap : RecordSink
    {
        public required Func<ReadOnlySpan<byte>, long> OriginOf { get; init; }

        public Action<ReadOnlySpan<byte>, long>? OnPassing { get; set; }

        public Action? OnPassed { get; set; }

        public RecordSink Next { get; set; } = null!;

        /// <summary>0 while no record is.</summary>
        public long Passing { get; private set; }

        public override bool IsSatisfied => Next.IsSatisfied;

        public override void Write(ReadOnlySpan<byte> record)
        {
            Passing = OriginOf(record);
            OnPassing?.Invoke(record, Passing);
            Next.Write(record);
            OnPassed?.Invoke();
            Passing = 0;
        }

        public override void Complete() => Next.Complete();
    }

    /// <summary>Ends the run from inside the stages.</summary>
    private sealed class FoundException : Exception;
}
