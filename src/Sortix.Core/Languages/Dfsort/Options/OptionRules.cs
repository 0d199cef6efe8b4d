using Microsoft.Extensions.Logging;
using Pidgin;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>Every option of OPTION, DEBUG, the PARM, and SORT and MERGE: one line each.</summary>
internal static class OptionRules
{
    public const long MostRecords = 562_949_953_421_311;
    private const string YesOrNo = $"{OptionRule.NoValue} YES NO";

    public static readonly ImmutableArray<OptionRule> All =
    [
        Switch("COPY", (options, on) => options with { Copies = on }),
        new(["SKIPREC"], OptionPlaces.Anywhere, (value, options) =>
            value.Operand.Count(0, MostRecords, MessageId.BadCount) is { } count ? options with { Skip = count } : null
        ),
        new(["STOPAFT"], OptionPlaces.Anywhere, (value, options) => value.Operand.Count(0, MostRecords, MessageId.BadCount) switch
            {
                null => null,
                0 => options with { StopAfter = null },
                var count => options with { StopAfter = count },
            }),
        new(["FILSZ", "SIZE"], OptionPlaces.Ordering | OptionPlaces.Option, FileSize),
        new(["FILSZ"], OptionPlaces.Parm, FileSize),
        new(["Y2PAST", "CENTURY", "CENTWIN"], OptionPlaces.Anywhere, CenturyWindow),
        Switch("SZERO NOSZERO", (options, on) => options with { SignedZero = on }),
        Switch("ZDPRINT NZDPRINT", (options, on) => options with { PrintableZonedTotals = on }) with
        {
            Forms = YesOrNo,
        },
        Switch("VLSHRT NOVLSHRT", (options, on) =>
            options with
            {
                AllowsShortRecords = on,
                VlshrtBar = !on && options.AllowsShortRecords ? "NOVLSHRT switches VLSHRT off: leave it out." : null,
            }
        ),
        Switch("VLSCMP NOVLSCMP", (options, on) => options with { PadsShortComparisons = on }),
        Switch("VLLONG NOVLLONG", (options, on) => options with { CutsLongRecords = on }),
        Switch("SOLRF NOSOLRF CAOUTREC", (options, on) => options with { UsesReformattedLength = on }),
        Switch("CHALT NOCHALT", (options, on) => options with { CharactersUseAltseq = on }),
        Switch("VERIFY NOVERIFY SEQ", (options, on) => options with { Verifies = on }) with
        {
            Forms = YesOrNo,
        },
        Switch("MULTIIN", (options, on) => options with { ReadsMultipleInputs = on }),
        Switch("PARASORT", (options, on) => options with { ReadsInParallel = on }, OptionPlaces.Parm),
        Switch("RESET NORESET", (options, on) => options with { ResetsClusters = on }),
        Switch("VSAMEMT NVSAMEMT", (options, on) => options with { AllowsEmptyClusters = on }) with
        {
            Forms = YesOrNo,
        },
        Switch("VSAMIO NOVSAMIO", (options, on) => options with { SortsClustersInPlace = on }),
        new(["NOBLKSET"], OptionPlaces.Usual, (value, options) =>
            options with
            {
                AllowsBlockset = value.IsOnOrPassedOver ?? options.AllowsBlockset,
            }
        )
        {
            Forms = OptionRule.NoValue,
        },
        Switch("CHECK NOCHECK", (options, on) => options with { ChecksCounts = on }),
        Switch("EQUCOUNT", (options, on) => options with { CountsEqualKeys = on }, OptionPlaces.Debug),
        Switch("LIST NOLIST", (options, on) => options with { ListsDeck = on }, OptionPlaces.OverridesOnly),
        // Sorting is always stable, which is one of the orders that NOEQUALS allows.
        Switch("EQUALS NOEQUALS", (options, _) => options, OptionPlaces.Anywhere),
        Weight("OVFLO", (options, severity) => options with { Overflow = severity }),
        Weight("PAD", (options, severity) => options with { Pad = severity }),
        Weight("TRUNC", (options, severity) => options with { Truncate = severity }),
        Weight("NULLOUT", (options, severity) => options with { NullOut = severity }),
        Weight("NULLOFL", (options, severity) => options with { NullOutfil = severity }),
        Weight("SPANINC", (options, severity) => options with { IncompleteSpans = severity }),
        new(["MERGEIN"], OptionPlaces.Option, (value, options) =>
            value.Operand.TryParse(value.Terms.ListOf(value.Terms.Word), out var names, value.Fault)
                ? options with
                {
                    MergeInputs = names,
                }
                : null
        ),
        new(["FILES"], OptionPlaces.Ordering, (value, options) =>
            value.Operand.Count(1, InputOpener.MaxMergeInputs, value.Fault) is { } files ? options with { MergeFiles = (int)files } : null
        ),
        new(["EXITCK"], OptionPlaces.Usual, (value, options) =>
            value.Parse(value.Terms.Keyword("STRONG", "WEAK")) is { } word ? options with { HasLenientExits = word == "WEAK" } : null
        ),
        CobolExit(ExitPoint.E15),
        CobolExit(ExitPoint.E35),
        Name("DB2", (options, name) => options with { Database = name }),
        Name("SORTIN", (options, name) => options with { NamedInput = name }),
        Name("SORTOUT", (options, name) => options with { NamedOutput = name }),
        Name("SORTDD", (options, name) => options with { DdPrefix = name }),
        Name("MSGDDN MSGDD", (options, name) => options with { MessageDd = name }),
        new(["MSGPRT", "PRINT", "MSG", "FLAG", "NOFLAG"], OptionPlaces.OverridesOnly, MessageLevel),
        new(["EFS"], OptionPlaces.OverridesOnly, RefuseEfs),
        new(["CMP"], OptionPlaces.Usual, (value, options) =>
            value.OneOf("CPD", "CLC") is { } word ? options with { PacksDecimalKeys = word == "CPD" } : options
        ),
        new(["COMMAREA", "NOCOMMAREA"], OptionPlaces.Parm, CommunicationArea.Read),
        new(["LOCALE"], OptionPlaces.OverridesOnly, (value, options) =>
            value.Parse(LocaleOption.Name(value.Terms)) is { } name ? options with { Locale = name } : null
        ),
        new(["COLLKEY"], OptionPlaces.Usual, LocaleOption.CollationVersion),
        new(["FILESOUT"], OptionPlaces.Ordering, CmsOutputs.ReadCount),
        new(["FILNM"], OptionPlaces.Option, CmsOutputs.ReadNames),
        .. RestartOptions.Rules,
        .. LengthTests.Rules,
        .. AbendOptions.Rules,
        .. InstalledOptions.Rules,
        .. TuningOptions.Rules,
    ];

