using Sortix.Tests.Support;

namespace Sortix.Tests.Tools.Conversion;

/// <summary>Records to records in another character set.</summary>
public sealed class RecodingTests : ConversionTests
{
    [Fact]
    public void ASCII_records_give_the_values_that_the_EBCDIC_ones_had()
    {
        Describe("05 T PIC X(8)", "05 P PIC S9(3) COMP-3");
        var records = Ebcdic.Fixed(10, "Café    <4040>", "Ã© au ét<404C>");
        Work.Write("in.dat", records);

        Run("in.dat,LRECL=10,CODEPAGE=037", "ascii.dat", "--to", "ascii").ShouldSucceed();

        Run("ascii.dat", "-", "--to", "csv", "--charset", "ascii").ShouldSucceed().Lines.Should().Equal("T,P", "Café,", "Ã© au ét,404");
        Run("ascii.dat", "-", "--to", "ebcdic", "--charset", "ascii").ShouldSucceed().Output.ShouldBe(records);
    }

    [Fact]
    public void An_encoding_of_single_bytes_serves_on_either_side()
    {
        Describe("05 T PIC X(2)");
        Work.Write("in.dat", [0x9F, 0xF1]);

        Run("in.dat,LRECL=2,CODEPAGE=1140", "ascii.dat,FILEDATA=BINARY,ENCODING=WINDOWS-1252", "--to", "ascii").ShouldSucceed();

        Work.Bytes("ascii.dat").Should().Equal(0x80, 0x31);
        Run("ascii.dat", "-,CODEPAGE=1140", "--to", "ebcdic", "--charset", "ascii").ShouldSucceed().Output.Should().Equal(0x9F, 0xF1);
        Run("in.dat,LRECL=2,CODEPAGE=1140", "out.txt,ENCODING=UTF-8", "--to", "ascii").ShouldFailWith("do not keep their length");
    }

    [Fact]
    public void The_code_page_of_the_output_is_not_taken_for_that_of_the_input()
    {
        Describe("05 T PIC X(3)");
        Work.Write("in.dat", Ebcdic.Fixed(3, "[a]"));

        Run("in.dat,LRECL=3", "out.dat,CODEPAGE=500").ShouldSucceed();

        Work.Bytes("out.dat").Should().Equal(0x4A, 0x81, 0x5A);
    }

    [Fact]
    public void Sorted_records_keep_their_encoding()
    {
        Describe("05 T PIC X(4)");
        Work.Write("in.dat", Ebcdic.Fixed(4, "Café"));
        Run("in.dat,LRECL=4,CODEPAGE=037", "ascii.dat", "--to", "ascii").ShouldSucceed();

        Work.Run("-e", "SORT FIELDS=(1,4,CH,A)", "--sortin", "ascii.dat", "--sortout", "sorted.dat", "--charset", "ascii", "--write-dcb")
            .ShouldSucceed();

        Run("sorted.dat", "-", "--to", "csv", "--charset", "ascii").ShouldSucceed().Lines.Should().Equal("T", "Café");
    }

    [Fact]
    public void Added_records_take_the_encoding_of_their_file()
    {
        Describe("05 T PIC X(3)");
        Work.Write("in.csv", "T", "€").Write("in.dat", [0x9F, 0xF1, 0xF2]);
        Run("in.csv", "out.dat,FILEDATA=BINARY,ENCODING=WINDOWS-1252", "--to", "ascii").ShouldSucceed();

        Run("in.csv", "out.dat,DISP=MOD", "--to", "ascii").ShouldSucceed();
        Run("in.dat,LRECL=3,CODEPAGE=1140", "out.dat,DISP=MOD", "--to", "ascii").ShouldSucceed();

        Run("out.dat", "-", "--to", "csv", "--charset", "ascii").ShouldSucceed().Lines.Should().Equal("T", "€", "€", "€12");
    }

    [Fact]
    public void Latin1_is_not_added_to_records_in_UTF8()
    {
        Describe("05 T PIC X(5)");
        Work.Write("in.csv", "T", "Café").Write("in.dat", Ebcdic.Fixed(5, "Café"));
        Run("in.csv", "out.dat", "--to", "ascii").ShouldSucceed();

        Run("in.dat,LRECL=5,CODEPAGE=037", "out.dat,DISP=MOD", "--to", "ascii").ShouldFailWith("do not keep their length");

        Run("out.dat", "-", "--to", "csv", "--charset", "ascii").ShouldSucceed().Lines.Should().Equal("T", "Café");
    }

    [Fact]
    public void A_character_of_UTF8_does_not_become_two()
    {
        Describe("05 T PIC X(3)", "05 B PIC 9(4) COMP-5");
        Work.Write("in.dat", [.. "abcé"u8, .. "aé11"u8]);

        Run("in.dat,LRECL=5,FILEDATA=BINARY", "out.dat", "--to", "ebcdic", "--charset", "ascii")
            .ShouldFailWith("Record 2 of", "position 2 has 'é' (U+00E9) in UTF-8");
    }

    [Fact]
    public void Fields_that_other_machines_store_otherwise_are_named()
    {
        Describe("05 B PIC 9(4) COMP", "05 N PIC 9(4) COMP-5", "05 F COMP-1 OCCURS 2");
        Work.Write("in.dat", new byte[12]);

        Run("in.dat,LRECL=12,CODEPAGE=037", "out.dat", "--to", "ascii").ShouldSucceed().Messages.Should().Contain("on z/OS: N, F.");
    }
}
