using System.Diagnostics;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Jcl;

public sealed class SafetyTests : Site
{
    [Theory]
    [InlineData("DSN=../SECRET")]
    [InlineData("DSN='../SECRET'")]
    [InlineData("DSN=&UP")]
    [InlineData("DSN=FARM.HERD(../../SECRET)")]
    [InlineData("DSN=LINK")]
    [InlineData("DSN=FOLDER(SECRET)")]
    [InlineData("PATH='../SECRET'")]
    [InlineData("PATH='/u/../SECRET'")]
    [InlineData("PATH='FOLDER/SECRET'")]
    [InlineData("PATH='.hidden'")]
    [InlineData("PATH='FARM.HERD.dcb'")]
    public void No_name_reaches_outside_the_catalog(string name)
    {
        Work.Write("SECRET", "classified").Write("cat/.hidden", "classified").Write("unix/file");
        File.CreateSymbolicLink(Work.PathOf("cat/LINK"), "../SECRET");
        Directory.CreateSymbolicLink(Work.PathOf("cat/FOLDER"), "..");
        string[] options = ["--set", "UP=../SECRET", "--mount", "/u=unix"];

        Run(Copy($"{name},DISP=SHR"), options).ShouldFailWith("SRX20").Lines.Should().BeEmpty();
        Run(Copy("*\nX", $"{name},DISP=OLD"), options).ShouldFailWith("SRX20");

        Work.Lines("SECRET").Should().Equal("classified");
    }

    [Fact]
    public void A_link_may_lead_into_a_mounted_folder()
    {
        Work.Write("big/data", "far");
        File.CreateSymbolicLink(Work.PathOf("cat/FAR"), "../big/data");

        Printed(Copy("DSN=FAR,DISP=SHR"), "--mount", "/big=big").Should().Equal("far");
    }

    [Fact]
    public void Deep_nesting_is_an_error_and_no_crash() =>
        Run($"// EXEC PGM=IDCAMS\n DELETE {new string('(', 200_000)}").ShouldSucceed(12).Messages.Should().Contain("SRX220A");

    [SkippableFact]
    public void A_killed_job_leaves_the_catalog_as_it_was()
    {
        var own = Own("echo half > $DD_OLD; echo half > $DD_NEW; kill -KILL $PPID");
        Work.Write("killed.jcl", "// EXEC PGM=OWN", "//OLD DD DSN=FARM.HERD,DISP=OLD", "//NEW DD DSN=NEW.ONE,DISP=(,CATLG)");

        using var killed = Start("killed.jcl", own);
        killed.WaitForExit();

        killed.ExitCode.Should().Be(137);
        Printed(Copy("DSN=FARM.HERD,DISP=SHR")).Should().Equal(Herd);
        Files.Should().BeEquivalentTo("FARM.HERD", "FARM.HERD.dcb");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_data_set_caught_between_its_two_renames_is_finished_by_the_next_run(bool wasMoved)
    {
        File.Delete(Work.PathOf("cat/FARM.HERD.dcb"));
        Work.Write(wasMoved ? "cat/FARM.HERD" : "cat/.sortix-work/new", Ebcdic.Bytes("ABCD"));
        Work.Write("cat/.sortix-work/installing", "new\nRECFM=FB,LRECL=2\nFARM.HERD"u8.ToArray());

        Printed(Copy("DSN=FARM.HERD,DISP=SHR")).Should().Equal("AB", "CD");
    }

    [SkippableFact]
    public void A_second_job_waits_for_the_first()
    {
        var own = Own("touch started; while [ ! -e release ]; do sleep 0.05; done; echo first > $DD_OUT");
        Work.Write("first.jcl", "// EXEC PGM=OWN", "//OUT DD DSN=LOG,DISP=(,CATLG)")
            .Write("second.jcl", Copy("*\nsecond", "DSN=LOG,DISP=MOD"));

        using var first = Start("first.jcl", own);
        SpinWait.SpinUntil(() => Work.Exists("started") || first.HasExited);
        using var second = Start("second.jcl", []);
        var firstMessage = second.StandardError.ReadLine();
        Work.Write("release");
        first.WaitForExit();
        second.WaitForExit();

        firstMessage.Should().StartWith("SRX210I");
        Work.Lines("cat/LOG").Should().Equal("first", "second");
    }

    private Process Start(string job, string[] options) =>
        Process.Start(
            new ProcessStartInfo(Repository.Executable, ["jcl", job, "--catalog", "cat", .. options])
            {
                WorkingDirectory = Work.Folder,
                RedirectStandardError = true,
            }
        )!;
}
