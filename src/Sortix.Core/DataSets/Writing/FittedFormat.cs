using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;

namespace Sortix.DataSets.Writing;

/// <summary>The format of a data set that has a <see cref="Fitting"/>, where the records that reach it are in another.</summary>
/// <param name="DropsPadding">The records are lines that were padded as they were read, and they are to be variable.</param>
internal sealed record FittedFormat(DataSetFormat Format, Fitting Rule, bool DropsPadding)
{
    public int Room => Format.Lrecl - Format.Layout.DataOffset;

    /// <inheritdoc cref="Output.Resolve"/>
    public static Output Resolve(
        string ddName,
        DataSet dataSet,
        RecordLayout records,
        char? control,
        InputSet inputs,
        DataSetSettings settings
    )
    {
        var rule = dataSet.Fitting!;
        var stated = dataSet.Attributes;
        var data = records.Length - records.DataOffset;
        var plain = dataSet with { Fitting = null };
        var isVariable = stated.Recfm?.IsVariable ?? records.IsVariable;
        var own = isVariable ? RecordLayout.Variable(data + Rdw.Size) : RecordLayout.Fixed(data);
        var stored = Output.Resolve(ddName, plain, isVariable == records.IsVariable ? records : own, control, inputs, settings);
        var areLines = inputs.FirstFormat is { Text: not null } first && (records.CanWiden || records == first.Layout);
        var fitted = new FittedFormat(stored.Format, rule, areLines && isVariable && !records.IsVariable);
        var incoming = stored.Format with
        {
            Recfm = stored.Format.Recfm with { Kind = records.IsVariable ? 'V' : 'F', Control = control },
            Lrecl = records.Length,
        };
        var fitsAsItIs = stored.Format.Text is null
            ? stored.Format.Layout == incoming.Layout && rule.Least <= 1
            : fitted.Room >= data && !rule.KeepsBlanks;
        return stored with { Format = incoming, Fitted = fitsAsItIs ? null : fitted, HasStatedLrecl = false };
    }
}
