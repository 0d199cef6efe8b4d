using System.Text;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets;

/// <summary>DISP=MOD onto files that have no label. In these tests a string stands for the bytes of its Latin-1 characters.</summary>
public sealed class AppendTests
{
    private const string Copy = " OPTION COPY";

    [Theory]
    [InlineData("a\n\u001A", "a\nz\u00C3\u00A9\n")]
    [InlineData("a\u001A", "a\nz\u00C3\u00A9\n")]
    [InlineData("a\r\n\u001A\r\n", "a\r\nz\u00C3\u00A9\r\n")]
    [InlineData("a\r\nb\r\nc\r", "a\r\nb\r\nc\r\nz\u00C3\u00A9\r\n")]
    [InlineData("a\rb", "a\rb\rz\u00C3\u00A9\r")]
    [InlineData("caf\u00E9 x\n", "caf\u00E9 x\nz\u00E9\n")]
    [InlineData("\u00EF\u00BB\u00BF", "\u00EF\u00BB\u00BFz\u00C3\u00A9\n")]
    [InlineData("\u00FF\u00FEa\0\n\0\u001A\0", "\u00FF\u00FEa\0\n\0z\0\u00E9\0\n\0")]
    public void Lines_take_the_form_of_the_text(string before, string after)
    {
        using var work = new Workspace().Write("in", "z\u00E9").Write("out", Bytes(before));

        work.RunDeck(Copy, "--sortin", "in", "--sortout", "out,DISP=MOD").ShouldSucceed();

        work.Bytes("out").Should().Equal(Bytes(after));
    }

    [Theory]
    [InlineData("text,RECFM=LS,LRECL=4", "", "\u00C1\u00C2\0\u001C", "\u00E9\u00F1@@")]
    [InlineData("text", ",LRECL=4", "\u00C1\u00C2\0\u001C", "\u00E9\u00F1@@")]
    [InlineData("ebcdic,LRECL=4", "", "one\ntwo\n3\n", "AB12\n")]
    [InlineData("ascii,LRECL=4", "", "CD34EF56", "AB12")]
    [InlineData("vb", "", "\0\u0009\0\0\0\u0005\0\0\u00C2", "\0\u0009\0\0\0\u0005\0\0\u00C1")]
    public void Records_take_the_kind_of_the_file(string input, string attributes, string before, string added)
    {
        using var work = WithInputs().Write("out", Bytes(before));

        work.RunDeck(Copy, "--sortin", input, "--sortout", $"out,DISP=MOD{attributes}").ShouldSucceed();

        work.Bytes("out").Should().Equal(Bytes(before + added));
    }

    [Theory]
    [InlineData("text", "", "\u00C1\u00C2\0\u001C")]
    [InlineData("text", ",FILEDATA=TEXT,LRECL=4", "\u00C1\u00C2\0\u001C")]
    [InlineData("text", ",ENCODING=UTF-16", "one\n")]
    [InlineData("text", ",ENCODING=UTF-8", "caf\u00E9 x\n")]
    [InlineData("ebcdic,LRECL=4", ",FILEDATA=BINARY", "one\ntwo\n3\n45\n")]
    [InlineData("ebcdic,LRECL=4", "", "\u00C1\u00C2\u00C3\u00C4\u00C5")]
    [InlineData("ebcdic,LRECL=4", "", "CD34EF56")]
    [InlineData("ascii,LRECL=4", "", "\u00C1\u00C2\u00C3\u00C4")]
    [InlineData("vb", "", "\u00C1\u00C2\u00C3\u00C4")]
    [InlineData("vb", ",PREFIX=BDW", "\0\u0005\0\0\u00C2")]
    [InlineData("vb", "", "\0\u0001\0\0\u00C2")]
    public void Records_of_another_form_are_refused(string input, string attributes, string before)
    {
        using var work = WithInputs().Write("out", Bytes(before));

        work.RunDeck(Copy, "--sortin", input, "--sortout", $"out,DISP=MOD{attributes}").ShouldFailWith("SRX018A", "DISP=MOD");

        work.Bytes("out").Should().Equal(Bytes(before));
    }

    [Theory]
    [InlineData("a\u001Fb\nc\u001Fd\n", ",FILEDATA=TEXT", "", "037")]
    [InlineData("\u00C8\u00E2\u00E0\u00ED\n\u00CF\u00E5\u00F2\u00F0\n", ",ENCODING=WINDOWS-1251", "", "1025")]
    [InlineData("Ivan is \u00C8\u00E2\u00E0\u00ED\n", ",ENCODING=WINDOWS-1251", "", "1025")]
    [InlineData("one\ntwo\n", "", ",FILEDATA=BINARY", "037")]
    public void A_job_can_add_to_what_it_wrote_before(string lines, string input, string output, string codePage)
    {
        using var work = new Workspace().Write("in", Bytes(lines));
        string[] options = ["--codepage", codePage, "--sortin", $"in{input}", "--sortout", $"out,DISP=MOD{output}"];
        work.RunDeck(Copy, options).ShouldSucceed();
        var once = work.Bytes("out");

        work.RunDeck(Copy, options).ShouldSucceed();

        work.Bytes("out").Should().Equal([.. once, .. once]);
    }

    [Fact]
    public void A_smaller_LRECL_does_not_make_the_label_too_short_for_the_old_records()
    {
        using var work = WithInputs().Write("out", Ebcdic.Variable("ABCDEFGH")).Write("out.dcb", "RECFM=VB,LRECL=12");

        work.RunDeck(Copy, "--sortin", "vb", "--sortout", "out,DISP=MOD,LRECL=6").ShouldSucceed();

        work.RunDeck(Copy, "--sortin", "out", "--sortout", "-").ShouldSucceed().Output.Should().Equal(Ebcdic.Variable("ABCDEFGH", "A"));
    }

    private static Workspace WithInputs() =>
        new Workspace()
            .Write("text", "Z1")
            .Write("ebcdic", Ebcdic.Bytes("AB12"))
            .Write("ascii", Bytes("AB12"))
            .Write("vb", Ebcdic.Variable("A"));

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);
}
