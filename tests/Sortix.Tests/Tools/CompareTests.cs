using CsCheck;
using Sortix.Tests.Support;
using Sortix.Tools.Compare;

namespace Sortix.Tests.Tools;

public sealed class CompareTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("fb,LRECL=4", "text", 0)]
    [InlineData("text", "vb,RECFM=VB", 0)]
    [InlineData("vb,RECFM=VB", "text", 0)]
    [InlineData("fb,LRECL=4", "full,RECFM=VB", 0)]
    [InlineData("fb,LRECL=4", "vb,RECFM=VB", 4)]
    [InlineData("fb,LRECL=4", "ascii,LRECL=4,FILEDATA=BINARY", 0)]
    [InlineData("ascii,LRECL=4,FILEDATA=BINARY", "text", 0)]
    [InlineData("text", "open,LRECL=4,CODEPAGE=1047", 0)]
    [InlineData("fb,LRECL=4", "open,LRECL=4,CODEPAGE=1047", 0)]
    [InlineData("fb,LRECL=4", "open,LRECL=4", 4)]
    [InlineData("fb,LRECL=3", "text", 16)]
    [InlineData("text", "missing", 16)]
    public void Records_are_compared_across_framing_and_character_set(string first, string second, int status) =>
        _work
            .Write("text", "ab[", "Cd12")
            .Write("fb", Ebcdic.Fixed(4, "ab[", "Cd12"))
            .Write("open", Ebcdic.Fixed(4, "ab<AD>", "Cd12"))
            .Write("vb", Ebcdic.Variable("ab[", "Cd12"))
            .Write("full", Ebcdic.Variable("ab[ ", "Cd12"))
            .Write("ascii", "ab[ Cd12"u8.ToArray())
            .Run("compare", first, second)
            .ShouldSucceed(status);

    [Fact]
    public void Named_binary_fields_are_not_translated_and_zoned_signs_are()
    {
        _work.Write("a", Ebcdic.Bytes("Some words here<123C>1K4E")).Write("b", [.. "Some words here"u8, 0x12, 0x3C, .. "1r45"u8]);
        string[] command = ["compare", "a,CODEPAGE=037", "b,FILEDATA=BINARY", "--lrecl", "21"];
        _work.Run(command).ShouldSucceed(4);
        _work.Run([.. command, "--fields", "16,2,PD,18,2,ZD,20,2,ZD"]).ShouldSucceed();
    }

    [Fact]
    public void Differences_are_named_by_field_and_bytes_outside_fields_still_count()
    {
        _work.Write("c", "01 R.", "05 AMOUNT PIC S99V9 COMP-3.", "05 STAMP PIC X.", "05 FILLER PIC XX.");
        _work.Write("a", Ebcdic.Variable("<123C>1x<27>")).Write("b", Ebcdic.Variable("<123D>2x"));
        _work
            .Run("compare", "a", "b", "--recfm", "VB", "--charset", "ebcdic", "--copybook", "c", "--ignore", "STAMP")
            .ShouldSucceed(4)
            .Lines.Should()
            .Equal(
                "Record 1 differs",
                "  in length: 9 bytes and 8",
                "  at position 6, in AMOUNT (5,2,PD)",
                "    a  12.3   X'123C'",
                "    b  -12.3  X'123D'",
                "  at position 9",
                "    a  .               X'27'",
                "    b  (past the end)",
                "1 difference. a has 1 record, and b has 1."
            );
    }

    [Fact]
    public void All_differences_are_counted_and_the_first_are_shown() =>
        _work
            .Write("a", "A")
            .Write("b", "A", "B", "C")
            .Run("compare", "a", "b", "--limit", "1")
            .ShouldSucceed(4)
            .Lines.Should()
            .Equal("Record 2 of b has no counterpart", "    B", "2 differences (1 shown). a has 1 record, and b has 3.");

    [Fact]
    public void A_change_of_order_alone_is_pointed_out() =>
        _work
            .Write("a", "A1", "A2")
            .Write("b", "A2", "A1")
            .Run("compare", "a", "b")
            .ShouldSucceed(4)
            .Lines[^1]
            .Should()
            .ContainAll("another order", "--keys");

    [Fact]
    public void With_keys_a_missing_record_is_one_difference() =>
        _work
            .Write("a", "C1", "B1", "B2", "B2", "A1")
            .Write("b", "B2", "B1", "A1")
            .Run("compare", "a", "b", "--keys", "(1,1,CH,D)")
            .ShouldSucceed(4)
            .Lines.Should()
            .Equal(
                "Record 1 of a has no counterpart",
                "    C1",
                "Record 4 of a has no counterpart",
                "    B2",
                "2 differences. a has 5 records, and b has 3."
            );

    [Fact]
    public void With_keys_only_the_order_among_equal_neighbours_is_free()
    {
        var records = Gen.OneOfConst("A1", "A2", "B1").Array[0, 4];
        Gen.Select(records, records)
            .Sample(
                (first, second) =>
                    _work.Write("a", first).Write("b", second).Run("compare", "a", "b", "--keys", "1,1,CH,A").ReturnCode
                    == (Runs(first).SequenceEqual(Runs(second)) ? 0 : 4),
                seed: "0000000000a1",
                iter: 300,
                threads: 1
            );

        static IEnumerable<(int, string)> Runs(string[] lines) =>
            lines.Select((line, index) => (Enumerable.Range(1, index).Count(at => lines[at][0] != lines[at - 1][0]), line)).Order();
    }

    [Fact]
    public void A_key_with_more_records_than_are_kept_is_still_judged()
    {
        const int Lrecl = 32000;
        var data = new byte[((KeyGroup.MostKeptBytes / Lrecl) + 3) * Lrecl];
        data[1] = 1;
        _work.Write("a", data);
        (data[1], data[^(Lrecl - 1)]) = (0, 1);
        string[] command = ["compare", "a", "b", "--lrecl", $"{Lrecl}", "--keys", "1,1,BI,A"];
        _work.Write("b", data).Run(command).ShouldSucceed();
        data[^1] = 1;
        _work.Write("b", data).Run(command).ShouldSucceed(4).Lines[0].Should().Contain("too many to match");
    }

    [Fact]
    public void Bad_keys_are_an_error_and_not_a_verdict() =>
        _work
            .Write("a", "A")
            .Run("compare", "a", "a", "--keys", "1,1,XX,A")
            .ShouldFailWith("--keys:1:5", "XX is not a format")
            .Output.Should()
            .BeEmpty();
}
