using Sortix.Tests.Support;
using static Sortix.Tests.Support.SmallJob;

namespace Sortix.Tests.Languages.Dfsort;

public sealed class KeyTests
{
    /// <summary>Each row is in strictly ascending order, so it must come back from its reverse, and the reverse from it.</summary>
    [Theory]
    [InlineData("1,1,CH", "<00>| |a|A|1|<FF>")]
    [InlineData("1,1,AC", " |1|A|a")]
    [InlineData("1,1,AQ", " |a|A|1")]
    [InlineData("1,2,BI", "<00FF>|<0100>|<8000>")]
    [InlineData("1.4,0.4,BI", "<F0>|<01>|<8F>")]
    [InlineData("1.7,0.2,BI", "<FE7F>|<0080>|<0100>|<0180>")]
    [InlineData("1.,1.1,BI", "<017F>|<0180>|<0200>")]
    [InlineData("1,3,FI", "<800000>|<FFFFFF>|<000000>|<7FFFFF>")]
    [InlineData("1,3,ZD", "12L|00J|00}|   |00A| 25|25 ")]
    [InlineData("1,1,ZD", "<99>|<B8>|<17>|<21>|<E2>|<F3>|<FA>")]
    [InlineData("1,2,PD", "<999D>|<001B>|<000D>|<000C>|<001F>|<010A>|<999C>|<A00C>")]
    [InlineData("1,2,PD0", "<901D>|<010C>|<599D>")]
    [InlineData("1,4,FL", "<C2100000>|<C1100000>|<00000000>|<40800000>|<41100000>|<42100000>")]
    [InlineData("1,4,FS", "-100|9 -2|  -0|    |  +1|-9.5|  12|1000")]
    [InlineData("1,2,CSF", "-1| 1|10")]
    [InlineData("1,4,UFF", "none|-2  |1.0 |$1,1")]
    [InlineData("1,4,SFF", "(12)|3-  |(1  |2CR |12.5|7.00")]
    [InlineData("1,3,CSL", "-10|-01|+00| 01|*02")]
    [InlineData("1,2,LS", "-2|-1|+1")]
    [InlineData("1,3,CST", "10-|01-|00+|01 ")]
    [InlineData("1,2,TS", "2-|1-|1+")]
    [InlineData("1,2,CLO", "J0|}1|{1|10")]
    [InlineData("1,2,OL", "K0|J0|A0")]
    [InlineData("1,2,CTO", "1}|0J|0A|10")]
    [InlineData("1,2,OT", "0K|0J|0A")]
    [InlineData("1,2,ASL", "-3|<2D32>|<2B31>|+2")]
    [InlineData("1,2,AST", "3-|<322D>|<312B>|2+")]
    [InlineData("1,4,Y2T", "<00000000>|    |0000|4401|9912|0001|4312|9999|<FFFFFFFF>")]
    [InlineData("1,6,Y2W", "123144|010199|020199|010100")]
    [InlineData("1,3,Y2U", "<00000C>|<99365C>|<00001F>|<99999C>")]
    [InlineData("1,2,Y2X", "<499C>|<100C>|<200C>")]
    [InlineData("1,4,Y2V", "<0991231C>|<0000101C>")]
    [InlineData("1,3,Y2Y", "<01299C>|<00100C>")]
    [InlineData("1,2,Y2C", "44|99|00|43")]
    [InlineData("1,2,Y2Z", "9I|0{")]
    [InlineData("1,2,Y2S", "<0000>|  |99|00|<FFFF>")]
    [InlineData("1,2,Y2P", "<9990>|<0001>")]
    [InlineData("1,1,Y2D", "<99>|<00>")]
    [InlineData("1,1,Y2B", "<63>|<64>|<01>")]
    public void Format_orders_its_values(string key, string ascending)
    {
        var descending = string.Join('|', Enumerable.Reverse(ascending.Split('|')));
        Fixed($"SORT FIELDS=({key},A)", descending).ShouldGive(ascending);
        Fixed($"SORT FIELDS=({key},D)", ascending).ShouldGive(descending);
    }

    [Theory]
    [InlineData("SORT FIELDS=(1,2,PD,A)", "<012F>|<012C>|<012A>")]
    [InlineData("SORT FIELDS=(1,2,ZD,D)", "1B|A2|12")]
    [InlineData("SORT FIELDS=(1,1,PD,A)\nOPTION NOSZERO", "<0C>|<0D>|<0F>")]
    [InlineData("SORT FIELDS=(1,2,FS,A)\nOPTION NOSZERO", " 0|-0")]
    [InlineData("SORT FIELDS=(1,1,AQ,D)\nALTSEQ CODE=(C1F1)", "A|1|A")]
    public void Equal_values_keep_their_order_and_their_bytes(string cards, string records) => Fixed(cards, records).ShouldGive(records);

