using System.Text.RegularExpressions;
using Sortix.Messages;

namespace Sortix.Tools.Explain;

/// <summary>Looks a message up in the catalogue.</summary>
internal static partial class MessageExplainer
{
    /// <param name="code">Such as ICE027A or WER027A. Its case and its last letter do not matter.</param>
    public static IEnumerable<string> Explain(string code)
    {
        if (!Code().IsMatch(code))
        {
            throw new JobFailedException(
                MessageId.Usage,
                $"'{code}' is not a message id such as ICE027A.",
                "To explain a deck, give --sysin FILE."
            );
        }

        var stem = code[..6].ToUpperInvariant();
        var found = MessageId
            .All.Where(id => id.Code[..6] == stem || id.SyncsortCode?[..6] == stem)
            .OrderBy(id => id.Code, StringComparer.Ordinal)
            .ToList();
        return found.Count > 0
            ? found.Select(id =>
                $"{id.Code}{(id.SyncsortCode is { } other ? $" ({other} under --dialect syncsort)" : "")}: "
                + $"{(id.IsFatal ? "an error" : "a notice")}\n    {id.Meaning}"
            )
            : throw new JobFailedException(
                MessageId.NoSuchMessage,
                $"Sortix never gives {code.ToUpperInvariant()}.",
                "If it comes from a mainframe, see that product's messages manual."
            );
    }

    [GeneratedRegex("^[A-Za-z]{3}[0-9]{3}[A-Za-z]?$")]
    private static partial Regex Code();
}
