using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;

namespace Sortix.DataSets.Text;

/// <summary>What one pass over a text file finds: its encoding, its longest line, and the lines that are unlike the rest.</summary>
internal sealed class TextSurvey
{
    /// <summary>The control bytes that no text has. Tabs, form feeds, escapes and line ends are not among them.</summary>
    public static readonly SearchValues<byte> BinaryBytes = SearchValues.Create([
        .. Enumerable.Range(0, 32).Select(value => (byte)value).Except("\t\n\f\r\e"u8.ToArray()),
    ]);

    /// <summary>More would only wait for the memory.</summary>
    private const int MostThreads = 8;
    private const int ChunksOfStart = 32;

    private readonly LineRules _rules;

    /// <summary>The chunks' tallies in the order of the file, whichever thread made them.</summary>
    private readonly List<LineTally> _tallies = [];

    private TextSurvey(TextFormat format, LineRules rules)
    {
        Format = format;
        _rules = rules;
    }

    public TextFormat Format { get; private set; }

    public LineTally Lines { get; } = new();

    /// <param name="file">If it can be read only once, just the part that is at hand is surveyed.</param>
    /// <param name="stated">The encoding that the DD gives, if any.</param>
    public static TextSurvey Of(InputFile file, TextEncoding? stated, LineRules rules, DataSetSettings settings)
    {
        var known = KnownEncoding(file.Head, stated);
        var survey = new TextSurvey(new TextFormat(known ?? TextEncoding.Utf8, TextFormat.LineEndOf(file.Head, known)), rules);
        using var sample = file.CanReopen ? null : file.LinesAtHand(survey.Format);
        using var chunker = new LineChunker(sample ?? file, survey.Format);
        var threads = settings.Threads;
        var mostChunks = settings.SurveysOnlyStart ? ChunksOfStart : int.MaxValue;
        Crew.ForEach(file.IsHeadWhole ? 1 : Math.Min(threads, MostThreads), threads, _ => survey.TallyChunks(chunker, mostChunks));
        survey._tallies.ForEach(survey.Lines.Add);
        survey.Format = survey.Format with
        {
            Encoding = known ?? (survey.Lines.IsOneByte ? TextEncoding.Windows1252 : TextEncoding.Utf8),
            IsBeyondAscii = survey.Lines.Utf8 + survey.Lines.NotUtf8 > 0,
            LongestInBytes = survey.Lines.LongestInBytes,
        };
        return survey;
    }

    /// <summary>The encoding that the DD gives or the first bytes announce. A byte-order mark refines what the DD gives.</summary>
    public static TextEncoding? KnownEncoding(ReadOnlySpan<byte> head, TextEncoding? stated)
    {
        if (stated is { Ebcdic: not null })
        {
            return stated with { NewLine = EbcdicLines.LineEndOf(head) };
        }

        var announced = TextEncoding.AnnouncedBy(head);
        return stated is null || (announced is { HasMark: true } && announced.IsUtf16 == stated.IsUtf16 && !stated.Encoding.IsSingleByte)
            ? announced
            : stated;
    }

    /// <summary>The columns of the longest line, where a column is a byte or a character.</summary>
    public int LongestLine(bool inBytes) => inBytes || Format.Encoding.OfLines.IsSingleByte ? Lines.LongestInBytes : Lines.LongestInUtf8;

    private static int CountCharacters(ReadOnlySpan<byte> utf8)
    {
        var count = 0;
        foreach (var value in utf8)
        {
            count += (value & 0xC0) == 0x80 ? 0 : 1;
        }

        return count;
    }

    private void TallyChunks(LineChunker chunker, int mostChunks)
    {
        var chunk = new Stretch();
        while (true)
        {
            var tally = new LineTally();
            chunk.Clear();
            lock (_tallies)
            {
                if (_tallies.Count == mostChunks || !chunker.Next(chunk))
                {
                    return;
                }

                _tallies.Add(tally);
            }

            chunk.Fetch();
            Tally(chunk.Rest, tally);
        }
    }

    private void Tally(ReadOnlySpan<byte> chunk, LineTally tally)
    {
        var isAscii = Ascii.IsValid(chunk);
        var filling = _rules.Lrecl - (Format.LineEnd == LineEnd.CrLf ? 2 : 1);
        var count = 0;
        var filled = 0;
        var leading = 0;
        var longest = 0;
        var longestInUtf8 = 0;
        foreach (var line in new Lines(chunk))
        {
            count++;
            filled += line.Length == filling ? 1 : 0;
            leading = filled == count ? count : leading;
            longest = Math.Max(longest, line.Length);
            if (line.Length > longestInUtf8)
            {
                longestInUtf8 = Math.Max(longestInUtf8, isAscii ? line.Length : CountCharacters(line));
            }
        }

        tally.Count = count;
        tally.Filled = filled;
        tally.FirstUnfilled = leading < count ? leading + 1 : null;
        tally.LongestInBytes = longest;
        tally.LongestInUtf8 = longestInUtf8;
        if (!isAscii)
        {
            tally.CountEncodings(chunk);
        }

        if (_rules.SeeksOddLines && (longest > _rules.Lrecl || chunk.ContainsAny(BinaryBytes)))
        {
            TallyOddLines(chunk, tally);
        }
    }

    private void TallyOddLines(ReadOnlySpan<byte> chunk, LineTally tally)
    {
        var number = 0;
        foreach (var line in new Lines(chunk))
        {
            number++;
            var controls = line.CountAny(BinaryBytes);
            var isLong = line.Length > _rules.Lrecl && (_rules.CountsBytes || !Utf8.IsValid(line) || CountCharacters(line) > _rules.Lrecl);
            if (isLong || controls > 0)
            {
                tally.Odd++;
                tally.OddRecords += isLong ? line.Length / _rules.Lrecl : 1;
                tally.Controls += controls;
                tally.FirstOdd ??= new OddLine(number, controls > 0 ? line[line.IndexOfAny(BinaryBytes)] : null);
            }
        }
    }
}
