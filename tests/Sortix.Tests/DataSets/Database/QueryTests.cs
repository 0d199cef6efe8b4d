using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets.Database;

/// <summary>The DB2 query, on a real SQLite and a real PostgreSQL.</summary>
public sealed class QueryTests : Subsystem
{
    [SkippableTheory]
    [InlineData(Sqlite)]
    [InlineData(Postgres)]
    public void The_sample_totals_each_region(string database)
    {
        static string Sample(string name) => File.ReadAllText(Path.Join(Repository.Root, "samples", "database", name));
        Create(database, Sample("tables.sql"));

        Run(Sample("query.sql"), Sample("totals.deck"), "-,RECFM=LS")
            .ShouldSucceed()
            .Lines.Should()
            .Equal("EAST       80.10", "WEST      100.25");
    }

    [SkippableTheory]
    [InlineData(Sqlite)]
    [InlineData(Postgres)]
    [InlineData(AnsiPostgres)]
    public void Rows_have_the_layout_of_db2(string database)
    {
        Create(
            database,
            """
            CREATE TABLE t (s SMALLINT NOT NULL, i INTEGER, b BIGINT, d DECIMAL(6,2), c CHAR(3) NOT NULL, v VARCHAR(4),
                            day DATE, clock TIME, moment TIMESTAMP, f DOUBLE PRECISION, yes BOOLEAN);
            INSERT INTO t VALUES (-2, 258, 5000000000, -12.5, 'é', 'a''b', '2024-02-29', '13:45:07', '2024-02-29 13:45:07.25', -1.5, TRUE);
            INSERT INTO t (s, c) VALUES (1, '');
            INSERT INTO t (s, c, v, d) VALUES (2, 'xyz', '', 0)
            """
        );
        static string Null(int length) => $"<{new string('0', 2 * length)}>?";
        var rest = Null(10) + Null(8) + Null(26) + Null(8) + Null(2);

        Run("SELECT * FROM t", " SORT FIELDS=(1,2,FI,A)")
            .ShouldSucceed()
            .Output.Should()
            .Equal(
                Ebcdic.Bytes(
                    "<FFFE><0000010200><000000012A05F20000><0001250D00>é  <0003>a'b<0000>2024-02-29<00>13.45.07<00>"
                        + "2024-02-29-13.45.07.250000<00><C11800000000000000><000100>"
                        + $"<0001>{Null(4)}{Null(8)}{Null(4)}   {Null(6)}{rest}"
                        + $"<0002>{Null(4)}{Null(8)}<0000000C00>xyz<00000000000000>{rest}"
                )
            );
    }

    [SkippableFact]
    public void Decimals_are_exact_to_31_digits_and_floats_are_hexadecimal()
    {
        Create(
            Postgres,
            "CREATE TABLE t (d DECIMAL(31,5) NOT NULL, r REAL NOT NULL); INSERT INTO t VALUES (-99999999999999999999999999.99998, 0.1)"
        );

        Run("SELECT * FROM t", Copy).ShouldSucceed().Output.Should().Equal(Ebcdic.Bytes("<9999999999999999999999999999998D><4019999A>"));
    }

