using Sortix.Tests.Faults;
using Sortix.Tests.Languages.Jcl;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Restarting;

public sealed class RestartTests : Site
{
    private const string Deck = " SORT FIELDS=(1,2,CH,A)";

    private static readonly string[] Lines = [.. Enumerable.Range(0, 80).Select(number => $"{number * 7 % 13:00} {number:000}")];

    public RestartTests() => Work.Write("in", Lines).Write("wide", [.. Lines.Select(line => line.PadRight(70, 'x'))]);

    [Theory]
    [InlineData(Deck, "in")]
    [InlineData(" SORT FIELDS=(5,2,CH,D)\n INREC OVERLAY=(60:C'.')", "wide,RECFM=VB,FILEDATA=TEXT")]
    [InlineData(" SORT FIELDS=(1,2,ZD,A),SKIPREC=3,STOPAFT=70\n OMIT COND=(1,2,ZD,EQ,5)\n INREC OVERLAY=(9:SEQNUM,3,ZD,DATE1)", "in")]
    [InlineData(Deck + "\n SUM FIELDS=(4,3,ZD)\n OUTFIL HEADER1=(DATE),TRAILER1=(COUNT)", "in")]
    public void A_job_stopped_at_every_breakpoint_gives_the_bytes_and_counts_of_a_plain_one(string deck, string input)
    {
        var plain = Work.RunDeck(deck, "--sortin", input, "--sortout", "-", "--now", "2001-01-01T00:00:00").ShouldSucceed();

        var runs = new List<Outcome>();
        do
        {
            runs.Add(Maxsort(deck, ",SORTTIME=0", input, "--now", $"{2001 + runs.Count}-01-01T00:00:00"));
        } while (runs[^1].Messages.Contains("SRX452A", StringComparison.Ordinal) && runs.Count < 50);

        runs[^1].ShouldSucceed().Output.Should().Equal(plain.Output);
        runs[^1].Messages.Should().Contain(plain.Messages.Split('\n').Single(line => line.StartsWith("ICE054I", StringComparison.Ordinal)));
        runs.Should().Contain(run => run.Messages.Contains("pieces are merged", StringComparison.Ordinal));
        Work.Bytes("bkpt").Should().BeEmpty();
        Directory.Exists(Work.PathOf("bkpt.pieces")).Should().BeFalse();
    }

    [Fact]
    public void Variable_pieces_of_many_batches_are_read_back_whole()
    {
        Work.Write("big", [.. Enumerable.Range(0, 30_000).Select(line => $"{line * 7 % 97:00}{line}{new string('x', line % 150)}")]);
        string[] job = ["--sortin", "big,RECFM=VB,FILEDATA=TEXT", "--sortout", "-"];

        var pieced = Work.RunDeck(
            " SORT FIELDS=(5,2,CH,A)",
            [.. job, "--dd", "SORTBKPT=bkpt", "--parm", "MAXSORT,SORTSIZE=1M,MAXWKSP=MAX"]
        );

        pieced.ShouldSucceed().Messages.Should().Contain("BREAKPOINT 3:").And.NotContain("BREAKPOINT 4:");
        pieced.Output.ShouldBe(Work.Run(["--sysin", "deck", .. job]).Output);
    }

    [Fact]
    public void A_changed_deck_or_input_is_refused_until_it_is_put_back()
    {
        Stop();

        Maxsort(" SORT FIELDS=(1,2,CH,D)").ShouldFailWith("SRX453A", "the deck");
        Maxsort(Deck, ",STOPAFT=60").ShouldFailWith("SRX453A", "the deck");
        Maxsort(Deck, "", "in,LRECL=20").ShouldFailWith("SRX453A", "an attribute has changed");
        Work.Write("in", [.. Lines[..^1], "99 999"]);
        Maxsort(Deck).ShouldFailWith("SRX453A", "the input has changed");
        Work.Write("in", Lines);
        Maxsort($"* A new comment\n{Deck}", ",RESTART=LAST").ShouldSucceed().Messages.Should().Contain("RESTART FROM BREAKPOINT 1");
    }

