using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets;

/// <summary>Whatever is written can be read back: by its DD's attributes, its .dcb file, or its content where that shows them.</summary>
public sealed class RoundTripProperties
{
    private const string Copy = " OPTION COPY";

    public static TheoryData<int> Seeds => Seeded.Cases(120);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Variable_records_read_back(int seed)
    {
        var random = new Random(seed);
        var recfm = random.OneOf("V", "VB", "VB", "VBA", "VBM", "VS", "VBS");
        var isSpanned = recfm.EndsWith('S');
        var lrecl = random.OneOf(5, 84, 4098, 4099, 4100, 27_994, 32_756, 32_757, 32_760, isSpanned ? 32_767 : 32_760);
        var form = random.OneOf("RDW", "BDW", "BDW", "MF", "MF", "GNUCOBOL", "GNUCOBOL1", "GNUCOBOL2", "GNUCOBOL3", "TEXT", "TEXT");
        var blockSize = random.OneOf(0, 32_760, 65_536, isSpanned ? random.OneOf(9, 100) : lrecl + 4);
        var lengths = new[] { lrecl - 4, 0, 1, random.Next(lrecl - 3), random.Next(lrecl - 3) }.Take(random.Next(1, 6));
        var records = Ebcdic.Variable([.. lengths.Select(length => random.GetString("ABC019", length))]);
        var attributes = $"RECFM={recfm},LRECL={lrecl},BLKSIZE={blockSize},{(form == "TEXT" ? TextForm(random) : $"PREFIX={form}")}";
        using var work = new Workspace().Write("in", records).Write("out.dcb", "");

        work.RunDeck(Copy, "--sortin", $"in,RECFM=VBS,LRECL={lrecl},PREFIX=RDW", "--sortout", $"out,{attributes}").ShouldSucceed();

        ReadBack(work, "out").ShouldBe(records);
        File.Delete(work.PathOf("out.dcb"));
        ReadBack(work, $"out,{attributes}").ShouldBe(records);
        if (form is "RDW" or "BDW" or "MF")
        {
            ReadBack(work, "out").ShouldBe(records);
        }
        else
        {
            ReadBack(work, $"out,{attributes.Replace($"LRECL={lrecl},", "", StringComparison.Ordinal)}").ShouldBe(records);
        }

        work.RunDeck(Copy, "--sortin", $"in,RECFM=VBS,LRECL={lrecl},PREFIX=RDW", "--sortout", $"out,{attributes},DISP=MOD").ShouldSucceed();
        ReadBack(work, $"out,{attributes}").ShouldBe([.. records, .. records]);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Fixed_records_read_back(int seed)
    {
        var random = new Random(seed);
        var lrecl = random.OneOf(1, 2, 80, 133, 32_760);
        var alphabet = random.OneOf("AB 01", "ab\u00E9\u00C3 ");
        var texts = Enumerable.Range(0, random.Next(6)).Select(_ => random.GetString(alphabet, random.Next(lrecl + 1)));
        var records = Ebcdic.Fixed(lrecl, [.. texts]);
        var form = random.Next(3) == 0 ? "FILEDATA=BINARY" : TextForm(random);
        var attributes = $"RECFM={random.OneOf("F", "FB", "FBA", "FBM")},LRECL={lrecl},BLKSIZE={random.OneOf(0, lrecl, 32_760)},{form}";
        string[] write = ["--sortin", $"in,LRECL={lrecl},FILEDATA=BINARY", "--charset", "ebcdic", "--sortout"];
        using var work = new Workspace().Write("in", records).Write("out.dcb", "");

        work.RunDeck(Copy, [.. write, $"out,{attributes}"]).ShouldSucceed();

        ReadBack(work, "out").ShouldBe(records);
        File.Delete(work.PathOf("out.dcb"));
        ReadBack(work, $"out,{attributes}").ShouldBe(records);
        work.RunDeck(Copy, [.. write, $"out,{attributes},DISP=MOD"]).ShouldSucceed();
        ReadBack(work, $"out,{attributes}").ShouldBe([.. records, .. records]);
    }

    private static string TextForm(Random random) =>
        $"FILEDATA=TEXT,ENCODING={random.OneOf("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "LATIN-1", "WINDOWS-1252")}";

    private static byte[] ReadBack(Workspace work, string dd) =>
        work.RunDeck(Copy, "--sortin", dd, "--sortout", "-,FILEDATA=BINARY").ShouldSucceed().Output;
}
