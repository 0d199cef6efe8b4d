using System.Runtime.InteropServices;
using Sortix.DataSets.Files.Linux;
using Sortix.Messages;

namespace Sortix.DataSets.Files.Windows;

internal enum WindowsError
{
    None = 0,
    NoFile = 2,
    NoFolder = 3,
    Denied = 5,
    BadHandle = 6,
    OtherDevice = 17,
    WriteProtected = 19,
    InUse = 32,
    BrokenPipe = 109,
    PipeClosing = 232,
    PipeNotConnected = 233,
}

internal static class WindowsErrors
{
    /// <summary>The error behind one of .NET's exceptions; null if there is none.</summary>
    public static WindowsError? Behind(Exception error) => error.HResult >>> 16 == 0x8007 ? (WindowsError)(error.HResult & 0xFFFF) : null;

    public static bool MeansAbsent(this WindowsError error) => error is WindowsError.NoFile or WindowsError.NoFolder;

    public static bool MeansClosedPipe(this WindowsError error) =>
        error is WindowsError.BrokenPipe or WindowsError.PipeClosing or WindowsError.PipeNotConnected;

    /// <summary>What callers tell apart has Linux's number.</summary>
    public static FileException Refusal(this WindowsError error, string verb, string path)
    {
        const int BrokenPipe = 32;
        return error switch
        {
            WindowsError.NoFile => new(verb, path, FileErrors.NoFile) { Hint = FileErrors.CheckThePath },
            WindowsError.NoFolder => new(verb, path, FileErrors.NoFolder) { Hint = FileErrors.CheckThePath },
            WindowsError.Denied or WindowsError.WriteProtected => new(verb, path, "Permission denied", (int)Errno.Denied),
            WindowsError.BadHandle => Descriptors.Closed(verb, path),
            WindowsError.InUse => new(verb, path, "Another program has it open") { Hint = "Close it there, and run the job again." },
            _ when error.MeansClosedPipe() => new(verb, path, "Broken pipe", BrokenPipe),
            _ => new(verb, path, Marshal.GetPInvokeErrorMessage((int)error).TrimEnd().TrimEnd('.')),
        };
    }
}
