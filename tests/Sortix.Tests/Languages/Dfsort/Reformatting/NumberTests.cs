using Sortix.Tests.Support;
using static Sortix.Tests.Support.SmallJob;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

public sealed class NumberTests
{
    [Theory]
    [InlineData("1,3,ZD", "123|12C|12L|   | 25|25 ", "+123|+123|-123|+000|+025|+250")]
    [InlineData("1,1,ZD", "<B1>|<91>|<71>|<51>|<31>|<11>", "-1|-1|-1|-1|-1|-1")]
    [InlineData("1,1,ZD", "<A1>|<E1>|<81>|<61>|<41>|<21>|<01>", "+1|+1|+1|+1|+1|+1|+1")]
    [InlineData("1,2,PD", "<123C>|<123D>|<123F>|<123B>|<1234>|<1235>", "+123|-123|+123|-123|+123|-123")]
    [InlineData("1,9,PD", "<12345678901234567D>", "-12345678901234567")]
    [InlineData("1,3,PD0", "<F1234D>", "+1234")]
    [InlineData("1,1,BI", "<FF>", "+255")]
    [InlineData("1,2,BI", "<0100>", "+00256")]
    [InlineData("1,3,BI", "<FFFFFF>", "+16777215")]
    [InlineData("1,4,BI", "<00000001>", "+0000000001")]
    [InlineData("1,5,BI", "<0100000000>", "+0004294967296")]
    [InlineData("1,6,BI", "<000000000002>", "+000000000000002")]
    [InlineData("1,7,BI", "<00000000000003>", "+00000000000000003")]
    [InlineData("1,8,BI", "<FFFFFFFFFFFFFFFF>", "+18446744073709551615")]
    [InlineData("1,1,FI", "<80>|<7F>|<FF>", "-128|+127|-001")]
    [InlineData("1,8,FI", "<8000000000000000>", "-09223372036854775808")]
    [InlineData("1,4,FL", "<41100000>|<C2100000>|<41280000>", "+00000000000000000001|-00000000000000000016|+00000000000000000002")]
    [InlineData("1,8,FL", "<433E800000000000>|<4080000000000000>", "+00000000000000001000|+00000000000000000000")]
    [InlineData("1,4,FS", "  12| -12| +12|9-12|1.25|12  ", "+0012|-0012|+0012|-0012|+0025|+0000")]
    [InlineData("1,2,CSF", "-5", "-05")]
    [InlineData("1,5,UFF", "$1,2.|-12  |none ", "+00012|+00012|+00000")]
    [InlineData("1,5,SFF", "1.50 |(15) |15-  |(15  |15CR ", "+00150|-00015|-00015|+00015|+00015")]
    [InlineData("1,33,UFF", "123456789012345678901234567890123", "+3456789012345678901234567890123")]
    [InlineData("+12", "A", "+000000000000012")]
    [InlineData("-1234567890123456", "A", "-0000000000000001234567890123456")]
    public void Format_gives_the_value_and_its_digits(string number, string input, string expected) =>
        Build($"{number},M26", input).ShouldGive(expected);

    [Theory]
    [InlineData("1,2,ZD", "<FAF1>", "X'FAF1'")]
    [InlineData("1,2,PD", "<1A3C>", "X'1A3C'")]
    [InlineData("1,9,PD", "<F0000000000000000C>", "X'F0000000000000000C'")]
    public void Digit_that_is_not_decimal_stops_the_job(string number, string input, string bytes) =>
        Build(number, input).ShouldFailWith("SRX020A", "Record 1", number, bytes);

    [Theory]
    [InlineData("SZERO", "-00<000D>")]
    [InlineData("NOSZERO", "+00<000C>")]
    public void Minus_zero_follows_the_option(string option, string expected) =>
        Fixed($"OPTION COPY,{option}\nINREC BUILD=(1,2,ZD,M26,1,2,ZD,TO=PD)", "0}").ShouldGive(expected);

