using Sortix.DataSets.Database.Odbc;
using Sortix.DataSets.Records;
using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.DataSets.Database;

/// <summary>Turns what a driver says of a query's columns into Db2's types.</summary>
internal static class ColumnTypes
{
    public const string CastHint = "CAST it in the SELECT, for example to VARCHAR(80) or DECIMAL(15,2).";

    private const int UsualFraction = 6;

    public static ImmutableArray<Column> Choose(ImmutableArray<ColumnFacts> columns) =>
        columns.IsEmpty
            ? throw new JobFailedException(MessageId.BadQuery, "The statement in SORTDBIN gives no rows.")
            : [.. columns.Select(Choose)];

    private static Column Choose(ColumnFacts facts)
    {
        var (kind, size) = FieldFor(facts)
            ?? throw new JobFailedException(
                MessageId.BadColumn,
                $"The column {facts.Name} is {NameOfType(facts)}, of a type or size that no field can hold.",
                CastHint
            );
        return new Column(facts.Name, kind, size, facts.IsNullable, kind == ColumnKind.Decimal ? facts.Scale : 0);
    }

    private static string NameOfType(ColumnFacts facts) => facts.TypeName.Length > 0 ? facts.TypeName : $"ODBC's type {facts.Type}";

    private static (ColumnKind Kind, int Size)? FieldFor(ColumnFacts facts) =>
        facts.Type switch
        {
            SqlType.Bit or SqlType.TinyInt or SqlType.SmallInt => (ColumnKind.Integer, sizeof(short)),
            SqlType.Integer => (ColumnKind.Integer, sizeof(int)),
            SqlType.BigInt => (ColumnKind.Integer, sizeof(long)),
            SqlType.Decimal or SqlType.Numeric when facts.Size is >= 1 and <= Number.MaxDigits => (ColumnKind.Decimal, facts.Size),
            SqlType.Real => (ColumnKind.Float, sizeof(float)),
            SqlType.Float or SqlType.Double => (ColumnKind.Float, sizeof(double)),
            SqlType.Date => (ColumnKind.Date, Moments.DateLength),
            SqlType.Time => (ColumnKind.Time, Moments.TimeLength),
            SqlType.Timestamp => (ColumnKind.Timestamp, Moments.TimestampStem + Math.Max(facts.Scale, UsualFraction)),
            _ when facts.Size is < 1 or > RecordLayout.MaxFixedLength => null,
            SqlType.Char or SqlType.WideChar => (ColumnKind.Char, facts.Size),
            SqlType.Varchar or SqlType.WideVarchar or SqlType.LongVarchar or SqlType.WideLongVarchar => (ColumnKind.Varchar, facts.Size),
            SqlType.Binary => (ColumnKind.Binary, facts.Size),
            SqlType.Varbinary => (ColumnKind.Varbinary, facts.Size),
            _ => null,
        };
}
