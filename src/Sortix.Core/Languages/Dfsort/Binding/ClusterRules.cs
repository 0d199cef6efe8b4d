using Sortix.DataSets;
using Sortix.DataSets.Clusters;
using Sortix.Languages.Dfsort.Cards;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>What a deck means for the VSAM clusters that it reads and writes.</summary>
internal static class ClusterRules
{
    public static ClusterUse For(ParsedDeck deck, DdTable dds) =>
        new()
        {
            ReadsVariable = () => ReadsVariable(deck, dds),
            AllowsEmpty = deck.Options.AllowsEmptyClusters,
            AllowsConcatenation = deck.Options.ReadsMultipleInputs,
            AllowsInPlace = deck.Options.SortsClustersInPlace && deck.Ordering.Technique == Technique.Sort,
            Resets = deck.Options.ResetsClusters,
        };

    /// <summary>The record type where RECORD gives none: the one that the outputs need, and else fixed.</summary>
    private static bool ReadsVariable(ParsedDeck deck, DdTable dds)
    {
        var reshaping = deck.Deck.FindAll("OUTFIL").Concat(deck.Deck.FindAll("OUTREC")).ToList();
        if (deck.Deck.Find("JOINKEYS") is not null || reshaping.Exists(statement => Has(statement, "FTOV")))
        {
            return false;
        }

        return reshaping.Exists(statement => Has(statement, "VTOF", "CONVERT"))
            || (
                dds.Find(deck.Options.OutputDd) is [var sortout]
                && sortout.Attributes.Or(DcbFile.ReadCluster(sortout.Medium)) is { Cluster: not null } or { Recfm.IsVariable: true }
            );
    }

    /// <summary>Every other stretch between apostrophes is a constant, whose words are no operands.</summary>
    private static bool Has(Statement statement, params string[] flags) =>
        statement
            .Operands.Split('\'')
            .Where((_, index) => index % 2 == 0)
            .SelectMany(text => text.ToUpperInvariant().Split(','))
            .Any(flags.Contains);
}
