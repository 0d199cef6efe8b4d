using Sortix.DataSets.Records;
using Sortix.Fields;

namespace Sortix.DataSets.Clusters;

/// <summary>The values of RECORG.</summary>
internal enum Recorg
{
    /// <summary>A KSDS: in the order of a unique key.</summary>
    KS = 1,

    /// <summary>An ESDS: in the order of arrival.</summary>
    ES,

    /// <summary>An RRDS: numbered from 1, and all of one length.</summary>
    RR,

    /// <summary>An RRDS whose records may differ in length.</summary>
    VR,

    /// <summary>A linear data set, whose only records are its control intervals.</summary>
    LS,
}

/// <summary>
/// What makes a data set stand in for a VSAM cluster. Its file holds the records in the cluster's order: as FB while all were
/// written at the greatest size, and else as VB. Either way the LRECL gives that size.
/// </summary>
internal sealed record Cluster(Recorg Recorg = default)
{
    public const int MaxKeyLength = 255;
    public const int LinearRecordSize = 4096;

    public int KeyLength { get; init; }

    /// <summary>From the first byte of data, whether or not the file has RDWs.</summary>
    public int KeyOffset { get; init; }

    /// <summary>REUSE: a job may empty the cluster and load it again.</summary>
    public bool IsReusable { get; init; }

    /// <summary>The slots of an RRDS that are empty and come before a record, as in <c>2-5/9</c>; null if there are none.</summary>
    public string? EmptySlots { get; init; }

    /// <summary>It is empty, but a program has loaded it, so another can open it for input.</summary>
    public bool WasLoaded { get; init; }

    public ByteRange Key => new(KeyOffset, KeyLength);

    /// <summary>On z/OS it has an index component.</summary>
    public bool HasIndex => Recorg is Recorg.KS or Recorg.VR;

    public bool IsNumbered => Recorg is Recorg.RR or Recorg.VR;

    public bool HasOneLength => Recorg is Recorg.RR or Recorg.LS;

    public static Recorg? ParseRecorg(string text) => text is "KS" or "ES" or "RR" or "VR" or "LS" ? Enum.Parse<Recorg>(text) : null;

    /// <summary>The size of the longest record that a cluster with this file can hold.</summary>
    public static int RecordSize(DataSetFormat stored) => stored.Lrecl - stored.Layout.DataOffset;

    /// <summary>The format of records of up to <paramref name="size"/> bytes of data.</summary>
    public static DataSetFormat FormatFor(int size, bool isVariable) =>
        isVariable
            ? new DataSetFormat(RecordFormat.VB with { IsSpanned = size + Rdw.Size > RecordLayout.MaxVariableLength }, size + Rdw.Size)
            : new DataSetFormat(RecordFormat.FB, size);

    /// <summary>The size of the shortest record that it can hold.</summary>
    public int LeastSize(int recordSize) => HasOneLength ? recordSize : Math.Max(1, Key.End);

    /// <summary>What is wrong with the definition, if anything.</summary>
    public string? Fault(int? recordSize) =>
        Recorg switch
        {
            default(Recorg) => "KEYLEN, KEYOFF, REUSE, EMPTY and LOADED need RECORG",
            _ when EmptySlots is not null && !IsNumbered => "only a numbered cluster has empty slots",
            not Recorg.KS => KeyLength + KeyOffset > 0 ? "only a key-sequenced cluster has a key" : null,
            _ when KeyLength is < 1 or > MaxKeyLength => $"a key-sequenced cluster needs a key of 1 to {MaxKeyLength} bytes",
            _ when (long)KeyOffset + KeyLength > (recordSize ?? RecordLayout.MaxFixedLength) => "the key ends beyond the longest record",
            _ => null,
        };

    /// <summary>The definition, as a .dcb file holds it.</summary>
    public override string ToString() =>
        $"RECORG={Recorg}{(Recorg == Recorg.KS ? $",KEYLEN={KeyLength},KEYOFF={KeyOffset}" : "")}{(IsReusable ? ",REUSE=YES" : "")}";
}
