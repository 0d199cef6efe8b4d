using System.Text;

namespace Sortix.DataSets.Text;

/// <summary>What a survey holds lines against, where attributes have been given that suit binary records as well.</summary>
/// <param name="SeeksOddLines">Whether odd lines are wanted, which is a third of the work.</param>
/// <param name="Lrecl">A longer line is odd.</param>
/// <param name="CountsBytes">A column is a byte, and not a character.</param>
internal readonly record struct LineRules(bool SeeksOddLines, int Lrecl, bool CountsBytes);

/// <summary>A line that holds a control byte or, where <paramref name="Control"/> is null, is too long.</summary>
internal readonly record struct OddLine(long Number, byte? Control);

/// <summary>Counts of the lines in a stretch of a text file.</summary>
internal sealed class LineTally
{
    public long Count { get; set; }

    /// <summary>Lines that with their line end are exactly one record long.</summary>
    public long Filled { get; set; }

    /// <summary>The number of the first line that is not.</summary>
    public long? FirstUnfilled { get; set; }

    /// <summary>Lines that are too long or hold a control byte.</summary>
    public long Odd { get; set; }

    /// <summary>How many records the odd lines would make.</summary>
    public long OddRecords { get; set; }

    public long Controls { get; set; }

    public OddLine? FirstOdd { get; set; }

    /// <summary>Lines beyond ASCII that are UTF-8. Past two, neither this nor <see cref="NotUtf8"/> is exact.</summary>
    public long Utf8 { get; private set; }

    public long NotUtf8 { get; private set; }

    public long? FirstUtf8 { get; private set; }

    public long? FirstNotUtf8 { get; private set; }

    /// <summary>
    /// One-byte text is seldom valid UTF-8 by chance. So a file with lines of both kinds is UTF-8, and the job stops at the
    /// first line that is not, unless just one line is UTF-8 and more are not.
    /// </summary>
    public bool IsOneByte => Utf8 <= 1 && NotUtf8 > Utf8;

    public int LongestInBytes { get; set; }

    public int LongestInUtf8 { get; set; }

    /// <summary>Stops as soon as the lines have told all that the choice of an encoding needs.</summary>
    public void CountEncodings(ReadOnlySpan<byte> chunk)
    {
        // Most one-byte text has none of the bytes that continue a character of UTF-8.
        var mayHaveUtf8 = chunk.ContainsAnyInRange((byte)0x80, (byte)0xBF);
        var number = 0;
        foreach (var line in new Lines(chunk))
        {
            number++;
            if (Ascii.IsValid(line))
            {
                continue;
            }

            if (System.Text.Unicode.Utf8.IsValid(line))
            {
                Utf8++;
                FirstUtf8 ??= number;
            }
            else
            {
                NotUtf8++;
                FirstNotUtf8 ??= number;
            }

            if ((mayHaveUtf8 ? Utf8 : NotUtf8) > 1)
            {
                return;
            }
        }
    }

    /// <summary>Takes in the stretch that follows.</summary>
    public void Add(LineTally next)
    {
        FirstOdd ??= next.FirstOdd is { } odd ? odd with { Number = Count + odd.Number } : null;
        FirstUnfilled ??= Count + next.FirstUnfilled;
        FirstUtf8 ??= Count + next.FirstUtf8;
        FirstNotUtf8 ??= Count + next.FirstNotUtf8;
        Count += next.Count;
        Filled += next.Filled;
        Odd += next.Odd;
        OddRecords += next.OddRecords;
        Controls += next.Controls;
        Utf8 += next.Utf8;
        NotUtf8 += next.NotUtf8;
        LongestInBytes = Math.Max(LongestInBytes, next.LongestInBytes);
        LongestInUtf8 = Math.Max(LongestInUtf8, next.LongestInUtf8);
    }
}
