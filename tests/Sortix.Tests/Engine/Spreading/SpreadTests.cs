using System.Text;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Spreading;

/// <summary>What is spread, and what stays in one place.</summary>
public sealed class SpreadTests : SpreadSite
{
    private const string Deck = "SORT FIELDS=(1,2,CH,A)";
    private const string VariableDeck = "SORT FIELDS=(5,2,CH,A)";

    public SpreadTests() => Work.Write("in", Lines(3000));

    [Theory]
    [InlineData("RECFM=VB,PREFIX=RDW")]
    [InlineData("RECFM=VB,PREFIX=BDW,BLKSIZE=400")]
    [InlineData("RECFM=VBS,PREFIX=BDW,BLKSIZE=40")]
    [InlineData("RECFM=VB,PREFIX=GNUCOBOL")]
    [InlineData("RECFM=VB,PREFIX=GNUCOBOL2")]
    [InlineData("RECFM=VB,FILEDATA=RECORD")]
    [InlineData("RECFM=VB,FILEDATA=TEXT,ENCODING=WINDOWS-1252")]
    public void Maps_cut_variable_files_themselves(string form)
    {
        Convert($"{form},LRECL=80");
        ShouldBeAsPlain(VariableDeck, 5, "--sortin", $"data,{form},LRECL=80")
            .ShouldSay("map 0-4,")
            .Messages.Should()
            .NotContain("ahead of the sort");
    }

    [Theory]
    [InlineData("RECFM=VB,PREFIX=MF", "does not show where a record starts")]
    [InlineData("RECFM=VB,PREFIX=RDW,COMPRESS=GZIP", "is compressed")]
    [InlineData("RECFM=VB,FILEDATA=TEXT,ENCODING=UTF-16", "does not end its lines")]
    public void Other_files_are_read_in_one_place_and_sorted_by_the_maps(string form, string why)
    {
        Convert($"{form},LRECL=80");
        ShouldBeAsPlain(VariableDeck, 4, "--sortin", $"data,{form},LRECL=80").ShouldSay(why, "SRX741I");
    }

    [Fact]
    public void Data_that_looks_like_lengths_does_not_mislead_the_cut()
    {
        var decoy = Ebcdic.Variable([.. Enumerable.Repeat("DECOY", 2000)]);
        byte[] Record(int key) => [(byte)((decoy.Length + 6) >> 8), (byte)(decoy.Length + 6), 0, 0, (byte)key, 0, .. decoy];
        Work.Write("data", [.. Enumerable.Range(0, 7).Reverse().SelectMany(Record)]);

        ShouldBeAsPlain("SORT FIELDS=(5,1,BI,A)", 3, "--sortin", "data,RECFM=VB,LRECL=20000", "--charset", "ebcdic")
            .ShouldSucceed()
            .ShouldSay("looks like a chain");
    }

