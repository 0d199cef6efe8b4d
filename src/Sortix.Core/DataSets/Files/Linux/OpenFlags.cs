using System.Runtime.InteropServices;

namespace Sortix.DataSets.Files.Linux;

/// <summary>The flags of open(2).</summary>
internal static class OpenFlags
{
    public const int Read = 0;
    public const int Write = 1;
    public const int ReadWrite = 2;
    public const int Create = 0x40;
    public const int Exclusive = 0x80;
    public const int NoTerminal = 0x100;
    public const int Truncate = 0x200;
    public const int Append = 0x400;
    public const int CloseOnExec = 0x80000;

    public static int Folder => HasArmValues ? 0x4000 : 0x10000;

    public static int NoLink => HasArmValues ? 0x8000 : 0x20000;

    public static int Unnamed => 0x400000 | Folder;

    private static bool HasArmValues =>
        RuntimeInformation.ProcessArchitecture is Architecture.Arm or Architecture.Arm64 or Architecture.Ppc64le;
}
