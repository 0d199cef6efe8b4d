using Sortix.Tests.Languages.Jcl;
using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Spreading;

/// <summary>A workspace with the shared folder <c>wk</c>, whose tasks run in this process.</summary>
public abstract class SpreadSite : Site
{
    protected SpreadSite()
    {
        Directory.CreateDirectory(Work.PathOf("wk"));
        Work.LocalScheduler = Tasks = new InProcessScheduler(Work);
    }

    private protected InProcessScheduler Tasks { get; }

    protected IEnumerable<string> WorkLeft => Directory.EnumerateFileSystemEntries(Work.PathOf("wk"));

    protected static string[] On(int tasks) => ["--on", "local", "--tasks", $"{tasks}", "--sortwk", "wk"];

    /// <summary>Runs a command plainly and then spread, and asserts the same files, output, code and messages, and no work left.</summary>
    /// <param name="files">Those that it writes.</param>
    private protected Outcome ShouldBeAsPlain(string[] arguments, int tasks, string[] files, string because = "")
    {
        var (plain, expected) = Run(arguments);
        var (spread, found) = Run([.. arguments, .. On(tasks)]);

        // Where an output refuses one record and a reducer a later one, either may be named.
        var hasTwoFaults =
            plain.ReturnCode == 16
            && (
                plain.Messages.Contains("for the outputs", StringComparison.Ordinal)
                || plain.Messages.Contains(" of SORTOUT", StringComparison.Ordinal)
            );
        because = $"of {because} on {tasks} tasks:\n{spread.Messages}";
        spread.ReturnCode.Should().Be(plain.ReturnCode, "{0}", because);
        Listing(spread).Should().Be(Listing(hasTwoFaults ? spread : plain), "{0}", because);
        foreach (var (made, wanted) in found.Zip(expected).Append(plain.ReturnCode < 16 ? (spread.Output, plain.Output) : ([], [])))
        {
            (made.Length, made.AsSpan().CommonPrefixLength(wanted)).Should().Be((wanted.Length, wanted.Length), "{0}", because);
        }

        WorkLeft.Should().BeEmpty();
        return spread;

        (Outcome, List<byte[]>) Run(string[] command)
        {
            Array.ForEach(files, name => Work.Write(name, "old"));
            return (Work.Run(command), [.. files.Select(Work.Bytes)]);
        }
    }

    /// <summary>The statements are as for <c>-e</c>, and the output is the file <c>out</c>.</summary>
    private protected Outcome ShouldBeAsPlain(string cards, int tasks, params string[] arguments) =>
        ShouldBeAsPlain(["-e", cards, "--sortout", "out", "--now", "2024-02-29", .. arguments], tasks, ["out"], cards);

    /// <summary>A failing job's join may have been counted by the time that a later step fails.</summary>
    private static string Listing(Outcome outcome) =>
        string.Join(
            '\n',
            outcome
                .Messages.Split('\n')
                .Where(line => !line.StartsWith("SRX74", StringComparison.Ordinal) || line[6] == 'A')
                .SkipWhile(line => outcome.ReturnCode == 16 && line is not [_, _, _, _, _, _, 'A', ' ', ..])
        );
}
