using Sortix.DataSets;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Jcl.Running.Modules;

/// <summary>The work file to which a module writes a sequential file, and the data set that is to get its records.</summary>
internal sealed class WrittenRecords(int id, string ddName, DataSet target, FileRequest request, PlainFile file)
{
    public DataSet Target => target;

    /// <summary>It has been written with ADVANCING.</summary>
    public bool IsPrint { get; set; }

    private ControlPlace Control { get; init; }

    private bool HasGrown => IsPrint && Control == ControlPlace.BeforeIfUsed;

    private PlainFile Records => HasGrown ? PlainFile.Of(file.Path, file.RecordSize + 1, file.Layout.IsVariable) : file;

    /// <summary>Takes from the FD what the DD leaves open.</summary>
    /// <exception cref="OpenRefusal">They contradict each other.</exception>
    public static WrittenRecords For(int id, string ddName, DataSet dataSet, FileRequest request, string path)
    {
        var stated = dataSet.Attributes;
        var name = dataSet.Medium.Name;
        if (stated.Cluster is { } cluster)
        {
            FdRules.RequireClusterSize(request, name, stated.RecordSize ?? request.Longest, cluster.HasOneLength);
            return new(id, ddName, dataSet, request, PlainFile.Of(path, request.Longest, request.IsVariable));
        }

        // An LRECL that is the FD's own length has no room for an RDW.
        var recfm = stated.Recfm ?? (request.IsVariable && stated.Lrecl != request.Longest ? RecordFormat.VB : RecordFormat.FB);
        stated = stated with { Recfm = recfm, IsText = stated.ImpliesText ?? request.Organization == FileOrganization.LineSequential };
        var (control, size) = (stated.RecordSize - request.Longest) switch
        {
            0 => (ControlPlace.FirstByte, request.Longest),
            1 when request.Organization == FileOrganization.Sequential => (ControlPlace.Before, request.Longest + 1),
            not null when !dataSet.Medium.IsSpool => (ControlPlace.FirstByte, stated.RecordSize!.Value),
            _ => (ControlPlace.BeforeIfUsed, request.Longest),
        };
        var file = PlainFile.Of(path, size, recfm.IsVariable);
        (file.Format with { Recfm = recfm }).Validated(ddName);

        // Lines of text have no length of their own.
        var fd = request with { HasDependingOn = request.HasDependingOn && stated.IsText == false };
        FdRules.RequireRecords(
            fd,
            name,
            recfm,
            control == ControlPlace.Before && (recfm.IsVariable || !fd.HasDependingOn) ? size - 1 : size
        );
        return new(id, ddName, dataSet with { Attributes = stated }, request, file) { Control = control };
    }

    /// <summary>Whether another OPEN can go on with the same work file.</summary>
    public bool Suits(FileRequest other) =>
        request.Use != FileUse.Update && other with { Use = request.Use, Keys = request.Keys } == request;

    public FileGrant Grant(int status) =>
        new(status)
        {
            Id = id,
            File = Records,
            IsText = target.Attributes.IsText == true,
            Control = HasGrown ? ControlPlace.Before : Control,
        };

    public void Deliver(Lender lender)
    {
        var isEmpty = Disk.Status(Records.Path) is { Length: 0 };
        if (target is { Attributes.Cluster: { } cluster, Medium: StagedMedium esds })
        {
            if (request.Use == FileUse.Update || (isEmpty && !target.Attributes.Appends))
            {
                var size = target.Attributes.RecordSize ?? file.RecordSize;
                var format = PlainFile.Of(file.Path, size, file.Layout.IsVariable).Format;
                esds.Accept(file.Path, format.ToAttributes() with { Cluster = cluster with { WasLoaded = isEmpty } });
            }
            else
            {
                lender.Copy(ddName, file, target);
            }

            return;
        }

        if (Control == ControlPlace.Before && !IsPrint && !isEmpty && target is { Medium.IsSpool: false, Attributes.Recfm.Control: null })
        {
            throw new JobFailedException(
                MessageId.ProgramWroteBadRecords,
                $"{ddName}: the FD has records of {request.Longest} bytes, and {target.Medium.Name} has LRECL={target.Attributes.Lrecl}.",
                "Only a print file, which is written with ADVANCING, has a byte more than its FD."
            );
        }

        var label = Label();
        var isPlain = label is { Appends: false, IsText: false, Prefix: null or Prefix.Rdw };
        if (target.Medium is StagedMedium dataSet && isPlain && Envelope.Of(label) is { IsCompressed: false, IsTrimmed: false })
        {
            dataSet.Accept(file.Path, label with { IsAscii = true });
        }
        else
        {
            lender.Copy(ddName, Records, target with { Attributes = label });
        }
    }

    /// <summary>A data set that is added to keeps its attributes.</summary>
    private DataSetAttributes Label() =>
        target.Attributes is { Appends: false, Recfm: { } recfm } stated
            ? stated with
            {
                Recfm = IsPrint ? recfm with { Control = 'A' } : recfm,
                Lrecl = Records.Layout.Length,
            }
            : target.Attributes;
}
