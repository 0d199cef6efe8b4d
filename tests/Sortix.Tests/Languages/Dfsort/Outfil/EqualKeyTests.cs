using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort.Outfil;

/// <summary>SyncSort's XSUM and DUPKEYS, whose dropped records have an output of their own.</summary>
public sealed class EqualKeyTests
{
    [Theory]
    [InlineData("SUM FIELDS=NONE,XSUM", "a5 b1 c2", "b7 c3 c9")]
    [InlineData("SUM FIELDS=(2,1,ZD),XSUM", "a5 b8 c5 c9", "b7 c3")]
    [InlineData("DUPKEYS FIELDS=NONE,XDUP", "a5 b1 c2", "b7 c3 c9")]
    [InlineData("DUPKEYS SUM=(2,1),FORMAT=ZD,XDUP", "a5 b8 c5 c9", "b7 c3")]
    [InlineData("DUPKEYS MIN=(2,1,ZD),XDUP", "a5 b1 c2", "b7 c3 c9")]
    [InlineData("DUPKEYS MAX=(2,1,ZD),XDUP", "a5 b7 c9", "b7 c3 c9")]
    [InlineData("DUPKEYS AVG=(2,1,ZD),XDUP", "a5 b4 c4", "b7 c3 c9")]
    [InlineData("DUPKEYS ALLDUPS,XDUP", "b1 b7 c2 c3 c9", "a5")]
    [InlineData("DUPKEYS NODUPS,XDUP", "a5", "b1 b7 c2 c3 c9")]
    [InlineData("DUPKEYS FIRSTDUP,XDUP", "b1 c2", "a5 b7 c3 c9")]
    [InlineData("DUPKEYS LASTDUP,XDUP", "b7 c9", "a5 b1 c2 c3")]
    [InlineData("DUPKEYS FIRSTDUP,NODUPS,XDUP", "a5 b1 c2", "b7 c3 c9")]
    [InlineData("DUPKEYS NODUPS,LASTDUP,XDUP", "a5 b7 c9", "b1 c2 c3")]
    public void Each_record_is_kept_or_goes_to_the_other_file(string statement, string kept, string dropped)
    {
        using var work = new Workspace().Write("in", "c2", "b1", "a5", "c3", "b7", "c9");

        var outcome = work.RunDeck(
            $" SORT FIELDS=(1,1,CH,A)\n {statement}",
            "--sortin",
            "in",
            "--sortout",
            "-",
            "--dd",
            "SORTXSUM=x",
            "--dd",
            "SORTXDUP=x"
        );

        outcome.ShouldSucceed().Lines.Should().Equal(kept.Split(' '));
        work.Lines("x").Should().Equal(dropped.Split(' '));
    }

    [Fact]
    public void Floating_point_is_averaged() =>
        Workspace
            .Sort(" SORT FIELDS=(1,1,CH,A)\n DUPKEYS AVG=(2,4,FL)", Ebcdic.Bytes("A<41100000>A<00000000>A<00000000>"), "RECFM=FB,LRECL=5")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Bytes("A<40555555>"));

    [Theory]
    [InlineData("SUM FIELDS=NONE,XSUM", "both", "SORTXSUM NOT DEFINED")]
    [InlineData("SUM FIELDS=NONE,XSUM", "dfsort", "ICE172A")]
    [InlineData("DUPKEYS NODUPS", "dfsort", "ICE005A")]
    [InlineData("DUPKEYS NODUPS\n SUM FIELDS=NONE", "syncsort", "WER268A")]
    [InlineData("DUPKEYS NODUPS\n OPTION COPY", "both", "SRX043A")]
    [InlineData("DUPKEYS ALLDUPS,MAX=(2,1,ZD)", "both", "SRX043A")]
    [InlineData("DUPKEYS FIELDS=NONE,MAX=(2,1,ZD)", "both", "SRX043A")]
    [InlineData("DUPKEYS XDUP", "both", "SRX043A")]
    [InlineData("DUPKEYS MIN=(2,1,ZD),MAX=(2,1,ZD)", "both", "ICE125A")]
    public void Conflicts_are_refused(string statement, string dialect, string message) =>
        Workspace.Sort($" SORT FIELDS=(1,1,CH,A)\n {statement}", ["a1"], "--dialect", dialect).ShouldFailWith(message);

    [Fact]
    public void ORTPARM_overrides_SYSIN_and_MULTIIN_reads_its_files_in_order()
    {
        using var work = new Workspace()
            .Write("one", "a", "b")
            .Write("two", "c", "d")
            .Write("parm", "MULTIIN,STOPAFT=3", " SORT FIELDS=COPY");

        var outcome = work.RunDeck(
            " SORT FIELDS=(1,1,CH,D)",
            "--dd",
            "$ORTPARM=parm",
            "--dd",
            "SORTMI02=two",
            "--dd",
            "SORTMI01=one",
            "--sortout",
            "-",
            "--dialect",
            "syncsort"
        );

        outcome.ShouldSucceed().Lines.Should().Equal("a", "b", "c");
        outcome.Messages.Should().Contain("WER054I  RCD IN          3, OUT          3");
    }
}
