using Pidgin;
using Sortix.Fields;
using Sortix.Fields.Dates;
using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Plan.Reformatting;
using static Pidgin.Parser;

namespace Sortix.Languages.Dfsort.Reformatting;

/// <summary>The items of BUILD and OVERLAY, some of which PUSH, PARSE and reports use too.</summary>
internal sealed class ItemGrammar(Lexicon terms)
{
    public Parser<char, ImmutableArray<PlacedSyntax>> Items =>
        field ??= Placed(OneOf(Misplaced, NewLine, Repeated, RunClock, CurrentFile, Sequence, Sourced, Computed, Tail));

    public Parser<char, int> ParsedNumber =>
        field ??= terms.Term(Char('%').Then(terms.Integer).Or(terms.Symbol<ParsedFieldSymbol>().As(symbol => symbol.Number)), "%nn");

    public Parser<char, SourceSyntax> Source =>
        field ??= terms
            .Field.As(range => new SourceSyntax(range, null, range.Location))
            .Or(Map((at, number) => new SourceSyntax(null, number, at), terms.Here, ParsedNumber));

    public Parser<char, Setting> EditSetting => field ??= EditSyntax.Rule(terms);

    public Parser<char, EditSyntax> Edit => field ??= terms.Following(EditSetting).As(settings => new EditSyntax(settings));

    public Parser<char, ItemSyntax> NewLine =>
        terms.Term(
            Map(
                ItemSyntax (at, count, slashes) => new NewLineSyntax(count.GetValueOrDefault(slashes.Length), at),
                terms.Here,
                terms.Integer.OrNothing(),
                Char('/').AtLeastOnceString()
            ),
            "/"
        );

    /// <summary>The C before apostrophes may be left out.</summary>
    public Parser<char, ItemSyntax> Repeated =>
        Try(
            Map(
                ItemSyntax (count, constant) => new RepeatedSyntax(count.GetValueOrDefault(1), constant),
                terms.Integer.OrNothing(),
                OneOf(
                    terms.Constant,
                    Map((at, text) => new ConstantSyntax(ConstantKind.Characters, text, at), terms.Here, terms.Quoted),
                    Map(
                        (at, name) =>
                            name == "X"
                                ? new ConstantSyntax(ConstantKind.Characters, " ", at)
                                : new ConstantSyntax(ConstantKind.Hexadecimal, "00", at),
                        terms.Here,
                        terms.Keyword("X", "Z")
                    )
                )
            )
        );

    public Parser<char, ItemSyntax> RunClock => Clock(terms, RunClockSyntax.Keywords).As(ItemSyntax (value) => value);

    /// <summary>The run's date or time under one of the keywords, which may have an ampersand before it.</summary>
    public static Parser<char, RunClockSyntax> Clock(Lexicon terms, string[] keywords) =>
        Map(
            (at, keyword, picture, offset) => new RunClockSyntax(keyword, picture.GetValueOrDefault(), offset, at),
            terms.Here,
            Try(Char('&').OrNothing().Then(terms.Keywords(keywords.ToDictionary(keyword => keyword), "DATE1"))),
            Char('=').OrNothing().Then(Picture.Between(Char('('), Char(')'))).OrNothing(),
            terms.Offset
        );

    /// <summary>Items with commas between, each perhaps behind its column.</summary>
    public Parser<char, ImmutableArray<PlacedSyntax>> Placed(Parser<char, ItemSyntax> item, Parser<char, char>? separator = null) =>
        terms.ListOf(
            Map(
                (at, column, found) => new PlacedSyntax(column.HasValue ? column.Value : null, found.Item, at, found.Text),
                terms.Here,
                Column.OrNothing(),
                item.Slice((text, found) => (Item: found, Text: text.ToString()))
            ),
            separator
        );

    public Parser<char, int> Column =>
        field ??= Try(terms.Integer.Or(terms.Symbol<FieldSymbol>().As(symbol => symbol.Position)).Before(Char(':')));

    private static Parser<char, string> Picture => AnyCharExcept(')').AtLeastOnceString();

    private Parser<char, char?> Separator =>
        field ??= AnyCharExcept(' ').Between(Char('('), Char(')')).OrNothing().As(found => found.HasValue ? found.Value : (char?)null);

    /// <summary>What the grammar knows only so that the binder can say why it is wrong.</summary>
    private Parser<char, ItemSyntax> Misplaced =>
        Map(
            ItemSyntax (at, text) => new MisplacedSyntax(text, at),
            terms.Here,
            Try(
                OneOf(
                    Column.AtLeastOnce().Then(Repeated.Ignored().Or(Sourced.Ignored())).Giving("A column cannot follow another."),
                    terms.Keyword("NOMATCH").Then(terms.Assigned(ChangeResult)).Giving("NOMATCH must follow a CHANGE.")
                )
            )
        );

    private Parser<char, ItemSyntax> CurrentFile => terms.CurrentFile.As(ItemSyntax (at) => new CurrentFileSyntax(at));

