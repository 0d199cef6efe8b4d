using Sortix.Messages;
using Sortix.Tests.Support;

namespace Sortix.Tests.Cli;

/// <summary>A newcomer's likely mistakes, and the cure that each hint must name.</summary>
public sealed class HintTests : IDisposable
{
    private readonly Workspace _work = new Workspace()
        .Write("in.txt", "WEST  01250")
        .Write("in.dat", Ebcdic.Fixed(11, "WEST  01250"))
        .Write("short.dat", Ebcdic.Variable("AB", "ABCD"))
        .Write("deck", " OPTION COPY");

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("HC", "AC CH", "CH")]
    [InlineData("dz", "D2 ZD DC", "ZD")]
    [InlineData("SROT", "SUM SORT", "SORT")]
    [InlineData("BIULT", "BUILD", "BUILD")]
    [InlineData("region", "REGOIN REGION", "REGION")]
    [InlineData("TROS", "SORT", null)]
    public void Swapped_letters_are_nearer_than_a_wrong_one(string word, string candidates, string? expected) =>
        Spelling.Suggest(word, candidates.Split(' ')).Should().Be(expected is null ? null : $"Did you mean {expected}?");

    [Theory]
    [InlineData("SORT FIELDS=(1,5,HC,A)", "Did you mean CH?")]
    [InlineData("SORT FIELDS=(1,5,CHAR,A)", "CH (text)")]
    [InlineData("SORT FIELDS=(1, 5, CH, A)", "Take out the blanks")]
    [InlineData("SORT FIELDS=COPY;", "Remove the last ';'")]
    [InlineData("SORT (1,5,CH,A)", "FIELDS=(...)")]
    [InlineData("SORT FIELDS=1,5,CH,A", "goes in parentheses")]
    [InlineData("SORT FIELDS=(1-5,CH,A)", "position and its length")]
    [InlineData("SORT FIELDS=(1,5,A,CH)", "right after a length")]
    [InlineData("COPY", "OPTION COPY")]
    [InlineData("//S EXEC PGM=SORT", "sortix jcl")]
    [InlineData("COUNT FROM(IN)", "sortix icetool")]
    [InlineData("INCLUDE COND=(1,4,CH,EQ,'WEST')", "with a C and apostrophes")]
    [InlineData("INCLUDE COND=(1,4,CH,EQ,C\"WEST\")", "with a C and apostrophes")]
    [InlineData("INCLUDE COND=(1,4,CH,EQ,CWEST)", "apostrophes of C'WEST'")]
    [InlineData("INCLUDE COND=(1,4,CH,EQ,WEST)", "C'WEST'")]
    [InlineData("INCLUDE COND=(1,4,CH,=,C'A')", "EQ, NE, GT")]
    [InlineData("INCLUDE COND=(7,5,CH,GT,100)", "call it ZD")]
    [InlineData("INCLUDE COND=(7,5,ZD,GT,1.5)", "bare digits")]
    [InlineData("INCLUDE COND=(1,1,CH,EQ,C'A',OR,C'B')", "starts with its field")]
    public void A_statement_that_is_wrong_gets_its_cure(string statement, string cure) =>
        _work.Run("-e", "SUM FIELDS=NONE", "-e", statement, "--sortin", "in.txt", "--sortout", "-").ShouldFailWith(cure);

    [Theory]
    [InlineData("--sortni in.txt", "Did you mean --sortin?")]
    [InlineData("-sortin in.txt", "Did you mean --sortin?")]
    [InlineData("chekc deck", "Did you mean check?")]
    [InlineData("show --hxe in.txt", "Did you mean --hex?")]
    [InlineData("check --formt json deck", "Did you mean --format?")]
    [InlineData("sort --sysin deck", "without a command's name")]
    [InlineData("deck in.txt", "Name the deck with --sysin")]
    [InlineData("--input in.txt", "the input with --sortin")]
    [InlineData("icetool --sortin in.txt", "--dd NAME=PATH")]
    [InlineData("--sortin in.dat RECFM=FB LRECL=11", "commas and no blanks")]
    [InlineData("-e SORT FIELDS=COPY", "quotes around a whole statement")]
    [InlineData("--sysin deck --sortin in.dat,FB,11 --sortout -", "KEY=VALUE")]
    [InlineData("--sysin deck --sortin ~/in.txt --sortout -", "$HOME")]
    [InlineData("-e sales.ctl --sortin in.txt --sortout -", "named with --sysin")]
    [InlineData("--sysin in.txt --sortin deck --sortout -", "Is this file the deck?")]
    public void A_command_line_that_is_wrong_gets_one_error_with_its_cure(string command, string cure) =>
        _work.Run([.. command.Split(' '), "--quiet"]).ShouldFailWith(cure).Messages.Split("Hint:").Should().HaveCount(2);

    [Theory]
    [InlineData(" SORT FIELDS=(AMOUNT,A)")]
    [InlineData(" OPTION COPY\n INCLUDE COND=(AMOUNT,GT,5)")]
    [InlineData(" OPTION COPY\n OMIT COND=(1,5,ZD,GT,AMOUNT)")]
    [InlineData(" OPTION COPY\n OUTREC BUILD=(1,5,AMOUNT)")]
    [InlineData("STATS FROM(IN) ON(AMOUNT)")]
    public void A_name_without_symbols_points_to_the_options_that_give_them(string source) =>
        _work.Write("source", source).Run("check", "source").ShouldFailWith("AMOUNT", "--symnames", "--copybook");

    [Theory]
    [InlineData(" SORT FIELDS=(5,4,CH,A)\n OUTREC BUILD=(1,6)", "", "OUTREC switches VLSHRT off")]
    [InlineData(" OPTION COPY\n OMIT COND=(8,1,CH,EQ,C'A')\n INREC BUILD=(1,6)", "", "INREC switches VLSHRT off")]
    [InlineData(" SORT FIELDS=(5,4,CH,A)", "NOVLSHRT", "NOVLSHRT switches VLSHRT off")]
    [InlineData(" OPTION COPY\n OUTFIL OMIT=(8,1,CH,EQ,C'A')", "NOVLSHRT", "NOVLSHRT switches VLSHRT off")]
    public void A_short_record_is_not_sent_to_a_vlshrt_that_is_off(string deck, string parm, string cause) =>
        _work
            .RunDeck(
                $" OPTION VLSHRT\n{deck.Replace("OPTION COPY", "SORT FIELDS=COPY")}",
                "--parm",
                parm,
                "--sortin",
                "short.dat",
                "--sortout",
                "-"
            )
            .ShouldFailWith("ICE218A", cause)
            .Messages.Split("Hint:")[^1]
            .Should()
            .NotContain("OPTION VLSHRT");

    [Theory]
    [InlineData("show in.dat", "the input")]
    [InlineData("show in.dat,RECFM=VB", "Record 1 of the input (in.dat)")]
    [InlineData("histogrm in.dat", "the input")]
    [InlineData("compare in.txt in.dat", "the second input")]
    [InlineData("convert in.dat out.dat,HEADER=1 --to ascii --copybook r.cpy", "the output")]
    public void A_tool_names_no_dd_of_its_own(string command, string subject) =>
        _work
            .Write("r.cpy", "       01 R PIC X(11).")
            .Run(command.Split(' '))
            .ShouldFailWith(subject)
            .Messages.Should()
            .NotContain("SYSUT");

    [Theory]
    [InlineData("out,CODEPAGE=1047", true)]
    [InlineData("out,CODEPAGE=1047,FILEDATA=BINARY", false)]
    [InlineData("out,CODEPAGE=1047,ENCODING=IBM-1047", false)]
    public void A_code_page_on_a_text_output_names_the_way_to_binary(string output, bool isTold) =>
        _work
            .Run("--sysin", "deck", "--sortin", "in.txt", "--sortout", output)
            .ShouldSucceed()
            .Messages.Contains("Hint: Give FILEDATA=BINARY", StringComparison.Ordinal)
            .Should()
            .Be(isTold);
}
