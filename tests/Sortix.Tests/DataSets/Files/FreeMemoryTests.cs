using Sortix.DataSets.Files;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets.Files;

public sealed class FreeMemoryTests : IDisposable
{
    private readonly Workspace _root = new Workspace().Write("proc/meminfo", "MemFree:    10 kB", "MemAvailable:    1000 kB");

    private long? Free => FreeMemory.OnLinux(_root.Folder);

    public void Dispose() => _root.Dispose();

    [Fact]
    public void Without_a_limit_it_is_what_the_machine_has_available()
    {
        _root.Write("proc/self/cgroup", "4:memory:/", "0::/job").Write("sys/fs/cgroup/job/memory.max", "max");
        Version1("", limit: 9223372036854771712);

        Free.Should().Be(1_024_000);
    }

    [Theory]
    [InlineData("docker/one", 9000, 1300)]
    [InlineData("docker", 9000, 1300)]
    [InlineData("", 9000, 1300)]
    [InlineData("", 7000, 0)]
    [InlineData("", 9_000_000, 1_024_000)]
    [InlineData("docker/other", 9000, 1_024_000)]
    public void A_version_1_group_at_or_above_the_process_leaves_its_limit_less_all_but_cached_files(string group, long limit, long free)
    {
        _root.Write("proc/self/cgroup", "5:cpu,cpuacct:/", "4:memory:/docker/one", "0::/");
        Version1(group, limit);

        Free.Should().Be(free);
    }

    [Theory]
    [InlineData("9000", "max", 1340)]
    [InlineData("9000", "8500", 840)]
    [InlineData("max", "8500", 840)]
    public void A_version_2_group_is_bound_by_the_lower_of_its_marks(string max, string high, long free)
    {
        _root
            .Write("proc/self/cgroup", "0::/job/step")
            .Write("sys/fs/cgroup/job/step/memory.max", "max")
            .Write("sys/fs/cgroup/job/memory.max", max)
            .Write("sys/fs/cgroup/job/memory.high", high)
            .Write("sys/fs/cgroup/job/memory.current", "8000")
            .Write("sys/fs/cgroup/job/memory.stat", "file 5000", "inactive_file 100", "active_file 200", "slab_reclaimable 40");

        Free.Should().Be(free);
    }

    [Fact]
    public void A_system_that_does_not_say_gives_no_figure()
    {
        _root.Write("proc/meminfo", "MemFree:    10 kB");

        Free.Should().BeNull();
    }

    private void Version1(string group, long limit) =>
        _root
            .Write($"sys/fs/cgroup/memory/{group}/memory.limit_in_bytes", $"{limit}")
            .Write($"sys/fs/cgroup/memory/{group}/memory.usage_in_bytes", "8000")
            .Write($"sys/fs/cgroup/memory/{group}/memory.stat", "active_file 1", "total_inactive_file 100", "total_active_file 200");
}
