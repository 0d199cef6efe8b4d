using System.Text.RegularExpressions;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Tools.Visual.Contract;

namespace Sortix.Tools.Visual.Layouts;

/// <summary>
/// The text of a draft's symbols. Remarks hold what SYMNAMES cannot say: a picture gives the decimals, as in the output of
/// <c>sortix symbols</c>, and a mark tells the lines that the builder keeps in step with the deck from the user's.
/// </summary>
internal sealed partial class OwnSymbols(string text)
{
    private const string Mark = " follows the deck";

    private readonly string[] _lines = [.. SourceText.LinesOf(text)];

    /// <summary>The text without the builder's lines.</summary>
    public string OfUser => Join(_lines.Where(line => !IsDerived(line)));

    public static string Join(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    /// <summary>The name that a line defines; empty for a comment.</summary>
    public static string NameIn(string line) => Definition().Match(line).Groups["name"].Value;

    public Dictionary<string, int> Decimals()
    {
        var decimals = new Dictionary<string, int>();
        foreach (var groups in _lines.Select(line => Definition().Match(line).Groups).Where(groups => groups["picture"].Success))
        {
            decimals[groups["name"].Value] = Picture.Parse(groups["picture"].Value, false, false)?.Scale ?? 0;
        }

        return decimals;
    }

    /// <param name="keepsOld">Whether a line that is no longer derived stays, by its name.</param>
    /// <returns>The same text, if its derived lines are these already.</returns>
    public string WithDerived(List<DeckField> fields, Func<string, bool> keepsOld)
    {
        var old = _lines.Where(IsDerived).Select(line => line[..(line.IndexOf(Mark, StringComparison.Ordinal) + Mark.Length)]).ToList();
        var kept = old.Where(line => NameIn(line) is var name && keepsOld(name) && !fields.Exists(known => known.Name == name));
        List<string> lines = [.. fields.Select(known => $"{known.Name},{known.Item.Place}{Mark}"), .. kept];
        return lines.Order(StringComparer.Ordinal).SequenceEqual(old.Order(StringComparer.Ordinal)) ? text : OfUser + Join(lines);
    }

    /// <summary>Adds, changes or removes one field.</summary>
    public string With(FieldRequest request)
    {
        var lines = _lines.ToList();
        var at = lines.FindIndex(line => NameIn(line) == request.Name && !IsDerived(line));
        if (at >= 0 && lines.Skip(at + 1).Any(line => Relative().IsMatch(line)))
        {
            throw Problems.Refusal($"Later symbols may take their place from {request.Name}.", "Change it in the text of the symbols.");
        }

        if (at >= 0)
        {
            lines.RemoveAt(at);
        }

        if (request.Format is not null)
        {
            lines.Insert(at >= 0 ? at : lines.FindLastIndex(line => !IsDerived(line)) + 1, Line(request));
        }

        return Join(lines);
    }

    private static bool IsDerived(string line) => Definition().Match(line).Groups["mark"].Success;

    private static string Line(FieldRequest request)
    {
        var name = request.Name;
        var range = new FieldSyntax(request.Position, request.Length, default);
        if (name.Length > SymbolReader.MaxName || NameIn($"{name},1,1") != name || name is "" || IsKeyword(name))
        {
            throw Problems.Refusal(
                $"{Printing.Quoted(name)} cannot be a field's name.",
                $"Use up to {SymbolReader.MaxName} letters, digits and hyphens, a letter first, and no word that decks keep, such as COUNT."
            );
        }

        if (!range.IsInRange || !FieldFormats.ByName.TryGetValue(request.Format!, out var format))
        {
            throw Problems.Refusal(
                range.IsInRange ? $"{Printing.Quoted(request.Format)} is not a format." : "That is no place in a record."
            );
        }

        var line = $"{name},{range.Range},{format}";
        return request.Decimals switch
        {
            0 => line,
            > 0 and < Number.MaxDigits when format.NumberLengths().Contains(range.Length) => $"{line} PIC V9({request.Decimals})",
            _ => throw Problems.Refusal($"A {format} field of {range.Length} bytes cannot have {request.Decimals} decimals."),
        };
    }

    private static bool IsKeyword(string name) => SymbolReader.IsReserved(name) || FieldDefinitions.IsMove(name);

    [GeneratedRegex($@"^[ \t]*(?<name>[A-Za-z#$@_][A-Za-z0-9#$@_-]*)[,;]\S+(\s+PIC (?<picture>\S+)|(?<mark>{Mark}))?")]
    private static partial Regex Definition();

    /// <summary>A definition with * or =, or a move.</summary>
    [GeneratedRegex(@"^[ \t]*((POSITION|SKIP|ALIGN)[,;]|[^*\s']+[,;][*=])")]
    private static partial Regex Relative();
}
