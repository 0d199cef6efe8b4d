using Pidgin;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>The options of MAXSORT, and CKPT.</summary>
internal sealed record RestartOptions
{
    /// <summary>The options that a restart may change, since they have no bearing on the records.</summary>
    public static readonly string[] Free = ["RESTART", "SORTTIME", "SORTSIZE", "MAXWKSP", "MINWKSP", "CORE", "MAINSIZE"];

    /// <summary>Of a 3390.</summary>
    private const long CylinderBytes = 849_960;

    /// <summary>Of a 3480 cartridge.</summary>
    private const long TapeBytes = 200L << 20;

    public static IEnumerable<OptionRule> Rules =>
        [
            Rule("MAXSORT", (value, restart) => value.IsOn is { } on ? restart with { IsMaxsort = on } : null),
            Rule(
                "CKPT CHKPT",
                (value, restart) => value.IsOn is { } on ? restart with { TakesCheckpoints = on } : null,
                OptionPlaces.Anywhere
            ),
            Rule("RESTART", (value, restart) =>
                value.Parse(value.Terms.Keyword("LAST", "NO")) is { } word ? restart with { StartsAfresh = word == "NO" } : null
            ),
            Rule("SORTTIME", (value, restart) =>
                value.Operand.Count(0, 1440, value.Fault) is { } minutes ? restart with { Minutes = minutes } : null
            ),
            Rule("SORTSIZE", Size),
            Rule("MAXWKSP", Size),
        ];

    public bool IsMaxsort { get; init; }

    public bool TakesCheckpoints { get; init; }

    public bool StartsAfresh { get; init; }

    /// <summary>SORTTIME. As in JCL, 1440 means no limit.</summary>
    public long Minutes { get; init; } = 1440;

    public TimeSpan? TimeLimit => Minutes < 1440 ? TimeSpan.FromMinutes(Minutes) : null;

    /// <summary>The smaller of SORTSIZE and MAXWKSP.</summary>
    public long? PieceBytes { get; init; }

    private static OptionRule Rule(
        string names,
        Func<OptionValue, RestartOptions, RestartOptions?> apply,
        OptionPlaces places = OptionPlaces.Parm
    ) =>
        new(names.Split(' '), places, (value, options) =>
            apply(value, options.Restart) is { } restart ? options with { Restart = restart } : null
        );

    private static RestartOptions? Size(OptionValue value, RestartOptions restart)
    {
        var amount = Parser.Map(
            (count, unit) =>
                (long?)(
                    count
                    * unit.GetValueOrDefault() switch
                    {
                        'M' => 1 << 20,
                        'T' => TapeBytes,
                        _ => CylinderBytes,
                    }
                ),
            value.Terms.Term(value.Terms.Integer.Where(count => count > 0), "a number from 1 up"),
            value.Terms.Letter("MT").OrNothing()
        );
        return value.Operand.TryParse(amount.Or(value.Terms.Keyword("MAX").Giving((long?)null)), out var bytes, value.Fault)
            ? restart with
            {
                PieceBytes = ((long?[])[restart.PieceBytes, bytes]).Min(),
            }
            : null;
    }
}
