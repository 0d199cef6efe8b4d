using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Unisys;

/// <summary>Runs Unisys programs, with the output on standard output.</summary>
internal static class Programs
{
    /// <summary>Runs statements, after a FILE statement that names nothing, over lines of text.</summary>
    public static Outcome Sort(string statements, string[] input, params string[] arguments)
    {
        using var work = new Workspace();
        return work.Write("IN", input).RunProgram($"FILE IN OUT\n{statements}", ["--dd", "OUT=-", .. arguments]);
    }

    /// <summary>Runs statements over binary records of one length, in the notation of <see cref="Ebcdic"/>.</summary>
    public static Outcome SortBinary(string statements, params string[] records)
    {
        using var work = new Workspace();
        return work.Write("in.dat", Join(records))
            .RunProgram($"FILE IN OUT\n{statements}", "--dd", $"IN={Described(records)}", "--dd", "OUT=-");
    }

    /// <param name="lines">From column 6 on. ALTSEQ lines and their end start in column 1.</param>
    public static Outcome Gsort(string[] lines, string[] input, params string[] arguments)
    {
        using var work = new Workspace();
        return work.Write("INPUT", input).RunProgram(GsortText(lines), ["--dd", "OUTPUT=-", .. arguments]);
    }

    public static Outcome GsortBinary(string[] lines, params string[] records)
    {
        using var work = new Workspace();
        return work.Write("in.dat", Join(records)).RunProgram(GsortText(lines), "--dd", $"INPUT={Described(records)}", "--dd", "OUTPUT=-");
    }

    public static string GsortText(params string[] lines) =>
        string.Join('\n', lines.Prepend("$GSORT").Select(line => line is ['A' or '*', ..] ? line : $"     {line}"));

    public static Outcome RunProgram(this Workspace work, string program, params string[] arguments) =>
        work.Write("prog", program).Run(["unisys", "prog", .. arguments]);

    public static void ShouldWrite(this Outcome outcome, params string[] lines) => outcome.ShouldSucceed().Lines.Should().Equal(lines);

    public static void ShouldWriteBinary(this Outcome outcome, params string[] records) =>
        Convert.ToHexString(outcome.ShouldSucceed().Output).Should().Be(Convert.ToHexString(Join(records)));

    private static byte[] Join(string[] records) => Ebcdic.Bytes(string.Concat(records));

    private static string Described(string[] records) =>
        $"in.dat,RECFM=FB,FILEDATA=BINARY,CODEPAGE=037,LRECL={Ebcdic.Bytes(records[0]).Length}";
}
