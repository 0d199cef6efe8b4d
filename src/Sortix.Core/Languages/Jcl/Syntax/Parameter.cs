using Sortix.Messages;

namespace Sortix.Languages.Jcl.Syntax;

/// <summary>A parameter or subparameter as written, whatever it means.</summary>
/// <param name="Key">In upper case; null for a positional one.</param>
/// <param name="Raw">The value with its apostrophes and parentheses.</param>
/// <param name="Sublist">What the parentheses hold, or the one <c>KEY=VALUE</c> that the value is.</param>
internal sealed record Parameter(string? Key, string Raw, ImmutableArray<Parameter> Sublist, Place Place)
{
    public bool IsEmpty => Raw.Length == 0;

    /// <summary>The subparameters. A single one needs no parentheses.</summary>
    public ImmutableArray<Parameter> Items => Sublist.IsEmpty ? [this with { Key = null }] : Sublist;

    /// <summary>The value without its apostrophes.</summary>
    public string Text => Raw is ['\'', .. var inner, '\''] ? inner.Replace("''", "'", StringComparison.Ordinal) : Raw;

    /// <summary>The value as a keyword or a name.</summary>
    public string Word => Text.ToUpperInvariant();

    public int? Number => Raw.All(char.IsAsciiDigit) && int.TryParse(Raw, out var number) ? number : null;

    public JobFailedException Wrong(string text, string? hint = null) => new(Place.Say(MessageId.BadJclParameter, text, hint));

    /// <summary>The error for a value that is none of what <paramref name="expected"/> describes.</summary>
    public JobFailedException Expected(string expected) => Wrong($"{Key ?? "This"} cannot be '{Text}'.", $"Give {expected}.");

    /// <summary>The error for a parameter that the statement does not have.</summary>
    public JobFailedException Unknown(string operation, IEnumerable<string> known) =>
        Wrong($"{Key ?? Raw} is not a parameter of {operation}.", Spelling.Suggest(Key ?? Raw, known));
}
