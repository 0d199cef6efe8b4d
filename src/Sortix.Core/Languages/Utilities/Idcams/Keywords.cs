using Sortix.Languages.Jcl.Expansion;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams;

/// <summary>The keyword parameters of one command. Each is asked for with its abbreviations, and what is left over is an error.</summary>
internal sealed class Keywords(Term verb, IEnumerable<Term> terms)
{
    private readonly List<Term> _untaken = [.. terms];
    private readonly List<string> _askedFor = [];

    public Term Verb { get; } = verb;

    public static DataSetName NameIn(Term term) =>
        DataSetName.Parse($"{term}") is { IsTemporary: false } name
            ? name
            : throw term.Wrong($"'{term}' is not a data set name.", Placeholders.Advice($"{term}") ?? DataSetName.Rule);

    public static Term ValueOf(Term keyword) =>
        keyword.List is [var first, ..] ? first : throw keyword.Wrong($"{keyword.Word} needs a value in parentheses.");

    /// <param name="spellings">The keyword and its abbreviations, with blanks between.</param>
    public Term? Take(string spellings)
    {
        var words = spellings.Split(' ');
        _askedFor.AddRange(words);
        var found = _untaken.Find(term => words.Contains(term.Word));
        _untaken.RemoveAll(term => ReferenceEquals(term, found));
        return found;
    }

    public bool Has(string spellings) => Take(spellings) is not null;

    public long? Number(string spellings, long least = 0, long most = long.MaxValue) =>
        Take(spellings) is not { } keyword ? null
        : long.TryParse(ValueOf(keyword).Word, out var number) && number >= least && number <= most ? number
        : throw keyword.Wrong(
            $"{keyword.Word} cannot be {ValueOf(keyword)}.",
            $"Give a number from {least}{(most < long.MaxValue ? $" to {most}" : " up")}."
        );

    /// <param name="meaningless">Keywords about volumes, catalogs and retention, which files do without.</param>
    public void RejectRest(string meaningless)
    {
        var accepted = $"CATALOG CAT {meaningless}".Split(' ');
        if (_untaken.Find(term => !accepted.Contains(term.Word) || term.Word.Length == 0) is { } unknown)
        {
            throw unknown.Wrong(
                $"{Verb.Word} cannot have {unknown} here.",
                Spelling.Suggest(unknown.Word, _askedFor) ?? "If a command goes on, end its card with a hyphen."
            );
        }
    }
}
