namespace Sortix.Messages;

/// <summary>A line of the listing that has no id, as a logger gets it.</summary>
internal sealed record EchoedLine(string Text, Prominence Prominence)
{
    public override string ToString() => Text;
}
