using System.Text.RegularExpressions;
using Pidgin;
using Sortix.Languages.Copybooks.Source;
using Sortix.Messages;
using static Pidgin.Parser;
using Clause = System.Func<Sortix.Languages.Copybooks.EntrySyntax, Sortix.Languages.Copybooks.EntrySyntax>;

namespace Sortix.Languages.Copybooks;

/// <summary>COBOL's data description entries. Every term takes the separators that follow it.</summary>
internal static partial class CopybookGrammar
{
    private static readonly Dictionary<string, Usage> Usages = new[]
    {
        (Usage.Display, "DISPLAY"),
        (Usage.Binary, "BINARY COMP COMP-4"),
        (Usage.NativeBinary, "COMP-5"),
        (Usage.TightBinary, "COMP-X"),
        (Usage.Packed, "PACKED-DECIMAL COMP-3"),
        (Usage.UnsignedPacked, "COMP-6"),
        (Usage.ShortFloat, "COMP-1"),
        (Usage.LongFloat, "COMP-2"),
        (Usage.Index, "INDEX"),
        (Usage.Pointer, "POINTER POINTER-32 FUNCTION-POINTER"),
        (Usage.ProcedurePointer, "PROCEDURE-POINTER"),
        (Usage.National, "NATIONAL"),
        (Usage.Dbcs, "DISPLAY-1"),
        (Usage.Utf8, "UTF-8"),
    }
        .SelectMany(usage =>
            $"{usage.Item2} {usage.Item2.Replace("COMP", "COMPUTATIONAL", StringComparison.Ordinal)}"
                .Split(' ')
                .Distinct()
                .Select(word => KeyValuePair.Create(word, usage.Item1))
        )
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The words that end a list of names, because a clause or a phrase starts with them.</summary>
    private static readonly HashSet<string> Reserved = new(
        [
            .. Usages.Keys,
            .. (
                "PIC PICTURE USAGE GROUP-USAGE OBJECT SIGN LEADING TRAILING REDEFINES RENAMES OCCURS ASCENDING DESCENDING INDEXED SYNC "
                + "SYNCHRONIZED VALUE VALUES JUST JUSTIFIED BLANK EXTERNAL GLOBAL VOLATILE IS"
            ).Split(' '),
        ],
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly Parser<char, Unit> Gap = Lookahead(Whitespace.Ignored().Or(Parser<char>.End));

    private static readonly Parser<char, Unit> Separators = OneOf(
            Whitespace.Ignored(),
            Try(OneOf(',', ';').Then(Gap)),
            Try(String("*>")).Then(AnyCharExcept('\n').SkipMany())
        )
        .SkipMany();

    /// <summary>A name may hold the :TAG: or (TAG) that COPY REPLACING would fill in.</summary>
    private static readonly Parser<char, string> Word = Parser<char>
        .Token(character => char.IsAsciiLetterOrDigit(character) || "-_#@$:()".Contains(character, StringComparison.Ordinal))
        .AtLeastOnceString()
        .Before(Separators);

    private static readonly Parser<char, string> Name = WordThat(word => !Reserved.Contains(word) && !word.All(char.IsAsciiDigit));
    private static readonly Parser<char, ImmutableArray<string>> QualifiedName = Name.SeparatedAtLeastOnce(Key("OF", "IN"))
        .As(names => names.ToImmutableArray());
    private static readonly Parser<char, int> Count = WordThat(word => word.Length <= 9 && word.All(char.IsAsciiDigit))
        .As(digits => int.Parse(digits, null));
    private static readonly Parser<char, Unit> Period = Try(Char('.').Then(Gap)).Then(Separators);

    /// <summary>A period, comma or semicolon belongs to a picture or a number unless a blank follows it.</summary>
    private static readonly Parser<char, string> Characters = Try(OneOf('.', ',', ';').Before(Not(Gap)))
        .Or(Parser<char>.Token(character => !char.IsWhiteSpace(character) && character is not ('.' or ',' or ';')))
        .AtLeastOnceString()
        .Before(Separators);

    private static readonly Parser<char, LiteralSyntax> Quoted = Map(
        (prefix, text) =>
            new LiteralSyntax(
                prefix switch
                {
                    "" or "Z" => LiteralKind.Text,
                    "X" => LiteralKind.Hexadecimal,
                    _ => LiteralKind.Wide,
                },
                text
            ),
        Try(OneOf("XNGUZxnguz").ManyString().Before(Lookahead(OneOf('\'', '"')))).As(prefix => prefix.ToUpperInvariant()),
        TextIn('\'').Or(TextIn('"')).Before(Separators)
    );

    private static readonly Parser<char, LiteralSyntax> Figurative = OneOf(
        Key("ZERO", "ZEROS", "ZEROES").Giving(new LiteralSyntax(LiteralKind.Zero, "0", Fills: true)),
        Key("SPACE", "SPACES").Giving(new LiteralSyntax(LiteralKind.Text, " ")),
        Key("QUOTE", "QUOTES").Giving(new LiteralSyntax(LiteralKind.Text, "\"", Fills: true)),
        Key("LOW-VALUE", "LOW-VALUES", "NULL", "NULLS").Giving(new LiteralSyntax(LiteralKind.Hexadecimal, "00")),
        Key("HIGH-VALUE", "HIGH-VALUES").Giving(new LiteralSyntax(LiteralKind.Hexadecimal, "FF", Fills: true))
    );

    private static readonly Parser<char, LiteralSyntax> Literal = OneOf(
        Key("ALL").Then(Quoted.Or(Figurative)).As(literal => literal with { Fills = true }),
        Quoted,
        Figurative,
        Try(Lookahead(OneOf("+-.0123456789")).Then(Characters).Where(text => text.Any(char.IsAsciiDigit)))
            .As(text => new LiteralSyntax(LiteralKind.Number, text))
    );

    private static readonly Parser<char, Clause> Value =
        from values in Key("VALUE", "VALUES")
            .Then(Noise("IS", "ARE"))
            .Then(
                Map(
                        (first, last) => new ValueSyntax(first, last.GetValueOrDefault()),
                        Literal,
                        Key("THRU", "THROUGH").Then(Literal).OrNothing()
                    )
                    .Before(Char(',').Then(Separators).OrNothing())
                    .AtLeastOnce()
            )
        from whenFalse in Noise("WHEN", "SET", "TO").Then(Key("FALSE").Then(Noise("IS")).Then(Literal).OrNothing())
        select (Clause)(entry => entry with { Values = [.. values] });

    private static readonly Parser<char, Usage> UsageName = OneOf(
        Try(Key("PACKED-DECIMAL").Then(Noise("WITH")).Then(Key("NO")).Then(Key("SIGN"))).Giving(Usage.UnsignedPacked),
        Key("OBJECT").Then(Key("REFERENCE")).Then(Name.OrNothing()).Giving(Usage.Pointer),
        WordThat(Usages.ContainsKey).Before(Noise("NATIVE")).As(word => Usages[word])
    );

    private static readonly Parser<char, SignSyntax> SignPlace = Map(
        (place, separate) => new SignSyntax(place == "LEADING", separate.HasValue),
        Key("LEADING", "TRAILING"),
        Key("SEPARATE").Before(Noise("CHARACTER")).OrNothing()
    );

    private static readonly Parser<char, OccursSyntax> Occurs = Map(
        (first, last, depends) => new OccursSyntax(last.HasValue ? first : 0, last.GetValueOrDefault(first), depends.GetValueOrDefault([])),
        Key("OCCURS").Then(Count),
        Key("TO").Then(Count).OrNothing().Before(Noise("TIMES")),
        Key("DEPENDING").Then(Noise("ON")).Then(QualifiedName).OrNothing()
    );

    /// <summary>Clauses and phrases that take no storage.</summary>
    private static readonly Parser<char, Unit> Immaterial = OneOf(
        Key("ASCENDING", "DESCENDING", "INDEXED").Then(Noise("KEY", "IS", "BY")).Then(QualifiedName.SkipAtLeastOnce()),
        Key("IS", "EXTERNAL", "GLOBAL", "VOLATILE").Ignored()
    );

    private static readonly Parser<char, Clause> AnyClause = OneOf(
        Sets(Key("PIC", "PICTURE").Then(Noise("IS")).Then(Characters), (entry, picture) => entry with { Picture = picture }),
        Sets(Key("USAGE", "GROUP-USAGE").Then(Noise("IS")).Then(UsageName).Or(UsageName), (entry, usage) => entry with { Usage = usage }),
        Sets(Key("SIGN").Then(Noise("IS")).Then(SignPlace).Or(SignPlace), (entry, sign) => entry with { Sign = sign }),
        Sets(Occurs, (entry, occurs) => entry with { Occurs = occurs }),
        Sets(Key("REDEFINES").Then(Name), (entry, name) => entry with { Redefines = name }),
        Sets(Key("RENAMES").Then(QualifiedName.SeparatedAtLeastOnce(Key("THRU", "THROUGH"))), (entry, ends) =>
            entry with
            {
                Renames = [.. ends],
            }
        ),
        Sets(Key("SYNC", "SYNCHRONIZED").Then(Noise("LEFT", "RIGHT")), (entry, _) => entry with { IsSynchronized = true }),
        Sets(Key("JUST", "JUSTIFIED").Then(Noise("RIGHT")), (entry, _) => entry),
        Sets(Key("BLANK").Then(Noise("WHEN")).Then(Key("ZERO", "ZEROS", "ZEROES")), (entry, _) => entry with { IsBlankWhenZero = true }),
        Value,
        Sets(Immaterial, (entry, _) => entry)
    );

    /// <summary>The table declaration that DCLGEN puts ahead of its record.</summary>
    private static readonly Parser<char, Unit> SqlDeclaration = Try(Key("EXEC").Then(Key("SQL")).Then(Key("DECLARE", "BEGIN", "END")))
        .Then(Parser<char>.Any.SkipUntil(Try(CIString("END-EXEC"))))
        .Then(Separators)
        .Before(Period.OrNothing());

    private static readonly Parser<char, int> RestOfEntry = Try(Not(Period))
        .Then(Parser<char>.Any)
        .SkipMany()
        .Then(Period.Or(Parser<char>.End))
        .Then(Parser<char>.CurrentOffset);

    /// <summary>Reads every entry, and after a fault goes on at the next period.</summary>
    public static List<EntrySyntax> Parse(ProgramText copybook, CopyLibrary library, DiagnosticBag diagnostics)
    {
        var entries = new List<EntrySyntax>();
        for (var start = Separators.Then(Parser<char>.CurrentOffset).ParseOrThrow(copybook.Text); start < copybook.Text.Length; )
        {
            var rest = copybook.Text.AsSpan(start);
            var entry = Entry(copybook.Locate(start)).As(found => (EntrySyntax?)found).Or(SqlDeclaration.Giving((EntrySyntax?)null));
            var result = Map((found, length) => (Entry: found, Length: length), entry, Parser<char>.CurrentOffset).Parse(rest);
            if (result.Success)
            {
                if (result.Value.Entry is { } found)
                {
                    entries.Add(found);
                }

                start += result.Value.Length;
                continue;
            }

            var stop = start + result.Error!.ErrorOffset;
            diagnostics.Add(Describe(copybook, start, stop, library));
            if ((stop == start && entries.Count == 0 && !Inclusion().IsMatch(rest)) || diagnostics.ErrorCount > DiagnosticBag.MostKept)
            {
                // This is some other source, such as procedure code, and the messages so far say enough.
                break;
            }

            start = stop + RestOfEntry.ParseOrThrow(copybook.Text.AsSpan(stop));
        }

        return entries;
    }

    private static Parser<char, EntrySyntax> Entry(SourceLocation location) =>
        Map(
            (level, name, clauses) =>
                clauses.Aggregate(new EntrySyntax(level, name.GetValueOrDefault(), location), (entry, clause) => clause(entry)),
            Count,
            Key("FILLER").Giving((string?)null).Or(Name.As(name => (string?)name)).OrNothing(),
            AnyClause.Many().Before(Period.SkipAtLeastOnce())
        );

    private static Diagnostic Describe(ProgramText copybook, int start, int stop, CopyLibrary library)
    {
        var found = Parser<char>
            .Token(character => !char.IsWhiteSpace(character))
            .ManyString()
            .ParseOrThrow(copybook.Text.AsSpan(stop))
            .TrimEnd('.');
        var (text, hint) = found.ToUpperInvariant() switch
        {
            _ when Inclusion().Match(copybook.Text, start) is { Success: true, Groups: var parts } => parts["end"].Success
                ? ($"The member {parts["name"]} is not found.", library.Advice)
                : ("A COPY statement names one member, and ends with a period.", null),
            _ when stop == start => (
                $"An entry starts with a level number, not with '{found}'.",
                "Give a copybook, or a program with a DATA DIVISION."
            ),
            _ when found.All(char.IsAsciiDigit) => ("The entry is not complete here.", "Check its last clause and its period."),
            _ => ($"'{found}' is not part of a clause that Sortix knows.", Spelling.Suggest(found, Reserved)),
        };
        var end = copybook.Text.AsSpan().TrimEnd().Length;
        return new Diagnostic(MessageId.CopybookSyntax, text, copybook.Locate(Math.Min(stop, end)), hint);
    }

    /// <summary>A statement that would have brought in a member, had it been found.</summary>
    [GeneratedRegex(
        @"\G(COPY|EXEC\s+SQL\s+INCLUDE)\s+(?<name>(?>[^\s.]|\.\S)+)(?<end>\s*\.|\s+(OF|IN|SUPPRESS|REPLACING|END-EXEC)\b)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Inclusion();

    private static Parser<char, Clause> Sets<T>(Parser<char, T> rule, Func<EntrySyntax, T, EntrySyntax> set) =>
        rule.As(Clause (value) => entry => set(entry, value));

    /// <summary>It looks ahead first, so that an error points at the start of a word.</summary>
    private static Parser<char, string> WordThat(Func<string, bool> fits) => Lookahead(Word).Where(fits).Then(Word);

    private static Parser<char, string> Key(params string[] words) =>
        WordThat(word => words.Contains(word, StringComparer.OrdinalIgnoreCase)).As(word => word.ToUpperInvariant());

    /// <summary>Words that COBOL allows and does not need.</summary>
    private static Parser<char, Unit> Noise(params string[] words) => Key(words).SkipMany();

    private static Parser<char, string> TextIn(char quote) =>
        AnyCharExcept(quote, '\n').Or(Try(String($"{quote}{quote}")).Giving(quote)).ManyString().Between(Char(quote));
}