    [Theory]
    [InlineData("SORT FIELDS=(1,1,CH,A,2,1,ZD,D)", "a1|AJ|B2|B1")]
    [InlineData("SORT FIELDS=(1,1,A,2,1,D),FORMAT=CH", "a1|AJ|B2|B1")]
    [InlineData("SORT FORMAT=ZD,FIELDS=(2,1,A,1,1,CH,D)", "AJ|B1|a1|B2")]
    [InlineData("SORT FIELDS=(2,1,CH,D,1,2,CH,A)", "B2|a1|B1|AJ")]
    [InlineData("SORT FIELDS=(1,1,AQ,A)\nALTSEQ CODE=(81FF,C200)", "B1|B2|AJ|a1")]
    [InlineData("SORT FIELDS=(1,1,CH,A)\nALTSEQ CODE=(81FF,C200)", "a1|AJ|B1|B2")]
    [InlineData("SORT FIELDS=(1,1,CH,A)\nALTSEQ CODE=(81FF,C200)\nOPTION CHALT", "B1|B2|AJ|a1")]
    [InlineData("SORT FIELDS=COPY", "B1|a1|B2|AJ")]
    [InlineData("MERGE FIELDS=(COPY)", "B1|a1|B2|AJ")]
    [InlineData("SORT FIELDS=(1,1,CH,A)\nOPTION COPY", "B1|a1|B2|AJ")]
    public void Statement_names_its_keys(string cards, string expected) => Fixed(cards, "B1|a1|B2|AJ").ShouldGive(expected);

    [Fact]
    public void Format_that_no_field_needs_is_mentioned() =>
        Fixed("SORT FIELDS=(1,1,CH,A),FORMAT=ZD", "B|A").ShouldGive("A|B").ShouldSay("ICE170I");

    [Fact]
    public void Collate_changes_the_order_of_ch_alone() =>
        Fixed("SORT FIELDS=(1,1,CH,A)", "a|A|1", "--collate", "ascii").ShouldGive("1|A|a");

    [Fact]
    public void Keys_may_be_128_and_take_4092_bytes()
    {
        var (low, high) = (new string('A', 4092), new string('A', 4091) + "B");
        var keys = string.Join(',', Enumerable.Range(0, 128).Select(index => $"{(32 * index) + 1},{(index < 127 ? 32 : 28)},CH,A"));
        Fixed($"SORT FIELDS=({keys})", $"{high}|{low}").ShouldGive($"{low}|{high}");
        Fixed($"SORT FIELDS=({keys},1,1,CH,A)", low).ShouldStopWith("ICE017A 9");
    }

    [Theory]
    [InlineData("EQUALS", "ICE012A")]
    [InlineData("FIELDS=COPY,COLOUR=RED", "ICE013A")]
    [InlineData("FIELDS=COPY,FIELDS=COPY", "ICE014A")]
    [InlineData("FIELDS=COPY,EQUALS,NOEQUALS", "ICE014A")]
    [InlineData("FIELDS=COPY,FILSZ=E1,SIZE=E1", "ICE014A")]
    [InlineData("FIELDS=COPY,FORMAT=CH", "ICE105A")]
    [InlineData("FIELDS=(1,1,A),FORMAT=D1", "ICE105A")]
    [InlineData("FIELDS=(1,1,CH,X)", "ICE016A")]
    [InlineData("FIELDS=(1,1,CH)", "ICE016A")]
    [InlineData("FIELDS=(1,1,CH,E)", "ICE032A")]
    [InlineData("FIELDS=(1,1,PD0,A)", "ICE017A 1")]
    [InlineData("FIELDS=(1,1,CSL,A)", "ICE017A 1")]
    [InlineData("FIELDS=(1,2,Y2T,A)", "ICE017A 1")]
    [InlineData("FIELDS=(1,33,FS,A)", "ICE017A 2")]
    [InlineData("FIELDS=(1,45,UFF,A)", "ICE017A 2")]
    [InlineData("FIELDS=(1,257,PD,A)", "ICE017A 2")]
    [InlineData("FIELDS=(1,4093,CH,A)", "ICE017A 2")]
    [InlineData("FIELDS=(1.2,3,CH,A)", "ICE017A 3")]
    [InlineData("FIELDS=(0,1,CH,A)", "ICE017A 4")]
    [InlineData("FIELDS=(1,1.8,BI,A)", "ICE017A 5")]
    [InlineData("FIELDS=(1,0.0,BI,A)", "ICE017A 6")]
    [InlineData("FIELDS=(32751,3,CH,A)", "ICE017A 7")]
    [InlineData("FIELDS=(1,1,NG,A)", "ICE018A 1")]
    [InlineData("FIELDS=(1,1,SS,A)", "ICE018A 1")]
    [InlineData("FIELDS=(1,1,D1,A)", "ICE018A 1")]
    [InlineData("FIELDS=(1,1,BI,A,2,1,D)", "ICE018A 3")]
    [InlineData("FIELDS=(4,2,CH,A)", "ICE027A")]
    [InlineData("FIELDS=(4.7,0.2,BI,A)", "ICE027A")]
    [InlineData("FIELDS=(3,1,CH,A)\nINREC BUILD=(1,2)", "ICE027A")]
    [InlineData("FIELDS=COPY\nALTSEQ CODE=(C1F)", "ICE007A")]
    public void Sort_is_checked(string operands, string error) => Fixed($"SORT {operands}", "ABCD").ShouldStopWith(error);

    [Fact]
    public void Rdw_can_be_a_key() => Variable("SORT FIELDS=(1,2,BI,A)", "ccc|a|bb").ShouldGiveVariable("a|bb|ccc");

    [Fact]
    public void Vlshrt_fills_a_short_key_with_zeros() =>
        Variable("SORT FIELDS=(5,2,CH,A)\nOPTION VLSHRT", "A |B|A").ShouldGiveVariable("A|A |B");

    [Theory]
    [InlineData("")]
    [InlineData("OPTION VLSCMP")]
    [InlineData("OPTION VLSHRT\nOUTREC OVERLAY=(5:X)")]
    public void Short_key_stops_the_job_without_vlshrt(string cards) =>
        Variable($"SORT FIELDS=(5,2,CH,A)\n{cards}", "AB|A").ShouldStopWith("ICE218A");
}
