using System.Text;
using Sortix.DataSets;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets;

/// <summary>What is inferred about an input. In these tests a string stands for the bytes of its Latin-1 characters.</summary>
public sealed class GuessTests
{
    private const string Copy = " OPTION COPY";
    private const string Packed = "\0\0\0\0\0\0\0\u0001\u0025\u000C";

    [Theory]
    [InlineData("ab\ncd\nef\n\0h\n", 4)]
    [InlineData("abc\vde\nghij\n", 2)]
    public void A_control_byte_leaves_lines_as_lines(string file, int count) =>
        Workspace
            .Sort(Copy, Bytes(file), "RECFM=FB,LRECL=6")
            .ShouldSucceed()
            .Messages.Should()
            .ContainAll($"IN: {count},", "although line");

    [Fact]
    public void A_long_line_stops_the_job_even_where_the_LRECL_divides_the_file() =>
        Workspace.Sort(Copy, Bytes("a\nb\ncccccccc\ndd\n"), "RECFM=FB,LRECL=4").ShouldFailWith("ICE217A", "Record 3");

    [Fact]
    public void A_file_between_text_and_binary_stops_the_job()
    {
        var lines = Enumerable.Range(1, 8).Select(number => new string('a', 48) + (number is 3 or 6 ? "\0\n" : "b\n"));

        Workspace.Sort(Copy, Bytes(string.Concat(lines)), "RECFM=FB,LRECL=80").ShouldFailWith("SRX016A", "line 3 holds X'00'", "FILEDATA=");
    }

    [Fact]
    public void A_Latin_1_byte_in_UTF_8_is_named() =>
        Workspace
            .Sort(Copy, Bytes("n\u00C3\u00A9e\nx\nol\u00E9\n"), "DISP=SHR")
            .ShouldFailWith("SRX013A", "Record 3", "column 3", "ENCODING");

    [Fact]
    public void Half_a_surrogate_pair_is_named() =>
        Workspace
            .Sort(Copy, Bytes("\u00FF\u00FEa\0\n\0b\0\0\u00D8\n\0"), "DISP=SHR", "--charset", "ascii")
            .ShouldFailWith("Record 2", "column 2");

    [Theory]
    [InlineData("c\ra\rb\r\n")]
    [InlineData("c\r\na\rb\r")]
    [InlineData("c\ra\nb\r")]
    [InlineData("c\r\na\nb\n")]
    public void Most_lines_decide_the_line_end(string file) =>
        Workspace.Sort(" SORT FIELDS=(1,1,CH,A)", Bytes(file), "DISP=SHR").ShouldSucceed().Lines.Should().Equal("a", "b", "c");

    [Fact]
    public void A_pipe_too_long_to_look_through_stops_where_its_records_turn_out_to_be_lines()
    {
        var lines = string.Concat(Enumerable.Repeat(new string('a', 99) + "\n", 180_000));
        using var work = new Workspace { StandardInput = Bytes($"{lines}{new string('b', 49)}\n{lines[..1000]}{new string('b', 49)}\n") };

        work.RunDeck(Copy, "--sortin", "-,RECFM=FB,LRECL=100", "--sortout", "DUMMY").ShouldFailWith("SRX016A", "record 180001");
    }

    [Theory]
    [InlineData("caf\u00E9")]
    [InlineData("caf\u00C3\u00A9")]
    public void A_pipe_that_shows_its_encoding_late_passes_it_to_the_output(string last)
    {
        var file = Bytes($"{string.Concat(Enumerable.Repeat("tea\n", 300_000))}{last}\n");
        using var work = new Workspace { StandardInput = file };

        work.RunDeck(Copy, "--sortin", "-,RECFM=LS,LRECL=4", "--sortout", "-").ShouldSucceed().Output.ShouldBe(file);
    }

    [Fact]
    public void A_Latin_1_byte_at_the_head_of_a_pipe_does_not_shift_the_UTF_8_that_comes_later()
    {
        var file = Bytes($"ol\u00E9\n{string.Concat(Enumerable.Repeat("tea\n", 300_000))}n\u00C3\u00A9e\n");
        using var work = new Workspace { StandardInput = file };

        work.RunDeck(Copy, "--sortin", "-,RECFM=LS,LRECL=8", "--sortout", "out").ShouldFailWith("SRX013A", "line 300002", "line 1.");
    }

    [Fact]
    public void Long_variable_records_of_ASCII_are_not_text()
    {
        var file = Ebcdic.Variable(Enumerable.Repeat(Bytes(new string('a', 1000)), 3));

        Workspace.Sort(Copy, file, "DISP=SHR").ShouldSucceed().Output.ShouldBe(file);
    }

