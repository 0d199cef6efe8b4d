using System.Text.RegularExpressions;
using Pidgin;
using Sortix.Fields;
using Sortix.Fields.Collation;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>LOCALE= and COLLKEY=: from a name as z/OS or POSIX spells it to one of ICU's collators.</summary>
internal static partial class LocaleOption
{
    /// <summary>NONE, CURRENT or the name of a locale.</summary>
    public static Parser<char, string> Name(Lexicon terms) =>
        terms.Term(
            Parser<char>.Token(character => Lexicon.IsWordCharacter(character) || character is '.' or '-').AtLeastOnceString(),
            "a locale such as FR_CA"
        );

    public static SortOptions? CollationVersion(OptionValue value, SortOptions options)
    {
        if (value.Parse(value.Terms.Keyword("UCA600", "UCA410", "UCA400R1")) is { } version)
        {
            value.List.Diagnostics.Add(
                MessageId.CollationNotice,
                value.Operand.Location,
                $"UTF fields have the order of the installed ICU, and not exactly that of {version}."
            );
        }

        return options;
    }

    /// <returns>Null if no locale is in force, or after an error.</returns>
    public static Collator? Bind(ParsedDeck deck, Operation operation, DiagnosticBag diagnostics)
    {
        var name = "CURRENT".Equals(deck.Options.Locale, StringComparison.OrdinalIgnoreCase)
            ? operation.Job.Settings.CurrentLocale
            : deck.Options.Locale;
        var parts = Parts().Match(name ?? "NONE").Groups;
        if (parts["locale"].Value.ToUpperInvariant() is "NONE" or "C" or "POSIX")
        {
            return null;
        }

        var inrec = deck.Deck.Find("INREC");
        if (inrec is not null || deck.Options.CharactersUseAltseq)
        {
            var (conflict, hint) = inrec is null
                ? ("CHALT", "Give NOCHALT, and the format AQ to the fields that need ALTSEQ.")
                : ("INREC", "Reformat with OUTREC.");
            diagnostics.Add(
                MessageId.LocaleConflict,
                inrec?.Location,
                $"LOCALE PROCESSING CONFLICTS WITH {conflict}",
                $"{hint} Or give LOCALE=NONE."
            );
        }

        if (
            parts["locale"].Value.ToLowerInvariant() is not { Length: > 0 } locale
            || Collator.Open(locale, Icu.Installed) is not { } collator
        )
        {
            diagnostics.Add(
                MessageId.UnknownLocale,
                null,
                $"LOAD FAILED FOR ACTIVE LOCALE {name}",
                "Name a language and a country, such as DA_DK or FR_CA."
            );
            return null;
        }

        diagnostics.Add(MessageId.LocaleUsed, null, $"ACTIVE LOCALE {name} WAS USED FOR LOCALE PROCESSING ({collator.Source})");
        var inputs = operation.Inputs;
        if (
            CharacterSet.ParseCodePage(parts["codeset"].Value) is { } page
            && page != inputs.Charset.CodePage
            && inputs.FirstFormat?.Text is null
        )
        {
            diagnostics.Add(
                MessageId.CollationNotice,
                null,
                $"{name} names code page {page:000}, but the records are read as {inputs.Charset.Name}.",
                $"If they are in that page, give --codepage {page}."
            );
        }

        return collator;
    }

    /// <summary>As in <c>Fr_FR.IBM-1147@euro</c>, where the modifier bears only on money.</summary>
    [GeneratedRegex(@"^(?<locale>[^.@]*)(\.(?<codeset>[^@]*))?")]
    private static partial Regex Parts();
}
