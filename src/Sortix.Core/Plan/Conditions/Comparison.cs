using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;

namespace Sortix.Plan.Conditions;

/// <summary>The outcomes of a comparison that make it true.</summary>
[Flags]
internal enum Relation
{
    LT = 1,
    EQ = 2,
    GT = 4,
    LE = LT | EQ,
    GE = GT | EQ,
    NE = LT | GT,
}

/// <summary>One side of a comparison: a field as its codec encodes it, or a constant that is encoded already.</summary>
internal sealed record Comparand
{
    public Comparand(ByteRange field, KeyCodec codec)
    {
        Field = field;
        Codec = codec is PlainKey ? null : codec;
    }

    public Comparand(byte[] constant) => Constant = constant;

    public ByteRange Field { get; }

    /// <summary>Null for a constant, and for a field that is its own key.</summary>
    public KeyCodec? Codec { get; }

    public byte[]? Constant { get; }

    /// <summary>Set for a field of a sort deck. With its place, that says what its key is.</summary>
    public FieldFormat? Format { get; init; }

    /// <summary>Set for a field whose key has the order of its value, as long as its digits are valid.</summary>
    public NumberForm? Form { get; init; }

    /// <summary>Set for a constant that is the key of a number.</summary>
    public Number? Value { get; init; }
}

/// <summary>Compares two keys as bytes. The shorter counts as continued with <paramref name="Padding"/>.</summary>
internal sealed record Comparison(Comparand Left, Relation Relation, Comparand Right, byte Padding, string Description)
    : RecordTest(Math.Max(Left.Field.End, Right.Field.End), Description);
