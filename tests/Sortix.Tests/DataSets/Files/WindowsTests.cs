using System.Diagnostics;
using Sortix.Tests.Faults;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets.Files;

/// <summary>What only Windows can show. <c>.ci/platforms</c> runs these under Wine.</summary>
public sealed class WindowsTests : IDisposable
{
    private const string Copy = "sortix --quiet --sysin copy";

    private readonly Workspace _work = new Workspace().Write("in", "new").Write("out", "old").Write("copy", "  OPTION COPY");

    public void Dispose() => _work.Dispose();

    [SkippableFact]
    public void A_path_may_have_a_drive_and_backslashes()
    {
        _work.Write("my data/cat/A.IN", "new").Write("job", Gener("DSN=A.IN,DISP=SHR", "PATH='/u/sub/b',PATHOPTS=(OWRONLY,OCREAT)"));

        Cmd(
                "mkdir sub",
                $"""{Copy} --sortin "%CD%\my data\cat\A.IN,LRECL=3" --dd "SORTOUT=%CD:~0,2%sub\..\sub\a" """,
                """sortix jcl job --catalog "%CD%\my data\cat" --mount "/u=%CD%" """
            )
            .ShouldSucceed();

        _work.Lines("sub/a").Concat(_work.Lines("sub/b")).Should().Equal("new", "new");
    }

    [SkippableTheory]
    [InlineData(@"..\out")]
    [InlineData(@"\out")]
    [InlineData(@"C:out")]
    [InlineData(@"A.IN:hidden")]
    [InlineData(@"A.IN.dcb.")]
    [InlineData(@"sub\.hidden")]
    public void No_spelling_of_PATH_leaves_the_data_sets(string path)
    {
        _work.Write("cat/A.IN", "new").Write("cat/sub/file", "");

        Job(Gener("DSN=A.IN,DISP=SHR", $"PATH='{path}',PATHOPTS=(OWRONLY,OCREAT)")).ReturnCode.Should().Be(16);

        _work.Lines("out").Should().Equal("old");
        Names("cat").Should().Equal("A.IN", "sub");
    }

    [SkippableTheory]
    [InlineData("--sortin in --sortout NUL --sysout nul --stats NUL --write-dcb")]
    [InlineData("--sortin NUL --sortout /dev/null")]
    public void NUL_holds_nothing(string dds)
    {
        Cmd($"{Copy} {dds}").ShouldSucceed();

        Names(".").Should().Equal("copy", "in", "out", "run.cmd");
    }

    [SkippableTheory]
    [InlineData("NUL")]
    [InlineData("CON.DATA")]
    [InlineData("COM1(AUX)")]
    public void A_data_set_may_have_a_devices_name(string name)
    {
        Job(Gener("*\nKEPT", $"DSN={name},DISP=(NEW,CATLG)")).ShouldSucceed();

        Job(Gener($"DSN={name},DISP=(OLD,DELETE)", "SYSOUT=*")).ShouldSucceed().Lines.Should().Equal("KEPT");
        Names("cat").Should().BeEmpty();
    }

    [SkippableTheory]
    [InlineData("A.IN", "A.IN.DCB,DISP=(NEW,CATLG)")]
    [InlineData("A.IN", "A.IN.DCB,DISP=(MOD,DELETE)")]
    [InlineData("A.IN.DCB", "A.IN,DISP=(NEW,CATLG)")]
    public void A_data_set_is_not_taken_for_anothers_dcb_file(string first, string second)
    {
        Job(Gener("*\nKEPT", $"DSN={first},DISP=(NEW,CATLG)")).ShouldSucceed();

        Job(Gener("*\nLOST", $"DSN={second}")).ShouldFailWith("SRX780A");

        Names("cat").Should().Equal(first, $"{first}.dcb");
        Job(Gener($"DSN={first},DISP=SHR", "SYSOUT=*")).ShouldSucceed().Lines.Should().Equal("KEPT");
    }

    [SkippableFact]
    public void A_generation_in_lower_case_counts()
    {
        _work.Write("cat/A.G.G0001V00", "first").Write("cat/a.g.g0002v00", "second");

        Job(Gener("DSN=A.G(0),DISP=SHR", "SYSOUT=*")).ShouldSucceed().Lines.Should().Equal("second");
    }

    [SkippableTheory]
    [InlineData("--dd A=fresh --dd B=FRESH")]
    [InlineData("--dd A=fresh --dd B=fresh.")]
    [InlineData("--dd A=fresh,DISP=MOD --dd B=FRESH,DISP=MOD")]
    [InlineData("--dd A=out --dd B=OUT")]
    [InlineData("--dd A=fresh --dd B=NUL --stats Fresh")]
    [InlineData("--dd A=- --dd B=f > f")]
    public void Two_spellings_of_one_output_are_refused(string dds)
    {
        _work.Write("copy", "  OPTION COPY", "  OUTFIL FNAMES=(A,B)");

        Cmd($"{Copy} --sortin in {dds}").ShouldFailWith("SRX014A");
    }

