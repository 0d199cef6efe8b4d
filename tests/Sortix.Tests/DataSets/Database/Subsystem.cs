using Sortix.DataSets.Database.Odbc;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets.Database;

/// <summary>A workspace whose subsystem DSN1 is a real SQLite or PostgreSQL. The tests share the server, so they take turns.</summary>
[Collection(nameof(Subsystem))]
public abstract class Subsystem : IDisposable
{
    protected const string Sqlite = "SQLite",
        Postgres = "PostgreSQL",
        AnsiPostgres = "PostgreSQL ANSI";
    protected const string Copy = " OPTION COPY";
    protected const string Variable = "SORTIX_DB2_DSN1";

    private const string Drops = "DROP VIEW IF EXISTS v; DROP TABLE IF EXISTS t; DROP TABLE IF EXISTS u; DROP TABLE IF EXISTS payments";

    private protected Workspace Work { get; } = new();

    public void Dispose()
    {
        Work.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void Create(string database, string script)
    {
        var way =
            database == Sqlite
                ? $"Driver=SQLite3;Database={Work.PathOf("dé")}"
                : Environment.GetEnvironmentVariable("SORTIX_TEST_POSTGRES");
        Outside.Require(!string.IsNullOrEmpty(way), "a throwaway PostgreSQL, with its connection string in SORTIX_TEST_POSTGRES");
        Outside.RequireLibrary("libodbc.so.2", "unixODBC");
        Work.Environment[Variable] = database == AnsiPostgres ? way!.Replace("Unicode", "ANSI", StringComparison.Ordinal) : way!;
        using var connection = Connect(database, way!);
        foreach (var statement in $"{Drops}; {script}".Split(["; ", ";\n"], StringSplitOptions.RemoveEmptyEntries))
        {
            connection.Execute(statement);
        }
    }

    private protected Outcome Run(string select, string deck, string sortout = "-", params string[] more) =>
        Work.Write("query", select).RunDeck(deck, ["--parm", "DB2=DSN1", "--dd", "SORTDBIN=query", "--sortout", sortout, .. more]);

    private static OdbcConnection Connect(string database, string way)
    {
        try
        {
            return new OdbcConnection(way, CancellationToken.None);
        }
        catch (OdbcException error)
        {
            Outside.Require(false, $"{database} and its ODBC driver ({error.Message})");
            throw;
        }
    }
}
