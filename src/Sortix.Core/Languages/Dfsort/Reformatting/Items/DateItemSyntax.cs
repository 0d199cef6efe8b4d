using Sortix.Fields;
using Sortix.Fields.Dates;
using Sortix.Fields.Editing;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting.Items;

/// <summary>A source with a Y2 or Y4 format.</summary>
internal sealed record DateSourceSyntax(SourceSyntax Source, FieldFormat? Format)
{
    /// <param name="isFull">It must be a whole Julian or Gregorian date.</param>
    public DateField? Bind(ItemScope scope, bool isFull)
    {
        if (Format is not { } format || !format.IsDate())
        {
            return scope.Fail<DateField>(Source.Location, "A date needs a format such as Y4T or Y2T.");
        }

        if (
            scope.Bind(Source) is not { } source
            || !scope.InRange(
                source.Length,
                format.DateLengths().Least,
                format.DateLengths().Most,
                $"The length of a {format} field",
                Source.Location
            )
        )
        {
            return null;
        }

        scope.Context.UsesCenturyWindow |= format.IsY2();
        var layout = new DateLayout(format, source.Length, scope.Charset);
        return isFull && layout.OtherDigits < 3
            ? scope.Fail<DateField>(Source.Location, "This needs a whole date: a year with a day of the year, or with a month and a day.")
            : new DateField(source, layout, scope.Context.Rules.Window, Source.Location);
    }
}

/// <summary><c>Y2x</c>, <c>Y2x(c)</c> or <c>Y2xP</c>, perhaps edited: the same date with four digits for its year.</summary>
internal sealed record WidenedDateSyntax(DateSourceSyntax Date, char? Separator, bool IsPacked, EditSyntax Edit)
    : ItemSyntax(Date.Source.Location)
{
    public override Item? Bind(ItemScope scope)
    {
        if (Date.Bind(scope, isFull: false) is not { } date)
        {
            return null;
        }

        if (!Edit.Settings.IsEmpty)
        {
            if (Separator is not null || IsPacked)
            {
                return scope.Fail<Item>(Location, "A date with separators, or packed, cannot also be edited.");
            }

            var value = new WidenedDateExpression(date);
            return Edit.Bind(value.DigitCount, scope.Context, scope.Fault) is { } writer
                ? new NumberItem(value, writer, EditSyntax.LossAt(Location))
                : null;
        }

        var others = date.Layout.OtherDigits switch
        {
            0 => "",
            1 => "Q",
            2 => "M",
            3 => "J",
            _ => "MD",
        };
        var separator = Separator is { } character ? scope.OneByte(scope.Context.Encode($"{character}", Location), Location) : null;
        var parts = date.Layout.IsYearLast ? $"{others}4" : $"4{others}";
        return IsPacked && others.Length == 0
            ? new WidenedPackedYearItem(date)
            : new WidenedDateItem(date, new DatePicture(parts, separator, IsPacked, scope.Charset), scope.Charset);
    }
}

/// <summary>SyncSort's date in arithmetic: the number that its digits make once the year is widened.</summary>
internal sealed record DateTermSyntax(DateSourceSyntax Date) : TermSyntax(Date.Source.Location)
{
    public override Expression? Bind(ItemScope scope)
    {
        if (scope.Context.Dialect == Dialect.Dfsort)
        {
            var hint = "Use ADDDAYS or DATEDIFF, or leave out --dialect dfsort.";
            return scope.Context.Fail<Expression>(MessageId.Syntax, Location, "In DFSORT a date cannot be a term of arithmetic.", hint);
        }

        return Date.Bind(scope, isFull: false) is { } date ? new WidenedDateExpression(date) : null;
    }
}

/// <summary>A date, perhaps moved, and then TOGREG, TOJUL, DT, DTNS, WEEKDAY, WEEKNUM or AGE.</summary>
internal sealed record ConvertedDateSyntax(DateSourceSyntax Date, DateMove? Move, TermSyntax? Amount, Setting Output)
    : ItemSyntax(Date.Source.Location)
{
    public override Item? Bind(ItemScope scope)
    {
        var date = Date.Bind(scope, isFull: true);
        var amount = Amount?.Bind(scope);
        var writer = Writer(scope);
        return date is null || writer is null || (Amount is not null && amount is null)
            ? null
            : new ConvertedDateItem(date, Move, amount, writer, scope.Charset);
    }

    private DateWriter? Writer(ItemScope scope) =>
        (Output.Name, Output.Value) switch
        {
            ("WEEKDAY", string form) => new WeekdayWriter(form[^1] - '0', scope.Charset),
            ("WEEKNUM", string form) => new WeekNumberWriter(form == "ISO", scope.Charset),
            ("AGE", string form) => new AgeWriter(form, DateOnly.FromDateTime(scope.Context.Now), scope.Charset),
            (_, string picture) => InPicture(picture, scope),
            _ => InFormat(((FieldFormat, char?))Output.Value, scope),
        };

    private DateWriter? InPicture(string picture, ItemScope scope)
    {
        var hasSeparator = Output.Name == "DT";
        var length = hasSeparator ? 4 : 3;
        if (picture.Length != length || !RunDates.IsPicture(picture[..3].ToUpperInvariant(), "DMY"))
        {
            return scope.Fail<DateWriter>(
                Output.Location,
                $"{Output.Name} cannot take ({picture}).",
                "Order M, D and either Y or 4, as in DT=(DM4/) or DTNS=(4MD)."
            );
        }

        return Picture(picture[..3].ToUpperInvariant(), hasSeparator ? picture[3] : null, isPacked: false, scope);
    }

    private DateWriter? InFormat((FieldFormat Format, char? Separator) target, ItemScope scope)
    {
        var name = $"{target.Format}";
        var isJulian = Output.Name == "TOJUL";
        var isPacked = name[^1] is not ('T' or 'W');
        var isJulianFormat = name[^1] is 'U' or 'X';
        if (!target.Format.IsDate() || target.Format.IsYear() || (isPacked && (target.Separator is not null || isJulianFormat != isJulian)))
        {
            return scope.Fail<DateWriter>(
                Output.Location,
                $"{Output.Name} cannot make this.",
                $"It takes Y2 or Y4 with T or W, which may have a separator, or with {(isJulian ? "U or X" : "V or Y")}."
            );
        }

        var year = name[1] == '4' ? "4" : "Y";
        var others = isJulian ? "J" : "MD";
        return Picture(name[^1] is 'T' or 'U' or 'V' ? year + others : others + year, target.Separator, isPacked, scope);
    }

    private DatePicture Picture(string parts, char? separator, bool isPacked, ItemScope scope) =>
        new(
            parts,
            separator is null ? null : scope.OneByte(scope.Context.Encode($"{separator}", Location), Location),
            isPacked,
            scope.Charset
        );
}

internal sealed record DateDifferenceSyntax(DateSourceSyntax First, DateSourceSyntax Second) : ItemSyntax(First.Source.Location)
{
    public override Item? Bind(ItemScope scope) =>
        (First.Bind(scope, isFull: true), Second.Bind(scope, isFull: true)) is ({ } first, { } second)
            ? new DateDifferenceItem(first, second, new NumberEditor(EditPattern.Mask(26, 7), scope.Charset), scope.Charset)
            : null;
}
