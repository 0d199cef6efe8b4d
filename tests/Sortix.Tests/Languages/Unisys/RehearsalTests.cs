using Sortix.Tests.Support;
using static Sortix.Tests.Languages.Unisys.Programs;

namespace Sortix.Tests.Languages.Unisys;

public sealed class RehearsalTests : IDisposable
{
    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("% SORT FIELDS=(1,8,CH,A) ON THE OTHER SYSTEM\nFILE IN IN OUT\nKEY (1 8)")]
    [InlineData("STABLE; FILE IN A/B (DISK DEFAULT) OUT C (CARD 80); KEY (1 8)")]
    [InlineData("FIELDS (WORD 2 1 REAL); FILE IN OUT")]
    [InlineData("A1   $SET GSORT\n     HSORTA     1A\n     FNC       1")]
    public void Check_knows_a_program_by_its_content(string program) => _work.Write("prog", program).Run("check", "prog").ShouldSucceed();

    [Fact]
    public void Check_reports_every_error() =>
        _work.Write("prog", "FILE IN OUT", "KEY (0 1)", "TAPESORT 9").Run("check", "prog").ShouldFailWith("prog:2:6", "prog:3:10");

    [Fact]
    public void Explain_needs_no_data_and_neither_writes_nor_purges()
    {
        _work.Write("IN", "A").Write("prog", "FILE IN PURGE IN OUT (TITLE = \"X/Y\")", "DELETE (3 \"Z\")", "KEY (1 2 D SN)");

        var text = string.Join('\n', _work.Run("explain", "prog").ShouldSucceed().Lines);

        text.Should().ContainAll("not (3,1,ALPHA EQ \"Z\")", "Merge IN, IN2 by 1,1,PACKED SIGN LEADING descending", "Write OUT");
        Directory.GetFileSystemEntries(_work.Folder).Should().HaveCount(2);
    }

    [Fact]
    public void Explain_shows_the_layout_of_each_set_and_can_follow_a_record()
    {
        var program = GsortText("HSORTR     2A         X   3", "O C       1EQCX", "I", "FOU   2   3", "FDC   1   3");
        _work.Write("INPUT", "A11", "B22").Write("prog", program);

        var lines = _work.Run("explain", "--sysin", "prog", "--trace", "1").ShouldSucceed().Lines;

        string.Join('\n', lines).Should().ContainAll("If 1,1,C EQ 'X':", "Drop the record.", "2,2,U reversed", "It is now record 2.");
    }
}
