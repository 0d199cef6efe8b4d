using Pidgin;
using Sortix.Fields.Editing;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using static Pidgin.Parser;

namespace Sortix.Languages.Dfsort.Reformatting;

/// <summary>
/// How a number is to be written: a mask, a pattern or a format, with SIGNS and LENGTH. Items and report figures share it.
/// </summary>
internal sealed record EditSyntax(ImmutableArray<Setting> Settings)
{
    public static readonly EditSyntax None = new([]);

    private static readonly string[] Targets = ["BI", "FI", "PD", "PDC", "PDF", "ZD", "ZDC", "ZDF", "FS", "CSF"];

    /// <summary>Any one of the settings.</summary>
    public static Parser<char, Setting> Rule(Lexicon terms)
    {
        var masks = Enumerable
            .Range(0, EditPattern.MaskCount)
            .SelectMany(number => new[] { $"M{number}", $"M{number:00}" }.Distinct().Select(name => (name, number)));
        var target = terms.Keywords(Targets.ToDictionary(name => name), "a format such as PD");
        var letter = AnyCharExcept(",;()= ");
        var sign = terms.Quoted.Where(text => text.Length == 1).As(text => text[0]).Or(AnyCharExcept(",;)")).OrNothing();
        Parser<char, string> bare = null!;
        bare = AnyCharExcept("()")
            .As(char.ToString)
            .Or(Rec(() => bare).Between(Char('('), Char(')')).As(inner => $"({inner})"))
            .ManyString();
        var pattern = terms.Quoted.Or(Try(terms.Symbol<ConstantSymbol>().Before(Lookahead(Char(')')))).As(symbol => symbol.Text)).Or(bare);
        return OneOf(
            Map((at, mask) => new Setting("a mask", mask, at), terms.Here, terms.Keywords(masks.ToDictionary(), "a mask such as M11")),
            Map((at, format) => new Setting("TO", format, at), terms.Here, target),
            terms.Setting("TO", target),
            terms.Setting("LENGTH", terms.Integer),
            Renamed("EDIT", "ED", letter.RepeatString(2), pattern),
            Renamed("SIGNS", "SIGN", letter.RepeatString(1), sign.Separated(terms.Comma).As(signs => signs.ToArray()))
        );

        // EDxy and SIGNz end in the letters that the pattern uses.
        Parser<char, Setting> Renamed<T>(string name, string stem, Parser<char, string> letters, Parser<char, T> value) =>
            Map(
                (at, used, found) => new Setting(name, (used, found), at),
                terms.Here,
                terms.Term(
                    Parser<char>
                        .Sequence(stem.Select(character => terms.Letter($"{character}")))
                        .Then(letters)
                        .Before(Char('=').OrNothing())
                        .Before(Lookahead(Char('('))),
                    name
                ),
                terms.Parenthesised(value)
            );
    }

    /// <summary>A writer in one of the formats of TO=; the length defaults to what <paramref name="digits"/> need.</summary>
    public static NumberWriter Converter(string format, int digits, int? length, Fields.CharacterSet charset) =>
        format switch
        {
            "ZD" or "ZDF" or "ZDC" => new ZonedWriter(length ?? digits, charset, format == "ZDC" ? DecimalSign.Plus : DecimalSign.Unsigned),
            "PD" or "PDC" or "PDF" => new PackedWriter(
                length ?? (digits / 2) + 1,
                format == "PDF" ? DecimalSign.Unsigned : DecimalSign.Plus
            ),
            "BI" or "FI" => new IntegerWriter(length ?? (digits <= 9 ? 4 : 8), format == "FI"),
            _ => new NumberEditor(EditPattern.Mask(25, digits), charset, length),
        };

    public static Loss LossAt(SourceLocation item) =>
        Loss.OfDigits(item, "The number", "Give it a longer pattern or LENGTH, unless only its low digits are wanted.");

