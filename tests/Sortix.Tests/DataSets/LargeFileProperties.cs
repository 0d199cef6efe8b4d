using System.Text;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets;

/// <summary>Files of many batches, which threads read by offset and translate in long runs.</summary>
public sealed class LargeFileProperties : IDisposable
{
    private readonly Workspace _work = new();

    public static TheoryData<int> Cases => Seeded.Cases(12);

    public void Dispose() => _work.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Lines_become_records_and_lines_again(int seed)
    {
        var random = new Random(seed);
        var (longest, lineEnd, isVariable) = (random.OneOf(30, 200, 5000), random.OneOf("\n", "\r\n"), seed % 3 == 0);
        var accentOneIn = random.OneOf(int.MaxValue, 3000);
        var lines = Enumerable
            .Range(0, 2_400_000 / longest)
            .Select(_ => new string(random.GetItems<char>(random.Next(accentOneIn) == 0 ? "aé" : "Az09 ,~", random.Next(longest))))
            .ToList();
        _work.Write("in", Encoding.UTF8.GetBytes(string.Join(lineEnd, lines) + random.OneOf("x", "x" + lineEnd, $"x{lineEnd}\u001A")));
        lines[^1] += "x";
        var lrecl = longest * random.OneOf(1, 6) + 4;
        var format = $"RECFM={(isVariable ? "VB" : "FB")},LRECL={lrecl}";

        Copy($"in,{format},FILEDATA=TEXT", "records,FILEDATA=BINARY", random).ShouldSucceed();
        Copy($"records,{format},FILEDATA=BINARY", "out,FILEDATA=TEXT", random).ShouldSucceed();

        var charset = CharacterSet.Ebcdic();
        _work
            .Bytes("records")
            .ShouldBe(lines.SelectMany(line => isVariable ? Described(charset.Encode(line)) : charset.Encode(line.PadRight(lrecl))));
        _work.Bytes("out").ShouldBe(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line.TrimEnd(' ') + "\n"))));
    }

    [Theory]
    [InlineData("RECFM=VB,PREFIX=RDW")]
    [InlineData("RECFM=VB,PREFIX=BDW,BLKSIZE=700")]
    [InlineData("RECFM=V,PREFIX=BDW")]
    [InlineData("RECFM=VBS,PREFIX=BDW,BLKSIZE=200")]
    [InlineData("RECFM=VB,PREFIX=GNUCOBOL")]
    [InlineData("RECFM=VB,PREFIX=GNUCOBOL2")]
    [InlineData("RECFM=VB,PREFIX=GNUCOBOL3")]
    [InlineData("RECFM=VB,PREFIX=MF")]
    public void Batches_are_framed_as_single_records_are_and_read_back(string format)
    {
        var random = new Random(1);
        byte[] records =
        [
            .. Enumerable.Range(0, 9000).SelectMany(_ => Described(random.GetItems<byte>([0, 1, 0x80, 0xC1], random.Next(1, 297)))),
        ];
        _work.Write("in", records);

        // Records that may have to be fitted to a shorter LRECL are written one at a time.
        Copy("in,RECFM=VB,PREFIX=RDW,LRECL=400", $"singly,{format},LRECL=300", random).ShouldSucceed();
        Copy("in,RECFM=VB,PREFIX=RDW,LRECL=300", $"framed,{format},LRECL=300", random).ShouldSucceed();
        Copy($"framed,{format},LRECL=300", "out,RECFM=VB,PREFIX=RDW", random).ShouldSucceed();

        _work.Bytes("framed").ShouldBe(_work.Bytes("singly"));
        _work.Bytes("out").ShouldBe(records);
    }

    [Fact]
    public void The_first_line_that_is_too_long_is_named()
    {
        _work.Write("in", [.. Enumerable.Range(1, 200_000).Select(number => number is 123_456 or 150_000 ? "much too long" : "fits")]);

        _work
            .Run("-e", "OPTION COPY", "--sortin", "in,RECFM=FB,LRECL=9,FILEDATA=TEXT", "--sortout", "out", "--threads", "7")
            .ShouldFailWith("Record 123456 ", "13 columns");
    }

    [Theory]
    [InlineData("A<25>B")]
    [InlineData("A<15>B")]
    [InlineData("AB<0D>")]
    public void A_record_that_would_end_its_line_is_named_among_accented_ones(string bad)
    {
        _work.Write("in", Ebcdic.Fixed(4, [.. Enumerable.Range(1, 100).Select(number => number == 77 ? bad : "A<51>")]));

        Copy("in,RECFM=FB,LRECL=4,FILEDATA=BINARY", "out,FILEDATA=TEXT", new Random(1))
            .ShouldFailWith("Record 77 ", "would end the text line");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    public void A_file_that_shrinks_under_a_claim_gives_no_records(int claims)
    {
        _work.Write("in", new byte[10 * RecordBatch.TargetBytes]);
        using var decoder = new FixedDecoder(
            new ByteSource("in", File.Open(_work.PathOf("in"), FileMode.Open, FileAccess.Read, FileShare.ReadWrite)),
            64
        );
        var (stretch, batch) = (new Stretch(), new RecordBatch(RecordLayout.Fixed(64)));
        for (var i = 0; i < claims; i++)
        {
            stretch.FetchTo(new byte[stretch.Reserved]);
            decoder.Claim(stretch, batch);
        }

        File.Open(_work.PathOf("in"), FileMode.Truncate, FileAccess.Write, FileShare.ReadWrite).Dispose();

        decoder.Invoking(it => it.Load(stretch, batch)).Should().Throw<JobFailedException>().WithMessage("*from 2621440 to 0 bytes*");
        batch.Count.Should().Be(0);
    }

    [Fact]
    public void Long_runs_are_translated_as_short_ones_are()
    {
        var random = new Random(1);
        var source = random.GetItems<byte>(Translation.Identity(), 600_011);
        foreach (var table in Enumerable.Range(0, 2).Select(_ => random.GetItems<byte>(Translation.Identity(), 256)))
        {
            var target = source.ToArray();
            new Translator(table).Apply(target, target);
            target.ShouldBe(source.Select(value => table[value]));
        }
    }

    private static byte[] Described(byte[] data) => [(byte)((data.Length + 4) >> 8), (byte)(data.Length + 4), 0, 0, .. data];

    private Outcome Copy(string input, string output, Random random) =>
        _work.Run(["-e", "OPTION COPY", "--sortin", input, "--sortout", output, "--charset", "ebcdic", .. random.Resources()]);
}
