using Sortix.DataSets.Records;

namespace Sortix.Engine.Sorting;

/// <summary>Reused room for entries or addresses, which stays where it is until more is asked for.</summary>
internal sealed unsafe class PinnedColumn
{
    private readonly ByteBuffer _bytes = new();

    public ulong* Entries(int count)
    {
        _bytes.Clear();
        return (ulong*)Overrun.AddressOf(_bytes.Extend(count * sizeof(ulong)));
    }

    public byte** Addresses(int count) => (byte**)Entries(count);
}
