using System.Text.RegularExpressions;
using Sortix.DataSets;
using Sortix.DataSets.Clusters;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>Says what each DD statement of a job means. Steps are bound in order, so that one can refer back to another.</summary>
internal sealed partial class DdBinder(JclOptions options)
{
    private static readonly DdTarget Dummy = new DummyData();
    private static readonly DdTarget Unresolved = new UnresolvedData();

    private readonly Dictionary<(int Step, string Name), DdEntry> _bound = [];
    private int _unnamed;

    public ImmutableArray<Dd> Bind(StepDraft step, StepFinder finder, DiagnosticBag findings)
    {
        var dds = new List<Dd>();
        var exitLibraries = ExitLibraries(step);
        foreach (var (name, statements) in WithForwardReferences(step).Where(dd => !IsUnused(dd.Name) && !exitLibraries.Contains(dd.Name)))
        {
            var entries = statements.Select(dd => findings.Try(() => Bind(dd, step, finder)) ?? new DdEntry(Unresolved, dd.Place)).ToList();
            if (
                entries.FindIndex(entry => entry.Target is DummyData) is >= 0 and var dummy
                && dummy + 1 < entries.Count
                && !findings.HasErrors
            )
            {
                findings.Add(
                    entries[dummy + 1]
                        .Place.Say(MessageId.JclNotice, $"This part of {name} is not read: a DUMMY before it ends the concatenation.")
                );
            }

            _bound.TryAdd((step.Index, name), entries[0]);
            dds.Add(new Dd(name, [.. entries]));
        }

        return [.. dds];
    }

    public static DataSetName NameOf(Parameter parameter) =>
        DataSetName.Parse(parameter.Word)
        ?? throw parameter.Wrong($"'{parameter.Text}' is not a data set name.", Placeholders.Advice(parameter.Text) ?? DataSetName.Rule);

    /// <summary>Load libraries will not be in the catalog, and the sort finds its own work space.</summary>
    private static bool IsUnused(string ddName) =>
        ddName is "STEPLIB" or "STEPCAT" or "SORTLIB" || ddName.StartsWith("SORTWK", StringComparison.Ordinal);

    /// <summary>The load libraries that an in-stream MODS names. Allocation comes before the deck is parsed.</summary>
    private static HashSet<string> ExitLibraries(StepDraft step) =>
        [
            .. from dd in step.Dds
            from line in dd.Entries.SelectMany(entry => entry.Data?.Lines ?? [])
            where !line.StartsWith('*')
            from Match exit in ModsOperand().Matches(line)
            select exit.Groups["library"].Value.ToUpperInvariant(),
        ];

    [GeneratedRegex(@"[ ,]E[13]5=\([^,() ]+,\d*,(?<library>(?!SYSIN\b)[A-Z0-9@#$]+)", RegexOptions.IgnoreCase)]
    private static partial Regex ModsOperand();

    /// <summary>DDNAME= takes over a later DD of the step, and is a DUMMY if there is none.</summary>
    private static List<(string Name, List<DdParameters> Entries)> WithForwardReferences(StepDraft step)
    {
        var places = step
            .Dds.Index()
            .GroupBy(dd => dd.Item.Name, dd => dd.Index)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        var dds = new List<(string, List<DdParameters>)>();
        foreach (var (index, (name, own)) in step.Dds.Index())
        {
            // The DDs of one name are used up in order, so one that is not next has been taken over.
            if (!places[name].TryPeek(out var next) || next != index)
            {
                continue;
            }

            places[name].Dequeue();
            var entries = new List<DdParameters>();
            var waiting = new Stack<DdParameters>(Enumerable.Reverse(own));
            while (waiting.TryPop(out var entry))
            {
                if (entry["DDNAME"] is { } target && places.TryGetValue(target.Word, out var later) && later.TryDequeue(out var place))
                {
                    Enumerable.Reverse(step.Dds[place].Entries).ToList().ForEach(waiting.Push);
                }
                else
                {
                    entries.Add(entry);
                }
            }

            dds.Add((name, entries));
        }

        return dds;
    }

