using System.IO.Hashing;
using System.Text;
using Sortix.DataSets.Files;
using Sortix.Messages;

namespace Sortix.Engine.Spreading;

/// <summary>What must be the same for a run to go on from an earlier one's work, and what it takes over from that.</summary>
internal sealed record Heading(string Build, ulong Deck, DateTime Clock, int Tasks);

/// <summary>One job's folder on the shared storage. Its name comes from the job's files, so the same command finds it again.</summary>
internal sealed class SharedFolder : IDisposable
{
    private const string LockName = "lock";
    private const string HeadingName = "job.json";

    private readonly IDisposable _lock;
    private readonly bool _hasHeading;

    private SharedFolder(string path, IDisposable held, bool canResume, bool startsAfresh)
    {
        Location = path;
        _lock = held;
        CanResume = canResume;
        _hasHeading = !startsAfresh && Disk.IsFile(PathOf(HeadingName));
        Earlier = _hasHeading ? JsonFile.Read(PathOf(HeadingName), SpreadJson.Default.Heading) : null;
    }

    public string Location { get; }

    /// <summary>False if no later run could find it.</summary>
    public bool CanResume { get; }

    /// <summary>Null unless an earlier run has left work here.</summary>
    public Heading? Earlier { get; }

    /// <summary>A task has finished, or records have been handed out.</summary>
    public bool HasResults =>
        Names.Any(name => Disk.IsFolder(PathOf(name)) ? Disk.NamesIn(PathOf(name), "map-*").Exists(IsResult) : IsResult(name));

    private IEnumerable<string> Names => FileErrors.Guard(Location, "list", () => Disk.NamesIn(Location)).Where(name => name != LockName);

    /// <param name="identity">Stands for the job; null if nothing tells it from others.</param>
    /// <param name="startsAfresh">An earlier run's work does not count.</param>
    public static SharedFolder Open(string root, string? identity, bool startsAfresh)
    {
        var path = Path.Join(Disk.Absolute(root), NameFor(identity ?? $"{Guid.NewGuid()}"));
        try
        {
            // Anyone can work the name out, and could have put there a folder to read the records in.
            if (!FileSystem.Current.TryMakeOwnFolder(path))
            {
                throw new JobFailedException(
                    MessageId.WorkSpaceFailed,
                    $"Cannot create {path}: It is there already, and is a file, a link or another user's.",
                    "Have it removed, or name another folder with --sortwk."
                );
            }

            if (FileSystem.Current.TryLock(Path.Join(path, LockName)) is { } held)
            {
                return new SharedFolder(path, held, canResume: identity is not null, startsAfresh);
            }

            // Two jobs may rightly run at once on the same files, as when each prints its result.
            return identity is not null
                ? Open(root, null, startsAfresh)
                : throw new FileException("lock", path, "Its file system has no locks");
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(
                MessageId.WorkSpaceFailed,
                path,
                "create",
                error,
                "Give --sortwk a folder that every node can write to."
            );
        }
    }

    public static string NameFor(string text) => $"sortix-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(text)):x16}";

    public string PathOf(string name) => Path.Join(Location, name);

    /// <summary>Starts the job here, or refuses to go on with another.</summary>
    /// <returns>The heading in force.</returns>
    public Heading Begin(Heading heading)
    {
        if (!_hasHeading)
        {
            Clear();
            JsonFile.Write(PathOf(HeadingName), heading, SpreadJson.Default.Heading);
            return heading;
        }

        return Earlier switch
        {
            null => throw Refusal($"its {HeadingName} is damaged"),
            _ when Earlier.Build != heading.Build => throw Refusal(
                $"it was started by Sortix {Earlier.Build}, and this is {heading.Build}"
            ),
            _ when Earlier.Deck != heading.Deck => throw Refusal("the deck, a symbol, an option or the format of an input has changed"),
            _ => Earlier,
        };
    }

    /// <summary>An earlier run's round.</summary>
    public Round? Find(Subject subject) =>
        FoldersOf(subject).Select(folder => Path.Join(folder, Round.ManifestName)).Where(Disk.IsFile).Select(Round.Read).FirstOrDefault();

    /// <summary>The name is new, so that a late task of an abandoned round can put nothing in it.</summary>
    public string NewRound(Subject subject)
    {
        Drop(subject);
        var folder = NewPathFor(subject);
        FileErrors.Guard(folder, "create", () => FileSystem.Current.MakeFolder(folder, isPrivate: true));
        return folder;
    }

    /// <summary>Where to go on. The folder moves if a late map of the earlier run could put in a piece of an input that is gone.</summary>
    public string TakeOver(Round earlier, Manifest now)
    {
        if (earlier.Unfinished() is not [{ Kind: TaskKind.Map }, ..] || FilesOf(earlier.Manifest).SequenceEqual(FilesOf(now)))
        {
            return earlier.Folder;
        }

        var moved = NewPathFor(now.Subject);
        FileErrors.Guard(earlier.Folder, "rename", () => Disk.Rename(earlier.Folder, moved));
        return moved;

        static IEnumerable<SharedFile> FilesOf(Manifest manifest) => manifest.Inputs.SelectMany(input => input.Files);
    }

    public void Drop(Subject subject)
    {
        foreach (var folder in FoldersOf(subject))
        {
            FileErrors.Guard(folder, "delete", () => Disk.Delete(Path.Join(folder, Round.ManifestName)));
            FileErrors.Try(() => Disk.DeleteAll(folder));
        }
    }

    /// <summary>The heading goes first, so that what a kill leaves of the rest is not taken for work.</summary>
    public void Clear() => FileErrors.Guard(Location, "clear", () =>
        {
            Disk.Delete(PathOf(HeadingName));
            Names.ToList().ForEach(name => Disk.DeleteAll(PathOf(name)));
        });

    public JobFailedException Refusal(string reason) =>
        new(
            MessageId.SpreadRefused,
            $"The sort cannot go on from {Location}: {reason}.",
            "Put that back as it was, or delete the folder to start again."
        );

    /// <summary>The folder stays if it holds work.</summary>
    public void Dispose()
    {
        _lock.Dispose();
        FileErrors.Try(() => FileSystem.Current.DeleteEmptyFolder(Location));
    }

    private static bool IsResult(string name) => !name.Contains('.', StringComparison.Ordinal);

    private static string Stem(Subject subject) => $"{subject}-".ToLowerInvariant();

    private string NewPathFor(Subject subject) => PathOf($"{Stem(subject)}{Random.Shared.Next():x8}");

    private List<string> FoldersOf(Subject subject) =>
        [.. Names.Where(name => name.StartsWith(Stem(subject), StringComparison.Ordinal)).Select(PathOf)];
}
