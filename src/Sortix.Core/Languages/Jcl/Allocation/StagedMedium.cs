using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Allocation;

/// <summary>
/// A data set during a step. What the step writes goes to the work folder, where the step itself reads it back, and takes the
/// data set's place only at <see cref="Publish"/>.
/// </summary>
/// <param name="path">Where the data set is, or will be.</param>
/// <param name="origin">The step and DD, for a message.</param>
internal sealed class StagedMedium(string name, string path, string origin, CatalogSession session) : Medium(name)
{
    private readonly string _staged = session.NewScratchPath();

    /// <summary>The data set as it was when the step first read it or added to it.</summary>
    private FileVersion? _basis;

    /// <summary>The attributes of the library, which serve for a member that has none.</summary>
    public DataSetAttributes? LibraryLabel { get; init; }

    public bool IsUnixFile { get; init; }

    /// <summary>The DD, if its program <see cref="Model.JobStep.VerifiesMemberOf"/> it.</summary>
    public string? VerifiedDd { get; init; }

    public bool IsWritten => Disk.IsFile(_staged);

    /// <summary>The step tried to read a member that is not there, which on z/OS is abend S013.</summary>
    public bool WasMissed { get; private set; }

    /// <summary>An empty data set goes by the file that it will be, so that an output does not take it for text to add to.</summary>
    public override string Identity => HasContent ? CurrentPath : _staged;

    public bool HasContent => Disk.Status(CurrentFile) is { Kind: FileKind.Regular, Length: > 0 };

    /// <summary>The file that has the content now. It may not exist.</summary>
    public string CurrentFile => session.Resolve(CurrentPath);

    public DataSetAttributes Label =>
        DataSetAttributes.OfMember(IsWritten || Disk.Status(path) is not null ? session.LabelOf(CurrentPath) : null, LibraryLabel);

    /// <summary>A new data set waits in the work folder until its step ends, but its own folder is where the next job will look.</summary>
    public override LastingPlace? LastingPlace
    {
        get
        {
            if (Name.StartsWith('&'))
            {
                return null;
            }

            var lasting = session.IsScratch(path) ? Path.Join(session.Catalog.Folder, Name) : path;
            return new(session.Resolve(path), session.Catalog.Confine(lasting + LastingPlace.FolderExtension));
        }
    }

    private string CurrentPath => IsWritten ? _staged : path;

    /// <param name="verifiedDd">As <see cref="VerifiedDd"/>.</param>
    public static Diagnostic MemberNotNamed(string library, string origin, string? verifiedDd)
    {
        var (id, lead) = verifiedDd is null
            ? (MessageId.CannotOpen, origin)
            : (MessageId.MemberNotNamed, $"MEMBER NAME NOT SPECIFIED FOR {verifiedDd}");
        return new Diagnostic(id, $"{lead}: {library} is a library.", Hint: $"Name a member, as in {library}(MEMBER).");
    }

    public override Stream OpenRead()
    {
        RefuseLibrary();
        NoteBasis();
        if (Disk.IsFile(CurrentFile))
        {
            return new FileMedium(CurrentFile).OpenRead();
        }

        WasMissed |= VerifiedDd is null;
        var (id, lead) = VerifiedDd is null
            ? (MessageId.DataSetNotFound, origin)
            : (MessageId.MemberMissing, $"BLDL FAILED FOR {VerifiedDd} DATA SET");
        throw new JobFailedException(
            id,
            $"{lead}: {Name} was not found at {path}.",
            "Check the member's name. File names are in upper case."
        );
    }

    public override PendingOutput BeginWrite(bool append)
    {
        RefuseLibrary();
        if (append)
        {
            NoteBasis();
        }

        using var old = OpenOld();
        var pending = new FileMedium(_staged).BeginWrite(append);
        try
        {
            if (append && old is not null)
            {
                FileSystem.Current.Copy(old, pending.Stream);
            }

            return pending;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            pending.Dispose();
            throw FileErrors.Describe(MessageId.InputOutputError, Name, "add to", error);
        }
    }

    /// <summary>Takes a file that a program of the site's has written in the work folder as the new content.</summary>
    public void Accept(string file, DataSetAttributes label)
    {
        OpenOld()?.Dispose();
        Disk.Rename(file, _staged);
        session.Label(_staged, label);
    }

    /// <summary>Content reaches the disk before the records that it was made from go: its own, or a deleted input's.</summary>
    public void FlushOnlyCopy(bool deletesInput)
    {
        if (IsWritten && !Name.StartsWith('&') && (deletesInput || _basis is { Status.Length: > 0 }))
        {
            using var file = Disk.Open(_staged, OperatingSystem.IsWindows() ? Opening.Change : Opening.Read);
            FileSystem.Current.Sync(file, Name);
        }
    }

    public void Publish()
    {
        if (IsWritten)
        {
            using var unchanged = _basis?.HoldUnchanged();
            LabelNewLibrary();
            session.Install(_staged, path, needsDcb: !IsUnixFile);
        }
    }

    /// <summary>Forgets what was read, and drops whatever was written and not published.</summary>
    public void StartAgain()
    {
        _basis = null;
        Disk.Delete(_staged);
    }

    /// <summary>A library that was created without attributes takes those of its first member.</summary>
    private void LabelNewLibrary()
    {
        if (LibraryLabel is { Lrecl: null } library && session.IsScratch(path) && Label is { Lrecl: not null } own)
        {
            session.Label(Disk.FolderOf(path), library.Or(new DataSetAttributes { Recfm = own.Recfm, Lrecl = own.Lrecl }));
        }
    }

    private void NoteBasis() => _basis ??= IsWritten ? null : FileVersion.Of(CurrentFile);

    /// <summary>A file that cannot be replaced is refused now, and not when the work is done.</summary>
    private FileStream? OpenOld() => IsWritten ? null : FileErrors.Guard(path, "write", () => FileVersion.Of(CurrentFile).OpenToReplace());

    private void RefuseLibrary()
    {
        if (Disk.IsFolder(CurrentFile))
        {
            throw new JobFailedException(MemberNotNamed(Name, origin, VerifiedDd));
        }
    }
}