    [SkippableTheory]
    [InlineData("--sortin out --sortin in --sortout OUT")]
    [InlineData("--sortin in --sortout Out,DISP=MOD --sync")]
    public void A_replaced_file_keeps_its_name(string dds)
    {
        Cmd($"{Copy} {dds}").ShouldSucceed();

        _work.Lines("out").Should().Equal("old", "new");
        Names(".").Should().Equal("copy", "in", "out", "run.cmd");
    }

    [SkippableFact]
    public void A_file_that_another_program_has_open_is_left_alone()
    {
        Cmd($"{Copy} --sortin in --sortout out < out").ShouldFailWith("out: Another program has it open");

        _work.Lines("out").Should().Equal("old");
        Names(".").Should().Equal("copy", "in", "out", "run.cmd");
    }

    [SkippableFact]
    public void One_that_another_job_is_reading_is_replaced_and_that_job_keeps_the_old()
    {
        Script(
                """
                set -o pipefail; seq 1000000 2999999 > out
                "$SORTIX" --sysin copy --threads 1 --sortin out,RECFM=LS,LRECL=7 --sortout - |
                  { read -r; "$SORTIX" --sysin copy --sortin in --sortout out < /dev/null && tail -1; }
                """
            )
            .ShouldSucceed()
            .Lines.Should()
            .Equal("2999999");

        _work.Lines("out").Should().Equal("new");
        Directory.GetFiles(_work.Folder, ".sortix-*").Should().BeEmpty();
    }

    [SkippableFact]
    public void The_standard_streams_carry_every_byte()
    {
        _work.Write("all", [.. Enumerable.Range(0, 256).Select(value => (byte)value)]);

        Cmd($"{Copy} --sortin -,RECFM=F,LRECL=1 --sortout - < all > twin").ShouldSucceed();

        _work.Bytes("twin").Should().Equal(_work.Bytes("all"));
    }

    [SkippableFact]
    public void Messages_end_their_lines_as_they_do_elsewhere()
    {
        Cmd("sortix --sysin copy --sortin in --sortout out --sysout said").ShouldSucceed();

        _work.Bytes("said").Should().Contain((byte)'\n').And.NotContain((byte)'\r');
    }

    [SkippableTheory]
    [InlineData("--memory 64K")]
    [InlineData("--on local --tasks 2")]
    [InlineData("--parm MAXSORT --dd SORTBKPT=work\\bkpt --memory 64K")]
    public void A_big_sort_leaves_no_work_files(string how)
    {
        string[] lines = [.. Enumerable.Range(100_000, 30_000).Select(number => $"{number}")];
        _work.Write("in", [.. lines.Reverse()]).Write("sort", "  SORT FIELDS=(1,6,CH,A)");

        Cmd("mkdir work", $"sortix --sysin sort --sortin in --sortout in --sortwk work {how}").ShouldSucceed();

        _work.Lines("in").Should().Equal(lines);
        Names("work").Except(["bkpt"]).Should().BeEmpty();
    }

    [SkippableTheory]
    [InlineData("INT", 16, 0)]
    [InlineData("KILL", 137, 1)]
    public void A_job_that_is_stopped_leaves_the_old_output_and_no_SORTWK_file(string signal, int status, int unfinishedOutputs)
    {
        Script(
                $"""
                set -m; mkdir work; mkfifo pipe
                "$SORTIX" -e 'SORT FIELDS=(1,7,CH,D)' --memory 64K --sortwk work --sortin -,RECFM=LS,LRECL=7 --sortout out < pipe &
                exec 3> pipe; seq 1000000 1300000 >&3
                kill -{signal} $!; wait $!; status=$?
                until [ -z "$(ls -A work)" ]; do sleep 0.1; done; exit $status
                """
            )
            .ShouldSucceed(status);

        _work.Lines("out").Should().Equal("old");
        Directory.GetFiles(_work.Folder, ".sortix-*").Should().HaveCount(unfinishedOutputs);
    }

    [SkippableFact]
    public void Jobs_take_turns_at_a_catalog()
    {
        _work.Write("cat/A.LOG", "old").Write("job", Gener("*\nnew", "DSN=A.LOG,DISP=MOD"));

        Script("""for i in 1 2 3 4; do "$SORTIX" jcl job --catalog cat & done; wait""");

        _work.Lines("cat/A.LOG").Should().Equal("old", "new", "new", "new", "new");
    }

    [SkippableFact]
    public void Commands_take_turns_at_a_file_however_they_spell_it()
    {
        Script("""for name in log LOG Log ./loG; do "$SORTIX" --sysin copy --sortin in --sortout $name,DISP=MOD & done; wait""");

        _work.Lines(Names(".").Single(name => "log".Equals(name, StringComparison.OrdinalIgnoreCase))!).Should().HaveCount(4);
    }

    [SkippableFact]
    public void A_turn_at_a_member_puts_no_file_in_its_library()
    {
        Job(Gener("*\nKEPT", "DSN=A.LIB(M),DISP=(MOD,CATLG),DSNTYPE=LIBRARY")).ShouldSucceed();

        Names("cat/A.LIB").Should().Equal("M", "M.dcb");
    }

