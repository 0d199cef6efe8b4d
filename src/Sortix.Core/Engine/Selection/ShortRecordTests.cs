using System.Runtime.CompilerServices;
using Sortix.Engine.Guards;
using Sortix.Plan;

namespace Sortix.Engine.Selection;

/// <summary>A record that lacks any field of the test stops the job.</summary>
/// <param name="fields">Whose fields they are, such as "INCLUDE".</param>
internal sealed class FailIfShort(RecordTest test, string fields) : RecordTest(0, test.Description)
{
    public override ImmutableArray<RecordTest> Terms => [test];

    public override bool Matches(ReadOnlySpan<byte> record) =>
        record.Length >= test.Extent
            ? test.Matches(record)
            : throw RequireLengthStage.TooShort(
                record.Length,
                test.Extent,
                fields,
                "OPTION VLSCMP tests missing bytes as X'00'; VLSHRT makes the condition false."
            );
}

/// <summary>VLSHRT: a record that lacks any field of the test does not match.</summary>
internal sealed class FalseIfShort(RecordTest test) : RecordTest(0, test.Description)
{
    public override ImmutableArray<RecordTest> Terms => [test];

    public override bool Matches(ReadOnlySpan<byte> record) => record.Length >= test.Extent && test.Matches(record);
}

/// <summary>Missing bytes read as <paramref name="filler"/>: X'00' under VLSCMP, and blanks in IFTHEN.</summary>
internal sealed class PadIfShort(RecordTest test, byte filler) : RecordTest(0, test.Description)
{
    public override ImmutableArray<RecordTest> Terms => [test];

    public override bool Matches(ReadOnlySpan<byte> record) => record.Length >= test.Extent ? test.Matches(record) : MatchesPadded(record);

    [SkipLocalsInit]
    private bool MatchesPadded(ReadOnlySpan<byte> record)
    {
        Span<byte> padded = stackalloc byte[test.Extent];
        record.CopyTo(padded);
        padded[record.Length..].Fill(filler);
        return test.Matches(padded);
    }
}
