using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Exits;

/// <summary>Binds a deck's E15 and E35 to the records around them. Their code is looked for only when the job runs.</summary>
internal sealed class ExitBinder(ParsedDeck deck, BindContext context)
{
    private JobContext Job => context.Operation.Job;

    private DataSetAttributes? Sortout => Job.Dds.Find(deck.Options.OutputDd).FirstOrDefault()?.Attributes;

    private bool HasInput => context.Operation.Inputs.FirstFormat is not null;

    private bool HasOutfil => deck.Deck.Find("OUTFIL") is not null;

    private ExitHostPlan Host => field ??= new ExitHostPlan(Job.Settings.Exits.HostCommand(), HostEnvironment());

    /// <summary>The records of an exit, and the characters that it sees them in.</summary>
    public static ExitSite SiteOf(ExitPoint point, RecordLayout input, RecordLayout output, ParsedDeck deck, Operation operation)
    {
        var charset = operation.Inputs.Charset;
        var choice = operation.Job.Settings.Exits.Charset;
        return choice == CharsetChoice.Ebcdic && charset.IsAscii
            ? throw new JobFailedException(
                MessageId.Usage,
                "--exit-charset ebcdic needs a job that runs in EBCDIC.",
                "Add --charset ebcdic."
            )
            : new ExitSite(point, input, output) { TranslatedPage = TranslatedPage(deck, operation), Blank = charset.Blank };
    }

    /// <summary>The code page from which records are translated for an exit; null if it sees them as they are.</summary>
    public static int? TranslatedPage(ParsedDeck deck, Operation operation)
    {
        var choice = operation.Job.Settings.Exits.Charset;
        var translates = choice == CharsetChoice.Auto ? IsTextJob(deck, operation) : choice == CharsetChoice.Ascii;
        return translates ? operation.Inputs.Charset.CodePage : null;
    }

    public ExitPlan? BindE15(RecordLayout records) =>
        CodeOf(ExitPoint.E15) is { } code
            ? Bind(ExitPoint.E15, code, records, deck.Record.Lengths.ElementAtOrDefault(1), hasNoDataSet: !HasInput)
            : null;

    /// <param name="endsAtSortout">The records go to the deck's own outputs, and not on to a join or an ICETOOL operator.</param>
    public ExitPlan? BindE35(RecordLayout records, bool endsAtSortout)
    {
        if (CodeOf(ExitPoint.E35) is not { } code)
        {
            return null;
        }

        // A real LRECL wins over L3. Cutting records down to it is left to SORTOUT, which has its own rules for that.
        var length = deck.Record.OutputLength;
        if (endsAtSortout && !HasOutfil && Sortout?.Lrecl is { } lrecl)
        {
            length = Math.Max(lrecl, length ?? records.Length);
        }

        return Bind(ExitPoint.E35, code, records, length, hasNoDataSet: endsAtSortout && Sortout is null && !HasOutfil);
    }

    /// <summary>Text holds only characters, so translating it harms no field. With no input, SORTOUT decides.</summary>
    private static bool IsTextJob(ParsedDeck deck, Operation operation) =>
        operation.Inputs.FirstFormat is { } first
            ? first.Text is not null
            : operation.Job.Dds.Find(deck.Options.OutputDd).FirstOrDefault()?.Attributes.ImpliesText != false;

    private ExitPlan? Bind(ExitPoint point, ExitCode code, RecordLayout records, int? length, bool hasNoDataSet)
    {
        var output = length is { } stated ? new RecordLayout(records.IsVariable, stated) : records;
        if (length is not null && (length <= output.DataOffset || length > RecordLayout.MaxSpannedLength))
        {
            context.Diagnostics.Add(
                MessageId.BadRecordOperand,
                deck.Deck.Find("RECORD")?.Location,
                $"Records cannot have {length} bytes after {point}."
            );
            return null;
        }

        // In a copy the two exits take turns, and each may leave the other a note in the scratch area.
        var takeTurns = deck.Ordering.Technique == Technique.Copy && deck.Mods.Length > 1;
        var site = SiteOf(point, records, output, deck, context.Operation) with { HasNoDataSet = hasNoDataSet };
        return new ExitPlan(site, code, Host)
        {
            IsLenient = deck.Options.HasLenientExits,
            MayLoseRecords = !deck.Options.ChecksCounts || context.Dialect == Dialect.Syncsort,
            KeepsInStep = takeTurns || (point == ExitPoint.E15 && deck.Options.StopAfter is not null),
            Area = context.Dialect == Dialect.Dfsort ? null : deck.Options.ExitArea,
            Padding = IsTextJob(deck, context.Operation) ? site.Blank : default,
        };
    }

    private ExitCode? CodeOf(ExitPoint point)
    {
        var named = deck.Mods.FirstOrDefault(exit => exit.Point == point);
        if (!deck.CallerExits.TryGetValue(point, out var routine))
        {
            return named is null ? null : new LibraryExit(named.Name, named.Language, named.LibraryDd ?? "STEPLIB", [.. FoldersOf(named)]);
        }

        if (named is not null)
        {
            context.Diagnostics.Add(
                MessageId.ExitDefinedTwice,
                named.Location,
                $"The calling program has passed an {point} exit too.",
                "Keep one of them."
            );
        }

        return new CallerExit(routine);
    }

    /// <summary>Only folders that the command line names: a job that could choose them itself could run any code.</summary>
    private IEnumerable<string> FoldersOf(ModsExit exit) =>
        Job
            .Dds.Find(exit.LibraryDd ?? (Job.Dds.Contains("STEPLIB") ? "STEPLIB" : "JOBLIB"))
            .Where(dataSet => dataSet is { IsOnCommandLine: true, Medium: FileMedium })
            .Select(dataSet => dataSet.Medium.Name)
            .Concat(Job.Settings.Exits.Folders);

    /// <summary>GnuCOBOL's variables, by which an exit finds the job's other files and its own subprograms.</summary>
    private Dictionary<string, string> HostEnvironment()
    {
        var environment = ProgramEnvironment.ClockOf(Job.Settings);
        foreach (var (name, path) in Job.LendToExits?.Invoke(context.Operation.Inputs) ?? [])
        {
            environment[name] = path;
        }

        foreach (var dd in Job.Dds.Possible.GroupBy(dd => dd.Name, dd => dd.DataSet))
        {
            // A variable that may be some other program's keeps its text, but for any attributes.
            if (dd.ToList() is [{ Medium: FileMedium file }])
            {
                environment[$"DD_{dd.Key}"] = Job.Dds.Names.Contains(dd.Key) ? Disk.Absolute(file.Name) : file.Name;
            }
        }

        environment["COB_LIBRARY_PATH"] = string.Join(Path.PathSeparator, deck.Mods.SelectMany(FoldersOf).Select(Disk.Absolute).Distinct());
        return environment;
    }
}
