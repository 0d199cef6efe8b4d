using Sortix.Engine.Sorting;
using Sortix.Plan;

namespace Sortix.Tests.Engine.Sorting;

public sealed class SortBudgetTests
{
    private const long Megabyte = 1 << 20;

    [Theory]
    [InlineData(64, 2, 2, 63)]
    [InlineData(64, 7, 7, 38)]
    [InlineData(64, 256, 8, 33)]
    [InlineData(1024, 16, 16, 938)]
    public void Threads_past_the_first_two_are_paid_for_out_of_half_of_the_memory(int megabytes, int asked, int threads, int forRows)
    {
        var resources = new Resources(megabytes * Megabyte, asked, []);

        SortBudget.Threads(resources).Should().Be(threads);
        SortBudget.RowBytes(resources).Should().Be(forRows * Megabyte);
    }
}
