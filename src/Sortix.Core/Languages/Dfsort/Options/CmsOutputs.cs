using Pidgin;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>The numbered outputs of SSORT, which FILESOUT counts and FILNM names. The first is the command's own.</summary>
/// <param name="CommandDd">The DD name that the command gives its output, if it gives one.</param>
internal sealed record CmsOutputs(string? CommandDd)
{
    public const int MostFiles = 9;

    /// <summary>FILESOUT.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The DDs of the outputs from the second on.</summary>
    public ImmutableArray<string> LaterDds { get; init; } = [];

    public static SortOptions? ReadCount(OptionValue value, SortOptions options) =>
        InForce(value, options) is { } outputs && value.Operand.Count(1, MostFiles, value.Fault) is { } count
            ? options with
            {
                CmsOutputs = outputs with { Count = (int)count },
            }
            : null;

    public static SortOptions? ReadNames(OptionValue value, SortOptions options)
    {
        var slots = Parser.Map(
            (first, later) => (First: first.GetValueOrDefault(), Later: later),
            value.Terms.Word.OrNothing(),
            value.Terms.Next(value.Terms.Word).Many()
        );
        if (InForce(value, options) is not { } outputs || !value.Operand.TryParse(slots, out var names, value.Fault))
        {
            return null;
        }

        if (names.First is not null && !names.First.Equals(outputs.CommandDd, StringComparison.OrdinalIgnoreCase))
        {
            value.List.Diagnostics.Add(
                MessageId.BadCmsOutputs,
                value.Operand.Location,
                "The first output is the one on the command line.",
                "Leave its place empty: FILNM=(,OUT2,OUT3)."
            );
        }

        return options with
        {
            CmsOutputs = outputs with { LaterDds = [.. names.Later] },
        };
    }

    /// <summary>The DD that <c>OUTFIL FILES=number</c> writes; null if there is no such output.</summary>
    public string? DdOf(string number, string firstDd) =>
        number == "OUT" ? firstDd
        : int.TryParse(number, out var slot) ? LaterDds.Prepend(firstDd).ElementAtOrDefault(slot - 1)
        : null;

    private static CmsOutputs? InForce(OptionValue value, SortOptions options)
    {
        if (options.CmsOutputs is null)
        {
            value.List.Diagnostics.Add(
                value.Fault,
                value.Operand.Location,
                $"{value.Operand.Name} belongs to SyncSort for VM/CMS.",
                "Run this deck with sortix ssort."
            );
        }

        return options.CmsOutputs;
    }
}
