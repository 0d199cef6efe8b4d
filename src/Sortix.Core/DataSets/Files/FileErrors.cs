using System.Runtime.InteropServices;
using Sortix.DataSets.Files.Linux;
using Sortix.DataSets.Files.Windows;
using Sortix.Messages;

namespace Sortix.DataSets.Files;

/// <summary>Turns the system's refusals into messages that name the file as the user knows it, and the cause.</summary>
internal static class FileErrors
{
    public const string NoFile = "No such file";
    public const string NoFolder = "No such folder";
    public const string CheckThePath = "Check the path.";

    /// <summary>Runs something that opens or creates a file.</summary>
    public static T Guard<T>(string name, string verb, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Describe(MessageId.CannotOpen, name, verb, error);
        }
    }

    /// <inheritdoc cref="Guard{T}"/>
    public static void Guard(string name, string verb, Action action) => Guard(name, verb, () =>
        {
            action();
            return true;
        });

    /// <summary>Runs something that uses many files. A refusal that names its own file says more than <paramref name="name"/>.</summary>
    public static void Using(string name, Action action) => Guard(name, "use", () =>
        {
            try
            {
                action();
            }
            catch (FileException refusal)
            {
                throw new JobFailedException(MessageId.CannotOpen, refusal.Message, refusal.Hint);
            }
        });

    /// <summary>For what is only tidying, or only a question: a refusal is no reason to fail.</summary>
    /// <returns>False if the system refused.</returns>
    public static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (IsFileError(error))
        {
            return false;
        }
    }

    /// <summary>.NET reports a file past its size limit (EFBIG) as a bad argument.</summary>
    public static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    /// <summary>The user may not write there, or nobody may.</summary>
    public static bool IsForbidden(Exception error) =>
        error is UnauthorizedAccessException
        || (error is IOException && (Errno)error.HResult is Errno.NotPermitted or Errno.Denied or Errno.ReadOnlyFileSystem);

    public static JobFailedException Describe(MessageId id, string name, string verb, Exception error, string? hint = null)
    {
        hint ??= error is FileNotFoundException or DirectoryNotFoundException ? CheckThePath : (error as FileException)?.Hint;
        return new(id, $"Cannot {verb} {name}: {Cause(error)}.", hint == CheckThePath ? AdviceOnPath(name) : hint);
    }

    private static string AdviceOnPath(string path) =>
        path switch
        {
            ['~', ..] => "The shell has not replaced the ~ here. Write $HOME.",
            _ when path.Contains(' ') && path.Contains('=') =>
                $"{CheckThePath} A statement is given with -e, and attributes after a comma.",
            _ when path.Contains(',') => $"{CheckThePath} Attributes are KEY=VALUE, as in in.dat,RECFM=FB,LRECL=80.",
            _ => CheckThePath,
        };

    private static string Cause(Exception error) =>
        error switch
        {
            FileException refusal => refusal.Cause,
            FileNotFoundException => NoFile,
            DirectoryNotFoundException => NoFolder,
            UnauthorizedAccessException => "Permission denied",
            ArgumentOutOfRangeException => "File too large",

            // Off Windows the HResult of an I/O error is its errno, whose text is the cause without a path.
            IOException { HResult: > 0 and < 256 } => Marshal.GetPInvokeErrorMessage(error.HResult),
            IOException when OperatingSystem.IsWindows() && WindowsErrors.Behind(error) is { } cause => cause.Refusal("", "").Cause,
            _ => error.Message.TrimEnd('.'),
        };
}
