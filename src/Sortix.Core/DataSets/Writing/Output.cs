using Sortix.DataSets.Clusters;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Writing;

/// <summary>An output DD with its format settled. Nothing has been created yet.</summary>
internal sealed record Output(string DdName, DataSet DataSet, DataSetFormat Format, CharacterSet Charset)
{
    /// <summary>The DD, or the file that it adds to, stated the LRECL; it did not come from the records.</summary>
    public bool HasStatedLrecl { get; init; }

    /// <summary>Null unless the data set is a cluster. <see cref="Format"/> is then that of the records on their way in.</summary>
    public ClusterLoad? Load { get; init; }

    /// <inheritdoc cref="AppendTarget.Ends"/>
    public byte[] OldEnds { get; init; } = [];

    /// <summary>Null unless records are fitted to the data set. <see cref="Format"/> is then theirs on the way in.</summary>
    public FittedFormat? Fitted { get; init; }

    /// <summary>What a later reader finds.</summary>
    public DataSetFormat StoredFormat => Load?.Result ?? Fitted?.Format ?? Format;

    /// <summary>
    /// Takes each attribute from the DD, else from the file that DISP=MOD adds to, else from the records and the first
    /// input. The caller decides what to do if the result's layout is not that of <paramref name="records"/>.
    /// </summary>
    /// <param name="control">A or M if the records start with a printer control byte.</param>
    public static Output Resolve(
        string ddName,
        DataSet dataSet,
        RecordLayout records,
        char? control,
        InputSet inputs,
        DataSetSettings settings
    )
    {
        RefuseTrim(ddName, dataSet.Attributes);
        if (inputs.Trims(dataSet.Medium))
        {
            throw new JobFailedException(
                MessageId.BadDdValue,
                $"{ddName} would write to {dataSet.Medium.Name}, an input whose HEADER or FOOTER cannot be kept.",
                "Write the records to another file."
            );
        }

        if (ClusterLoad.Resolve(ddName, dataSet, records, inputs, settings) is { } cluster)
        {
            return cluster;
        }

        if (dataSet.Fitting is not null)
        {
            return FittedFormat.Resolve(ddName, dataSet, records, control, inputs, settings);
        }

        var (stated, existingText, oldEnds) = WithExisting(ddName, dataSet, records, inputs, settings);
        var input = inputs.FirstFormat;
        var usual = records.IsVariable ? RecordFormat.VB : RecordFormat.FB;
        var inherited = input?.Recfm is { } same && same.IsVariable == records.IsVariable ? same : usual;
        var recfm = stated.Recfm
            ?? inherited with
            {
                Control = control,
                IsSpanned = inherited.IsSpanned || (records.IsVariable && records.Length > RecordLayout.MaxFixedLength),
            };
        var text = existingText ?? input?.Text?.ForNewFile() ?? TextFormat.Default;
        var isText = stated.ImpliesText ?? (input is null || input.Text is not null);
        var isAdded = dataSet is { Attributes.Appends: true, Medium.HasFile: true };
        var encoding = stated.Encoding ?? (isAdded ? null : input?.Encoding);
        var oldCodePage = dataSet.Attributes.Appends ? stated.CodePage : null;
        var format = new DataSetFormat(recfm, stated.Lrecl ?? records.Length)
        {
            LreclIsGuessed = isText && stated.Lrecl is null && records.CanWiden,
            Text = isText ? text.In(stated.Encoding) : null,
            Prefix = isText ? Prefix.Rdw : stated.Prefix ?? Prefix.Rdw,
            LengthField = isText ? null : stated.LengthField,
            Compression = stated.Compression ?? Compression.None,
            BlockSize = dataSet.Medium == MemoryMedium.Dummy ? null : stated.BlockSize,
            CodePage = isText ? null : oldCodePage ?? inputs.Charsets.CodePageOfOutputs,
            IsAscii = !isText && inputs.Charset.IsAscii,
            Encoding = !isText && inputs.Charset.IsAscii ? encoding : null,
        }.Validated(ddName);
        CheckStated(ddName, format, dataSet.Attributes.CodePage, inputs.Charset);
        return new Output(ddName, dataSet, format, inputs.Charset) { HasStatedLrecl = stated.Lrecl is not null, OldEnds = oldEnds };
    }

    private static void RefuseTrim(string ddName, DataSetAttributes? attributes)
    {
        if (attributes is not null && Envelope.Of(attributes).IsTrimmed)
        {
            throw new JobFailedException(
                MessageId.BadDdValue,
                $"{ddName} has a HEADER or FOOTER, in its DD or its .dcb file. Those bytes are skipped in an input, and cannot be written.",
                "Write the records to a file that has neither."
            );
        }
    }

    private static void CheckStated(string ddName, DataSetFormat format, int? codePage, CharacterSet charset)
    {
        var leastBlock = format.Recfm.IsSpanned ? (2 * Rdw.Size) + 1 : BlockSizes.ForOneRecord(format);
        if (format.BlockSize < leastBlock)
        {
            throw DataSetFormat.BadAttribute(
                ddName,
                "BLKSIZE",
                1,
                $"a block of {format.BlockSize} bytes cannot hold a record of {format.Lrecl}",
                "Leave BLKSIZE out, or give 0."
            );
        }

        if (codePage is not null && codePage != charset.CodePage && format.Text is null)
        {
            throw new JobFailedException(
                MessageId.BadDdValue,
                $"{ddName} has CODEPAGE={codePage:000}, but the records are {charset.Name}, and binary data is never translated.",
                "Leave CODEPAGE out, or write text."
            );
        }
    }

    /// <inheritdoc cref="AppendTarget.Adopt"/>
    private static (DataSetAttributes Stated, TextFormat? Text, byte[] Ends) WithExisting(
        string ddName,
        DataSet dataSet,
        RecordLayout records,
        InputSet inputs,
        DataSetSettings settings
    )
    {
        if (!dataSet.Attributes.Appends || dataSet.Medium is not { HasFile: true, Identity: { } identity })
        {
            return (dataSet.Attributes, null, []);
        }

        var known = settings.Written.GetValueOrDefault(identity) ?? DcbFile.Read(dataSet.Medium);
        RefuseTrim(ddName, known);
        using var file = new InputFile(dataSet.Medium, Envelope.Of(known ?? DataSetAttributes.None));
        var target = new AppendTarget(ddName, file, dataSet.Attributes, known, records, inputs, settings);
        var (stated, text) = target.Adopt();
        return (stated, text, target.Ends(text));
    }
}
