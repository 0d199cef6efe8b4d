using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sortix.DataSets.Files.Windows;

/// <summary>Windows's calls as they are: after false or an invalid handle, <see cref="Error"/> says why.</summary>
internal static partial class Kernel32
{
    private const string Library = "kernel32.dll";
    private const StringMarshalling Utf16 = StringMarshalling.Utf16;
    private const UnmanagedType Bool = UnmanagedType.Bool;

    public static WindowsError Error => (WindowsError)Marshal.GetLastPInvokeError();

    /// <summary>What a handle is open on; null if that is no file or folder.</summary>
    public static FileStatus? StatusOf(SafeFileHandle handle)
    {
        const int OnDisk = 1;
        if (GetFileType(handle) != OnDisk || !GetFileInformationByHandle(handle, out var file))
        {
            return null;
        }

        var kind = ((FileAttributes)file.Attributes).HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.Regular;
        var number = Joined(file.NumberHigh, file.NumberLow);
        return new FileStatus(kind, (long)Joined(file.LengthHigh, file.LengthLow), DateTime.FromFileTimeUtc(file.Written))
        {
            // Some network file systems number no file.
            Node = number is 0 or ulong.MaxValue ? null : (file.Volume, number),
        };

        static ulong Joined(uint high, uint low) => ((ulong)high << 32) | low;
    }

    [LibraryImport(Library, EntryPoint = "CreateFileW", StringMarshalling = Utf16, SetLastError = true)]
    public static partial SafeFileHandle CreateFile(
        string path,
        int rights,
        FileShare share,
        nint security,
        FileMode mode,
        int flags,
        nint model
    );

    [LibraryImport(Library, EntryPoint = "GetFinalPathNameByHandleW", StringMarshalling = Utf16)]
    public static partial int GetFinalPath(SafeFileHandle file, Span<char> path, int room, int flags);

    [LibraryImport(Library, EntryPoint = "MoveFileExW", StringMarshalling = Utf16, SetLastError = true)]
    [return: MarshalAs(Bool)]
    public static partial bool MoveFile(string path, string newPath, int flags);

    [LibraryImport(Library, EntryPoint = "CreateHardLinkW", StringMarshalling = Utf16)]
    [return: MarshalAs(Bool)]
    public static partial bool CreateHardLink(string newPath, string path, nint security);

    [LibraryImport(Library)]
    public static partial nint GetStdHandle(int which);

    [LibraryImport(Library)]
    [return: MarshalAs(Bool)]
    public static partial bool GetConsoleMode(SafeFileHandle file, out int mode);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(Bool)]
    public static partial bool ReadFile(SafeFileHandle file, Span<byte> bytes, int count, out int read, nint overlapped);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(Bool)]
    public static partial bool WriteFile(SafeFileHandle file, ReadOnlySpan<byte> bytes, int count, out int written, nint overlapped);

    [LibraryImport(Library, EntryPoint = "WriteConsoleW", StringMarshalling = Utf16, SetLastError = true)]
    [return: MarshalAs(Bool)]
    public static partial bool WriteConsole(SafeFileHandle console, ReadOnlySpan<char> text, int count, out int written, nint reserved);

    [LibraryImport(Library)]
    private static partial int GetFileType(SafeFileHandle file);

    [LibraryImport(Library)]
    [return: MarshalAs(Bool)]
    private static partial bool GetFileInformationByHandle(SafeFileHandle file, out FileInformation information);

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct FileInformation(
        int Attributes,
        long Created,
        long Read,
        long Written,
        uint Volume,
        uint LengthHigh,
        uint LengthLow,
        uint Links,
        uint NumberHigh,
        uint NumberLow
    );
}
