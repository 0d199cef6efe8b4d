using Sortix.Tests.Support;
using static Sortix.Tests.Support.SmallJob;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

public sealed class BuildTests
{
    [Theory]
    [InlineData("4,3,1,3", "DEFABC")]
    [InlineData("1,2,3,2,3,2", "ABCDCD")]
    [InlineData("01,002", "AB")]
    [InlineData("3:1,2,8:6,1", "  AB   F")]
    [InlineData("1:1,2,3:3,1", "ABC")]
    [InlineData("1,1,X,2,1,3X,3,1", "A B   C")]
    [InlineData("Z,1,1,2Z", "<00>A<0000>")]
    [InlineData("1,2,8:X", "AB      ")]
    [InlineData("C'it''s',2C'-+'", "it's-+-+")]
    [InlineData("X'00fF',2X'C1'", "<00FF>AA")]
    [InlineData("C'a,b (c'", "a,b (c")]
    [InlineData("1,1,2,1,H", "A<00>B")]
    [InlineData("1,2,3,1,H", "ABC")]
    [InlineData("1,1,2,1,F", "A<000000>B")]
    [InlineData("1,1,2,1,D", "A<00000000000000>B")]
    [InlineData("1,2,D", "AB")]
    [InlineData("1;2;X;3;1", "AB C")]
    public void Items_are_laid_end_to_end(string items, string expected) => Build(items, "ABCDEF").ShouldGive(expected);

    [Theory]
    [InlineData("FIELDS=(2,1)")]
    [InlineData("BUILD(2,1)")]
    [InlineData("build=(2,1)")]
    public void Build_has_other_spellings(string operands) => Inrec(operands, "AB").ShouldGive("B");

    [Theory]
    [InlineData("1,3,HEX", "A<00FE>", "C100FE")]
    [InlineData("1,2,TRAN=HEX", "<0A>1", "0AF1")]
    [InlineData("1,6,TRAN=LTOU", "az-Zé1", "AZ-Zé1")]
    [InlineData("1,6,TRAN=UTOL", "AZ-zÉ1", "az-zÉ1")]
    [InlineData("1,5,TRAN=ETOA", "Az1 <AD>", "<417A31205B>")]
    [InlineData("1,5,TRAN=ATOE", "<417A31205B>", "Az1 <AD>")]
    [InlineData("1,2,TRAN=BIT", "<A501>", "1010010100000001")]
    [InlineData("1,4,TRAN=UNHEX", "C1F0", "A0")]
    [InlineData("1,3,TRAN=UNHEX", "12F", "<12F0>")]
    [InlineData("1,4,TRAN=UNHEX", "G1 2", "<0102>")]
    [InlineData("1,8,TRAN=UNBIT", "11000001", "A")]
    [InlineData("1,10,TRAN=UNBIT", "1x00 00111", "<81C0>")]
    [InlineData("1,2,TRAN=ALTSEQ", "AB", "AB")]
    public void Fields_are_translated(string item, string input, string expected) => Build(item, input).ShouldGive(expected);

    [Fact]
    public void Altseq_translates_once_and_only_the_bytes_it_lists() =>
        Fixed("OPTION COPY\nALTSEQ CODE=(0040,C1C2,C2C3)\nOUTREC BUILD=(1,4,TRAN=ALTSEQ)", "<00>ABD").ShouldGive(" BCD");

    [Theory]
    [InlineData("C'x'", "xBCD")]
    [InlineData("3:C'x',C'y'", "ABxy")]
    [InlineData("3:C'x',1:C'y'", "yBxD")]
    [InlineData("1:3,2,3:1,2", "CDCD")]
    [InlineData("2:1,3", "AABC")]
    [InlineData("7:C'x'", "ABCD  x")]
    [InlineData("5:C'xy',1:5,2", "xyCDxy")]
    [InlineData("1:1,2,HEX", "C1C2")]
    public void Overlay_works_in_place_item_by_item(string items, string expected) =>
        Inrec($"OVERLAY=({items})", "ABCD").ShouldGive(expected);

