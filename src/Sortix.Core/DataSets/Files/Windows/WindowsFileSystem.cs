using System.Runtime.Versioning;
using System.Security.AccessControl;
using Microsoft.Win32.SafeHandles;
using Sortix.Messages;

namespace Sortix.DataSets.Files.Windows;

/// <summary>
/// Files on Windows, where names have no case, some are devices, and a file that is open cannot be renamed over. Windows itself cuts
/// <c>..</c> from a path as text, so here that is the kernel's way.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsFileSystem : PortableFileSystem
{
    private const int MayBeFolder = 0x0200_0000;
    private const int LinkItself = 0x0020_0000;

    public override bool IgnoresCase => true;

    public override string Spelled(string path) => WindowsPaths.Device(path) ?? WindowsPaths.Literal(path, Path.GetFullPath);

    public override FileStatus? Status(string path, bool followsLink)
    {
        // Merely looking at a pipe would use up its connection.
        var special = new FileStatus(FileKind.Special, 0, default);
        if (WindowsPaths.Device(path) is not null)
        {
            return special;
        }

        using var handle = Look(path, followsLink ? 0 : LinkItself);
        var status = handle is null ? null : Kernel32.StatusOf(handle) ?? special;
        return status is not null && !followsLink && ReadLink(path) is not null ? status with { Kind = FileKind.Link } : status;
    }

    public override string? ReadLink(string path) => WindowsPaths.Device(path) is null ? base.ReadLink(path) : null;

    /// <summary>Each name is spelled as it is on the disk, whatever case or short form was typed.</summary>
    public override string? RealPath(string path)
    {
        if (WindowsPaths.Device(path) is { } device)
        {
            return device;
        }

        using var handle = Look(path, flags: 0);
        if (handle is null)
        {
            return null;
        }

        // Some drivers of disks cannot say.
        var real = new char[Kernel32.GetFinalPath(handle, [], 0, 0) + 1];
        var length = Kernel32.GetFinalPath(handle, real, real.Length, 0);
        return WindowsPaths.Plain(length > 0 && length < real.Length ? new string(real, 0, length) : Spelled(path));
    }

    public override FileStream Open(string path, Opening opening)
    {
        try
        {
            return base.Open(path, opening);
        }
        catch (Exception error) when (FileErrors.IsFileError(error) && WindowsErrors.Behind(error) is { } cause)
        {
            throw cause.Refusal(opening is Opening.Read or Opening.Change ? "open" : "create", path);
        }
    }

    public override Stream OpenSpecial(string path) => base.OpenSpecial(Spelled(path));

    public override bool TryLink(string path, string newPath) => Kernel32.CreateHardLink(Spelled(newPath), Spelled(path), 0);

    public override bool TryRename(string path, string newPath)
    {
        var replaces = Status(newPath, followsLink: false) is { Kind: FileKind.Regular };

        // The file keeps the case of its name, which a rename would take from what was typed.
        var (from, to) = (Spelled(path), Spelled(replaces ? RealPath(newPath) ?? newPath : newPath));
        var error = Move(from, to);
        if (error is WindowsError.Denied or WindowsError.InUse)
        {
            error = replaces ? MoveOverOpenFile(from, to) : Patiently(() => Move(from, to));
        }

        return error == WindowsError.None
            || (error == WindowsError.OtherDevice ? false : throw error.Refusal($"rename {path} to", newPath));
    }

    public override void Delete(string path)
    {
        var status = Status(path, followsLink: false);
        if (status is { Kind: FileKind.Link } && Directory.Exists(Spelled(path)))
        {
            DeleteEmptyFolder(path);
        }
        else if (status is not null)
        {
            base.Delete(path);
        }
    }

    public override string? CopyAccess(string oldPath, FileStream newFile)
    {
        try
        {
            var (old, rules) = (new FileInfo(Spelled(oldPath)).GetAccessControl(AccessControlSections.Access), new FileSecurity());
            rules.SetSecurityDescriptorBinaryForm(old.GetSecurityDescriptorBinaryForm(), AccessControlSections.Access);
            new FileInfo(newFile.Name).SetAccessControl(rules);
            return null;
        }
        catch (NotSupportedException)
        {
            // The disk keeps no permissions.
            return null;
        }
        catch (Exception error) when (error is InvalidOperationException || FileErrors.IsFileError(error))
        {
            return "its permissions";
        }
    }

    /// <summary>Most programs that have a file open let nobody rename it.</summary>
    public override void RequireReplaceable(string path)
    {
        const int RightToDelete = 0x1_0000;
        Look(path, flags: 0, RightToDelete, "replace")?.Dispose();
    }

    /// <summary>A lock file that is being deleted refuses everyone, as one that is not ours does.</summary>
    public override IDisposable? TryLock(string path)
    {
        IDisposable? held = null;
        var error = Patiently(() => FileErrors.Try(() => held = base.TryLock(path)) ? WindowsError.None : WindowsError.Denied);
        return error == WindowsError.None ? held : base.TryLock(path);
    }

    public override NameLocks OpenNameLocks() => new EventLocks();

    /// <summary>Virus scanners and indexers hold a new file for a moment.</summary>
    private static WindowsError Patiently(Func<WindowsError> attempt)
    {
        var error = attempt();
        for (var pause = 1; pause <= 256 && error is WindowsError.Denied or WindowsError.InUse; pause *= 2)
        {
            Thread.Sleep(pause);
            error = attempt();
        }

        return error;
    }

    /// <summary>Unlike .NET's, it never copies.</summary>
    private static WindowsError Move(string from, string to)
    {
        const int Replacing = 1;
        return Kernel32.MoveFile(from, to, Replacing) ? WindowsError.None : Kernel32.Error;
    }

    /// <summary>An open file can still be moved aside and deleted, if its reader allows that, as Sortix does.</summary>
    private static WindowsError MoveOverOpenFile(string from, string to)
    {
        var aside = Disk.TemporaryPathIn(Disk.FolderOf(to));
        var error = Patiently(() => Move(to, aside));
        if (error != WindowsError.None)
        {
            return error;
        }

        error = Patiently(() => Move(from, to));
        if (error == WindowsError.None)
        {
            FileErrors.Try(() => File.Delete(aside));
        }
        else if (Patiently(() => Move(aside, to)) != WindowsError.None)
        {
            throw new FileException("replace", WindowsPaths.Plain(to), $"Its old content is now in {WindowsPaths.Plain(aside)}");
        }

        return error;
    }

    /// <returns>Null if nothing is there.</returns>
    private SafeFileHandle? Look(string path, int flags, int rights = 0, string verb = "look at")
    {
        SafeFileHandle? handle = null;
        var error = Patiently(() =>
        {
            handle = Kernel32.CreateFile(Spelled(path), rights, ShareAll, 0, FileMode.Open, flags | MayBeFolder, 0);
            return handle.IsInvalid ? Kernel32.Error : WindowsError.None;
        });
        return error switch
        {
            WindowsError.None => handle,
            _ when error.MeansAbsent() => null,
            _ => throw error.Refusal(verb, path),
        };
    }
}
