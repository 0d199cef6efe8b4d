using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using Microsoft.Win32.SafeHandles;
using Sortix.Messages;

namespace Sortix.DataSets.Files.Linux;

/// <summary>Files through the C library, which is given each path as it was typed.</summary>
internal sealed class LinuxFileSystem : FileSystem
{
    private const int ForOwner = 0b110_000_000;
    private const int ForAll = 0b110_110_110;
    private const int PrivateFolder = 0b111_000_000;
    private const int OpenFiles = 7;
    private const int MostPathBytes = 4096;

    public override long SpareDescriptors
    {
        get
        {
            Span<ulong> softAndHard = stackalloc ulong[2];
            var limit = Libc.GetLimit(OpenFiles, softAndHard) == 0 ? (long)Math.Min(softAndHard[0], int.MaxValue) : 1024;
            return (limit * 3 / 4) - 48;
        }
    }

    /// <returns>Null after a refusal, which <see cref="Libc.Errno"/> explains.</returns>
    public static SafeFileHandle? TryOpen(string path, int flags, int mode = ForAll)
    {
        int descriptor;
        do
        {
            descriptor = Libc.Open(Checked(path), flags | OpenFlags.CloseOnExec | OpenFlags.NoTerminal, mode);
        } while (descriptor < 0 && Libc.Errno == Errno.Interrupted);

        return descriptor < 0 ? null : new SafeFileHandle(descriptor, ownsHandle: true);
    }

    /// <summary>Pipes, and a few file systems, have nothing to flush and say so.</summary>
    public static void Sync(SafeFileHandle file, string name)
    {
        if (Libc.Sync(file) != 0 && Libc.Errno is not (Errno.Invalid or Errno.NotSupported))
        {
            throw Libc.Errno.Refusal("write", name);
        }
    }

    /// <summary>Linux closes the descriptor whatever it answers, so the call is never repeated.</summary>
    public static void Close(int descriptor, string name) => Require(Libc.Close(descriptor), "write", name);

    public override void AllowMostDescriptors()
    {
        Span<ulong> softAndHard = stackalloc ulong[2];
        if (Libc.GetLimit(OpenFiles, softAndHard) == 0)
        {
            _ = Libc.SetLimit(OpenFiles, [softAndHard[1], softAndHard[1]]);
        }
    }

    public override FileStatus? Status(string path, bool followsLink) => Inode.At(Checked(path), followsLink)?.Status;

    public override long LastChange(string path) => Inode.At(Checked(path))?.Changed.Ticks ?? 0;

    public override string? ReadLink(string path)
    {
        Span<byte> target = stackalloc byte[MostPathBytes];
        if (Libc.ReadLink(Checked(path), target, target.Length) is >= 0 and var length)
        {
            return Decoded(target[..(int)length], path);
        }

        return Libc.Errno == Errno.Invalid || Libc.Errno.MeansAbsent() ? null : throw Libc.Errno.Refusal("follow", path);
    }

    public override unsafe string? RealPath(string path)
    {
        var real = stackalloc byte[MostPathBytes];
        if (Libc.RealPath(Checked(path), real) != 0)
        {
            return Decoded(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(real), path);
        }

        return Libc.Errno.MeansAbsent() ? null : throw Libc.Errno.Refusal("follow", path);
    }

    public override FileStream Open(string path, Opening opening)
    {
        var (flags, access) = opening switch
        {
            Opening.Read => (OpenFlags.Read, FileAccess.Read),
            Opening.Change => (OpenFlags.ReadWrite, FileAccess.ReadWrite),
            Opening.Overwrite => (OpenFlags.Write | OpenFlags.Create | OpenFlags.Truncate, FileAccess.Write),
            Opening.Append => (OpenFlags.Write | OpenFlags.Create | OpenFlags.Append, FileAccess.Write),
            _ => (OpenFlags.ReadWrite | OpenFlags.Create | OpenFlags.Exclusive, FileAccess.ReadWrite),
        };
        var file = TryOpen(path, flags, opening == Opening.CreatePrivate ? ForOwner : ForAll)
            ?? throw Libc.Errno.Refusal((flags & OpenFlags.Create) != 0 ? "create" : "open", path);
        return new FileStream(file, access, bufferSize: 0);
    }

    /// <summary>Another process's descriptor may be a file, of which appending destroys nothing.</summary>
    public override Stream OpenSpecial(string path) =>
        new DescriptorStream(
            TryOpen(path, OpenFlags.Write | OpenFlags.Append) ?? throw Libc.Errno.Refusal("open", path),
            path,
            canRead: false
        );

    public override FileStream? TryCreateUnnamed(string folder, bool isPrivate) =>
        RealPath(Descriptors.Folder) is not null
        && TryOpen(folder, OpenFlags.Unnamed | OpenFlags.ReadWrite, isPrivate ? ForOwner : ForAll) is { } file
            ? new FileStream(file, FileAccess.ReadWrite, bufferSize: 0)
            : null;

