using Pidgin;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Utilities.Icegener;

/// <summary>Reads IEBGENER's GENERATE, RECORD and LABELS statements as groups of field moves.</summary>
internal sealed class GeneratorDeck(CharacterSet charset, bool isStrict, DiagnosticBag findings)
{
    private const int CardLength = 80;
    private static readonly string[] Operations = ["GENERATE", "RECORD", "LABELS", "MEMBER", "EXITS"];

    private readonly Lexicon _terms = new(new SymbolTable(), isStrict);
    private readonly List<MoveGroup> _groups = [];

    /// <summary>Where each move was written.</summary>
    public Dictionary<FieldMove, SourceLocation> Places { get; } = new(ReferenceEqualityComparer.Instance);

    private Parser<char, int> Number =>
        _terms.Term(_terms.Integer.Where(number => number is >= 1 and <= 32760), "a number from 1 to 32760");

    /// <summary>Null once an error has been reported.</summary>
    private Parser<char, byte[]?> Literal =>
        Parser.Map(Encode, _terms.Here, _terms.Quoted).Or(Parser.Map(FromHex, _terms.Here, _terms.Letter("X").Then(_terms.Quoted)));

    public ImmutableArray<MoveGroup> Read(SourceText source)
    {
        foreach (var statement in Statements(source))
        {
            switch (statement.Operation)
            {
                case "GENERATE" when statement.Operands.Length > 0:
                    // These size IEBGENER's tables.
                    var sizes = _terms.Keyword("MAXNAME", "MAXFLDS", "MAXGPS", "MAXLITS").Then(_terms.Mark('=')).Then(_terms.Integer);
                    TryParse(_terms.ListOf(sizes), statement, out _);
                    break;
                case "RECORD":
                    ReadRecord(statement);
                    break;
                case "LABELS":
                    findings.Add(MessageId.NotUsed, statement.Location, "LABELS has no effect: files have no user labels.");
                    break;
                case "MEMBER" or "EXITS":
                    var hint = statement.Operation == "MEMBER" ? "Name the member on SYSUT2, with a step for each member." : null;
                    findings.Add(
                        MessageId.NotSupported,
                        statement.Location,
                        $"IEBGENER's {statement.Operation} statement is not supported.",
                        hint
                    );
                    break;
            }
        }

        return [.. _groups];
    }

    private void ReadRecord(Statement statement)
    {
        var moves = new List<FieldMove>();
        (int, byte[])? last = null;
        var field = _terms
            .Keyword("FIELD", "FIELDS")
            .Then(_terms.Mark('='))
            .Then(_terms.Parenthesised(Field()))
            .As(move =>
            {
                moves.Add(move);
                return Unit.Value;
            });
        var ident = _terms
            .Keyword("IDENT")
            .Then(_terms.Mark('='))
            .Then(
                _terms.Parenthesised(
                    Parser.Map(
                        (length, at, name, position) =>
                        {
                            last = (position - 1, Sized(name, length, at));
                            return Unit.Value;
                        },
                        Number.Before(_terms.Comma),
                        _terms.Here,
                        Literal.Before(_terms.Comma),
                        Number
                    )
                )
            );
        if (_groups is [.., { Last: null }])
        {
            findings.Add(
                MessageId.BadGeneratorCard,
                statement.Location,
                "No record reaches this statement: the RECORD before it has no IDENT.",
                "To continue a statement, end its card with a comma."
            );
        }
        else if (statement.Operands.Length == 0 || TryParse(_terms.ListOf(field.Or(ident)), statement, out _))
        {
            _groups.Add(new MoveGroup([.. moves], last));
        }
    }

    /// <summary><c>length,input position or 'literal',conversion,output position</c>, any of which may be left out.</summary>
    private Parser<char, FieldMove> Field()
    {
        var source = Number
            .As(position => (Position: position, IsLiteral: false, Literal: (byte[]?)null))
            .Or(Literal.As(bytes => (Position: 1, IsLiteral: true, Literal: bytes)));
        var conversions = new Dictionary<string, FieldConversion>
        {
            ["PZ"] = FieldConversion.PackedToZoned,
            ["ZP"] = FieldConversion.ZonedToPacked,
        };
        return Parser.Map(
            (at, length, from, conversion, target) =>
            {
                var literal = from.IsLiteral ? Sized(from.Literal, length, at) : null;
                var move = new FieldMove(from.Position - 1, length, target - 1, conversion, literal);
                Places[move] = at;
                return move;
            },
            _terms.Here,
            Number.Or(Parser<char>.Return(CardLength)),
            Next(source, (1, false, null)),
            Next(_terms.Keywords(conversions, "PZ or ZP"), FieldConversion.None),
            Next(Number, 1)
        );

        Parser<char, T> Next<T>(Parser<char, T> item, T absent) =>
            _terms.Comma.Then(item.Or(Parser<char>.Return(absent))).Or(Parser<char>.Return(absent));
    }

    private byte[]? Encode(SourceLocation at, string text)
    {
        var bytes = charset.TryEncode(text, out var missing);
        if (bytes is null)
        {
            findings.Add(
                MessageId.CharacterNotInCodePage,
                at,
                $"{charset.Name} has no {missing}.",
                "Give another --codepage, or --charset ascii."
            );
        }

        return bytes;
    }

    private byte[]? FromHex(SourceLocation at, string digits)
    {
        if (digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit))
        {
            return Convert.FromHexString(digits);
        }

        findings.Add(MessageId.BadGeneratorCard, at, "X'..' takes pairs of hexadecimal digits, as in X'001C'.");
        return null;
    }

    private byte[] Sized(byte[]? bytes, int length, SourceLocation at)
    {
        if (bytes is not null && bytes.Length != length)
        {
            findings.Add(MessageId.BadGeneratorCard, at, $"The literal has {bytes.Length} bytes, and its length is given as {length}.");
        }

        return bytes ?? [];
    }

    private bool TryParse<T>(Parser<char, T> rule, Statement statement, out T value)
    {
        var fault = _terms.TryParse(rule, statement, .., out value);
        if (fault is not null)
        {
            findings.Add(fault.Describe(MessageId.BadGeneratorCard, statement.Operation));
        }

        return fault is null;
    }

    private IEnumerable<Statement> Statements(SourceText source)
    {
        foreach (var statement in new UtilityCards(source, Operations, isStrict, findings) { JudgeRemark = Remarks.OfGenerator }.ReadAll())
        {
            if (!Operations.Contains(statement.Operation))
            {
                var hint = Spelling.Suggest(statement.Operation, Operations)
                    ?? "Write GENERATE and RECORD, or make SYSIN a DUMMY for a plain copy.";
                findings.Add(MessageId.BadGeneratorCard, statement.Location, "This is not a statement of IEBGENER.", hint);
            }

            yield return statement;
        }
    }
}
