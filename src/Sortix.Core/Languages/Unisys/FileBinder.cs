using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Writing;
using Sortix.Jobs;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Unisys;

/// <summary>Opens a program's inputs, and joins them and its output to a recipe to make a plan.</summary>
internal sealed class FileBinder(UnisysProgram program, Operation operation)
{
    private readonly ImmutableArray<Input> _inputs = OpenAll(program, operation);

    public JobPlan Bind(Recipe recipe)
    {
        var work = WorkFormat(recipe.Reach);
        ImmutableArray<Input> inputs = [.. _inputs.Select(input => input with { Format = work })];
        var first = _inputs[0].Format;
        var length = recipe.OutputLength ?? program.Output.RecordLength ?? (first.LreclIsGuessed ? null : first.Lrecl);
        var output = BindOutput(recipe, length is { } known ? RecordLayout.Fixed(known) : work.Layout);
        var made = recipe.OutputLength ?? work.Lrecl;
        if (output.Output.Format.Lrecl < made)
        {
            var text =
                $"{output.Output.DdName} has records of {output.Output.Format.Lrecl} bytes, so those of {made} are cut on the right.";
            operation.Log.Report(MessageId.UnisysRecordsCut, text);
        }

        if (recipe.MergeKeys is { } keys)
        {
            return new JobPlan(new MergePlan(inputs, recipe.Stages, keys), [], [output]);
        }

        var name = inputs.Length == 1 ? inputs[0].DdName : $"{inputs[0].DdName}..{inputs[^1].DdName}";
        var all = inputs[0] with { DdName = name, Parts = [.. inputs.SelectMany(input => input.Parts)] };
        return new JobPlan(new ReadPlan(all), recipe.Stages, [output]);
    }

    private static ImmutableArray<Input> OpenAll(UnisysProgram program, Operation operation)
    {
        operation.Inputs.DefersCharset = true;
        var inputs = program.Inputs.Select(file => Open(file, operation)).ToList();
        operation.Inputs.Charsets.Settle();
        return [.. inputs.Select(input => input.In(operation.Inputs.Charset))];
    }

    private static Input Open(ProgramFile file, Operation operation)
    {
        var input = operation.Inputs.Open(file.Name, new DataSetAttributes { Lrecl = file.RecordLength });
        RequireFixed(file.Name, input.Format);
        return input;
    }

    private static void RequireFixed(string name, DataSetFormat format)
    {
        if (format.Recfm.IsVariable)
        {
            throw new JobFailedException(
                MessageId.UnisysBadFiles,
                $"{name} has variable records (RECFM={format.Recfm}), and a Unisys program takes only fixed ones.",
                "Give RECFM=FB and the LRECL, or convert the file with OUTFIL VTOF."
            );
        }
    }

    /// <summary>Inputs of unequal lengths are all worked on at the greatest.</summary>
    private DataSetFormat WorkFormat(Reach reach)
    {
        var filled = _inputs.Where(input => !input.Parts.IsEmpty).Select(input => input.Format).ToList();
        var longest = filled.MaxBy(format => format.Lrecl) ?? _inputs[0].Format;

        // Lines of text go on in blanks, and with no records no field is beyond one.
        if (reach.Length > longest.Lrecl && filled.Count > 0 && !filled.Exists(format => format.LreclIsGuessed))
        {
            throw new JobFailedException(
                new Diagnostic(
                    MessageId.FieldBeyondRecord,
                    $"This field ends at byte {reach.Length}, past the end of record 1: the records have {longest.Lrecl} bytes.",
                    reach.At,
                    "Check its position and length, or the record length."
                )
            );
        }

        return longest with
        {
            Lrecl = Math.Max(longest.Lrecl, reach.Length),
        };
    }

    private WritePlan BindOutput(Recipe recipe, RecordLayout records)
    {
        var name = program.Output.Name;
        var inputs = operation.Inputs;
        var dataSet = operation.Job.Dds.RequireOutput(name);
        if (recipe.IsBinary)
        {
            dataSet = dataSet with { Attributes = dataSet.Attributes.Or(new DataSetAttributes { IsText = false }) };
        }

        var control = recipe.OutputLength is null ? inputs.FirstFormat?.Recfm.Control : null;
        var output = Output.Resolve(name, dataSet, records, control, inputs, operation.Job.Settings.DataSets);
        RequireFixed(name, output.Format);
        return new WritePlan(output) { Padding = inputs.Charset.Blank, IfEmpty = recipe.SkipsEmptyOutput ? Severity.Rc16 : null };
    }
}
