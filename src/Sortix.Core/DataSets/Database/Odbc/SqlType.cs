namespace Sortix.DataSets.Database.Odbc;

/// <summary>ODBC's numbers for the types of columns. The forms in which a value can be fetched have the same ones.</summary>
internal enum SqlType : short
{
    WideLongVarchar = -10,
    WideVarchar = -9,
    WideChar = -8,
    Bit = -7,
    TinyInt = -6,
    BigInt = -5,
    Varbinary = -3,
    Binary = -2,
    LongVarchar = -1,
    Char = 1,
    Numeric = 2,
    Decimal = 3,
    Integer = 4,
    SmallInt = 5,
    Float = 6,
    Real = 7,
    Double = 8,
    Varchar = 12,
    Date = 91,
    Time = 92,
    Timestamp = 93,
}
