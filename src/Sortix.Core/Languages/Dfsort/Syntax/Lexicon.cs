using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Messages;
using static Pidgin.Parser;

namespace Sortix.Languages.Dfsort.Syntax;

/// <summary>
/// The terms that the statements' grammars are built from. A term matches whole or consumes nothing, and takes a symbol
/// wherever it takes the symbol's value, so a node always points at the card as typed. Rules are made on demand, which
/// spares a deck the grammars that it does not use.
/// </summary>
internal sealed class Lexicon(SymbolTable symbols, bool isStrict)
{
    public const string CommaLabel = "a comma";
    public const string FieldLabel = "a field such as 1,8";
    public const string ConstantLabel = "a constant such as C'AB'";
    public const string OperatorLabel = "an operator such as EQ";

    private static readonly Parser<char, string> Digits = Parser<char>.Token(char.IsAsciiDigit).AtLeastOnceString();
    private static readonly Parser<char, string> Letters = Parser<char>.Token(IsWordCharacter).AtLeastOnceString();

    /// <summary>A symbol's name may hold hyphens, which end a keyword.</summary>
    private static readonly Parser<char, string> Name = Parser<char>
        .Token(character => IsWordCharacter(character) || character == '-')
        .AtLeastOnceString();

    // What is being parsed, and the furthest place at which a term was tried.
    private readonly Expectations _expected = new();
    private Statement? _statement;
    private int _start;

    public SymbolTable Symbols => symbols;

    public IReadOnlyDictionary<string, FieldFormat> Formats { get; init; } = FieldFormats.ByName;

    /// <summary>Records are as a COBOL program sees them: a variable one has no RDW, and what it lacks of a field is no error.</summary>
    public bool IsCobol { get; init; }

    /// <summary>The bytes of a record that come before the deck's position 1.</summary>
    public int Origin { get; private init; }

    /// <summary>The place reached; it consumes nothing.</summary>
    public Parser<char, SourceLocation> Here => field ??= Parser<char>.CurrentOffset.As(offset => _statement!.Locate(_start + offset));

    public Parser<char, char> Comma => field ??= Term(OneOf(',', ';'), CommaLabel);

    /// <summary>A comma, which SyncSort's headers and trailers may leave out on either side of a slash.</summary>
    public Parser<char, char> CommaOrSlash =>
        field ??= OneOf(
            Comma,
            Lookahead(Try(Digit.SkipMany().Then(Char('/')))),
            Parser<char>.CurrentOffset.Where(offset => _statement!.Operands[_start + offset - 1] == '/').Giving('/')
        );

    /// <summary>Letters, digits and national characters, in upper case unless the run is strict: a DD name, say.</summary>
    public Parser<char, string> Word => field ??= Term(Letters.As(Fold), "a name");

    /// <summary>An unsigned number. One too large for the type becomes its greatest value, which no range check passes.</summary>
    public Parser<char, long> Count =>
        field ??= Term(
            Digits
                .As(digits => long.TryParse(digits, out var value) ? value : long.MaxValue)
                .Or(Symbol<NumberSymbol>().Where(number => !number.HasSign).As(number => long.CreateSaturating(number.Value.Magnitude))),
            "a number"
        );

    /// <inheritdoc cref="Count"/>
    public Parser<char, int> Integer => field ??= Count.As(int.CreateSaturating);

    /// <summary>A position in the record as the engine has it.</summary>
    public Parser<char, int> Position =>
        field ??= Origin == 0 ? Integer : Integer.As(typed => typed is > 0 and <= ByteRange.LastPosition ? typed + Origin : typed);

    /// <summary>A decimal constant, with or without a sign.</summary>
    public Parser<char, DecimalSyntax> Decimal =>
        field ??= Term(
            Try(
                    Map(
                        (at, sign, digits) => new DecimalSyntax(digits, sign.GetValueOrDefault() == '-', sign.HasValue, at),
                        Here,
                        OneOf('+', '-').OrNothing(),
                        Digits
                    )
                )
                .Or(
                    Map(
                        (at, number) =>
                            new DecimalSyntax($"{number.Value.Magnitude}", number.Value.IsNegative, number.HasSign, at)
                            {
                                Scale = number.Scale,
                            },
                        Here,
                        Symbol<NumberSymbol>()
                    )
                ),
            "a number"
        );

