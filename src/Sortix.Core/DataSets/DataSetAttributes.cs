using Sortix.DataSets.Clusters;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets;

/// <summary>What a DD value or a .dcb file states about a data set. Null is "not stated".</summary>
internal sealed record DataSetAttributes
{
    public static readonly DataSetAttributes None = new();

    /// <summary>Each key: how it reads a value (null if it cannot), and what it expects.</summary>
    private static readonly Dictionary<string, (Func<DataSetAttributes, string, DataSetAttributes?> Read, string Expected)> Keys = new()
    {
        ["RECFM"] = (WithRecfm, "F, FB, FBA, FBM, V, VB, VBA, VBM, VS, VBS, U or LS"),
        ["LRECL"] = ((to, value) => Count(value) is > 0 and var lrecl ? to with { Lrecl = lrecl } : null, "a number from 1 up"),
        ["BLKSIZE"] = ((to, value) => Count(value) is { } size ? to with { BlockSize = NullIfZero(size) } : null, "a number"),
        ["FILEDATA"] = ((to, value) => to.WithFileData(value), "BINARY, TEXT or RECORD"),
        ["PREFIX"] = (
            (to, value) => Prefixes.Parse(value) is { } prefix ? to with { Prefix = prefix } : null,
            "RDW, BDW, GNUCOBOL, GNUCOBOL1 to GNUCOBOL3, MF, LE1 to LE4, or NONE"
        ),
        ["RECLEN"] = (
            (to, value) => LengthField.Parse(value) is { } rule ? to with { Prefix = DataSets.Prefix.None, LengthField = rule } : null,
            LengthField.Forms
        ),
        ["HEADER"] = ((to, value) => Count(value) is { } size ? to with { Header = size } : null, "a number of bytes"),
        ["FOOTER"] = (
            (to, value) => Count(value) is <= Envelope.LongestFooter and var size ? to with { Footer = size } : null,
            $"a number of bytes up to {Envelope.LongestFooter}"
        ),
        ["COMPRESS"] = (
            (to, value) => value is "GZIP" or "ZSTD" or "NONE" ? to with { Compression = Enum.Parse<Compression>(value, true) } : null,
            "GZIP, ZSTD or NONE"
        ),
        ["CODEPAGE"] = (
            (to, value) => CharacterSet.ParseCodePage(value) is { } page ? to with { CodePage = page } : null,
            CharacterSet.CodePageRule
        ),
        ["ENCODING"] = (
            (to, value) => TextEncoding.Parse(value) is { } encoding ? to with { Encoding = encoding } : null,
            "UTF-8, UTF-16, LATIN-1, WINDOWS-1252, another one-byte extension of ASCII, or an EBCDIC page such as IBM-1047"
        ),
        ["DISP"] = (
            (to, value) => value is "MOD" or "NEW" or "OLD" or "SHR" ? to with { Appends = value == "MOD" } : null,
            "MOD, NEW, OLD or SHR"
        ),
        ["RECORG"] = (
            (to, value) => Cluster.ParseRecorg(value) is { } recorg ? to.Amend(it => it with { Recorg = recorg }) : null,
            "KS, ES, RR, VR or LS"
        ),
        ["KEYLEN"] = ((to, value) => Count(value) is { } length ? to.Amend(it => it with { KeyLength = length }) : null, "a number"),
        ["KEYOFF"] = ((to, value) => Count(value) is { } offset ? to.Amend(it => it with { KeyOffset = offset }) : null, "a number"),
        ["REUSE"] = ((to, value) => value is "YES" or "NO" ? to.Amend(it => it with { IsReusable = value == "YES" }) : null, "YES or NO"),
        ["EMPTY"] = (
            (to, value) => Slots.IsList(value) ? to.Amend(it => it with { EmptySlots = value }) : null,
            "slots in ascending order, such as 2-5/9"
        ),
        ["LOADED"] = ((to, value) => value is "YES" or "NO" ? to.Amend(it => it with { WasLoaded = value == "YES" }) : null, "YES or NO"),
    };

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

