using System.Text;
using System.Text.RegularExpressions;
using Sortix.Tests.Support;

namespace Sortix.Fuzz;

/// <summary>
/// One input of the fuzzer: lines of commands, as in the manual, and then each file's bytes under a line <c>@@ NAME</c>.
/// So a finding needs nothing beside it, and a DD's attributes are mutated with its data.
/// </summary>
internal sealed partial record Case(string[][] Commands, (string Name, byte[] Content)[] Files)
{
    private const string Divider = "\n@@ ";

    /// <summary>The options that start no program, and that leave the limits on memory and threads alone.</summary>
    private static readonly HashSet<string> HarmlessOptions =
    [
        .. "- -e --sysin --sortin --sortout --symnames --sysout --dd --parm --recfm --lrecl --charset --codepage --collate".Split(' '),
        .. "--dialect --strict --now --write-dcb --quiet --toolin --trace --catalog --set --alias --skip --step --dry-run".Split(' '),
        .. "--spool --junit --copybook --rdw --fields --records --include --hex --format --width --keys --ignore".Split(' '),
    ];

    /// <summary>Whether its commands keep to their folder and name no program, and it does not ask for output without end.</summary>
    public bool IsFit =>
        Commands.SelectMany(command => command).All(IsHarmless)
        && Files.All(file => FileName().IsMatch(file.Name))
        && !EndlessRepeat().IsMatch(Encoding.Latin1.GetString(ToBytes()));

    public static Case Read(Stream input)
    {
        // Latin-1 has a character for each byte.
        using var reader = new StreamReader(input, Encoding.Latin1, detectEncodingFromByteOrderMarks: false, leaveOpen: true);
        var parts = reader.ReadToEnd().Split(Divider);
        var files = parts.Skip(1).Select(part => part.Split('\n', 2)).Where(file => file.Length == 2);
        return Of(
            Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(parts[0])),
            [.. files.Select(file => (file[0], Encoding.Latin1.GetBytes(file[1])))]
        );
    }

    public static Case Of(string commands, params (string Name, byte[] Content)[] files) =>
        new([.. new ExampleBlock("run", "", [commands], Prose: "").Commands.Where(command => command.Length > 0)], files);

    public byte[] ToBytes() =>
        [
            .. Encoding.UTF8.GetBytes(string.Join('\n', Commands.Select(command => $"sortix {string.Join(' ', command.Select(Quoted))}"))),
            .. Files.SelectMany(file => Encoding.UTF8.GetBytes($"{Divider}{file.Name}\n").Concat(file.Content)),
        ];

    private static bool IsHarmless(string argument) =>
        !WayOutOrNul().IsMatch(argument) && (!argument.StartsWith('-') || HarmlessOptions.Contains(argument.Split(',')[0]));

    private static string Quoted(string argument) =>
        argument switch
        {
            _ when argument.Contains('\'') => $"\"{argument}\"",
            _ when argument.Contains(' ') || argument.Contains('"') => $"'{argument}'",
            _ => argument,
        };

    [GeneratedRegex(@"(^|=)/|\.\.|\x00")]
    private static partial Regex WayOutOrNul();

    [GeneratedRegex(@"^(\.?\w[\w.]{0,50}(/|$)){1,4}(?<!/)$", RegexOptions.ECMAScript)]
    private static partial Regex FileName();

    [GeneratedRegex(@"REPEAT[=(+]+\d{4,}", RegexOptions.IgnoreCase)]
    private static partial Regex EndlessRepeat();
}
