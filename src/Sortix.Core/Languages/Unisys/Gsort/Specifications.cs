using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Unisys.Gsort;

internal enum GsortJob
{
    /// <summary>SORTR.</summary>
    Records,

    /// <summary>SORTRS.</summary>
    Totals,

    /// <summary>SORTA.</summary>
    Addresses,
}

/// <summary>Column 8. Each value is its letter.</summary>
internal enum DataType
{
    Character = 'C',
    Zone = 'Z',
    Digit = 'D',
    Packed = 'P',
    Unpacked = 'U',
    Constant = 'V',
}

/// <summary>Column 7 of a field line. Each value is its letter.</summary>
internal enum FieldRole
{
    Normal = 'N',
    Opposite = 'O',
    Forced = 'F',
    Data = 'D',
    Summed = 'S',
}

internal static class DataTypes
{
    public static int MostBytes(this DataType type) =>
        type switch
        {
            DataType.Character => 256,
            DataType.Digit or DataType.Unpacked => 16,
            DataType.Packed => 8,
            _ => 1,
        };

    public static bool IsSigned(this DataType type) => type is DataType.Packed or DataType.Unpacked;
}

/// <param name="Line">Column 1 of the header.</param>
internal sealed record Header(GsortJob Job, SourceLocation Line)
{
    /// <summary>E: equal keys stay in input order, even in a descending sort.</summary>
    public bool KeepsInputOrder { get; init; }

    public int? KeyLength { get; init; }

    /// <summary>A, D, or blank where nothing is sorted.</summary>
    public char Order { get; init; }

    /// <summary>S for ALTSEQ everywhere, F for ALTSEQ on marked keys, N or blank for neither.</summary>
    public char Collation { get; init; }

    public bool IsListed { get; init; }

    public bool DropsKey { get; init; }

    public int OutputLength { get; init; }

    public bool WritesEmptyFile { get; init; }

    public SourceLocation At(int column) => Line with { Column = column };
}

/// <summary>An include or omit line. Factor 2 is whichever of a field, a text and a number it has.</summary>
/// <param name="StartsAlternative">The line has O in column 7.</param>
/// <param name="Line">Its column 1.</param>
internal sealed record TestSpec(bool StartsAlternative, DataType Type, ByteRange Field, Relation Relation, SourceLocation Line)
{
    public ByteRange? Other { get; init; }

    public string? Text { get; init; }

    public Number? Value { get; init; }

    public SourceLocation At(int column) => Line with { Column = column };
}

/// <param name="Field">Null where the line reads nothing from the record.</param>
/// <param name="Line">Its column 1.</param>
internal sealed record FieldSpec(FieldRole Role, DataType Type, ByteRange? Field, SourceLocation Line)
{
    /// <summary>Column 17: the character that a force looks for, or the mark of an overflow.</summary>
    public char Sought { get; init; }

    /// <summary>Column 18.</summary>
    public char Forced { get; init; }

    /// <summary>The force works on the last byte of the key so far, and adds none.</summary>
    public bool Continues { get; init; }

    /// <summary>The key has A in column 20.</summary>
    public bool IsMarked { get; init; }

    /// <summary>The bytes of a total.</summary>
    public int TotalLength { get; init; }

    public bool IsKey => Role is FieldRole.Normal or FieldRole.Opposite or FieldRole.Forced;

    public SourceLocation At(int column) => Line with { Column = column };
}

/// <summary>An include or omit set, which describes one type of record. With no tests it takes every record.</summary>
internal sealed record RecordSet(bool IsOmit, SourceLocation At)
{
    public List<TestSpec> Tests { get; } = [];

    public List<FieldSpec> Fields { get; } = [];
}
