using System.Globalization;
using Sortix.Languages.Jcl.Expansion;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Syntax;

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

    /// <summary>The name of an entry, which has no member and no relative generation.</summary>
    public static DataSetName EntryNameIn(Term keyword) =>
        NameIn(ValueOf(keyword)) is var name && name == name.Whole
            ? name
            : throw keyword.Wrong($"{keyword.Word} takes a name with no member and no relative generation.");

    /// <summary>The value of a keyword that takes one or two numbers.</summary>
    /// <param name="second">What the second is if it is left out; null if it may not be.</param>
    public static (int, int)? PairIn(Term? keyword, string meaning, int? second = null)
    {
        return keyword?.List.Select(NumberIn).ToList() switch
        {
            null => null,
            [{ } one, { } other] => (one, other),
            [{ } one] when second is { } other => (one, other),
            _ => throw keyword.Wrong($"{keyword.Word} takes two numbers: {meaning}."),
        };

        static int? NumberIn(Term term) => int.TryParse(term.Word, NumberStyles.None, null, out var number) ? number : null;
    }

    /// <summary>The value of a keyword that takes one number, in decimal or as <c>X'..'</c>.</summary>
    public static long? NumberIn(Term? keyword, long least = 0, long most = long.MaxValue)
    {
        if (keyword is null)
        {
            return null;
        }

        var (digits, style) = keyword.List is [{ Word: "X" }, var hex]
            ? (hex, NumberStyles.HexNumber)
            : (ValueOf(keyword), NumberStyles.Integer);
        if (long.TryParse(digits.Word, style, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most)
        {
            return number;
        }

        var upper = most < long.MaxValue ? $"to {most}" : "up";
        throw keyword.Wrong($"{keyword.Word} cannot be {digits}.", $"Give a number from {least} {upper}.");
    }

    /// <summary>The one value of a keyword. A second may be a keyword that a missing parenthesis has swallowed.</summary>
    public static Term ValueOf(Term keyword) =>
        ValuesOf(keyword) is [_, var surplus, ..]
            ? throw surplus.Wrong($"{keyword.Word} takes one value, and {surplus} is a second.", "Check the parentheses.")
            : keyword.List[0];

    /// <returns>One or more. ENVIRONMENT, which may follow a name, is about devices and is passed over.</returns>
    public static List<Term> ValuesOf(Term keyword) =>
        keyword.List is [var first, .. var rest]
            ? [first, .. rest.Where(value => value.Word is not ("ENVIRONMENT" or "ENV"))]
            : throw keyword.Wrong($"{keyword.Word} needs a value in parentheses.");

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

    /// <summary>Which of a keyword and its opposite is given; null if neither is.</summary>
    public bool? Either(string spellings, string opposite) =>
        (Take(spellings), Take(opposite)) switch
        {
            ({ } one, { } other) => throw other.Wrong($"{one.Word} and {other.Word} cannot both be given."),
            (null, null) => null,
            var (one, _) => one is not null,
        };

    public Term Require(string spellings) => Take(spellings) ?? throw Verb.Wrong($"{Verb.Word} needs {spellings.Split(' ')[0]}(...).");

    public long? Number(string spellings, long least = 0, long most = long.MaxValue) => NumberIn(Take(spellings), least, most);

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
