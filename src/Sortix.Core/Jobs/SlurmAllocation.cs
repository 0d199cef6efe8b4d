using System.Globalization;

namespace Sortix.Jobs;

/// <summary>What Slurm has given the job on this node, which nothing may be enforcing. No limit is the largest value.</summary>
internal readonly record struct SlurmAllocation(long Memory, int Cpus)
{
    private const long MostMegabytes = long.MaxValue >> 20;

    public static SlurmAllocation In(IReadOnlyDictionary<string, string> environment)
    {
        var cpus = Count("SLURM_CPUS_ON_NODE");
        var megabytes = Count("SLURM_MEM_PER_NODE") ?? ((long?)Count("SLURM_MEM_PER_CPU") * cpus) ?? MostMegabytes;
        return new(Math.Min(megabytes, MostMegabytes) << 20, cpus ?? int.MaxValue);

        // Slurm spells all of a node's memory as 0.
        int? Count(string name) =>
            int.TryParse(environment.GetValueOrDefault(name), CultureInfo.InvariantCulture, out var count) && count > 0 ? count : null;
    }
}
