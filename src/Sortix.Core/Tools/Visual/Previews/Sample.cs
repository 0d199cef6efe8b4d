using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Tools.Visual.Previews;

/// <summary>A plan that reads only the first records of its inputs, from memory, and holds no more than memory takes.</summary>
internal sealed class Sample
{
    private const int UsualRecords = 1000;
    private const int MostRecords = 100_000;
    private const int MostBytes = 64 << 20;

    private readonly MessageLog _log;
    private readonly int _wanted;
    private readonly List<string> _cut = [];

    /// <param name="wanted">How many records of each input.</param>
    public Sample(JobPlan plan, int? wanted, MessageLog log)
    {
        _log = log;
        var stages = plan.Input is MergePlan merged ? merged.EachInput.AddRange(plan.Stages) : plan.Stages;
        var widest = stages.OfType<ReformatPlan>().Select(stage => stage.Reformat.Output.Length).Append(plan.Input.Layout.Length).Max();
        var room = Math.Min(MostBytes / widest, MostRecords);
        _wanted = Math.Clamp(wanted ?? UsualRecords, 1, room);
        var input = plan.Input switch
        {
            ReadPlan read => new ReadPlan(Take(read.Input)),
            MergePlan merge => merge with { Inputs = [.. merge.Inputs.Select(Take)] },
            JoinPlan join => join with { First = Take(join.First), Second = Take(join.Second) },
            var other => other,
        };

        // A join can make a million records of two thousand, and an exit any number of none.
        Limit = input is ReadPlan or MergePlan ? null : new StopAfterPlan(room);
        Plan = plan with { Input = input, Stages = Limit is null ? Suited(plan.Stages) : [Limit, .. Suited(plan.Stages)] };
    }

    public JobPlan Plan { get; }

    /// <summary>The stage that ends the records of a join; null for other inputs.</summary>
    public StopAfterPlan? Limit { get; }

    /// <summary>The records that were taken of each input, by its DD.</summary>
    public Dictionary<string, List<byte[]>> Records { get; } = [];

    public bool IsWhole => _cut.Count == 0;

    public string Note =>
        IsWhole
            ? $"All {Records.Values.Sum(records => records.Count):N0} records"
            : $"A sample: the first {_wanted:N0} records of {string.Join(" and ", _cut)}";

    /// <summary>An input like another, which holds only some records.</summary>
    public static Input Holding(Input input, IEnumerable<byte[]> records) => input with { Parts = [PartOf(input, input.DdName, records)] };

    private static InputPart PartOf(Input input, string name, IEnumerable<byte[]> records)
    {
        using var bytes = new MemoryStream();
        foreach (var record in records)
        {
            bytes.Write(record);
        }

        var format = new DataSetFormat(input.Layout.IsVariable ? RecordFormat.VB : RecordFormat.FB, input.Layout.Length);
        return new InputPart(new InputFile(new MemoryMedium(name, bytes.ToArray())), format);
    }

    /// <summary>A sample keeps no breakpoints, and cannot have the count that a deck expects of the whole.</summary>
    private ImmutableArray<StagePlan> Suited(ImmutableArray<StagePlan> stages) =>
        [
            .. stages
                .Where(stage => IsWhole || stage is not ExpectCountPlan)
                .Select(stage => stage is SortPlan sort ? sort with { Breakpoints = null } : stage),
        ];

    private JoinSide Take(JoinSide side) => side with { Input = Take(side.Input), Stages = Suited(side.Stages), Log = null };

    private Input Take(Input input)
    {
        var records = Records[input.DdName] = [];
        var parts = new List<InputPart>();
        foreach (var part in input.Parts.TakeWhile(_ => !_cut.Contains(input.DdName)))
        {
            var before = records.Count;
            using var cursor = new RecordCursor((input with { Parts = [part], CurrentFile = null, PartsAtOnce = 1 }).Open(_log));
            while (records.Count < _wanted && cursor.MoveNext())
            {
                records.Add(cursor.Record.ToArray());
            }

            // A fault behind the sample is no fault of the sample.
            var hasMore = records.Count == _wanted;
            Problems.Catch(() => hasMore = hasMore && cursor.MoveNext());
            if (hasMore)
            {
                _cut.Add(input.DdName);
            }

            parts.Add(PartOf(input, part.File.Name, records.Skip(before)) with { Suffix = part.Suffix });
        }

        return input with
        {
            Parts = [.. parts],
            PartsAtOnce = 1,
        };
    }
}
