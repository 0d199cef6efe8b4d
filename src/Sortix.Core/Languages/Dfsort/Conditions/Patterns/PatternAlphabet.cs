using System.Text;
using Sortix.Fields;
using Sortix.Fields.Patterns;

namespace Sortix.Languages.Dfsort.Conditions.Patterns;

/// <summary>The bytes that the characters and classes of a pattern stand for in a job's character set. Case never counts.</summary>
internal sealed class PatternAlphabet
{
    private readonly CharacterSet _charset;

    /// <summary>The characters that have a byte of their own. In UTF-8 those are ASCII's.</summary>
    private readonly string _characters;
    private readonly Dictionary<Rune, PatternNode> _literals = [];

    public PatternAlphabet(CharacterSet charset)
    {
        _charset = charset;
        _characters = charset switch
        {
            { IsAscii: false } => new string(charset.Characters),
            { Encoding.IsSingleByte: true } => charset.Encoding.GetString(Translation.Identity()),
            _ => new string(charset.Characters[..128]),
        };
        var upper = _characters.ToUpperInvariant();
        Folded = [.. Translation.Table(value => value < upper.Length && char.IsLetter(upper[value]) ? FirstOf(upper[value]) : value)];
        WordBytes = [.. Where(character => char.IsLetterOrDigit(character) || character == '_')];

        byte FirstOf(char letter) => (byte)upper.IndexOf(letter, StringComparison.Ordinal);
    }

    public bool HasLongCharacters => _characters.Length < 256;

    /// <inheritdoc cref="PatternProgram.Folded"/>
    public ImmutableArray<byte> Folded { get; }

    public ImmutableArray<byte> WordBytes { get; }

    public static OneByte AllBut(IEnumerable<byte> members) => new([.. OneByte.Any.Members.Except(members)]);

    /// <returns>Null if the character has no byte, or several.</returns>
    public byte? ByteOf(Rune character) =>
        character.IsBmp && _characters.IndexOf((char)character.Value, StringComparison.Ordinal) is >= 0 and var value ? (byte)value : null;

    public IEnumerable<byte> InBothCases(IEnumerable<byte> members)
    {
        var chosen = members.Select(value => Folded[value]).ToHashSet();
        return OneByte.Any.Members.Where(value => chosen.Contains(Folded[value]));
    }

    /// <summary>The bytes of the characters that pass the test, in both cases.</summary>
    public IEnumerable<byte> Where(Func<char, bool> test) =>
        InBothCases(OneByte.Any.Members.Take(_characters.Length).Where(value => test(_characters[value])));

    /// <exception cref="FormatException">The character set lacks the character.</exception>
    public PatternNode Literal(Rune character)
    {
        if (!_literals.TryGetValue(character, out var node))
        {
            node = ByteOf(character) is null ? LongLiteral(character) : new OneByte([.. Where(other => other == character.Value)]);
            _literals.Add(character, node);
        }

        return node;
    }

    /// <summary>A class of the POSIX locale, in which only unaccented letters count.</summary>
    /// <exception cref="FormatException">There is none of that name.</exception>
    public IEnumerable<byte> Class(string name) =>
        name.ToUpperInvariant() switch
        {
            "ALPHA" or "UPPER" or "LOWER" => Where(char.IsAsciiLetter),
            "DIGIT" => Where(char.IsAsciiDigit),
            "ALNUM" => Where(char.IsAsciiLetterOrDigit),
            "XDIGIT" => Where(char.IsAsciiHexDigit),
            "BLANK" => Where(character => character is ' ' or '\t'),

            // U+0085 is EBCDIC's new line.
            "SPACE" => Where(character => character is ' ' or (>= '\t' and <= '\r') || (character == '\u0085' && !_charset.IsAscii)),
            "PUNCT" => Where(character => character is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(character)),
            "GRAPH" => Where(character => character is > ' ' and <= '~'),
            "PRINT" => Where(character => character is >= ' ' and <= '~'),
            "CNTRL" => Where(char.IsControl),
            _ => throw new FormatException($"[:{name}:] is not a class of characters."),
        };

    /// <summary>A general category of Unicode, such as Lu, or all those that start with a letter.</summary>
    /// <exception cref="FormatException">There is none of that name.</exception>
    public IEnumerable<byte> Category(string name)
    {
        // In the order of .NET's UnicodeCategory.
        var all = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');
        var isMeant = Array.ConvertAll(all, category => category == name || category[..1] == name);
        return isMeant.Contains(true)
            ? Where(character => isMeant[(int)char.GetUnicodeCategory(character)])
            : throw new FormatException($"{name} is not a category of Unicode.");
    }

    private Choice LongLiteral(Rune character)
    {
        ImmutableArray<PatternNode> spellings =
        [
            .. new[] { character, Rune.ToUpperInvariant(character), Rune.ToLowerInvariant(character) }
                .Distinct()
                .Select(variant => _charset.TryEncode(variant.ToString(), out _))
                .OfType<byte[]>()
                .Select(bytes => new Sequence([.. bytes.Select(value => new OneByte([value]))])),
        ];
        return spellings.IsEmpty
            ? throw new FormatException($"{_charset.Name} has no {CharacterSet.Describe(character.Value)}.")
            : new Choice(spellings);
    }
}
