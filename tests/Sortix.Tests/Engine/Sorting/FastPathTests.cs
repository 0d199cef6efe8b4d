using System.Text;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Sorting;

/// <summary>Each quick way against the plain one that it stands in for.</summary>
public sealed class FastPathTests
{
    public static TheoryData<int> Seeds => Seeded.Cases(20);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Lines_are_those_that_splitting_gives(int seed)
    {
        var random = new Random(seed);
        for (var length = 0; length < 200; length++)
        {
            var text = random.GetString(random.OneOf("a\n\r", $"{new string('a', 90)}\n"), length);
            var found = new List<string>();
            foreach (var line in new Lines(Encoding.ASCII.GetBytes(text)))
            {
                found.Add(Encoding.ASCII.GetString(line));
            }

            var pieces = text.Split('\n');
            found.Should().Equal((pieces[^1].Length == 0 ? pieces[..^1] : pieces).Select(line => line.EndsWith('\r') ? line[..^1] : line));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Translation_looks_each_byte_up_and_writes_no_further(int seed)
    {
        var random = new Random(seed);
        var (table, source, target) = (new byte[256], new byte[seed % 40], new byte[41]);
        random.NextBytes(table);
        random.NextBytes(source);

        Translation.Apply(table, source, target);

        target.Should().Equal([.. source.Select(value => table[value]), .. new byte[target.Length - source.Length]]);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_build_of_fields_and_constants_is_the_same_as_one_that_needs_the_reformatter(int seed)
    {
        var random = new Random(seed);
        var items = string.Join(
            ',',
            Enumerable.Range(0, 6).Select(_ => random.OneOf($"{random.Next(1, 11)},{random.Next(1, 11)}", "2X", "C'-'", "Z"))
        );
        var input = random.GetItems<byte>([.. Translation.Identity()], 20 * 50);

        Build($"BUILD=({items})").ShouldBe(Build($"IFTHEN=(WHEN=NONE,BUILD=({items}))"));

        byte[] Build(string operand) =>
            Workspace.Sort($" OPTION COPY\n OUTREC {operand}", input, "RECFM=FB,LRECL=20", "--charset", "ebcdic").ShouldSucceed().Output;
    }

    [Theory]
    [InlineData("a  ", "", "b\u00E9", " c")]
    [InlineData("plain", "lines", "only")]
    public void Text_is_written_the_same_by_the_batch_and_by_the_record(params string[] lines)
    {
        var byBatch = Workspace.Sort(" OPTION COPY", lines).ShouldSucceed();

        byBatch.Lines.Should().Equal(lines.Select(line => line.TrimEnd()));
        Workspace.Sort(" OPTION COPY\n OUTFIL STARTREC=1", lines).Output.Should().Equal(byBatch.Output);
    }
}