    [Theory]
    [InlineData("bkpt.pieces/piece-1", 30, "SRX453A")]
    [InlineData("bkpt", 30, "is damaged")]
    [InlineData("bkpt", 18, "of version 3")]
    public void Damage_is_refused_and_RESTART_NO_starts_again(string file, int offset, string message)
    {
        Stop();
        var bytes = Work.Bytes(file);
        bytes[offset] ^= 1;
        Work.Write(file, bytes);

        Maxsort(Deck).ShouldFailWith(message).Output.Should().BeEmpty();
        Maxsort(Deck, ",RESTART=NO").ShouldSucceed().Lines.Should().Equal(Lines.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_lost_piece_is_named_and_a_half_written_one_is_made_again()
    {
        Stop();
        File.Move(Work.PathOf("bkpt.pieces/piece-1"), Work.PathOf("away"));
        Maxsort(Deck).ShouldFailWith("SRX453A", "piece-1 is missing");

        Work.Write("bkpt.pieces/piece-1", Work.Bytes("away")).Write("bkpt.pieces/piece-2", "half");
        Maxsort(Deck).ShouldSucceed().Lines.Should().Equal(Lines.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_breakpoint_of_release_1_0_0_still_restarts()
    {
        Work.Write(
                "bkpt",
                "SORTIX BREAKPOINT 1",
                "CLOCK 2024-02-29T13:45:07.0000000",
                "DECK C6722BC2B2EFEE53",
                "INPUT 2BE9A0CB756B593D",
                "RECORDS 7 6176A4FBD14AF3E8",
                "PIECE 1 560 490C27FE371D00FC",
                "END 2E310A7FDE86A637"
            )
            .Write("bkpt.pieces/piece-1", Ebcdic.Fixed(80, [.. Lines[..7].Order(StringComparer.Ordinal)]));

        Maxsort(Deck, "", "in,LRECL=20").ShouldFailWith("SRX453A", "are not the same");
        Maxsort(Deck)
            .ShouldSucceed()
            .ShouldSay("RESTART FROM BREAKPOINT 1: 7 records")
            .Lines.Should()
            .Equal(Lines.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_breakpoint_of_version_2_says_where_the_input_goes_on()
    {
        Maxsort(Deck, ",SORTTIME=0", "in", "--now", "2024-02-29T13:45:07");

        Work.Lines("bkpt")
            .Should()
            .Equal(
                "SORTIX BREAKPOINT 2",
                "CLOCK 2024-02-29T13:45:07.0000000",
                "DECK 5D3B19CF4AA7D42D",
                "INPUT 2BE9A0CB756B593D",
                """MAPPED {"part":0,"offset":49,"inPart":7,"in":7,"deleted":0,"losses":{"counters":[],"notices":[]}}""",
                "PIECE 1 560 490C27FE371D00FC",
                "END 5FAB0747571E60AA"
            );
    }

    [Fact]
    public void Counts_cuts_and_record_numbers_go_on_from_the_breakpoint()
    {
        const string Cards = " SORT FIELDS=(1,2,CH,A),SKIPREC=9\n OMIT COND=(1,2,ZD,EQ,5)\n INREC OVERLAY=(9:4,3,ZD,M11,LENGTH=1)";
        foreach (var last in (string[])["01 001", "01 1.5"])
        {
            Work.Write("in", [.. Lines, last]);
            var plain = Work.RunDeck(Cards, "--sortin", "in", "--sortout", "-");
            var restarted = Enumerable
                .Range(0, 50)
                .Select(_ => Maxsort(Cards, ",SORTTIME=0"))
                .First(run => !run.Messages.Contains("SRX452A", StringComparison.Ordinal));

            restarted.Output.ShouldBe(plain.Output);
            restarted
                .Messages.Split('\n')
                .Where(line => !line.StartsWith("SRX45", StringComparison.Ordinal))
                .Should()
                .Equal(plain.Messages.Split('\n'));
        }
    }

    [Fact]
    public void A_changed_symbol_is_refused_unless_the_deck_does_not_use_it()
    {
        const string Cards = Deck + "\n OMIT COND=(1,2,CH,EQ,Unwanted)";
        Work.Write("names", "Unwanted,C'05'", "Other,C'A'");
        Maxsort(Cards, ",SORTTIME=0", "in", "--symnames", "names").ShouldFailWith("SRX452A");

        Work.Write("names", "Unwanted,C'06'", "Other,C'A'");
        Maxsort(Cards, "", "in", "--symnames", "names").ShouldFailWith("SRX453A", "a symbol");
        Work.Write("names", "Unwanted,C'05'", "Other,C'B'");
        Maxsort(Cards, "", "in", "--symnames", "names").ShouldSucceed();
    }

    [Fact]
    public void Another_file_is_never_taken_for_the_breakpoint()
    {
        Work.Write("bkpt", "precious");

        Maxsort(Deck, ",RESTART=NO").ShouldFailWith("SRX454A", "left alone");
        Work.Lines("bkpt").Should().Equal("precious");
        Work.RunDeck(Deck, "--sortin", "in", "--sortout", "out", "--dd", "SORTBKPT=out", "--parm", "MAXSORT")
            .ShouldFailWith("both name out");
    }

    [Fact]
    public void Two_jobs_cannot_share_a_breakpoint()
    {
        Stop();
        using var held = new FileStream(Work.PathOf("bkpt.pieces/lock"), FileMode.Create, FileAccess.Write, FileShare.None);

        Maxsort(Deck).ShouldFailWith("SRX454A", "Cannot lock");
    }

    [Theory]
    [InlineData(Deck, "MAXSORT,DYNATAPE,BKPTDSN=A.B.", "OTHER", "SRX455I")]
    [InlineData(" OPTION COPY", "MAXSORT", "SORTBKPT", "SRX455I")]
    [InlineData(Deck + ",CKPT", "EQUALS", "OTHER", "ICE123I")]
    [InlineData(Deck + ",CKPT", "EQUALS", "SORTCKPT", "BREAKPOINT 1")]
    public void The_messages_say_whether_breakpoints_are_kept(string deck, string parm, string ddName, string message) =>
        Workspace.Sort(deck, ["a"], "--parm", parm, "--dd", $"{ddName}=bkpt").ShouldSucceed().Messages.Should().Contain(message);

    [Fact]
    public void An_empty_input_needs_no_piece() => Maxsort(Deck, "", "DUMMY").ShouldSucceed().Output.Should().BeEmpty();

    [Theory]
    [InlineData("MAXSORT")]
    [InlineData("PARASORT")]
    public void A_join_is_refused(string parm) =>
        Work.RunDeck(
                " JOINKEYS FILE=F1,FIELDS=(1,2,A)\n JOINKEYS FILE=F2,FIELDS=(1,2,A)\n REFORMAT FIELDS=(F1:1,2)\n OPTION COPY",
                ["--dd", "SORTJNF1=in", "--dd", "SORTJNF2=in", "--sortout", "-", "--parm", parm]
            )
            .ShouldFailWith($"JOINKEYS cannot be used with {parm}");

    [Fact]
    public void A_JCL_step_goes_on_from_its_catalogued_breakpoint()
    {
        const string Job = """
            //BIG EXEC PGM=SYNCSORT,PARM='MAXSORT,SORTTIME=0'
            //SORTIN DD DSN=FARM.HERD,DISP=SHR
            //SORTOUT DD SYSOUT=*
            //SORTBKPT DD DSN=FARM.BKPT,DISP=(MOD,KEEP)
            //SORTOU01 DD DSN=FARM.TAPE,DISP=(NEW,KEEP),UNIT=(TAPE,,DEFER)
            //SYSIN DD *
              SORT FIELDS=(1,4,CH,A)
            """;

        Run(Job).ShouldFailWith("SRX452A");
        Printed(Job).Should().Equal("COW  007", "GOAT 012", "HEN  140");
        Files.Should().BeEquivalentTo("FARM.HERD", "FARM.HERD.dcb", "FARM.BKPT", "FARM.BKPT.dcb");
    }

    /// <summary>The kill comes once a piece is made, while the job waits for the rest of its pipe.</summary>
    [SkippableFact]
    public void A_killed_process_is_restarted() =>
        Work.Script(
                """
                job() { exec "$SORTIX" -e 'SORT FIELDS=(1,7,CH,D)' --parm MAXSORT --dd SORTBKPT=bkpt --memory 256K \
                    --sortin -,RECFM=LS,LRECL=7 --sortout out; }
                mkfifo pipe; job < pipe & exec 3> pipe
                seq 1000000 1149999 >&3
                until [ -s bkpt ]; do sleep 0.1; done
                kill -KILL $!; wait $!; exec 3>&-
                [ ! -e out ] && seq 1000000 1199999 | job && seq 1199999 -1 1000000 | cmp - out
                """
            )
            .ShouldSucceed()
            .Messages.Should()
            .Contain("RESTART FROM BREAKPOINT");

    private void Stop() => Maxsort(Deck, ",SORTTIME=0").ShouldFailWith("SRX452A");

    private Outcome Maxsort(string deck, string parm = "", string input = "in", params string[] more) =>
        Work.RunDeck(
            deck,
            ["--sortin", input, "--sortout", "-", "--dd", "SORTBKPT=bkpt", "--parm", $"MAXSORT{parm}", "--memory", "1K", .. more]
        );
}
