using System.IO.Hashing;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Reading;

namespace Sortix.Engine.Spreading;

/// <summary>Cuts an input's files into even shares for the maps, in the order of the input.</summary>
internal static class Shares
{
    public static SharedFile[] FilesOf(Input input) => [.. input.Parts.Select((part, index) => Describe(part, input.OriginOf(index)))];

    /// <returns>At least one share, and fewer than asked for if the records are few.</returns>
    public static Stretch[][] Cut(Input input, int count)
    {
        var size = input.Size!.Value;
        var before = 0L;
        var shares = Enumerable.Range(0, count).Select(_ => new List<Stretch>()).ToList();
        foreach (var (file, part) in input.Parts.Index())
        {
            var start = 0L;
            var length = part.File.Length!.Value;
            for (var share = 0; start < length; share++)
            {
                var wanted = (long)((Int128)size * (share + 1) / count) - before;
                if (wanted > start && FileCutter.Cut(part, wanted) is var end)
                {
                    shares[share].Add(new Stretch(file, null, start, end));
                    start = end;
                }
            }

            before += length;
        }

        return [.. shares.Where(share => share.Count > 0).Select(share => share.ToArray()).DefaultIfEmpty([])];
    }

    /// <summary>What differs once a file has been written or replaced.</summary>
    public static string StampOf(string path) =>
        FileErrors.Guard(path, "look at", () => Disk.Status(path)) is { } status
            ? $"{status.Node?.Number} {status.Length} {status.Written:O}"
            : "";

    private static SharedFile Describe(InputPart part, string origin)
    {
        var file = part.File;
        var path = part.File.Path!;
        var changed = FileErrors.Guard(path, "look at", () => FileSystem.Current.LastChange(path));
        var head = XxHash3.HashToUInt64(file.Head);
        return new SharedFile(path, file.Name, origin, StoredFormat.Of(part.Format), file.Length!.Value, head, StampOf(path), changed);
    }
}
