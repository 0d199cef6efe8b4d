using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Jobs;
using Sortix.Languages.Copybooks;
using Sortix.Messages;

namespace Sortix.Tools.Compare;

/// <summary>Compares the records of two data sets, whatever framing and character set each has.</summary>
/// <param name="Limit">How many differences are shown.</param>
internal sealed record CompareJob(long Limit)
{
    public IReadOnlyList<string> Fields { get; init; } = [];

    public IReadOnlyList<string> Ignored { get; init; } = [];

    public string? Keys { get; init; }

    /// <returns>0 if they are the same, and 4 if not.</returns>
    public int Run(Operation operation, TextWriter output)
    {
        // Each has a character set of its own, which a DD of the other must not choose.
        using var firstInputs = InputsOf(operation, InspectionDds.First);
        using var secondInputs = InputsOf(operation, InspectionDds.Second);
        var copybook = JobCopybook.Read(operation.Job, operation.Log);
        copybook?.Describe(firstInputs);
        copybook?.Describe(secondInputs);
        var (first, second) = (firstInputs.Open(InspectionDds.First), secondInputs.Open(InspectionDds.Second));
        (first, second) = (InCharsetOf(second, first), InCharsetOf(first, second));

        var description = new RecordDescription(operation, first, copybook);
        var fields = description.Fields("--fields", Fields).OrderBy(field => field.Range.Length).ToImmutableArray();
        var ignored = description.Listed("--ignore", Ignored).ToImmutableArray();
        var keys = description.Keys("--keys", Keys);
        operation.Log.Report(description.Findings);
        if (description.Findings.HasErrors)
        {
            return ReturnCode.Failure;
        }

        var plan = new ComparisonPlan(Side(first, second), Side(second, first), description.Rules)
        {
            Fields = fields,
            Ignored = ignored,
            Keys = keys,
            Limit = Limit,
        };
        using var comparer = new DataSetComparer(plan, output, operation.Log, operation.Job.Cancellation);
        return comparer.Run() ? ReturnCode.Success : ReturnCode.Warning;

        ComparedInput Side(Input input, Input other) =>
            new(
                operation.Job.Dds.Require(input.DdName)[0].Medium.Name,
                input,
                input.Charset.CodePage == other.Charset.CodePage
                    ? null
                    : new CharsetBridge(description.Rules with { Charset = input.Charset }, first.Charset, fields, first.Layout.DataOffset)
            );
    }

    private static InputSet InputsOf(Operation operation, string ddName)
    {
        var dds = new DdTable();
        dds.Add(ddName, operation.Job.Dds.Require(ddName)[0]);
        return new InputSet(dds, operation.Job.Settings.DataSets, operation.Log);
    }

    /// <summary>Text has no character set of its own, so beside a binary data set it is read in that one's.</summary>
    private static Input InCharsetOf(Input other, Input input) =>
        input.Format.Text is not null && other.Format.Text is null
            ? input.In(other.Charset).WidenedTo(Math.Min(other.Layout.Length, RecordLayout.MaxFixedLength))
            : input;
}
