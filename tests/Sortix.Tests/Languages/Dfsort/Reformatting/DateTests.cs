using Sortix.Tests.Support;
using static Sortix.Tests.Support.SmallJob;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

public sealed class DateTests
{
    [Theory]
    [InlineData("DATE1", "20240229")]
    [InlineData("&DATE1(-)", "2024-02-29")]
    [InlineData("DATE1(,)", "2024,02,29")]
    [InlineData("DATE2,DATE2(/)", "2024022024/02")]
    [InlineData("DATE3,DATE3(.)", "20240602024.060")]
    [InlineData("DATE4", "2024-02-29-13.45.07")]
    [InlineData("DATE5", "2024-02-29-13.45.07.123456")]
    [InlineData("DATE1P,DATE2P,DATE3P", "<020240229C0202402C2024060C>")]
    [InlineData("TIME1,TIME1(:)", "13450713:45:07")]
    [InlineData("TIME2,&TIME2(.),TIME3", "134513.4513")]
    [InlineData("TIME1P,TIME2P,TIME3P", "<0134507C01345C013C>")]
    [InlineData("DATE", "02/29/24")]
    [InlineData("DATE=(DM4.)", "29.02.2024")]
    [InlineData("DATE(YMD-)", "24-02-29")]
    [InlineData("DATENS=(4MD)", "20240229")]
    [InlineData("YDDD=(D4/)", "060/2024")]
    [InlineData("YDDDNS=(YD)", "24060")]
    [InlineData("TIME", "13:45:07")]
    [InlineData("TIME=(24.)", "13.45.07")]
    [InlineData("TIME=(12:)", "01:45:07 pm")]
    [InlineData("TIMENS=(24)", "134507")]
    [InlineData("TIMENS=(12)", "014507 pm")]
    [InlineData("DATE1+1", "20240301")]
    [InlineData("DATE1(-)-60", "2023-12-31")]
    [InlineData("DATE2-2", "202312")]
    [InlineData("DATE2(/)+12", "2025/02")]
    [InlineData("DATE3P+307", "<2025001C>")]
    public void Run_date_and_time_have_many_forms(string items, string expected) => Build(items, "A").ShouldGive(expected);

    [Theory]
    [InlineData("00:05:00", "12:05:00 am")]
    [InlineData("12:05:00", "12:05:00 pm")]
    public void Twelve_hour_clock_has_no_hour_zero(string time, string expected) =>
        Build("TIME=(12:)", "A", "--now", $"2024-01-01T{time}").ShouldGive(expected);

    /// <summary>X'B361183F48000000' is the clock at the start of 2000; one second is X'F4240000'.</summary>
    [Theory]
    [InlineData("1,4,DT1", "<0124060F>|<0099365F>|<0200001F>", "20240229|19991231|21000101")]
    [InlineData("1,4,DT2,1,4,DT3", "<0124060F>", "2024022024060")]
    [InlineData("1,4,TM1,X,1,4,TM2,X,1,4,TM3,X,1,4,TM4", "<0005AE57>", "010203 0102 01 01020311")]
    [InlineData("1,8,DC1,X,1,8,DC2,X,1,8,DC3", "<B361183F48000000>", "20000101 200001 2000001")]
    [InlineData("1,8,DC1,X,1,8,TC4", "<B361183F47FFFFFF>", "19991231 23595999")]
    [InlineData("1,8,TC1,X,1,8,TC2,X,1,8,TC3", "<B36118403C240000>", "000001 0000 00")]
    [InlineData("1,8,DE1,X,1,8,DE2,X,1,8,DE3", "<00B361183F480000>", "20000101 200001 2000001")]
    [InlineData("1,8,TE1,X,1,8,TE2,X,1,8,TE3,X,1,8,TE4", "<00B361183F47FFFF>", "235959 2359 23 23595999")]
    [InlineData("1,4,DT1,EDIT=(TTTT-TT-TT),1,4,DT3,TO=PD", "<0124060F>", "2024-02-29<2024060C>")]
    [InlineData("1,4,DT3,SUB,+1,M11,LENGTH=7", "<0124060F>", "2024059")]
    public void Smf_and_tod_fields_are_numbers(string items, string input, string expected) => Build(items, input).ShouldGive(expected);

    /// <summary>2^60 microseconds are 13343998 days: 91 cycles of 400 years, and the 49171 days from 1900 to 17 August 2034.</summary>
    [Fact]
    public void Extended_clock_past_the_year_9999_keeps_four_digits() => Build("1,8,DE1", "<FFFFFFFFFFFFFFFF>").ShouldGive("84340817");

