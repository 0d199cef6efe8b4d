using static Sortix.DataSets.Database.Odbc.DriverManager;

namespace Sortix.DataSets.Database.Odbc;

/// <summary>An open connection. Closing it rolls back whatever has not been committed.</summary>
internal sealed unsafe class OdbcConnection : IDisposable
{
    private const int VersionAttribute = 200,
        AutoCommitAttribute = 102,
        LoginTimeoutAttribute = 103,
        LoginSeconds = 15;
    private const ushort DriverNameFact = 6;
    private const short Rollback = 1;

    /// <summary>Drivers without Unicode functions, which take UTF-8.</summary>
    private static readonly string[] NarrowDrivers = ["sqlite", "psqlodbca"];

    private readonly OdbcHandle _environment = new(HandleKind.Environment, null);
    private readonly OdbcHandle _handle;
    private readonly CancellationToken _cancellation;

    /// <param name="cancellation">Interrupts the connection's statements.</param>
    public OdbcConnection(string text, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        try
        {
            _environment.Check(SQLSetEnvAttr(_environment.Value, VersionAttribute, 3, 0));
            _handle = new OdbcHandle(HandleKind.Connection, _environment);
            Connect(text);
            DriverName = ReadDriverName();
            _handle.IsWide = !NarrowDrivers.Any(name => DriverName.Contains(name, StringComparison.OrdinalIgnoreCase));
        }
        catch (OdbcException)
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The name of the driver's file.</summary>
    public string DriverName { get; }

    /// <inheritdoc cref="OdbcHandle.IsWide"/>
    public bool IsWide => _handle.IsWide;

    public void BeginTransaction() => _handle.Check(SQLSetConnectAttrW(_handle.Value, AutoCommitAttribute, 0, 0));

    public OdbcStatement NewStatement() => new(new OdbcHandle(HandleKind.Statement, _handle), _cancellation);

    /// <summary>False if characters come back from the driver altered or cut, as they can when the driver manager narrows them.</summary>
    public bool Carries(string characters)
    {
        var echo = new char[(4 * characters.Length) + 64];
        fixed (char* room = echo)
        {
            var result = SQLNativeSqlW(_handle.Value, $"SELECT '{characters}'", OdbcHandle.Terminated, room, echo.Length / 2, out _);
            return result != Success || echo.AsSpan().IndexOf($"'{characters}'") >= 0;
        }
    }

    public void Execute(string sql)
    {
        using var statement = NewStatement();
        statement.Execute(sql);
    }

    /// <summary>The first column of a small query about the database itself.</summary>
    public List<string> Ask(string sql)
    {
        using var statement = NewStatement();
        statement.Execute(sql);
        var answers = new List<string>();
        var room = new byte[1 << 20];
        while (statement.Fetch())
        {
            statement.Read(0, IsWide ? SqlType.WideChar : SqlType.Char, room, out var value);
            answers.Add(_handle.Decode(value));
        }

        return answers;
    }

    public void Dispose()
    {
        if (_handle is { Value: not 0 })
        {
            // These fail only if there is no connection, and then there is nothing to roll back or close.
            _ = SQLEndTran(HandleKind.Connection, _handle.Value, Rollback);
            _ = SQLDisconnect(_handle.Value);
            _handle.Dispose();
        }

        _environment.Dispose();
    }

    private void Connect(string text)
    {
        _ = SQLSetConnectAttrW(_handle.Value, LoginTimeoutAttribute, LoginSeconds, 0);

        // The driver manager would narrow the name of SQLite's file to the wrong bytes.
        _handle.IsWide = !text.Contains("sqlite", StringComparison.OrdinalIgnoreCase) || text.All(char.IsAscii);
        _handle.Check(
            _handle.IsWide
                ? SQLDriverConnectW(_handle.Value, 0, text, OdbcHandle.Terminated, 0, 0, out _, 0)
                : SQLDriverConnect(_handle.Value, 0, text, OdbcHandle.Terminated, 0, 0, out _, 0)
        );
    }

    private string ReadDriverName()
    {
        const int Room = 512;
        fixed (char* name = new char[Room + 1])
        {
            _handle.Check(SQLGetInfoW(_handle.Value, DriverNameFact, name, Room, out _));
            return new string(name);
        }
    }
}