    [Fact]
    public void Each_stage_reads_the_layout_of_the_one_before() =>
        Fixed(
                "OUTREC BUILD=(2,2)\nSUM FIELDS=(2,1,ZD)\nSORT FIELDS=(3,1,CH,D)\nINREC BUILD=(X,2,1,1,1)\nOMIT COND=(1,1,CH,EQ,C'C')",
                "A1|B2|C3|A4"
            )
            .ShouldGive("2B|5A");

    [Theory]
    [InlineData("BUILD=(1,4,6,2)", "BC|FG")]
    [InlineData("BUILD=(1,6)", "AB|EF")]
    [InlineData("BUILD=(1:1,4,7:5,1)", "  A|  E")]
    [InlineData("BUILD=(1,4,C'*',6)", "*BCD|*FG")]
    [InlineData("BUILD=(1,5,8)", "AD|E")]
    [InlineData("BUILD=(1,4,7,HEX)", "C3C4|C7")]
    [InlineData("BUILD=(1,4,5,TRAN=UTOL)", "abcd|efg")]
    [InlineData("BUILD=(1,4,1,2,BI,TO=ZD,LENGTH=2)", "08|07")]
    [InlineData("BUILD=(1,5,6,1,F)", "A<000000>B|E<000000>F")]
    [InlineData("OVERLAY=(5:C'x')", "xBCD|xFG")]
    [InlineData("OVERLAY=(10:C'x')", "ABCD x|EFG  x")]
    [InlineData("OVERLAY=(5:8,2)", "D CD|  G")]
    [InlineData("IFTHEN=(WHEN=INIT,BUILD=(1,4,7,3,C'.'))", "CD .|G  .")]
    public void Variable_records_get_the_length_that_was_built(string operands, string expected) =>
        InrecVariable(operands, "ABCD|EFG").ShouldGiveVariable(expected);

    [Theory]
    [InlineData("BUILD=(4X)", "ICE251A 1")]
    [InlineData("BUILD=(8:1,20)", "ICE251A 1")]
    [InlineData("BUILD=(5)", "ICE251A 2")]
    [InlineData("BUILD=(2,8)", "ICE251A 3")]
    [InlineData("BUILD=(1,3,10:X)", "ICE251A 4")]
    [InlineData("BUILD=(1,4,HEX)", "ICE251A 5")]
    [InlineData("BUILD=(1,9,PD,M11)", "ICE251A 5")]
    [InlineData("PARSE=(%1=(FIXLEN=5)),BUILD=(%1)", "ICE251A 5")]
    [InlineData("BUILD=(1,4)", "ICE251A 6")]
    [InlineData("IFTHEN=(WHEN=INIT,BUILD=(5,2))", "ICE251A 3")]
    [InlineData("BUILD=(1,4,5,X)", "ICE111A")]
    [InlineData("BUILD=(1,4,5,37)", "ICE027A")]
    [InlineData("BUILD=(1,4,5,4)", "ICE218A")]
    [InlineData("BUILD=(1,4,9)", "ICE218A")]
    [InlineData("OVERLAY=(C'x')", "ICE241A")]
    [InlineData("OVERLAY=(4:C'x')", "ICE241A")]
    [InlineData("OVERLAY=(5:6)", "ICE111A")]
    [InlineData("IFTHEN=(WHEN=GROUP,RECORDS=2,PUSH=(3:SEQ=5))", "ICE241A")]
    public void Variable_records_have_rules_of_their_own(string operands, string error) =>
        InrecVariable(operands, "ABCD|EFG").ShouldStopWith(error);

    [Fact]
    public void Vlshrt_is_no_cure_for_a_short_build_field() =>
        Variable("OPTION COPY,VLSHRT\nOUTREC BUILD=(1,8)", "AB").ShouldStopWith("ICE218A");

    [Theory]
    [InlineData("1,5,6", "1,5")]
    [InlineData("1,6", "1,5,6")]
    public void All_builds_or_none_end_in_a_variable_part(string inrec, string outrec) =>
        Variable($"OPTION COPY\nINREC BUILD=({inrec})\nOUTREC BUILD=({outrec})", "ABC").ShouldStopWith("ICE126A 3");

    [Fact]
    public void Outrec_convert_makes_fixed_records() => Variable("OPTION COPY\nOUTREC FIELDS=(5,2),CONVERT", "ABC|DE").ShouldGive("AB|DE");