    private Parser<char, ItemSyntax> Sequence =>
        Map(
            ItemSyntax (at, length, format, settings) => new SequenceSyntax(length, format, settings, at),
            terms.Here,
            terms.Keyword("SEQNUM").Then(terms.Comma).Then(terms.Integer),
            terms.Comma.Then(terms.Keyword("ZD", "PD", "BI", "FS", "CSF")),
            terms.Following(terms.Setting("START INCR", terms.Count), terms.Setting("RESTART", Source))
        );

    private Parser<char, string> Translation =>
        field ??= terms.Keyword("HEX").Or(terms.Keyword("TRAN").Then(terms.Assigned(terms.Keyword(Transcoding.Names))));

    private Parser<char, ItemSyntax> Tail =>
        Map(
            ItemSyntax (at, position, translation) => new TailSyntax(position, translation.GetValueOrDefault(), at),
            terms.Here,
            terms.Position,
            terms.Next(Translation).OrNothing()
        );

    /// <summary>A field and what is done with it, which depends on what follows it and on its format.</summary>
    private Parser<char, ItemSyntax> Sourced =>
        Source.Then(source =>
            OneOf(
                terms.Next(AsText(source)),
                terms.Next(PackedDateFormat).As(ItemSyntax (format) => PackedDate(source, format)),
                Formatted.Then(written =>
                    (written ?? source.Field?.SymbolFormat) switch
                    {
                        var format when written is null && source.Field?.SymbolPacksDate == true => Parser<char>.Return<ItemSyntax>(
                            PackedDate(source, format)
                        ),
                        { } format when format.IsDate() => AsDate(new DateSourceSyntax(source, format)),
                        var format => AsNumber(source, format, isCopyByDefault: written is null && format?.IsClock() != true),
                    }
                )
            )
        );

    private Parser<char, FieldFormat?> Formatted =>
        field ??= terms.Next(terms.Format).OrNothing().As(format => format.HasValue ? format.Value : (FieldFormat?)null);

    private Parser<char, FieldFormat> PackedDateFormat => field ??= terms.Keywords(FieldFormats.PackedDatesByName, "a format such as CH");

    private Parser<char, ItemSyntax> AsText(SourceSyntax source) =>
        OneOf(
            Translation.As(ItemSyntax (name) => new TranslateSyntax(source, name)),
            Alignment.As(ItemSyntax (bytes) => new CopySyntax(source, bytes)),
            Map(
                ItemSyntax (table, noMatch) => new ChangeSyntax(source, table.Length, table.Entries, noMatch.GetValueOrDefault()),
                ChangeTable,
                NoMatch
            ),
            Justification.As(ItemSyntax (found) => new JustifySyntax(source, found.Squeezes, found.Settings))
        );

    /// <summary>A halfword, a fullword or a doubleword, in bytes.</summary>
    private Parser<char, int> Alignment =>
        field ??= terms
            .Keyword("H", "F", "D")
            .As(unit =>
                unit switch
                {
                    "H" => 2,
                    "F" => 4,
                    _ => 8,
                }
            );

    private Parser<char, (int Length, ImmutableArray<ChangeEntrySyntax> Entries)> ChangeTable =>
        field ??= terms
            .Keyword("CHANGE")
            .Then(
                terms.Assigned(Map((length, entries) => (length, entries), terms.Integer.Before(terms.Comma), terms.ListOf(ChangeEntry)))
            );

    private Parser<char, ChangeEntrySyntax> ChangeEntry =>
        Map((find, set) => new ChangeEntrySyntax(find, set), terms.Constant.Before(terms.Comma), ChangeResult);

    private Parser<char, Maybe<ChangeResultSyntax>> NoMatch =>
        field ??= terms.Next(terms.Keyword("NOMATCH")).Then(terms.Assigned(ChangeResult)).OrNothing();

    private Parser<char, ChangeResultSyntax> ChangeResult =>
        terms.Constant.As(constant => new ChangeResultSyntax(constant, null)).Or(Source.As(source => new ChangeResultSyntax(null, source)));

    private Parser<char, (bool Squeezes, ImmutableArray<Setting> Settings)> Justification =>
        field ??= Map(
            (name, settings) => (name == "SQZ", settings),
            terms.Keyword("JFY", "SQZ"),
            terms.Assigned(terms.ListOf(JustifySetting))
        );

    private Parser<char, Setting> JustifySetting =>
        OneOf(
            terms.Setting("SHIFT", terms.Keyword("LEFT", "RIGHT")),
            terms.Setting("LENGTH", terms.Integer),
            terms.Setting("PREBLANK LEAD TRAIL MID", terms.Constant),
            terms.Setting("PAIR", terms.Keyword("APOST", "QUOTE")),
            terms.Flag("VL")
        );

    /// <summary>A symbol's format counts only where something numeric follows it.</summary>
    private Parser<char, ItemSyntax> AsNumber(SourceSyntax source, FieldFormat? format, bool isCopyByDefault) =>
        Map(
            ItemSyntax (steps, edit) =>
                isCopyByDefault && steps.IsEmpty && edit.Settings.IsEmpty
                    ? new CopySyntax(source)
                    : new NumberSyntax(Join(new FieldTermSyntax(source, format), steps), edit),
            Steps,
            Edit
        );

