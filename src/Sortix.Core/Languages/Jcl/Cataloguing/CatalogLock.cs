using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Cataloguing;

/// <summary>Gives a catalog to one run at a time. The system releases the lock with the process, however that ends.</summary>
internal static class CatalogLock
{
    private const string FileName = ".sortix-lock";
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(25);

    /// <returns>Null if we may not write the catalog, and so cannot damage it.</returns>
    public static IDisposable? Take(Catalog catalog, MessageLog log, CancellationToken cancellation)
    {
        var path = Path.Join(catalog.Folder, FileName);
        if (Disk.Entry(path) is { Kind: not FileKind.Regular })
        {
            throw new JobFailedException(
                MessageId.OutsideCatalog,
                $"{path} is a symbolic link, or no ordinary file.",
                "Delete it: Sortix keeps its lock there."
            );
        }

        for (; ; cancellation.WaitHandle.WaitOne(Patience))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                if (FileSystem.Current.TryLock(path) is { } held)
                {
                    return held;
                }
            }
            catch (Exception error) when (FileErrors.IsForbidden(error))
            {
                // A lock file that we may not open is another user's.
                return Disk.Entry(path) is null ? null : throw FileErrors.Describe(MessageId.CannotOpen, path, "lock", error);
            }

            log.ReportOnce(MessageId.CatalogBusy, $"Waiting for another job to finish with {catalog.Folder}.");
        }
    }
}
