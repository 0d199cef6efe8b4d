using Sortix.DataSets.Clusters;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets;

/// <summary>Reads the <see cref="DataSetAttributes"/> that a DD value or a .dcb file states.</summary>
internal static class AttributeParser
{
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
            (to, value) => LengthField.Parse(value) is { } rule ? to with { Prefix = Prefix.None, LengthField = rule } : null,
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

    /// <summary>Reads items with commas between them. An empty list says nothing.</summary>
    /// <inheritdoc cref="Parse"/>
    public static DataSetAttributes ParseList(string list, string origin) =>
        Parse(list.Split(',', StringSplitOptions.RemoveEmptyEntries), origin);

    /// <summary>Reads <c>KEY=VALUE</c> items.</summary>
    /// <param name="origin">Where the items were written, for messages.</param>
    public static DataSetAttributes Parse(IEnumerable<string> items, string origin)
    {
        var attributes = DataSetAttributes.None;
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

    private static DataSetAttributes Amend(this DataSetAttributes to, Func<Cluster, Cluster> change) =>
        to with
        {
            Cluster = change(to.Cluster ?? new()),
        };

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
