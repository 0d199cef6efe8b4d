using Sortix.Messages;

namespace Sortix.DataSets.Media;

/// <summary>An empty data set that takes the place of one which is not at hand. What is written to it is thrown away.</summary>
/// <param name="source">The statements that it has, if any.</param>
internal sealed class StandInMedium(string name, SourceText? source = null) : Medium(name)
{
    public override SourceText? Source => source;

    /// <summary>No path holds a NUL, so this is never a file's.</summary>
    public override string Identity => $"\0{Name}";

    public override bool HasFile => false;

    public bool WasRead { get; private set; }

    public override Stream OpenRead()
    {
        WasRead = true;
        return Stream.Null;
    }

    public override PendingOutput BeginWrite(bool append) => new(Stream.Null);
}
