using Sortix.Tests.Support;
using static Sortix.Tests.Support.SmallJob;

namespace Sortix.Tests.Languages.Dfsort.Reformatting;

public sealed class FindRepTests
{
    [Theory]
    [InlineData("IN=C'a',OUT=C'x'", "xbxbc   ")]
    [InlineData("IN=(C'a',C'c'),OUT=C'x'", "xbxbx   ")]
    [InlineData("IN=C'ab',OUT=C''", "c       ")]
    [InlineData("IN=X'81',OUT=2X'E7'", "XXbXXbc ")]
    [InlineData("IN=2C'ab',OUT=3C'-'", "---c    ")]
    [InlineData("INOUT=(C'a',C'b',C'b',C'a')", "babac   ")]
    [InlineData("IN=C'a',OUT=C'aa'", "aabaabc ")]
    [InlineData("INOUT=(C'a',C'1',C'ab',C'2')", "1b1bc   ")]
    [InlineData("INOUT=(C'ab',C'2',C'a',C'1')", "22c     ")]
    [InlineData("IN=C' ',OUT=C'.'", "ababc...")]
    [InlineData("IN=C'a',OUT=C'x',STARTPOS=2", "abxbc   ")]
    [InlineData("IN=C'ab',OUT=C'x',ENDPOS=3", "xabc    ")]
    [InlineData("IN=C'ab',OUT=C'x',ENDPOS=4", "xxc     ")]
    [InlineData("IN=C'a',OUT=C'x',STARTPOS=20", "ababc   ")]
    [InlineData("INOUT=(C'a',C'1',C'b',C'2'),DO=3", "121bc   ")]
    [InlineData("IN=C'a',OUT=C'xyz',MAXLEN=10", "xyzbxyzbc ")]
    [InlineData("IN=C'a',OUT=C'',MAXLEN=3", "bbc")]
    [InlineData("IN=C'a',OUT=C'xyz',OVERRUN=TRUNC", "xyzbxyzb")]
    [InlineData("IN=C'a',OUT=C'xy',SHIFT=YES,OVERRUN=ERROR", "xybxybc ")]
    [InlineData("IN=C'a',OUT=C'xy',SHIFT=NO", "xyxyc   ")]
    [InlineData("IN=C'ab',OUT=C'x',SHIFT=NO", "xbxbc   ")]
    public void Constants_are_replaced_from_left_to_right(string operands, string expected) =>
        Inrec($"FINDREP=({operands})", "ababc   ").ShouldGive(expected);

    [Theory]
    [InlineData("IN=C'a',OUT=C'xyz'")]
    [InlineData("IN=C'q',OUT=C'x',MAXLEN=4")]
    public void Data_pushed_off_the_end_stops_the_job(string operands) =>
        Inrec($"FINDREP=({operands})", "ababc   ").ShouldStopWith("ICE261A");

    [Theory]
    [InlineData("FINDREP=(IN=C'a',OUT=C'xyz')", "xyzb|cxyz ")]
    [InlineData("FINDREP=(IN=C'a',OUT=C'')", "b|c ")]
    [InlineData("FINDREP=(IN=X'00',OUT=C'x',STARTPOS=1)", "ab|ca ")]
    [InlineData("FINDREP=(IN=C'a',OUT=C'x',STARTPOS=6)", "ab|cx ")]
    [InlineData("FINDREP=(IN=C'a',OUT=C'xyz',MAXLEN=7,OVERRUN=TRUNC)", "xyz|cxy")]
    [InlineData("IFTHEN=(WHEN=INIT,BUILD=(1,6)),IFTHEN=(WHEN=INIT,FINDREP=(IN=C'a',OUT=C'xyz'))", "xyzb|cxyz")]
    public void Variable_record_takes_its_new_length(string operands, string expected) =>
        InrecVariable(operands, "ab|ca ").ShouldGiveVariable(expected);

    [Fact]
    public void Text_of_a_guessed_length_grows_as_needed() =>
        Workspace
            .Sort(" OPTION COPY\n INREC FINDREP=(IN=C'a',OUT=C'xyz')", [new string('a', 80)])
            .ShouldSucceed()
            .Lines.Should()
            .Equal(string.Concat(Enumerable.Repeat("xyz", 80)));

    [Theory]
    [InlineData("OUT=C'x'")]
    [InlineData("IN=C'a'")]
    [InlineData("IN=C'',OUT=C'x'")]
    [InlineData("IN=X'1',OUT=C'x'")]
    [InlineData("IN=0C'a',OUT=C'x'")]
    [InlineData("IN=129C'ab',OUT=C'x'")]
    [InlineData("IN=C'a',OUT=(C'x',C'y')")]
    [InlineData("INOUT=(C'a',C'x',C'b')")]
    [InlineData("INOUT=(C'a',C'x'),IN=C'b'")]
    [InlineData("INOUT=(C'a',C'x'),OUT=C'b'")]
    [InlineData("INOUT=(C'a',C'x'),DO=0")]
    [InlineData("INOUT=(C'a',C'x'),DO=1001")]
    [InlineData("INOUT=(C'a',C'x'),DO=1,DO=1")]
    [InlineData("INOUT=(C'a',C'x'),STARTPOS=0")]
    [InlineData("INOUT=(C'a',C'x'),ENDPOS=32753")]
    [InlineData("INOUT=(C'a',C'x'),MAXLEN=32753")]
    [InlineData("INOUT=(C'a',C'x'),OVERRUN=CUT")]
    public void Operands_are_checked(string operands) => Inrec($"FINDREP=({operands})", "a").ShouldStopWith("ICE260A");
}
