using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>Binds the tests of sets and of forces.</summary>
internal sealed class TestBinder(Collation collation)
{
    /// <summary>The most digits that columns 20-39 can hold.</summary>
    private const int ConstantDigits = 20;

    /// <summary>Each O line starts an alternative, which A lines narrow.</summary>
    /// <returns>Null for a set that takes every record.</returns>
    public RecordTest? Bind(RecordSet set)
    {
        List<List<RecordTest>> alternatives = [];
        foreach (var test in set.Tests)
        {
            if (test.StartsAlternative)
            {
                alternatives.Add([]);
            }

            alternatives[^1].Add(Bind(test));
        }

        return alternatives.Count == 0
            ? null
            : new AnyOf([.. alternatives.Select(tests => tests is [var only] ? only : new AllOf([.. tests]))]);
    }

    /// <returns>Null for a force that tests nothing.</returns>
    public Comparison? Bind(FieldSpec force)
    {
        if (force.Field is not { } field)
        {
            return null;
        }

        var codec = collation.Unsigned(force.Type, 1, collation.AlternatesAll);
        var sought = new Comparand(codec.Encode([collation.Encode(force.Sought, force.At(17))]));
        return new Comparison(
            new Comparand(field, codec),
            Relation.EQ,
            sought,
            Padding: 0,
            $"{field},{(char)force.Type} EQ '{force.Sought}'"
        );
    }

    private Comparison Bind(TestSpec test)
    {
        var (left, right) = test.Type.IsSigned() ? Numbers(test) : Characters(test);
        var factor = test.Other?.ToString() ?? test.Value?.ToString() ?? $"'{test.Text}'";
        return new Comparison(
            new Comparand(test.Field, left),
            test.Relation,
            right,
            Padding: 0,
            $"{test.Field},{(char)test.Type} {test.Relation} {factor}"
        );
    }

    private (KeyCodec Left, Comparand Right) Characters(TestSpec test)
    {
        var codec = collation.Unsigned(test.Type, test.Field.Length, collation.AlternatesAll);
        return test.Other is { } other
            ? (codec, new Comparand(other, codec))
            : (codec, new Comparand(codec.Encode(collation.Encode(test.Text!, test.At(20)))));
    }

    private (KeyCodec Left, Comparand Right) Numbers(TestSpec test)
    {
        var digits = collation.Digits(test.Type, test.Field, test.At(8), collation.AlternatesAll);
        if (test.Other is { } other)
        {
            return (Key(digits), new Comparand(other, Key(collation.Digits(test.Type, other, test.At(20)))));
        }

        var constant = new UnisysDigits.Packed(0, ConstantDigits + 1, SignPlace.Trailing, "", test.Line);
        return (Key(digits), new Comparand(Key(constant).Encode(test.Value!.Value)));

        static DecimalKey Key(DigitReader reader) => new(reader, signedZero: false, ConstantDigits);
    }
}