    [Theory]
    [InlineData("1,4,C'**',5", 42)]
    [InlineData("1,4,11,HEX", 64)]
    [InlineData("1,4,5,2", 6)]
    public void Variable_lrecl_follows_the_items(string items, int lrecl)
    {
        using var work = new Workspace();
        work.Write("in.dat", Ebcdic.Variable("ABCDEFGH"))
            .RunDeck($" OPTION COPY\n INREC BUILD=({items})", "--sortin", "in.dat,RECFM=VB,LRECL=40", "--sortout", "out", "--write-dcb")
            .ShouldSucceed();
        work.Lines("out.dcb")[0].Should().MatchRegex($@"LRECL={lrecl}\b");
    }

    [Theory]
    [InlineData("BUILD=(1,1),BUILD=(1,1)", "ICE107A")]
    [InlineData("BUILD=(1,1),FIELDS=(1,1)", "ICE107A")]
    [InlineData("BUILD=(1,1),OVERLAY=(X)", "ICE107A")]
    [InlineData("OVERLAY=(X),FINDREP=(IN=C'A',OUT=C'B')", "ICE107A")]
    [InlineData("BUILD=(1,1),IFTHEN=(WHEN=INIT,OVERLAY=(X))", "ICE107A")]
    [InlineData("PARSE=(%1=(FIXLEN=1)),IFTHEN=(WHEN=INIT,BUILD=(%1))", "ICE107A")]
    [InlineData("PARSE=(%1=(FIXLEN=1))", "ICE107A")]
    [InlineData("BUILD=(1,1),IFOUTLEN=5", "ICE107A")]
    [InlineData("IFOUTLEN=5", "ICE126A 1")]
    [InlineData("BUILT=(1,1)", "ICE104A")]
    [InlineData("BUILD=(1,1,/,2,1)", "ICE215A")]
    [InlineData("BUILD=(1,1),VTOF", "ICE215A")]
    [InlineData("BUILD=(1,1),FTOV", "ICE215A")]
    [InlineData("BUILD=(1,1),VLFILL=C'*'", "ICE215A")]
    [InlineData("BUILD=(1,1),VLTRIM=C' '", "ICE215A")]
    [InlineData("OVERLAY=(X,/)", "ICE111A")]
    [InlineData("OVERLAY=(1:4,2)", "ICE027A")]
    public void Operands_are_checked(string operands, string error) => Inrec(operands, "ABCD").ShouldStopWith(error);

    [Theory]
    [InlineData("0,1", "ICE111A")]
    [InlineData("1,0", "ICE111A")]
    [InlineData("32752,2", "ICE111A")]
    [InlineData("99999999999999999999,2", "ICE111A")]
    [InlineData("0:X", "ICE111A")]
    [InlineData("32753:X", "ICE111A")]
    [InlineData("5:10:X", "ICE111A")]
    [InlineData("5:10:1,2", "ICE111A")]
    [InlineData("0X", "ICE111A")]
    [InlineData("4096X", "ICE111A")]
    [InlineData("C''", "ICE111A")]
    [InlineData("X'123'", "ICE111A")]
    [InlineData("X'1G'", "ICE111A")]
    [InlineData("1,2,NOMATCH=(C'A')", "ICE111A")]
    [InlineData("1,3,2:X", "ICE126A 4")]
    [InlineData("1,2,3", "ICE126A 2")]
    [InlineData("4,2", "ICE027A")]
    [InlineData("32752:17X", "ICE027A")]
    [InlineData("4095C'0123456789'", "ICE027A")]
    [InlineData("1,4,CH", "ICE007A")]
    [InlineData("1,4,TRAN=UP", "ICE007A")]
    [InlineData("1,2,,3,1", "ICE007A")]
    [InlineData("C'€'", "SRX004A")]
    public void Items_are_checked(string items, string error) => Build(items, "ABCD").ShouldStopWith(error);

    [Fact]
    public void Constant_holds_at_most_256_bytes()
    {
        Build($"C'{new string('a', 256)}'", "A").ShouldGive(new string('a', 256));
        Build($"C'{new string('a', 257)}'", "A").ShouldStopWith("ICE111A");
    }

    [Fact]
    public void Hex_takes_at_most_16376_bytes() => Build("1,16377,HEX", new string('A', 16377)).ShouldStopWith("ICE111A");
}
