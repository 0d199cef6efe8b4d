namespace Sortix.Plan.Conditions;

/// <summary>Says what becomes of a record that lacks any field of another test.</summary>
internal abstract record ShortRecordTest : RecordTest
{
    protected ShortRecordTest(RecordTest test)
        : base(0, test.Description) => Terms = [test];

    public RecordTest Test => Terms[0];
}

/// <summary>It stops the job.</summary>
/// <param name="Fields">Whose fields they are, such as "INCLUDE".</param>
internal sealed record FailIfShort(RecordTest Test, string Fields) : ShortRecordTest(Test)
{
    /// <inheritdoc cref="RequireLengthPlan.VlshrtBar"/>
    public string? VlshrtBar { get; init; }
}

/// <summary>VLSHRT and VLTESTI: it does not match.</summary>
internal sealed record FalseIfShort(RecordTest Test) : ShortRecordTest(Test);

/// <summary>Its missing bytes read as <paramref name="Filler"/>: X'00' under VLSCMP, and blanks in IFTHEN.</summary>
internal sealed record PadIfShort(RecordTest Test, byte Filler) : ShortRecordTest(Test);
