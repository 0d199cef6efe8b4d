using System.Text.Json.Serialization;
using Sortix.DataSets;
using Sortix.Engine.Spreading.Results;
using Sortix.Engine.Spreading.Tasks;
using Sortix.Plan;

namespace Sortix.Engine.Spreading;

/// <summary>Which sort of a job some tasks are for.</summary>
internal enum Subject
{
    Sort,

    /// <summary>Both of a join's, with the pairing in the reducers.</summary>
    Join,

    /// <summary>That of a file whose join runs in one place.</summary>
    F1,
    F2,
}

/// <summary>All that the tasks of one round are told. A change to what docs/cluster.md says of it needs a new version.</summary>
internal sealed record Manifest
{
    public const int Version = 1;

    public required int Format { get; init; }

    /// <summary>The build of Sortix, as no other need make the same of the deck.</summary>
    public required string Build { get; init; }

    public Subject Subject { get; init; }

    public int Reducers { get; init; }

    /// <summary>One, or a join's two. The maps are numbered through all of them.</summary>
    public required MapInput[] Inputs { get; init; }

    public bool SumsEarly { get; init; }

    /// <summary>Set if each reducer writes its own stretch of the output.</summary>
    public PlacedOutput? Output { get; init; }

    public required DeckRecipe Deck { get; init; }

    /// <summary>Which of the inputs a map reads, and which of that one's shares.</summary>
    public (int Input, int Share) PlaceOf(int map) => map < Inputs[0].Shares.Length ? (0, map) : (1, map - Inputs[0].Shares.Length);

    /// <summary>The numbers of the maps that read an input.</summary>
    public IEnumerable<int> MapsOf(int input) => Enumerable.Range(input == 0 ? 0 : Inputs[0].Shares.Length, Inputs[input].Shares.Length);
}

/// <param name="Files">None if the stretches are blocks of results, whose records have been through the stages ahead of the sort.</param>
/// <param name="Shares">What each map reads.</param>
/// <param name="Steps">What the maps and the reducers do, which each holds against the plan that it has made.</param>
internal sealed record MapInput(SharedFile[] Files, Stretch[][] Shares, string[] Steps);

/// <summary>A data set that maps read where it lies.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Origin">What they call its records.</param>
/// <param name="Head">The checksum of its first bytes, which tells it from another file that a node has at that path.</param>
/// <param name="Written">Differs once it has been written or replaced.</param>
/// <param name="Changed">Differs even if its date was then set back.</param>
internal sealed record SharedFile(
    string Path,
    string Name,
    string Origin,
    StoredFormat Format,
    long Length,
    ulong Head,
    string Written,
    long Changed
);

/// <param name="File">The number of one of the input's files, unless there is a <paramref name="Result"/>.</param>
/// <param name="Result">Its path from the manifest's folder.</param>
internal sealed record Stretch(int File, string? Result, long Start, long End);

/// <param name="Padding">What a shorter record is filled out with.</param>
internal sealed record PlacedOutput(int Lrecl, byte Padding);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    GenerationMode = JsonSourceGenerationMode.Metadata
)]
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(Heading))]
[JsonSerializable(typeof(Receipt))]
[JsonSerializable(typeof(TaskFailure))]
[JsonSerializable(typeof(Restarting.MappedSoFar))]
internal sealed partial class SpreadJson : JsonSerializerContext;
