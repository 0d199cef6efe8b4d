using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Options;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Utilities.Icegener;

/// <summary>ICEGENER and IEBGENER: copies SYSUT1 to SYSUT2, through the RECORD statements of SYSIN if there are any.</summary>
internal sealed class IcegenerJob(JobContext job)
{
    private const int Failure = 12;
    private const string InputDd = "SYSUT1";
    private const string OutputDd = "SYSUT2";

    /// <summary>The installation defaults, once the copy has turned out to be the sort's and not IEBGENER's.</summary>
    private SortOptions? _sortOptions;

    /// <summary>The name that the job calls it by. IEBGENER knows nothing of the sort's installation defaults.</summary>
    public string Program { get; init; } = "ICEGENER";

    /// <returns>The return code.</returns>
    public int Run()
    {
        var log = job.OpenLog(job.PrintDd);
        log.Guard(() => Copy(log));
        _sortOptions?.Abend.Raise(job, log);
        return Math.Min(log.ReturnCode, Failure);
    }

    private static void CheckReach(GeneratorDeck deck, Input input, int room, DiagnosticBag findings)
    {
        var available = input.Layout.Length - input.Layout.DataOffset;
        foreach (var (move, at) in deck.Places)
        {
            if (move.Literal is null && move.Offset + move.Length > available)
            {
                findings.Add(
                    MessageId.BadGeneratorCard,
                    at,
                    $"This field ends at byte {move.Offset + move.Length}, but the records of {InputDd} have only {available}."
                );
            }
            else if (move.TargetEnd > room)
            {
                var text = $"This field would end at byte {move.TargetEnd}, but the records of {OutputDd} have only {room}.";
                findings.Add(MessageId.BadGeneratorCard, at, text, $"Give {OutputDd} a larger LRECL.");
            }
        }
    }

    /// <summary>IEBGENER changes neither the kind of the records nor their fixed length unless it is told how.</summary>
    private static void CheckPlainCopy(Input input, DataSetFormat output)
    {
        var format = input.Format;
        var differs = format.Recfm.IsVariable != output.Recfm.IsVariable || (!format.Recfm.IsVariable && format.Lrecl != output.Lrecl);
        if (differs && !format.LreclIsGuessed && !input.Parts.IsEmpty)
        {
            throw new JobFailedException(
                MessageId.ConflictingDcb,
                $"IEB311I CONFLICTING DCB PARAMETERS: {InputDd} is {format.Recfm} {format.Lrecl}, "
                    + $"and {OutputDd} is {output.Recfm} {output.Lrecl}.",
                $"Leave RECFM and LRECL off {OutputDd}, or say what to keep with GENERATE and RECORD FIELD=."
            );
        }
    }

    /// <summary>ICEGENER's way with a plain copy, where the installation defaults allow it.</summary>
    /// <returns>Null where it leaves the copy to IEBGENER.</returns>
    private RecordCopy? CopyAsSort(Operation operation, Input input, DataSet target, DataSetFormat output)
    {
        var options = InstallationDefaults.OptionsIn(job.Settings.Configuration);
        var format = input.Format;
        var differs = output.Lrecl != format.Lrecl && !format.LreclIsGuessed;
        var weight = output.Lrecl > format.Lrecl ? options.Installed.GeneratorPad : options.Installed.GeneratorTruncate;
        if (
            Program.StartsWith("IEB", StringComparison.Ordinal)
            || format.Recfm.IsVariable != output.Recfm.IsVariable
            || (differs && weight is null)
        )
        {
            return null;
        }

        _sortOptions = options;
        if (differs && weight is { } code)
        {
            var text = $"{OutputDd} LRECL OF {output.Lrecl} IS DIFFERENT FROM {InputDd} LRECL OF {format.Lrecl} - RC={(int)code}";
            operation.Log.Report(new Diagnostic(MessageId.GeneratorLreclDiffers, text) { ReturnCode = (int)code });
        }

        return new RecordCopy(operation, input with { IncompleteSpans = options.IncompleteSpans }, OutputDd, target)
        {
            FitsRecords = differs,
            IfEmpty = options.NullOut == Severity.Rc0 ? null : options.NullOut,
        };
    }

    private void Copy(MessageLog log)
    {
        if (
            job
                .Parm.Split(',', StringSplitOptions.RemoveEmptyEntries)
                .Any(option => !option.StartsWith("SDB=", StringComparison.OrdinalIgnoreCase))
        )
        {
            log.Report(MessageId.NotUsed, $"PARM='{job.Parm}' is not used: this copy takes no option but SDB.");
        }

        using var operation = new Operation(job, log);
        var input = operation.Inputs.Open(InputDd);
        var target = job.Dds.RequireOutput(OutputDd);
        if (operation.Inputs.Reads(target.Medium))
        {
            throw new JobFailedException(
                MessageId.OutputNamedTwice,
                $"{InputDd} and {OutputDd} are both {target.Medium.Name}.",
                "Copy to another data set."
            );
        }

        var findings = new DiagnosticBag();
        var deck = new GeneratorDeck(input.Charset, job.Settings.IsStrict, findings);
        var groups = job.ReadSource("SYSIN") is { } cards ? deck.Read(cards) : [];
        input = input.WidenedTo(
            deck.Places.Keys.Select(move => Math.Max(move.Offset + move.Length, move.TargetEnd)).DefaultIfEmpty().Max()
        );
        var copy = new RecordCopy(operation, input, OutputDd, target);
        var output = copy.ResolveOutput().Format;
        CheckReach(deck, input, output.Layout.Length - output.Layout.DataOffset, findings);
        log.Report(findings);
        if (findings.HasErrors)
        {
            return;
        }

        if (groups.IsEmpty && CopyAsSort(operation, input, target, output) is { } bySort)
        {
            copy = bySort;
        }
        else if (groups.IsEmpty)
        {
            CheckPlainCopy(input, output);
        }
        else
        {
            var moves = new MoveFieldsPlan(
                groups,
                output.Layout with
                {
                    CanWiden = false,
                },
                input.Charset,
                output.Text is null ? default : input.Charset.Blank
            );
            copy = new RecordCopy(operation, input, OutputDd, target) { Stages = [moves] };
        }

        var counts = copy.Run();
        log.Report(MessageId.RecordsInAndOut, $"RECORDS - IN: {counts.In}, OUT: {counts.Out}");
    }
}