    [Theory]
    [InlineData("1,6,Y2T", "991231|431231|440101", "19991231|20431231|19440101")]
    [InlineData("1,5,Y2T(-)", "24060", "2024-060")]
    [InlineData("1,4,Y2T(/)", "2402", "2024/02")]
    [InlineData("1,3,Y2T(Q)", "241", "2024Q1")]
    [InlineData("1,6,Y2W(/)", "022924", "02/29/2024")]
    [InlineData("1,3,Y2W", "124", "12024")]
    [InlineData("1,3,Y2U", "<24060C>", "2024060")]
    [InlineData("1,2,Y2U", "<241F>", "20241")]
    [InlineData("1,4,Y2V", "<0240229C>", "20240229")]
    [InlineData("1,3,Y2V", "<02402C>", "202402")]
    [InlineData("1,3,Y2X", "<06024C>", "0602024")]
    [InlineData("1,4,Y2Y", "<0022924C>", "02292024")]
    [InlineData("1,2,Y2C,1,2,Y2Z", "9I", "19991999")]
    [InlineData("1,2,Y2S", "24|  |<0000>|<FFFF>", "2024|    |<00000000>|<FFFFFFFF>")]
    [InlineData("1,2,Y2P", "<0245>", "2024")]
    [InlineData("1,1,Y2D", "<98>", "1998")]
    [InlineData("1,1,Y2B", "<18>|<7C>", "2024|2024")]
    [InlineData("1,6,Y2TP", "240229", "<020240229C>")]
    [InlineData("1,5,Y2WP", "06024", "<0602024C>")]
    [InlineData("1,3,Y2UP", "<24060F>", "<2024060C>")]
    [InlineData("1,4,Y2VP", "<0240229C>", "<020240229C>")]
    [InlineData("1,3,Y2XP", "<06024C>", "<0602024C>")]
    [InlineData("1,4,Y2YP", "<0022924C>", "<002292024C>")]
    [InlineData("1,1,Y2DP", "<98>", "<1998>")]
    [InlineData("1,2,Y2PP", "<098C>", "<01998C>")]
    [InlineData("1,6,Y2T,EDIT=(TTTT.TT.TT),1,6,Y2T,TO=BI", "240229", "2024.02.29<0134D765>")]
    [InlineData("1,6,Y2T", "241399", "20241399")]
    [InlineData("1,6,Y2T(/)", "000000|999999|      ", "0000/00/00|9999/99/99|    /  /  ")]
    public void Two_digit_years_are_widened(string item, string input, string expected) => Build(item, input).ShouldGive(expected);

    [Theory]
    [InlineData("Y2PAST=1996", "2095|1996|1998|2000")]
    [InlineData("Y2PAST=26", "2095|2096|1998|2000")]
    [InlineData("CENTWIN=0", "2095|2096|2098|2100")]
    [InlineData("CENTURY=100", "1995|1996|1998|2000")]
    public void Century_window_is_fixed_or_slides(string option, string expected) =>
        Fixed($"OPTION COPY,{option}\nINREC BUILD=(1,2,Y2C)", "95|96|98|00").ShouldGive(expected).ShouldSay("ICE168I");

    [Theory]
    [InlineData("1,6,Y2T", "240229")]
    [InlineData("1,5,Y2T", "24060")]
    [InlineData("1,6,Y2W", "022924")]
    [InlineData("1,5,Y2W", "06024")]
    [InlineData("1,3,Y2U", "<24060C>")]
    [InlineData("1,4,Y2V", "<0240229F>")]
    [InlineData("1,3,Y2X", "<06024C>")]
    [InlineData("1,4,Y2Y", "<0022924C>")]
    [InlineData("1,8,Y4T", "2024022I")]
    [InlineData("1,7,Y4T", "2024060")]
    [InlineData("1,8,Y4W", "02292024")]
    [InlineData("1,7,Y4W", "0602024")]
    [InlineData("1,4,Y4U", "<2024060C>")]
    [InlineData("1,5,Y4V", "<020240229C>")]
    [InlineData("1,4,Y4X", "<0602024C>")]
    [InlineData("1,5,Y4Y", "<002292024C>")]
    public void Every_full_date_can_be_read(string field, string input) => Build($"{field},TOGREG=Y4T(-)", input).ShouldGive("2024-02-29");

