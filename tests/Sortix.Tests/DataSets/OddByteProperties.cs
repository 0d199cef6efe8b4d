using System.Text;
using System.Text.RegularExpressions;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets;

/// <summary>
/// One byte or line of a file is changed. Every other record is then read as before, or the job stops and names the place, and
/// a pipe fares as the file does.
/// </summary>
public sealed partial class OddByteProperties
{
    private const int ChangesPerFile = 6;

    /// <summary>It shows the character set by its constant, and the columns by its field.</summary>
    private const string Deck = " OPTION COPY\n OUTREC BUILD=(C'N',1,24)";

    public static TheoryData<int> Seeds => Seeded.Cases(60);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Other_lines_of_text_are_read_as_before(int seed)
    {
        var random = new Random(seed);
        var encoding = Encoding.GetEncoding(random.OneOf("utf-8", "utf-8", "latin1", "utf-16", "utf-16BE"));
        var (end, accented) = (random.OneOf("\n", "\n", "\r\n", "\r"), random.OneOf(0, 0.001, 0.5));
        byte[] mark = random.Next(2) == 0 ? encoding.GetPreamble() : [];
        var lines = Enumerable
            .Range(0, Count(random))
            .Select(number => $"{number:D5}{(random.NextDouble() < accented ? '\u00E9' : ' ')}")
            .Select(start => encoding.GetBytes(start + random.GetString("abcXYZ019", random.Next(4, 15)) + end))
            .ToList();

        // Blanks make the size one that the LRECL divides, where the file would pass for binary records.
        var missing = -(mark.Length + lines.Sum(line => line.Length)) & 31;
        for (var (index, blank) = (0, encoding.GetBytes(" ")); missing > 0; missing -= blank.Length, index++)
        {
            var line = lines[index % lines.Count];
            var cut = line.Length - encoding.GetByteCount(end);
            lines[index % lines.Count] = [.. line[..cut], .. blank, .. line[cut..]];
        }

        var attributes = random.OneOf(",RECFM=FB,LRECL=32", ",RECFM=FB,LRECL=32", ",LRECL=32", "");
        var before = Read([.. mark, .. lines.SelectMany(line => line)], attributes).ShouldSucceed().Output;
        before.Length.Should().Be(25 * lines.Count);
        for (var change = 0; change < ChangesPerFile; change++)
        {
            var (changed, odd) = (lines.ToList(), Place(random, lines.Count));
            changed[odd] = random.Next(6) switch
            {
                0 => encoding.GetBytes($"{odd:D5} line{random.OneOf("\n", "\r\n", "\r")}"),
                1 => encoding.GetBytes(new string('x', encoding.GetString(lines[odd]).Length - end.Length + 32) + end),
                2 when encoding is not UnicodeEncoding =>
                [
                    .. random.OneOf(Encoding.UTF8, Encoding.Latin1).GetBytes("Jos\u00E9 "),
                    .. lines[odd][5..],
                ],
                _ => WithOddByte(random, lines[odd], random.Next(lines[odd].Length)),
            };

            // A line that loses its end takes the next one with it.
            var after = Read([.. mark, .. changed.SelectMany(line => line)], attributes);
            ShouldKeepOthers(after, before[..(25 * odd)], before[Math.Min(25 * (odd + 2), before.Length)..]);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Other_fixed_records_are_read_as_before(int seed)
    {
        var random = new Random(seed);
        var encoding = random.OneOf(Encoding.ASCII, CodePagesEncodingProvider.Instance.GetEncoding(37)!);
        var tail = random.OneOf<byte[]>([], [0x00, 0x12, 0x3C], [(byte)'\n']);
        byte[] file =
        [
            .. Enumerable
                .Range(0, Count(random))
                .SelectMany(number => encoding.GetBytes($"{number:D5} {random.GetString("ABCXYZ019 ", 18 - tail.Length)}").Concat(tail)),
        ];
        var attributes = random.OneOf(",RECFM=FB,LRECL=24", ",LRECL=24");
        var before = Read(file, attributes).ShouldSucceed().Output;
        before[..25].Should().Equal([.. encoding.GetBytes("N"), .. file[..24]]);
        for (var change = 0; change < ChangesPerFile; change++)
        {
            var odd = Place(random, file.Length / 24);
            var after = Read(WithOddByte(random, file, (24 * odd) + random.OneOf(23, random.Next(24))), attributes);
            ShouldKeepOthers(after, before[..(25 * odd)], before[(25 * (odd + 1))..]);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Other_variable_records_are_read_as_before(int seed)
    {
        const string copy = " OPTION COPY";
        var random = new Random(seed);
        var encoding = random.OneOf(Encoding.ASCII, CodePagesEncodingProvider.Instance.GetEncoding(37)!);
        var length = random.OneOf(20, 20, 600);
        var records = Enumerable
            .Range(0, Math.Min(Count(random), 400_000 / length))
            .Select(_ => encoding.GetBytes(random.GetString("ABCXYZ019 ", random.Next(length, length + 9))))
            .ToList();
        var blocks = records.Chunk(random.OneOf(1, 3, 40)).Select(block => Ebcdic.Variable(block)).ToList();
        var isBlocked = random.Next(2) == 0;
        var file = Ebcdic.Variable(isBlocked ? blocks : records);
        var words = new List<int>();
        for (var (offset, blockEnd) = (0, 0); offset < file.Length; )
        {
            words.Add(offset);
            var (size, isBlock) = ((file[offset] << 8) | file[offset + 1], isBlocked && offset == blockEnd);
            blockEnd = isBlock ? offset + size : blockEnd;
            offset += isBlock ? 4 : size;
        }

        // With an LRECL alone, a file that is no chain would be fixed records.
        var dividing = Enumerable.Range(length + 13, 30_000).FirstOrDefault(size => file.Length % size == 0, 700);
        var attributes = random.OneOf("", ",RECFM=VB", $",LRECL={dividing}");
        Read(file, attributes, copy).ShouldSucceed().Output.ShouldBe(Ebcdic.Variable(records));
        for (var change = 0; change < ChangesPerFile; change++)
        {
            var word = words[Place(random, words.Count)];
            var changed = WithOddByte(random, file, word + random.Next(4));
            var end = word + ((changed[word] << 8) | changed[word + 1]);

            // A length that happens to lead to a later word makes a sound file of other records.
            if (!changed.AsSpan(word, 2).SequenceEqual(file.AsSpan(word, 2)) && (words.Contains(end) || end == file.Length))
            {
                continue;
            }

            ShouldKeepOthers(Read(changed, attributes, copy), Ebcdic.Variable(records), []);
        }
    }

    /// <summary>A few records, or so many that most lie past the part of a file that is sniffed.</summary>
    private static int Count(Random random) => random.OneOf(5, 8, 40, 300, 20_000);

    private static int Place(Random random, int count) => random.OneOf(0, count - 1, random.Next(count), random.Next(count));

    private static byte[] WithOddByte(Random random, byte[] bytes, int offset)
    {
        var changed = bytes.ToArray();
        changed[offset] = (byte)random.OneOf(0x00, 0x0A, 0x0B, 0x0D, 0x1A, 0xD8, 0xE9, random.Next(256));
        return changed;
    }

    private static Outcome Read(byte[] content, string attributes, string deck = Deck)
    {
        using var work = new Workspace { StandardInput = content }.Write("in", content);
        var file = work.RunDeck(deck, "--sortin", $"in{attributes}", "--sortout", "-,FILEDATA=BINARY");
        var pipe = work.RunDeck(deck, "--sortin", $"-{attributes}", "--sortout", "-,FILEDATA=BINARY").ShouldSucceed(file.ReturnCode);
        if (file.ReturnCode == 0)
        {
            pipe.Output.ShouldBe(file.Output);
        }

        return file;
    }

    private static void ShouldKeepOthers(Outcome outcome, byte[] leading, byte[] trailing)
    {
        if (outcome.ReturnCode == 0)
        {
            outcome.Output.AsSpan().StartsWith(leading).Should().BeTrue("the messages were:\n{0}", outcome.Messages);
            outcome.Output.AsSpan().EndsWith(trailing).Should().BeTrue("the messages were:\n{0}", outcome.Messages);
        }
        else
        {
            outcome.ShouldSucceed(16).Messages.Should().MatchRegex(ErrorWithPlace());
        }
    }

    [GeneratedRegex(@"\dA .*(Record|line|offset) \d+")]
    private static partial Regex ErrorWithPlace();
}
