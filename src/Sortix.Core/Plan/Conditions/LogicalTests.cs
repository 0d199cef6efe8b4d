namespace Sortix.Plan.Conditions;

/// <summary>AND. With no terms it is always true.</summary>
internal sealed record AllOf : RecordTest
{
    public AllOf(ImmutableArray<RecordTest> terms)
        : base(terms.Select(term => term.Extent).DefaultIfEmpty().Max(), Describe(terms)) => Terms = terms;

    private static string Describe(ImmutableArray<RecordTest> terms) =>
        terms.IsEmpty ? "always" : string.Join(" and ", terms.Select(term => term is AnyOf ? $"({term.Description})" : term.Description));
}

/// <summary>OR. With no terms it is never true.</summary>
internal sealed record AnyOf : RecordTest
{
    public AnyOf(ImmutableArray<RecordTest> terms)
        : base(terms.Select(term => term.Extent).DefaultIfEmpty().Max(), Describe(terms)) => Terms = terms;

    private static string Describe(ImmutableArray<RecordTest> terms) =>
        terms.IsEmpty ? "never" : string.Join(" or ", terms.Select(term => term.Description));
}

internal sealed record Not(RecordTest Test) : RecordTest(Test.Extent, $"not ({Test.Description})");
