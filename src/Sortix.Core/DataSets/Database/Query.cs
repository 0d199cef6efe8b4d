using Sortix.DataSets.Database.Drivers;
using Sortix.DataSets.Database.Odbc;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Database;

/// <summary>A SELECT that has started, whose rows can be read once as records. It cannot change the database.</summary>
internal sealed class Query : IDisposable
{
    /// <summary>Each of these reads the whole result into memory unless it is given its keyword.</summary>
    private static readonly KnownDriver[] KnownDrivers =
    [
        new("psqlodbc", "UseDeclareFetch", connection => new PostgresDriver(connection)),
        new("sqlite", "StepAPI", connection => new SqliteDriver(connection)),
    ];

    private readonly ConnectionString _way;
    private readonly CancellationToken _cancellation;
    private readonly OdbcConnection _connection;
    private readonly Driver _driver;
    private readonly RowEncoder _encoder;
    private bool _hasEnded;

    public Query(ConnectionString way, string select, CharacterSet charset, CancellationToken cancellation)
    {
        _way = way;
        _cancellation = cancellation;
        var step = "cannot be reached";
        try
        {
            _connection = way.Open(switchOn: null, cancellation);
            var name = _connection.DriverName;
            var known = Array.Find(KnownDrivers, driver => name.Contains(driver.Name, StringComparison.OrdinalIgnoreCase));
            if (known is not null && !way.Has(known.StreamingKeyword))
            {
                _connection.Dispose();
                _connection = way.Open(known.StreamingKeyword, cancellation);
            }

            _driver = known?.Create(_connection) ?? new Driver(_connection);
            step = "refused the query";
            Columns = _driver.Start(select);
            Layout = RecordLayout.Fixed(Columns.Sum(column => column.Length));
            _encoder = new RowEncoder(_driver, Columns, charset);
        }
        catch (Exception error)
        {
            Dispose();
            if (error is OdbcException refusal)
            {
                throw Failure(refusal, step);
            }

            throw;
        }
    }

    public string Subsystem => _way.Subsystem;

    public ImmutableArray<Column> Columns { get; }

    public RecordLayout Layout { get; }

    /// <summary>Adds rows until the batch is full or they end.</summary>
    public void Fill(RecordBatch batch)
    {
        try
        {
            while (!batch.IsFull && NextRow())
            {
                _encoder.Encode(batch.Extend(Layout.Length));
            }
        }
        catch (BadRecordException)
        {
            batch.Shrink(Layout.Length, records: 1);
            throw;
        }
        catch (OdbcException error)
        {
            batch.Clear();
            throw Failure(error, "failed while it sent rows");
        }
    }

    public void Dispose()
    {
        _driver?.Dispose();
        _connection?.Dispose();
    }

    /// <summary>Some drivers take a fetch after the end for an error.</summary>
    private bool NextRow()
    {
        _hasEnded = _hasEnded || !_driver.NextRow();
        return !_hasEnded;
    }

    private JobFailedException Failure(OdbcException error, string step)
    {
        _cancellation.ThrowIfCancellationRequested();
        return new JobFailedException(MessageId.DatabaseFailed, $"The database {Subsystem} {step}: {_way.Explain(error)}");
    }

    /// <param name="Name">A part of the name of its file.</param>
    private sealed record KnownDriver(string Name, string StreamingKeyword, Func<OdbcConnection, Driver> Create);
}
