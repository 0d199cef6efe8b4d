using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Plan;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>One key line with the forces that continue it.</summary>
/// <param name="Sorted">The bytes that are compared.</param>
/// <param name="Shown">The bytes, just as many, that an output shows if it keeps the key.</param>
internal sealed record KeyPart(Piece Sorted, Piece Shown);

/// <summary>Binds the N, O and F lines of a set.</summary>
internal sealed class KeyBinder(Collation collation, TestBinder tests)
{
    public List<KeyPart> Bind(RecordSet set)
    {
        var lines = set.Fields.FindAll(field => field.IsKey);
        var alternated = new HashSet<ByteRange>();
        List<KeyPart> parts = [];
        foreach (var (index, line) in lines.Index().Where(entry => !entry.Item.Continues))
        {
            // A field that is marked once stays marked for the rest of its set.
            if (line.IsMarked && collation.AlternatesMarked)
            {
                alternated.Add(line.Field!.Value);
            }

            var forces = lines.Skip(index + 1).TakeWhile(next => next.Continues);
            parts.Add(
                line switch
                {
                    { Field: null } => WithForces(Constant(line), forces),
                    { Role: FieldRole.Forced } => WithForces(
                        Field(line with { Type = DataType.Character }, collation.AlternatesAll),
                        forces.Prepend(line)
                    ),
                    _ => WithForces(Field(line, collation.AlternatesAll || alternated.Contains(line.Field.Value)), forces),
                }
            );
        }

        return parts;
    }

    private KeyPart Constant(FieldSpec line)
    {
        var forced = collation.Encode(line.Forced, line.At(18));
        return new KeyPart(new ConstantPiece(collation.Place(forced)), new ConstantPiece(forced));
    }

    private KeyPart Field(FieldSpec line, bool isAlternated)
    {
        var field = line.Field!.Value;
        var codec = line.Type switch
        {
            DataType.Packed => new DecimalKey(collation.Digits(line.Type, field, line.At(8), isAlternated), signedZero: false),
            DataType.Unpacked => new UnpackedKey(collation.Digits(line.Type, field, line.At(8), isAlternated)),
            _ => collation.Unsigned(line.Type, field.Length, isAlternated),
        };
        var sorted = new KeyPiece(field, $"{(char)line.Type}", codec, IsInverted: line.Role == FieldRole.Opposite);
        return new KeyPart(sorted, new CopyPiece(field));
    }

    private KeyPart WithForces(KeyPart part, IEnumerable<FieldSpec> forces)
    {
        ImmutableArray<(RecordTest? Test, byte Forced)> cases =
        [
            .. forces.Select(force => (tests.Bind(force), collation.Encode(force.Forced, force.At(18)))),
        ];
        return cases.IsEmpty
            ? part
            : new KeyPart(
                new ForcedPiece(part.Sorted, [.. cases.Select(force => (force.Test, collation.Place(force.Forced)))]),
                new ForcedPiece(part.Shown, cases)
            );
    }
}
