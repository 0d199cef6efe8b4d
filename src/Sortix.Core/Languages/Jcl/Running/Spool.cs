using Microsoft.Extensions.Logging;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>Where a run's SYSOUT data sets end up: the standard streams, or a file each in a folder.</summary>
/// <param name="Output">Standard output.</param>
/// <param name="Console">Standard error.</param>
/// <param name="Folder"><c>--spool</c>.</param>
internal sealed record Spool(Stream Output, ILogger Console, string? Folder)
{
    /// <summary><c>--sync</c>.</summary>
    public bool Syncs { get; init; }

    /// <summary>Sends on a finished SYSOUT data set.</summary>
    /// <param name="name">The job, the step's number and name, and the DD.</param>
    public void Print(string name, string workFile)
    {
        using var content = Disk.Open(workFile);
        if (Folder is null)
        {
            content.CopyTo(Output);
            new PendingOutput(Output, ownsStream: false).Complete(Syncs);
            return;
        }

        // A job's name can be any text.
        var fileName = string.Concat(
                name.Select(character => char.IsAsciiLetterOrDigit(character) || ".@#$-".Contains(character) ? character : '_')
            )
            .TrimStart('.');
        using var kept = new FileMedium(Path.Join(Folder, $"{fileName}.txt")).BeginWrite(append: false);
        content.CopyTo(kept.Stream);
        kept.Complete(Syncs);
    }

    public void Open()
    {
        if (Folder is not null)
        {
            FileErrors.Guard(Folder, "create", () => Disk.MakeFolders(Folder));
        }
    }

    public MessageLog OpenLog(Dialect dialect) => new(Console, dialect);
}
