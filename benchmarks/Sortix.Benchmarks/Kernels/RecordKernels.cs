using BenchmarkDotNet.Attributes;
using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.Engine;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Dfsort;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Benchmarks.Kernels;

/// <summary>What one statement costs for one record. The deck is bound as any other is, and its stage is then driven by hand.</summary>
[MemoryDiagnoser]
public class RecordKernels
{
    private static readonly Dictionary<string, string> Decks = new()
    {
        ["INCLUDE"] = "INCLUDE COND=(1,4,CH,EQ,C'WREN',AND,6,8,ZD,GT,+100)",
        ["BUILD"] = "OUTREC BUILD=(6,8,C'-',1,4,2X,24,20,TRAN=UTOL,SEQNUM,8,ZD)",
        ["editing"] = "OUTREC BUILD=(6,8,ZD,M4,6,8,ZD,MUL,+3,DIV,+7,TO=PD,LENGTH=6)",
        ["dates"] = "OUTREC BUILD=(15,8,Y4T,ADDDAYS,+45,TOGREG=Y4T(-),15,8,Y4T,WEEKDAY=CHAR3)",
        ["IFTHEN"] = "OUTREC IFTHEN=(WHEN=GROUP,RECORDS=3,PUSH=(60:ID=4)),IFTHEN=(WHEN=(1,4,CH,EQ,C'WREN'),OVERLAY=(70:1,4))",
        ["PARSE"] = "OUTREC PARSE=(%1=(ABSPOS=24,ENDBEFR=C',',FIXLEN=8),%2=(ENDBEFR=C',',FIXLEN=8)),BUILD=(%2,%1)",
        ["FINDREP"] = "OUTREC FINDREP=(INOUT=(C',',C' / ',C'WREN',C'ROOK'))",
        ["key"] = "SORT FIELDS=(1,4,CH,D,6,8,ZD,A)",
    };

    private readonly byte[] _record = CharacterSet.Ebcdic().Encode("WREN 00012345 20240229 HEDGE,GARDEN,WOOD".PadRight(80));
    private readonly byte[] _key = new byte[16];
    private KeyEncoder? _encoder;
    private RecordSink? _stage;

    [ParamsSource(nameof(Names))]
    public string Kernel { get; set; } = "";

    public static IEnumerable<string> Names => Decks.Keys;

    [GlobalSetup]
    public void Bind()
    {
        var dds = new DdTable();
        dds.Add(
            "SORTIN",
            new DataSet(new MemoryMedium("in", _record), new DataSetAttributes { Recfm = RecordFormat.FB, Lrecl = _record.Length })
        );
        dds.Add("SORTOUT", new DataSet(MemoryMedium.Dummy, DataSetAttributes.None));
        var job = new JobContext(dds, new RunSettings(), _ => NullLogger.Instance);
        using var operation = new Operation(job, job.OpenLog("SYSOUT"));
        var deck = new SourceText("deck", [Decks[Kernel], .. Kernel == "key" ? [] : (string[])["OPTION COPY"]]) { HasColumns = false };
        var plan = new SortJob(job) { Statements = deck }.Bind(operation)
            ?? throw new InvalidOperationException($"The deck for {Kernel} has errors.");
        _encoder = plan.Stages[0] is SortPlan sort ? new KeyEncoder(sort.Keys) : null;
        var context = new EngineContext(job.Settings.Resources, null!, operation.Log, CancellationToken.None);
        _stage = _encoder is null ? Parts.CreateStage(plan.Stages[0], plan.Input.Layout, new Drain(), context) : null;
    }

    [Benchmark]
    public void OneRecord()
    {
        _encoder?.Encode(_record, _key);
        _stage?.Write(_record);
    }

    private sealed class Drain : RecordSink
    {
        public override void Write(ReadOnlySpan<byte> record) { }
    }
}
