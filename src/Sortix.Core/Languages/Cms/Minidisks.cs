using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Languages.Cms;

/// <summary>Finds the file <c>name.type</c>, in any letter case, in the folder that stands for its disk.</summary>
/// <param name="folders">By mode letter in upper case. A disk that has none is the current folder.</param>
internal sealed class Minidisks(IReadOnlyDictionary<char, string> folders)
{
    /// <summary>The mode <c>*</c> searches the disks from A to Z, as CMS does.</summary>
    public string FindInput(FileId file)
    {
        var disks = file.Disk == '*' ? folders.Keys.Append('A').Order().ToList() : [file.Disk];
        var tried = disks.Select(disk => PathOn(disk, file.FileName)).Distinct();
        return disks.Select(disk => Existing(file, disk)).FirstOrDefault(path => path is not null)
            ?? throw new JobFailedException(
                MessageId.CmsFileUnclear,
                $"{file} is not found: there is no {string.Join(" and no ", tried)}, in any letter case.",
                "--disk MODE=DIR says which folder a disk is."
            );
    }

    /// <summary>A file that is there is replaced, whatever its letter case, and a new one is named as it was typed.</summary>
    public string FindOutput(FileId file) =>
        file.Disk == '*'
            ? throw new JobFailedException(MessageId.CmsFileUnclear, $"The output {file} needs the letter of one disk.")
            : Existing(file, file.Disk) ?? PathOn(file.Disk, file.FileName);

    private string PathOn(char disk, string fileName) => Path.Join(folders.GetValueOrDefault(disk), fileName);

    private string? Existing(FileId file, char disk)
    {
        var folder = folders.GetValueOrDefault(disk, ".");
        var names = FileErrors
            .Guard(folder, "read", () => Disk.NamesIn(folder))
            .Where(name => name.Equals(file.FileName, StringComparison.OrdinalIgnoreCase) && !Disk.IsFolder(PathOn(disk, name)))
            .ToList();
        return names switch
        {
            [] => null,
            [var only] => PathOn(disk, only),
            _ when names.Contains(file.FileName) => PathOn(disk, file.FileName),
            _ => throw new JobFailedException(
                MessageId.CmsFileUnclear,
                $"{file} could be {string.Join(" or ", names)}.",
                "Type it in the letter case of the one you mean."
            ),
        };
    }
}
