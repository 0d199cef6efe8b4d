using Sortix.Messages;

namespace Sortix.DataSets.Database;

internal enum ColumnKind
{
    Integer,
    Decimal,
    Float,
    Char,
    Varchar,
    Binary,
    Varbinary,
    Date,
    Time,
    Timestamp,
}

/// <summary>A column of a query, and its field in the form that Db2 for z/OS gives it.</summary>
/// <param name="Size">The digits of a decimal, and the bytes of data of any other.</param>
/// <param name="Scale">The digits of a decimal that follow its point.</param>
internal sealed record Column(string Name, ColumnKind Kind, int Size, bool IsNullable, int Scale = 0)
{
    public const int PrefixLength = 2;

    /// <summary>The time zone whose local time is given, if the database holds instants.</summary>
    public string? Zone { get; init; }

    public bool IsVarying => Kind is ColumnKind.Varchar or ColumnKind.Varbinary;

    public int FieldLength =>
        this switch
        {
            { Kind: ColumnKind.Decimal } => (Size / 2) + 1,
            { IsVarying: true } => PrefixLength + Size,
            _ => Size,
        };

    /// <summary>The field and the null indicator that follows it.</summary>
    public int Length => FieldLength + (IsNullable ? 1 : 0);

    /// <summary>The type as Db2 names it.</summary>
    public string Type =>
        Kind switch
        {
            ColumnKind.Integer => Size switch
            {
                2 => "SMALLINT",
                4 => "INTEGER",
                _ => "BIGINT",
            },
            ColumnKind.Decimal => $"DECIMAL({Size},{Scale})",
            ColumnKind.Float => Size == 4 ? "REAL" : "DOUBLE",
            ColumnKind.Date or ColumnKind.Time or ColumnKind.Timestamp => $"{Kind}".ToUpperInvariant(),
            _ => $"{Kind}({Size})".ToUpperInvariant(),
        };

    /// <summary>The column's fields as a deck would write them.</summary>
    public string Describe(int position)
    {
        var format = Kind switch
        {
            ColumnKind.Integer => "FI",
            ColumnKind.Decimal => "PD",
            ColumnKind.Float => "FL",
            ColumnKind.Binary or ColumnKind.Varbinary => "BI",
            _ => "CH",
        };
        var field = IsVarying
            ? $"{position + PrefixLength},{Size},{format}, length at {position},2,BI"
            : $"{position},{FieldLength},{format}";
        var zone = Zone is null ? "" : $" in the time zone {Zone}";
        return $"{Name} {Type}{zone}: {field}{(IsNullable ? $", null if {position + FieldLength},1,CH is ?" : "")}";
    }

    public BadRecordException Misfit(string why, string hint = ColumnTypes.CastHint) =>
        new(MessageId.BadColumnValue, $"the column {Name} ({Type}) {why}.", hint);
}
