using System.Text;
using Sortix.Fields.Patterns;

namespace Sortix.Languages.Dfsort.Conditions.Patterns;

/// <summary>Reads one bracket expression. As POSIX has it, a backslash there is a character, except in DFSORT's <c>\xhh</c>.</summary>
internal sealed class BracketReader(PatternText text, PatternAlphabet alphabet)
{
    private readonly HashSet<byte> _bytes = [];

    /// <summary>The members that are several bytes long.</summary>
    private readonly List<PatternNode> _longMembers = [];

    /// <summary>Reads from after the opening bracket.</summary>
    /// <exception cref="FormatException">The expression is not valid.</exception>
    public PatternNode Read()
    {
        var isNegated = text.TakeCircumflex();
        do
        {
            ReadMember();
        } while (!text.Take("]"));

        if (_longMembers.Count == 0)
        {
            return isNegated ? PatternAlphabet.AllBut(_bytes) : new OneByte([.. _bytes]);
        }

        return isNegated
            ? throw new FormatException("[^ ] matches one byte, so it cannot leave out a character of several bytes.")
            : new Choice([new OneByte([.. _bytes]), .. _longMembers]);
    }

    private void ReadMember()
    {
        if (TakeName(':') is { } name)
        {
            _bytes.UnionWith(alphabet.Class(name));
            return;
        }

        var first = ReadElement();
        if (!text.IsAt("-]") && text.Take("-"))
        {
            AddRange(first, text.IsAt("[:") ? throw new FormatException("a range cannot end with a class.") : ReadElement());
        }
        else if (first.Character is { } character)
        {
            Add(character);
        }
        else
        {
            _bytes.Add(first.Byte!.Value);
        }
    }

    private Element ReadElement()
    {
        if (text.Rest.IsEmpty)
        {
            throw new FormatException("a [ has no ].");
        }

        if (text.TakeByte() is { } value)
        {
            return new Element(null, value);
        }

        // In the POSIX locale a collating element, and a class of equivalents, is one character.
        var character = (TakeName('.') ?? TakeName('=')) switch
        {
            null => text.TakeCharacter(),
            var name when name.EnumerateRunes().ToList() is [var only] => only,
            var name => throw new FormatException($"[. .] and [= =] hold one character, not '{name}'."),
        };
        return new Element(character, alphabet.ByteOf(character));
    }

    /// <summary>Takes <c>[:name:]</c> or its like, if that is next.</summary>
    private string? TakeName(char mark)
    {
        if (!text.Take($"[{mark}"))
        {
            return null;
        }

        var length = text.Rest.IndexOf($"{mark}]", StringComparison.Ordinal);
        var name = length >= 0 ? text.Rest[..length].ToString() : throw new FormatException($"a [{mark} has no {mark}].");
        text.Skip(length + 2);
        return name;
    }

    /// <summary>
    /// Characters run in ASCII's order, so that a-z has none of what lies between EBCDIC's letters. A range with an end in
    /// hexadecimal runs over bytes, and so does one such as A-9, which ascends only in EBCDIC.
    /// </summary>
    private void AddRange(Element first, Element last)
    {
        if (first.Character is { } from && last.Character is { } to && from <= to)
        {
            _bytes.UnionWith(alphabet.Where(character => character >= from.Value && character <= to.Value));
            for (var value = Math.Max(from.Value, 128); alphabet.HasLongCharacters && value <= to.Value; value++)
            {
                if (Rune.IsValid(value))
                {
                    Add(new Rune(value));
                }
            }
        }
        else if (first.Byte is { } low && last.Byte is { } high && low <= high)
        {
            var isOfBytes = first.Character is null || last.Character is null;
            var range = OneByte.Any.Members[low..(high + 1)];
            _bytes.UnionWith(isOfBytes ? range : alphabet.InBothCases(range));
        }
        else
        {
            throw new FormatException($"the range {first}-{last} does not ascend.");
        }
    }

    private void Add(Rune character)
    {
        var literal = alphabet.Literal(character);
        if (literal is OneByte set)
        {
            _bytes.UnionWith(set.Members);
        }
        else
        {
            _longMembers.Add(literal);
            PosixPattern.CheckSize(_longMembers.Count);
        }
    }

    /// <param name="Character">Null for <c>\xhh</c>.</param>
    /// <param name="Byte">Null for a character that has no byte of its own.</param>
    private readonly record struct Element(Rune? Character, byte? Byte)
    {
        public override string ToString() => Character?.ToString() ?? $"\\x{Byte:X2}";
    }
}
