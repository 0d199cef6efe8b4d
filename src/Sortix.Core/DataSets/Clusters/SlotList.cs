using System.Text;
using Sortix.Messages;

namespace Sortix.DataSets.Clusters;

/// <summary>Makes the list of empty slots from the numbers of the records, in ascending order.</summary>
internal sealed class SlotList
{
    private const int RoomForOtherKeys = 1000;

    private readonly StringBuilder _list = new();
    private long _last;

    /// <inheritdoc cref="Cluster.EmptySlots"/>
    public string? EmptySlots => _list.Length == 0 ? null : _list.ToString(1, _list.Length - 1);

    public void Add(long number)
    {
        if (number > _last + 1)
        {
            _list.Append('/').Append(_last + 1);
        }

        if (number > _last + 2)
        {
            _list.Append('-').Append(number - 1);
        }

        _last = number;
        if (_list.Length > SourceLimits.MostBytes - RoomForOtherKeys)
        {
            throw new JobFailedException(
                MessageId.LimitExceeded,
                $"The empty slots of an RRDS take over {SourceLimits.MostBytes >> 20} MB to list, which no .dcb file can have."
            );
        }
    }
}
