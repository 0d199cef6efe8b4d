using Sortix.Messages;

namespace Sortix.Languages.Copybooks;

/// <summary>How an elementary item is stored. Each stands for all of its spellings.</summary>
internal enum Usage
{
    Display,
    Binary,

    /// <summary>COMP-5.</summary>
    NativeBinary,

    /// <summary>COMP-X: as few bytes as hold the digits.</summary>
    TightBinary,
    Packed,

    /// <summary>COMP-6: packed, with no sign nibble.</summary>
    UnsignedPacked,
    ShortFloat,
    LongFloat,
    Index,
    Pointer,
    ProcedurePointer,
    National,
    Dbcs,
    Utf8,
}

internal sealed record SignSyntax(bool IsLeading, bool IsSeparate);

/// <param name="Count">The greatest number of occurrences.</param>
/// <param name="DependsOn">The name after DEPENDING ON, and then its qualifiers; empty for a table of one size.</param>
internal sealed record OccursSyntax(int Least, int Count, ImmutableArray<string> DependsOn)
{
    public bool Varies => !DependsOn.IsEmpty;
}

internal enum LiteralKind
{
    Number,
    Text,
    Hexadecimal,

    /// <summary>A national, DBCS or UTF-8 literal.</summary>
    Wide,
    Zero,
}

/// <param name="Fills">ALL, or a figurative constant: the text is repeated to the length of the item.</param>
internal sealed record LiteralSyntax(LiteralKind Kind, string Text, bool Fills = false);

/// <summary>One value of a VALUE clause, or a range of them.</summary>
internal sealed record ValueSyntax(LiteralSyntax First, LiteralSyntax? Last);

/// <summary>A data description entry, with the clauses that bear on storage.</summary>
/// <param name="Name">Null for FILLER.</param>
internal sealed record EntrySyntax(int Level, string? Name, SourceLocation Location)
{
    public const int RenamesLevel = 66;
    public const int StandaloneLevel = 77;
    public const int ConstantLevel = 78;
    public const int ConditionLevel = 88;

    public string? Picture { get; init; }

    public Usage? Usage { get; init; }

    public SignSyntax? Sign { get; init; }

    public OccursSyntax? Occurs { get; init; }

    public string? Redefines { get; init; }

    public bool IsSynchronized { get; init; }

    public bool IsBlankWhenZero { get; init; }

    public ImmutableArray<ValueSyntax> Values { get; init; } = [];

    /// <summary>The item that RENAMES names, and after THRU a second; each is a name and then its qualifiers.</summary>
    public ImmutableArray<ImmutableArray<string>> Renames { get; init; } = [];
}
