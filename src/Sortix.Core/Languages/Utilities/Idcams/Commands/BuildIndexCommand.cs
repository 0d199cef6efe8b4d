using Sortix.DataSets;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Utilities.Idcams.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Commands;

internal sealed class BuildIndexCommand : Command
{
    /// <summary>The records that are named when they are left out. The rest are counted.</summary>
    private const int MostNamed = 1000;

    private readonly DataSetOperand _base;
    private readonly List<DataSetOperand> _indexes;

    public BuildIndexCommand(Keywords keywords)
    {
        _base = DataSetOperand.Input(keywords);
        _indexes = DataSetOperand.Outputs(keywords);
        keywords.RejectRest(
            "EXTERNALSORT ESORT INTERNALSORT ISORT SORTCALL NOSORTCALL SORTDEVICETYPE SORTDVT SDVT SORTFILENUMBER SORTFN SFN "
                + "SORTMESSAGEDD SORTMDD SMDD SORTMESSAGELEVEL SORTML SML WORKFILES WFILE"
        );
    }

    public override IEnumerable<Term> Dds => _indexes.Prepend(_base).SelectMany(operand => operand.Dds);

    public override int Perform(Workbench bench)
    {
        var cluster = EntryOf(_base, bench);
        var indexes = _indexes.ConvertAll(operand =>
            EntryOf(operand, bench) is { Kind: EntryKind.Aix } index && index.Related == cluster.Name
                ? index
                : throw operand.Value.Wrong(
                    $"{operand.Value} is not an alternate index of {cluster.Name}.",
                    "DEFINE ALTERNATEINDEX with RELATE makes one."
                )
        );
        return indexes.Max(index => Build(index, bench));
    }

    /// <summary>A path stands for its index.</summary>
    private static CatalogEntry EntryOf(DataSetOperand operand, Workbench bench)
    {
        var name = operand.Allocate(bench) is [var only] ? DataSetName.Parse(only.Medium.Name) : null;
        var entry = name is { IsTemporary: false } ? bench.Entries.IndexBehind(name) ?? bench.Entries.Find(name) : null;
        return entry is { Kind: EntryKind.Cluster or EntryKind.Aix }
            ? entry
            : throw operand.Value.Wrong($"{operand.Value} is not a cluster or an alternate index in the catalog.");
    }

    private static void RequireOpenable(CatalogEntry index, DataSet cluster, Workbench bench)
    {
        if (cluster.Medium is StagedMedium { HasContent: false })
        {
            throw new JobFailedException(
                MessageId.ClusterCannotOpen,
                $"VSAM OPEN ERROR (160): {index.Related} is empty.",
                "Load it before BLDINDEX."
            );
        }

        var isReusable = bench.Entries.LabelOf(index.Name)?.Cluster is { IsReusable: true };
        if (bench.Job.Settings.IsStrict && bench.Allocation.Indexes.IsBuilt(index) && !isReusable)
        {
            var text = $"VSAM OPEN ERROR (232): {index.Name} has been built, and was not defined with REUSE.";
            throw new JobFailedException(MessageId.ClusterCannotOpen, text, "DELETE and DEFINE it first.");
        }
    }

    private static int Build(CatalogEntry definition, Workbench bench)
    {
        var printout = bench.Printout;
        var (opened, cluster) = bench.Allocation.Indexes.Open(definition);
        using var index = opened;
        RequireOpenable(definition, cluster, bench);
        var leftOut = 0L;
        var counts = index.Build(cluster, Keyless, Repeated);
        bench.Session.Together(() =>
        {
            bench.Allocation.Publish();
            bench.Session.Store(definition.With(Traits.Built, true));
        });
        bench.Job.Settings.OnCompleted?.Invoke(counts);
        if (index.Overflows.Count > 0)
        {
            var text =
                $"The RECORDSIZE of {definition.Name} is too small for some keys. All their pointers are kept; z/OS drops the excess.";
            printout.Log.Report(MessageId.IdcamsNotice, text);
        }

        printout.Say(
            leftOut == 0 ? $"IDC0652I {definition.Name} SUCCESSFULLY BUILT" : $"IDC1653I {definition.Name} BUILT WITH ERRORS",
            leftOut == 0 ? Prominence.Routine : Prominence.Shown
        );
        if (leftOut > 0)
        {
            printout.Log.Report(MessageId.NotOnPath, $"{definition.Name} leaves out {leftOut} of the records of {definition.Related}.");
        }

        return leftOut == 0 ? ReturnCode.Success : ReturnCode.Warning;

        void Keyless(ReadOnlySpan<byte> pointer)
        {
            if (++leftOut <= MostNamed)
            {
                printout.Say($"IDC1644I ALTERNATE INDEX KEY NOT IN BASE RECORD - PRIME {index.Shape.Describe(pointer)}");
            }
        }

        void Repeated(ReadOnlySpan<byte> pair)
        {
            if (++leftOut <= MostNamed)
            {
                var shape = index.Shape;
                printout.Say(
                    $"IDC1645I NONUNIQUE AIX KEY {Convert.ToHexString(shape.KeyOf(pair))} PRIME {shape.Describe(shape.Pointer.Of(pair))}"
                );
            }
        }
    }
}
