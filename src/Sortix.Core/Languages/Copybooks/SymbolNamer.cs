using Sortix.Languages.Dfsort.Symbols;
using Sortix.Messages;

namespace Sortix.Languages.Copybooks;

/// <summary>Turns COBOL names into symbols that are valid and unique, changing as little as it can.</summary>
internal sealed class SymbolNamer(DiagnosticBag diagnostics)
{
    private readonly HashSet<string> _taken = [];
    private readonly HashSet<EntrySyntax> _reported = [];

    /// <summary>For each name, the number to try next, so that many of one name do not each count up from 2.</summary>
    private readonly Dictionary<string, int> _numbers = [];

    /// <summary>Keeps a name from every item.</summary>
    public void Reserve(string name) => _taken.Add(name);

    /// <param name="holder">The item that the entry is within, whose name tells apart two entries of one name.</param>
    /// <param name="suffix">Subscripts and the like, which are never cut.</param>
    public string Name(EntrySyntax entry, DataItem? holder, string suffix)
    {
        var own = Plain(entry.Name!);
        var qualified = (holder?.Lineage ?? []).Select(item => item.Entry.Name).OfType<string>().Select(name => $"{Plain(name)}-{own}");
        var name = qualified.Prepend(own).Select(stem => Valid(stem, suffix)).FirstOrDefault(_taken.Add) ?? Numbered(own, suffix);
        if (name != own + suffix && _reported.Add(entry))
        {
            var reason = Valid(own, suffix) == own + suffix ? "is taken" : "cannot be a symbol";
            diagnostics.Add(MessageId.ItemRenamed, entry.Location, $"The name {own}{suffix} {reason}, so this is {name}.");
        }

        return name;
    }

    /// <summary>Without the marks of a tag that COPY REPLACING would fill in.</summary>
    private static string Plain(string name) => string.Concat(name.Where(character => character is not (':' or '(' or ')')));

    private static string Valid(string stem, string suffix)
    {
        if (stem is [] or ['-' or (>= '0' and <= '9'), ..])
        {
            stem = $"_{stem}";
        }

        var name = stem[..Math.Clamp(SymbolReader.MaxName - suffix.Length, 1, stem.Length)] + suffix;
        return SymbolReader.IsReserved(name) ? name.ToLowerInvariant() : name;
    }

    private string Numbered(string own, string suffix)
    {
        var key = Valid(own, suffix);
        for (var number = _numbers.GetValueOrDefault(key, 2); ; number++)
        {
            if (Valid(own, $"{suffix}_{number}") is var name && _taken.Add(name))
            {
                _numbers[key] = number + 1;
                return name;
            }
        }
    }
}
