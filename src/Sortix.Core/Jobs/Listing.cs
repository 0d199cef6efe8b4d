using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.DataSets.Writing;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Jobs;

/// <summary>Writes lines of our own, such as SYMNOUT, as a printable data set: FBA, with a page that starts at the first.</summary>
internal static class Listing
{
    private const int Lrecl = 121;

    public static void Write(JobContext job, string ddName, IEnumerable<string> lines)
    {
        string[] printed = [.. lines.Select((line, index) => $"{(index == 0 ? '1' : ' ')}{DiagnosticFormatter.Printable(line)}")];
        var text = string.Concat(printed.Select(line => line + "\n"));
        var source = new DataSet(
            new MemoryMedium(ddName, TextEncoding.Utf8.Encoding.GetBytes(text)),
            new DataSetAttributes
            {
                IsText = true,
                Recfm = RecordFormat.FB,
                LeastLrecl = Lrecl,
            }
        );

        // A listing is text for people, so a character that the code page lacks is no reason to fail.
        var settings = job.Settings with { DataSets = job.Settings.DataSets with { InputDefaults = DataSetAttributes.None } };
        var isText = job.Dds.RequireOutput(ddName).Attributes.ImpliesText != false;
        if (isText)
        {
            settings = settings with { DataSets = settings.DataSets with { Charset = CharsetChoice.Ascii } };
        }

        using var operation = Operation.Aside(job with { Settings = settings });
        var input = operation.Inputs.Open(ddName, [source]);
        var output = operation.ResolveOutput(ddName, RecordLayout.Fixed(input.Layout.Length), 'A');
        var longest = printed.Max(line => isText ? TextEncoding.Utf8.Encoding.GetByteCount(line) : line.Length);
        if (output.Format.Layout.IsVariable || output.Format.Lrecl < longest)
        {
            output = WithOwnFormat(output, input.Layout.Length, job.Dds.RequireOutput(ddName).Attributes.Appends);
        }

        operation.Run(new JobPlan(new ReadPlan(input), [], [new WritePlan(output) { Padding = input.Charset.Blank }]));
    }

    /// <summary>The DD's attributes would cut the lines, so they give way, unless the data set is to keep older records.</summary>
    private static Output WithOwnFormat(Output output, int length, bool appends) =>
        appends
            ? throw new JobFailedException(
                MessageId.ConflictingDcb,
                $"{output.DdName} is {output.Format.Recfm} {output.Format.Lrecl}, and the listing to add to it is FBA {length}.",
                "Give the listing a data set of its own."
            )
            : output with
            {
                Format = output.Format with { Recfm = RecordFormat.FB with { Control = 'A' }, Lrecl = length },
            };
}