    private static Disposition ReadDisp(Parameter? disp)
    {
        var items = disp?.Items ?? [];
        if (items.Length > 3 || items.Any(item => item.Key is not null))
        {
            throw disp!.Expected("(status,normal,abnormal), such as (NEW,CATLG,DELETE)");
        }

        var status = items.ElementAtOrDefault(0)?.Word switch
        {
            null or "" or "NEW" => DataSetStatus.New,
            "OLD" => DataSetStatus.Old,
            "SHR" or "SHARE" => DataSetStatus.Shr,
            "MOD" => DataSetStatus.Mod,
            _ => throw (items[0] with { Key = "The status" }).Expected("NEW, OLD, SHR or MOD"),
        };
        var normal = ReadDisposal(items.ElementAtOrDefault(1)) ?? (status == DataSetStatus.New ? Disposal.Delete : Disposal.Keep);
        return new Disposition(status, normal, ReadDisposal(items.ElementAtOrDefault(2)) ?? normal);
    }

    private static Disposal? ReadDisposal(Parameter? item) =>
        item?.Word switch
        {
            null or "" => null,
            "KEEP" or "CATLG" or "UNCATLG" => Disposal.Keep,
            "DELETE" => Disposal.Delete,
            "PASS" => Disposal.Pass,
            _ => throw (item with { Key = "The disposition" }).Expected("CATLG, KEEP, PASS, DELETE or UNCATLG"),
        };

    /// <summary>A cluster that JCL creates has no RECFM, and its LRECL is the greatest record size.</summary>
    private static DataSetAttributes ReadCluster(Parameter recorg, DdParameters dd)
    {
        var cluster = new Cluster(Cluster.ParseRecorg(recorg.Word) ?? throw recorg.Expected("KS, ES, RR or LS"));
        cluster =
            cluster.Recorg == Recorg.KS ? cluster with { KeyLength = Number("KEYLEN") ?? 0, KeyOffset = Number("KEYOFF") ?? 0 } : cluster;
        var size = Number("LRECL") is > 0 and var lrecl ? lrecl : (int?)null;
        if (cluster.Recorg == Recorg.LS)
        {
            size = Cluster.LinearRecordSize;
        }

        return cluster.Fault(size) is { } fault
            ? throw recorg.Wrong($"This cluster cannot be created: {fault}.")
            : new DataSetAttributes
            {
                Recfm = RecordFormat.FB,
                Lrecl = size,
                Cluster = cluster,
            };

        int? Number(string key) => dd[key] is { } value ? value.Number ?? throw value.Expected("a number") : null;
    }

    private static DataSetAttributes ReadAttributes(DdParameters dd)
    {
        if (dd["RECORG"] is { } recorg)
        {
            return ReadCluster(recorg, dd);
        }

        var recfm = dd["RECFM"] is { } format
            ? RecordFormat.Parse(format.Word) ?? throw format.Expected("a format such as FB, VB or FBA")
            : (RecordFormat?)null;
        var lrecl = dd["LRECL"] is { Word: not "X" } length ? length.Number ?? throw length.Expected("a number") : 0;
        var blockSize = dd["BLKSIZE"] is { Word: not [.., 'K' or 'M' or 'G'] } size ? size.Number ?? throw size.Expected("a number") : 0;
        var attributes = new DataSetAttributes
        {
            Recfm = recfm,
            Lrecl =
                lrecl > 0 ? lrecl
                : recfm is { Kind: 'F', IsBlocked: false } && blockSize > 0 ? blockSize
                : null,
            BlockSize = blockSize > 0 ? blockSize : null,
        };
        return dd["FILEDATA"] is { } kind
            ? attributes.WithFileData(kind.Word) ?? throw kind.Expected("TEXT, BINARY or RECORD")
            : attributes;
    }

    private static bool IsLibrary(DdParameters dd) =>
        dd["DSORG"]?.Word.StartsWith("PO", StringComparison.Ordinal)
        ?? (dd["DSNTYPE"]?.Items[0].Word is "LIBRARY" or "PDS" || dd["SPACE"]?.Items is [_, { Sublist: [_, _, { Number: > 0 }] }, ..]);

