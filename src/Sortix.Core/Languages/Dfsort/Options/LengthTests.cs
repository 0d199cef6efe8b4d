using System.Text.RegularExpressions;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>What a variable record that lacks a field does to a condition. The values are those of VLTESTI.</summary>
internal enum MissingField
{
    StopsJob = 0,
    FailsCondition = 1,
    FailsComparison = 2,
}

/// <summary>SyncSort's VLTEST and VLTESTI. Unlike VLSHRT, they hold beside INREC and OUTREC, and for both files of a join.</summary>
internal sealed partial record LengthTests
{
    /// <summary>VLTEST=(1,ON) and VLTESTI=0.</summary>
    public static readonly LengthTests Delivered = new();

    public static readonly ImmutableArray<OptionRule> Rules =
    [
        new(["VLTEST"], OptionPlaces.Parm, ReadVltest),
        new(["VLTESTI"], OptionPlaces.Parm, ReadVltesti),
    ];

    private static readonly Dictionary<string, Severity?> SegmentChecks = new()
    {
        ["ON"] = null,
        ["OFF"] = Severity.Rc0,
        ["OFF4"] = Severity.Rc4,
    };

    /// <summary>An even VLTEST.</summary>
    public bool PadsKeys { get; init; }

    /// <summary>The second value of VLTEST, as a value of SPANINC. ON is null, and leaves the matter to SPANINC.</summary>
    public Severity? IncompleteSpans { get; init; }

    public MissingField MissingField { get; init; }

    /// <summary>Puts the tests among some options into force, or under DFSORT's dialect sets them aside.</summary>
    public static SortOptions Settle(SortOptions options, Dialect dialect, DiagnosticBag diagnostics)
    {
        var isForeign = dialect == Dialect.Dfsort && options.LengthTests != Delivered;
        if (isForeign)
        {
            diagnostics.Add(
                MessageId.NotUsed,
                null,
                "VLTEST and VLTESTI are SyncSort's, and are not used.",
                "Use VLSHRT, VLSCMP or SPANINC."
            );
        }

        return (isForeign ? Delivered : options.LengthTests).PassTo(options);
    }

    public SortOptions PassTo(SortOptions options) =>
        options with
        {
            LengthTests = this,
            IncompleteSpans = IncompleteSpans ?? options.IncompleteSpans,
        };

    private static SortOptions ReadVltest(OptionValue value, SortOptions options)
    {
        if (VltestValue().Match(value.Terms.Fold(value.Text)) is not { Length: > 0, Groups: var parts })
        {
            value.PassOver("it takes n, (n,x) or (,x), where x is ON, OFF or OFF4");
            return options;
        }

        var number = parts["number"];
        var check = parts["check"];
        var before = options.LengthTests;
        return options with
        {
            LengthTests = before with
            {
                PadsKeys = number.Success ? (number.Value[^1] - '0') % 2 == 0 : before.PadsKeys,
                IncompleteSpans = check.Success ? SegmentChecks[check.Value] : before.IncompleteSpans,
            },
        };
    }

    private static SortOptions ReadVltesti(OptionValue value, SortOptions options) =>
        value.NumberOrPassedOver(0, (int)MissingField.FailsComparison) is { } number
            ? options with
            {
                LengthTests = options.LengthTests with { MissingField = (MissingField)number },
            }
            : options;

    [GeneratedRegex("^(?<number>[0-9]+)?([,;](?<check>ON|OFF4?))?$")]
    private static partial Regex VltestValue();
}
