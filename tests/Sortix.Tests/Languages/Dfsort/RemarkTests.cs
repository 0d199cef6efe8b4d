using Sortix.Tests.Languages.Icetool;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort;

public sealed class RemarkTests : IDisposable
{
    private const string Sort = " SORT FIELDS=(1,1,CH,A)";
    private const string Filter = "INCLUDE COND=(1,1,CH,EQ,C'a')";

    private readonly Workspace _work = new Workspace().Write("in", "b", "a");

    public void Dispose() => _work.Dispose();

    [Fact]
    public void A_second_statement_in_one_e_option_is_a_remark_and_draws_a_warning()
    {
        var outcome = _work.Run("-e", $"SORT FIELDS=(1,1,CH,A) {Filter}", "--sortin", "in", "--sortout", "-").ShouldSucceed();

        outcome.Lines.Should().Equal("a", "b");
        outcome.Messages.Should().ContainAll("SRX007I 0 -e:1:24:", "its own -e");
    }

    [Theory]
    [InlineData($"{Sort} {Filter}", "SRX007I 0 deck:1:25:")]
    [InlineData($"{Sort} by name; sum fields=none", "SRX007I 0 deck:1:34:")]
    [InlineData($"{Sort} OPTION STOPAFT=1", "SRX007I 0 deck:1:25:")]
    [InlineData($"{Sort} OUTREC BUILD(1,1)", "SRX007I 0 deck:1:25:")]
    [InlineData($"{Sort} OPTION NOBLKSET,STOPAFT=1", "SRX007I 0 deck:1:25:")]
    [InlineData($"{Sort} OPTION NZDPRINT", "SRX007I 0 deck:1:25:")]
    [InlineData($"{Sort} OUTREC CONVERT,FIELDS=(5,1)", "SRX007I 0 deck:1:25:")]
    [InlineData($"{Sort} DEBUG ABEND", "SRX007I 0 deck:1:25:")]
    [InlineData($"{Sort} OUTFIL SAVE", "SRX007I 0 deck:1:25:")]
    [InlineData($"{Sort} JOIN UNPAIRED,F1", "SRX007I 0 deck:1:25:")]
    [InlineData($"{Sort}, {Filter}\n  EQUALS", "SRX007I 0 deck:1:26:")]
    [InlineData($"{Sort}\n END {Filter}", "SRX007I 0 deck:2:6:")]
    [InlineData($"{Sort}\n END\n* OMIT COND=ALL\n that is all\n {Filter}", "SRX007I 0 deck:5:2:")]
    [InlineData($"{Sort} SKIPREC=1", "SRX006I 0 deck:1:24:")]
    [InlineData($"{Sort} ,EQUALS", "SRX006I 0 deck:1:24:")]
    [InlineData(" SORT FIELDS=(1,1,CH,A, 2,1,CH,D,\n  3,1,CH,A)", "SRX006I 0 deck:1:24:")]
    public void What_was_meant_to_be_obeyed_is_pointed_at_once_in_a_run_and_in_a_check(string deck, string warning)
    {
        var outcome = Run(deck);

        outcome.Lines.Should().Equal("a", "b");
        outcome.Messages.Should().Contain(warning, Exactly.Once());
        _work.Run("check", "deck").ShouldSucceed().Messages.Should().Contain($"warning {warning[..7]}", Exactly.Once());
    }

    [Theory]
    [InlineData("SORT BY NAME")]
    [InlineData("SORT FIELDS ARE NAME AND DATE")]
    [InlineData("INCLUDE RECORD(S) OF ALL FILE(S)")]
    [InlineData("SORT KEY=NAME")]
    [InlineData("A=ASCENDING")]
    [InlineData("1,1 IS THE CODE")]
    [InlineData("OPTION COPY WOULD NOT DO")]
    [InlineData("END OF THE KEYS\n END\n MERGE THESE LATER")]
    public void Prose_draws_no_warning(string remark) => Run($"{Sort}  {remark}").Messages.Should().NotContainAny("SRX006I", "SRX007I");

