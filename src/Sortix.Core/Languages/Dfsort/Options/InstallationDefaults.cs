using Microsoft.Extensions.Logging;
using Sortix.DataSets.Database;
using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>What a site can set for every run, as ICEMAC and SYNCMAC do: some of the command's options, and some of a deck's.</summary>
internal static class InstallationDefaults
{
    /// <summary>
    /// The other items of a DEFAULTS listing. They describe the installation, tune it or name its assembler exits, so any value passes.
    /// </summary>
    private const string IdleItems =
        "RELEASE,MODULE,APAR LEVEL,COMPILED,ENABLE,SUN,MON,TUE,WED,THU,FRI,SAT,ARESALL,ARESINV,CFW,CINV,CKPT,COBEXIT,COLLKEY,DIAGSIM,DSA,"
        + "DSPSIZE,DYNALOC,DYNAPCT,DYNAUTO,DYNSPC,EQUALS,ESTAE,EXCPVR,EXPMAX,EXPOLD,EXPRES,GENER,HIPRMAX,IDRCPCT,IEXIT,IGNCKPT,IOMAXBF,"
        + "LISTX,MAXLIM,MINLIM,MOSIZE,MOWRK,MSGCON,ODMAXBF,OUTREL,OUTSEC,OVERRGN,RESALL,RESDNT,RESINV,SDB,SDBMSG,SIZE,SMF,SORTLIB,STIMER,"
        + "SVC,TEXIT,TMAXLIM,TUNE,VIO,VSAMBSP,WRKREL,WRKSEC,ZSORT";

    private const int IdleItemsOnLine = 10;

    private static (string Name, string BuiltIn)[] CommandOptions =>
        [
            ("charset", "auto"),
            ("codepage", $"{CharacterSet.DefaultCodePage:000}"),
            ("collate", "auto"),
            ("dialect", "both"),
            ("strict", "no"),
            ("memory", Megabytes(new RunSettings().Memory)),
            ("threads", $"{new RunSettings().DataSets.Threads}"),
            ("sortwk", new RunSettings().DataSets.WorkFolders[0]),
            ("write-dcb", "no"),
            ("sync", "no"),
            ("stats", "(none)"),
        ];

    private static (string Name, string BuiltIn)[] DeckOptions => DeckOptionsOf(new SortOptions());

    /// <summary>The deck options of a configuration, which are weaker than anything that a deck or a PARM says.</summary>
    public static IEnumerable<OptionSource> SourcesIn(Configuration configuration) =>
        from entry in configuration.Entries
        where IsAmong(DeckOptions, entry) && HasValue(entry)
        let valueAt = entry.Location!.Value
        let start = valueAt with
        {
            Column = 1,
        }
        select new OptionSource(
            new Statement(Statement.Parm, start)
            {
                Operands = $"{entry.Name}={entry.Value}".ToUpperInvariant(),
                Pieces = [(0, start), (entry.Name.Length + 1, valueAt)],
            },
            IsInstalled: true
        );

    /// <summary>The options before any deck has its say.</summary>
    public static SortOptions OptionsIn(Configuration configuration, DiagnosticBag? faults = null) =>
        SourcesIn(configuration)
            .Aggregate(new SortOptions(), (options, source) =>
                OptionBinder.Apply(options, source, new Lexicon([], isStrict: false), faults ?? new DiagnosticBag())
            );

    /// <summary>Stops at an unknown or repeated name, or at a deck option's bad value, before any job meets it.</summary>
    public static void Validate(Configuration file)
    {
        var faults = new DiagnosticBag();
        foreach (var entry in file.Entries)
        {
            var line = $"{entry.Location?.Source.Name}:{entry.Location?.Line}";
            if (!IsAmong([.. CommandOptions, .. DeckOptions], entry) && !IsIdle(entry) && !Databases.IsConnection(entry))
            {
                var hint = Spelling.Suggest(entry.Name, CommandOptions.Concat(DeckOptions).Select(option => option.Name));
                faults.Add(
                    MessageId.BadConfiguration,
                    null,
                    $"{line}: {entry.Name} is not a default.",
                    hint ?? "sortix defaults lists them all."
                );
            }
            else if (entry.Name != "sortwk" && file.FindAll(entry.Name).First() != entry)
            {
                faults.Add(MessageId.BadConfiguration, null, $"{line}: {entry.Name} is set twice.", "Keep one of the lines.");
            }
        }

        OptionsIn(file, faults);
        if (faults.Items is [var first, ..])
        {
            throw new JobFailedException(first with { Id = MessageId.BadConfiguration });
        }
    }