    [Theory]
    [InlineData("TOGREG=Y2T", "240229")]
    [InlineData("TOGREG=Y2W(/)", "02/29/24")]
    [InlineData("TOGREG=Y2V", "<0240229C>")]
    [InlineData("TOGREG=Y2Y", "<0022924C>")]
    [InlineData("TOGREG=(Y4T(.))", "2024.02.29")]
    [InlineData("TOGREG=Y4W", "02292024")]
    [InlineData("TOGREG=Y4V", "<020240229C>")]
    [InlineData("TOGREG=Y4Y", "<002292024C>")]
    [InlineData("TOJUL=Y2T", "24060")]
    [InlineData("TOJUL=Y2W(-)", "060-24")]
    [InlineData("TOJUL=Y2U", "<24060C>")]
    [InlineData("TOJUL=Y2X", "<06024C>")]
    [InlineData("TOJUL=Y4T(/)", "2024/060")]
    [InlineData("TOJUL=(Y4W)", "0602024")]
    [InlineData("TOJUL=Y4U", "<2024060C>")]
    [InlineData("TOJUL=Y4X", "<0602024C>")]
    [InlineData("DT=(DM4.)", "29.02.2024")]
    [InlineData("DTNS=(DYM)", "292402")]
    [InlineData("WEEKDAY=DIGIT1", "5")]
    [InlineData("WEEKDAY=CHAR3", "THU")]
    [InlineData("WEEKDAY=CHAR9", "THURSDAY ")]
    [InlineData("WEEKNUM=USA", "09")]
    [InlineData("WEEKNUM=ISO", "09")]
    public void Date_is_converted(string conversion, string expected) => Build($"1,8,Y4T,{conversion}", "20240229").ShouldGive(expected);

    [Theory]
    [InlineData("WEEKNUM=USA", "20220101|20220102|20001231", "01|02|54")]
    [InlineData("WEEKNUM=ISO", "20220102|20220103|20241230", "52|01|01")]
    [InlineData("AGE=YMD", "20000115|20240229|19990310", "00240114|00000000|00241119")]
    [InlineData("AGE=YM", "20000115|20230301", "002401|000011")]
    [InlineData("AGE=YD", "20000115|20230301", "0024045|0000365")]
    public void Weeks_and_ages_are_counted(string conversion, string input, string expected) =>
        Build($"1,8,Y4T,{conversion}", input).ShouldGive(expected);

    [Theory]
    [InlineData("20240229", "ADDDAYS,+1", "20240301")]
    [InlineData("20240229", "ADDDAYS,-60", "20231231")]
    [InlineData("20240229", "SUBDAYS,+365", "20230301")]
    [InlineData("00010101", "ADDDAYS,+3652058", "99991231")]
    [InlineData("20240131", "ADDMONS,+1", "20240229")]
    [InlineData("20240331", "SUBMONS,+13", "20230228")]
    [InlineData("20240229", "ADDYEARS,+76", "21000228")]
    [InlineData("20240229", "SUBYEARS,+24", "20000229")]
    [InlineData("20240229 2", "ADDDAYS,9,2,ZD", "20240302")]
    [InlineData("20240229<002D>", "ADDDAYS,9,2,PD", "20240227")]
    [InlineData("20240229<0002>", "ADDDAYS,9,2,BI", "20240302")]
    [InlineData("20240229<FFFE>", "SUBDAYS,9,2,FI", "20240302")]
    [InlineData("20240229-2", "ADDMONS,9,2,FS", "20231229")]
    [InlineData("202402292x", "ADDYEARS,9,2,UFF", "20260228")]
    [InlineData("202402292-", "ADDYEARS,9,2,SFF", "20220228")]
    [InlineData("20240229", "NEXTDSUN", "20240303")]
    [InlineData("20240229", "NEXTDMON", "20240304")]
    [InlineData("20240229", "NEXTDTUE", "20240305")]
    [InlineData("20240229", "NEXTDWED", "20240306")]
    [InlineData("20240229", "NEXTDTHU", "20240307")]
    [InlineData("20240229", "NEXTDFRI", "20240301")]
    [InlineData("20240229", "NEXTDSAT", "20240302")]
    [InlineData("20240229", "PREVDSUN", "20240225")]
    [InlineData("20240229", "PREVDMON", "20240226")]
    [InlineData("20240229", "PREVDTUE", "20240227")]
    [InlineData("20240229", "PREVDWED", "20240228")]
    [InlineData("20240229", "PREVDTHU", "20240222")]
    [InlineData("20240229", "PREVDFRI", "20240223")]
    [InlineData("20240229", "PREVDSAT", "20240224")]
    [InlineData("20240225", "LASTDAYW", "20240301")]
    [InlineData("20240301", "LASTDAYW", "20240301")]
    [InlineData("20240201", "LASTDAYM", "20240229")]
    [InlineData("20240401", "LASTDAYQ", "20240630")]
    [InlineData("20240229", "LASTDAYY", "20241231")]
    public void Date_is_moved(string input, string move, string expected) =>
        Build($"1,8,Y4T,{move},TOGREG=Y4T", input).ShouldGive(expected);