    [Fact]
    public void Blocks_with_a_bad_RDW_are_not_taken_for_records()
    {
        var file = Ebcdic.Bytes("<000F0000><00060000>AB<00050000>C<000F0000><00060000>DE<00070000>F");

        Workspace.Sort(Copy, file, "RECFM=VB").ShouldFailWith("ICE015A", "offset 25", "PREFIX=RDW");
        Workspace.Sort(Copy, file, "RECFM=VB,PREFIX=RDW").ShouldSucceed().Output.Should().Equal(file);
    }

    [Theory]
    [InlineData(" OPTION COPY\n INCLUDE COND=(1,1,CH,EQ,C'N')", "N", "S", "N")]
    [InlineData(" OPTION COPY\n INCLUDE COND=(1,1,CH,EQ,C'N')", "N", "M", "N")]
    [InlineData(" SORT FIELDS=(1,2,ZD,A)", "12", "3t", "56")]
    [InlineData(" SORT FIELDS=(1,3,CH,A)", "a-1", "b.2", "c/3")]
    [InlineData(Copy, "a-1.2", "b.2-3", "c/3+4")]
    public void A_few_characters_among_packed_fields_show_ASCII(string deck, params string[] fields) =>
        Workspace
            .Sort(deck, Bytes(string.Concat(fields.Select(field => field + Packed))), $"RECFM=FB,LRECL={fields[0].Length + Packed.Length}")
            .ShouldSucceed()
            .Messages.Should()
            .Contain("constants are ASCII");

    [Theory]
    [InlineData(" SORT FIELDS=(1,1,CH,A)", "<31>SMITH", "<20>JONES")]
    [InlineData(" OPTION COPY\n OMIT COND=(1,3,CH,EQ,X'313233')", "<313233>ABC", "<343536>DEF")]
    [InlineData(" OPTION COPY\n OMIT COND=(1,1,CH,EQ,C'+')", "+<000000001C>", "+<000000002C>")]
    public void Binary_codes_that_look_like_ASCII_do_not(string deck, params string[] records) =>
        Workspace
            .Sort(deck, Ebcdic.Fixed(6, records), "RECFM=FB,LRECL=6")
            .ShouldSucceed()
            .Messages.Should()
            .Contain("constants are EBCDIC");

    [Theory]
    [InlineData(" SORT FIELDS=(1,4,CH,A)", "<203C405C>", "<213C425C>")]
    [InlineData(" SORT FIELDS=(1,3,CH,A)", "<20354700>")]
    [InlineData(" SORT FIELDS=(1,3,CH,A)", "<20232500>", "<20233500>")]
    [InlineData(" OPTION COPY\n OMIT COND=(1,1,CH,EQ,C'N')", "+   ", "-   ")]
    public void A_short_key_that_is_ASCII_by_chance_does_not_outweigh_EBCDIC_records(string deck, params string[] keys)
    {
        var file = Ebcdic.Fixed(16, [.. keys.Select(key => $"{key}CAROL SMITH")]);

        var outcome = Workspace.Sort(deck, file, "RECFM=FB,LRECL=16").ShouldSucceed();

        outcome.Messages.Should().Contain("constants are EBCDIC");
        outcome.Output.Should().Equal(file);
    }

    [Fact]
    public void A_short_key_that_is_EBCDIC_by_chance_does_not_outweigh_ASCII_records() =>
        Workspace
            .Sort(" SORT FIELDS=(1,2,CH,A)", Bytes("\u0091\u0081CAROL SMITH\u0092\u0083DAVID JONES"), "RECFM=FB,LRECL=13")
            .ShouldSucceed()
            .Messages.Should()
            .Contain("constants are ASCII");

    [Theory]
    [InlineData(100)]
    [InlineData(101)]
    public void A_first_field_that_reads_as_a_length_beyond_the_LRECL_is_no_RDW(int count)
    {
        var file = Bytes(string.Concat(Enumerable.Repeat("\u0001\0\0\0NAME".PadRight(64), count)));

        Workspace.Sort(Copy, file, "LRECL=64").ShouldSucceed().Output.ShouldBe(file);
    }

    [Theory]
    [InlineData("* na\u00EFve\n")]
    [InlineData("* na\u00EFve\n* r\u00F4le\n")]
    public void Latin_1_in_a_comment_leaves_a_constant_in_UTF_8_as_it_is(string comments)
    {
        using var work = new Workspace()
            .Write("in", "\u00E9", "e")
            .Write("cards", Bytes($"{comments} OPTION COPY\n OMIT COND=(1,2,CH,EQ,C'\u00C3\u00A9')\n"));

        work.Run("--sysin", "cards", "--sortin", "in", "--sortout", "-").ShouldSucceed().Lines.Should().Equal("e");
    }

