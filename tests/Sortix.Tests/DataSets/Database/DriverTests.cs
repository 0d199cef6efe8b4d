using Sortix.DataSets.Database;
using Sortix.DataSets.Database.Odbc;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets.Database;

/// <summary>What drivers would alter, hide or give away.</summary>
public sealed class DriverTests : Subsystem
{
    [SkippableTheory]
    [InlineData(Sqlite)]
    [InlineData(Postgres)]
    [InlineData(AnsiPostgres)]
    public void Characters_beyond_ascii_survive_in_the_query_and_in_its_rows(string database)
    {
        Create(database, "CREATE TABLE t (é VARCHAR(7) NOT NULL); INSERT INTO t VALUES ('€😀'), ('no')");

        var outcome = Run("SELECT é FROM t WHERE é = '€😀' AND length(é) = 2", Copy, "-", "--charset", "ascii").ShouldSucceed();

        outcome.Output.Should().Equal([0, 7, .. "€😀"u8]);
        outcome.Messages.Should().Contain("é VARCHAR(7)");
        Work.Exists("dé").Should().Be(database == Sqlite);
    }

    [SkippableTheory]
    [InlineData("UTF-8")]
    [InlineData("UTF-16be")]
    public void Sqlite_values_come_whole(string encoding)
    {
        Create(
            Sqlite,
            $"""
            PRAGMA encoding = '{encoding}';
            CREATE TABLE t (s VARCHAR(5) NOT NULL, r REAL NOT NULL, big DECIMAL(17,2) NOT NULL, sum DECIMAL(3,2) NOT NULL);
            INSERT INTO t VALUES ('a' || char(0) || 'é', 0.1 + 0.2, 12345678901234.56, 0.1 + 0.2), ('X''41''', 0, 0, 0)
            """
        );

        Run("SELECT * FROM t ORDER BY r", Copy)
            .ShouldSucceed()
            .Output.Should()
            .Equal(
                Ebcdic.Bytes(
                    "<0005>X'41'<0000000000000000><00000000000000000C><000C><0003>a<00>é<0000><404CCCCCCCCCCCD0><01234567890123456C><030C>"
                )
            );
        Run("SELECT r + 0 FROM t", " OUTREC BUILD=(3,19)\n OPTION COPY,STOPAFT=1")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Bytes("0.30000000000000004"));
    }

    [SkippableTheory]
    [InlineData("'infinity'::date", "infinity")]
    [InlineData("'-infinity'::timestamp", "-infinity")]
    [InlineData("'infinity'::timestamptz", "infinity")]
    [InlineData("'0044-03-15 BC'::date", "0044-03-15 BC")]
    [InlineData("'0044-03-15 12:00 BC'::timestamp", "12:00:00 BC")]
    [InlineData("'12345-03-15'::date", "12345-03-15")]
    [InlineData("'12345-03-15'::timestamp", "12345-03-15")]
    [InlineData("'12:00:00.5'::time", "12:00:00.5")]
    [InlineData("'NaN'::float8", "NaN")]
    [InlineData("'NaN'::decimal(5,2)", "NaN")]
    [InlineData("'Infinity'::real", "Infinity")]
    public void A_value_that_db2_lacks_stops_the_job(string value, string shown)
    {
        Create(Postgres, "");

        Run($"SELECT {value} x", Copy, "out").ShouldFailWith("SRX424A", "column x", shown);
    }

    [SkippableFact]
    public void An_instant_is_given_in_the_named_zone_unless_that_makes_it_ambiguous()
    {
        Create(Postgres, "");
        Work.Environment[Variable] += ";ConnSettings={SET TimeZone TO 'Europe/Berlin'}";

        var outcome = Run("SELECT '2024-07-01 12:00+05'::timestamptz x", Copy).ShouldSucceed();

        outcome.Output.Should().Equal(Ebcdic.Bytes("2024-07-01-09.00.00.000000<00>"));
        outcome.Messages.Should().Contain("x TIMESTAMP in the time zone Europe/Berlin");
        Run("SELECT '2024-10-27 00:30Z'::timestamptz x", Copy).ShouldFailWith("SRX424A", "02:30:00+02");
    }

    /// <param name="rows">A hyphen stands for a null.</param>
    [SkippableTheory]
    [InlineData(Sqlite, "SELECT a, b FROM t LEFT JOIN u ON t.a = u.b", "<0001>-")]
    [InlineData(Sqlite, "SELECT a, b FROM u RIGHT OUTER JOIN t ON a = b", "<0001>-")]
    [InlineData(Sqlite, "SELECT a, b FROM t LEFT JOIN (SELECT * FROM \"u\" WHERE b NOT IN (SELECT a FROM t)) ON a = b", "<0001>-")]
    [InlineData(Sqlite, "WITH w(c) AS (SELECT b FROM u) SELECT a, c FROM t LEFT JOIN w ON a = c", "<0001>-")]
    [InlineData(Sqlite, "SELECT * FROM v", "<0001>-")]
    [InlineData(Sqlite, "SELECT a, (SELECT b FROM u WHERE b = a) FROM t", "<0001>-")]
    [InlineData(Sqlite, "SELECT a, b FROM t FULL JOIN u ON a = b ORDER BY a", "-<000200><000100>-")]
    [InlineData(Sqlite, "SELECT a, b FROM t, u WHERE 'LEFT JOIN u' <> '' -- LEFT JOIN u", "<00010002>")]
    [InlineData(Postgres, "SELECT a, b FROM t, u GROUP BY a, ROLLUP(b) ORDER BY b", "<0001000200><0001>-")]
    [InlineData(Postgres, "SELECT a c FROM t GROUP BY GROUPING SETS ((a), ()) ORDER BY 1", "<000100>-")]
    [InlineData(Postgres, "SELECT b FROM (SELECT b FROM t LEFT JOIN u ON a = b) j", "-")]
    public void A_not_null_column_gets_a_null_byte_where_the_query_can_make_it_null(string database, string select, string rows)
    {
        Create(
            database,
            """
            CREATE TABLE t (a SMALLINT NOT NULL); CREATE TABLE u (b SMALLINT NOT NULL); INSERT INTO t VALUES (1); INSERT INTO u VALUES (2);
            CREATE VIEW v AS SELECT a, b FROM t LEFT JOIN u ON a = b
            """
        );

        Run(select, Copy).ShouldSucceed().Output.Should().Equal(Ebcdic.Bytes(rows.Replace("-", "<0000>?", StringComparison.Ordinal)));
    }

    [SkippableTheory]
    [InlineData(Sqlite)]
    [InlineData(Postgres)]
    public void Nothing_is_allocated_for_a_row(string database)
    {
        Create(
            database,
            """
            CREATE TABLE t (i INTEGER, d DECIMAL(6,2), v VARCHAR(4), moment TIMESTAMP, f DOUBLE PRECISION, absent INTEGER);
            INSERT INTO t WITH RECURSIVE many(k) AS (SELECT 1 UNION ALL SELECT k + 1 FROM many WHERE k < 15000)
            SELECT k, 1.25, 'é', '2024-02-29 13:45:07.25', k / 7.0, NULL FROM many
            """
        );
        var way = new ConnectionString("DSN1", Work.Environment[Variable]);
        using var query = new Query(way, "SELECT * FROM t", CharacterSet.Ebcdic(), CancellationToken.None);
        var batch = new RecordBatch(query.Layout);
        query.Fill(batch);
        batch.Clear();

        var before = GC.GetAllocatedBytesForCurrentThread();
        query.Fill(batch);

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(batch.Count);
    }

    [SkippableTheory]
    [InlineData("sqlite")]
    [InlineData("other-")]
    public void A_driver_with_32_bit_lengths_and_no_wide_text_still_gives_every_value(string driverName)
    {
        Create(Sqlite, "CREATE TABLE t (s VARCHAR(2), f DOUBLE); INSERT INTO t VALUES (NULL, NULL), ('é', 1.5)");
        var real = Directory.GetDirectories("/usr/lib").Select(folder => $"{folder}/odbc/libsqlite3odbc.so").FirstOrDefault(File.Exists);
        Outside.Require(real is not null, "SQLite's driver where Debian puts it");
        Work.Write(
            "narrow.c",
            $$"""
            #include <dlfcn.h>
            #include <string.h>
            #define REAL(name) ((short (*)())dlsym(dlopen("{{real}}", RTLD_LAZY), name))
            short SQLGetData(void *statement, unsigned short column, short form, void *value, long room, int *length) {
                enum { WIDE = -8 };
                long full = 0;
                if (form == WIDE) return -1;
                short result = REAL("SQLGetData")(statement, column, form, value, room, &full);
                *length = (int)full;
                return result;
            }
            short SQLGetInfo(void *connection, unsigned short fact, char *value, short room, short *length) {
                enum { DRIVER_NAME = 6 };
                short result = REAL("SQLGetInfo")(connection, fact, value, room, length);
                if (fact == DRIVER_NAME) memcpy(value, "{{driverName}}", 6);
                return result;
            }
            """
        );
        string[] linking = ["-Wl,--no-as-needed", real!, $"-Wl,-rpath,{Path.GetDirectoryName(real)}"];
        Outside.Run(Work.PathOf(""), "cc", ["-std=gnu17", "-shared", "-fPIC", "-o", "sqlite32.so", "narrow.c", .. linking]);
        Work.Environment[Variable] = $"Driver={Work.PathOf("sqlite32.so")};Database={Work.PathOf("dé")}";

        Run("SELECT * FROM t", Copy)
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Bytes("<00000000>?<0000000000000000>?<0001>é<0000><411800000000000000>"));
        var beyond = Run("SELECT s FROM t WHERE s <> '😀'", Copy);
        _ = driverName == "sqlite" ? beyond.ShouldSucceed() : beyond.ShouldFailWith("SRX421A", "Unicode driver");
    }

    [Theory]
    [InlineData("DSN=a; Password = {x;y}}z} ;UID=me", "me: x;y}z, {x;y}}z}", "me: (hidden), {(hidden)}")]
    [InlineData("DSN=a;PWD=abc;SSLKeyPassword=abcdef", "abcdef abc", "(hidden) (hidden)")]
    [InlineData("DSN=a;pqopt={user=me password='x y'}", "me x y", "me (hidden)")]
    [InlineData("URL=db://me:x%40y@there", "me x@y x%40y", "me (hidden) (hidden)")]
    public void A_password_is_taken_out_of_a_message_wherever_the_string_has_it(string way, string said, string shown) =>
        new ConnectionString("DSN1", way).Explain(new OdbcException(said)).Should().Be(shown);

    [SkippableFact]
    public void A_null_in_the_last_column_which_has_no_null_byte_is_named()
    {
        Create(Sqlite, "CREATE TABLE t (n INTEGER NOT NULL); INSERT INTO t VALUES (7)");

        Run("SELECT n FROM t UNION ALL SELECT NULL", Copy, "out").ShouldFailWith("SRX424A", "Record 2", "is null");
    }

    [SkippableFact]
    public void An_unsigned_integer_has_a_field_of_the_next_size()
    {
        Create(Postgres, "");

        Run("SELECT 4294967295::oid x", Copy).ShouldSucceed().Output.Should().Equal(Convert.FromHexString("00000000FFFFFFFF00"));
    }
}
