using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sortix.DataSets.Files.Linux;

/// <summary>What Linux knows of a file.</summary>
/// <param name="Mode">The kind and the permission bits.</param>
internal sealed record Inode(int Mode, uint User, uint Group, FileStatus Status, DateTime Changed)
{
    private const int KeepLink = 0x100;
    private const int EmptyPath = 0x1000;
    private const uint BasicFields = 0x7FF;

    /// <returns>Null only if nothing is there.</returns>
    public static Inode? At(string path, bool followsLink = true) => Ask(Libc.CurrentFolder, path, followsLink ? 0 : KeepLink, path);

    public static Inode Of(SafeFileHandle file, string name) => Ask((int)file.DangerousGetHandle(), "", EmptyPath, name)!;

    private static Inode? Ask(int folder, string path, int flags, string name)
    {
        Span<byte> answer = stackalloc byte[256];
        if (Libc.Statx(folder, path, flags, BasicFields, answer) == 0)
        {
            return Read(answer, Layout.Statx);
        }

        // The filters of older container engines refuse statx.
        if (
            Libc.Errno is Errno.NotPermitted or Errno.NoSuchCall
            && Layout.Stat is var (call, layout)
            && Libc.StatAt(call, folder, path, answer, flags) == 0
        )
        {
            return Read(answer, layout);
        }

        return Libc.Errno.MeansAbsent() ? null : throw Libc.Errno.Refusal("look at", name);
    }

    private static Inode Read(ReadOnlySpan<byte> answer, Layout layout)
    {
        var mode = MemoryMarshal.Read<ushort>(answer[layout.Mode..]);
        var kind = (mode & 0xF000) switch
        {
            0x8000 => FileKind.Regular,
            0x4000 => FileKind.Folder,
            0xA000 => FileKind.Link,
            _ => FileKind.Special,
        };
        var status = new FileStatus(kind, MemoryMarshal.Read<long>(answer[layout.Length..]), TimeAt(answer[layout.Written..]))
        {
            Node = (MemoryMarshal.Read<ulong>(answer[layout.Device..]), MemoryMarshal.Read<ulong>(answer[layout.Number..])),
        };
        return new(
            mode,
            MemoryMarshal.Read<uint>(answer[layout.User..]),
            MemoryMarshal.Read<uint>(answer[(layout.User + 4)..]),
            status,
            TimeAt(answer[layout.Changed..])
        );
    }

    private static DateTime TimeAt(ReadOnlySpan<byte> time)
    {
        var seconds = Math.Clamp(MemoryMarshal.Read<long>(time), int.MinValue, uint.MaxValue);
        return DateTime.UnixEpoch.AddTicks((seconds * TimeSpan.TicksPerSecond) + (MemoryMarshal.Read<uint>(time[8..]) / 100));
    }

    /// <summary>The offsets in the kernel's answer. The group follows the user, and the nanoseconds follow the seconds.</summary>
    private readonly record struct Layout(int Mode, int User, int Length, int Written, int Changed, int Device, int Number)
    {
        public static Layout Statx => new(Mode: 28, User: 20, Length: 40, Written: 112, Changed: 96, Device: 136, Number: 32);

        /// <summary>The older call, whose number and answer depend on the processor.</summary>
        public static (int Call, Layout Layout)? Stat =>
            RuntimeInformation.ProcessArchitecture switch
            {
                Architecture.X64 => (262, new(Mode: 24, User: 28, Length: 48, Written: 88, Changed: 104, Device: 0, Number: 8)),
                Architecture.Arm64 => (79, new(Mode: 16, User: 24, Length: 48, Written: 88, Changed: 104, Device: 0, Number: 8)),
                _ => null,
            };
    }
}
