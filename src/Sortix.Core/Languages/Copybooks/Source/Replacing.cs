namespace Sortix.Languages.Copybooks.Source;

/// <summary>The operands of REPLACING or REPLACE: which words give way to which text.</summary>
/// <param name="spend">Told of each comparison, since many long operands against a long text would take any time.</param>
internal sealed class Replacing(Action spend)
{
    private const string Delimiter = "==";

    private readonly List<Rule> _rules = [];

    private enum Part
    {
        Whole,
        Leading,
        Trailing,
    }

    /// <summary>Reads operands up to a period.</summary>
    /// <param name="index">It ends at the period, or at the word that is wrong.</param>
    public bool TryRead(TextWords words, ref int index)
    {
        do
        {
            var part = Part.Whole;
            if (words.Are(index, "LEADING", Delimiter) || words.Are(index, "TRAILING", Delimiter))
            {
                part = words.Are(index++, "LEADING") ? Part.Leading : Part.Trailing;
            }

            if (
                ReadOperand(words, ref index) is not var (first, count)
                || count == 0
                || (part != Part.Whole && count > 1)
                || !words.Are(index, "BY")
            )
            {
                return false;
            }

            index++;
            if (ReadOperand(words, ref index) is not var (by, length))
            {
                return false;
            }

            var text = length == 0 ? "" : words.Source.Text[words.StartOf(by)..words.EndOf(by + length - 1)];
            _rules.Add(new Rule([.. Enumerable.Range(first, count).Select(word => $"{words[word]}")], text, part));
        } while (!words.Are(index, "."));

        return true;
    }

    /// <summary>Appends the text from one word up to another. New text counts as typed where the old was, and is not rescanned.</summary>
    public void Apply(TextWords words, int first, int end, ProgramText result)
    {
        var copied = words.StartOf(first);
        for (var index = first; index < end; index++)
        {
            foreach (var rule in _rules)
            {
                if (index + rule.Words.Length <= end && Match(rule, words, index) is var (start, stop))
                {
                    result.Append(words.Source, copied, start);
                    result.Append(rule.By, words.Source.Locate(start));
                    copied = stop;
                    index += rule.Words.Length - 1;
                    break;
                }
            }
        }

        result.Append(words.Source, copied, words.StartOf(end));
    }

    /// <summary>Pseudo-text; or a literal, a word, or a name with its qualifiers and subscripts.</summary>
    private static (int First, int Count)? ReadOperand(TextWords words, ref int index)
    {
        var first = index;
        if (words.Are(index, Delimiter))
        {
            var close = words.Find(index + 1, Delimiter);
            index = close == words.Count ? index : close + 1;
            return close == words.Count ? null : (first + 1, close - first - 1);
        }

        if (index >= words.Count || words.Are(index, "."))
        {
            return null;
        }

        // A tag such as :TAG: is often written without its delimiters.
        do
        {
            index += words.Are(index + 1, "OF") || words.Are(index + 1, "IN") ? 3 : 1;
        } while (index < words.Count && words.StartOf(index) == words.EndOf(index - 1) && !words.Are(index, "."));

        return (first, index - first);
    }

    /// <returns>The stretch of text that a rule replaces at a word, if any.</returns>
    private (int Start, int End)? Match(Rule rule, TextWords words, int index)
    {
        var start = words.StartOf(index);
        var end = words.EndOf(index);
        var sought = rule.Words[0];
        foreach (var (offset, word) in rule.Words.Index())
        {
            spend();
            var found = words[index + offset];
            var matches = rule.Part switch
            {
                Part.Leading => found.StartsWith(word, StringComparison.OrdinalIgnoreCase),
                Part.Trailing => found.EndsWith(word, StringComparison.OrdinalIgnoreCase),
                _ => found.Equals(word, word[^1] is '\'' or '"' ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase),
            };
            if (!matches)
            {
                return null;
            }
        }

        return rule.Part switch
        {
            Part.Leading => (start, start + sought.Length),
            Part.Trailing => (end - sought.Length, end),
            _ => (start, words.EndOf(index + rule.Words.Length - 1)),
        };
    }

    private sealed record Rule(ImmutableArray<string> Words, string By, Part Part);
}
