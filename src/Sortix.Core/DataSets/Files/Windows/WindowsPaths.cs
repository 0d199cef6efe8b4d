using System.Buffers;
using Sortix.Messages;

namespace Sortix.DataSets.Files.Windows;

/// <summary>
/// How paths are spelled to Windows. Left to itself it takes <c>catalog\AUX.DATA</c> or <c>nul.txt</c> for a device, where records
/// would vanish. Here only a device's name standing alone is one, and any other path is given literally.
/// </summary>
internal static class WindowsPaths
{
    private const string DevicePrefix = @"\\.\";
    private const string LiteralPrefix = @"\\?\";
    private const string LiteralSharePrefix = @"\\?\UNC\";

    private static readonly SearchValues<char> Forbidden = SearchValues.Create("<>:\"|?*\0");

    /// <returns>The full name of the device or the pipe; null for a file.</returns>
    public static string? Device(string path) =>
        path switch
        {
            "/dev/null" => DevicePrefix + "NUL",
            ['\\' or '/', '\\' or '/', '.', '\\' or '/', _, not ':', ..] => path.Replace('/', '\\'),
            _ => path.TrimEnd(':').ToUpperInvariant() is var name && IsReserved(name) ? DevicePrefix + name : null,
        };

    /// <summary>The absolute path in the form that Windows does not interpret, and lets be of any length.</summary>
    /// <param name="makeFull">Windows's own rules for the current folder, <c>..</c>, and dots and blanks at the end.</param>
    public static string Literal(string path, Func<string, string> makeFull)
    {
        var plain = Plain(path);
        var drive = plain is [_, ':', ..] ? 2 : 0;
        if (plain.AsSpan(drive).ContainsAny(Forbidden) || plain.Trim(' ') == "")
        {
            throw new FileException("use", path, "Windows allows no such name") { Hint = "Leave out < > : \" | ? and *." };
        }

        // Only the last name of a path is ever taken for a device, so it is kept from Windows if it could be.
        plain = plain.TrimEnd('\\', '/') is { Length: > 2 } trimmed ? trimmed : plain;
        var start = Math.Max(plain.LastIndexOfAny(['\\', '/']) + 1, drive);
        var full = IsReserved(plain[start..].Split('.')[0].TrimEnd(' ').ToUpperInvariant())
            ? makeFull(plain[..start] + "_")[..^1] + plain[start..].TrimEnd('.', ' ')
            : makeFull(plain);
        return full is ['\\', '\\', .. var share] ? LiteralSharePrefix + share : LiteralPrefix + full;
    }

    /// <summary>The form that people write.</summary>
    public static string Plain(string path) =>
        path switch
        {
            _ when path.StartsWith(LiteralSharePrefix, StringComparison.OrdinalIgnoreCase) => @"\\" + path[LiteralSharePrefix.Length..],
            ['\\', '\\', '?' or '.', '\\', _, ':', ..] => path[LiteralPrefix.Length..],
            _ => path,
        };

    private static bool IsReserved(string name) =>
        name is "CON" or "PRN" or "AUX" or "NUL" or "CONIN$" or "CONOUT$"
        || (name is [_, _, _, (>= '1' and <= '9') or '¹' or '²' or '³'] && name[..3] is "COM" or "LPT");
}
