using Sortix.Tests.Support;
using static Sortix.Tests.Support.SmallJob;

namespace Sortix.Tests.Languages.Dfsort;

public sealed class SumStatementTests
{
    [Theory]
    [InlineData("FIELDS=NONE", "B1|A2|B3|A4", "A2|B1")]
    [InlineData("FIELDS=(NONE)", "A1|A2", "A1")]
    [InlineData("FIELDS=(2,2,ZD)", "A01x|B 5y|A02z", "A03x|B 5y")]
    [InlineData("FIELDS=(2,3,ZD)", "A  1|A 0B", "A003")]
    [InlineData("FIELDS=(2,2,ZD)", "A01|A0L", "A0K")]
    [InlineData("FIELDS=(2,2,ZD)", "A0J|A01", "A00")]
    [InlineData("FIELDS=(2,2,ZD)\nOPTION NZDPRINT", "A01|A02|B04", "A0C|B04")]
    [InlineData("FIELDS=(2,2,ZD)\nOPTION ZDPRINT=NO", "A01|A02", "A0C")]
    [InlineData(
        "FIELDS=(2,31,ZD)",
        "A4999999999999999999999999999999|A5000000000000000000000000000000",
        "A9999999999999999999999999999999"
    )]
    [InlineData("FIELDS=(2,2,PD)", "A<010F>|A<002F>|B<003F>", "A<012C>|B<003F>")]
    [InlineData("FIELDS=(2,1,PD)", "A<1B>|A<2D>|B<1D>|B<1C>", "A<3D>|B<0C>")]
    [InlineData("FIELDS=(2,2,BI)", "A<7FFF>|A<8000>", "A<FFFF>")]
    [InlineData("FIELDS=(2,4,FI)", "A<00000001>|A<FFFFFFFD>", "A<FFFFFFFE>")]
    [InlineData("FIELDS=(2,8,BI)", "A<00000000FFFFFFFF>|A<0000000000000001>", "A<0000000100000000>")]
    [InlineData("FIELDS=(2,4,FL)", "A<41F00000>|A<41100000>", "A<42100000>")]
    [InlineData("FIELDS=(2,8,FL)", "A<4110000000000000>|A<C0F0000000000000>", "A<4010000000000000>")]
    [InlineData(
        "FIELDS=(2,16,FL)",
        "A<41100000000000003300000000000001>|A<41100000000000003300000000000001>",
        "A<41200000000000003300000000000002>"
    )]
    [InlineData("FIELDS=(2,1,3,1,PD),FORMAT=ZD", "A1<2C>|A3<4C>", "A4<6C>")]
    public void Equal_keys_fold_into_the_first_record(string operands, string input, string expected) =>
        Sum(operands, input).ShouldGive(expected);

    [Theory]
    [InlineData("2,1,ZD", "A5|A4|A3|A2", "A9|A5")]
    [InlineData("2,1,ZD,3,1,ZD", "A19|A11", "A19|A11")]
    [InlineData("2,1,PD", "A<9D>|A<1D>", "A<9D>|A<1D>")]
    [InlineData("2,2,BI", "A<FFFF>|A<0001>", "A<FFFF>|A<0001>")]
    [InlineData("2,2,FI", "A<7FFF>|A<0001>", "A<7FFF>|A<0001>")]
    [InlineData("2,4,FL", "A<7FF00000>|A<7F100000>", "A<7FF00000>|A<7F100000>")]
    public void Pair_that_would_overflow_stays_apart(string fields, string input, string expected) =>
        Sum($"FIELDS=({fields})", input).ShouldGive(expected).ShouldSay("ICE152I");

    [Fact]
    public void Ovflo_sets_the_return_code()
    {
        Sum("FIELDS=(2,1,ZD)\nOPTION OVFLO=RC4", "A9|A1").ShouldGive("A9|A1", returnCode: 4);
        Sum("FIELDS=(2,1,ZD)\nOPTION OVFLO=RC16", "A9|A1").ShouldStopWith("ICE195A");
    }

    [Fact]
    public void Keys_that_tie_in_value_are_joined() =>
        Fixed("SORT FIELDS=(1,1,PD,A)\nSUM FIELDS=(2,1,ZD)", "<1F>1|<1C>2").ShouldGive("<1F>3");

