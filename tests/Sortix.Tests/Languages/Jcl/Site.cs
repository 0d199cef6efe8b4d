using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Jcl;

/// <summary>A workspace with the catalog <c>cat</c>, which holds three binary records as FARM.HERD.</summary>
public abstract class Site : IDisposable
{
    protected Site() => Binary("FARM.HERD", 8, Herd);

    protected static string[] Herd => ["GOAT 012", "COW  007", "HEN  140"];

    private protected Workspace Work { get; } = new();

    /// <summary>Every file of the catalog, the hidden ones too.</summary>
    protected IEnumerable<string> Files =>
        Directory
            .EnumerateFiles(Work.PathOf("cat"), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Work.PathOf("cat"), path));

    public void Dispose()
    {
        Work.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A step that prints its own name.</summary>
    protected static string Say(string step, string parameters = "") =>
        $"""
            //{step} EXEC PGM=IEBGENER{parameters}
            //SYSUT2 DD SYSOUT=*
            //SYSUT1 DD *
            {step}
            """;

    /// <summary>A step that ends with a return code.</summary>
    protected static string Give(string step, int code) =>
        $"""
            //{step} EXEC PGM=IDCAMS
            //SYSIN DD *
              SET MAXCC={code}
            """;

    protected static string Copy(string from, string to = "SYSOUT=*") =>
        $"""
            // EXEC PGM=IEBGENER
            //SYSUT1 DD {from}
            //SYSUT2 DD {to}
            """;

    /// <summary>A step that sums letters, which is abend S0C7.</summary>
    protected static string Abend(string moreDds = "//SORTOUT DD DUMMY") =>
        $"""
            //BAD EXEC PGM=SORT
            //SORTIN DD DSN=FARM.HERD,DISP=SHR
            {moreDds}
            //SYSIN DD *
              INREC OVERLAY=(1:C'A')
              SORT FIELDS=(1,1,CH,A)
              SUM FIELDS=(2,3,PD)
            """;

    protected void Binary(string name, int lrecl, params string[] records) =>
        Work.Write($"cat/{name}", Ebcdic.Fixed(lrecl, records)).Write($"cat/{name}.dcb", $"RECFM=FB,LRECL={lrecl}");

    /// <summary>Writes a shell script that stands for a program of the site's.</summary>
    /// <returns>The options that map the program OWN to it.</returns>
    protected string[] Own(string script)
    {
        Skip.If(OperatingSystem.IsWindows(), "The stand-in program is a shell script.");
        Work.Write("own.sh", script);
        return ["--program", "OWN=/bin/sh own.sh"];
    }

    private protected Outcome Run(string jcl, params string[] options) =>
        Work.Write("job.jcl", jcl).Run(["jcl", "job.jcl", "--catalog", "cat", .. options]);

    /// <summary>Runs a job that must give 0, for what it prints.</summary>
    protected string[] Printed(string jcl, params string[] options) => Run(jcl, options).ShouldSucceed().Lines;
}
