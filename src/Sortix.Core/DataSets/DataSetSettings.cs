using Sortix.Fields;

namespace Sortix.DataSets;

internal enum CharsetChoice
{
    Auto,
    Ebcdic,
    Ascii,
}

/// <summary>How a run treats all of its data sets.</summary>
internal sealed record DataSetSettings
{
    public CharsetChoice Charset { get; init; }

    public int? CodePage { get; init; }

    public int CodePageOrDefault => CodePage ?? CharacterSet.DefaultCodePage;

    /// <summary>Under <see cref="CharsetChoice.Auto"/>, what is not plainly EBCDIC is ASCII, as <c>--loadlib</c> needs it.</summary>
    public bool FallsBackToAscii { get; init; }

    /// <summary><c>--recfm</c> and <c>--lrecl</c>.</summary>
    public DataSetAttributes InputDefaults { get; init; } = DataSetAttributes.None;

    /// <summary>The length that a copybook gives to fixed records, where nothing else does.</summary>
    public int? CopybookLength { get; init; }

    /// <summary>The lengths that a copybook gives to records in a character set, for PREFIX=NONE without RECLEN.</summary>
    public Func<CharacterSet, RecordMeasure>? CopybookLengths { get; init; }

    /// <summary>Text is judged by its first megabytes, for a look that must not wait for the rest. A longer line may come later.</summary>
    public bool SurveysOnlyStart { get; init; }

    public bool WritesDcb { get; init; }

    /// <summary>Is told of each output once it is in place.</summary>
    public Action<Writing.WrittenOutput>? OnWritten { get; init; }

    public bool Syncs { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>SORTWK. Work files are dealt out among these folders in turn.</summary>
    public ImmutableArray<string> WorkFolders { get; init; } = [Path.GetTempPath()];

    /// <summary>The attributes that this run wrote data sets with, by <see cref="Media.Medium.Identity"/>.</summary>
    public Dictionary<string, DataSetAttributes> Written { get; init; } = [];
}
