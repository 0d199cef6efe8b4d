using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Sortix.Fields.Patterns;
using Capture = Sortix.Fields.Patterns.Capture;

namespace Sortix.Languages.Dfsort.Conditions.Patterns;

/// <summary>
/// Reads the regular expressions of RE and REH. DFSORT takes POSIX's basic and extended syntax with no switch between
/// them, so <c>\{ \}</c> are always a repeat count, and <c>\( \)</c> are a group if a back-reference needs one.
/// </summary>
internal sealed partial class PosixPattern
{
    private const int MostParts = 10_000;
    private const int MostNesting = 100;

    private readonly PatternText _text;
    private readonly PatternAlphabet _alphabet;
    private readonly HashSet<int> _referenced;
    private readonly bool _hasEscapedGroups;
    private readonly HashSet<int> _closed = [];
    private int _groups;

    private PosixPattern(string pattern, PatternAlphabet alphabet)
    {
        _text = new PatternText(pattern);
        _alphabet = alphabet;
        var escapes = BracketsOrEscape().Matches(pattern).Select(match => match.Groups["escaped"].Value).ToList();
        _referenced = [.. escapes.Where(escaped => escaped is [>= '1' and <= '9']).Select(digit => digit[0] - '0')];
        _hasEscapedGroups = _referenced.Count > 0 && escapes.Contains("(");
    }

    private bool IsAtGroupEnd => _text.IsAt(")") || (_hasEscapedGroups && _text.IsAt(@"\)"));

    /// <exception cref="FormatException">The pattern is not valid, or is too large.</exception>
    public static PatternProgram Compile(string pattern, PatternAlphabet alphabet)
    {
        var reader = new PosixPattern(pattern, alphabet);
        var root = reader.ReadChoice(depth: 0);
        return reader.IsAtGroupEnd
            ? throw new FormatException(@"a ) closes nothing. Write [)] for the character.")
            : new PatternProgram(root, alphabet.WordBytes, alphabet.Folded);
    }

    public static void CheckSize(long parts)
    {
        if (parts > MostParts)
        {
            throw new FormatException($"with its repeat counts written out it has over {MostParts} parts.");
        }
    }

    [GeneratedRegex(@"\[(?>[\^¬]?\]?(?:\[[:.=]\]?[^\]]*\]|[^\]])*)\]?|\\(?<escaped>.)")]
    private static partial Regex BracketsOrEscape();

    [GeneratedRegex(@"^(?:[*+?]|\\?\{[0-9]+(?:,[0-9]*)?\\?\})")]
    private static partial Regex Quantifier();

    /// <summary>A count too large for a number is too large for a pattern.</summary>
    private static int Count(string digits) => int.TryParse(digits, CultureInfo.InvariantCulture, out var count) ? count : int.MaxValue;

    private PatternNode ReadChoice(int depth)
    {
        List<PatternNode> branches = [];
        long size = 0;
        do
        {
            branches.Add(ReadSequence(depth));
            CheckSize(size += branches[^1].Size);
        } while (_text.Take("|"));

        return branches is [var only] ? only : new Choice([.. branches]);
    }

    private Sequence ReadSequence(int depth)
    {
        List<PatternNode> parts = [];
        long size = 0;
        while (!_text.Rest.IsEmpty && !_text.IsAt("|") && !IsAtGroupEnd)
        {
            // In basic syntax a * with nothing before it is a character.
            if (!(parts.Count == 0 && _text.IsAt("*")) && TakeQuantifier() is { } stray)
            {
                throw new FormatException($"{stray} has nothing before it to repeat.");
            }

            parts.Add(Repeated(ReadAtom(depth)));
            CheckSize(size += parts[^1].Size);
        }

        return new Sequence([.. parts]);
    }

    private string? TakeQuantifier()
    {
        foreach (var match in Quantifier().EnumerateMatches(_text.Rest))
        {
            var quantifier = _text.Rest[..match.Length].ToString();
            _text.Skip(match.Length);
            return quantifier;
        }

        return null;
    }

