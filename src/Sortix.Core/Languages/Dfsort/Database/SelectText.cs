using System.Text;
using System.Text.RegularExpressions;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Database;

/// <summary>Takes the one SELECT out of SORTDBIN. The SQL itself is the database's to judge.</summary>
internal static partial class SelectText
{
    private const int TextColumns = 72;

    public static string Read(SourceText source, bool isStrict)
    {
        var text = Join(source, isStrict);
        var bare = QuotesAndComments().Replace(text, found => new string(found.Value[0] is '\'' or '"' ? '_' : ' ', found.Length));
        var start = bare.Length - bare.TrimStart().Length;
        var end = bare.IndexOf(';', StringComparison.Ordinal) is >= 0 and var at ? at : bare.Length;
        return Opening().IsMatch(bare) && bare[end..].All(character => character == ';' || char.IsWhiteSpace(character))
            ? text[start..end].TrimEnd()
            : throw new JobFailedException(MessageId.BadQuery, $"SORTDBIN ({source.Name}) must hold one SELECT, and nothing else.");
    }

    /// <summary>A card ends at column 72, and one that is full runs on into the next. Any other line is read whole.</summary>
    private static string Join(SourceText source, bool isStrict)
    {
        var text = new StringBuilder();
        foreach (var line in source.Lines)
        {
            var card = new Card(line.TrimEnd(), HasColumns: true, isStrict);
            var isCard = isStrict || card.HasSequenceField || (line.Length == Card.LastColumn && card.Text.Length <= TextColumns);
            var part = isCard ? card.Text[..Math.Min(card.Text.Length, TextColumns)].TrimEnd() : line;
            var runsOn = isCard && part.Length == TextColumns && !QuotesAndComments().Matches(part).Any(found => found.Value[0] == '-');
            text.Append(part).Append(runsOn ? "" : "\n");
        }

        return text.ToString();
    }

    [GeneratedRegex("""'[^']*'|"[^"]*"|--[^\n]*|/\*.*?\*/""", RegexOptions.Singleline)]
    private static partial Regex QuotesAndComments();

    [GeneratedRegex(@"^[\s(]*(SELECT|WITH)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Opening();
}
