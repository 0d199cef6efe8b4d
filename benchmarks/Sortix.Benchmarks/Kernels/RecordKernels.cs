using BenchmarkDotNet.Attributes;
using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.Engine;
using Sortix.Engine.Flow;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Dfsort;
using Sortix.Messages;

namespace Sortix.Benchmarks.Kernels;

/// <summary>What one statement costs for one record. The deck is bound as any other is, and its stage is then given a batch by hand.</summary>
[MemoryDiagnoser]
public class RecordKernels
{
    private const int Records = 2048;

    private static readonly Dictionary<string, string> Decks = new()
    {
        ["INCLUDE"] = "INCLUDE COND=(1,4,CH,EQ,C'WREN',AND,6,8,ZD,GT,+100)",
        ["BUILD"] = "OUTREC BUILD=(6,8,C'-',1,4,2X,24,20,TRAN=UTOL,SEQNUM,8,ZD)",
        ["editing"] = "OUTREC BUILD=(6,8,ZD,M4,6,8,ZD,MUL,+3,DIV,+7,TO=PD,LENGTH=6)",
        ["dates"] = "OUTREC BUILD=(15,8,Y4T,ADDDAYS,+45,TOGREG=Y4T(-),15,8,Y4T,WEEKDAY=CHAR3)",
        ["IFTHEN"] = "OUTREC IFTHEN=(WHEN=GROUP,RECORDS=3,PUSH=(60:ID=9)),IFTHEN=(WHEN=(1,4,CH,EQ,C'WREN'),OVERLAY=(70:1,4))",
        ["PARSE"] = "OUTREC PARSE=(%1=(ABSPOS=24,ENDBEFR=C',',FIXLEN=8),%2=(ENDBEFR=C',',FIXLEN=8)),BUILD=(%2,%1)",
        ["FINDREP"] = "OUTREC FINDREP=(INOUT=(C',',C' / ',C'WREN',C'ROOK'))",
        ["SQZ"] = "OUTREC BUILD=(1,60,SQZ=(SHIFT=LEFT,MID=C';'))",
    };

    private static readonly byte[] Record = CharacterSet.Ebcdic().Encode("WREN 00012345 20240229 HEDGE,GARDEN,WOOD".PadRight(80));

    private readonly RecordBatch _batch = new(RecordLayout.Fixed(Record.Length));
    private readonly Parcel _parcel = new(RecordLayout.Fixed(Record.Length));
    private BatchStage? _stage;

    public static IEnumerable<string> Names => Decks.Keys;

    [ParamsSource(nameof(Names))]
    public string Statement { get; set; } = "";

    [ParamsAllValues]
    public bool UsesKernels { get; set; }

    [GlobalSetup]
    public void Bind()
    {
        while (_batch.Count < Records)
        {
            _batch.Add(Record);
        }

        var dds = new DdTable();
        var attributes = new DataSetAttributes { Recfm = RecordFormat.FB, Lrecl = Record.Length };
        dds.Add("SORTIN", new DataSet(new MemoryMedium("in", Record), attributes));
        dds.Add("SORTOUT", new DataSet(MemoryMedium.Dummy, DataSetAttributes.None));
        var job = new JobContext(dds, new RunSettings { UsesKernels = UsesKernels }, _ => NullLogger.Instance);
        using var operation = new Operation(job, job.OpenLog("SYSOUT"));
        var deck = new SourceText("deck", [Decks[Statement], "OPTION COPY"]) { HasColumns = false };
        var plan = new SortJob(job) { Statements = deck }.Bind(operation)
            ?? throw new InvalidOperationException($"The deck for {Statement} has errors.");
        var context = new EngineContext(job.Settings.Resources, null!, operation.Log, CancellationToken.None);
        _stage = Compiler.Link(plan.Stages, plan.Input.Layout, new Drain(), new Turn(new Relays()) { IsAlone = true }, context);
    }

    [Benchmark(OperationsPerInvoke = Records)]
    public void OneRecord()
    {
        _parcel.Start(_batch, new Ending(EndsBatch: true, EndsClaim: false));
        _stage!.Run(_parcel);
    }

    private sealed class Drain : BatchStage
    {
        public override void Run(Parcel parcel) { }

        public override void Complete(bool isLastCopy) { }
    }
}