    public override bool TryName(FileStream unnamed, string path)
    {
        const int FollowLink = 0x400;
        var source = $"{Descriptors.Folder}/{unnamed.SafeFileHandle.DangerousGetHandle()}";
        return Libc.LinkAt(Libc.CurrentFolder, source, Libc.CurrentFolder, Checked(path), FollowLink) == 0
            || Unless(Errno.AlreadyThere, "create", path);
    }

    public override bool TryLink(string path, string newPath) =>
        Libc.LinkAt(Libc.CurrentFolder, Checked(path), Libc.CurrentFolder, Checked(newPath), 0) == 0;

    public override bool TryRename(string path, string newPath) =>
        Libc.Rename(Checked(path), Checked(newPath)) == 0 || Unless(Errno.OtherDevice, $"rename {path} to", newPath);

    public override void Delete(string path)
    {
        if (Libc.Unlink(Checked(path)) != 0 && !Libc.Errno.MeansAbsent())
        {
            throw Libc.Errno.Refusal("delete", path);
        }
    }

    public override void MakeFolder(string path, bool isPrivate)
    {
        if (
            Libc.MakeFolder(Checked(path), isPrivate ? PrivateFolder : 0b111_111_111) != 0
            && Libc.Errno is var error
            && !Disk.IsFolder(path)
        )
        {
            throw error.Refusal("create", path);
        }
    }

    public override void DeleteEmptyFolder(string path) => Require(Libc.RemoveFolder(Checked(path)), "delete", path);

    public override void Sync(FileStream file, string name) => Sync(file.SafeFileHandle, name);

    public override void SyncFolder(string path)
    {
        // A folder that may be written and not read cannot be flushed by anyone but root.
        using var folder = TryOpen(path, OpenFlags.Folder);
        if (folder is not null || Unless(Errno.Denied, "flush", path))
        {
            Sync(folder!, path);
        }
    }

    public override void Close(FileStream file, string name)
    {
        var handle = file.SafeFileHandle;
        var descriptor = (int)handle.DangerousGetHandle();
        handle.SetHandleAsInvalid();
        file.Dispose();
        Close(descriptor, name);
    }

    /// <summary>The kernel copies where it can, and some file systems then share the blocks. Any fault shows again in the plain way.</summary>
    public override void Copy(Stream from, Stream to)
    {
        if ((from, to) is (FileStream { CanSeek: true } source, FileStream { CanSeek: true } target))
        {
            var (read, written) = (source.Position, target.Position);
            while (Libc.CopyRange(source.SafeFileHandle, ref read, target.SafeFileHandle, ref written, 1 << 30, 0) > 0) { }

            source.Position = read;
            target.Position = written;
        }

        base.Copy(from, to);
    }

    public override string? CopyAccess(string oldPath, FileStream newFile) => Access.Copy(Checked(oldPath), newFile.SafeFileHandle);

    /// <summary>The owner of a new folder is not asked, as a network's storage may give it another.</summary>
    public override bool TryMakeOwnFolder(string path)
    {
        if (Libc.MakeFolder(Checked(path), PrivateFolder) == 0)
        {
            return true;
        }

        var error = Libc.Errno;
        var found = Inode.At(path, followsLink: false) ?? throw error.Refusal("create", path);
        return found.Status.Kind == FileKind.Folder && found.User == Libc.User();
    }

    public override void RequireReplaceable(string path)
    {
        const int Sticky = 0x200;
        if (
            Libc.User() is not 0 and var user
            && Inode.At(Disk.FolderOf(path)) is { } folder
            && (folder.Mode & Sticky) != 0
            && folder.User != user
            && Inode.At(path) is { } file
            && file.User != user
        )
        {
            throw new FileException("replace", path, "In this folder only a file's owner may replace it")
            {
                Hint = "Name another file, or have its owner delete this one.",
            };
        }
    }

    public override IDisposable? TryLock(string path) => Locks.TryLockFile(path);

    public override NameLocks OpenNameLocks() => new Locks.InFolders();

    public override bool TryHold(FileStream file) => Locks.TryHold(file.SafeFileHandle);

    /// <summary>The C library would end a path at a NUL.</summary>
    private static string Checked(string path) => path.Contains('\0', StringComparison.Ordinal) ? throw NotText(path) : path;

    /// <summary>Bytes that are not UTF-8 would come out as U+FFFD, which names another file.</summary>
    private static string Decoded(ReadOnlySpan<byte> name, string path) =>
        Utf8.IsValid(name) ? Encoding.UTF8.GetString(name) : throw NotText(path);

    private static FileException NotText(string path) =>
        new("use", path, "Its name is not text in UTF-8") { Hint = "Rename the file or its folder." };

    private static void Require(int result, string verb, string path)
    {
        if (result != 0)
        {
            throw Libc.Errno.Refusal(verb, path);
        }
    }

    /// <summary>After a call has failed: false if it was for the reason that is expected.</summary>
    private static bool Unless(Errno expected, string verb, string path) =>
        Libc.Errno == expected ? false : throw Libc.Errno.Refusal(verb, path);
}
