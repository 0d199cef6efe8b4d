using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Jcl.Running.Modules;

/// <summary>
/// A module's sequential files, ESDSs among them. What it has written and closed waits until the data set is next needed, so a program
/// that opens a log for each line adds to one work file.
/// </summary>
internal sealed class SequentialFiles(Lender lender, Scratch scratch)
{
    private readonly List<WrittenRecords> _opened = [];
    private readonly List<WrittenRecords> _closed = [];
    private readonly List<Diagnostic> _failures = [];

    /// <summary>The inputs as they were lent, until anything is written. A subprogram may open one for each call.</summary>
    private readonly Dictionary<string, FileGrant> _inputs = [];

    public FileGrant Open(string ddName, ImmutableArray<DataSet> parts, FileRequest request)
    {
        if (parts.IsEmpty || parts[0].Medium == MemoryMedium.Dummy)
        {
            return new FileGrant(parts.IsEmpty ? IoStatus.OptionalMissing : IoStatus.Success);
        }

        var first = parts[0];
        var writes = request.Use is FileUse.Output or FileUse.Extend;
        foreach (var part in parts)
        {
            FdRules.RequireOrganization(request, part.Medium.Name, part.Attributes.Cluster);
        }

        // On z/OS, opening a DISP=MOD data set for output adds to it.
        var adds = request.Use == FileUse.Extend || first.Medium.IsSpool || first.Attributes is { Appends: true, Cluster: null };
        if (writes && adds && _closed.FindLast(closed => closed.Target.Medium == first.Medium) is { } last && last.Suits(request))
        {
            _closed.Remove(last);
            return last.Grant(IoStatus.Success);
        }

        Deliver(medium => parts.Any(part => part.Medium == medium));
        var status = IoStatus.Success;
        if (first is { Attributes.Cluster: { } cluster, Medium: StagedMedium esds })
        {
            status = FdRules.RequireLoadable(
                request,
                esds.Name,
                cluster,
                esds.HasContent || esds.Label.Cluster is { WasLoaded: true },
                esds.HasContent
            );
        }

        var input = $"{request.Name} {request.Organization} {request.Shortest} {request.Longest} {request.HasDependingOn}";
        return request.Use switch
        {
            FileUse.Input => _inputs.GetValueOrDefault(input) ?? (_inputs[input] = OpenToRead(ddName, parts, request, status)),
            FileUse.Update => OpenToRead(ddName, parts, request, status),
            _ => OpenToWrite(ddName, first, request, adds).Grant(status),
        };
    }

    public void Close(int id, bool isPrint)
    {
        _opened[id].IsPrint |= isPrint;
        _closed.Add(_opened[id]);
    }

    /// <summary>For when something other than the program's verbs is about to read or write the data sets.</summary>
    public void DeliverAll()
    {
        Deliver(_ => true);
        _inputs.Clear();
    }

    /// <returns>Why some records are not taken, if so.</returns>
    public List<Diagnostic> TakeBack(bool keepsDataSets)
    {
        Deliver(medium => keepsDataSets || medium.IsSpool);
        return _failures;
    }

    private FileGrant OpenToRead(string ddName, ImmutableArray<DataSet> parts, FileRequest request, int status)
    {
        if (parts[0].Medium.IsSpool)
        {
            throw new OpenRefusal(IoStatus.ModeRefused, "SYSOUT can only be written.");
        }

        using var loan = lender.Examine(ddName, parts, request);
        var format = loan.Input.Format;
        var name = parts[0].Medium.Name;
        if (format.Cluster is not null && loan.RecordSize is { } greatest)
        {
            FdRules.RequireClusterSize(request, name, greatest, hasOneLength: !format.Recfm.IsVariable && !loan.Input.Parts.IsEmpty);
        }
        else if (loan.RecordSize is { } size)
        {
            FdRules.RequireRecords(request, name, format.Recfm, size);
        }

        var file = lender.Lend(loan, request, mustCopy: request.Use == FileUse.Update);
        var grant = new FileGrant(status)
        {
            File = file,
            IsText = format.Text is not null,
            Id = _opened.Count,
        };
        if (request.Use == FileUse.Update && file is not null)
        {
            _opened.Add(new WrittenRecords(grant.Id, ddName, parts[0] with { Attributes = format.ToAttributes() }, request, file));
        }

        return grant;
    }

    private WrittenRecords OpenToWrite(string ddName, DataSet dataSet, FileRequest request, bool adds)
    {
        var stated = dataSet.Attributes with { Appends = false, CodePage = null };
        if (dataSet.Medium is StagedMedium library && Disk.IsFolder(library.CurrentFile))
        {
            throw new JobFailedException(StagedMedium.MemberNotNamed(library.Name, ddName, verifiedDd: null));
        }

        if (adds && dataSet.Medium is StagedMedium { HasContent: true })
        {
            using var old = lender.Examine(ddName, [dataSet], request);
            var format = old.Input.Format;
            stated = stated with
            {
                Recfm = format.Recfm,
                Lrecl = old.RecordSize is null ? null : format.Lrecl,
                IsText = format.Text is not null,
                Appends = true,
            };
        }

        _opened.Add(WrittenRecords.For(_opened.Count, ddName, dataSet with { Attributes = stated }, request, scratch.NewPath()));
        return _opened[^1];
    }

    private void Deliver(Func<Medium, bool> isDue)
    {
        foreach (var written in _closed.FindAll(closed => isDue(closed.Target.Medium)))
        {
            _closed.Remove(written);
            _inputs.Clear();
            try
            {
                written.Deliver(lender);
            }
            catch (JobFailedException failure)
            {
                _failures.Add(failure.Diagnostic);
            }
        }
    }
}
