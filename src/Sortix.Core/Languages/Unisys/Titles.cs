using System.Text.RegularExpressions;
using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Languages.Unisys;

/// <summary>Turns the names of Unisys files into paths below the current folder. Usercodes and families are dropped.</summary>
internal static partial class Titles
{
    /// <summary>The path for a title such as <c>(USER)A/B ON PACK.</c>; null after an error.</summary>
    public static string? ToPath(string title, SourceLocation at, DiagnosticBag findings) =>
        Checked(Title().Match(title).Groups["path"].Value, at, findings);

    /// <summary>The path for the levels of a B 1000 name, of which the first of three is a pack; null after an error.</summary>
    public static string? ToPath(ImmutableArray<string> levels, SourceLocation at, DiagnosticBag findings)
    {
        if (levels.Length > 3)
        {
            findings.Add(MessageId.UnisysBadValue, at, "A B 1000 file name has at most three levels.");
            return null;
        }

        var names = levels.Skip(levels.Length == 3 ? 1 : 0).Select(level => level.TrimStart('*')).Where(level => level.Length > 0);
        return Checked(string.Join('/', names.SkipWhile(level => level is ['(', .., ')'])), at, findings);
    }

    /// <summary>A program can replace and purge files, so its own names never lead out of the folder that it is run in.</summary>
    private static string? Checked(string path, SourceLocation at, DiagnosticBag findings)
    {
        if (!Path.IsPathRooted(path) && !path.Any(char.IsControl) && path.Split('/', '\\').All(part => part is not ("" or "." or "..")))
        {
            return Disk.NeverDevice(path);
        }

        findings.Add(
            MessageId.UnisysBadValue,
            at,
            $"'{path}' does not name a file below the current folder.",
            "Name any other file with --dd."
        );
        return null;
    }

    [GeneratedRegex(@"(?is)^\s*\*?(\([^)]*\)/?)?(?<path>.*?)(\s+ON\s+\S+?)?\.?\s*$", RegexOptions.NonBacktracking)]
    private static partial Regex Title();
}
