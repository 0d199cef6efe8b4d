using System.Text;
using Sortix.Cli;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Cms;

public sealed class SsortTests : IDisposable
{
    private readonly Workspace _work = new Workspace().Write("in.data", "B", "C", "A").Write("By.Sort", "SORT FIELDS=(1,1,CH,A)");

    public void Dispose() => _work.Dispose();

    [Fact]
    public void The_output_may_be_the_input_in_any_letter_case()
    {
        Ssort("IN DATA A1 IN DATA A BY SORT A").ShouldSucceed().Messages.Should().Contain("WER054I");
        _work.Lines("in.data").Should().Equal("A", "B", "C");
        Directory.GetFiles(_work.Folder).Should().HaveCount(2);
    }

    [Fact]
    public void Disks_are_folders_and_a_star_searches_them()
    {
        _work.Write("b/more.data", "D").Write("t/more.data", "unread");
        Ssort("( MORE DATA * IN DATA A ) out data t BY SORT A --disk t=t --disk B=b").ShouldSucceed();
        _work.Lines("t/out.data").Should().Equal("A", "B", "C", "D");
    }

    [Fact]
    public void Filedefs_give_attributes_and_several_inputs_can_be_merged()
    {
        _work.Write("one", Ebcdic.Bytes("AC")).Write("two", Ebcdic.Bytes("B")).Write("m", "MERGE FIELDS=(1,1,CH,A)");
        Ssort("(DDN SORTIN ddn two) DDN OUT DDN CTL --dd SORTIN=one,LRECL=1 --dd TWO=two,LRECL=1 --dd OUT=- --dd CTL=m")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Bytes("ABC"));
    }

    [Fact]
    public void Piped_statements_go_on_past_an_empty_line()
    {
        _work.StandardInput = "SORT FIELDS=(1,1,CH,D)\n\nOMIT COND=(1,1,CH,EQ,C'B')\n"u8.ToArray();
        Ssort("IN DATA A DDN OUT --dd OUT=-").ShouldSucceed().Lines.Should().Equal("C", "A");
    }

    [Theory]
    [InlineData("")]
    [InlineData("end")]
    public void Typed_statements_are_asked_for_and_end_at_an_empty_line_or_end(string last)
    {
        using var typed = new MemoryStream(Encoding.UTF8.GetBytes($"sort fields=(1,1,\nch,d)\n{last}\nnot read\n"));
        using var error = new StringWriter();
        var host = new Host(typed, Stream.Null, error, _work.Environment, CancellationToken.None) { IsInputTyped = () => true };
        SortixCommand.Run(["ssort", "IN DATA A OUT DATA A", "--disk", $"A={_work.Folder}"], host).Should().Be(0, "{0}", error);
        error.ToString().Should().StartWith("Enter the control statements.");
        _work.Lines("OUT.DATA").Should().Equal("C", "B", "A");
    }

    [Fact]
    public void Files_are_numbered_by_their_place_in_filnm()
    {
        _work.Write(
            "s.sort",
            "SORT FIELDS=COPY,FILESOUT=3",
            "OUTFIL FILES=3,ENDREC=1",
            "OUTFIL FILES=(1,2),STARTREC=3",
            "OPTION FILNM=(FIRST,X,Y)"
        );
        Ssort("IN DATA A DDN FIRST S SORT A --dd FIRST=1 --dd X=2 --dd Y=3").ShouldSucceed();
        (_work.Lines("1").Single(), _work.Lines("2").Single(), _work.Lines("3").Single()).Should().Be(("A", "A", "B"));
    }

    [Theory]
    [InlineData(",FILESOUT=3\nOPTION FILNM=(,X)\nOUTFIL FILES=2", "FILESOUT is 3, and the command and FILNM name 2")]
    [InlineData(",FILESOUT=2\nOPTION FILNM=(,X)", "No OUTFIL writes X")]
    [InlineData(",FILESOUT=2\nOPTION FILNM=(X,X)\nOUTFIL FILES=2", "The first output is the one on the command line")]
    [InlineData("\nOUTFIL FILES=2", "There is no output 2")]
    [InlineData(",FILESOUT=10", "FILESOUT must be from 1 to 9")]
    public void Outputs_that_do_not_agree_are_refused(string rest, string message)
    {
        _work.Write("s.sort", $"SORT FIELDS=COPY{rest}");
        Ssort("IN DATA A OUT DATA A S SORT A --dd X=x").ShouldFailWith(message);
        _work.Exists("OUT.DATA").Should().BeFalse();
    }

    [Theory]
    [InlineData("IN DATA A", "SRX380A")]
    [InlineData("IN DATA OUT DATA A", "SRX380A 0 ssort:1:")]
    [InlineData("IN DATA A ../OUT DATA A", "SRX380A 0 ssort:1:11")]
    [InlineData("(DDN A DDN A DDN A DDN A DDN A DDN A DDN A DDN A DDN A DDN A) OUT DATA A", "at most 9 inputs")]
    [InlineData("NO DATA A OUT DATA A", "SRX381A 0 NO DATA A is not found")]
    [InlineData("IN DATA A OUT DATA *", "SRX381A")]
    [InlineData("DDN NO OUT DATA A", "NO NOT DEFINED")]
    [InlineData("IN DATA A OUT DATA A --disk TT=x", "--disk cannot be")]
    [InlineData("IN DATA T OUT DATA A --disk T=nowhere", "No such folder")]
    public void Bad_commands_say_what_is_wrong(string command, string message) => Ssort(command).ShouldFailWith(message);

    [Fact]
    public void The_main_command_sends_cms_decks_to_ssort() =>
        Workspace.Sort(" SORT FIELDS=COPY,FILESOUT=2", ["A"]).ShouldFailWith("sortix ssort");

    private Outcome Ssort(string command) => _work.Run(["ssort", .. command.Split(' ')]);
}
