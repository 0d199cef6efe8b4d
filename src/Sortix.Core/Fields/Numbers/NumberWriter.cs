namespace Sortix.Fields.Numbers;

/// <summary>Writes numbers in one format or edit mask. As on the mainframe, high digits that do not fit are lost.</summary>
internal abstract class NumberWriter(int length, Capacity capacity)
{
    /// <summary>The longest result of an edit or a conversion.</summary>
    public const int MaxLength = 44;

    public int Length { get; } = length;

    public Capacity Capacity { get; protected init; } = capacity;

    public abstract void Write(Number value, Span<byte> field);
}