    [Fact]
    public void A_join_may_convert_one_side_to_match_the_other()
    {
        const string deck = " JOINKEYS F1=A,FIELDS=(1,4,A)\n JOINKEYS F2=B,FIELDS=(1,4,A)\n REFORMAT FIELDS=(F2:1,4)\n OPTION COPY";
        using var work = new Workspace()
            .Write("e", Ebcdic.Bytes("AB12CD34"))
            .Write("a", Bytes("CD34EF56"))
            .Write("cntl", " INREC BUILD=(1,4,TRAN=ATOE)");

        work.RunDeck(deck, "--dd", "A=e,LRECL=4", "--dd", "B=a,LRECL=4", "--dd", "JNF2CNTL=cntl", "--sortout", "-")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Bytes("CD34"));
    }

    [Theory]
    [InlineData("<4E>ROW OF EBCDIC", "<53>MORE OF THAT.")]
    [InlineData("N<6C6F6E67204153434949203131>", "S<6C6F6E67204153434949203232>")]
    public void The_field_that_is_read_outweighs_the_rest_of_the_record(string first, string second) =>
        Workspace
            .Sort(" OPTION COPY\n INCLUDE COND=(1,1,CH,EQ,C'N')", Ebcdic.Bytes(first + second), "RECFM=FB,LRECL=14")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Bytes(first));

    [Theory]
    [InlineData(" SORT FIELDS=(1,4,CH,A)", "SORTIN", "SORTIN")]
    [InlineData(Copy, "SORTIN", "SORTIN")]
    [InlineData(" MERGE FIELDS=(1,4,CH,A)", "SORTIN01", "SORTIN02")]
    [InlineData(" JOINKEYS F1=A,FIELDS=(1,4,A)\n JOINKEYS F2=B,FIELDS=(1,4,A)\n REFORMAT FIELDS=(F1:1,4)\n OPTION COPY", "A", "B")]
    public void Inputs_that_plainly_differ_stop_the_job_unless_the_character_set_is_given(string deck, string first, string second)
    {
        using var work = new Workspace().Write("e", Ebcdic.Bytes("AB12CD34")).Write("a", Bytes("AB12CD34"));
        string[] dds = ["--dd", $"{first}=e,LRECL=4", "--dd", $"{second}=a,LRECL=4", "--sortout", "out"];

        work.RunDeck(deck, dds).ShouldFailWith("SRX017A", "(a) is ASCII", "(e) is EBCDIC", "--charset");
        work.RunDeck(deck, [.. dds, "--charset", "ebcdic"]).ShouldSucceed();
    }

    [Fact]
    public void Text_is_joined_in_the_character_set_of_the_binary_file()
    {
        const string deck = " JOINKEYS F1=A,FIELDS=(1,4,A)\n JOINKEYS F2=B,FIELDS=(1,4,A)\n REFORMAT FIELDS=(F2:1,4)\n OPTION COPY";
        using var work = new Workspace().Write("text", "CD34", "EF56").Write("a", Bytes("AB12CD34"));

        work.RunDeck(deck, "--dd", "A=text", "--dd", "B=a,LRECL=4", "--sortout", "-").ShouldSucceed().Lines.Should().Equal("CD34");
    }

    [Fact]
    public void A_copy_that_had_nothing_to_judge_by_does_not_label_its_output_EBCDIC()
    {
        using var work = new Workspace()
            .Write("in", Bytes($"N{Packed}S{Packed}"))
            .Write("toolin", "COPY FROM(IN) TO(T)", "COPY FROM(T) TO(OUT) USING(PICK)")
            .Write("pick", " INCLUDE COND=(1,1,CH,EQ,C'S')");

        work.Run("icetool", "--toolin", "toolin", "--dd", "IN=in,LRECL=11", "--dd", "T=t", "--dd", "PICKCNTL=pick", "--dd", "OUT=-")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Bytes($"S{Packed}"));
    }

    [Fact]
    public void Micro_Focus_compression_is_undone_or_named()
    {
        byte[] file = [.. new Framing(Prefix.MF, 2).MicroFocusHeader(80), .. Convert.FromHexString("400A4182A1C0E22D019C4243")];

        file[41] = 1;
        Workspace
            .Sort(Copy, file, "DISP=SHR")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Variable([Bytes("A   \0\00---\u009C\u009CBC")]));
        file[41] = 3;
        Workspace.Sort(Copy, file, "RECFM=VB,PREFIX=MF").ShouldFailWith("SRX019A", "CBLDC003");
    }

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);
}
