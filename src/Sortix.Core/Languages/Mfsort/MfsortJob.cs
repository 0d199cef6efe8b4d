using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Dfsort;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Mfsort;

/// <summary>Micro Focus's MFSORT and GCSORT: DFSORT's statements in free form, among instructions that name COBOL's files.</summary>
internal sealed class MfsortJob
{
    private readonly Instructions _read;

    public MfsortJob(SourceText source, DdTable given, IReadOnlyDictionary<string, string> environment, Medium? standardStreams)
    {
        var names = new FileNames(given, environment, standardStreams);
        _read = InstructionReader.Read(source, names);
        Dds = given;
        try
        {
            Dds = _read.Findings.HasErrors ? given : new FileBinder(_read, names).Bind(given);
        }
        catch (JobFailedException failure)
        {
            _read.Findings.Add(failure.Diagnostic);
        }
    }

    /// <summary>With the files that the instructions name.</summary>
    public DdTable Dds { get; }

    /// <summary>TI, OT and CTO are all the usual signed DISPLAY, and FL is the machine's floating point and not the mainframe's.</summary>
    private static Dictionary<string, FieldFormat> Formats =>
        new(FieldFormats.ByName)
        {
            ["NU"] = FieldFormat.ZD,
            ["TI"] = FieldFormat.ZD,
            ["OT"] = FieldFormat.ZD,
            ["CTO"] = FieldFormat.ZD,
            ["LI"] = FieldFormat.CLO,
            ["CX"] = FieldFormat.BI,
            ["SB"] = FieldFormat.FI,
            ["C5"] = FieldFormat.C5,
            ["S5"] = FieldFormat.S5,
            ["C6"] = FieldFormat.C6,
            ["FL"] = FieldFormat.IEEE,
        };

    /// <summary>Takes a TAKE file through a rehearsal.</summary>
    public static void Check(SourceText source, JobContext job)
    {
        var command = new MfsortJob(source, job.Dds, ImmutableDictionary<string, string>.Empty, standardStreams: null);
        command.Run(job with { Dds = command.Dds });
    }

    /// <returns>The return code.</returns>
    public int Run(JobContext job)
    {
        var log = job.OpenLog("SYSOUT");
        var settings = job.Settings with
        {
            DataSets = job.Settings.DataSets with { Charset = CharsetOf(job.Settings) },
            Collation = _read.Collation ?? job.Settings.Collation,
        };
        if (!_read.Findings.HasErrors && !job.Dds.Contains(Instructions.OutputDd) && !_read.Has("OUTFIL"))
        {
            _read.Findings.Add(MessageId.BadMfsortInstruction, null, "No GIVE names an output.", "Add GIVE and a file.");
        }

        log.Report(_read.Findings);
        if (_read.Findings.HasErrors)
        {
            return log.ReturnCode;
        }

        return new SortJob(job with { Settings = settings, NumbersRepeatedSortin = true })
        {
            Statements = _read.Source,
            Cobol = new CobolDeck(_read.Statements, Formats),
            Defaults = new SortOptions { PrintableZonedTotals = !_read.HasEbcdicSigns || settings.DataSets.Charset != CharsetChoice.Ascii },
            ImpliedOrdering = _read.Statements.Count > 0 && !_read.Has("SUM") ? OrderingSyntax.Copy : null,
            MakePlan = MakePlan,
        }.Run(log);
    }

    /// <summary>A site's default is meant for its decks from z/OS, so only the command itself can ask for other than ASCII.</summary>
    private CharsetChoice CharsetOf(RunSettings settings)
    {
        var typed = settings.Configuration.Find("charset") is { Location: null } ? settings.DataSets.Charset : default(CharsetChoice?);
        if (_read.EbcdicData is { } word && typed == CharsetChoice.Ascii)
        {
            _read.Findings.Add(word.Wrong("CHAR-EBCDIC and --charset ascii contradict each other.").Diagnostic);
        }

        return _read.EbcdicData is null ? typed ?? CharsetChoice.Ascii : CharsetChoice.Ebcdic;
    }

    private JobPlan MakePlan(DeckBinder binder, BindContext context, DeckInput input)
    {
        var stages = binder.BindStages(endsAtSortout: true);
        var records = stages.LayoutAfter(input.Layout);
        var further = _read.PlainOutputs.Skip(1).Select(ddName => new SortoutBinder(context, records).Bind(ddName, records));
        var plan = input.ToJob(stages, [.. binder.BindOutputs(records), .. further.OfType<OutputPlan>()]);
        foreach (var output in Rehearsal.FilesOf(plan))
        {
            if (output.Fitted is { Room: var room } && output.Format.Lrecl - output.Format.Layout.DataOffset is var length && length > room)
            {
                var text = $"{output.DataSet.Medium.Name} keeps the first {room} bytes of records that have up to {length}.";
                context.Diagnostics.Add(MessageId.GiveCuts, _read.Files.Find(file => file.DdName == output.DdName)?.Record?.Location, text);
            }
        }

        return plan;
    }
}