    private PatternNode Repeated(PatternNode atom)
    {
        if (TakeQuantifier() is not { } quantifier)
        {
            return atom;
        }

        // Perl's mark of a lazy repeat changes where a match ends, but not whether there is one.
        _text.Take("?");
        var repeat = quantifier.Trim('\\', '{', '}').Split(',') switch
        {
            ["*"] => new Repeat(atom, 0, null),
            ["+"] => new Repeat(atom, 1, null),
            ["?"] => new Repeat(atom, 0, 1),
            [var least, ""] => new Repeat(atom, Count(least), null),
            var counts => new Repeat(atom, Count(counts[0]), Count(counts[^1])),
        };
        return repeat.Least > repeat.Most ? throw new FormatException($"the counts in {quantifier} do not ascend.") : repeat;
    }

    private PatternNode ReadAtom(int depth)
    {
        if (_text.TakeByte() is { } value)
        {
            return new OneByte([value]);
        }

        // Perl's switch for what always holds here.
        if (_text.Take("(?i)"))
        {
            return new Sequence([]);
        }

        if (_text.TakeCircumflex())
        {
            return new Anchor(Places.Start);
        }

        if (_text.Take("(") || (_hasEscapedGroups && _text.Take(@"\(")))
        {
            return ReadGroup(depth + 1);
        }

        var character = _text.TakeCharacter();
        return character.Value switch
        {
            '.' => OneByte.Any,
            '$' => new Anchor(Places.End),
            '[' => new BracketReader(_text, _alphabet).Read(),
            '\\' when _text.Rest.IsEmpty => throw new FormatException(@"it ends with a \. Write \\ for the character."),
            '\\' => Escaped(_text.TakeCharacter()),
            _ => _alphabet.Literal(character),
        };
    }

    private PatternNode ReadGroup(int depth)
    {
        if (depth > MostNesting)
        {
            throw new FormatException($"its groups are nested more than {MostNesting} deep.");
        }

        var number = _text.Take("?:") ? 0 : ++_groups;
        var body = ReadChoice(depth);
        if (!_text.Take(")") && !_text.Take(@"\)"))
        {
            throw new FormatException("a ( has no ). Write [(] for the character.");
        }

        _closed.Add(number);
        return _referenced.Contains(number) ? new Capture(number, body) : body;
    }

    /// <summary>POSIX gives a backslash before a letter no meaning. The common ones mean what they do in Perl.</summary>
    private PatternNode Escaped(Rune character) =>
        character.Value switch
        {
            >= '1' and <= '9' when _closed.Contains(character.Value - '0') => new BackReference(character.Value - '0'),
            >= '1' and <= '9' => throw new FormatException($@"\{character} names no group that ends before it."),
            'd' => new OneByte([.. _alphabet.Class("digit")]),
            'D' => PatternAlphabet.AllBut(_alphabet.Class("digit")),
            's' => new OneByte([.. _alphabet.Class("space")]),
            'S' => PatternAlphabet.AllBut(_alphabet.Class("space")),
            'w' => new OneByte(_alphabet.WordBytes),
            'W' => PatternAlphabet.AllBut(_alphabet.WordBytes),
            'p' when _text.TakeBraced() is { } name => new OneByte([.. _alphabet.Category(name)]),
            'P' when _text.TakeBraced() is { } name => PatternAlphabet.AllBut(_alphabet.Category(name)),
            'u' when _text.TakeCodePoint() is { } named => _alphabet.Literal(named),
            'b' => new Anchor(Places.WordEdge),
            'B' => new Anchor(Places.NoWordEdge),
            'A' => new Anchor(Places.Start),
            'z' or 'Z' => new Anchor(Places.End),
            't' => _alphabet.Literal(new Rune('\t')),
            'n' => _alphabet.Literal(new Rune('\n')),
            'r' => _alphabet.Literal(new Rune('\r')),
            'f' => _alphabet.Literal(new Rune('\f')),
            'v' => _alphabet.Literal(new Rune('\v')),
            'x' or 'X' => throw new FormatException(@"\x takes two hexadecimal digits."),
            < 128 when Rune.IsLetterOrDigit(character) => throw new FormatException($@"\{character} has no meaning. A byte is \xhh."),
            _ => _alphabet.Literal(character),
        };
}
