using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using Sortix.DataSets.Files;
using Sortix.Engine.Spreading;
using Sortix.Messages;

namespace Sortix.Engine.Restarting;

/// <summary>Some sorted records, in a file of their own.</summary>
/// <param name="Task">The number of the task that made it.</param>
internal readonly record struct Piece(int Task, long Bytes, ulong Checksum);

/// <summary>
/// What a restartable sort has finished. It is a stored format, which docs/restart.md describes: a change to it needs a new
/// version.
/// </summary>
/// <param name="Deck">The checksum of the deck.</param>
/// <param name="Input">The checksum of the input files.</param>
internal sealed record Breakpoint(DateTime Clock, ulong Deck, ulong Input)
{
    private const string Mark = "SORTIX BREAKPOINT ";
    private const string MappedMark = "MAPPED ";
    private const string ClockFormat = "yyyy-MM-ddTHH:mm:ss.fffffff";

    /// <summary>How many records are in the pieces.</summary>
    public long Records { get; init; }

    /// <summary>The checksum of those records, in the order in which they came to the sort.</summary>
    public ulong RecordsChecksum { get; init; }

    /// <summary>Version 2 has this in place of that checksum. Null in version 1, whose restart reads the input from its start.</summary>
    public MappedSoFar? Mapped { get; init; }

    /// <summary>In the order of the input.</summary>
    public ImmutableArray<Piece> Pieces { get; init; } = [];

    public int LastTask => Pieces.Select(piece => piece.Task).DefaultIfEmpty().Max();

    /// <param name="discards">RESTART=NO, which still refuses a file that is something else, so as not to write over it.</param>
    /// <returns>Null if there is nothing to go on from.</returns>
    public static Breakpoint? Read(string path, bool discards)
    {
        if (FileErrors.Guard(path, "read", () => ReadText(path)) is not { } text)
        {
            throw new JobFailedException(
                MessageId.BadBreakpoint,
                $"{path} is not a breakpoint file, and was left alone.",
                "Name a new or an empty file."
            );
        }

        if (text.Length == 0 || discards)
        {
            return null;
        }

        if (text.Split('\n')[0][Mark.Length..] is not ("1" or "2") and var other)
        {
            throw new JobFailedException(
                MessageId.BadBreakpoint,
                $"{path} is a breakpoint of version {other}, and this Sortix reads versions 1 and 2.",
                "Go on with the Sortix that wrote it, or start again with RESTART=NO."
            );
        }

        return Parse(text) is { } breakpoint && breakpoint.Format() == text
            ? breakpoint
            : throw new JobFailedException(MessageId.BadBreakpoint, $"{path} is damaged.", "Start again with RESTART=NO.");
    }

    public string Format()
    {
        var body =
            $"{Mark}{(Mapped is null ? 1 : 2)}\nCLOCK {Clock.ToString(ClockFormat, CultureInfo.InvariantCulture)}\n"
            + $"DECK {Deck:X16}\nINPUT {Input:X16}\n"
            + (
                Mapped is null
                    ? $"RECORDS {Records} {RecordsChecksum:X16}\n"
                    : $"{MappedMark}{JsonSerializer.Serialize(Mapped, SpreadJson.Default.MappedSoFar)}\n"
            )
            + string.Concat(Pieces.Select(piece => $"PIECE {piece.Task} {piece.Bytes} {piece.Checksum:X16}\n"));
        return $"{body}END {XxHash3.HashToUInt64(Encoding.ASCII.GetBytes(body)):X16}\n";
    }

    /// <returns>Null for some other file, which is not read whole as it may be of any size.</returns>
    private static string? ReadText(string path)
    {
        using var reader = Disk.IsFile(path) ? new StreamReader(Disk.Open(path), Encoding.Latin1) : StreamReader.Null;
        var start = new char[Mark.Length];
        return reader.ReadBlock(start) == 0 ? ""
            : start.AsSpan() is Mark ? Mark + reader.ReadToEnd()
            : null;
    }

    /// <summary>Takes the values and checks little, since whatever is wrong shows when they are formatted again.</summary>
    private static Breakpoint? Parse(string text)
    {
        var lines = text.Split('\n').Select(line => line.Split(' ')).ToArray();
        if (
            lines is not [_, [_, var clock], [_, var deck], [_, var input], var progress, .. var pieces, _, _]
            || !DateTime.TryParseExact(clock, ClockFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
        )
        {
            return null;
        }

        var mapped =
            progress[0] == MappedMark.TrimEnd() ? JsonFile.Parse(string.Join(' ', progress[1..]), SpreadJson.Default.MappedSoFar) : null;
        return new Breakpoint(time, Hex(deck), Hex(input))
        {
            Records = mapped?.Kept ?? Count(progress.ElementAtOrDefault(1)),
            RecordsChecksum = Hex(progress[^1]),
            Mapped = mapped,
            Pieces =
            [
                .. pieces.Select(line =>
                    line is [_, var task, var bytes, var sum] ? new Piece((int)Count(task), Count(bytes), Hex(sum)) : default
                ),
            ],
        };

        static long Count(string? word) => long.TryParse(word, out var count) ? count : 0;

        static ulong Hex(string word) => ulong.TryParse(word, NumberStyles.AllowHexSpecifier, null, out var value) ? value : 0;
    }
}
