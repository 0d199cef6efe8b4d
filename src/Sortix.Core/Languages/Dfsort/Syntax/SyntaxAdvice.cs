namespace Sortix.Languages.Dfsort.Syntax;

/// <summary>The cure for the slips that a list of what was expected does not explain.</summary>
internal static class SyntaxAdvice
{
    /// <param name="word">The word at the fault; empty if a mark stands there.</param>
    /// <returns>Null if the fault is none of these.</returns>
    public static string? For(SyntaxFault fault, string word, Lexicon terms)
    {
        var wantsField = fault.Expected.Contains(Lexicon.FieldLabel);
        var wantsConstant = fault.Expected.Contains(Lexicon.ConstantLabel);
        var wantsComma = fault.Expected.Contains(Lexicon.CommaLabel);
        return fault.Found switch
        {
            "" when fault.Expected is [Lexicon.CommaLabel] => "A value that has commas goes in parentheses.",
            ['\'' or '"', ..] or ['C' or 'c', '"', ..] when wantsConstant => "Write text with a C and apostrophes, as in C'AB'.",
            ['-', >= '0' and <= '9', ..] when fault.Expected is [Lexicon.CommaLabel] =>
                "A field is its position and its length, as in 1,8.",
            ['.', >= '0' and <= '9', ..] when wantsComma =>
                "Write a number as the field's bare digits, such as 150 for 1.50. Only a --copybook field is compared with decimals.",
            _ when fault.Expected.Contains(Lexicon.OperatorLabel) => "Compare with EQ, NE, GT, GE, LT or LE.",
            [_, '\'', ..] when wantsField && !wantsConstant && fault.Expected.Contains("'('") =>
                "Each comparison starts with its field, also after AND and OR.",
            _ when wantsField && terms.Formats.ContainsKey(terms.Fold(word)) => "A format comes right after a length, as in 1,8,CH.",
            _ when (wantsField || wantsConstant) && terms.Symbols.Count == 0 && !terms.IsCobol && fault.IsAtName(word) => ForName(
                word,
                fault,
                wantsConstant
            ),
            _ => null,
        };
    }

    private static string ForName(string name, SyntaxFault fault, bool mayBeText)
    {
        var asSymbol = $"If {name} is a name, define it with --symnames or --copybook (DD SYMNAMES in a job).";

        // In -e 'COND=(1,2,CH,EQ,C'AB')' the apostrophes are the shell's, and CAB is left.
        var mayHaveLostQuotes = !fault.Location.Source.HasColumns && name is ['C' or 'X', _, ..];
        return (mayBeText, mayHaveLostQuotes) switch
        {
            (false, _) => $"{asSymbol} Or give its position and length, as in 1,8.",
            (true, false) => $"{asSymbol} Text is written C'{name}'.",
            (true, true) => $"{asSymbol} If the shell took the apostrophes of {name[0]}'{name[1..]}', put the statement in double quotes.",
        };
    }
}
