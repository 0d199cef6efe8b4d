using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Unisys;

public sealed class DamagedProgramTests
{
    private const string Characters = " ()\"@*/;$-+.=019ACDEFINOPSUVXZ\té";

    private const string SortProgram = """
        $SET LIST ERRORLIMIT = 20 VERSION 1.2
        FILE IN (TITLE = "INPUT", MAXRECSIZE = 14) OUT P/(U)/B (DISK (1 1) 9 1)
        TAGSORT (3 PACKED); 5 RECORDS
        KEY (WORD 1 BIT 9 3 D BIT) (3 2 SN) (2 2 ALPHA NUMERIC SIGN SEPARATE)
        DELETE (1 = -12 3 RSA) AND NOT ((2 1.5E3 DOUBLE) OR (3 @F1@ 2 ZONE))
        DELETE (1 "AB") OR (DIGIT 2 +7 PACKED SIGN RIGHT) OR (1 LSS BYTE 2 4)
        """;

    private const string GsortProgram = """
             $GSORT
             HSORTRS    6D       F    20
        ALTSEQ  40F0
        **
             O U   1   2EQC1J
             OAC   1   2GTKUDAY
             I D   1   2LEF   3   4
             FFZ       1A1
             FFC         2X
             FOC   1   4   A
             FSU   2   3     4
             FSV        !.
             I
             FNU   1   5
             FSU   2   3     4
             FDV         -
        """;

    [Theory]
    [InlineData(SortProgram)]
    [InlineData(GsortProgram)]
    public void A_damaged_program_runs_or_fails_with_a_message(string program)
    {
        using var work = new Workspace();
        work.Write("INPUT", "12345", "54321", "12345").RunProgram(program).ShouldSucceed();
        var random = new Random(11);
        for (var round = 0; round < 500; round++)
        {
            var damaged = Enumerable.Range(0, random.Next(1, 3)).Aggregate(program, (text, _) => Damage(text, random));

            var outcome = work.Invoking(folder => folder.RunProgram(damaged, "--quiet")).Should().NotThrow(damaged).Subject;

            outcome.ReturnCode.Should().Be(outcome.Messages.Length == 0 ? 0 : 16, damaged);
        }
    }

    private static string Damage(string text, Random random)
    {
        var at = random.Next(text.Length);
        var removed = Math.Min(text.Length - at, random.Next(4) == 0 ? random.Next(20) : 1);
        return text.Remove(at, removed).Insert(at, $"{Characters[random.Next(Characters.Length)]}");
    }
}
