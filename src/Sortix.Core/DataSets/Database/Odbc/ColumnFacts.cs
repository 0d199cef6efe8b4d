namespace Sortix.DataSets.Database.Odbc;

/// <summary>What a driver says of a column.</summary>
/// <param name="TypeName">The database's own name for the type, in upper case.</param>
/// <param name="Size">Characters, bytes or digits.</param>
internal sealed record ColumnFacts(string Name, string TypeName, SqlType Type, int Size, int Scale, bool IsNullable);