    private DdEntry Bind(DdParameters dd, StepDraft step, StepFinder finder)
    {
        var entry = new DdEntry(Dummy, dd.Place)
        {
            Disposition = ReadDisp(dd["DISP"]),
            Attributes = ReadAttributes(dd),
            IsLibrary = IsLibrary(dd),
            // Any other program would write records to it.
            HasKindOfModel =
                dd["LIKE"] is not null
                && (dd["DSORG"] ?? dd["DSNTYPE"] ?? dd["RECORG"]) is null
                && options.UtilityFor(step.Path[^1].Runs) is Utility.Iebcopy or Utility.Iebupdte or Utility.Iefbr14,
            FileNumber = dd["LABEL"]?.Items[0] is { Key: null, Number: > 0 and var number } ? number : null,
            IsOldestFirst = dd["GDGORDER"]?.Word switch
            {
                "FIFO" => true,
                "LIFO" => false,
                _ => null,
            },
        };
        if ((dd["DCB"] ?? dd["LIKE"] ?? dd["REFDD"]) is { } model)
        {
            var like = model.Raw.StartsWith('*') ? Earlier(model, step, finder) : entry with { Model = NameOf(model) };
            entry = entry with { Attributes = entry.Attributes.Or(like.Attributes), Model = like.Model };
        }

        return dd switch
        {
            { Data: { } lines } => entry with { Target = new InStreamData(lines) },
            _ when dd[DdParameters.Positional] is { Word: "*" or "DATA" } made => throw made.Wrong(
                "A symbol cannot announce in-stream data.",
                "Write DD * itself."
            ),
            _ when dd[DdParameters.Positional] is not null || dd["DDNAME"] is not null || dd["DSN"]?.Word == "NULLFILE" => entry,
            _ when dd["SYSOUT"] is not null => entry with { Target = new SysoutData() },
            _ when dd["PATH"] is { } path => path.Text == "/dev/null" ? entry : BindPath(entry, path, dd),
            _ when dd["DSN"] is { Raw: ['*', ..] } reference && Earlier(reference, step, finder) is var earlier => entry with
            {
                Target = earlier.Target,
                FileNumber = entry.FileNumber ?? earlier.FileNumber,
            },
            _ when dd["DSN"] is { } name => entry with { Target = new NamedData(NameOf(name)) },
            _ => entry with
            {
                Target = new NamedData(DataSetName.Unnamed(++_unnamed)),
                Disposition = entry.Disposition with { Status = DataSetStatus.New },
            },
        };
    }

    private DdEntry BindPath(DdEntry entry, Parameter path, DdParameters dd)
    {
        try
        {
            options.Catalog?.PathOfUnixFile(path.Text);
        }
        catch (JobFailedException refusal)
        {
            throw new JobFailedException(path.Place.Explain(refusal.Diagnostic with { Location = path.Place.Location }));
        }

        var flags = dd["PATHOPTS"]?.Items.Select(item => item.Word).ToList() ?? [];
        var status =
            flags.Contains("OCREAT") && flags.Contains("OEXCL") ? DataSetStatus.New
            : flags.Contains("OAPPEND") ? DataSetStatus.Mod
            : DataSetStatus.Old;
        var disposals = dd["PATHDISP"]?.Items ?? [];
        var normal = ReadDisposal(disposals.ElementAtOrDefault(0)) ?? Disposal.Keep;
        return entry with
        {
            Target = new UnixFile(path.Text, MayCreate: flags.Contains("OCREAT")),
            Disposition = new Disposition(status, normal, ReadDisposal(disposals.ElementAtOrDefault(1)) ?? normal),
        };
    }

    /// <summary><c>*.DD</c>, <c>*.STEP.DD</c> or <c>*.CALL.PROCSTEP.DD</c>.</summary>
    private DdEntry Earlier(Parameter reference, StepDraft step, StepFinder finder)
    {
        var parts = reference.Word.Split('.');
        var owners =
            parts is not ["*", _, ..] ? []
            : parts.Length == 2 || parts[^2] == step.Path[^1].Name && finder.Find(parts[1..^1]) is [] ? [step]
            : finder.Find(parts[1..^1]);
        return owners
            .Select(owner =>
                owner.IsOpaque && options.Catalog is null
                    ? new DdEntry(Unresolved, reference.Place)
                    : _bound.GetValueOrDefault((owner.Index, parts[^1]))
            )
            .LastOrDefault(entry => entry is not null)
            ?? throw reference.Wrong($"{reference.Raw} refers to no earlier DD.", "Write *.DD, *.STEP.DD or *.STEP.PROCSTEP.DD.");
    }
}