    [Theory]
    [InlineData("2,2,ZD", "A01|A1 ")]
    [InlineData("2,2,ZD", "A.1|A01")]
    [InlineData("2,1,PD", "A<1C>|A<12>")]
    [InlineData("2,1,PD", "A<AC>|A<1C>")]
    public void Bad_decimal_stops_the_job_when_it_is_added(string field, string input) =>
        Sum($"FIELDS=({field})", input).ShouldStopWith("SRX020A");

    [Fact]
    public void Bad_decimal_that_is_never_added_passes() => Sum("FIELDS=(2,2,ZD)", "A  |B..").ShouldGive("A  |B..");

    [Fact]
    public void Copy_does_not_sum() => Fixed("OPTION COPY\nSUM FIELDS=NONE", "A|A").ShouldGive("A|A").ShouldSay("SRX001I");

    [Fact]
    public void Counts_show_what_was_dropped_and_folded() =>
        Sum("FIELDS=NONE\nOMIT COND=(1,1,CH,EQ,C'C')\nOPTION SKIPREC=1", "D|A|A|C|B")
            .ShouldGive("A|B")
            .ShouldSay("ICE055I 0 INSERT 0, DELETE 3", "ICE054I 0 RECORDS - IN: 5, OUT: 2", "ICE052I 0 END OF DFSORT");

    [Theory]
    [InlineData("FORMAT=ZD", "ICE012A")]
    [InlineData("FIELDS=NONE,FORMAT=ZD", "ICE105A")]
    [InlineData("FIELDS=NONE,EQUALS", "ICE105A")]
    [InlineData("FIELDS=NONE,FIELDS=NONE", "ICE108A")]
    [InlineData("FIELDS=(2,2,CH)", "ICE018A 1")]
    [InlineData("FIELDS=(2,2)", "ICE018A 3")]
    [InlineData("FIELDS=(2,3,FI)", "ICE109A 1")]
    [InlineData("FIELDS=(2,1,BI)", "ICE109A 1")]
    [InlineData("FIELDS=(2,17,PD)", "ICE109A 1")]
    [InlineData("FIELDS=(2,32,ZD)", "ICE109A 1")]
    [InlineData("FIELDS=(2,2,FL)", "ICE109A 1")]
    [InlineData("FIELDS=(32751,3,ZD)", "ICE109A 2")]
    [InlineData("FIELDS=(0,3,PD)", "ICE109A 3")]
    [InlineData("FIELDS=(1,2,ZD)", "ICE119A")]
    [InlineData("FIELDS=(2,2,ZD,3,2,ZD)", "ICE125A")]
    [InlineData("FIELDS=(4,2,ZD)", "ICE027A")]
    public void Statement_is_checked(string operands, string error) => Sum(operands, "A123").ShouldStopWith(error);

    [Fact]
    public void Dfsort_has_no_xsum() =>
        Fixed("SORT FIELDS=(1,1,CH,A)\nSUM FIELDS=NONE,XSUM", "A", "--dialect", "dfsort").ShouldStopWith("ICE172A");

    [Theory]
    [InlineData("FIELDS=(1,2,BI)", "ICE124A")]
    [InlineData("FIELDS=(6,2,ZD)", "ICE218A")]
    [InlineData("FIELDS=(6,2,ZD)\nOPTION VLSCMP", "ICE218A")]
    public void Variable_records_are_checked(string operands, string error) =>
        Variable($"SORT FIELDS=(5,1,CH,A)\nSUM {operands}", "A01|A1").ShouldStopWith(error);

    [Fact]
    public void Vlshrt_leaves_a_short_record_unsummed() =>
        Variable("SORT FIELDS=(5,1,CH,A)\nSUM FIELDS=(6,2,ZD)\nOPTION VLSHRT", "A01|A02|A1")
            .ShouldGiveVariable("A03|A1")
            .ShouldSay("ICE203I");

    private static Outcome Sum(string operands, string input) => Fixed($"SORT FIELDS=(1,1,CH,A)\nSUM {operands}", input);
}
