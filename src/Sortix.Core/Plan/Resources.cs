namespace Sortix.Plan;

/// <summary>What a job may use. None of it changes the output.</summary>
/// <param name="Memory">The bytes for records being sorted or held back. A few batches for each thread come on top.</param>
/// <param name="WorkFolders">SORTWK.</param>
internal sealed record Resources(long Memory, int Threads, ImmutableArray<string> WorkFolders)
{
    /// <summary>False keeps every stage on the plain path, which is how the tests hold the kernels to it.</summary>
    public bool UsesKernels { get; init; } = true;

    /// <summary>Exits are called only on the thread that runs the job, so it does all the work of the legs that have one.</summary>
    public bool PinsExits { get; init; }

    /// <summary>Nobody chose <see cref="Memory"/>, so it is only a ceiling: a sort takes less while the machine is short.</summary>
    public bool YieldsMemory { get; init; }

    /// <summary>Half of the machine's memory, or of what the container's limit leaves to the process.</summary>
    public static long DefaultMemory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
}
