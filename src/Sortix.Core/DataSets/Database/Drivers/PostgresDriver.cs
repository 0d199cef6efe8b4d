using Sortix.DataSets.Database.Odbc;

namespace Sortix.DataSets.Database.Drivers;

/// <summary>
/// psqlodbc takes dates and timestamps apart and prints them again, which loses infinity, BC, a year's fifth digit and the zone.
/// So the server is asked for their text, by a query around the user's.
/// </summary>
internal sealed class PostgresDriver(OdbcConnection connection) : Driver(connection)
{
    private const string Zoned = "TIMESTAMPTZ";

    public override ImmutableArray<Column> Start(string select)
    {
        if (!Connection.IsWide)
        {
            Connection.Execute("SET client_encoding TO 'UTF8'");
        }

        Connection.BeginTransaction();
        var declared = Describe(select);
        var values = declared.Select((facts, index) => Exact(facts, $"c{index}"));
        var names = declared.Select((_, index) => $"c{index}");
        var zone = declared.Any(facts => facts.TypeName == Zoned) ? Connection.Ask("SELECT current_setting('TimeZone')")[0] : null;
        Rows.Execute(
            declared.Any(IsDated) ? $"SELECT {string.Join(',', values)} FROM ({select}\n) AS given({string.Join(',', names)})" : select
        );

        // The size of an unsized NUMERIC is known only from the first rows.
        var sized = declared.Zip(Rows.Describe(), (facts, run) =>
            IsDated(facts) ? facts : facts with { Size = run.Size, Scale = run.Scale }
        );
        var columns = ColumnTypes.Choose([.. sized]);
        return [.. columns.Zip(declared, (column, facts) => facts.TypeName == Zoned ? column with { Zone = zone } : column)];
    }

    /// <summary>The server prints every digit of a floating-point number.</summary>
    public override bool TryReadText(int index, Column column, out ReadOnlySpan<char> text) => TryReadCharacters(index, column, out text);

    private static bool IsDated(ColumnFacts facts) => facts.Type is SqlType.Date or SqlType.Timestamp;

    /// <summary>An instant that its local time does not identify, as when clocks go back, keeps its zone, and so is refused.</summary>
    private static string Exact(ColumnFacts facts, string name) =>
        facts switch
        {
            { TypeName: Zoned } => $"CASE WHEN {name}::timestamp::timestamptz = {name} THEN {name}::timestamp::text ELSE {name}::text END",
            _ when IsDated(facts) => $"{name}::text",
            _ => name,
        };

    private ImmutableArray<ColumnFacts> Describe(string select)
    {
        using var statement = Connection.NewStatement();
        statement.Prepare(select);
        var described = new NullSources(select, views: []).Amend(statement);

        // The driver passes a boolean off as text.
        return [.. described.Select(facts => facts.TypeName == "BOOL" ? facts with { Type = SqlType.Bit } : facts)];
    }
}
