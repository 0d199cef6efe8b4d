using System.Diagnostics.CodeAnalysis;
using Pidgin;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Syntax;

/// <summary>A keyword and its value, which is parsed when a binder says by which rule.</summary>
/// <param name="name">Folded to upper case unless the run is strict.</param>
/// <param name="value">What follows the keyword, within the statement's operands.</param>
internal sealed class Operand(OperandList owner, string name, SourceLocation location, Range value)
{
    public string Name { get; } = name;

    public SourceLocation Location { get; } = location;

    /// <summary>What follows the keyword, as typed: <c>=5</c>, <c>(1,2)</c> or nothing.</summary>
    public string Text => owner.Statement.Operands[value];

    public bool HasValue => Text.Length > 0;

    /// <summary>Parses <c>KEY=v</c>, <c>KEY(v)</c> or <c>KEY=(v)</c> by the rule for v, or reports why it cannot.</summary>
    /// <param name="fault">The id for a value that the rule does not match; ICE007A if none is given.</param>
    public bool TryParse<T>(Parser<char, T> rule, [MaybeNullWhen(false)] out T result, MessageId? fault = null)
    {
        var failure = owner.Lexicon.TryParse(owner.Lexicon.Assigned(rule), owner.Statement, value, out result);
        if (failure is not null)
        {
            owner.Report(failure, fault ?? MessageId.Syntax, Name);
        }

        return failure is null;
    }

    /// <summary>Parses a number and checks its range; null after an error.</summary>
    public long? Count(long least, long most, MessageId fault)
    {
        if (!TryParse(owner.Lexicon.Count, out var count, fault))
        {
            return null;
        }

        if (count < least || count > most)
        {
            owner.Diagnostics.Add(fault, Location, $"{Name} must be from {least} to {most}.");
            return null;
        }

        return count;
    }

    /// <summary>Parses RC0, RC4 or RC16; null after an error.</summary>
    public Severity? Severity(MessageId fault) =>
        TryParse(owner.Lexicon.Keyword("RC0", "RC4", "RC16"), out var word, fault) ? Enum.Parse<Severity>(word, ignoreCase: true) : null;

    /// <summary>The operands inside the parentheses of one such as <c>IFTHEN=(WHEN=INIT,...)</c>; null after an error.</summary>
    public OperandList? Nested(MessageId unknown, MessageId duplicate)
    {
        var opening = Text switch
        {
            ['=', '(', ..] => 2,
            ['(', ..] => 1,
            _ => 0,
        };
        if (opening > 0 && Text.EndsWith(')'))
        {
            return owner.Within(this, (value.Start.Value + opening)..(value.End.Value - 1), unknown, duplicate);
        }

        owner.Diagnostics.Add(MessageId.Syntax, Location, $"{Name} takes a list in parentheses.");
        return null;
    }
}