    [Fact]
    public void Only_the_ends_of_a_text_file_lose_their_marks()
    {
        Work.Write("in", Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("\uFEFFb\n\u001A\n", 30))));
        ShouldBeAsPlain(Deck, 30, "--sortin", "in,FILEDATA=TEXT", "--charset", "ascii").ShouldSucceed();
    }

    [Theory]
    [InlineData(
        Deck + "\nINREC OVERLAY=(60:SEQNUM,5,ZD)",
        "ahead of the sort of SORTIN run in one place, as SEQNUM or WHEN=GROUP in INREC"
    )]
    [InlineData(Deck + ",STOPAFT=900", "STOPAFT counts")]
    [InlineData(Deck + ",FILSZ=3000", "as an exact FILSZ counts")]
    [InlineData(Deck + "\nOPTION VERIFY", "as VERIFY or EQUCOUNT compares")]
    [InlineData(Deck + ",SKIPREC=2500", "SKIPREC reaches past")]
    [InlineData(Deck + "\nOUTREC OVERLAY=(60:SEQNUM,5,ZD)", "The last steps and the outputs run in one place, as SEQNUM")]
    [InlineData(Deck + "\nOUTFIL TRAILER1=(COUNT)", "a report needs all the records")]
    [InlineData("OPTION COPY", "no sort to spread")]
    public void A_message_says_what_runs_in_one_place(string cards, string why) =>
        ShouldBeAsPlain(cards, 3, "--sortin", "in").ShouldSucceed().ShouldSay(why);

    [Fact]
    public void Explain_says_so_too_and_starts_nothing()
    {
        var outcome = Work.Run(["explain", "-e", $"{Deck}\nINREC OVERLAY=(60:SEQNUM,5,ZD)\nSUM FIELDS=NONE", "--sortin", "in", .. On(3)]);

        string.Join('\n', outcome.ShouldSucceed().Lines).Should().ContainAll("whole keys, and runs SUM", "SEQNUM or WHEN=GROUP in INREC");
        Tasks.Started.Concat(WorkLeft).Should().BeEmpty();
    }

    [Fact]
    public void A_pipe_is_read_once_even_if_the_tasks_start_again()
    {
        Work.StandardInput = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("AA 005\n", 500)));
        ShouldBeAsPlain($"{Deck}\nSUM FIELDS=(4,3,ZD)", 3, "--sortin", "-").ShouldSucceed().ShouldSay("without early sums");
    }

    [Theory]
    [InlineData("out,RECFM=FB,LRECL=90")]
    [InlineData("out,RECFM=FB,LRECL=4,DISP=MOD,FILEDATA=BINARY")]
    public void Reducers_write_their_own_stretches_of_a_fixed_output(string output)
    {
        Work.Write("data", Ebcdic.Fixed(60, Lines(3000)));
        var outcome = ShouldBeAsPlain(["-e", Deck, "--sortin", "data,RECFM=FB,LRECL=60", "--sortout", output], 4, ["out"]);
        outcome.ShouldSucceed().Messages.Should().NotContain("SRX742I");
    }

    [Fact]
    public void One_key_with_half_of_the_records_is_split()
    {
        Work.Write("in", [.. Enumerable.Range(0, 20_000).Select(line => $"{(line % 2 == 0 ? 50 : line % 97):00} {line}")]);
        ShouldBeAsPlain(Deck, 8, "--sortin", "in").Messages.Should().MatchRegex(@"largest reducer had 1\.[01]\d times");
    }

    [Fact]
    public void A_bad_record_has_its_number_in_its_own_data_set()
    {
        var lines = Lines(3000);
        lines[2771] = "01 1.5";
        Work.Write("second", lines);
        ShouldBeAsPlain($"{Deck}\nINREC OVERLAY=(60:4,3,ZD,M11)", 7, "--sortin", "in", "--sortin", "second")
            .ShouldFailWith("Record 2772 of SORTIN (second, part 2)");
    }

    [Fact]
    public void A_line_too_long_to_measure_gets_one_message_wherever_the_chunks_end()
    {
        Work.Write("in", [.. Lines(3000), new string('x', 700_000)]);
        ShouldBeAsPlain(Deck, 20, "--sortin", "in,FILEDATA=TEXT,LRECL=80").ShouldFailWith("Record 3001 of", "has over 52428 columns");
    }

    [Fact]
    public void Symbols_copybooks_and_defaults_reach_the_tasks_without_their_files()
    {
        Work.Write("rec.cpy", "       01 REC.", "          05 KIND PIC XX.", "          05 FILLER PIC X.", "          COPY AMOUNTS.")
            .Write("lib/AMOUNTS.cpy", "          05 AMOUNT PIC 9(3).")
            .Write("names", "Day,S'&LYR4'")
            .Write("site.conf", "ZDPRINT = NO", "db2.prod = PWD=secret");
        Tasks.Survives = (_, round) => !File.ReadAllText(round.ManifestPath).Contains("secret", StringComparison.Ordinal);
        var cards = "SORT FIELDS=(KIND,A)\nINREC BUILD=(KIND,X,3Z,AMOUNT,Day,JP1)\nOMIT COND=(AMOUNT,GT,900)";
        ShouldBeAsPlain(
                cards,
                3,
                [.. "--sortin in --copybook rec.cpy --copylib lib --symnames names --config site.conf".Split(' '), "--parm", "JP1\"é\""]
            )
            .ShouldSucceed();
    }

    [Fact]
    public void The_clock_has_no_zone_for_a_node_to_convert()
    {
        var manifest = "";
        Tasks.Survives = (_, round) => (manifest = File.ReadAllText(round.ManifestPath)).Length > 0;

        Work.Run(["-e", Deck, "--sortin", "in", "--sortout", "out", .. On(1)]).ShouldSucceed();

        manifest.Should().MatchRegex(@"""clock"":""[\d-]+T[\d:.]+""");
    }

    [Theory]
    [InlineData("JNF1CNTL")]
    [InlineData("JNF2CNTL")]
    public void NOSZERO_for_either_file_of_a_join_pairs_all_the_zeros(string control)
    {
        Work.Write("in", "0}2", "0{1", "0}1", "0{2").Write("ctl", " OPTION NOSZERO");
        const string Cards = """
            JOINKEYS FILE=F1,FIELDS=(1,2,ZD,A,3,1,CH,A)
            JOINKEYS FILE=F2,FIELDS=(1,2,ZD,A,3,1,CH,A)
            REFORMAT FIELDS=(F1:1,3,F2:1,3)
            OPTION COPY
            """;

        ShouldBeAsPlain(Cards, 3, "--dd", "SORTJNF1=in", "--dd", "SORTJNF2=in", "--dd", $"{control}=ctl").ShouldSucceed();

        Work.Lines("out").Should().Equal("0{10{1", "0{10}1", "0}10{1", "0}10}1", "0}20}2", "0}20{2", "0{20}2", "0{20{2");
    }

    [Fact]
    public void ICETOOL_spreads_SORT_and_says_that_it_does_not_spread_SELECT()
    {
        Work.Write("tool", "SORT FROM(IN) TO(T) USING(CTL1)", "SELECT FROM(T) TO(OUT) ON(1,2,CH) LAST")
            .Write("ctl", " SORT FIELDS=(1,2,CH,D)", " OMIT COND=(1,2,CH,EQ,JP1)");
        ShouldBeAsPlain(
                [
                    .. "icetool --toolin tool --dd IN=in --dd T=t --dd OUT=out --dd CTL1CNTL=ctl --now 2024-02-29".Split(' '),
                    "--parm",
                    "JP1\"07\"",
                ],
                3,
                ["t", "out"]
            )
            .ShouldSucceed()
            .ShouldSay("SRX741I", "ICETOOL's SORT or COPY");
    }

    [Fact]
    public void A_step_of_a_job_is_spread()
    {
        const string Job = """
            //ONE  EXEC PGM=SORT
            //SORTIN DD DSN=FARM.HERD,DISP=SHR
            //SORTOUT DD DSN=&&T,DISP=(NEW,PASS)
            //SYSIN DD *
              SORT FIELDS=(1,4,CH,A)
            //TWO  EXEC PGM=SORT
            //SORTIN DD DSN=&&T,DISP=OLD
            //SORTOUT DD DSN=FARM.BYSIZE,DISP=(NEW,CATLG)
            //SYSIN DD *
              SORT FIELDS=(6,3,ZD,D)
            """;

        Run(Job, On(2)).ShouldSucceed().Messages.Should().NotContain("SRX742I");

        Work.Bytes("cat/FARM.BYSIZE").Should().Equal(Ebcdic.Fixed(8, ["HEN  140", "GOAT 012", "COW  007"]));
        Tasks.Started.Should().HaveCount(10);
    }

    [Theory]
    [InlineData("--tasks 3", "Add --on")]
    [InlineData("--on local --tasks 0", "from 1 to 1000")]
    [InlineData("--on grid", "slurm, local or manual")]
    [InlineData("--on slurm", "all nodes share")]
    [InlineData("--on local --sbatch=--time=5", "is for Slurm")]
    [InlineData("--on slurm --sortwk wk --sbatch batch", "is not an option")]
    [InlineData("--on slurm --sortwk wk --sbatch=--arr=1-3", "cannot pass --array")]
    [InlineData("--on slurm --sortwk wk --sbatch=-vW", "cannot pass --wait")]
    [InlineData("--on slurm --sortwk wk", "sbatch is not on the PATH")]
    [InlineData("--on local --sortwk nowhere", "every node can write to")]
    public void A_wrong_option_is_explained(string options, string advice)
    {
        Work.Run(["-e", Deck, "--sortin", "in", "--sortout", "out", .. options.Split(' ')]).ShouldFailWith(advice);
        WorkLeft.Should().BeEmpty();
    }

    private static string[] Lines(int count) =>
        [.. Enumerable.Range(0, count).Select(line => $"{line * 7 % 23:00} {line % 1000:000}{new string('x', line % 50)}")];

    private void Convert(string form) =>
        Work.Run("-e", "OPTION COPY", "--sortin", "in,RECFM=VB,LRECL=80,FILEDATA=TEXT", "--sortout", $"data,{form}").ShouldSucceed();
}
