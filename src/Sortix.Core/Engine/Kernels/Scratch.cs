using Sortix.DataSets.Records;

namespace Sortix.Engine.Kernels;

/// <summary>Bytes that stay at one address, with <see cref="ByteBuffer.Slack"/> behind them: a kernel's constant, or its own room.</summary>
internal sealed unsafe class Scratch
{
    private readonly ByteBuffer _bytes = new();

    public Scratch(int length) => Start = Overrun.AddressOf(_bytes.Extend(Math.Max(length, 1)));

    public Scratch(ReadOnlySpan<byte> content)
        : this(content.Length) => content.CopyTo(_bytes.Span);

    public byte* Start { get; }

    public Span<byte> First(int length) => _bytes.Span[..length];
}
