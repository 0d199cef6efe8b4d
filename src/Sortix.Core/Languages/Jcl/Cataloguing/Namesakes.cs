using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Cataloguing;

/// <summary>
/// Where file names have no case, the data set <c>A.DCB</c> and the file <c>A.dcb</c> that describes A are one file, and so are the
/// hidden <c>.A.GDG</c> and the rules <c>.A.gdg</c>. The case in which the file was made says which it is.
/// </summary>
internal static class Namesakes
{
    /// <summary>Refuses a path that would lead to the other of such a pair.</summary>
    public static void Refuse(string path)
    {
        if (FileSystem.Current.IgnoresCase && IsOfPair(Path.GetFileName(path)) && Disk.Entry(path) is { Kind: not FileKind.Link })
        {
            var stored = Path.GetFileName(Disk.RealPath(path));
            if (Path.GetExtension(stored) != Path.GetExtension(path))
            {
                throw new JobFailedException(
                    MessageId.NamesDifferInCase,
                    $"{path} cannot be told from {stored}, as file names here have no case.",
                    "Give one of the two data sets another name."
                );
            }
        }
    }

    /// <summary>The name that a job would find a file by.</summary>
    public static string InJob(string file) =>
        FileSystem.Current.IgnoresCase && !file.EndsWith(DcbFile.Extension, StringComparison.Ordinal) ? file.ToUpperInvariant() : file;

    private static bool IsOfPair(string file) =>
        file.EndsWith(DcbFile.Extension, StringComparison.OrdinalIgnoreCase)
        || (file.StartsWith('.') && file.EndsWith(GenerationGroup.Extension, StringComparison.OrdinalIgnoreCase));
}
