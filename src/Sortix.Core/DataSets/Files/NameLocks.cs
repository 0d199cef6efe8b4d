using System.IO.Hashing;
using System.Text;

namespace Sortix.DataSets.Files;

/// <summary>
/// Locks on the names of files. One on the file itself would not do: the file may not exist yet, and is replaced by another.
/// Disposing this, or the end of the process, releases them all.
/// </summary>
internal abstract class NameLocks : IDisposable
{
    /// <param name="path">A real path.</param>
    /// <returns>False if another job has it. True also where the folder allows no locks.</returns>
    public abstract bool TryTake(string path);

    public abstract void Dispose();

    protected static long NumberOf(string path) => (long)(XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Path.GetFileName(path))) >> 2);
}