    /// <param name="digits">The digits of the value, from which default widths come.</param>
    public NumberWriter? Bind(int digits, BindContext context, MessageId fault, int defaultMask = 0)
    {
        if (!Settings.AreDistinct(context.Diagnostics, fault, "EDIT TO", "TO SIGNS", "LENGTH"))
        {
            return null;
        }

        if (Settings.Count(setting => setting.Name is "a mask" or "EDIT" or "TO") > 1)
        {
            return context.Fail<NumberWriter>(fault, Settings[^1].Location, "A number takes one mask, pattern or format.");
        }

        var length = Settings.Get<int?>("LENGTH");
        if (length is < 1 or > NumberWriter.MaxLength)
        {
            return context.Fail<NumberWriter>(fault, Settings.Find("LENGTH")!.Location, $"LENGTH is from 1 to {NumberWriter.MaxLength}.");
        }

        if (Settings.Get<string>("TO") is { } format)
        {
            return Converter(format, digits, length, context.Rules.Charset);
        }

        var pattern = WithSigns(Pattern(context.Terms) ?? EditPattern.Mask(Settings.Get<int?>("a mask") ?? defaultMask, digits), context);
        return Fault(pattern, context) is { } text
            ? context.Fail<NumberWriter>(fault, (Settings.Find("EDIT") ?? Settings[0]).Location, text)
            : new NumberEditor(pattern, context.Rules.Charset, length);
    }

    private EditPattern? Pattern(Lexicon terms)
    {
        if (Settings.Get<(string, string)?>("EDIT") is not var (letters, text))
        {
            return null;
        }

        // A deck typed in lower case has its patterns in lower case too.
        return letters != "IT" && terms.Fold(letters) == "IT"
            ? new EditPattern(
                string.Concat(text.Select(character => character is 'i' or 't' or 's' ? char.ToUpperInvariant(character) : character))
            )
            : new EditPattern(text) { Hiding = letters[0], Showing = letters[1] };
    }

    private EditPattern WithSigns(EditPattern pattern, BindContext context)
    {
        if (Settings.Get<(string, Maybe<char>[])?>("SIGNS") is not var (letter, signs))
        {
            return pattern;
        }

        var own = context.Dialect == Dialect.Syncsort && pattern.Signs is { } masks ? masks : new EditSigns(' ');
        return pattern with
        {
            Sign = context.Terms.Fold(letter) == "S" ? 'S' : letter[0],
            Signs = new EditSigns(
                Sign(0, own.LeadingPlus),
                Sign(1, own.LeadingMinus),
                Sign(2, own.TrailingPlus),
                Sign(3, own.TrailingMinus)
            ),
        };

        char Sign(int place, char otherwise) => signs.ElementAtOrDefault(place).GetValueOrDefault(otherwise);
    }

    private string? Fault(EditPattern pattern, BindContext context)
    {
        if (pattern.DigitCount is 0 or > Number.MaxDigits || pattern.Text.Length > NumberWriter.MaxLength)
        {
            return "A pattern has 1 to 31 digit places, and at most 44 characters.";
        }

        if (pattern.Hiding == pattern.Showing || (pattern.Signs is not null && pattern.IsDigitPlace(pattern.Sign)))
        {
            return "The letters of EDxy and SIGNz must all differ.";
        }

        if (pattern.Sign != 'S' && Settings.Find("EDIT") is null)
        {
            return "SIGNz needs EDIT or EDxy.";
        }

        if (Settings.Get<(string, Maybe<char>[] Signs)?>("SIGNS")?.Signs.Length > 4)
        {
            return "SIGNS takes at most four signs.";
        }

        var characters = pattern.Text + (pattern.Signs is var (a, b, c, d) ? $"{a}{b}{c}{d}" : "");
        var isByteEach = context.Rules.Charset.TryEncode(characters, out _)?.Length == characters.Length;
        return isByteEach ? null : $"Each character of a pattern must be one byte of {context.Rules.Charset.Name}.";
    }
}
