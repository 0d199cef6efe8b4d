using System.Buffers;
using Pidgin;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Reformatting;
using static Pidgin.Parser;

namespace Sortix.Languages.Dfsort.Reformatting;

/// <summary>PARSE: its definitions, and the parsed fields that they add to the scope.</summary>
internal sealed class ParseBinder(ItemScope scope)
{
    private const int HighestNumber = 999;
    private const int BytesForAField = 256;

    private Lexicon Terms => scope.Context.Terms;

    private Parser<char, Definition> Rule =>
        Map(
            (at, number, settings) => new Definition(number, settings, at),
            Terms.Here,
            scope.Context.Items.ParsedNumber.As(number => (int?)number).Or(Terms.Mark('%').Giving((int?)null)),
            Terms.Assigned(
                Terms.ListOf(
                    OneOf(
                        Terms.Setting("FIXLEN ABSPOS ADDPOS SUBPOS REPEAT", Terms.Integer),
                        Terms.Setting(
                            "STARTAFT STARTAT ENDBEFR ENDAT",
                            Terms
                                .Constant.As(object (value) => value)
                                .Or(Terms.Keyword(["BLANKS", "NONBLANK", .. CharacterClass.ByName.Keys]).As(object (value) => value))
                        ),
                        Terms.Setting("PAIR", Terms.Keyword("APOST", "QUOTE"))
                    )
                )
            )
        );

    public ParseAction? Bind(Operand operand)
    {
        if (!operand.TryParse(Terms.ListOf(Rule), out var definitions, MessageId.BadParse))
        {
            return null;
        }

        scope.Fault = MessageId.BadParse;
        ParsedField[] fields = [.. definitions.SelectMany(Bind)];
        scope.Fault = MessageId.BadItem;
        return new ParseAction(fields, scope.Layout.DataOffset, scope.Layout.IsVariable ? 0 : scope.Layout.Length, scope.Charset.Blank);
    }

    private List<ParsedField> Bind(Definition definition)
    {
        var (number, settings, at) = definition;
        var length = settings.Get<int>("FIXLEN");
        var count = settings.Get<int?>("REPEAT") ?? 1;
        var isValid =
            settings.AreDistinct(scope.Context.Diagnostics, scope.Fault, "FIXLEN", "ABSPOS ADDPOS SUBPOS", "PAIR", "REPEAT")
            && settings.All(setting =>
                setting.Value is not int value
                || (
                    setting.Name == "REPEAT"
                        ? scope.InRange(value, 2, 1000, "REPEAT", setting.Location)
                        : scope.InRange(value, 1, ByteRange.LastPosition, setting.Name, setting.Location)
                )
            )
            && (number is null || scope.InRange((long)number + count - 1, 0, HighestNumber, "The number of a parsed field", at));
        if (isValid && number is not null && length == 0)
        {
            scope.Context.Diagnostics.Add(scope.Fault, at, $"%{number:00} needs FIXLEN.");
        }

        var field = new ParsedField(default, length, Delimiters(settings, "START"), Delimiters(settings, "END"))
        {
            MoveTo = settings.Get<int?>("ABSPOS") - 1 + Terms.Origin,
            MoveBy = settings.Get<int>("ADDPOS") - settings.Get<int>("SUBPOS"),
            Quote = scope.QuoteOf(settings),
        };

        scope.Context.Expand(isValid ? count * (BytesForAField + (long)length) : 0, at);

        // A faulty definition still defines its field, so that the uses of it draw no further errors.
        var copies = isValid ? count : 1;
        var room = isValid ? Math.Max(1, length) : 1;
        return
        [
            .. Enumerable
                .Range(0, copies)
                .Select(index => field with { Target = number is { } first ? Define(first + index, room, at) : default }),
        ];
    }

    private ByteRange Define(int number, int length, SourceLocation at)
    {
        if (!scope.Context.ParsedNumbers.Add(number))
        {
            scope.Context.Diagnostics.Add(
                MessageId.ParsedTwice,
                at,
                $"%{number:00} is defined already.",
                "Each number serves once in the whole deck."
            );
            return scope.Parsed[number] = new ByteRange(0, length);
        }

        scope.ParsedBytes += length;
        return scope.Parsed[number] = new ByteRange(scope.ParsedBytes - length, length);
    }

    private Delimiter[] Delimiters(ImmutableArray<Setting> settings, string side) =>
        [.. settings.Where(setting => setting.Name.StartsWith(side, StringComparison.Ordinal)).Select(Delimiter).OfType<Delimiter>()];

    private Delimiter? Delimiter(Setting setting)
    {
        var isKept = setting.Name is "STARTAT" or "ENDAT";
        var blank = scope.Charset.Blank;
        return setting.Value switch
        {
            ConstantSyntax constant => scope.Context.Encode(constant, scope.Fault) is { } text ? new Delimiter(text, null, isKept) : null,
            "BLANKS" => new Delimiter(null, SearchValues.Create(blank), isKept, IsRun: true),
            "NONBLANK" when setting.Name != "STARTAT" => scope.Fail<Delimiter>(setting.Location, "Only STARTAT takes NONBLANK."),
            "NONBLANK" => new Delimiter(null, SearchValues.Create([.. Translation.Identity().Where(value => value != blank)]), isKept)
            {
                IsMarker = true,
            },
            var name => new Delimiter(null, CharacterClass.Bytes((string)name, scope.Charset), isKept),
        };
    }

    /// <param name="Number">Null for a bare %.</param>
    private sealed record Definition(int? Number, ImmutableArray<Setting> Settings, SourceLocation Location);
}
