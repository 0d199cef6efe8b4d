using System.Buffers;

namespace Sortix.Tools.Show;

/// <summary>Which texts a view writes as they are: those of printable ASCII, but for what is named here.</summary>
/// <param name="specials">Characters that need care anywhere in a text.</param>
/// <param name="openers">Characters that need care as the first that is not a blank.</param>
internal sealed class TextRules(string specials = "", string openers = "")
{
    public SearchValues<byte> Ordinary { get; } =
        SearchValues.Create([
            .. Enumerable.Range(' ', '~' - ' ' + 1).Where(value => !specials.Contains((char)value)).Select(value => (byte)value),
        ]);

    public string Openers => openers;

    /// <summary>Every text stands between double quotes.</summary>
    public bool IsQuoted { get; init; }

    /// <summary>An empty text needs care too.</summary>
    public bool MarksEmpty { get; init; }
}