    /// <summary>A <see cref="Decimal"/> that a field is compared with. A copybook allows it a point, unless the run is strict.</summary>
    public Parser<char, DecimalSyntax> Comparand =>
        field ??=
            symbols.Copybook is null || isStrict
                ? Decimal
                : Try(
                        Map(
                            (at, sign, whole, fraction) =>
                                new DecimalSyntax(whole.GetValueOrDefault("0"), sign.GetValueOrDefault() == '-', sign.HasValue, at)
                                {
                                    Fraction = fraction,
                                },
                            Here,
                            OneOf('+', '-').OrNothing(),
                            Digits.OrNothing(),
                            Char('.').Then(Digits)
                        )
                    )
                    .Or(Decimal);

    /// <summary>The <c>+n</c> or <c>-n</c> that may follow a date or a count.</summary>
    public Parser<char, int?> Offset =>
        field ??= Map((sign, count) => (int?)(sign == '-' ? -count : count), OneOf('+', '-'), Integer)
            .OrNothing()
            .As(offset => offset.GetValueOrDefault());

    /// <summary>Text in apostrophes, in which two stand for one.</summary>
    public Parser<char, string> Quoted =>
        field ??= Term(AnyCharExcept('\'').Or(Try(String("''")).Giving('\'')).ManyString().Between(Char('\'')), "text in apostrophes");

    /// <summary><c>C'..'</c>, <c>X'..'</c>, <c>B'..'</c> or <c>Y'..'</c>.</summary>
    public Parser<char, ConstantSyntax> Constant =>
        field ??= Term(
            Try(
                    Map(
                        (at, kind, text) => new ConstantSyntax((ConstantKind)kind, text, at),
                        Here,
                        Letter("CXBY").Before(Lookahead(Char('\''))),
                        Quoted
                    )
                )
                .Or(Map((at, constant) => new ConstantSyntax(constant.Kind, constant.Text, at), Here, Symbol<ConstantSymbol>())),
            ConstantLabel
        );

    /// <summary><c>p,m</c>.</summary>
    public Parser<char, FieldSyntax> Field =>
        field ??= Term(
            Map((at, symbol) => FromOrigin(symbol.At(at)), Here, Symbol<FieldSymbol>())
                .Or(Map((at, position, length) => new FieldSyntax(position, length, at), Here, Position.Before(Comma), Integer)),
            FieldLabel
        );

    /// <summary>The name of a format.</summary>
    public Parser<char, FieldFormat> Format =>
        field ??= Try(Keywords(Formats, "a format such as CH").Where(format => format != FieldFormat.FD || !symbols.ContainsKey("FD")));

    /// <summary>
    /// Any word where a format or a key's direction stands, so that the binder can say that it is none. Once there are
    /// symbols, an unknown word is more likely a misspelt one, and is left for the error that says so.
    /// </summary>
    public Parser<char, FormatSyntax> AnyFormat =>
        field ??= Term(
            Map(
                    (at, name) => new FormatSyntax(name, Formats.TryGetValue(name, out var format) ? format : null, at),
                    Here,
                    Lookahead(Name).Where(name => char.IsAsciiLetter(name[0]) && !symbols.ContainsKey(name)).Then(Letters.As(Fold))
                )
                .Where(word => symbols.Count == 0 || word.Format is not null || word.Name is "A" or "D" or "E" or "HEX"),
            "a format such as CH"
        );

    /// <summary>SyncSort's &amp;MULTIINDD; the result is where it stands.</summary>
    public Parser<char, SourceLocation> CurrentFile => field ??= Try(Here.Before(Char('&')).Before(Keyword("MULTIINDD")));

    public static bool IsWordCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character is '@' or '#' or '$' or '_';

    /// <summary>The terms for records of one kind, as a copybook's fields lie behind the RDW of a variable one.</summary>
    public Lexicon For(bool isVariable) =>
        (isVariable, IsCobol, symbols.ForVariableRecords) switch
        {
            (true, true, _) => new(symbols, isStrict)
            {
                Formats = Formats,
                IsCobol = true,
                Origin = Rdw.Size,
            },
            (true, false, { } moved) => new(moved.Value, isStrict),
            _ => this,
        };

