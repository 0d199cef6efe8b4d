using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sortix.DataSets.Files.Linux;

/// <summary>The C library's calls as they are: a negative result means that <see cref="Errno"/> says why.</summary>
internal static partial class Libc
{
    public const int CurrentFolder = -100;

    /// <summary>By its full name: a search for "libc" takes some 200 system calls. The project file links it by this name.</summary>
    private const string Library = "libc.so.6";

    private const StringMarshalling Utf8 = StringMarshalling.Utf8;

    public static Errno Errno => (Errno)Marshal.GetLastPInvokeError();

    [LibraryImport(Library, EntryPoint = "open", StringMarshalling = Utf8, SetLastError = true)]
    public static partial int Open(string path, int flags, int mode);

    [LibraryImport(Library, EntryPoint = "close", SetLastError = true)]
    public static partial int Close(int descriptor);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(SafeFileHandle file, Span<byte> bytes, nint count);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(SafeFileHandle file, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport(Library, EntryPoint = "copy_file_range", SetLastError = true)]
    public static partial nint CopyRange(
        SafeFileHandle from,
        ref long fromOffset,
        SafeFileHandle to,
        ref long toOffset,
        nint count,
        int flags
    );

    [LibraryImport(Library, EntryPoint = "poll", SetLastError = true)]
    public static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport(Library, EntryPoint = "fsync", SetLastError = true)]
    public static partial int Sync(SafeFileHandle file);

    [LibraryImport(Library, EntryPoint = "fcntl", SetLastError = true)]
    public static partial int Control(SafeFileHandle file, int command, nint argument);

    [LibraryImport(Library, EntryPoint = "fcntl", SetLastError = true)]
    public static partial int Control(SafeFileHandle file, int command, ref RangeLock range);

    [LibraryImport(Library, EntryPoint = "flock", SetLastError = true)]
    public static partial int Flock(SafeFileHandle file, int operation);

    [LibraryImport(Library, EntryPoint = "ioctl")]
    public static partial int Ioctl(int descriptor, nuint request, Span<ushort> result);

    [LibraryImport(Library, EntryPoint = "linkat", StringMarshalling = Utf8, SetLastError = true)]
    public static partial int LinkAt(int fromFolder, string from, int toFolder, string to, int flags);

    [LibraryImport(Library, EntryPoint = "rename", StringMarshalling = Utf8, SetLastError = true)]
    public static partial int Rename(string from, string to);

    [LibraryImport(Library, EntryPoint = "unlink", StringMarshalling = Utf8, SetLastError = true)]
    public static partial int Unlink(string path);

    [LibraryImport(Library, EntryPoint = "mkdir", StringMarshalling = Utf8, SetLastError = true)]
    public static partial int MakeFolder(string path, int mode);

    [LibraryImport(Library, EntryPoint = "rmdir", StringMarshalling = Utf8, SetLastError = true)]
    public static partial int RemoveFolder(string path);

    [LibraryImport(Library, EntryPoint = "readlink", StringMarshalling = Utf8, SetLastError = true)]
    public static partial nint ReadLink(string path, Span<byte> target, nint size);

    [LibraryImport(Library, EntryPoint = "realpath", StringMarshalling = Utf8, SetLastError = true)]
    public static unsafe partial nint RealPath(string path, byte* result);

    [LibraryImport(Library, EntryPoint = "statx", StringMarshalling = Utf8, SetLastError = true)]
    public static partial int Statx(int folder, string path, int flags, uint fields, Span<byte> status);

    /// <summary>By its number, since the C library has had a function for it only since 2021.</summary>
    [LibraryImport(Library, EntryPoint = "syscall", StringMarshalling = Utf8, SetLastError = true)]
    public static partial nint StatAt(nint callNumber, nint folder, string path, Span<byte> status, nint flags);

    [LibraryImport(Library, EntryPoint = "fchown", SetLastError = true)]
    public static partial int ChangeOwner(SafeFileHandle file, uint user, uint group);

    [LibraryImport(Library, EntryPoint = "fchmod", SetLastError = true)]
    public static partial int ChangeMode(SafeFileHandle file, int mode);

    [LibraryImport(Library, EntryPoint = "listxattr", StringMarshalling = Utf8, SetLastError = true)]
    public static partial nint ListAttributes(string path, Span<byte> names, nint size);

    [LibraryImport(Library, EntryPoint = "getxattr", StringMarshalling = Utf8, SetLastError = true)]
    public static partial nint GetAttribute(string path, ReadOnlySpan<byte> name, Span<byte> value, nint size);

    [LibraryImport(Library, EntryPoint = "fsetxattr", SetLastError = true)]
    public static partial int SetAttribute(SafeFileHandle file, ReadOnlySpan<byte> name, ReadOnlySpan<byte> value, nint size, int flags);

    [LibraryImport(Library, EntryPoint = "fremovexattr", SetLastError = true)]
    public static partial int RemoveAttribute(SafeFileHandle file, ReadOnlySpan<byte> name);

    [LibraryImport(Library, EntryPoint = "geteuid")]
    public static partial uint User();

    [LibraryImport(Library, EntryPoint = "getrlimit")]
    public static partial int GetLimit(int resource, Span<ulong> softAndHard);

    [LibraryImport(Library, EntryPoint = "setrlimit")]
    public static partial int SetLimit(int resource, ReadOnlySpan<ulong> softAndHard);

    /// <summary>Only advice: if the kernel refuses it, nothing else changes.</summary>
    [LibraryImport(Library, EntryPoint = "madvise")]
    public static partial int Advise(nint start, nint length, int advice);

    /// <summary><c>struct pollfd</c>.</summary>
    internal record struct PollRequest(int Descriptor, short Events, short Happened = 0);

    /// <summary><c>struct flock</c>.</summary>
    internal record struct RangeLock(short Kind, short Whence, long Start, long Length, int Process = 0);
}
