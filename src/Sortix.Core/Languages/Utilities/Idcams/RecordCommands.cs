using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Text;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Utilities.Idcams;

/// <summary>REPRO, PRINT and VERIFY. Each gives its condition code.</summary>
internal sealed class RecordCommands(JobContext job, StepAllocation allocation, MessageLog log)
{
    private const int SomeRejected = 8;

    public int Repro(FunctionSyntax command)
    {
        var keywords = new Keywords(command.Verb, command.Terms);
        var (source, target) = (Find(keywords, "INFILE IFILE", "INDATASET IDS"), Find(keywords, "OUTFILE OFILE", "OUTDATASET ODS"));
        var stages = Range(keywords);
        var clusters = new ReproRules(keywords, log);
        keywords.RejectRest("NOREPLACE NREP NOREUSE NRUS");
        using var operation = StartOperation();
        operation.Inputs.Clusters = clusters.Use;
        var input = operation.Inputs.Open(source.Name, source.Parts);
        stages = [.. clusters.KeyRange(input), .. stages];
        var output = target.Parts is [var only]
            ? only
            : throw command.Verb.Wrong($"{target.Name} is an output, and cannot be a concatenation.");
        var counts = new RecordCopy(operation, input, target.Name, output) { Stages = stages }.Run();

        // Jobs use COUNT(1) to ask whether a data set is empty.
        return Math.Max(Tell(counts.Out - clusters.Rejected, warnsOfNone: !stages.IsEmpty), clusters.Rejected > 0 ? SomeRejected : 0);
    }

    public int Print(FunctionSyntax command)
    {
        var keywords = new Keywords(command.Verb, command.Terms);
        var (source, outFile, stages) = (Find(keywords, "INFILE IFILE", "INDATASET IDS"), keywords.Take("OUTFILE OFILE"), Range(keywords));
        var style =
            keywords.Has("CHARACTER CHAR") ? DumpStyle.Character
            : keywords.Has("HEX") ? DumpStyle.Hex
            : DumpStyle.Dump;
        keywords.RejectRest("DUMP");
        var (path, skipped) = (allocation.DataSets.Session.NewScratchPath(), stages.OfType<SkipPlan>().Sum(skip => skip.Count));
        using var operation = StartOperation();
        var input = operation.Inputs.Open(source.Name, source.Parts);
        var lines = new DataSet(new FileMedium(path), new DataSetAttributes { Recfm = RecordFormat.FB, Encoding = TextEncoding.Utf8 });
        var counts = new RecordCopy(operation, input, "PRINT", lines)
        {
            Stages = [.. stages, new DumpPlan(style, skipped + 1, input.Charset)],
        }.Run();
        WriteLines(outFile, Disk.ReadLines(path).Prepend($"LISTING OF DATA SET -{source.Parts[0].Medium.Name}"));
        Disk.Delete(path);
        return Tell(
            Math.Clamp(counts.In - skipped, 0, stages.OfType<StopAfterPlan>().FirstOrDefault()?.Count ?? long.MaxValue),
            warnsOfNone: true
        );
    }

    /// <summary>A failed job never leaves a cluster half written, so there is nothing to repair once it is found.</summary>
    public int Verify(FunctionSyntax command)
    {
        var keywords = new Keywords(command.Verb, command.Terms);
        Find(keywords, "FILE", "DATASET DS");
        keywords.RejectRest("RECOVER");
        return ReturnCode.Success;
    }

    /// <summary>Prints on OUTFILE if the command has one, and else among the messages.</summary>
    public void WriteLines(Term? outFile, IEnumerable<string> lines)
    {
        var ddName = outFile is null ? null : Keywords.ValueOf(outFile).Word;
        var listing =
            ddName is null ? log
            : job.Dds.Contains(ddName) ? job.OpenLog(ddName)
            : throw new JobFailedException(job.Dds.Missing(ddName, outFile!.Location));
        foreach (var line in lines)
        {
            listing.Echo(line);
        }
    }

    private static ImmutableArray<StagePlan> Range(Keywords keywords) =>
        [
            .. new StagePlan?[]
            {
                keywords.Number("SKIP") is { } skip ? new SkipPlan(skip) : null,
                keywords.Number("COUNT") is { } count ? new StopAfterPlan(count) : null,
            }.OfType<StagePlan>(),
        ];

    /// <summary>The sort's messages about attributes have no place in this listing.</summary>
    private Operation StartOperation() => new(job, new MessageLog(NullLogger.Instance, log.Dialect));

    private (string Name, ImmutableArray<DataSet> Parts) Find(Keywords keywords, string byDd, string byName)
    {
        if (keywords.Take(byDd) is { } file && Keywords.ValueOf(file) is var dd)
        {
            return job.Dds.Contains(dd.Word)
                ? (dd.Word, job.Dds.Find(dd.Word))
                : throw new JobFailedException(job.Dds.Missing(dd.Word, dd.Location));
        }

        var keyword = keywords.Take(byName)
            ?? throw keywords.Verb.Wrong($"{keywords.Verb} needs {byDd.Split(' ')[0]} or {byName.Split(' ')[0]}.");
        return (keyword.Word, allocation.AllocateOld(Keywords.NameIn(Keywords.ValueOf(keyword)), keyword.Word, keyword.Location));
    }

    private int Tell(long count, bool warnsOfNone)
    {
        log.Echo($"IDC0005I NUMBER OF RECORDS PROCESSED WAS {count}");
        return count == 0 && warnsOfNone ? ReturnCode.Warning : ReturnCode.Success;
    }
}