    /// <summary>A symbol's field as the engine has it, like a <see cref="Position"/>.</summary>
    public FieldSyntax FromOrigin(FieldSyntax named) => named with { Position = named.Position + Origin };

    /// <summary>Keywords may be typed in lower case unless the run is strict.</summary>
    public string Fold(string word) => isStrict ? word : word.ToUpperInvariant();

    /// <summary>Makes a rule into a term: it matches whole or not at all, and is named in errors as <paramref name="label"/>.</summary>
    public Parser<char, T> Term<T>(Parser<char, T> rule, string label) =>
        Parser<char>.CurrentOffset.As(offset => _expected.Note(offset, label)).Then(Try(rule));

    public Parser<char, char> Mark(char character) => Term(Char(character), $"'{character}'");

    /// <summary>One of some upper-case letters, whatever follows it.</summary>
    public Parser<char, char> Letter(string letters) =>
        Parser<char>
            .Token(character => letters.Contains(isStrict ? character : char.ToUpperInvariant(character), StringComparison.Ordinal))
            .As(char.ToUpperInvariant);

    /// <summary>Any one of the words; the result is in upper case.</summary>
    public Parser<char, string> Keyword(params string[] words) => Keywords(words.ToDictionary(word => word), string.Join(", ", words));

    /// <summary>A word of the table. A symbol that is spelt differently (<c>Count</c>, <c>MAX-AGE</c>) is not taken for one.</summary>
    public Parser<char, T> Keywords<T>(IReadOnlyDictionary<string, T> table, string label) =>
        Term(
            Lookahead(Name)
                .Where(name => table.ContainsKey(name) || !symbols.ContainsKey(name))
                .Then(Letters.As(Fold))
                .Where(table.ContainsKey)
                .As(word => table[word]),
            label
        );

    public Parser<char, T> Symbol<T>()
        where T : Symbol =>
        Try(Name.As(name => symbols.GetValueOrDefault(name) as T).Where(symbol => symbol is not null).As(symbol => symbol!));

    public Parser<char, T> Parenthesised<T>(Parser<char, T> rule) => rule.Between(Mark('('), Mark(')'));

    /// <summary>One or more, with commas or other separators between.</summary>
    public Parser<char, ImmutableArray<T>> ListOf<T>(Parser<char, T> item, Parser<char, char>? separator = null) =>
        item.SeparatedAtLeastOnce(separator ?? Comma).As(items => items.ToImmutableArray());

    /// <summary>A comma and then the rule, or neither.</summary>
    public Parser<char, T> Next<T>(Parser<char, T> rule) => Try(Comma.Then(rule));

    /// <summary>What follows a keyword: <c>=v</c>, <c>(v)</c> or <c>=(v)</c>.</summary>
    public Parser<char, T> Assigned<T>(Parser<char, T> value) => Mark('=').Then(Parenthesised(value).Or(value)).Or(Parenthesised(value));

    /// <summary>Parses the whole of a stretch of a statement's operands.</summary>
    /// <returns>Null if it parsed.</returns>
    public SyntaxFault? TryParse<T>(Parser<char, T> rule, Statement statement, Range range, out T value)
    {
        var (start, length) = range.GetOffsetAndLength(statement.Operands.Length);
        _statement = statement;
        _start = start;
        _expected.Clear();
        var result = rule.Before(Term(Parser<char>.End, "nothing more")).Parse(statement.Operands.AsSpan(start, length));
        value = result.Success ? result.Value : default!;
        if (result.Success)
        {
            return null;
        }

        var furthest = _expected.Furthest;

        // A word that a term has read and refused is wrong from its start.
        var word = statement
            .Operands[(start + furthest)..(start + length)]
            .TakeWhile(character => IsWordCharacter(character) || character == '-');
        var stop = result.Error!.ErrorOffset <= furthest + word.Count() ? furthest : (int)result.Error.ErrorOffset;
        return new SyntaxFault(
            statement.Locate(start + stop),
            statement.Operands[(start + stop)..(start + length)],
            stop == furthest ? [.. _expected.Labels] : []
        );
    }
}
