using Pidgin;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Languages.Icetool.Syntax;

/// <summary>What an operator does with its fields, which decides the formats that they may have.</summary>
internal enum FieldUse
{
    /// <summary>SELECT, SPLICE and UNIQUE.</summary>
    Key,

    /// <summary>STATS.</summary>
    Value,
    Range,
    Verify,
    Display,
    Break,
    Occur,
}

/// <summary>Reads the ON and BREAK operands of one use.</summary>
internal sealed class OnReader(ToolOperands operands, FieldUse use)
{
    private const string Hex = "HEX";
    private const int MaxCharacters = 4000;
    private const int MaxHex = 2000;

    private Lexicon Terms => operands.Terms;

    private bool IsReport => use is FieldUse.Display or FieldUse.Break or FieldUse.Occur;

    private Parser<char, OnField> Special =>
        Parser.Map(
            (at, word) =>
                word switch
                {
                    "VLEN" => new OnField(OnKind.RecordLength, "(VLEN)", new ByteRange(0, 2), BI, at),
                    "NUM" => new OnField(OnKind.RecordNumber, "(NUM)", default, BI, at),
                    _ => new OnField(OnKind.ValueCount, "(VALCNT)", default, BI, at),
                },
            Terms.Here,
            Terms.Keyword("VLEN", "NUM", "VALCNT")
        );

    /// <summary>A symbol may bring its own format, and D1 or D2 after it is then a mask. An unknown format stands as D1.</summary>
    private Parser<char, OnField> Plain =>
        from range in PositionAndLength(Terms)
        from format in OwnFormat(range) is { } own
            ? Terms
                .Next(Terms.AnyFormat.Where(word => word is { Name: Hex } or { Format: not (null or D1 or D2) }))
                .Or(Parser<char>.Return(new FormatSyntax($"{own}", own, range.Location)))
            : Terms.Comma.Then(Terms.AnyFormat)
        select new OnField(
            format switch
            {
                { Name: Hex } => OnKind.Hex,
                { Format: CH } => OnKind.Characters,
                _ => OnKind.Number,
            },
            $"({range.Position},{range.Length},{format.Name})",
            range.Range,
            format.Name == Hex ? BI : format.Format ?? D1,
            range.Location
        )
        {
            Item = range.Item,
        };

    public static Parser<char, FieldSyntax> PositionAndLength(Lexicon terms) =>
        terms.Term(terms.Field.Where(range => range is { Position: > 0, Length: > 0 }), "a position and a length of 1 or more");

    public static void CheckReach(ByteRange field, SourceLocation location, ToolOperands operands)
    {
        if ((long)field.Offset + field.Length > ByteRange.LastPosition)
        {
            var text = $"SUM OF POSITION AND LENGTH GREATER THAN {ByteRange.LastPosition + 1}";
            operands.Diagnostics.Add(MessageId.OnFieldTooFar, location, text, $"A field ends by byte {ByteRange.LastPosition}.");
        }
    }

    /// <summary>Takes the ON operands, of which there must be one at least.</summary>
    public ImmutableArray<OnField> TakeAll(int most)
    {
        var all = operands.TakeAll("ON", most);
        operands.Require(all.Count > 0, "ON");
        return [.. all.Select(Read)];
    }

    public OnField Read(Operand operand)
    {
        var items = new FormattingReader(operands);
        var following = IsReport ? items.Following : Parser<char>.Return<ImmutableArray<FormattingItem>>([]);
        var rule = Parser.Map((field, found) => (field, found), Special.Or(Plain), following);
        if (!operand.TryParse(rule, out var parsed))
        {
            return new OnField(OnKind.Characters, "", default, CH, operand.Location);
        }

        var (field, written) = parsed;
        if (Fault(field) is { } hint)
        {
            operands.Diagnostics.Add(
                MessageId.BadOnField,
                field.Location,
                $"INVALID LENGTH, FORMAT, OR COMBINATION FOR {operands.Operation} OPERATION",
                hint
            );
        }
        else
        {
            CheckReach(field.Range, field.Location, operands);
        }

        return written.IsEmpty ? field : field with { Formatting = items.Read(written, field, use) };
    }

    /// <summary>A copybook's edited number is text, except where only a number will do.</summary>
    private FieldFormat? OwnFormat(FieldSyntax field) =>
        use is FieldUse.Value or FieldUse.Range && field.Item is { } item && PictureScaling.IsFreeForm(item)
            ? SFF
            : field.SymbolFormat ?? field.Item?.Format;

    private string? Fault(OnField field)
    {
        var lengths = field.Kind switch
        {
            OnKind.Hex when use is FieldUse.Display or FieldUse.Occur => new(1, MaxHex),
            OnKind.Hex => default,
            _ => LengthsOf(field.Format),
        };
        var formats = FieldFormats.ByName.Where(format => !LengthsOf(format.Value).IsEmpty).Select(format => format.Key);
        return field switch
        {
            { Kind: OnKind.RecordNumber } => use == FieldUse.Display ? null : "Only an ON of DISPLAY takes NUM.",
            { Kind: OnKind.ValueCount } => use == FieldUse.Occur ? null : "Only OCCUR takes VALCNT.",
            { Kind: OnKind.Number, Item.IsUnsignedPacked: true } when use is not (FieldUse.Key or FieldUse.Range) =>
                $"{field.Item.Name} is COMP-6, which cannot be added up or edited. In a report, HEX shows its digits.",
            _ when lengths.IsEmpty => $"The formats here are {string.Join(", ", formats)}.",
            _ when !lengths.Contains(field.Range.Length) => $"The length of this field must be {lengths}.",
            { Format: FL, Range.Length: not (4 or 8) } => "The length of an FL field must be 4 or 8.",
            _ => null,
        };
    }

    private LengthRange LengthsOf(FieldFormat format) =>
        format switch
        {
            ZD or PD => format.NumberLengths(),
            _ when use == FieldUse.Verify => default,
            CH when use is not (FieldUse.Value or FieldUse.Range) => new(1, MaxCharacters),
            BI or FI when use == FieldUse.Key => format.KeyLengths(),
            BI or FI or FS or UFF or SFF => format.NumberLengths(),
            FL when use == FieldUse.Display => format.NumberLengths(),
            _ => format.IsClock() && IsReport ? format.NumberLengths() : default,
        };
}
