using Sortix.Tests.Faults;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets.Files;

/// <summary>Pipes, devices and descriptors are used as they stand, under any name, and never renamed over.</summary>
public sealed class DescriptorTests : FileScripts
{
    [SkippableTheory]
    [InlineData("/dev/stdout")]
    [InlineData("/dev/./fd//1")]
    [InlineData("/proc/self/fd/1")]
    [InlineData("/proc/thread-self/fd/1")]
    [InlineData("/proc/$$/fd/1")]
    [InlineData("link")]
    [InlineData("folder/1")]
    public void A_redirected_file_is_written_through_its_descriptor(string name)
    {
        Printed($"ln -s /dev/stdout link; ln -s /dev/fd folder; exec >> out; {Copy} --sortin in --sortout {name}; echo after");

        Work.Lines("out").Should().Equal("old", "new", "after");
    }

    [SkippableTheory]
    [InlineData("--sortin in --sortout /dev/fd/3 3>&-")]
    [InlineData("--sortin in --sortout /dev/fd/4 3>&- 4>&-")]
    [InlineData("--sortin /proc/self/fd/3 --sortout out 3>&-")]
    [InlineData("--sortin - --sortout out <&-")]
    [InlineData("--sortin /dev/stdin --sortout out <&-")]
    [InlineData("--sortin in --sortout - <&- >&-")]
    public void A_descriptor_that_the_caller_did_not_open_is_refused(string dds)
    {
        Work.Script($"{Copy} {dds}").ShouldFailWith("It is not open");

        Work.Lines("out").Should().Equal("old");
    }

    [SkippableFact]
    public void Messages_that_have_nowhere_to_go_give_20() =>
        Work.Script("\"$SORTIX\" -e 'OPTION COPY' --sortin in --sortout out 2>&-").ShouldSucceed(20);

    [SkippableTheory]
    [InlineData("-")]
    [InlineData("/dev/stdin")]
    public void A_pipe_that_does_not_block_is_waited_for(string name)
    {
        // dd leaves its flags on the pipe that it shares. The second half cannot be sent before the first has been read.
        Printed(
            $"{{ seq 100000; sleep 0.3; seq 100000; }} | {{ dd iflag=nonblock count=0 status=none; {Copy} --sortin {name} --sortout out; }}"
        );

        Work.Lines("out").Should().HaveCount(200_000);
    }

    [SkippableTheory]
    [InlineData("error=EPERM", 0)]
    [InlineData("error=ENOSYS", 0)]
    [InlineData("error=EIO", 16)]
    public void A_pipe_stays_a_pipe_when_the_system_will_not_say_what_it_is(string how, int returnCode) =>
        Printed(
                $"mkfifo pipe; exec 3<> pipe; {Failing("statx", how)} {Copy} --sortin in --sortout pipe && echo 0 || echo $?; stat -c %F pipe"
            )
            .Should()
            .Equal($"{returnCode}", "fifo");

    [SkippableFact]
    public void A_pipe_in_the_catalog_is_not_replaced()
    {
        WriteCopyJob("DSN=A.PIPE,DISP=OLD");

        Work.Script($"mkfifo cat/A.PIPE; {Job}").ShouldFailWith("not an ordinary file");

        Printed("stat -c %F cat/A.PIPE").Should().Equal("fifo");
    }

    [SkippableFact]
    public void A_file_that_becomes_a_pipe_during_the_job_is_not_replaced()
    {
        Work.Script(
                $"mkfifo pipe; {Copy} --sortin pipe,RECFM=LS,LRECL=8 --sortout out & exec 3> pipe; seq 200000 >&3; mv pipe out; exec 3>&-; wait $!"
            )
            .ShouldFailWith("not an ordinary file");

        Printed("stat -c %F out").Should().Equal("fifo");
    }

    [SkippableFact]
    public void A_program_may_give_the_library_a_descriptor_of_its_own()
    {
        Outside.Require(OperatingSystem.IsLinux(), "Linux");
        using (var file = File.Create(Work.PathOf("own")))
        {
            new SortStep(" OPTION COPY")
                .AddText("SORTIN", "new")
                .AddFile("SORTOUT", $"/dev/fd/{file.SafeFileHandle.DangerousGetHandle()}")
                .Run();
        }

        Work.Lines("own").Should().Equal("new");
    }
}