    [Theory]
    [InlineData("M0", " 123456-", "      5 ")]
    [InlineData("M1", "0123456-", "0000005 ")]
    [InlineData("M2", " 1,234.56-", "     0.05 ")]
    [InlineData("M3", " 1,234.56CR", "     0.05  ")]
    [InlineData("M4", " -1,234.56", "     +0.05")]
    [InlineData("M5", " (1,234.56)", "      0.05 ")]
    [InlineData("M6", "    012-3456", "    000-0005")]
    [InlineData("M7", "000-12-3456", "000-00-0005")]
    [InlineData("M8", "12:34:56", " 0:00:05")]
    [InlineData("M9", "12/34/56", " 0/00/05")]
    [InlineData("M10", " 123456", "      5")]
    [InlineData("M11", "0123456", "0000005")]
    [InlineData("M12", "  -123,456", "         5")]
    [InlineData("M13", "  -123.456", "         5")]
    [InlineData("M14", "  (123 456)", "         5 ")]
    [InlineData("M15", "  123 456-", "        5 ")]
    [InlineData("M16", "  -123 456", "         5")]
    [InlineData("M17", "  -123'456", "         5")]
    [InlineData("M18", " -1,234.56", "      0.05")]
    [InlineData("M19", " -1.234,56", "      0,05")]
    [InlineData("M20", " (1 234,56)", "      0,05 ")]
    [InlineData("M21", " 1 234,56-", "     0,05 ")]
    [InlineData("M22", " -1 234,56", "      0,05")]
    [InlineData("M23", " -1'234.56", "      0.05")]
    [InlineData("M24", " -1'234,56", "      0,05")]
    [InlineData("M25", " -123456", "       5")]
    [InlineData("M26", "-0123456", "+0000005")]
    public void Masks_edit_seven_digits(string mask, string negative, string small) =>
        Build($"1,7,ZD,{mask}", "012345O|0000005").ShouldGive($"{negative}|{small}");

    [Theory]
    [InlineData("1,3,ZD", "12L", "123-")]
    [InlineData("1,1,ZD,M4", "5", "+5")]
    [InlineData("1,2,ZD,M4", "05", "+05")]
    [InlineData("1,3,ZD,M4", "005", "+0.05")]
    [InlineData("1,3,ZD,M04", "005", "+0.05")]
    [InlineData("1,31,ZD,M5", "123456789012345678901234567890J", "(12,345,678,901,234,567,890,123,456,789.01)")]
    [InlineData("1,4,ZD,EDIT=(IITT)", "0001|0100", "  01| 100")]
    [InlineData("1,4,ZD,EDIT=(IIII)", "0000", "    ")]
    [InlineData("1,4,ZD,EDIT=(IT)", "1203", " 3")]
    [InlineData("1,2,ZD,EDIT=(TTTT)", "12", "0012")]
    [InlineData("1,4,ZD,EDIT=(I,IIT)", "0012|1002", "   12|1,002")]
    [InlineData("1,4,ZD,EDIT=(III.II)", "0005", "   .05")]
    [InlineData("1,4,ZD,EDIT=($IIT.TT)", "0105", "  $1.05")]
    [InlineData("1,4,ZD,EDIT=(**IIT)", "0005", "  **5")]
    [InlineData("1,3,ZD,EDIT=(IT.T%)", "125|12N", "12.5 |12.5%")]
    [InlineData("1,4,ZD,EDIT=('TT TT')", "1234", "12 34")]
    [InlineData("1,4,ZD,EDIT=('TT''TT')", "1234", "12'34")]
    [InlineData("1,5,ZD,EDIT=((TT)-TTT)", "12345", "(12)-345")]
    [InlineData("1,4,ZD,EDIT=(TTSTT),SIGNS=(+,-)", "1234", "12S34")]
    [InlineData("1,2,ZD,EDIT=(STT)", "1K", "S12")]
    [InlineData("1,2,ZD,edit=(sit),signs=(+,-)", "02", " +2")]
    [InlineData("1,3,ZD,EDIT=(SIIT),SIGNS=(+,-)", "005|00N", "  +5|  -5")]
    [InlineData("1,3,ZD,EDIT=(SIIT),SIGNS=(,-)", "005|00N", "   5|  -5")]
    [InlineData("1,3,ZD,EDIT=(S$IIT),SIGNS=(,-)", "00N", "  -$5")]
    [InlineData("1,3,ZD,EDIT=(IITS),SIGNS=(,,+,-)", "005|00N", "  5+|  5-")]
    [InlineData("1,3,ZD,EDIT=(SIITS),SIGNS=(' ','(',',',')')", "005|00N", "   5,|  (5)")]
    [InlineData("1,3,ZD,SIGNS=(,,P,M)", "005|00N", "  5P|  5M")]
    [InlineData("1,3,ZD,M26,SIGNS=(P)", "005|00N", "P005| 005")]
    [InlineData("1,4,ZD,ED#9=(#9IT99)", "0123", " 1IT23")]
    [InlineData("1,2,ZD,EDIT=(ZTST),SIGNZ=(+,-)", "1K", "-1S2")]
    [InlineData("1,3,ZD,M11,LENGTH=5", "012", "  012")]
    [InlineData("1,3,ZD,M26,LENGTH=3", "12L", "123")]
    [InlineData("1,3,ZD,LENGTH=2", "12L", "3-")]
    [InlineData("1,3,ZD,LENGTH=5,EDIT=(T.TT)", "123", " 1.23")]
    public void Patterns_signs_and_lengths_edit(string item, string input, string expected) => Build(item, input).ShouldGive(expected);