    private static OptionRule Switch(string names, Func<SortOptions, bool, SortOptions> set, OptionPlaces places = OptionPlaces.Usual) =>
        new(names.Split(' '), places, (value, options) => value.IsOn is { } on ? set(options, on) : null) { Forms = OptionRule.NoValue };

    private static OptionRule Weight(string name, Func<SortOptions, Severity, SortOptions> set) =>
        new([name], OptionPlaces.Usual, (value, options) =>
            value.Operand.Severity(value.Fault) is { } severity ? set(options, severity) : null
        );

    private static OptionRule Name(string names, Func<SortOptions, string, SortOptions> set) =>
        new(names.Split(' '), OptionPlaces.OverridesOnly, (value, options) =>
            value.Parse(value.Terms.Word) is { } name ? set(options, name) : null
        );

    private static OptionRule CobolExit(ExitPoint point) =>
        new([$"{point}"], OptionPlaces.Parm, (value, options) =>
            value.Parse(value.Terms.Keyword("COB")) is null ? null : options with { CobolExits = options.CobolExits.Add(point) }
        );

    private static SortOptions RefuseEfs(OptionValue value, SortOptions options)
    {
        if (value.Terms.Fold(value.Text) != "NONE")
        {
            const string hint = "If the deck does not need it, give EFS=NONE.";
            value.List.Diagnostics.Add(MessageId.NotSupported, value.Operand.Location, "An EFS program can run only on z/OS.", hint);
        }

        return options;
    }

    /// <summary>En and Un are estimates, which change nothing.</summary>
    private static SortOptions? FileSize(OptionValue value, SortOptions options)
    {
        var size = Parser.Map(
            (estimate, count) => estimate.HasValue || options.Installed.TakesSizesAsEstimates ? null : (long?)count,
            value.Terms.Letter("EU").OrNothing(),
            value.Terms.Count
        );
        return !value.Operand.TryParse(size, out var exact, value.Fault) ? null
            : value.Operand.Name == "SIZE" ? options with { InputCount = exact, SortedCount = null }
            : options with { InputCount = null, SortedCount = exact };
    }

    private static SortOptions? CenturyWindow(OptionValue value, SortOptions options)
    {
        var year = value.Operand.Count(0, 3000, value.Fault);
        if (year is > 100 and < 1000)
        {
            value.List.Diagnostics.Add(
                value.Fault,
                value.Operand.Location,
                $"{value.Operand.Name} is 0 to 100 years back, or a first year from 1000 to 3000."
            );
            return null;
        }

        return year is null ? null : options with { Y2Past = (int)year };
    }

    private static Parser<char, string> MessageLevels(Lexicon terms) =>
        terms.Keyword("ALL", "CRITICAL", "NONE", "I", "U", "NO", "AB", "AP", "AC", "CB", "CC", "CP", "PC", "SC", "SP");

    private static SortOptions? MessageLevel(OptionValue value, SortOptions options) =>
        (value.Operand.Name == "NOFLAG" ? "NONE" : value.Parse(MessageLevels(value.Terms))) switch
        {
            null => null,
            "NONE" or "NO" => options with { MessageThreshold = LogLevel.None },
            "CRITICAL" or "U" or "CB" or "CC" or "CP" => options with { MessageThreshold = LogLevel.Error },
            _ => options with { MessageThreshold = LogLevel.Information },
        };
}
