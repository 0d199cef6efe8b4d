using Sortix.Tests.Faults;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets.Files;

/// <summary>A workspace with the files <c>in</c> and <c>out</c>, and a catalog, for scripts that run the real process.</summary>
public abstract class FileScripts : IDisposable
{
    protected const string Copy = "\"$SORTIX\" --quiet -e 'OPTION COPY'";
    protected const string CopyToAAndB = Copy + " -e 'OUTFIL FNAMES=(A,B)' --sortin in";
    protected const string Job = "\"$SORTIX\" jcl job --catalog cat --quiet";

    /// <summary>Makes <c>$NOBODY</c> a way to run the command without root's rights, from a copy that it can read.</summary>
    protected const string AsNobody = """
        cp -r "$(dirname "$SORTIX")" bin; chmod -R a+rX . ; SORTIX=$PWD/bin/sortix
        NOBODY="setpriv --reuid=65534 --regid=65534 --clear-groups"
        """;

    private protected Workspace Work { get; } = new Workspace().Write("in", "new").Write("out", "old").Write("cat/A.IN", "new");

    public void Dispose()
    {
        Work.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A prefix for a command, under which the system calls fail as strace's <c>-e inject</c> says.</summary>
    protected static string Failing(string calls, string how, string only = "")
    {
        Outside.RequireProgram("strace");
        return $"strace -f -qq -o /dev/null {only} -e trace={calls} -e inject={calls}:{how}";
    }

    protected static void RequireRoot() => Outside.Require(Environment.IsPrivilegedProcess, "root");

    /// <summary>Writes a job of one sort step that copies A.IN to each of the DD statements' data sets.</summary>
    protected void WriteCopyJob(params string[] outputs) =>
        Work.Write(
            "job",
            [
                "// EXEC PGM=SORT",
                "//SORTIN DD DSN=A.IN,DISP=SHR",
                .. outputs.Select((output, index) => $"//OUT{index} DD {output}"),
                "//SYSIN DD *",
                "  OPTION COPY",
                .. outputs.Select((_, index) => $"  OUTFIL FNAMES=OUT{index}"),
            ]
        );

    /// <summary>Runs a script that must succeed at every line, for what it prints.</summary>
    protected string[] Printed(string script) => Work.Script($"set -e\n{script}").ShouldSucceed().Lines;

    protected void ShouldHaveNoHiddenFiles() =>
        Directory.GetFileSystemEntries(Work.Folder, ".sortix-*", SearchOption.AllDirectories).Should().BeEmpty();
}
