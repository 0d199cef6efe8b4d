using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Jcl.Running.Modules;

/// <summary>An OPEN that fails with a file status.</summary>
internal sealed class OpenRefusal(int status, string text, string? hint = null) : Exception(text)
{
    public int Status { get; } = status;

    public string? Hint { get; } = hint;
}

/// <summary>Serves a module's OPENs from the DDs of its step.</summary>
internal sealed class ModuleFiles : IModuleFiles
{
    private readonly StepAllocation _allocation;
    private readonly MessageLog _log;
    private readonly SequentialFiles _sequential;
    private readonly KeyedFiles _keyed;
    private readonly SortFiles _sorts;

    public ModuleFiles(JobContext job, StepAllocation allocation, Scratch scratch, SortFiles sorts, MessageLog log)
    {
        var lender = new Lender(job, scratch, log);
        _allocation = allocation;
        _log = log;
        _sorts = sorts;
        _sequential = new SequentialFiles(lender, scratch);
        _keyed = new KeyedFiles(lender, scratch, allocation);
    }

    public FileGrant Open(FileRequest request)
    {
        // Only the end of a name such as UT-S-REPORT is the DD's.
        var (ddName, member) = request.Name.ToUpperInvariant().TrimEnd(')').Split('(', '/') switch
        {
            [{ Length: > 0 } library, var name] => (library.Split('-')[^1], name),
            _ => (request.Name.ToUpperInvariant().Split('-')[^1], null),
        };
        try
        {
            var parts = Find(ddName, member, request);
            return request.IsKeyed ? _keyed.Open(ddName, parts, request) : _sequential.Open(ddName, parts, request);
        }
        catch (OpenRefusal refusal)
        {
            return Refuse(ddName, refusal.Status, refusal.Message, refusal.Hint);
        }
        catch (JobFailedException failure) when (!IsSystemFault(failure.Diagnostic.Id))
        {
            var (id, text, _, hint) = failure.Diagnostic;
            if (id == MessageId.RecordTooLong)
            {
                hint = "No line may be longer than the FD's records.";
            }

            return _allocation.MissedMember ? Abend(failure.Diagnostic) : Refuse(ddName, IoStatus.Conflict, text, hint);
        }
    }

    public void Close(int id, bool isPrint) => _sequential.Close(id, isPrint);

    public void Store(int id, bool isVariable, string? emptySlots) => _keyed.Store(id, isVariable, emptySlots);

    public Dictionary<string, string> StartSort()
    {
        _sequential.DeliverAll();
        var inUse = _allocation.Dds.Entries.Where(dd => _keyed.HasLent(dd.DataSet)).Select(dd => dd.Name);
        return _sorts.Lend(_allocation.Dds.With((_, dataSet) => AsItIsNow(dataSet), [.. inUse]));
    }

    public Dictionary<string, string> EndSort()
    {
        _sequential.DeliverAll();
        _sorts.TakeBack();
        return _sorts.Withheld;
    }

    /// <summary>Prints the SYSOUT files and, if they are to be kept, gives the data sets what was written.</summary>
    /// <returns>False if one does not take it, which has been reported.</returns>
    public bool TakeBack(bool keepsDataSets)
    {
        var failures = _sequential.TakeBack(keepsDataSets);
        failures.ForEach(_log.Report);
        return failures.Count == 0 && _sorts.AreWhole;
    }

    /// <summary>Such as a full disk. It ends the step, since a program would take a file status for a fact about its data set.</summary>
    private static bool IsSystemFault(MessageId id) =>
        id == MessageId.InputOutputError || id == MessageId.CannotOpen || id == MessageId.WorkSpaceFailed;

    /// <summary>The step may have written a data set since it was allocated.</summary>
    private static DataSet AsItIsNow(DataSet dataSet) =>
        dataSet.Medium is StagedMedium own ? dataSet with { Attributes = dataSet.Attributes.Or(own.Label) } : dataSet;

    private FileGrant Refuse(string ddName, int status, string text, string? hint)
    {
        _log.Report(new Diagnostic(MessageId.OpenRefused, $"OPEN of {ddName} gives file status {status}: {text}", Hint: hint));
        return new FileGrant(status);
    }

    private FileGrant Abend(Diagnostic missing)
    {
        _log.Report(missing);
        return new FileGrant(IoStatus.Unavailable) { AbendCode = "S013" };
    }

    /// <returns>Nothing for an optional input that has no DD.</returns>
    private ImmutableArray<DataSet> Find(string ddName, string? member, FileRequest request)
    {
        var parts = _allocation.Dds.Find(ddName);
        if (parts.IsEmpty && request is not { IsOptional: true, Use: FileUse.Input })
        {
            var creates = request.Use == FileUse.Output || request.IsOptional;
            throw new OpenRefusal(
                creates ? IoStatus.NoDd : IoStatus.Unavailable,
                "the step has no such DD.",
                Spelling.Suggest(ddName, _allocation.Dds.Names)
            );
        }

        parts = member is null || parts.IsEmpty ? parts : MemberOf(parts, ddName, member, request.Use);
        if (
            request.Use != FileUse.Input
            && parts is not [{ Medium: StagedMedium or SysoutMedium }]
            && parts[0].Medium != MemoryMedium.Dummy
        )
        {
            var what = parts.Length > 1 ? "a concatenation" : parts[0].Medium.Name;
            throw new OpenRefusal(IoStatus.ModeRefused, $"{what} can only be read.");
        }

        return [.. parts.Select(AsItIsNow)];
    }

    /// <summary>A member is read from the first library that has it, and written to the first of all.</summary>
    private ImmutableArray<DataSet> MemberOf(ImmutableArray<DataSet> libraries, string ddName, string member, FileUse use)
    {
        foreach (var library in libraries.Select(part => part.Medium).OfType<StagedMedium>().Where(it => Disk.IsFolder(it.CurrentFile)))
        {
            if (DataSetName.Parse($"{library.Name}({member})") is { Member: not null } name)
            {
                var found = _allocation.AllocateOld(name, ddName, _allocation.Location);
                if (use == FileUse.Output || Disk.IsFile(((StagedMedium)found[0].Medium).CurrentFile))
                {
                    return found;
                }
            }
        }

        throw new OpenRefusal(IoStatus.Unavailable, $"it names no library with a member {member}.");
    }
}
