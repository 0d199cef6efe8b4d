using System.Buffers.Binary;
using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets.Records;
using Sortix.Engine;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Tests.Engine.Sorting;

public sealed class MemoryAllowanceTests
{
    private const long Megabyte = 1 << 20;
    private const int Records = 500_000;

    [Theory]
    [InlineData(2, 16384)]
    [InlineData(4, 1024)]
    [InlineData(4, 16384)]
    [InlineData(16, 16384)]
    [InlineData(64, 262144)]
    public void Jobs_that_all_look_before_any_takes_its_step_use_most_of_the_machine_and_no_more(int jobs, long megabytes)
    {
        var machine = megabytes * Megabyte;
        var held = new long[jobs];
        var allowances = held.Select(_ => new MemoryAllowance(Context(machine / 2, () => machine - held.Sum()))).ToArray();

        for (var grows = true; grows; )
        {
            held = [.. allowances.Select(allowance => allowance.Granted)];
            grows = allowances.Where((allowance, job) => allowance.TryGrow(held[job] + 1, held[job])).ToList().Count > 0;
        }

        held.Sum().Should().BeInRange(machine / 4 * 3, machine);
    }

    [Theory]
    [InlineData(128)]
    [InlineData(16384)]
    public void A_lone_job_reaches_its_ceiling_though_a_fifth_of_the_machine_is_in_use(long megabytes)
    {
        var (machine, held) = (megabytes * Megabyte, 0L);
        var allowance = new MemoryAllowance(Context(machine / 2, () => (machine / 5 * 4) - held));

        while ((held = allowance.Granted) < machine / 2)
        {
            allowance.TryGrow(held + 1, held).Should().BeTrue();
        }
    }

    [Fact]
    public void A_small_sort_does_not_look() => RunsOf(Context(1024 * Megabyte, NeverAsked)).Should().Be(0);

    [Fact]
    public void A_budget_that_was_given_is_used_without_a_look() =>
        RunsOf(Context(32 * Megabyte, NeverAsked, yields: false)).Should().Be(0);

    [Theory]
    [InlineData(8)]
    [InlineData(40)]
    public void A_sort_with_room_stays_in_memory(int length) => RunsOf(Context(32 * Megabyte, () => 64 * Megabyte), length).Should().Be(0);

    [Fact]
    public void A_sort_on_a_full_machine_spills_and_merges_in_little_memory()
    {
        // 25 MB of rows and entries make 12 runs of 2 MB or so, and then 2 of a pass that merges 8 at a time.
        RunsOf(Context(32 * Megabyte, () => 0)).Should().BeInRange(14, 16);
    }

    [Fact]
    public void A_sort_grows_again_when_the_machine_has_room_again()
    {
        var looks = 0;

        RunsOf(Context(32 * Megabyte, () => ++looks == 2 ? 0 : 64 * Megabyte)).Should().Be(2);
    }

    private static long NeverAsked() => throw new InvalidOperationException("The sort looked at the free memory.");

    private static EngineContext Context(long budget, Func<long> free, bool yields = true) =>
        new(
            new Resources(budget, Threads: 2, [Path.GetTempPath()]) { YieldsMemory = yields },
            Outputs: null!,
            new MessageLog(NullLogger.Instance, default),
            CancellationToken.None
        )
        {
            FreeMemory = free,
        };

    /// <summary>Sorts numbered records on a key that repeats, and checks the result.</summary>
    private static int RunsOf(EngineContext context, int length = 40)
    {
        var keys = new SortKeys([new SortKey(new ByteRange(0, 4), "BI", new PlainKey(4))]);
        using var sorter = new Sorter(keys, new RecordLayout(IsVariable: false, length), context);
        var values = Enumerable.Range(0, Records).Select(number => ((number * 7919L % 1000) << 32) + number).ToList();
        var record = new byte[length];
        foreach (var value in values)
        {
            BinaryPrimitives.WriteInt64BigEndian(record, value);
            sorter.Write(record);
        }

        sorter.Complete();
        using var sorted = sorter.TakeSorted();
        var collector = new Collector();
        Pump.Run(sorted, [], collector, context);
        collector.Values.SequenceEqual(values.Order()).Should().BeTrue();
        return context.Meter.Runs;
    }

    private sealed class Collector : RecordSink
    {
        public List<long> Values { get; } = [];

        public override void Write(ReadOnlySpan<byte> record) => Values.Add(BinaryPrimitives.ReadInt64BigEndian(record));
    }
}
