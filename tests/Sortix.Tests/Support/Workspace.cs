using System.Diagnostics;
using System.Text;
using Sortix.Cli;
using Sortix.Engine.Spreading.Scheduling;

// A workspace is the process's current folder while a command runs, so tests cannot run side by side.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Sortix.Tests.Support;

/// <summary>What a command gave back.</summary>
internal sealed record Outcome(int ReturnCode, byte[] Output, string Messages)
{
    /// <summary>Standard output as lines of text.</summary>
    public string[] Lines => Encoding.UTF8.GetString(Output).Split('\n')[..^1];

    public Outcome ShouldSucceed(int returnCode = 0)
    {
        ReturnCode.Should().Be(returnCode, "the messages were:\n{0}", Messages);
        return this;
    }

    /// <summary>Asserts the return code, and that the messages hold each of the texts, such as an id and a place.</summary>
    public Outcome ShouldFailWith(params string[] texts)
    {
        ShouldSucceed(16).Messages.Should().ContainAll(texts);
        return this;
    }
}

/// <summary>A temporary folder in which the command line runs, in this process, as a user would run it.</summary>
internal sealed class Workspace : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("sortix-test-").FullName;

    public Dictionary<string, string> Environment { get; } = [];

    public byte[] StandardInput { get; set; } = [];

    /// <summary>An empty workspace but for a copy of samples/, which a command may then write to.</summary>
    public static Workspace WithSamples() => Repository.Samples.Aggregate(new Workspace(), (work, it) => work.Write(it.Name, it.Content));

    /// <inheritdoc cref="Host.IsPlain"/>
    public bool IsPlain { get; set; }

    /// <inheritdoc cref="Host.IsErrorWatched"/>
    public bool IsAtTerminal { get; set; }

    /// <inheritdoc cref="Host.LocalScheduler"/>
    public Scheduler? LocalScheduler { get; set; }

    /// <summary>Runs a deck over text lines. The outcome's <see cref="Outcome.Lines"/> are SORTOUT.</summary>
    public static Outcome Sort(string deck, string[] input, params string[] arguments)
    {
        using var work = new Workspace();
        return work.Write("in.txt", input).RunDeck(deck, ["--sortin", "in.txt", "--sortout", "-", .. arguments]);
    }

    /// <summary>Runs a deck over a binary data set. The outcome's <see cref="Outcome.Output"/> is SORTOUT.</summary>
    /// <param name="attributes">Such as <c>RECFM=FB,LRECL=8</c>.</param>
    public static Outcome Sort(string deck, byte[] input, string attributes, params string[] arguments)
    {
        using var work = new Workspace();
        return work.Write("in.dat", input).RunDeck(deck, ["--sortin", $"in.dat,{attributes}", "--sortout", "-", .. arguments]);
    }

    public string PathOf(string name) => Path.Join(Folder, name);

    public Workspace Write(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), content);
        return this;
    }

    /// <summary>Writes UTF-8 text, with a line feed after each of the lines.</summary>
    public Workspace Write(string name, params string[] lines) =>
        Write(name, Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));

    public byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    public string[] Lines(string name) => File.ReadAllLines(PathOf(name));

    public bool Exists(string name) => File.Exists(PathOf(name));

    /// <summary>Runs the main command with the deck in the file <c>deck</c>.</summary>
    public Outcome RunDeck(string deck, params string[] arguments) => Write("deck", deck).Run(["--sysin", "deck", .. arguments]);

    public Outcome Run(params string[] arguments) => Repository.OtherBuild is null ? RunHere(arguments) : RunApart(arguments);

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private Outcome RunApart(string[] arguments)
    {
        var start = new ProcessStartInfo(Repository.Executable, arguments) { WorkingDirectory = Folder };
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        return Outside.Start(start, StandardInput);
    }

    private Outcome RunHere(string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var before = Directory.GetCurrentDirectory();
        Directory.SetCurrentDirectory(Folder);
        try
        {
            var returnCode = SortixCommand.Run(
                arguments,
                new Host(new MemoryStream(StandardInput), output, error, Environment, CancellationToken.None)
                {
                    IsPlain = IsPlain,
                    IsErrorWatched = IsAtTerminal,
                    LocalScheduler = LocalScheduler,
                }
            );
            return new Outcome(returnCode, output.ToArray(), error.ToString());
        }
        finally
        {
            Directory.SetCurrentDirectory(before);
        }
    }
}
