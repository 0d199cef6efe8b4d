using Sortix.Tests.Faults;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets.Files;

/// <summary>A replaced file is open to the same people as before, and never to more.</summary>
public sealed class AccessTests : FileScripts
{
    [SkippableTheory]
    [InlineData("out", Copy + " --sortin in --sortout out")]
    [InlineData("out", Copy + " --sortin in --sortout out,DISP=MOD")]
    [InlineData("cat/A.OUT", Job)]
    [InlineData("cat/A.OUT.dcb", Job)]
    public void A_file_keeps_its_owner_group_ACL_and_attributes(string file, string command)
    {
        RequireAcls();
        RequireRoot();
        WriteCopyJob("DSN=A.OUT,DISP=OLD,LRECL=9");
        Work.Write("cat/A.OUT", "old").Write("cat/A.OUT.dcb", "RECFM=FB,LRECL=80");
        var describe = $"getfacl -n {file}; getfattr -d {file}";
        var before = Printed(
            $"chown 71:72 {file}; chmod 600 {file}; setfacl -m u:73:rw {file}; setfattr -n user.origin -v SYSA {file}; {describe}"
        );
        var content = Work.Lines(file);

        Printed($"{command}; {describe}").Should().Equal(before);
        Work.Lines(file).Should().NotEqual(content);
    }

    [SkippableFact]
    public void A_file_does_not_gain_its_folders_default_ACL()
    {
        RequireAcls();

        Printed($"chmod 640 out; setfacl -d -m u:73:rw .; {Copy} --sortin in --sortout out; getfacl -cn out")
            .Should()
            .Equal("user::rw-", "group::r--", "other::---", "");
    }

    [SkippableFact]
    public void A_new_member_gets_what_its_library_passes_on()
    {
        RequireAcls();
        WriteCopyJob("DSN=A.LIB(M),DISP=SHR");

        Printed($"mkdir cat/A.LIB; setfacl -d -m o::- cat/A.LIB; {Job}; getfacl -c cat/A.LIB/M").Should().Contain("other::---");
    }

    [SkippableTheory]
    [InlineData("chown 65534:72 out; chmod 660 out", "user::rw-,group::---,other::---,")]
    [InlineData("chown 65534:72 out; chmod 604 out", "user::rw-,group::---,other::---,")]
    [InlineData("chown 71:72 out; chmod 664 out; setfacl -m u:65534:rw out", "user::rw-,user:65534:rw-,group::r--,mask::rw-,other::r--,")]
    public void A_user_who_cannot_keep_the_group_is_told_and_opens_the_file_to_nobody_new(string setup, string expected)
    {
        RequireAcls();
        RequireRoot();

        var outcome = Work.Script(
            $"{AsNobody}; chmod 777 .; {setup}; $NOBODY \"$SORTIX\" -e 'OPTION COPY' --sortin in --sortout out && getfacl -cn out"
        );

        outcome.ShouldSucceed().Messages.Should().ContainAll("SRX025I", "its group");
        outcome.Lines.Should().Equal(expected.Split(','));
    }

    private static void RequireAcls()
    {
        Outside.RequireProgram("setfacl");
        Outside.RequireProgram("setfattr");
    }
}
