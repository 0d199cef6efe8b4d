using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Icetool;

/// <summary>Runs ICETOOL with the DDs that most tests want: IN, OUT on standard output, and the deck CTL1.</summary>
internal static class Tool
{
    public static Outcome Run(string toolin, string[] input, string deck = "", params string[] arguments)
    {
        using var work = new Workspace();
        return work.Write("in.txt", input).RunTool(toolin, deck, ["--dd", "IN=in.txt", "--dd", "OUT=-", .. arguments]);
    }

    /// <param name="attributes">Such as <c>RECFM=FB,LRECL=8</c>.</param>
    /// <param name="output">OUT's DD value.</param>
    public static Outcome Run(string toolin, byte[] input, string attributes, string deck = "", string output = "-")
    {
        using var work = new Workspace();
        return work.Write("in.dat", input).RunTool(toolin, deck, "--dd", $"IN=in.dat,{attributes}", "--dd", $"OUT={output}");
    }

    public static Outcome RunTool(this Workspace work, string toolin, string deck, params string[] arguments) =>
        work.Write("toolin", toolin)
            .Write("ctl1", deck)
            .Run(["icetool", "--toolin", "toolin", "--dd", "CTL1CNTL=ctl1", "--now", "2024-02-29T13:45:07", .. arguments]);

    /// <summary>Asserts the return code, and that the messages hold each of the texts.</summary>
    public static Outcome ShouldReport(this Outcome outcome, int returnCode, params string[] texts)
    {
        outcome.ShouldSucceed(returnCode).Messages.Should().ContainAll(texts);
        return outcome;
    }

    /// <summary>Asserts the lines of standard output.</summary>
    public static void ShouldPrint(this Outcome outcome, string lines, int returnCode = 0) =>
        outcome.ShouldSucceed(returnCode).Lines.Should().Equal(lines.Split('\n'));
}
