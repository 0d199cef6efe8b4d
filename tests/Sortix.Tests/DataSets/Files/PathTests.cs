using Sortix.Tests.Faults;

namespace Sortix.Tests.DataSets.Files;

/// <summary>A path means what it means to the kernel. Here <c>hop/..</c> is <c>far</c>, and not the current folder.</summary>
public sealed class PathTests : FileScripts
{
    private const string Hop = "mkdir -p far/away; ln -s far/away hop";

    [SkippableTheory]
    [InlineData(Copy + " --sortin in --sortout hop/../out")]
    [InlineData("ln -s ../out far/away/link; " + Copy + " --sortin in --sortout hop/link")]
    [InlineData("\"$SORTIX\" -e 'OPTION COPY' --sortin in --sortout DUMMY --sysout hop/../out")]
    [InlineData(Copy + " --sortin in --sortout DUMMY --stats hop/../out")]
    [InlineData(Copy + " --sortin in --sortout DUMMY --stats hop/../out,DISP=MOD")]
    [InlineData(Job + " --junit hop/../out")]
    public void An_output_goes_where_the_kernel_would_put_it(string command)
    {
        WriteCopyJob("DUMMY");

        Printed($"{Hop}; {command}");

        Work.Lines("out").Should().Equal("old");
        Work.Lines("far/out").Should().NotBeEmpty();
    }

    [SkippableFact]
    public void An_input_and_its_dcb_file_are_the_ones_that_cat_reads() =>
        Printed(
                $"{Hop}; printf abcd > far/in; echo RECFM=FB,LRECL=2,FILEDATA=BINARY > far/in.dcb; {Copy} --charset ascii --sortin hop/../in --sortout -,FILEDATA=TEXT"
            )
            .Should()
            .Equal("ab", "cd");

    [SkippableFact]
    public void A_catalog_and_a_spool_folder_are_the_ones_that_ls_lists()
    {
        WriteCopyJob("DSN=A.OUT,DISP=(NEW,CATLG)", "SYSOUT=*");

        Printed($"{Hop}; mkdir far/cat; echo far > far/cat/A.IN; \"$SORTIX\" jcl job --catalog hop/../cat --spool hop/../spool/day");

        Printed("cat far/cat/A.OUT far/spool/day/*OUT1.txt").Should().Equal("far", "far");
    }

    [SkippableTheory]
    [InlineData("missing/../out", "No such folder")]
    [InlineData("in/../out", "Not a directory")]
    [InlineData("out/", "it is a folder")]
    [InlineData("$'out\\xe9'", "not text in UTF-8")]
    [InlineData("latin", "not text in UTF-8")]
    public void A_path_that_leads_nowhere_is_not_taken_for_another(string path, string message)
    {
        Work.Script($"ln -s $'out\\xe9' latin; {Copy} --sortin in --sortout {path}; status=$?; rm latin; exit $status")
            .ShouldFailWith(message);

        Work.Lines("out").Should().Equal("old");
        Work.Files().Should().BeEquivalentTo("in", "out", "cat");
    }

    [SkippableTheory]
    [InlineData("ln -s ../far/away cat/hop; ln -s hop/../lib cat/A.LIB; echo theirs > far/lib/M", "DELETE A.LIB(M)")]
    [InlineData("ln -s ../far/away cat/hop; ln -s hop/../lib cat/A.LIB; echo theirs > far/lib/M", "ALTER A.LIB(M) NEWNAME(A.LIB(N))")]
    [InlineData("ln -s ../far/lib cat/A.LIB; ln -s ../../cat/A.IN far/lib/M", "DELETE A.LIB(M)")]
    public void IDCAMS_changes_nothing_outside_the_catalog(string setup, string command)
    {
        Work.Write("job", "// EXEC PGM=IDCAMS", $" {command}").Write("cat/lib/M", "ours");

        Work.Script($"mkdir -p far/away far/lib; {setup}; {Job}").ShouldSucceed(12).Messages.Should().Contain("outside the catalog");

        Printed("ls far/lib").Should().Equal("M");
    }

    [SkippableFact]
    public void The_dcb_file_of_what_a_link_leads_to_is_read_and_renewed()
    {
        const string Data = "printf AAAABBBB > data; echo RECFM=FB,LRECL=4,FILEDATA=BINARY > data.dcb; ln -s data link";

        Printed($"{Data}; {Copy} --charset ascii --sortin link --sortout -,RECFM=LS").Should().Equal("AAAA", "BBBB");
        Printed($"{Copy} -e 'OUTREC BUILD=(1,2)' --sortin link --sortout link; cat data.dcb")[0].Should().Contain("LRECL=2");
    }

    [SkippableFact]
    public void So_is_that_of_a_linked_data_set()
    {
        WriteCopyJob("DSN=A.LINK,DISP=OLD,LRECL=9");
        Work.Write("cat/A.DATA", "old").Write("cat/A.DATA.dcb", "RECFM=FB,LRECL=4");

        Printed($"ln -s A.DATA cat/A.LINK; {Job}; cat cat/A.DATA.dcb")[0].Should().Contain("LRECL=9");
    }
}
