using System.Text;
using Sortix.Messages;
using Sortix.Tests.Support;

namespace Sortix.Tests.Cli;

public sealed class BriefMessagesTests : IDisposable
{
    private const string Sort = " SORT FIELDS=(1,5,CH,A)";

    private readonly Workspace _work = new Workspace { IsAtTerminal = true }
        .Write("in.txt", "WEST  01250", "EAST  00300", "WEST  00075")
        .Write("in.dat", Ebcdic.Fixed(11, "WEST  01250", "EAST  00300"));

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("--sysin deck --sortin in.txt --sortout out.txt")]
    [InlineData("--sysin deck --sortin in.txt,RECFM=FB,LRECL=20 --sortout out.txt --dialect syncsort")]
    [InlineData("icegener --dd SYSUT1=in.txt --dd SYSUT2=out.txt")]
    [InlineData("mfsort SORT FIELDS=(1,5,CH,A) USE in.txt RECORD F,11 ORG LS GIVE out.txt")]
    [InlineData("ssort DDN IN DDN OUT DDN CTL --dd IN=in.txt --dd OUT=out.txt --dd CTL=deck")]
    [InlineData("unisys by.srt --dd IN=in.txt --dd OUT=out.txt")]
    public void A_good_run_prints_one_line(string command) =>
        _work
            .Write("deck", Sort)
            .Write("by.srt", "DISKSORT", "FILE IN (TITLE = \"A\")", "FILE OUT (TITLE = \"B\")", "KEY (1 5)")
            .Run(command.Split(' '))
            .ShouldSucceed()
            .Messages.Should()
            .Be("Done: 3 records in, 3 out.\n");

    [Fact]
    public void On_request_and_in_a_file_the_listing_is_that_of_a_script()
    {
        string[] dds = ["--sortin", "in.dat,LRECL=11", "--sortout", "out.dat"];
        var verbose = _work.RunDeck(Sort, [.. dds, "--verbose"]).Messages;
        var besideFile = _work.RunDeck(Sort, [.. dds, "--sysout", "listing"]).Messages;
        _work.IsAtTerminal = false;

        var redirected = _work.RunDeck(Sort, dds).Messages;

        redirected.Should().Contain("ICE052I").And.NotContainAny("Done", "SRX790I");
        (verbose, File.ReadAllText(_work.PathOf("listing")), besideFile).Should().Be((redirected, redirected, ""));
    }

    [Fact]
    public void Quiet_leaves_out_the_closing_line_and_excludes_verbose()
    {
        _work.RunDeck(Sort, "--sortin", "in.txt", "--sortout", "-", "--quiet").ShouldSucceed().Messages.Should().BeEmpty();
        _work.RunDeck(Sort, "--quiet", "--verbose").ShouldFailWith("opposites");
    }

    [Fact]
    public void A_failed_run_prints_only_its_errors()
    {
        const string deck = " SORT FIELDS=(1,5,HC,A)";
        var errors = _work.RunDeck(deck, "--sortin", "in.txt", "--sortout", "-", "--quiet").Messages;

        _work.RunDeck(deck, "--sortin", "in.txt", "--sortout", "-").ShouldFailWith("ICE018A").Messages.Should().Be(errors);
    }

    [Theory]
    [InlineData(" OPTION COPY\n OUTREC BUILD=(7,5,ZD,EDIT=(TT))", "out.txt", "SRX031I")]
    [InlineData(" OPTION COPY\n SUM FIELDS=NONE", "out.txt", "SRX001I")]
    [InlineData(" OPTION COPY\n INCLUDE COND=NONE", "out.txt", "ICE173I")]
    [InlineData(" OPTION COPY", "out.txt,LRECL=5", "ICE171I")]
    [InlineData(" OPTION COPY", "out.txt,CODEPAGE=037", "SRX791I")]
    public void What_is_lost_or_unused_shows_at_return_code_0(string deck, string output, string id) =>
        _work.RunDeck(deck, "--sortin", "in.txt", "--sortout", output).ShouldSucceed().Messages.Should().StartWith(id);

    [Fact]
    public void A_guess_against_the_odds_shows() =>
        _work
            .Write("in.txt", [.. Encoding.Latin1.GetBytes("Café du Nord\nHôtel de la Gare\nThé du Midi\n"), .. "Café du Sud\n"u8])
            .RunDeck(Sort, "--sortin", "in.txt", "--sortout", "out.txt")
            .Messages.Should()
            .ContainAll("SRX011I", "ENCODING=");

    [Fact]
    public void A_new_message_shows_and_no_error_is_routine()
    {
        new MessageId("SRX999I", "").Prominence.Should().Be(Prominence.Shown);
        MessageId.All.Where(id => id.IsFatal).Should().OnlyContain(id => id.Prominence == Prominence.Shown);
    }

    [Fact]
    public void The_closing_line_counts_what_each_output_got() =>
        _work
            .RunDeck(
                " OPTION COPY\n OUTFIL FNAMES=BIG,INCLUDE=(7,5,ZD,GT,999)\n OUTFIL FNAMES=FIRST,ENDREC=1",
                ["--sortin", "in.txt", "--dd", "BIG=big.txt", "--dd", "FIRST=first.txt"]
            )
            .Messages.Should()
            .Be("Done: 3 records in, 2 out (BIG 1, FIRST 1).\n");

    [Theory]
    [InlineData("out.txt", "6 out (WORK 3, OUT 3)")]
    [InlineData("out.txt,DISP=MOD", "9 out (WORK 3, OUT 6)")]
    [InlineData("-", "9 out (WORK 3, OUT 6)")]
    public void An_output_that_is_written_twice_counts_with_what_it_is_left_with(string output, string counts) =>
        _work
            .Write("tool", "COPY FROM(IN) TO(OUT)", "COPY FROM(IN) TO(WORK)", "COPY FROM(WORK) TO(OUT)")
            .Run("icetool", "--toolin", "tool", "--dd", "IN=in.txt", "--dd", "WORK=work.txt", "--dd", $"OUT={output}")
            .Messages.Should()
            .Be($"Done: 3 operations, 9 records in, {counts}.\n");

    [Fact]
    public void Of_many_outputs_the_last_are_named() =>
        _work
            .Write("tool", "COPY FROM(IN) TO(A,B,C,D,E,F)", "COPY FROM(F) TO(G)")
            .Run(["icetool", "--toolin", "tool", "--dd", "IN=in.txt", .. "ABCDEFG".Select(name => $"--dd={name}={name}.txt")])
            .Messages.Should()
            .EndWith("21 out (C 3, D 3, E 3, F 3, G 3 and 2 more).\n");

    [Fact]
    public void A_run_that_writes_and_does_not_read_has_a_closing_line() =>
        _work
            .Write("tool", "DEFAULTS LIST(OUT)")
            .Run("icetool", "--toolin", "tool", "--dd", "OUT=out.txt")
            .Messages.Should()
            .Be($"Done: 0 records in, {File.ReadAllLines(_work.PathOf("out.txt")).Length} out.\n");

    [Fact]
    public void A_join_counts_both_files_as_in() =>
        _work
            .RunDeck(
                " JOINKEYS FILE=F1,FIELDS=(1,5,A)\n JOINKEYS FILE=F2,FIELDS=(1,5,A)\n REFORMAT FIELDS=(F1:1,11)\n OPTION COPY",
                ["--dd", "SORTJNF1=in.txt", "--dd", "SORTJNF2=in.txt", "--sortout", "-"]
            )
            .Messages.Should()
            .Be("Done: 6 records in, 5 out.\n");

    [Theory]
    [InlineData("out.dat", true)]
    [InlineData("-", true)]
    [InlineData("out.dat --write-dcb", false)]
    [InlineData("out.dat,FILEDATA=RECORD", false)]
    [InlineData("out.txt,FILEDATA=TEXT", false)]
    [InlineData("DUMMY", false)]
    public void A_length_that_nothing_records_is_told(string output, bool isTold)
    {
        var outcome = _work.RunDeck($"{Sort}\n OUTREC BUILD=(1,5)", ["--sortin", "in.dat,LRECL=11", "--sortout", .. output.Split(' ')]);

        outcome.Messages.Should().MatchRegex($@"\A{(isTold ? @"SRX790I.*\n.*RECFM=FB,LRECL=5\b.*\n" : "")}Done: 2 records in, 2 out.\n\z");
    }

    [Fact]
    public void Icetool_shows_its_results_under_their_statements_and_says_how_far_it_came() =>
        _work
            .Write("tool", "COPY FROM(IN) TO(OUT)", "COUNT FROM(OUT)", "RANGE FROM(IN) ON(7,5,ZD) HIGHER(99)", "CUONT", "COUNT FROM(IN)")
            .Run("icetool", "--toolin", "tool", "--dd", "IN=in.txt", "--dd", "OUT=out.txt")
            .ShouldSucceed(12)
            .Messages.Should()
            .StartWith("COUNT FROM(OUT)\nICE628I 0 RECORD COUNT:  000000000000003\nRANGE FROM(IN) ON(7,5,ZD) HIGHER(99)\nICE631I")
            .And.EndWith("Failed with return code 12. So far: 3 operations, 9 records in, 3 out; 1 statement checked and not run.\n");

    [Fact]
    public void A_job_names_only_the_steps_that_have_something_to_show()
    {
        const string job = """
            //J JOB
            //MAKE EXEC PGM=SORT
            //SORTIN DD *
            A
            //SORTOUT DD DSN=A.OUT,DISP=(NEW,CATLG)
            //SYSIN DD *
             OPTION COPY
            //LOOK EXEC PGM=IDCAMS
            //SYSIN DD *
             PRINT INDATASET(A.OUT) CHARACTER
            //DROP EXEC PGM=IDCAMS
            //SYSIN DD *
             DELETE A.OUT
            """;

        var messages = _work.Write("job", job).Run("jcl", "job", "--catalog", ".").ShouldSucceed().Messages;

        messages.Should().StartWith("SRX208I 0 JOB J STEP LOOK PGM=IDCAMS\nPRINT INDATASET(A.OUT) CHARACTER\n");
        messages.Should().ContainAll("RECORD SEQUENCE NUMBER", "JOB  STEP  PROGRAM").And.NotContainAny("ICE", "STEP DROP", "IDC000");
    }
}
