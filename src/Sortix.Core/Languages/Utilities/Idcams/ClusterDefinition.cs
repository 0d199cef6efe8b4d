using Sortix.DataSets;
using Sortix.DataSets.Clusters;
using Sortix.DataSets.Records;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams;

/// <summary>DEFINE CLUSTER, as far as the name and the attributes of the data set that stands in for the cluster.</summary>
internal static class ClusterDefinition
{
    /// <summary>Space, buffers, sharing, protection and retention, which files do without.</summary>
    private const string Meaningless =
        "CYLINDERS CYLINDER CYL TRACKS TRACK TRK TRKS RECORDS REC KILOBYTES KB MEGABYTES MB VOLUMES VOLUME VOL FILE OWNER TO FOR "
        + "CONTROLINTERVALSIZE CISZ CNVSZ CISIZE FREESPACE FSPC BUFFERSPACE BUFSP BUFSPC SHAREOPTIONS SHR SPEED RECOVERY RCVY "
        + "ERASE ERAS NOERASE NERAS UNIQUE UNQ SUBALLOCATION SUBAL IMBED IMBD NOIMBED NIMBD REPLICATE REPL NOREPLICATE NREPL "
        + "WRITECHECK WCK NOWRITECHECK NWCK ORDERED ORD UNORDERED UNORD NONSPANNED NSPND LOG LOGSTREAMID LSID BWO FRLOG EATTR KEYLABEL "
        + "DATACLASS DATACLAS MANAGEMENTCLASS MGMTCLAS STORAGECLASS STORCLAS ACCOUNT ACCT NORECATALOG NRCTLG";

    /// <param name="outer">The command's other parameters, among them DATA and INDEX.</param>
    public static (DataSetName Name, DataSetAttributes Label) Read(Term cluster, Keywords outer, CatalogSession session)
    {
        Keywords[] levels = [new(outer.Verb, outer.Take("DATA")?.List ?? []), new(outer.Verb, cluster.List)];
        new Keywords(outer.Verb, outer.Take("INDEX IX")?.List ?? []).RejectRest($"NAME MODEL REUSE RUS NOREUSE NRUS {Meaningless}");
        outer.RejectRest("");

        var name = Keywords.NameIn(Keywords.ValueOf(levels[1].Take("NAME") ?? throw cluster.Wrong("A cluster needs NAME(...).")));
        var model = Take("MODEL") is { } like ? ModelOf(Keywords.ValueOf(like), session) : null;
        var isSpanned = Take("SPANNED SPND") is not null;
        var (average, size) = Pair(Take("RECORDSIZE RECSZ"), "the average and the greatest size")
            ?? (
                model is var (modelCluster, modelSize) ? (modelCluster.Recorg == Recorg.VR ? 1 : modelSize, modelSize)
                : isSpanned ? (4086, 32600)
                : (4089, 4089)
            );
        var recorg =
            Take("INDEXED IXD") is not null ? Recorg.KS
            : Take("NONINDEXED NIXD") is not null ? Recorg.ES
            : Take("NUMBERED NUMD") is not null ? Recorg.RR
            : model?.Cluster.Recorg ?? Recorg.KS;
        var (keyLength, keyOffset) = Pair(Take("KEYS"), "the length and the offset")
            ?? (
                recorg != Recorg.KS ? (0, 0)
                : model?.Cluster is { Recorg: Recorg.KS } keyed ? (keyed.KeyLength, keyed.KeyOffset)
                : (64, 0)
            );
        var (reuse, noReuse) = (Take("REUSE RUS"), Take("NOREUSE NRUS"));
        var definition = new Cluster(
            recorg is Recorg.KS or Recorg.ES ? recorg
            : average < size ? Recorg.VR
            : Recorg.RR
        )
        {
            KeyLength = keyLength,
            KeyOffset = keyOffset,
            IsReusable = reuse is not null || (noReuse is null && model?.Cluster.IsReusable == true),
        };
        Array.ForEach(levels, level => level.RejectRest($"NAME {Meaningless}"));

        var fault =
            name != name.Whole ? "its name has no member and no generation"
            : average < 1 || average > size || size > RecordLayout.MaxFixedLength
                ? $"RECORDSIZE is an average from 1, and a greatest size from that to {RecordLayout.MaxFixedLength}"
            : definition.Fault(size);
        return fault is null
            ? (name, (Cluster.FormatFor(size, isVariable: false) with { Cluster = definition }).ToAttributes())
            : throw cluster.Wrong($"{name} cannot be defined: {fault}.");

        // What DATA says outranks what CLUSTER says.
        Term? Take(string spellings) => levels.Select(level => level.Take(spellings)).ToList().Find(term => term is not null);
    }

    private static (int, int)? Pair(Term? keyword, string meaning) =>
        keyword is null ? null
        : keyword.List is [var first, var second] && Number(first) is { } one && Number(second) is { } other ? (one, other)
        : throw keyword.Wrong($"{keyword.Word} takes two numbers: {meaning}.");

    private static int? Number(Term term) => term.Word.All(char.IsAsciiDigit) && int.TryParse(term.Word, out var number) ? number : null;

    private static (Cluster Cluster, int Size)? ModelOf(Term term, CatalogSession session) =>
        Keywords.NameIn(term) is var name
        && session.Catalog.Contains(name)
        && session.LabelOf(session.Catalog.PathOf(name)) is { Cluster: { } cluster, RecordSize: { } size }
            ? (cluster, size)
            : throw new JobFailedException(MessageId.DataSetNotFound, $"IDC3012I ENTRY {term} NOT FOUND: the model must be a cluster.");
}
