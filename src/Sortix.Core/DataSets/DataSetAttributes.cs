using Sortix.DataSets.Clusters;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;

namespace Sortix.DataSets;

/// <summary>What a DD value or a .dcb file states about a data set. Null is "not stated".</summary>
internal sealed record DataSetAttributes
{
    public static readonly DataSetAttributes None = new();

    public RecordFormat? Recfm { get; init; }

    public int? Lrecl { get; init; }

    public int? BlockSize { get; init; }

    /// <summary>FILEDATA.</summary>
    public bool? IsText { get; init; }

    public Prefix? Prefix { get; init; }

    /// <summary>RECLEN.</summary>
    public LengthField? LengthField { get; init; }

    /// <summary>The bytes before the first record.</summary>
    public int? Header { get; init; }

    /// <summary>The bytes after the last record.</summary>
    public int? Footer { get; init; }

    public Compression? Compression { get; init; }

    /// <summary>No compression is to be guessed: the DD itself says FILEDATA=BINARY, or this run wrote the file.</summary>
    public bool IsAsItLies { get; init; }

    public int? CodePage { get; init; }

    /// <summary>An ASCII job wrote these binary records earlier in the run, which counts where their content is not plain.</summary>
    public bool IsAscii { get; init; }

    public TextEncoding? Encoding { get; init; }

    /// <summary>Null unless the data set stands in for a VSAM cluster.</summary>
    public Cluster? Cluster { get; init; }

    /// <summary>The LRECL without any RDW.</summary>
    public int? RecordSize => Lrecl - (Recfm?.IsVariable == true ? Rdw.Size : 0);

    /// <summary>DISP=MOD.</summary>
    public bool Appends { get; init; }

    /// <summary>The guessed length that a text file was written with earlier in the run. A later guess is no shorter.</summary>
    public int LeastLrecl { get; init; }

    /// <summary>Whether FILEDATA, or a key that suits only one kind of file, says text or binary.</summary>
    public bool? ImpliesText =>
        this switch
        {
            { IsText: { } stated } => stated,
            { Prefix: not null } => false,
            { Encoding: not null } => true,
            _ => null,
        };

    private string? FileData =>
        (IsText, Prefix) switch
        {
            (true, _) => "TEXT",
            (_, DataSets.Prefix.Record) => "RECORD",
            (false, _) => "BINARY",
            _ => null,
        };

    /// <returns>Null if FILEDATA has no such value.</returns>
    public DataSetAttributes? WithFileData(string value) =>
        value switch
        {
            "TEXT" => this with { IsText = true },
            "BINARY" => this with { IsText = false, IsAsItLies = true },
            "RECORD" => this with { IsText = false, Prefix = DataSets.Prefix.Record },
            _ => null,
        };

    /// <summary>These attributes, with what they leave open taken from <paramref name="weaker"/>.</summary>
    /// <remarks>A cluster is as it was defined, whatever a DD says.</remarks>
    public DataSetAttributes Or(DataSetAttributes? weaker) =>
        weaker switch
        {
            null => this,
            { Cluster: not null } => weaker with { Appends = Appends },
            _ => FilledFrom(weaker),
        };

    /// <summary>A member's attributes. One that states neither RECFM nor LRECL has those of its library.</summary>
    public static DataSetAttributes OfMember(DataSetAttributes? own, DataSetAttributes? library) =>
        own is { Recfm: not null } or { Lrecl: not null } ? own : (own ?? None).Or(library);

    private DataSetAttributes FilledFrom(DataSetAttributes weaker) =>
        this with
        {
            Recfm = Recfm ?? weaker.Recfm,
            Lrecl = Lrecl ?? weaker.Lrecl,
            BlockSize = BlockSize ?? weaker.BlockSize,
            IsText = ImpliesText ?? weaker.IsText,
            Prefix = Prefix ?? (IsText is not null && weaker.Prefix == DataSets.Prefix.Record ? null : weaker.Prefix),
            LengthField = LengthField ?? (Prefix is null or DataSets.Prefix.None ? weaker.LengthField : null),
            Header = Header ?? weaker.Header,
            Footer = Footer ?? weaker.Footer,
            Compression = Compression ?? weaker.Compression,
            IsAsItLies = IsAsItLies || weaker.IsAsItLies,
            CodePage = CodePage ?? weaker.CodePage,
            IsAscii = IsAscii || weaker.IsAscii,
            Encoding = Encoding ?? weaker.Encoding,
            LeastLrecl = Math.Max(LeastLrecl, weaker.LeastLrecl),
        };

    /// <summary>The attributes as a .dcb file holds them.</summary>
    public override string ToString() =>
        string.Join(
            ',',
            new[]
            {
                Item("RECFM", Recfm),
                Item("LRECL", Lrecl),
                Item("BLKSIZE", BlockSize),
                Item("FILEDATA", FileData),
                Prefix == DataSets.Prefix.Record ? null : Prefix?.Key(),
                Item("RECLEN", LengthField),
                Item("HEADER", Header),
                Item("FOOTER", Footer),
                Compression?.Key(),
                Item("CODEPAGE", CodePage is { } page ? $"{page:000}" : null),
                Item("ENCODING", Encoding?.Name),
                Cluster?.ToString(),
                Item("EMPTY", Cluster?.EmptySlots),
                Item("LOADED", Cluster?.WasLoaded == true ? "YES" : null),
            }.OfType<string>()
        );

    private static string? Item(string key, object? value) => value is null ? null : $"{key}={value}";
}
