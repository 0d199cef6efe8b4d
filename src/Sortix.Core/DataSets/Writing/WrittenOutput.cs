namespace Sortix.DataSets.Writing;

/// <summary>An output that has been put in place.</summary>
/// <param name="HasDcb">A .dcb file was written with it.</param>
internal sealed record WrittenOutput(Output Output, long Records, bool HasDcb);