    [Fact]
    public void A_remark_that_column_72_continues_is_read_too() =>
        Run($"{Sort, -71}X\nONLYA {Filter}").Messages.Should().Contain("SRX007I 0 deck:2:7:");

    [Fact]
    public void Text_that_is_lost_past_column_71_is_reported_in_a_run() =>
        Run($"{Sort}\n{"", 72}{Filter}").Messages.Should().Contain("SRX310I 0 deck:2:72:");

    [Theory]
    [InlineData("DFSPARM", $"EQUALS {Filter}", "SRX007I 0 other:1:8:")]
    [InlineData("DFSPARM", "EQUALS STOPAFT=1", "SRX006I 0 other:1:7:")]
    [InlineData("SYMNAMES", "Code,*,1,CH Name,*,5,CH", "SRX007I 0 other:1:13:")]
    [InlineData("SYMNAMES", "Mark,C'a b' SKIP,2", "SRX007I 0 other:1:13:")]
    [InlineData("SYMNAMES", "Code,1,1 ,ZD", "SRX006I 0 other:1:9:")]
    public void Other_sources_of_a_sort_have_the_same_warning(string ddName, string line, string warning)
    {
        _work.Write("other", line);

        Run(Sort, "--dd", $"{ddName}=other").Messages.Should().Contain(warning);
    }

    [Fact]
    public void Text_after_the_closing_quote_of_a_parm_symbol_is_reported() =>
        Run(Sort, "--parm", "JP1\"ab\"cd").Messages.Should().Contain("ICE067I 0 PARM:1:8:");

    [Theory]
    [InlineData("COPY FROM(IN) - USING(CTL1)\n TO(OUT)", "", "SRX007I 0 toolin:1:17:")]
    [InlineData("COPY FROM(IN) TO(OUT) USING(CTL1)", $" OPTION COPY {Filter}", "SRX007I 0 ctl1:1:14:")]
    public void ICETOOL_has_it_for_both_kinds_of_card(string toolin, string deck, string warning) =>
        Tool.Run(toolin, ["b", "a"], deck).ShouldReport(0, warning).Lines.Should().Equal("b", "a");

    [Fact]
    public void Prose_after_a_hyphen_draws_no_warning() =>
        Tool.Run("COPY FROM(IN) - COPY FROM THE MASTER\n TO(OUT)", ["a"]).ShouldSucceed().Messages.Should().NotContain("SRX007I");

    [Theory]
    [InlineData(" GENERATE MAXFLDS=1 RECORD FIELD=(1,1,,2)", "SRX007I 0 cards:1:21:")]
    [InlineData(" RECORD FIELD=(1,1,,1) FIELD=(1,1,,2)", "SRX006I 0 cards:1:23:")]
    public void IEBGENER_has_it(string card, string warning) =>
        _work
            .Write("cards", card)
            .Run("icegener", "--sysin", "cards", "--dd", "SYSUT1=in", "--dd", "SYSUT2=-")
            .ShouldSucceed()
            .Messages.Should()
            .Contain(warning);

    [Theory]
    [InlineData("COUNT(1)", true)]
    [InlineData("00010000", false)]
    public void IDCAMS_reports_text_past_column_72_unless_it_is_a_sequence_number(string margin, bool isReported)
    {
        _work.Write("job", "//J JOB", "//S EXEC PGM=IDCAMS", "//SYSPRINT DD SYSOUT=*", "//SYSIN DD *", $"{" SET MAXCC=0", -72}{margin}");

        var messages = _work.Run("jcl", "job", "--catalog", ".").ShouldSucceed().Messages;

        messages.Contains("SRX310I 0 job:5:73:", StringComparison.Ordinal).Should().Be(isReported);
    }

    private Outcome Run(string deck, params string[] arguments) =>
        _work.RunDeck(deck, ["--sortin", "in", "--sortout", "-", .. arguments]).ShouldSucceed();
}
