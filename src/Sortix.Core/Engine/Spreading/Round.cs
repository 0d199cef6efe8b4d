using Sortix.DataSets.Files;
using Sortix.Engine.Spreading.Results;
using Sortix.Messages;

namespace Sortix.Engine.Spreading;

/// <summary>In the order of work.</summary>
internal enum TaskKind
{
    Map,
    Sample,
    Reduce,
}

internal sealed record TaskId(TaskKind Kind, int Number)
{
    public static string WordFor(TaskKind kind) => $"{kind}".ToLowerInvariant();

    /// <summary>The name of its result.</summary>
    public override string ToString() => $"{WordFor(Kind)}-{Number}";
}

/// <summary>The maps, the sample and the reducers of one sort or join: a folder with their manifest, and the results so far.</summary>
internal sealed class Round(string folder, Manifest manifest)
{
    public const string ManifestName = "manifest.json";

    public string Folder => folder;

    public Manifest Manifest => manifest;

    public string ManifestPath => Path.Join(folder, ManifestName);

    /// <summary>The file whose stretches the reducers write, if they do.</summary>
    public string OutputPath => Path.Join(folder, "output");

    /// <summary>In the order of work.</summary>
    public IEnumerable<TaskId> Tasks => [.. TasksOf(TaskKind.Map), .. TasksOf(TaskKind.Sample), .. TasksOf(TaskKind.Reduce)];

    public static Round Read(string manifestPath) =>
        JsonFile.Read(manifestPath, SpreadJson.Default.Manifest) is { Format: Manifest.Version, Inputs.Length: 1 or 2 } manifest
            ? new Round(Disk.FolderOf(manifestPath), manifest)
            : throw new JobFailedException(
                MessageId.BadManifest,
                $"{manifestPath} is not a manifest of format {Manifest.Version}.",
                "Use the Sortix that wrote it. If it is damaged, delete its folder."
            );

    public IEnumerable<TaskId> TasksOf(TaskKind kind)
    {
        var count = kind switch
        {
            TaskKind.Map => manifest.Inputs.Sum(input => input.Shares.Length),
            TaskKind.Sample => 1,
            _ => manifest.Reducers,
        };
        return Enumerable.Range(0, count).Select(number => new TaskId(kind, number));
    }

    public string PathOf(TaskId task) => Path.Join(folder, $"{task}");

    public string PathOf(TaskKind kind, int number) => PathOf(new TaskId(kind, number));

    public string FailurePathOf(TaskId task) => $"{PathOf(task)}.failed";

    public Receipt ReceiptOf(TaskKind kind, int number) => ResultFile.ReceiptOf(PathOf(kind, number));

    public List<Receipt> ReceiptsOf(TaskKind kind) => [.. TasksOf(kind).Select(task => ReceiptOf(kind, task.Number))];

    /// <summary>The tasks that have no result, in the order of work.</summary>
    public List<TaskId> Unfinished()
    {
        var names = FileErrors.Guard(folder, "list", () => Disk.NamesIn(folder)).ToHashSet();
        return [.. Tasks.Where(task => !names.Contains($"{task}"))];
    }

    /// <summary>The reducers' records, in order.</summary>
    public Stretch[] Parts() =>
        [
            .. ReceiptsOf(TaskKind.Reduce)
                .Select(
                    (receipt, number) =>
                        new Stretch(
                            0,
                            Path.Join("..", Path.GetFileName(folder), $"{new TaskId(TaskKind.Reduce, number)}"),
                            0,
                            receipt.RecordsEnd
                        )
                ),
        ];

    public ResultFile Open(Stretch blocks) => new(Path.Join(folder, blocks.Result), blocks.Start, blocks.End);
}
