using Sortix.DataSets.Clusters;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>The inputs of one operation. They decide its character set, and the first whether its outputs are text.</summary>
internal sealed class InputSet(DdTable dds, DataSetSettings settings, MessageLog log) : IDisposable
{
    private readonly List<InputFile> _files = [];
    private readonly HashSet<string> _identities = [];
    private readonly HashSet<string> _trimmed = [];
    private readonly List<FileStatus> _redirected = [];
    private Dictionary<string, DataSetFormat>? _assumed;

    public CharsetChooser Charsets { get; } = new(dds, settings, log);

    /// <summary>For the inputs that are opened from now on.</summary>
    public DataSetSettings Settings { get; set; } = settings;

    /// <summary>The caller settles the character set, once it has every input and field. Else the first use does.</summary>
    public bool DefersCharset { get; set; }

    public CharacterSet Charset
    {
        get
        {
            if (!DefersCharset)
            {
                Charsets.Settle();
            }

            return Charsets.Charset;
        }
    }

    /// <summary>The first input's format; null if the operation has no input.</summary>
    public DataSetFormat? FirstFormat { get; private set; }

    /// <summary>It holds for the operation's outputs too.</summary>
    public ClusterUse Clusters { get; set; } = ClusterUse.Plain;

    /// <summary>Whether a medium is also an input, so that replacing it would replace the only copy of the records.</summary>
    public bool Reads(Medium medium) =>
        medium.Identity is { } identity && (_identities.Contains(identity) || _redirected.Exists(file => file.IsSameFileAs(medium.Status)));

    /// <summary>Whether a medium is an input with a HEADER or FOOTER, which writing its records back would lose.</summary>
    public bool Trims(Medium medium) => medium.Identity is { } identity && _trimmed.Contains(identity);

    /// <summary>Takes the formats, by DD name, and the character set from another process. The inputs then have no data sets.</summary>
    public void Assume(Dictionary<string, DataSetFormat> formats, CharacterSet charset)
    {
        _assumed = formats;
        Charsets.Assume(charset);
    }

    /// <param name="fallback">What serves where the DD, the command line and the .dcb file say nothing: the RECORD statement.</param>
    public Input Open(string ddName, DataSetAttributes? fallback = null) => Open(ddName, dds.Require(ddName), fallback);

    /// <summary>Opens data sets as one concatenation, whichever DDs they come from.</summary>
    public Input Open(string ddName, ImmutableArray<DataSet> dataSets, DataSetAttributes? fallback = null)
    {
        if (_assumed?[ddName] is { } assumed)
        {
            FirstFormat ??= assumed;
            return new Input(ddName, [], assumed, Charset);
        }

        var all = dataSets.Select(dataSet => OpenPart(ddName, dataSet, fallback)).ToList();
        if (all.Exists(part => part.Format.Cluster is not null))
        {
            all = ClusterInputs.AsRead(ddName, all, fallback, Clusters, log);
        }

        // An empty data set fits any concatenation, and decides nothing unless all are empty.
        ImmutableArray<InputPart> parts = [.. all.Where(part => !part.File.Head.IsEmpty)];
        var format = parts.IsEmpty
            ? (all.Find(part => !part.Format.LreclIsGuessed) ?? all[0]).Format
            : Combine(ddName, [.. parts.Select(part => part.Format)]);
        FirstFormat ??= format;
        foreach (var part in parts)
        {
            Charsets.Add(ddName, part);
        }

        log.Report(MessageId.InputAttributes, $"{ddName}, INPUT {format}");
        return new Input(ddName, parts, format, Charset).In(Charset);
    }

    /// <summary>Opens what is inside a data set's envelope, which need not be records.</summary>
    public InputFile OpenBytes(string ddName, DataSet dataSet)
    {
        var file = new InputFile(dataSet.Medium, Envelope.Of(dataSet.Attributes));
        _files.Add(file);
        if (file.Envelope.IsTrimmed && dataSet.Medium.Identity is { } trimmed)
        {
            _trimmed.Add(trimmed);
        }

        if (dataSet.Attributes.Compression is null && file.Envelope is { IsCompressed: true, Compression: { } found })
        {
            log.Report(
                MessageId.Detected,
                $"{ddName}: {file.Name} is compressed by {found.Tool()}, and is read as its content. COMPRESS=NONE would forbid that.",
                Prominence.Routine
            );
        }

        return file;
    }

    /// <summary>Takes note of a first input that is no data set, for the outputs to take after.</summary>
    public void Declare(string ddName, DataSetFormat format)
    {
        FirstFormat ??= format;
        log.Report(MessageId.InputAttributes, $"{ddName}, INPUT {format}");
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    /// <summary>The one format that inputs read together have, as in a concatenation or a merge.</summary>
    public static DataSetFormat Combine(string ddName, IReadOnlyList<DataSetFormat> formats)
    {
        var first = formats[0];
        if (formats.FirstOrDefault(format => format.Recfm.IsVariable != first.Recfm.IsVariable) is { } unlike)
        {
            throw DataSetFormat.BadAttribute(
                ddName,
                "RECFM",
                3,
                $"{first.Recfm} and {unlike.Recfm} inputs cannot be read together",
                "Make them all fixed or all variable."
            );
        }

        var stated = formats.Where(format => !format.LreclIsGuessed).Select(format => format.Lrecl).Distinct().ToList();
        if (stated.Count > 1 && !first.Recfm.IsVariable && !first.MayBePadded)
        {
            throw DataSetFormat.BadAttribute(
                ddName,
                "LRECL",
                5,
                $"fixed inputs of lengths {stated[0]} and {stated[1]} cannot be read together",
                "Copy one of them to the other's length first."
            );
        }

        return first with
        {
            Lrecl = stated.Count > 0 ? stated.Max() : formats.Max(format => format.Lrecl),
            LreclIsGuessed = stated.Count == 0,
        };
    }

    private InputPart OpenPart(string ddName, DataSet dataSet, DataSetAttributes? fallback)
    {
        dataSet.Medium.BringUpToDate();
        var identity = dataSet.Medium.Identity;
        if (identity is not null)
        {
            _identities.Add(identity);
        }
        else if (dataSet.Medium.Status is { Kind: FileKind.Regular } redirected)
        {
            _redirected.Add(redirected);
        }

        var known =
            identity is not null && Settings.Written.TryGetValue(identity, out var written)
                ? dataSet.Attributes.Or(written)
                : dataSet.Attributes.Or(Settings.InputDefaults).Or(DcbFile.Read(dataSet.Medium));

        var file = OpenBytes(ddName, dataSet with { Attributes = known });

        // RECORD says how a cluster is to be read, and not how its file is laid out.
        fallback = known.Cluster is null ? fallback : null;
        if ((known.Lrecl, fallback?.Lrecl) is ({ } real, { } claimed) && real != claimed)
        {
            log.Report(
                MessageId.RecordStatementOverridden,
                $"{ddName} has LRECL={real}, which is used in place of the deck's length {claimed}."
            );
        }

        // In a rehearsal there is no content to go by.
        if (dataSet.Medium is StandInMedium && known.Or(fallback) is { Lrecl: null, Recfm: not { IsVariable: true } })
        {
            known = known with { Lrecl = Settings.CopybookLength };
        }

        var format = new FormatDetector(ddName, file, known.Or(fallback), Settings, log) { LengthAdvice = dataSet.LengthAdvice }.Detect();
        return new InputPart(file, format with { MayBePadded = dataSet.Fitting is not null }) { Suffix = dataSet.Suffix };
    }
}