    [Fact]
    public void Syncsort_keeps_the_masks_own_sign_for_an_empty_place() =>
        Build("1,3,ZD,M26,SIGNS=(P)", "005|00N", "--dialect", "syncsort").ShouldGive("P005|-005");

    [Theory]
    [InlineData("TO=ZD", "0123|012L")]
    [InlineData("TO=ZDF", "0123|012L")]
    [InlineData("TO=ZDC", "012C|012L")]
    [InlineData("TO=PD", "<00123C>|<00123D>")]
    [InlineData("PD", "<00123C>|<00123D>")]
    [InlineData("TO=(PDC)", "<00123C>|<00123D>")]
    [InlineData("TO=PDF", "<00123F>|<00123D>")]
    [InlineData("TO=FS", "  123| -123")]
    [InlineData("TO=CSF,LENGTH=7", "    123|   -123")]
    [InlineData("TO=BI", "<0000007B>|<0000007B>")]
    [InlineData("TO=FI", "<0000007B>|<FFFFFF85>")]
    [InlineData("FI,LENGTH=1", "<7B>|<85>")]
    [InlineData("TO=FI,LENGTH=10", "<0000000000000000007B>|<FFFFFFFFFFFFFFFFFF85>")]
    [InlineData("TO=ZD,LENGTH=6", "000123|00012L")]
    [InlineData("TO=ZD,LENGTH=2", "23|2L")]
    [InlineData("LENGTH=1,TO=PD", "<3C>|<3D>")]
    public void Numbers_are_converted(string conversion, string expected) =>
        Build($"1,4,ZD,{conversion}", "0123|012L").ShouldGive(expected);

    [Theory]
    [InlineData("1,9,ZD,TO=BI", "000000001", "<00000001>")]
    [InlineData("1,10,ZD,TO=BI", "0000000001", "<0000000000000001>")]
    [InlineData("1,20,ZD,TO=BI", "99999999999999999999", "<FFFFFFFFFFFFFFFF>")]
    [InlineData("1,20,ZD,TO=FI", "99999999999999999999|9999999999999999999R", "<7FFFFFFFFFFFFFFF>|<8000000000000000>")]
    public void Binary_results_have_four_or_eight_bytes(string item, string input, string expected) =>
        Build(item, input).ShouldGive(expected);

    [Theory]
    [InlineData("+2,ADD,+3,MUL,+4", "+014")]
    [InlineData("(+2,ADD,+3),MUL,+4", "+020")]
    [InlineData("+20,SUB,+3,SUB,+4", "+013")]
    [InlineData("+20,SUB,(+3,SUB,(+4))", "+021")]
    [InlineData("+20,DIV,+3,MUL,+3", "+018")]
    [InlineData("+2,MUL,+9,MIN,+4", "+008")]
    [InlineData("+1,MAX,+9,MIN,+4,ADD,-5", "-001")]
    [InlineData("+1,ADD,+17,MOD,+5", "+003")]
    [InlineData("-7,DIV,+2", "-003")]
    [InlineData("-7,MOD,+2", "-001")]
    [InlineData("+7,MOD,-2", "+001")]
    [InlineData("-1,DIV,+2", "+000")]
    [InlineData("+7,DIV,+0,ADD,+1", "+001")]
    [InlineData("+7,MOD,+0", "+000")]
    [InlineData("1,2,ZD,MUL,3,2,PD,SUB,5,1,BI", "-052")]
    public void Arithmetic_is_on_integers(string expression, string expected) =>
        Build($"{expression},EDIT=(STTT),SIGNS=(+,-)", "12<003D10>").ShouldGive(expected);

