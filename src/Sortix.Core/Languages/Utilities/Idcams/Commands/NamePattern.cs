using System.Text.RegularExpressions;
using Sortix.DataSets.Files;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Utilities.Idcams.Syntax;

namespace Sortix.Languages.Utilities.Idcams.Commands;

/// <summary>A name, or a pattern: <c>*</c> stays within a qualifier, <c>**</c> does not, and <c>%</c> is one character.</summary>
internal sealed class NamePattern
{
    private const int MostCharacters = 80;

    private readonly string _text;
    private readonly Regex? _form;

    /// <summary>The name; or for a pattern of members, their library.</summary>
    private readonly DataSetName? _name;

    public NamePattern(Term term, bool isMask)
    {
        _text = $"{term}";
        if (_text.AsSpan().IndexOfAny('*', '%') < 0 || (_text.Contains("%%", StringComparison.Ordinal) && !isMask))
        {
            _name = Keywords.NameIn(term) is { Generation: null } name
                ? name
                : throw term.Wrong("IDCAMS takes no relative generation number.", "Give the absolute name, or use a DD statement.");
            return;
        }

        if (_text.Contains("**", StringComparison.Ordinal) && !isMask)
        {
            throw term.Wrong("A name with ** needs MASK.");
        }

        _name = term.List.IsEmpty ? null : Keywords.NameIn(term with { List = [] });
        var pattern = Regex
            .Escape(_name is null ? _text : $"{Keywords.ValueOf(term)}")
            .Replace(@"\.\*\*", @"(\..+)?", StringComparison.Ordinal)
            .Replace(@"\*\*", ".*", StringComparison.Ordinal)
            .Replace(@"\*", "[^.]*", StringComparison.Ordinal)
            .Replace("%", "[^.]", StringComparison.Ordinal);
        _form =
            _text.Length <= MostCharacters ? new($"^{pattern}$", RegexOptions.NonBacktracking) : throw term.Wrong("This name is too long.");
    }

    public bool IsGeneric => _form is not null;

    /// <summary>The entries that it stands for, in the order of a z/OS catalog. A library may go by an alias.</summary>
    public List<CatalogEntry> Find(Catalog catalog)
    {
        var entries = catalog.Entries;
        if (_form is null)
        {
            var sought = _name!.Member is null ? _name : entries.Follow(_name);
            return entries.Find(sought) is { } entry ? [entry] : [];
        }

        var found = _name is null ? entries.Where(name => _form.IsMatch(name.Name)) : MembersOf(entries.Follow(_name), catalog);
        return [.. found.InDirectoryOrder(entry => $"{entry.Name}")];
    }

    public override string ToString() => _text;

    private IEnumerable<CatalogEntry> MembersOf(DataSetName library, Catalog catalog) =>
        (Disk.IsFolder(catalog.Confine(catalog.PathOf(library))) ? Catalog.NamesIn(catalog.PathOf(library)) : [])
            .Where(member => _form!.IsMatch(member.Name))
            .Select(member => DataSetName.Parse($"{library}({member})"))
            .OfType<DataSetName>()
            .Where(catalog.Contains)
            .Select(member => new CatalogEntry(member, EntryKind.NonVsam));
}