    /// <summary>The lines of <c>sortix defaults</c> and ICETOOL's DEFAULTS: each default, its value, and who set it.</summary>
    public static IEnumerable<string> Report(RunSettings settings)
    {
        var configuration = settings.Configuration;
        List<(string Name, string Value, string Origin)> rows = [("NAME", "VALUE", "SET BY")];
        foreach (var (name, builtIn) in CommandOptions.Concat(DeckOptions))
        {
            var inEffect = name switch
            {
                "memory" => Megabytes(settings.Memory),
                "threads" => $"{settings.DataSets.Threads}",
                _ => builtIn,
            };
            var origin = (inEffect == builtIn ? "Sortix" : "Slurm") + (name == "memory" ? " (less while little is free)" : "");
            rows.AddRange(
                configuration.FindAll(name).Select(entry => (name, entry.Value, OriginOf(entry))).DefaultIfEmpty((name, inEffect, origin))
            );
        }

        rows.AddRange(
            configuration.Entries.Where(Databases.IsConnection).Select(entry => (entry.Name, ConnectionString.Hidden, OriginOf(entry)))
        );
        var width = rows.Max(row => row.Value.Length);
        var idle = configuration.Entries.Where(IsIdle).Select(entry => entry.Name.ToUpperInvariant()).Chunk(IdleItemsOnLine);
        return rows.Select(row => DiagnosticFormatter.Printable($"{row.Name, -9}  {row.Value.PadRight(width)}  {row.Origin}"))
            .Concat(idle.Select(names => $"No effect: {string.Join(", ", names)}"));
    }

    private static string Megabytes(long bytes) => $"{bytes >> 20}M";

    private static bool IsIdle(ConfigurationEntry entry) => IdleItems.Split(',').Contains(entry.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A listing has words that stand for no value. It prints the ALTSEQ table further down.</summary>
    private static bool HasValue(ConfigurationEntry entry) =>
        (entry.Name, entry.Value.ToUpperInvariant()) is not ((_, "NOT APPLICABLE") or ("altseq", "SEE BELOW" or "NONE"));

    private static string OriginOf(ConfigurationEntry entry) =>
        entry.Location is { } at ? $"{at.Source.Name}:{at.Line}" : "the command line";

    private static bool IsAmong((string Name, string BuiltIn)[] options, ConfigurationEntry entry) =>
        Array.Exists(options, option => option.Name.Equals(entry.Name, StringComparison.OrdinalIgnoreCase));

    private static (string Name, string BuiltIn)[] DeckOptionsOf(SortOptions options) =>
        [
            ("ABCODE", "MSG"),
            ("ALTSEQ", "NONE"),
            Switch("CHALT", options.CharactersUseAltseq),
            Switch("CHECK", options.ChecksCounts),
            ("EFS", "NONE"),
            ("ERET", options.Abend.OnError ? "ABEND" : "RC16"),
            ("EXITCK", options.HasLenientExits ? "WEAK" : "STRONG"),
            Switch("FSZEST", options.Installed.TakesSizesAsEstimates),
            ("GNPAD", "IEB"),
            ("GNTRUNC", "IEB"),
            Switch("LIST", options.ListsDeck),
            ("LOCALE", "NONE"),
            ("MSGDDN", "SYSOUT"),
            ("MSGPRT", options.MessageThreshold == LogLevel.Information ? "ALL" : "CRITICAL"),
            ("NOMSGDD", "ALL"),
            Weight("NULLOFL", options.NullOutfil),
            Weight("NULLOUT", options.NullOut),
            Weight("OVFLO", options.Overflow),
            Weight("PAD", options.Pad),
            ("PARMDDN", options.Installed.ParmDd),
            Switch("RESET", options.ResetsClusters),
            Switch("SOLRF", options.UsesReformattedLength),
            Weight("SPANINC", options.IncompleteSpans),
            Switch("SZERO", options.SignedZero),
            Weight("TRUNC", options.Truncate),
            Switch("VERIFY", options.Verifies),
            Switch("VLLONG", options.CutsLongRecords),
            Switch("VLSCMP", options.PadsShortComparisons),
            Switch("VLSHRT", options.AllowsShortRecords),
            Switch("VSAMEMT", options.AllowsEmptyClusters),
            Switch("VSAMIO", options.SortsClustersInPlace),
            ("Y2PAST", $"{options.Y2Past}"),
            Switch("ZDPRINT", options.PrintableZonedTotals),
        ];

    private static (string, string) Switch(string name, bool isOn) => (name, isOn ? "YES" : "NO");

    private static (string, string) Weight(string name, Severity severity) => (name, $"RC{(int)severity}");
}