    [SkippableFact]
    public void Binary_columns_and_ascii_text_are_not_translated()
    {
        Create(
            Sqlite,
            """
            CREATE TABLE t (v VARBINARY(3), c CHAR(3), d DECIMAL(5,5) NOT NULL);
            INSERT INTO t VALUES (x'C100', 'é', 0.00001), (NULL, NULL, 0)
            """
        );

        Run("SELECT * FROM t", Copy, "-", "--charset", "ascii")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Convert.FromHexString("0002C1000000" + "C3A92000" + "00001C" + "00000000003F" + "0000003F" + "00000C"));
    }

    [SkippableTheory]
    [InlineData(Sqlite)]
    [InlineData(Postgres)]
    public void Rows_stream_so_that_stopaft_ends_a_query_before_a_row_that_would_fail(string database)
    {
        Create(database, "CREATE TABLE t (n INTEGER NOT NULL); INSERT INTO t VALUES (7)");
        const string Overflowing = """
            WITH RECURSIVE many(k) AS (SELECT n FROM t UNION ALL SELECT k + 1 FROM many WHERE k < 200000)
            SELECT abs(-9223372036854775807 - k / 200000), CAST('' AS CHAR(200)) FROM many
            """;

        Run(Overflowing, " OPTION COPY,STOPAFT=3").ShouldSucceed().Messages.Should().Contain("IN: 3, OUT: 3");
        Run(Overflowing.Replace("200000", "9000", StringComparison.Ordinal), Copy, "out").ShouldFailWith("SRX422A");
    }

    [SkippableFact]
    public void With_no_statements_only_the_layout_is_printed()
    {
        Create(Sqlite, "CREATE TABLE t (d DECIMAL(9,2) NOT NULL, v VARCHAR(12))");

        Work.Write("query", "SELECT * FROM t")
            .Run("--parm", "DB2=DSN1", "--dd", "SORTDBIN=query")
            .ShouldSucceed()
            .Messages.Should()
            .ContainAll("d DECIMAL(9,2): 1,5,PD", "v VARCHAR(12): 8,12,CH, length at 6,2,BI, null if 20,1,CH is ?");
    }

    [SkippableFact]
    public void Cards_end_at_column_72_and_a_full_one_runs_on()
    {
        Create(Sqlite, "CREATE TABLE t (word CHAR(3) NOT NULL); INSERT INTO t VALUES ('a;b'), ('no')");
        string[] cards = ["-- it's one; SELECT", "SELECT wo".PadLeft(72), "rd FROM t WHERE word = 'a;b'; -- done"];

        Run(string.Join('\n', cards.Select((card, index) => $"{card, -72}{index:D8}")), Copy)
            .ShouldSucceed()
            .Output.Should()
            .Equal(Ebcdic.Bytes("a;b"));
    }

    [SkippableTheory]
    [InlineData("SMALLINT", "40000", "cannot hold '40000'")]
    [InlineData("INTEGER", "'abc'", "cannot hold 'abc'")]
    [InlineData("INTEGER", "1.5", "cannot hold '1.5'")]
    [InlineData("DECIMAL(4,2)", "1.255", "cannot hold '1.255'")]
    [InlineData("DECIMAL(4,2)", "100", "cannot hold '100'")]
    [InlineData("INTEGER", "1.0000000000000002", "cannot hold '1.0000000000000002'")]
    [InlineData("DECIMAL(18,1)", "123456789012345.25", "cannot hold '123456789012345.25'")]
    [InlineData("VARCHAR(3)", "hex(zeroblob(9000))", "too long")]
    [InlineData("VARCHAR(3)", "x'FF'", "not UTF-8")]
    [InlineData("TIMESTAMP", "'2024-02-29 13:45:07+02:00'", "cannot hold")]
    [InlineData("TIMESTAMP", "'2024-02-29 13:45:07.1234567'", "cannot hold")]
    [InlineData("DATE", "'2024-02-29 00:00:01'", "cannot hold")]
    [InlineData("DOUBLE", "9e999", "cannot hold")]
    [InlineData("DOUBLE", "1e100", "cannot hold")]
    [InlineData("VARCHAR(3)", "'four'", "4 bytes")]
    [InlineData("CHAR(3)", "char(8364)", "U+20AC")]
    [InlineData("DATE", "'29 Feb'", "cannot hold '29 Feb'")]
    public void A_value_that_does_not_fit_stops_the_job_at_its_row(string type, string value, string text)
    {
        Create(Sqlite, $"CREATE TABLE t (x {type}); INSERT INTO t VALUES (NULL), ({value})");

        Run("SELECT x FROM t", Copy, "out").ShouldFailWith("SRX424A", "Record 2 of the query", "column x", text);
        Work.Exists("out").Should().BeFalse();
    }

    [SkippableTheory]
    [InlineData("SELECT missing FROM t", "SRX422A", "missing")]
    [InlineData("SELECT 1 / (5000 - n) FROM generate_series(1, 9000) n", "SRX422A", "division by zero")]
    [InlineData("SELECT n = 5000 AND pg_terminate_backend(pg_backend_pid()) FROM generate_series(1, 9000) n", "SRX422A", "sent rows")]
    [InlineData("SELECT gen_random_uuid() id", "SRX423A", "UUID")]
    [InlineData("SELECT INTERVAL '1 day' span", "SRX423A", "span")]
    [InlineData("SELECT blob FROM t", "SRX423A", "blob")]
    [InlineData("SELECT CAST(1 AS DECIMAL(32,0)) wide", "SRX423A", "wide")]
    public void What_the_database_cannot_give_is_explained(string select, string id, string text)
    {
        Create(Postgres, "CREATE TABLE t (blob BYTEA)");

        Run(select, Copy, "out").ShouldFailWith(id, text);
        Work.Exists("out").Should().BeFalse();
    }

    [SkippableTheory]
    [InlineData(Sqlite)]
    [InlineData(Postgres)]
    public void The_query_changes_nothing(string database)
    {
        Create(database, "CREATE TABLE t (n SMALLINT NOT NULL); INSERT INTO t VALUES (7)");

        Run("WITH unused AS (SELECT 1) DELETE FROM t", Copy).ShouldSucceed(16);
        Run("SELECT n FROM t", Copy).ShouldSucceed().Output.Should().Equal(0, 7);
    }

    [Theory]
    [InlineData("DELETE FROM t", Copy, "SRX421A")]
    [InlineData("SELECT 1; DROP TABLE t", Copy, "SRX421A")]
    [InlineData("-- nothing", Copy, "SRX421A")]
    [InlineData("SELECT 1", " MERGE FIELDS=(1,1,CH,A)", "with MERGE")]
    [InlineData("SELECT 1", Copy, Variable)]
    public void A_query_that_cannot_run_is_refused_before_any_connection(string select, string deck, string text) =>
        Run(select, deck).ShouldFailWith(text);

    [SkippableFact]
    public void The_connection_string_may_be_in_the_configuration_and_is_never_printed()
    {
        Create(Sqlite, "CREATE TABLE t (n SMALLINT NOT NULL); INSERT INTO t VALUES (7)");
        Work.Write("conf", $"db2.dsn1 = {Work.Environment[Variable]};PWD=hunter2").Environment.Clear();

        Run("SELECT n FROM t", Copy, "-", "--config", "conf").ShouldSucceed().Output.Should().Equal(0, 7);
        Run("SELECT hunter2 FROM t", Copy, "-", "--config", "conf").ShouldFailWith("no such column: (hidden)");
        Work.Run("defaults", "--config", "conf")
            .ShouldSucceed()
            .Lines.Should()
            .ContainMatch("db2.dsn1*(hidden)*")
            .And.NotContainMatch("*hunter2*");
        foreach (var broken in (string[])["Driver=/missing/hunter2.so;PWD=hunter2", "PWD={hunter2"])
        {
            Work.Environment[Variable] = broken;
            Run("SELECT n FROM t", Copy).ShouldFailWith("SRX422A").Messages.Should().NotContain("hunter2");
        }
    }
}