    /// <summary>Reads items with commas between them. An empty list says nothing.</summary>
    /// <inheritdoc cref="Parse"/>
    public static DataSetAttributes ParseList(string list, string origin) =>
        Parse(list.Split(',', StringSplitOptions.RemoveEmptyEntries), origin);

    /// <summary>Reads <c>KEY=VALUE</c> items.</summary>
    /// <param name="origin">Where the items were written, for messages.</param>
    public static DataSetAttributes Parse(IEnumerable<string> items, string origin)
    {
        var attributes = None;
        var seen = new Dictionary<string, string>();
        foreach (var item in WithListsWhole(items))
        {
            var parts = item.Split('=', 2, StringSplitOptions.TrimEntries);
            var key = parts[0].ToUpperInvariant();
            if (parts is not [_, var typed] || !Keys.TryGetValue(key, out var rule))
            {
                var hint = Spelling.Suggest(item.Split('=')[0], Keys.Keys) ?? $"The keys are {string.Join(", ", Keys.Keys)}.";
                throw new JobFailedException(MessageId.BadDdValue, $"{origin}: '{item}' is not a known KEY=VALUE.", hint);
            }

            // A record's type may be a small letter.
            var value = key == "RECLEN" ? typed : typed.ToUpperInvariant();
            attributes = seen.TryAdd(key, value)
                ? rule.Read(attributes, value)
                    ?? throw new JobFailedException(MessageId.BadDdValue, $"{origin}: {key} cannot be '{value}'.", $"Give {rule.Expected}.")
                : throw new JobFailedException(MessageId.BadDdValue, $"{origin}: {key} is given twice.");
        }

        return (Clash(seen) ?? attributes.Cluster?.Fault(attributes.RecordSize)) is { } fault
            ? throw new JobFailedException(MessageId.BadDdValue, $"{origin}: {fault}.")
            : attributes;
    }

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

    private DataSetAttributes Amend(Func<Cluster, Cluster> change) => this with { Cluster = change(Cluster ?? new()) };

    private static string? Item(string key, object? value) => value is null ? null : $"{key}={value}";

    private static DataSetAttributes? WithRecfm(DataSetAttributes to, string value)
    {
        if (value == "LS")
        {
            return to with { Recfm = RecordFormat.FB, IsText = true };
        }

        return RecordFormat.Parse(value) is { } recfm ? to with { Recfm = recfm } : null;
    }

    private static int? NullIfZero(int size) => size == 0 ? null : size;

    private static int? Count(string value) => value.All(char.IsAsciiDigit) && int.TryParse(value, out var count) ? count : null;

    /// <summary>Joins again what was split at the commas between parentheses.</summary>
    private static List<string> WithListsWhole(IEnumerable<string> items)
    {
        List<string> whole = [];
        foreach (var item in items)
        {
            if (whole is [.., var last] && last.LastIndexOf('(') > last.LastIndexOf(')'))
            {
                whole[^1] = $"{last},{item}";
            }
            else
            {
                whole.Add(item);
            }
        }

        return whole;
    }

    private static string? Clash(Dictionary<string, string> given)
    {
        var hasLengthField = given.ContainsKey("RECLEN");
        return (given.GetValueOrDefault("FILEDATA"), given.GetValueOrDefault("PREFIX")) switch
        {
            ("RECORD", var prefix) when prefix is not null || hasLengthField || given.GetValueOrDefault("RECFM") == "LS" =>
                "FILEDATA=RECORD has a prefix of its own, so PREFIX, RECLEN and RECFM=LS cannot go with it",
            ("TEXT", _) when hasLengthField => "RECLEN is for binary records, and lines of text have their ends",
            (_, not (null or "NONE")) when hasLengthField => "RECLEN is for records that have no prefix",
            _ => null,
        };
    }
}
