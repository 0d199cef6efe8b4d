using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>
/// The files that a site's program gets for its DDs. We cannot tell which it will write, nor make it write safely, so each
/// is a copy in the work folder, and those that changed are taken back when it has ended well.
/// </summary>
internal sealed class ProgramFiles(JobContext job, CatalogSession session, IReadOnlySet<string> ddsToExtend) : IDisposable
{
    /// <summary>Copies are dated from here on, so that any write changes the time.</summary>
    private static readonly DateTime LongAgo = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly List<(string DdName, string Path, FileStatus? AsLent)> _lent = [];
    private readonly List<JoinedLibraries> _joined = [];

    /// <returns>The <c>DD_name</c> variables.</returns>
    public Dictionary<string, string> Lend() =>
        job.Dds.Names.ToDictionary(ddName => $"DD_{ddName}", ddName => LentLabels.Describe(Lend(ddName), job.Dds.Find(ddName)));

    /// <summary>
    /// The same for a sort's exits. A copy of what the sort itself reads or writes would cost as much as the sort, so an input is given as
    /// it lies, and SORTOUT not at all. Nor is a DD that cannot be lent, which the exits may have no use for.
    /// </summary>
    public Dictionary<string, string> LendBeside(InputSet inputs)
    {
        Dictionary<string, string> variables = [];
        foreach (var ddName in job.Dds.Names)
        {
            var parts = job.Dds.Find(ddName);
            if (parts is [{ Medium: StagedMedium input }] && inputs.Reads(input))
            {
                variables[$"DD_{ddName}"] = input.CurrentFile;
            }
            else if (!ddName.StartsWith("SORT", StringComparison.Ordinal) && !parts.Any(part => inputs.Reads(part.Medium)))
            {
                new MessageLog(NullLogger.Instance, Dialect.Both).Guard(() => variables[$"DD_{ddName}"] = Lend(ddName));
            }
        }

        return variables;
    }

    /// <summary>Prints the SYSOUT files and, if they are to be kept and all are whole, puts the data sets in place.</summary>
    /// <returns>False if a file does not hold whole records, which has been reported.</returns>
    public bool TakeBack(bool keepsDataSets, MessageLog log)
    {
        var toKeep = new List<Action>();
        var changes = _joined.Select(libraries => libraries.FindChange()).OfType<Diagnostic>().ToList();
        changes.ForEach(log.Report);
        var isWhole = changes.Count == 0;
        foreach (var (ddName, path, _) in _lent.Where(file => WasWritten(file.Path, file.AsLent)))
        {
            var (medium, stated) = job.Dds.Find(ddName)[0];
            try
            {
                if (medium is StagedMedium dataSet && keepsDataSets)
                {
                    var label = LabelOf(ddName, path, stated);
                    toKeep.Add(() => Keep(ddName, path, label, dataSet));
                }
                else if (medium is PathMedium view)
                {
                    throw view.CannotBeWritten();
                }
                else if (medium is SysoutMedium sysout)
                {
                    Print(ddName, path, LabelOf(ddName, path, stated), sysout);
                }
            }
            catch (JobFailedException failure)
            {
                log.Report(failure.Diagnostic);
                isWhole = false;
            }
        }

        if (isWhole)
        {
            toKeep.ForEach(keep => keep());
        }

        return isWhole;
    }

    public void Dispose()
    {
        _joined.ForEach(libraries => libraries.Dispose());
        _lent.ForEach(file => FileErrors.Try(() => LentLabels.Delete(file.Path)));
    }

    private static bool WasWritten(string path, FileStatus? asLent) =>
        Disk.Status(path) is { Kind: FileKind.Regular } file && file != asLent;

    private static void CopyBytes(Medium from, string path)
    {
        using var content = from.OpenRead();
        Disk.Create(path, file => FileSystem.Current.Copy(content, file));
    }

