namespace Sortix.Fields.Numbers;

/// <summary>How a field spells a number: all that it takes to choose a way of reading it.</summary>
internal sealed record NumberForm(FieldFormat Format, int Length, FieldRules Rules)
{
    public NumberReader CreateReader() => NumberReader.For(Format, Length, Rules);

    /// <summary>For arithmetic, to which minus zero is just zero.</summary>
    public NumberForm WithoutMinusZero() => this with { Rules = Rules with { SignedZero = false } };
}