    [Fact]
    public void Datediff_is_the_first_minus_the_second() =>
        Build("1,8,Y4T,DATEDIFF,9,5,Y2T", "2024030124059|2024010124060|2024022924060").ShouldGive("+0000002|-0000059|+0000000");

    [Theory]
    [InlineData("TOGREG=Y4T(/)", "00000000|99999999|        ", "0000/00/00|9999/99/99|    /  /  ")]
    [InlineData("TOJUL=Y2T", "<0000000000000000>|<FFFFFFFFFFFFFFFF>", "<0000000000>|<FFFFFFFFFF>")]
    [InlineData("ADDDAYS,+1,TOJUL=Y4W(-)", "00000000|99999999", "000-0000|999-9999")]
    [InlineData("TOJUL=Y4U", "00000000|99999999", "<0000000C>|<9999999C>")]
    [InlineData("WEEKDAY=CHAR3", "00000000|99999999", "000|999")]
    [InlineData("WEEKDAY=DIGIT1", "00000000|        ", "0| ")]
    public void Indicators_pass_through(string conversion, string input, string expected) =>
        Build($"1,8,Y4T,{conversion}", input).ShouldGive(expected).Messages.Should().NotContain("ICE288I");

    [Theory]
    [InlineData("1,8,Y4T,TOGREG=Y4T(/)", "00000101|20241301|20240001|20230229|20240431|20240100", 10)]
    [InlineData("1,7,Y4T,TOGREG=Y2T", "2023366|2024000|2024367", 6)]
    [InlineData("1,8,Y4T,TOJUL=Y4U", "        |<0000000000000000>|<FFFFFFFFFFFFFFFF>", 4)]
    [InlineData("1,8,Y4T,WEEKDAY=CHAR9", "20230229", 9)]
    [InlineData("1,8,Y4T,ADDDAYS,+1,TOGREG=Y4T", "99991231", 8)]
    [InlineData("1,8,Y4T,SUBMONS,+1,TOGREG=Y4T", "00010131", 8)]
    [InlineData("1,8,Y4T,ADDYEARS,+99999999999999999999,TOGREG=Y4T", "20240101", 8)]
    [InlineData("1,8,Y4T,DATEDIFF,9,8,Y4T", "2024010100000000|2023022920240101", 8)]
    [InlineData("1,8,Y4T,AGE=YM", "20240301", 6)]
    public void Invalid_date_gives_asterisks_and_one_message(string item, string input, int width) =>
        Build(item, input)
            .ShouldGive(new string('*', width * input.Split('|').Length))
            .Messages.Should()
            .Contain("ICE288I", Exactly.Once());

    [Fact]
    public void Digit_that_is_not_decimal_stops_the_job() => Build("1,8,Y4T,TOJUL=Y4T", "2024.229").ShouldStopWith("SRX020A");

    [Theory]
    [InlineData("DATE=(MMY/)")]
    [InlineData("DATE=(MY4/)")]
    [InlineData("DATE=(MDY)")]
    [InlineData("DATENS=(MDY/)")]
    [InlineData("YDDD=(MY/)")]
    [InlineData("TIME=(13:)")]
    [InlineData("DATE1(--)")]
    [InlineData("DATE1P(-)")]
    [InlineData("DATE4(-)")]
    [InlineData("DATE4+1")]
    [InlineData("TIME1-1")]
    [InlineData("DATE1+10000")]
    [InlineData("1,7,Y2T")]
    [InlineData("1,4,Y2U")]
    [InlineData("1,2,Y2V")]
    [InlineData("1,1,Y2C")]
    [InlineData("1,2,Y2B")]
    [InlineData("1,6,Y4T,TOJUL=Y4T")]
    [InlineData("1,5,Y4U,TOJUL=Y4T")]
    [InlineData("1,4,Y2T,TOJUL=Y4T")]
    [InlineData("1,8,Y4T,TOJUL=Y4V")]
    [InlineData("1,8,Y4T,TOGREG=Y4U")]
    [InlineData("1,8,Y4T,TOGREG=Y4V(/)")]
    [InlineData("1,8,Y4T,TOGREG=Y2C")]
    [InlineData("1,8,Y4T,TOGREG=ZD")]
    [InlineData("1,8,Y4T,DT=(DD4/)")]
    [InlineData("1,8,Y4T,DATEDIFF,1,8,ZD")]
    [InlineData("1,6,Y2T(/),M11")]
    public void Broken_limit_is_a_bad_item(string item) => Build(item, "20240229").ShouldStopWith("ICE111A");

    [Fact]
    public void Dfsort_moves_date2_by_at_most_12_months() => Build("DATE2+13", "A", "--dialect", "dfsort").ShouldStopWith("ICE111A");
}
