using System.Globalization;
using Pidgin;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Icetool.Syntax;

/// <summary>A word such as <c>A1</c> or <c>/KB</c>, or a letter and a string such as <c>L'$'</c>.</summary>
internal sealed record FormattingItem(string Word, string? Text, SourceLocation Location);

/// <summary>Reads formatting items, and checks that they suit their field and each other.</summary>
internal sealed class FormattingReader(ToolOperands operands)
{
    /// <summary>The digits of a count or a record number.</summary>
    public const int CountDigits = 15;

    private const int MaxString = 10;
    private const int MaxCountPattern = 24;
    private const int MaxFieldPattern = 44;

    private static readonly Dictionary<string, long> Divisors = new()
    {
        ["/D"] = 10,
        ["/C"] = 100,
        ["/K"] = 1000,
        ["/DK"] = 10_000,
        ["/CK"] = 100_000,
        ["/M"] = 1_000_000,
        ["/G"] = 1_000_000_000,
        ["/KB"] = 1 << 10,
        ["/MB"] = 1 << 20,
        ["/GB"] = 1 << 30,
    };

    [Flags]
    private enum Kinds
    {
        None = 0,
        Mask = 1,
        Pattern = 2,
        Leading = 4,
        Floating = 8,
        Trailing = 16,
        Zeros = 32,
        NoStatistics = 64,
        Divisor = 128,
        ExactDigits = 256,
        WantedDigits = 512,
        ForText = Leading | Trailing,
        ForAnyNumber = ForText | Mask | Pattern | Floating | Zeros | ExactDigits,
        All = ForAnyNumber | NoStatistics | Divisor | WantedDigits,
    }

    /// <summary>Any number of items, each behind a comma.</summary>
    public Parser<char, ImmutableArray<FormattingItem>> Following =>
        operands.Terms.Comma.Then(Item).Many().As(items => items.ToImmutableArray());

    private Parser<char, FormattingItem> Item =>
        operands.Terms.Term(
            Parser.Map(
                (at, word, text) => new FormattingItem(operands.Terms.Fold(word), text.GetValueOrDefault(), at),
                operands.Terms.Here,
                Parser<char>.Token(character => char.IsAsciiLetterOrDigit(character) || character == '/').AtLeastOnceString(),
                operands.Terms.Quoted.OrNothing()
            ),
            "a formatting item"
        );

    /// <summary>EDCOUNT or EDBCOUNT.</summary>
    public Formatting? ReadForCount(Operand? operand) =>
        operand is not null && operand.TryParse(operands.Terms.ListOf(Item), out var items)
            ? Read(items, Kinds.ForAnyNumber, isCount: true)
            : null;

    public Formatting Read(ImmutableArray<FormattingItem> items, OnField field, FieldUse use) =>
        Read(items, KindsFor(field, use), field.IsCount);

    private static Kinds KindOf(FormattingItem item) =>
        (item.Word, item.Text) switch
        {
            ("E", not null) => Kinds.Pattern,
            ("L", not null) => Kinds.Leading,
            ("F", not null) => Kinds.Floating,
            ("T", not null) => Kinds.Trailing,
            (_, not null) => Kinds.None,
            ("LZ", _) => Kinds.Zeros,
            ("NOST", _) => Kinds.NoStatistics,
            (['U', >= '0' and <= '9', >= '0' and <= '9'], _) => Kinds.ExactDigits,
            (['N', >= '0' and <= '9', >= '0' and <= '9'], _) => Kinds.WantedDigits,
            var (word, _) when Divisors.ContainsKey(word) => Kinds.Divisor,
            var (word, _) when ToolMask.Named(word) is not null => Kinds.Mask,
            _ => Kinds.None,
        };

    private static Kinds KindsFor(OnField field, FieldUse use) =>
        use switch
        {
            _ when field.Kind is OnKind.Characters or OnKind.Hex => Kinds.ForText,
            FieldUse.Break => Kinds.ForAnyNumber,
            _ when use == FieldUse.Occur || field.IsCount => Kinds.ForAnyNumber | Kinds.WantedDigits,
            _ => Kinds.All,
        };

    private static Kinds RivalsOf(Kinds kind) =>
        kind
        | kind switch
        {
            Kinds.Pattern => Kinds.Mask | Kinds.Floating,
            Kinds.Mask or Kinds.Floating => Kinds.Pattern,
            Kinds.ExactDigits or Kinds.WantedDigits => Kinds.ExactDigits | Kinds.WantedDigits,
            _ => Kinds.None,
        };

    private static int DigitsOf(FormattingItem item) => int.Parse(item.Word[1..], CultureInfo.InvariantCulture);

    private static string? Fault(FormattingItem item, Kinds kind, bool isCount)
    {
        var (digits, characters) = isCount ? (CountDigits, MaxCountPattern) : (Number.MaxDigits, MaxFieldPattern);
        return kind switch
        {
            Kinds.ExactDigits or Kinds.WantedDigits when DigitsOf(item) == 0 || DigitsOf(item) > digits =>
                $"The digits must be 01 to {digits}.",
            Kinds.Pattern when item.Text!.Count('9') is var nines && (nines == 0 || nines > digits || item.Text!.Length > characters) =>
                $"A pattern has up to {characters} characters, of which 1 to {digits} are 9s.",
            Kinds.Leading or Kinds.Floating or Kinds.Trailing when item.Text!.Length is 0 or > MaxString =>
                $"A string has 1 to {MaxString} characters.",
            _ => null,
        };
    }

    private static Formatting With(Formatting formatting, FormattingItem item, Kinds kind)
    {
        var text = new ToolText(item.Text ?? "", item.Location);
        return kind switch
        {
            Kinds.Mask => formatting with { Mask = ToolMask.Named(item.Word)! },
            Kinds.Pattern => formatting with { Pattern = text },
            Kinds.Leading => formatting with { Leading = text },
            Kinds.Floating => formatting with { Floating = text },
            Kinds.Trailing => formatting with { Trailing = text },
            Kinds.Zeros => formatting with { ShowsZeros = true },
            Kinds.NoStatistics => formatting with { HasNoStatistics = true },
            Kinds.Divisor => formatting with { Divisor = Divisors[item.Word] },
            Kinds.ExactDigits => formatting with { ExactDigits = DigitsOf(item) },
            _ => formatting with { WantedDigits = DigitsOf(item) },
        };
    }

    private Formatting Read(ImmutableArray<FormattingItem> items, Kinds allowed, bool isCount)
    {
        var formatting = new Formatting();
        var seen = Kinds.None;
        foreach (var item in items)
        {
            var kind = KindOf(item);
            var hint = kind switch
            {
                Kinds.None => "The items are the masks A0 to G6, E'..', L'..', F'..', T'..', LZ, NOST, Ndd, Udd and /K and the like.",
                _ when !allowed.HasFlag(kind) => "This field or operator cannot take it.",
                _ when (seen & RivalsOf(kind)) != 0 => "It repeats an earlier item, or contradicts one.",
                _ => Fault(item, kind, isCount),
            };
            seen |= kind;
            if (hint is null)
            {
                formatting = With(formatting, item, kind);
            }
            else
            {
                // The mainframe counts a pattern that is too long among its syntax errors.
                var isLong =
                    kind == Kinds.Pattern && item.Text!.Contains('9', StringComparison.Ordinal) && hint == Fault(item, kind, isCount);
                operands.Diagnostics.Add(
                    isLong ? MessageId.ToolSyntax : MessageId.BadFormatting,
                    item.Location,
                    $"INVALID FORMATTING ITEM: {item.Word}",
                    hint
                );
            }
        }

        return formatting;
    }
}
