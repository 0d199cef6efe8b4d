using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Unisys.Sort;

/// <summary>How TAGSORT writes a record's number.</summary>
/// <param name="Length">In bytes. What the writer leaves is zeros: the second word of a DOUBLE.</param>
/// <param name="Most">The highest number that fits.</param>
internal sealed record TagFormat(NumberWriter Writer, int Length, ulong Most)
{
    /// <summary>The A Series fits tags in blocks of this size.</summary>
    private const int MostBytes = 2520;

    public bool IsBinary => Writer is not ZonedWriter;

    /// <returns>Null after an error.</returns>
    public static TagFormat? Bind(TagStatement statement, CharacterSet charset, DiagnosticBag findings)
    {
        var units = statement.Count?.Value ?? 1;
        var type = statement.Type ?? new TypeSyntax(TypeKind.Integer);
        if (type is not ({ IsWords: true } or { Kind: TypeKind.Numeric or TypeKind.Packed, Sign: SignPlace.None }))
        {
            findings.Add(
                MessageId.UnisysBadValue,
                statement.At,
                $"A tag cannot be {type}.",
                "Give INTEGER, REAL, DOUBLE, ALPHA NUMERIC or PACKED."
            );
            return null;
        }

        if (units == 0 || units * type.UnitBits > 8 * MostBytes)
        {
            findings.Add(MessageId.UnisysBadValue, statement.Count!.At, $"A tag has 1 to {MostBytes} bytes.");
            return null;
        }

        var length = (((int)units * type.UnitBits) + 7) / 8;
        var mostDecimal = (ulong)Number.PowerOfTen((int)Math.Min(units, 19)) - 1;
        return type.Kind switch
        {
            TypeKind.Numeric => new TagFormat(new ZonedWriter(length, charset), length, mostDecimal),
            TypeKind.Packed => new TagFormat(new UnsignedPackedWriter(length), length, mostDecimal),
            TypeKind.Double => new TagFormat(new IntegerWriter(length - WordKey.WordBytes, isSigned: false), length, WordKey.MostInteger),
            _ => new TagFormat(new IntegerWriter(length, isSigned: false), length, WordKey.MostInteger),
        };
    }

    /// <summary>The tag takes the number's place before the sort, while a message can still name a record that overflows it.</summary>
    public ImmutableArray<StagePlan> Around(SortPlan sort, NumberPlan numbering)
    {
        var tag = new ByteRange(sort.Keys.Extent, Length);
        PlacedPiece[] tagged =
        [
            new(0, new CopyPiece(new ByteRange(0, tag.Offset))),
            new(tag.Offset, new TagPiece(numbering.Number, Writer, Most, "Give TAGSORT a greater length.")),
        ];
        return
        [
            new RemapPlan("Keep the keys, and make the number a tag", [new RecordShape(null, [.. tagged])], tag.End, Blank: 0),
            sort,
            new RemapPlan("Keep only the tag", [new RecordShape(null, [new PlacedPiece(0, new CopyPiece(tag))])], Length, Blank: 0),
        ];
    }
}
