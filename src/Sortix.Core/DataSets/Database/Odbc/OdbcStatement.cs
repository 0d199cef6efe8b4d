using static Sortix.DataSets.Database.Odbc.DriverManager;

namespace Sortix.DataSets.Database.Odbc;

internal enum Fetched
{
    Whole,
    Null,
    TooLong,
}

/// <summary>A statement and its rows. Columns count from 0.</summary>
internal sealed unsafe class OdbcStatement(OdbcHandle handle, CancellationToken cancellation) : IDisposable
{
    private const ushort PrecisionFact = 4,
        ScaleFact = 5,
        UnsignedFact = 8,
        TypeNameFact = 14,
        BaseColumnFact = 22,
        BaseTableFact = 23,
        NullableFact = 1008,
        NameFact = 1011,
        BytesFact = 1013;
    private const int NullLength = -1;

    private readonly CancellationTokenRegistration _onCancel = cancellation.Register(() => _ = SQLCancel(handle.Value));

    /// <summary>Makes the columns known without running the statement.</summary>
    public void Prepare(string sql) =>
        handle.Check(
            handle.IsWide ? SQLPrepareW(handle.Value, sql, OdbcHandle.Terminated) : SQLPrepare(handle.Value, sql, OdbcHandle.Terminated)
        );

    public void Execute(string sql)
    {
        cancellation.ThrowIfCancellationRequested();
        var result = handle.IsWide
            ? SQLExecDirectW(handle.Value, sql, OdbcHandle.Terminated)
            : SQLExecDirect(handle.Value, sql, OdbcHandle.Terminated);
        handle.Check(result == NoData ? Success : result);
    }

    public ImmutableArray<ColumnFacts> Describe()
    {
        handle.Check(SQLNumResultCols(handle.Value, out var count));
        return [.. Enumerable.Range(0, count).Select(Describe)];
    }

    public int PrecisionOf(int column) => Ask(column, PrecisionFact).Number;

    /// <summary>The table and column that a column comes from; empty for an expression.</summary>
    public (string Table, string Column) OriginOf(int column) => (Ask(column, BaseTableFact).Text, Ask(column, BaseColumnFact).Text);

    /// <returns>False after the last row.</returns>
    public bool Fetch()
    {
        var result = SQLFetch(handle.Value);
        if (result == NoData)
        {
            return false;
        }

        handle.Check(result);
        return true;
    }

    /// <summary>Reads a value of the current row into <paramref name="room"/>. A row's columns are read once, in order.</summary>
    public Fetched Read(int column, SqlType form, Span<byte> room, out Span<byte> value)
    {
        nint indicator = 0;
        short result;
        fixed (byte* bytes = room)
        {
            result = SQLGetData(handle.Value, (ushort)(column + 1), form, bytes, room.Length, ref indicator);
        }

        handle.Check(result);
        value = [];
        var length = (int)indicator;
        if (length == NullLength)
        {
            return Fetched.Null;
        }

        if (length < 0 || length > room.Length - sizeof(char))
        {
            return Fetched.TooLong;
        }

        // A warning here says that the driver has rounded, cut or replaced something.
        value = result == Success ? room[..length] : throw new OdbcException(handle.Diagnostics());
        return Fetched.Whole;
    }

    public void Dispose()
    {
        _onCancel.Dispose();
        handle.Dispose();
    }

    private ColumnFacts Describe(int column)
    {
        const short Room = 256;
        var name = stackalloc char[Room + 1];
        nint size = 0;
        handle.Check(SQLDescribeColW(handle.Value, (ushort)(column + 1), name, Room, out _, out var type, ref size, out _, out _));
        type = type switch
        {
            // A field is signed, so an unsigned integer needs the next size.
            SqlType.SmallInt when Ask(column, UnsignedFact).Number != 0 => SqlType.Integer,
            SqlType.Integer when Ask(column, UnsignedFact).Number != 0 => SqlType.BigInt,
            SqlType.BigInt when Ask(column, UnsignedFact).Number != 0 => SqlType.Decimal,
            _ => type,
        };
        var units = type switch
        {
            SqlType.Decimal or SqlType.Numeric => PrecisionOf(column),
            SqlType.WideChar or SqlType.WideVarchar or SqlType.WideLongVarchar => Ask(column, BytesFact).Number / sizeof(char),
            _ when handle.IsWide => Ask(column, BytesFact).Number,
            _ => (int)size,
        };
        return new ColumnFacts(
            Ask(column, NameFact).Text,
            Ask(column, TypeNameFact).Text.ToUpperInvariant(),
            type,
            units,
            Ask(column, ScaleFact).Number,
            IsNullable: Ask(column, NullableFact).Number != 0
        );
    }

    private (string Text, int Number) Ask(int column, ushort fact)
    {
        const short Room = 1024;
        var text = new byte[Room];
        nint number = 0;
        fixed (byte* bytes = text)
        {
            handle.Check(
                handle.IsWide
                    ? SQLColAttributeW(handle.Value, (ushort)(column + 1), fact, bytes, Room, out _, ref number)
                    : SQLColAttribute(handle.Value, (ushort)(column + 1), fact, bytes, Room, out _, ref number)
            );
        }

        return (handle.Decode(text), (int)number);
    }
}
