using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Plan;

/// <summary>Some bytes of a remapped record.</summary>
/// <param name="Description">Where the bytes come from, in plain words.</param>
internal abstract record Piece(int Length, string Description);

internal sealed record CopyPiece(ByteRange Source) : Piece(Source.Length, $"{Source}");

internal sealed record ConstantPiece(params byte[] Bytes) : Piece(Bytes.Length, DiagnosticFormatter.Hex(Bytes));

/// <summary>A field as its codec encodes it.</summary>
/// <param name="Format">The format's name, for people.</param>
internal sealed record KeyPiece(ByteRange Source, string Format, KeyCodec Codec, bool IsInverted = false)
    : Piece(Codec.Length, $"{Source},{Format}{(IsInverted ? " reversed" : "")}");

/// <summary>Another piece, with its last byte replaced by that of the first case whose test holds. A null test always does.</summary>
internal sealed record ForcedPiece(Piece Unforced, ImmutableArray<(RecordTest? Test, byte Forced)> Cases)
    : Piece(Unforced.Length, Describe(Unforced, Cases))
{
    private static string Describe(Piece unforced, ImmutableArray<(RecordTest? Test, byte Forced)> cases) =>
        string.Join(
            ", else ",
            cases
                .Select(force => DiagnosticFormatter.Hex([force.Forced]) + (force.Test is null ? "" : $" if {force.Test.Description}"))
                .Concat(cases[^1].Test is null ? [] : [unforced.Description])
        );
}

/// <summary>The number that a <see cref="NumberPlan"/> gave the record.</summary>
/// <param name="Most">The highest that the writer has room for.</param>
/// <param name="Hint">What to do about a higher one.</param>
internal sealed record TagPiece(ByteRange Number, NumberWriter Writer, ulong Most, string Hint)
    : Piece(Writer.Length, "the record's number");

// Totals whose high digits may be lost. Each is added up in an accumulator, a binary integer too wide to overflow, and is
// cut to its field only at the end. The result therefore does not depend on the order of the records.

/// <summary>Starts an accumulator from a decimal field.</summary>
internal sealed record DecimalValuePiece(ByteRange Source, DigitReader Reader) : Piece(Size, $"the value of {Source}")
{
    public const int Size = 16;
}

/// <summary>As much of an accumulator as its field holds.</summary>
internal abstract record TotalPiece(ByteRange Accumulator, int Length) : Piece(Length, $"the total in {Accumulator}");

internal sealed record DecimalTotal(ByteRange Accumulator, NumberWriter Writer, int DigitCount) : TotalPiece(Accumulator, Writer.Length);

internal sealed record BinaryTotal(ByteRange Accumulator, int Length) : TotalPiece(Accumulator, Length);

/// <summary>A total in the high half of the byte that it covers, which keeps its low half.</summary>
internal sealed record ZoneTotal(ByteRange Accumulator) : TotalPiece(Accumulator, 1);

internal sealed record OverflowTest(ImmutableArray<TotalPiece> Totals) : RecordTest(0, "a total overflows");
