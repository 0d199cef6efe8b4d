using Sortix.DataSets.Reading;
using Sortix.Fields;
using Sortix.Plan;

namespace Sortix.Tools.Compare;

/// <summary>A data set to compare.</summary>
/// <param name="Translations">The table for each stretch of a record that is not yet as the first data set would spell it.</param>
internal sealed record ComparedInput(string Name, Input Input, ImmutableArray<(ByteRange Range, byte[] Table)> Translations);

/// <summary>Two data sets, and what counts as a difference between them. Positions are those of the first.</summary>
internal sealed record ComparisonPlan(ComparedInput First, ComparedInput Second, FieldRules Rules)
{
    /// <summary>The fields that differences are reported by, the narrowest first.</summary>
    public ImmutableArray<NamedField> Fields { get; init; } = [];

    public ImmutableArray<ByteRange> Ignored { get; init; } = [];

    /// <summary>Neighbours that are equal in these keys may come in any order.</summary>
    public SortKeys? Keys { get; init; }

    /// <summary>How many differences are shown. All are counted.</summary>
    public long Limit { get; init; }

    public int DataOffset { get; } = First.Input.Layout.DataOffset;

    public byte Blank => Rules.Charset.Blank;

    /// <summary>A text file cannot say how many blanks ended its records.</summary>
    public bool IgnoresTrailingBlanks { get; } = (First.Input.Format.Text ?? Second.Input.Format.Text) is not null;
}
