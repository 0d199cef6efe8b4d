namespace Sortix.Fields.Numbers;

/// <summary>How a field spells a number: all that it takes to choose a way of reading it.</summary>
internal sealed record NumberForm(FieldFormat Format, int Length, FieldRules Rules)
{
    public NumberReader CreateReader() => NumberReader.For(Format, Length, Rules);
}
