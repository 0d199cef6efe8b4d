using System.IO.Hashing;
using System.Text;

namespace Sortix.DataSets.Files.Windows;

/// <summary>
/// A path stands for a named event of the system's, and whoever creates that has it. A lock file would not do: a step renames a
/// library while it has its turn at a member, and Windows renames no folder in which a file is open.
/// </summary>
internal sealed class EventLocks : NameLocks
{
    private readonly Dictionary<string, EventWaitHandle> _held = [];

    public override bool TryTake(string path)
    {
        var name = $@"Global\sortix-{XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(FileSystem.Current.KeyOf(path))):x}";
        return _held.ContainsKey(name) || TryCreate(name);
    }

    public override void Dispose()
    {
        foreach (var held in _held.Values)
        {
            held.Dispose();
        }
    }

    private bool TryCreate(string name)
    {
        try
        {
            var made = new EventWaitHandle(initialState: false, EventResetMode.ManualReset, name, out var isNew);
            if (isNew)
            {
                _held.Add(name, made);
            }
            else
            {
                made.Dispose();
            }

            return isNew;
        }
        catch (UnauthorizedAccessException)
        {
            // Another user's job has it.
            return false;
        }
    }
}
