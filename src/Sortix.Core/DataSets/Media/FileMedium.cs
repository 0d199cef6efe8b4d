using Sortix.DataSets.Files;
using Sortix.DataSets.Files.Linux;
using Sortix.Messages;

namespace Sortix.DataSets.Media;

/// <summary>A path in the file system.</summary>
internal sealed class FileMedium(string path) : Medium(path)
{
    /// <summary>A pipe, a device or a descriptor, which is written directly because it cannot be replaced.</summary>
    public bool IsSpecial => Ask(() => Descriptors.Behind(Name) is not null || Disk.Status(Name) is { Kind: FileKind.Special }, false);

    public override string? Identity => IsSpecial ? null : Ask(() => Disk.RealPath(Name), Name);

    public override FileStatus? Status => Ask(() => Disk.Status(Name), null);

    public override LastingPlace? LastingPlace => Identity is { } real ? new(real, real + LastingPlace.FolderExtension) : null;

    public override Stream OpenRead() =>
        Open<Stream>("open", (status, descriptor) =>
            descriptor is (var number, IsOurs: true) && status is not { Kind: FileKind.Regular }
                ? Descriptors.Open(number, Name, canRead: true)
                : Disk.Open(Name)
        );

    public override PendingOutput BeginWrite(bool append) => Open("create", (status, descriptor) => (status, descriptor) switch
            {
                (_, (var number, IsOurs: true)) => new PendingOutput(Descriptors.Open(number, Name, canRead: false)),
                (_, not null) or ({ Kind: FileKind.Special }, _) => new PendingOutput(FileSystem.Current.OpenSpecial(Name)),
                _ => ReplacementFile.Begin(Disk.Links(Name).Last(), append),
            });

    /// <summary>For a DD that may never be opened. If it is, the refusal comes again, and is reported then.</summary>
    private static T Ask<T>(Func<T> question, T ifRefused)
    {
        var answer = ifRefused;
        FileErrors.Try(() => answer = question());
        return answer;
    }

    private T Open<T>(string verb, Func<FileStatus?, (int Number, bool IsOurs)?, T> open) => FileErrors.Guard(Name, verb, () =>
        {
            var (status, descriptor) = (Disk.Status(Name), Descriptors.Behind(Name));
            if (descriptor is (var number, IsOurs: true))
            {
                Descriptors.RequireOpen(number, Name);
            }

            return status is { Kind: FileKind.Folder } || Path.EndsInDirectorySeparator(Name)
                ? throw new JobFailedException(MessageId.CannotOpen, $"Cannot {verb} {Name}: it is a folder.", "Name a file.")
                : open(status, descriptor);
        });
}