    [Theory]
    [InlineData("+9999999999999999999999999999999,ADD,+2", "+0000000000000000000000000000001")]
    [InlineData("+9999999999999999999999999999999,MUL,-9999999999999999999999999999999", "-0000000000000000000000000000001")]
    [InlineData("+1000000000000001,MUL,+1000000000000001", "+1000000000000002000000000000001")]
    public void Each_step_keeps_its_low_31_digits(string expression, string expected) =>
        Build($"{expression},M26", "A").ShouldGive(expected);

    [Theory]
    [InlineData("+1,DIV,+0")]
    [InlineData("+1,MOD,+0")]
    [InlineData("+9999999999999999999999999999999,ADD,+1")]
    public void Syncsort_stops_on_bad_arithmetic(string expression) =>
        Build(expression, "A", "--dialect", "syncsort").ShouldStopWith("SRX030A");

    [Theory]
    [InlineData("1,15,ZD", 15)]
    [InlineData("1,16,ZD", 31)]
    [InlineData("1,8,PD", 15)]
    [InlineData("1,9,PD", 31)]
    [InlineData("1,4,BI", 15)]
    [InlineData("1,5,FI", 31)]
    [InlineData("1,15,SFF", 15)]
    [InlineData("1,16,UFF", 31)]
    [InlineData("1,4,FL", 31)]
    [InlineData("+000000000000000000001", 15)]
    [InlineData("+1000000000000000", 31)]
    [InlineData("(1,16,ZD,ADD,+1)", 31)]
    public void Result_has_15_digits_if_every_term_is_short(string term, int digits) =>
        Build($"{term},MUL,+0,M11", $"<{new string('0', 32)}>").ShouldGive(new string('0', digits));

    [Theory]
    [InlineData("1,32,ZD")]
    [InlineData("1,17,PD")]
    [InlineData("1,1,PD0")]
    [InlineData("1,9,PD0")]
    [InlineData("1,9,BI")]
    [InlineData("1,9,FI")]
    [InlineData("1,6,FL")]
    [InlineData("1,33,FS")]
    [InlineData("1,45,UFF")]
    [InlineData("1,45,SFF")]
    [InlineData("1,5,DT1")]
    [InlineData("1,4,TC1")]
    [InlineData("+12345678901234567890123456789012")]
    [InlineData("1,1,ZD,LENGTH=0")]
    [InlineData("1,1,ZD,LENGTH=45")]
    [InlineData("1,1,ZD,M1,M2")]
    [InlineData("1,1,ZD,M1,TO=PD")]
    [InlineData("1,1,ZD,TO=PD,SIGNS=(+)")]
    [InlineData("1,1,ZD,SIGNS=(+),SIGNS=(-)")]
    [InlineData("1,1,ZD,EDIT=()")]
    [InlineData("1,1,ZD,EDIT=(TTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTT)")]
    [InlineData("1,1,ZD,EDIT=(T-------------------------------------------T)")]
    [InlineData("1,1,ZD,EDAA=(AA)")]
    [InlineData("1,1,ZD,EDAB=(AAB),SIGNA=(+,-)")]
    [InlineData("1,1,ZD,M4,SIGNZ=(+,-)")]
    [InlineData("1,1,ZD,M4,SIGNS=(a,b,c,d,e)")]
    public void Broken_limit_is_a_bad_item(string item) => Build(item, new string('1', 50)).ShouldStopWith("ICE111A");

    [Theory]
    [InlineData("1,1,ZD,M27")]
    [InlineData("1,1,ZD,ADD,5")]
    [InlineData("1,1,ADD,+5")]
    [InlineData("1,1,ZD,TO=CH")]
    public void Malformed_number_is_a_syntax_error(string item) => Build(item, "1").ShouldStopWith("ICE007A");

    [Fact]
    public void Ascii_data_reads_both_kinds_of_zoned_sign() =>
        Workspace
            .Sort(
                " OPTION COPY\n INREC BUILD=(1,3,ZD,M26,X,1,3,ZD,TO=ZD,X,1,3,ZD,TO=ZDC)",
                ["12s", "12L", "12C", "123"],
                "--charset",
                "ascii"
            )
            .ShouldSucceed()
            .Lines.Should()
            .Equal("-123 12s 12L", "-123 12s 12L", "+123 123 12C", "+123 123 12C");
}
