using Sortix.Fields;
using Sortix.Fields.Dates;
using Sortix.Fields.Numbers;
using Sortix.Messages;

namespace Sortix.Plan.Reformatting;

/// <summary>A Y2 or Y4 field.</summary>
internal sealed record DateField(Source Source, DateLayout Layout, CenturyWindow Window, SourceLocation Location);

/// <summary>An item that shows asterisks where it has no date to go by.</summary>
internal abstract record DateItem(int Length, CharacterSet Charset) : Item(Length)
{
    public byte Asterisk { get; } = Charset.ByteOf('*');
}

/// <summary>A date, perhaps moved, in another form. Indicators are not moved.</summary>
internal sealed record ConvertedDateItem(DateField Date, DateMove? Move, Expression? Amount, DateWriter Writer, CharacterSet Charset)
    : DateItem(Writer.Length, Charset);

/// <summary>DATEDIFF: a sign and seven digits.</summary>
internal sealed record DateDifferenceItem(DateField First, DateField Second, NumberWriter Writer, CharacterSet Charset)
    : DateItem(Writer.Length, Charset);

/// <summary>A plain Y2x: the same date with a four-digit year.</summary>
internal sealed record WidenedDateItem(DateField Date, DatePicture Picture, CharacterSet Charset) : DateItem(Picture.Length, Charset);

/// <summary>Y2DP and Y2PP: the year widened where it lies among the nibbles of a packed field.</summary>
internal sealed record WidenedPackedYearItem(DateField Date) : Item(Date.Source.Length + 1);

/// <summary>A date with its year widened, as a number to edit or convert.</summary>
internal sealed record WidenedDateExpression(DateField Date) : Expression(4 + Date.Layout.OtherDigits);
