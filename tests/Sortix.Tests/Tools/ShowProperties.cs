using Sortix.Fields;
using Sortix.Tests.Engine.Kernels;
using Sortix.Tests.Support;

namespace Sortix.Tests.Tools;

/// <summary>Holds <c>show</c> by columns and on any number of threads to its views, which take a record at a time.</summary>
public sealed class ShowProperties
{
    public static TheoryData<int> Cases => Seeded.Cases(60);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Fields_of_every_format_are_shown_as_the_views_show_them(int seed)
    {
        var random = new Random(seed);
        var (isAscii, isVariable) = (random.OneIn(3), random.OneIn(2));
        var records = new RandomRecords(random, isAscii) { DamagedOneIn = random.OneOf(0, 2, 30), ShortOneIn = random.OneOf(0, 3, 100) };
        using var work = new Workspace().Write("in", records.File(random.OneOf(1, 300, 5000), isVariable));
        var offset = isVariable ? 4 : 0;
        var slots = random.OneIn(4) ? [random.OneOf([.. records.Slots])] : records.Slots;
        var fields = slots.Select(slot => $"{slot.Position + offset},{slot.Length},{slot.Format}");
        var packed = records.Slots[2];

        ShouldBeAsPlain(
            work,
            $"in,RECFM={(isVariable ? "VB" : "FB")},LRECL={records.Length + offset},FILEDATA=BINARY",
            [
                .. fields.SelectMany(field => (string[])["--fields", field]),
                .. $"--charset {(isAscii ? "ascii" : "ebcdic")} --records {random.OneOf("1-", "1-", "2-2500", "2200-", "9000")}".Split(' '),
                .. random.OneIn(3) ? ["--include", $"{packed.Position + offset},{packed.Length},PD,GT,0"] : (string[])[],
                .. random.OneIn(10) ? ["--hex"] : (string[])[],
                .. random.OneIn(10) ? ["--width", "40"] : (string[])[],
            ]
        );
    }

    [Theory]
    [InlineData(37)]
    [InlineData(273)]
    [InlineData(null)]
    public void Odd_texts_and_scaled_numbers_are_shown_as_the_views_show_them(int? codePage)
    {
        var random = new Random(codePage ?? 0);
        var charset = codePage is { } page ? CharacterSet.Ebcdic(page) : CharacterSet.Ascii(System.Text.Encoding.Latin1);
        int[] scales = [0, 1, 2, 14, 15, 16, 17];
        string[] pictures =
        [
            "X(3)",
            "X(40)",
            .. scales.Select(scale => $"S9({18 - scale}){(scale > 0 ? $"V9({scale})" : "")} SIGN LEADING SEPARATE"),
        ];
        using var work = new Workspace()
            .Write("book", ["       01 ROW.", .. pictures.Select((picture, i) => $"          05 F{i} PIC {picture}.")])
            .Write("in", charset.Encode(string.Concat(Enumerable.Range(0, 3000).Select(_ => Row()))));

        ShouldBeAsPlain(
            work,
            $"in,RECFM=FB,LRECL={43 + (19 * scales.Length)},FILEDATA=BINARY",
            ["--copybook", "book", .. codePage is null ? ["--charset", "ascii"] : (string[])["--codepage", $"{codePage}"]]
        );

        string Row() => Text(3) + Text(40) + string.Concat(scales.Select(_ => Number()));

        string Text(int length) =>
            new string(
                random.GetItems<char>(random.OneOf("AB ", " =A", "A    +-@", "ABCDE,;\"\\'", "ABCDEFGé\0\t\u00A0"), random.Next(length + 1))
            ).PadRight(length, random.OneOf(' ', '\0'));

        string Number() => random.OneOf("+", "-") + new string(random.GetItems<char>("0123456789", random.Next(19))).PadLeft(18, '0');
    }

    [Fact]
    public void A_batch_that_makes_more_text_than_a_thread_holds_is_shown_whole()
    {
        using var work = new Workspace().Write("in", Ebcdic.Bytes(new string('A', 600_000)));

        var shown = work.Run("show", "in,RECFM=FB,LRECL=1", "--format", "jsonl", "--hex").ShouldSucceed();

        shown.Output.ShouldBe(Enumerable.Repeat("{\"record\":\"X'C1'\"}\n"u8.ToArray(), 600_000).SelectMany(line => line));
    }

    private static void ShouldBeAsPlain(Workspace work, string input, string[] options)
    {
        foreach (var format in (string[])["csv", "jsonl", "text"])
        {
            work.IsPlain = true;
            var expected = work.Run(["show", input, "--format", format, .. options]).ShouldSucceed();
            work.IsPlain = false;
            foreach (var threads in (string[])["1", "7"])
            {
                var found = work.Run(["show", input, "--format", format, "--threads", threads, .. options]).ShouldSucceed();
                found.Messages.Should().Be(expected.Messages);
                found.Lines.Should().Equal(expected.Lines);
            }
        }
    }
}