    /// <summary>A number that starts with a constant or a parenthesis. A constant needs its sign, as a bare number is a position.</summary>
    private Parser<char, ItemSyntax> Computed =>
        Map(ItemSyntax (first, steps, edit) => new NumberSyntax(Join(first, steps), edit), Signed.Or(Group), Steps, Edit);

    private Parser<char, TermSyntax> Signed =>
        field ??= terms
            .Term(terms.Decimal.Where(number => number.HasSign), "+n or -n")
            .As(TermSyntax (number) => new ConstantTermSyntax(number));

    public Parser<char, TermSyntax> FieldTerm =>
        field ??= Map(TermSyntax (source, format) => new FieldTermSyntax(source, format ?? source.Field?.SymbolFormat), Source, Formatted);

    private Parser<char, TermSyntax> Group => field ??= terms.Parenthesised(Rec(() => Map(Join, Term, Steps)));

    /// <summary>A term of arithmetic, which alone may be a date.</summary>
    private Parser<char, TermSyntax> Term =>
        field ??= Amount.As(term =>
            term is FieldTermSyntax { Format: { } format } date && format.IsDate() ? new DateTermSyntax(new(date.Source, format)) : term
        );

    private Parser<char, TermSyntax> Amount =>
        field ??= OneOf(
            Signed,
            FieldTerm,
            Group,
            terms
                .Term(Lookahead(terms.Symbol<NumberSymbol>()).Then(terms.Decimal), "+n or -n")
                .As(TermSyntax (number) => new ConstantTermSyntax(number))
        );

    private Parser<char, ImmutableArray<(Operator, TermSyntax)>> Steps =>
        field ??= Map(
                (operation, term) => (operation, term),
                terms.Next(
                    terms.Keywords(System.Enum.GetValues<Operator>().ToDictionary(operation => $"{operation}"), "an operator such as ADD")
                ),
                terms.Comma.Then(Term)
            )
            .Many()
            .As(steps => steps.ToImmutableArray());

    private Parser<char, ItemSyntax> AsDate(DateSourceSyntax date) =>
        OneOf(
            DateDiff.As(ItemSyntax (second) => new DateDifferenceSyntax(date, second)),
            Map(
                ItemSyntax (move, amount, output) => new ConvertedDateSyntax(date, move, amount, output),
                MoveByAmount,
                terms.Comma.Then(Amount),
                terms.Comma.Then(DateOutput)
            ),
            Map(
                ItemSyntax (move, output) => new ConvertedDateSyntax(date, move, null, output),
                MoveToLandmark,
                terms.Comma.Then(DateOutput)
            ),
            terms.Next(DateOutput).As(ItemSyntax (output) => new ConvertedDateSyntax(date, null, null, output)),
            Map(
                ItemSyntax (steps, edit) => new NumberSyntax(Join(new DateTermSyntax(date), steps), edit),
                Steps.Where(steps => !steps.IsEmpty),
                Edit
            ),
            Map(ItemSyntax (separator, edit) => new WidenedDateSyntax(date, separator, IsPacked: false, edit), Separator, Edit)
        );

    /// <summary>DATEDIFF and the date that it subtracts.</summary>
    private Parser<char, DateSourceSyntax> DateDiff =>
        field ??= terms
            .Next(terms.Keyword("DATEDIFF"))
            .Then(terms.Comma)
            .Then(Map((source, format) => new DateSourceSyntax(source, format ?? source.Field?.SymbolFormat), Source, Formatted));

    private Parser<char, DateMove> MoveByAmount => field ??= terms.Next(terms.Keywords(DateArithmetic.ByAmount, "ADDDAYS"));

    private Parser<char, DateMove> MoveToLandmark => field ??= terms.Next(terms.Keywords(DateArithmetic.ToLandmark, "LASTDAYM"));

    private Parser<char, Setting> DateOutput =>
        field ??= OneOf(
            terms.Setting("TOGREG TOJUL", Map((format, separator) => (format, separator), terms.Format, Separator)),
            terms.Setting("DT DTNS", Picture),
            terms.Setting("WEEKDAY", terms.Keyword("DIGIT1", "CHAR3", "CHAR9")),
            terms.Setting("WEEKNUM", terms.Keyword("USA", "ISO")),
            terms.Setting("AGE", terms.Keyword("YMD", "YM", "YD"))
        );

    private static WidenedDateSyntax PackedDate(SourceSyntax source, FieldFormat? format) =>
        new WidenedDateSyntax(new DateSourceSyntax(source, format), null, IsPacked: true, EditSyntax.None);

    private static TermSyntax Join(TermSyntax first, ImmutableArray<(Operator, TermSyntax)> steps) =>
        steps.IsEmpty ? first : new ArithmeticSyntax(first, steps);
}
