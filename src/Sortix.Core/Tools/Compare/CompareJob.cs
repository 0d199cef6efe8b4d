using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Jobs;
using Sortix.Messages;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Tools.Compare;

/// <summary>Compares the records of SYSUT1 with those of SYSUT2, whatever framing and character set each has.</summary>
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
        var (first, second) = (firstInputs.Open(InspectionDds.First), secondInputs.Open(InspectionDds.Second));
        (first, second) = (InCharsetOf(second, first), InCharsetOf(first, second));

        var description = new RecordDescription(operation, first);
        var fields = description.Fields("--fields", Fields).OrderBy(field => field.Range.Length).ToImmutableArray();
        var (ignored, keys) = (description.Ranges("--ignore", Ignored), description.Keys("--keys", Keys));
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
                    ? []
                    : Translations(input.Charset, first.Charset, fields, first.Layout.DataOffset)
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

    /// <summary>Every byte is text, but for the fields that are known to be binary, and the signs of zoned numbers.</summary>
    private static ImmutableArray<(ByteRange, byte[])> Translations(
        CharacterSet from,
        CharacterSet to,
        ImmutableArray<NamedField> fields,
        int dataOffset
    )
    {
        var (text, unchanged) = (Translation.Between(from, to), Translation.Identity());
        var signs = ZonedSigns(from, to, text);
        var tables = Enumerable.Repeat(text, ushort.MaxValue + 1).ToArray();
        foreach (var field in fields.Reverse())
        {
            var isText = field.Format.IsCharacters() || field.Format.IsDigitCharacters();
            Array.Fill(tables, isText ? text : unchanged, field.Range.Offset, field.Range.Length);
            if (field.Format is ZD or CTO or CLO)
            {
                tables[field.Format == CLO ? field.Range.Offset : field.Range.End - 1] = signs;
            }
        }

        var stretches = ImmutableArray.CreateBuilder<(ByteRange, byte[])>();
        for (int start = dataOffset, end = start + 1; end <= tables.Length; end++)
        {
            if (end == tables.Length || tables[end] != tables[start])
            {
                stretches.Add((new ByteRange(start, end - start), tables[start]));
                start = end;
            }
        }

        return stretches.ToImmutable();
    }

    /// <summary>Spells each sign one way, since ASCII has two spellings of minus and no way to tell the signs C and F apart.</summary>
    private static byte[] ZonedSigns(CharacterSet from, CharacterSet to, byte[] text)
    {
        var (view, endings) = (DecimalSign.ZonedView(from), DecimalSign.ZonedEndings(to, DecimalSign.Unsigned));
        return Translation.Table(value =>
        {
            var (sign, digit) = (view[value] >> 4, view[value] & 0xF);
            return digit <= 9 && DecimalSign.IsValid(sign) ? endings[digit + (DecimalSign.IsMinus(sign) ? 10 : 0)] : text[value];
        });
    }
}
