using Sortix.DataSets.Files;
using Sortix.DataSets.Files.Linux;
using Sortix.Tests.Support;

namespace Sortix.Tests.DataSets.Files;

/// <summary>Holds the way that other systems take to the same answers as Linux's.</summary>
public sealed class FileSystemTests : IDisposable
{
    private readonly Workspace _work = new Workspace().Write("far/away/file", "four").Write("far/near", "1").Write("near", "22");

    public static TheoryData<bool> Ways => [false, true];

    public void Dispose() => _work.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void Links_are_followed_before_dots_are(bool isPortable)
    {
        var system = Way(isPortable);
        File.CreateSymbolicLink(_work.PathOf("hop"), "far/away");
        File.CreateSymbolicLink(_work.PathOf("far/away/link"), "../near");

        system.RealPath(_work.PathOf("hop/link")).Should().Be(system.RealPath(_work.PathOf("far/near")));
        system.Status(_work.PathOf("hop/../near"), followsLink: true)!.Length.Should().Be(2);
        system.Status(_work.PathOf("hop"), followsLink: false)!.Kind.Should().Be(FileKind.Link);
        system.Status(_work.PathOf("hop"), followsLink: true)!.Kind.Should().Be(FileKind.Folder);
        system.Status(_work.PathOf("hop/none"), followsLink: true).Should().BeNull();
        system.Status("/dev/null", followsLink: true)!.Kind.Should().Be(FileKind.Special);
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void A_new_file_takes_the_place_and_the_mode_of_an_old_one(bool isPortable)
    {
        var (system, old, next) = (Way(isPortable), _work.PathOf("near"), _work.PathOf("next"));
        using (var file = system.Open(next, Opening.CreatePrivate))
        {
            file.Write("next\n"u8);
            system.CopyAccess(old, file).Should().BeNull();
            system.Sync(file, next);
            system.Close(file, next);
        }

        system.TryRename(next, old).Should().BeTrue();

        _work.Lines("near").Should().Equal("next");
        new FileInfo(old).UnixFileMode.Should().Be(new FileInfo(_work.PathOf("far/near")).UnixFileMode);
    }

    [SkippableTheory]
    [MemberData(nameof(Ways))]
    public void A_lock_is_one_jobs_at_a_time_and_leaves_nothing(bool isPortable)
    {
        var (system, path) = (Way(isPortable), _work.PathOf("far/away/lock"));
        using (var second = system.OpenNameLocks())
        {
            using (var first = system.OpenNameLocks())
            using (system.TryLock(path))
            {
                system.TryLock(path).Should().BeNull();
                first.TryTake(path).Should().BeTrue();
                second.TryTake(path).Should().BeFalse();
                second.TryTake(path + "2").Should().BeTrue();
            }

            second.TryTake(path).Should().BeTrue();
        }

        Directory.GetFileSystemEntries(_work.PathOf("far/away")).Should().ContainSingle();
    }

    private static FileSystem Way(bool isPortable)
    {
        Outside.Require(OperatingSystem.IsLinux(), "Linux");
        return isPortable ? new PortableFileSystem() : new LinuxFileSystem();
    }
}