    [SkippableFact]
    public void LISTCAT_finds_a_generation_data_group()
    {
        _work.Write("cat/.A.HIST.gdg", "LIMIT=2");

        Job("// EXEC PGM=IDCAMS\n//SYSPRINT DD DSN=A.LIST,DISP=(NEW,CATLG),FILEDATA=TEXT\n//SYSIN DD *\n  LISTCAT").ShouldSucceed();

        _work.Lines("cat/A.LIST").Should().ContainMatch("*GDG BASE*A.HIST*");
    }

    [SkippableFact]
    public void A_name_that_Windows_forbids_is_reported_as_it_was_typed() =>
        Cmd($"{Copy} --sortin *.txt --sortout out").ShouldFailWith("*.txt: Windows allows no such name");

    [SkippableTheory]
    [InlineData("set COB_FILE_PATH=elsewhere", @"%CD%\in")]
    [InlineData("set COB_FILE_PATH=elsewhere", "%CD:~0,2%in")]
    [InlineData("set HERE=%CD%", @"$HERE\in")]
    public void MFSORT_knows_a_path_by_its_drive_or_backslash(string setting, string name)
    {
        Cmd(setting, $@"sortix mfsort copy use {name} org ls give .\out").ShouldSucceed();

        _work.Lines("out").Should().Equal("new");
    }

    [SkippableFact]
    public void Variables_have_no_case()
    {
        _work.Write("site.conf", "NULLOUT = RC4");

        Cmd("set sortix_config=site.conf", "set dd_sortin=NUL", $"{Copy} --sortout out").ShouldSucceed(4);
    }

    [SkippableTheory]
    [InlineData("own.cmd", "R&&D")]
    [InlineData("cmd /c own.cmd", "A>out")]
    [InlineData("OWN.CMD", "%OS%")]
    public void A_PARM_never_becomes_a_command(string command, string parm)
    {
        _work.Write("own.cmd", "@echo ran> out\r");

        Job($"// EXEC PGM=OWN,PARM='{parm}'", $"--program \"OWN={command}\"").ShouldFailWith("would act on");

        _work.Lines("out").Should().Equal("old");
    }

    [SkippableFact]
    public void The_builder_serves_its_page() =>
        Script(
                """
                mkfifo said; "$SORTIX" visual --quiet --no-browser --sortin in > said & trap "kill $!" EXIT
                address=$(grep -m1 -o 'http://.*' said)
                python3 -c 'import sys, urllib.request as r
                print(r.build_opener(r.ProxyHandler({}), r.HTTPCookieProcessor()).open(sys.argv[1]).read())' "$address"
                """
            )
            .ShouldSucceed()
            .Lines.Should()
            .ContainMatch("*<html*");

    [SkippableFact]
    public void A_program_of_the_sites_is_lent_its_files()
    {
        _work.Write("own.cmd", "@echo made> \"%DD_OUT%\"\r");

        Job("// EXEC PGM=OWN\n//OUT DD DSN=A.OUT,DISP=(NEW,CATLG),RECFM=VB,LRECL=20,FILEDATA=TEXT", """--program "OWN=cmd /c own.cmd" """)
            .ShouldSucceed();

        _work.Lines("cat/A.OUT").Should().Equal("made");
    }

    [SkippableFact]
    public void What_needs_Linux_says_so()
    {
        _work.Write("lib/P.so", "").Write("lib/P.dll", "").Write("sort", "  SORT FIELDS=(1,1,CH,A)");

        Job("// EXEC PGM=P", "--loadlib lib").ShouldFailWith("only on 64-bit Linux");
        Cmd("sortix --sysin sort --sortin in --sortout out --on slurm --sortwk .").ShouldFailWith("is not on the PATH");
        Cmd("""sortix -e "OPTION COPY" -e "MODS E15=(P,4096)" --sortin in --sortout out --exitlib lib""")
            .ShouldFailWith("exit P cannot run");
    }

    private static string Gener(string from, string to) => $"// EXEC PGM=IEBGENER\n//SYSUT2 DD {to}\n//SYSUT1 DD {from}";

    private Outcome Job(string jcl, string options = "")
    {
        Directory.CreateDirectory(_work.Write("job", jcl).PathOf("cat"));
        return Cmd($"sortix jcl job --catalog cat {options}");
    }

    private IEnumerable<string?> Names(string folder) =>
        Directory.GetFileSystemEntries(_work.PathOf(folder)).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    private static void RequireWine() =>
        Skip.IfNot(Repository.OtherBuild?.EndsWith(".exe", StringComparison.Ordinal) == true, "This test is for .ci/platforms.");

    private Outcome Script(string script)
    {
        RequireWine();
        return _work.Script(script);
    }

    /// <summary>Runs a batch file, with the installed Sortix on its PATH.</summary>
    private Outcome Cmd(params string[] lines)
    {
        RequireWine();
        _work.Write("run.cmd", [.. lines.Prepend("@echo off").Append("exit %errorlevel%").Select(line => line + "\r")]);
        return Outside.Start(new ProcessStartInfo("wine", ["cmd", "/c", "run.cmd"]) { WorkingDirectory = _work.Folder });
    }
}