    private string Lend(string ddName)
    {
        var parts = job.Dds.Find(ddName);
        var path = session.NewScratchPath();
        switch (parts)
        {
            case [{ Medium: StagedMedium library }] when Disk.IsFolder(library.CurrentFile):
                return library.CurrentFile;
            case [{ Medium: StagedMedium member }] when !Disk.IsFile(member.CurrentFile):
                _lent.Add((ddName, path, null));
                return path;
            case [{ Medium: StagedMedium } dataSet] when !ddsToExtend.Contains(ddName):
                LendContent(ddName, dataSet, path);
                break;
            case [{ Medium: InStreamMedium or PathMedium } only]:
                CopyBytes(only.Medium, path);
                break;
            case [_, _, ..] when parts.All(part => part.Medium is StagedMedium library && Disk.IsFolder(library.CurrentFile)):
                _joined.Add(new JoinedLibraries(ddName, session));
                parts.ToList().ForEach(part => _joined[^1].Add(((StagedMedium)part.Medium).CurrentFile, LongAgo));
                return _joined[^1].Folder;
            case [_]:
                Disk.Create(path);
                break;
            default:
                LendRecords(ddName, parts, path);
                break;
        }

        // Each has a time of its own, as cp -p and its like carry one file's time over to another.
        Disk.SetWritten(path, LongAgo.AddMinutes(_lent.Count));
        _lent.Add((ddName, path, Disk.Status(path)));
        return path;
    }

    /// <summary>On z/OS the system takes off what a transfer has put around the records, and a program never sees it.</summary>
    private void LendContent(string ddName, DataSet dataSet, string path)
    {
        using var file = new InputFile(dataSet.Medium, Envelope.Of(dataSet.Attributes));
        if (
            dataSet.Attributes.Prefix is Prefix.Record or Prefix.None
            || (dataSet.Attributes.ImpliesText is null && RecordMode.IsPlain(file, dataSet.Attributes))
        )
        {
            LendRecords(ddName, [dataSet], path);
            return;
        }

        using var content = file.Open();
        Disk.Create(path, copy => FileSystem.Current.Copy(content, copy));
    }

    private void LendRecords(string ddName, ImmutableArray<DataSet> parts, string path)
    {
        var prefix = parts[0].Attributes.Prefix is not (Prefix.Record or Prefix.None) and var own ? own : null;
        Copy(ddName, parts, new DataSet(new FileMedium(path), new DataSetAttributes { Prefix = prefix }));
    }

    private DataSetAttributes LabelOf(string ddName, string path, DataSetAttributes stated)
    {
        var bySort = LentLabels.TakeBack(ddName, path, stated);
        return WrittenFile.Label(job, ddName, new FileMedium(path), stated.Or(bySort)).Or(bySort);
    }

    private void Keep(string ddName, string path, DataSetAttributes label, StagedMedium dataSet)
    {
        var stated = job.Dds.Find(ddName)[0].Attributes with { Appends = ddsToExtend.Contains(ddName) };
        if ((stated.Appends && dataSet.HasContent) || stated.Prefix == Prefix.Record || Envelope.Of(stated).IsCompressed)
        {
            Copy(ddName, [new DataSet(new FileMedium(path), label)], new DataSet(dataSet, stated));
        }
        else
        {
            dataSet.Accept(path, label);
        }
    }

    private void Print(string ddName, string path, DataSetAttributes label, SysoutMedium sysout)
    {
        // Without a record length there is nothing to cut the bytes into lines by.
        if (label is { Lrecl: null, Prefix: null })
        {
            // An earlier program of the step, or an earlier call of the sort, may have printed there.
            using var lines = Disk.Open(path);
            using var printed = Disk.Open(sysout.FilePath, Opening.Append);
            FileSystem.Current.Copy(lines, printed);
        }
        else
        {
            Copy(ddName, [new DataSet(new FileMedium(path), label)], job.Dds.Find(ddName)[0]);
        }

        if (ddName == "SYSOUT")
        {
            var display = job.OpenLog(ddName);
            Disk.ReadLines(sysout.FilePath).ToList().ForEach(display.Echo);
            Disk.Delete(sysout.FilePath);
        }
    }

    private void Copy(string ddName, ImmutableArray<DataSet> parts, DataSet target)
    {
        using var operation = Operation.Aside(job);
        new RecordCopy(operation, operation.Inputs.Open(ddName, parts), ddName, target).Run();
    }
}
