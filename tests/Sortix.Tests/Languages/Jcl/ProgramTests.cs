using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Jcl;

public sealed class ProgramTests : Site
{
    [SkippableFact]
    public void A_program_gets_its_PARM_as_one_argument_and_its_SYSIN_as_lines()
    {
        Work.Environment["DD_STALE"] = "outer";

        var outcome = Run(
            "// EXEC PGM=OWN,PARM='a b;$(touch x)'\n//OUT DD SYSOUT=*\n//SYSIN DD *\ncard",
            Own("""read card; echo "$#|$1|$card|$DD_STALE" > $DD_OUT; echo shown; exit 4""")
        );

        outcome.ShouldSucceed(4).Lines.Should().Equal("1|a b;$(touch x)|card|");
        outcome.Messages.Should().Contain("\nshown\n");
    }

    [SkippableFact]
    public void PARMDD_gives_the_PARM() =>
        Printed("// EXEC PGM=OWN,PARMDD=P\n//OUT DD SYSOUT=*\n//P DD *\nA,\nB", Own("echo $1 > $DD_OUT")).Should().Equal("A,B");

    [SkippableTheory]
    [InlineData("DISP=(,CATLG),DSN=NEW,LRECL=8", "NEW", 2)]
    [InlineData("DISP=SHR,DSN=FARM.HERD", "FARM.HERD", 2)]
    [InlineData("DISP=MOD,DSN=FARM.HERD", "FARM.HERD", 3)]
    public void What_a_program_writes_is_catalogued(string output, string name, int copies) =>
        Printed(
                $"// EXEC PGM=OWN\n//IN DD DSN=FARM.HERD,DISP=SHR\n// DD DSN=FARM.HERD,DISP=SHR\n//OUT DD {output}\n{Copy($"DSN={name},DISP=SHR")}",
                Own("cat $DD_IN > $DD_OUT")
            )
            .Should()
            .Equal(Enumerable.Repeat(Herd, copies).SelectMany(records => records));

    [SkippableTheory]
    [InlineData("", "C1")]
    [InlineData(",FILEDATA=TEXT", "41")]
    public void In_stream_data_is_EBCDIC_cards_unless_the_DD_says_text(string parameters, string firstByte) =>
        Printed(
                $"// EXEC PGM=OWN\n//OUT DD SYSOUT=*\n//IN DD *{parameters}\nA",
                Own("od -An -tx1 -N1 $DD_IN | tr -d ' ' | tr a-f A-F > $DD_OUT")
            )
            .Should()
            .Equal(firstByte);

    [SkippableTheory]
    [InlineData("exit 12", 12, "RC=0012")]
    [InlineData("kill -SEGV $$", 16, "ABEND S0C4")]
    public void A_program_that_fails_changes_no_data_set(string ending, int returnCode, string status)
    {
        Run("// EXEC PGM=OWN\n//OUT DD DSN=FARM.HERD,DISP=OLD", Own($"ulimit -c 0; echo half > $DD_OUT; {ending}"))
            .ShouldSucceed(returnCode)
            .Messages.Should()
            .Contain(status);

        Work.Bytes("cat/FARM.HERD").Should().Equal(Ebcdic.Fixed(8, Herd));
    }

    [Fact]
    public void A_command_that_cannot_start_is_an_abend() =>
        Run("// EXEC PGM=OWN", "--program", "OWN=./missing").ShouldFailWith("Cannot start ./missing", "S806");
}
