using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Writing;
using Sortix.Messages;

namespace Sortix.DataSets.Clusters;

/// <summary>How an output's records enter a cluster. The file is always written anew, with any old records among them.</summary>
/// <param name="Stored">The format that the file will have.</param>
/// <param name="Old">The format of the records that stay; null if none do.</param>
internal sealed record ClusterLoad(DataSetFormat Stored, DataSetFormat? Old, ClusterUse Use)
{
    /// <summary>The records are lines of a guessed length, so the blanks that pad them are no part of them.</summary>
    public bool TakesLines { get; init; }

    /// <summary>The slots that the load has filled.</summary>
    public SlotList Slots { get; } = new();

    /// <summary>The format that the file has once it is written.</summary>
    public DataSetFormat Result => Stored with { Cluster = Stored.Cluster! with { EmptySlots = Slots.EmptySlots, WasLoaded = false } };

    /// <returns>Null if the data set is not a cluster.</returns>
    public static Output? Resolve(string ddName, DataSet dataSet, RecordLayout records, InputSet inputs, DataSetSettings settings)
    {
        var identity = dataSet.Medium.Identity;
        var use = inputs.Clusters;
        var label = identity is null ? null : settings.Written.GetValueOrDefault(identity) ?? DcbFile.ReadCluster(dataSet.Medium);
        if (dataSet.Attributes.Or(label) is not { Cluster: { } cluster } known)
        {
            return null;
        }

        if (known is { Compression: not (null or Compression.None) } or { Prefix: Prefix.Record or Prefix.None })
        {
            throw new JobFailedException(
                MessageId.BadDdValue,
                $"{ddName} is a cluster, which cannot be written with COMPRESS, FILEDATA=RECORD or PREFIX=NONE.",
                "Leave that out."
            );
        }

        var resets = use.Resets && cluster.IsReusable && !known.Appends;
        if (inputs.Reads(dataSet.Medium) && !(resets && use.AllowsInPlace))
        {
            throw new JobFailedException(
                MessageId.ClusterInPlace,
                $"CONDITIONS NOT MET TO USE THE SAME VSAM DATA SET FOR THE INPUT AND {ddName}",
                "Only a sort can do that, with OPTION VSAMIO and RESET, to a cluster that was defined with REUSE."
            );
        }

        var (old, oldCharset) = dataSet.Medium.HasFile ? Examine(ddName, dataSet, known, settings) : default;
        if (old is not null && use.MustReset && !cluster.IsReusable)
        {
            throw new JobFailedException(
                MessageId.ClusterCannotOpen,
                $"VSAM OPEN ERROR (232) {ddName}: {dataSet.Medium.Name} holds records, and was not defined with REUSE.",
                "DELETE and DEFINE it first."
            );
        }

        var size = old is not null ? Cluster.RecordSize(old) : known.RecordSize ?? (records.Length - records.DataOffset);
        if (cluster.Fault(size) is { } fault)
        {
            throw new JobFailedException(MessageId.BadDdValue, $"{ddName}: {fault}.");
        }

        // A cluster takes each record at its own length: nothing is padded or cut to an LRECL.
        var takesLines = records is { CanWiden: true, IsVariable: false };
        var fixedSize = takesLines ? Math.Max(size, records.Length) : records.Length;
        var takenSize = records.IsVariable ? size : fixedSize;
        var taken = Cluster.FormatFor(takenSize, records.IsVariable) with { Cluster = cluster };
        old = resets ? null : old;
        if (old?.CodePage is { } page && page != inputs.Charset.CodePage)
        {
            throw new JobFailedException(
                MessageId.BadDdValue,
                $"{ddName} holds records in code page {page:000}, and the new ones are {inputs.Charset.Name}.",
                $"Run the job with --codepage {page:000}."
            );
        }

        if (
            old is not null
            && oldCharset is { } own
            && !inputs.Charsets.Transcodes
            && inputs.Charsets.OfOutputs is { } added
            && added != own
        )
        {
            throw new JobFailedException(
                MessageId.BadDdValue,
                $"{ddName} holds {$"{own}".ToUpperInvariant()} records, and the new ones are {$"{added}".ToUpperInvariant()}.",
                "Convert the new records or the cluster's. For text, it is enough to run the job with the cluster's --charset."
            );
        }

        var isFixed = cluster.HasOneLength || (!records.IsVariable && taken.Lrecl >= size && old?.Recfm.IsVariable != true);
        var stored = Cluster.FormatFor(size, !isFixed).Validated(ddName) with { CodePage = inputs.Charset.CodePage, Cluster = cluster };
        return new Output(ddName, dataSet with { Attributes = known with { Appends = false } }, taken, inputs.Charset)
        {
            HasStatedLrecl = true,
            Load = new ClusterLoad(stored, old, use) { TakesLines = takesLines },
        };
    }

    /// <returns>No format if the file is empty, and no character set unless that is plain.</returns>
    private static (DataSetFormat?, CharsetChoice?) Examine(
        string ddName,
        DataSet dataSet,
        DataSetAttributes known,
        DataSetSettings settings
    )
    {
        using var file = new InputFile(dataSet.Medium, Envelope.Of(known));
        if (file.Head.IsEmpty)
        {
            return default;
        }

        var format = new FormatDetector(ddName, file, known, settings, new(NullLogger.Instance, Dialect.Both)).Detect();

        // The bytes alone decide: a load notes the job's code page, whatever it has carried over.
        return (format, CharsetChooser.Judge(file, format with { CodePage = null }, []));
    }
}
