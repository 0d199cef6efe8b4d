using Sortix.Languages.Dfsort.Cards;

namespace Sortix.Tools.Visual.Editing;

/// <summary>Lays operands out on cards that z/OS reads.</summary>
internal static class CardLayout
{
    public const int Indent = 4;

    /// <summary>Where the text goes on after a cut at column 71.</summary>
    private const int ResumeIndex = 15;

    /// <summary>An operand that does not fit its card starts the next, and a constant that fits none is cut and continued.</summary>
    /// <param name="head">What stands before the operands on the first card.</param>
    public static List<string> Lay(string head, string operands, int indent)
    {
        var cards = new List<string>();
        var card = head;
        var isBare = true;
        foreach (var operand in Operands(operands))
        {
            MakeRoom(operand.Sum(term => term.Length));
            foreach (var term in operand)
            {
                MakeRoom(term.Length);
                card += term;
                isBare = false;
                while (card.Length > Card.LastTextColumn)
                {
                    cards.Add(card[..Card.LastTextColumn] + "X");
                    card = new string(' ', ResumeIndex) + card[Card.LastTextColumn..];
                }
            }
        }

        return [.. cards, card];

        void MakeRoom(int length)
        {
            if (!isBare && card.Length + length > Card.LastTextColumn)
            {
                cards.Add(card);
                card = new string(' ', indent);
                isBare = true;
            }
        }
    }

    /// <summary>The terms of each operand. The text may start inside one.</summary>
    private static IEnumerable<List<string>> Operands(string operands)
    {
        var terms = new List<string>();
        var depth = 0;
        foreach (var term in OperandText.Terms(operands))
        {
            terms.Add(term);
            var bare = string.Concat(term.Split('\'').Where((_, index) => index % 2 == 0));
            depth += bare.Count('(') - bare.Count(')');
            if (depth <= 0)
            {
                yield return terms;
                terms = [];
            }
        }

        yield return terms;
    }
}
