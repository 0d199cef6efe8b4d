using System.Runtime.InteropServices;
using System.Text;
using Sortix.DataSets.Clusters.Keyed;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Cobol.Files;

/// <summary>
/// Opens and closes a program's files. A cluster stays loaded until the program ends, so that all its files see the same records, and a
/// subprogram that opens it for each call does not read and write it each time.
/// </summary>
internal sealed unsafe class OpenFiles(JobLink job)
{
    private readonly List<OpenFile> _open = [];
    private readonly List<LoadedCluster> _clusters = [];

    public SystemInput Sysin => field ??= new SystemInput(job);

    public static OpenFile? Of(CobFile* file) =>
        file->ExternalHandler == 0 ? null : (OpenFile?)GCHandle.FromIntPtr(file->ExternalHandler).Target;

    public int Open(CobFile* file, CobOpenMode mode)
    {
        if (file->OpenMode != CobOpenMode.Closed)
        {
            return file->OpenMode == CobOpenMode.Locked ? IoStatus.ClosedWithLock : IoStatus.AlreadyOpen;
        }

        file->LastOpenMode = mode;
        var request = RequestFor(file, mode);
        var grant = job.Open(request);
        if (IoStatus.IsSuccess(grant.Status))
        {
            OpenFile open = request switch
            {
                { IsKeyed: true } => new KeyedFile(file, request, grant, ClusterFor(request, grant)),
                { Use: FileUse.Input or FileUse.Update } => new SequentialInput(file, request, grant, job),
                _ => new SequentialOutput(file, request, grant, job),
            };
            _open.Add(open);
            file->ExternalHandler = GCHandle.ToIntPtr(GCHandle.Alloc(open));
            file->OpenMode = mode;
        }

        return grant.Status;
    }

    public int Close(CobFile* file, CobClosing how)
    {
        if (Of(file) is not { } open)
        {
            return IoStatus.NotOpen;
        }

        if (how is CobClosing.Reel or CobClosing.ReelForRemoval)
        {
            return IoStatus.NoReel;
        }

        GCHandle.FromIntPtr(file->ExternalHandler).Free();
        file->ExternalHandler = 0;
        file->OpenMode = how == CobClosing.Lock ? CobOpenMode.Locked : CobOpenMode.Closed;
        Close(open);
        return how == CobClosing.NoRewind ? IoStatus.NoReel : IoStatus.Success;
    }

    public void CloseAll() => _open.ToList().ForEach(Close);

    public void StoreClusters()
    {
        foreach (var (grant, cluster) in _clusters.Where(loaded => loaded.Cluster.HasChanged))
        {
            var stored = cluster.Save(grant.NewPath!, grant.RecordSize, out var emptySlots);
            job.Tell(HostNews.Store, to =>
            {
                to.Write(grant.Id);
                to.Write(stored.Layout.IsVariable);
                to.WriteOptional(emptySlots);
            });
        }
    }

    private static FileRequest RequestFor(CobFile* file, CobOpenMode mode)
    {
        var name = file->Features switch
        {
            var features when features.HasFlag(CobFeatures.StandardInput) => "SYSIN",
            var features when features.HasFlag(CobFeatures.StandardOutput) => "SYSOUT",
            _ when file->Assign is null || file->Assign->Data is null => "",
            _ => Encoding.UTF8.GetString(file->Assign->Bytes.TrimEnd(" \0"u8)),
        };

        // cobc makes a file with LINAGE a file of lines, whose records it takes to be of any length.
        var isLines = file->Organization == CobOrganization.LineSequential;
        var organization = file->Features.HasFlag(CobFeatures.Linage) ? FileOrganization.Sequential : (FileOrganization)file->Organization;
        var shortest = isLines && file->VariableRecord is null ? file->RecordMax : file->RecordMin;
        return new FileRequest(name, (FileUse)mode, organization, (int)shortest, (int)file->RecordMax)
        {
            IsOptional = file->IsOptional != 0,
            HasDependingOn = file->VariableRecord is not null && shortest != file->RecordMax,
            Keys = organization == FileOrganization.Indexed ? KeysOf(file, name) : [],
        };
    }

    private static RecordKey[] KeysOf(CobFile* file, string name)
    {
        var keys = new RecordKey[file->KeyCount];
        for (var index = 0; index < keys.Length; index++)
        {
            var key = &file->Keys[index];
            if (key->ComponentCount > 1 || key->IsSuppressed != 0)
            {
                throw new JobFailedException(MessageId.OpenRefused, $"{name} has a split key or SUPPRESS, which VSAM has not.");
            }

            keys[index] = new(
                new ByteRange((int)(key->Field->Data - file->Record->Data), (int)key->Field->Size),
                key->AllowsDuplicates == 0
            );
        }

        return keys;
    }

    private void Close(OpenFile open)
    {
        _open.Remove(open);
        open.Close();
    }

    private KeyedCluster ClusterFor(FileRequest request, FileGrant grant)
    {
        var cluster = _clusters.Find(loaded => loaded.Grant.Id == grant.Id)?.Cluster;
        if (cluster is null)
        {
            var old = request.Use == FileUse.Output ? null : grant.File;
            cluster = new KeyedCluster(grant.Keys.FirstOrDefault()?.Range, old, job.Plan.Resources.WorkFolders[0]);
            cluster.Load(request.Name, grant.EmptySlots);
            if (grant.NewPath is not null)
            {
                _clusters.Add(new LoadedCluster(grant, cluster));
            }
        }

        // As on z/OS, opening a cluster to load it is what makes it one that can be read.
        if (request.Use == FileUse.Output || (request.Use != FileUse.Input && cluster.IsEmpty))
        {
            cluster.Clear();
        }

        foreach (var key in grant.Keys.Skip(1).Where(key => cluster.AlternateAt(key.Range) is null))
        {
            cluster.Keep(new AlternateKey(key.Range, key.IsUnique), key.Order);
        }

        return cluster;
    }

    private sealed record LoadedCluster(FileGrant Grant, KeyedCluster Cluster);
}
