using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Fields;
using Sortix.Fields.Editing;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Tools.Convert.Schemas;
using Sortix.Tools.Show;
using Sortix.Tools.Show.Printers;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Tools.Convert.Making;

/// <summary>
/// Numbers, scaled by their picture. The easy ones are digits with a minus and the file's decimal mark, and nothing else.
/// </summary>
internal sealed unsafe class NumberMaker : FieldMaker
{
    /// <summary>A spreadsheet saves a number with so many digits as it shows it, rounded and with an exponent.</summary>
    private const int DigitsThatAreRounded = 12;

    /// <summary>A vector holds so many characters beside a point.</summary>
    private const int MostEasyLength = 15;

    private readonly ValueStyle _style;
    private readonly NumberWriter? _writer;
    private readonly NumberPrinter? _printer;
    private readonly Capacity _capacity;
    private readonly int _scale;

    public NumberMaker(Column column, CharacterSet charset, ValueStyle style)
        : base(column)
    {
        var field = column.Field;
        var isSigned = column.Item.Picture?.IsSigned == true;
        var isBinary = field is { Format: BI or FI, IsUnsignedPacked: false };
        _style = style;
        _scale = field.Scale;
        _writer = WriterOf(field, isSigned, charset);
        _printer = _writer is not null && _scale is >= 0 and < MostEasyLength ? NumberPrinter.For(_writer) : null;

        // A binary field takes all that its bytes hold, as under TRUNC(BIN), which DB2's and CICS's fields rely on.
        _capacity = isBinary || field.Editing is not null ? _writer!.Capacity : Capacity.OfDigits(column.Item.Picture?.Digits ?? 0);
        _capacity = isSigned ? _capacity : _capacity with { Negative = 0 };
        IsNullZero = field.Format is BI or FI or FL;
        Null = IsNullZero ? new byte[field.Range.Length] : null;
    }

    [SkipLocalsInit]
    public override int WriteEasy(ReadOnlySpan<Cell> cells, ReadOnlySpan<int> selected, nint[] records, Span<int> left)
    {
        if (_printer is null)
        {
            selected.CopyTo(left);
            return selected.Length;
        }

        Span<long> values = stackalloc long[selected.Length];
        ReadEasy(cells, selected, values);
        var count = _printer.Print(values, selected, records, Column.Field.Range.Offset, left);
        foreach (ref var place in left[..count])
        {
            place = selected[place];
        }

        return count;
    }

    protected override bool Write(ReadOnlySpan<char> text, Span<byte> field)
    {
        text = (_style.IsSpreadsheet ? FormulaGuard.TakeOff(text) : text).Trim();
        if (text.IsEmpty)
        {
            return false;
        }

        var numeral = Read(text);
        _style.Evidence?.Note(Column.Name, text, numeral, _style.Numbers);
        if (_writer is null)
        {
            var nearest = HexFloatDigits.Nearest(numeral.Digits, numeral.Decimals, field.Length);
            (nearest ?? throw Misfit(text, "is beyond the range of floating point", null)).Write(field);
            return true;
        }

        var value = numeral.Scaled(_scale) ?? throw Misfit(text, $"has digits below the last of {Column.Picture}", "Round it first.");
        if (!_capacity.Holds(value))
        {
            var fault = value.IsNegative && _capacity.Negative == 0 ? "is negative, and there is no sign in" : "is too large for";
            throw Misfit(text, $"{fault} {Column.Picture}", "Correct it, or change the picture.");
        }

        _writer.Write(value with { IsNegative = value.IsNegative && _capacity.Negative != 0 }, field);
        return true;
    }

    /// <returns>Null for floating point.</returns>
    private static NumberWriter? WriterOf(NamedField field, bool isSigned, CharacterSet charset)
    {
        var length = field.Range.Length;
        var plus = isSigned ? DecimalSign.Plus : DecimalSign.Unsigned;

        // COBOL compilers for ASCII leave a positive number's last digit as it is.
        var zonedPlus = charset.IsAscii ? DecimalSign.Unsigned : plus;
        return field switch
        {
            { Editing: { } picture } => new EditedNumberWriter(picture, field.Scale, charset),
            { IsUnsignedPacked: true } => new UnsignedPackedWriter(length),
            { Format: PD } => new PackedWriter(length, plus),
            { Format: ZD } => new ZonedWriter(length, charset, zonedPlus),
            { Format: CLO } => new LeadingSignWriter(new ZonedWriter(length, charset, zonedPlus)),
            { Format: CSL or CST } => new SeparateSignWriter(length, charset, isLeading: field.Format == CSL),
            { Format: BI or FI } => new IntegerWriter(length, isSigned: field.Format == FI),
            _ => null,
        };
    }

    private Numeral Read(ReadOnlySpan<char> text) =>
        Numeral.Read(text, _style.Numbers, _writer is null ? int.MaxValue : _scale, out var numeral) switch
        {
            NumeralFault.NoNumber => throw Misfit(text, "is no number", "Correct it, or leave it empty for null."),
            NumeralFault.TooLong => throw Misfit(text, $"has too many digits for {Column.Picture}", null),
            NumeralFault.Ambiguous => throw new BadRecordException(
                MessageId.AmbiguousValue,
                $"{Column.Name} is {Printing.Quoted(text)}, whose mark may be a decimal point or may set off thousands.",
                "Say what the file's decimal mark is: --decimal point, or --decimal comma."
            ),
            _ when _style.IsSpreadsheet && _writer is not null && numeral is { Decimals: < 0, WholeDigits: >= DigitsThatAreRounded } =>
                throw Rounded(text, "Give the column the format Number or Text, and save the file again."),
            _ => numeral,
        };

    /// <summary>One shuffle sets a value's digits where its field's scale wants them, and leaves out its minus and its point.</summary>
    private void ReadEasy(ReadOnlySpan<Cell> cells, ReadOnlySpan<int> selected, Span<long> values)
    {
        var scale = _scale;
        var points = Vector128.Create((byte)_style.Numbers.Point);
        var most = ulong.CreateSaturating(_capacity.Positive);
        var mostMinus = Bytes.Bit(_capacity.Negative != 0);
        var seeksDoubt = scale >= Numeral.GroupSize && _style.Evidence is { HasDoubt: false };
        var lanes = Vector128<sbyte>.Indices;
        var fromPoint = lanes + Vector128.Create((sbyte)(scale - Vector128<byte>.Count));
        fromPoint -= Vector128.GreaterThanOrEqual(fromPoint, Vector128<sbyte>.Zero);
        for (var i = 0; i < selected.Length; i++)
        {
            var cell = cells[selected[i]];
            var bytes = Vector128.Load(cell.Start);
            var minus = Bytes.Bit(*cell.Start == '-');
            var point = BitOperations.TrailingZeroCount(Bytes.Where(bytes, points) | (1U << cell.Length));
            var isSign = Vector128.Equals(bytes, Vector128.Create((byte)'-')) & Vector128.CreateScalar(byte.MaxValue);
            var isWithin = Vector128.LessThan(lanes, Vector128.Create((sbyte)cell.Length)).AsByte();
            var kept = (bytes - Vector128.Create((byte)'0')) & Vector128.AndNot(isWithin, isSign);
            var digits = Bytes.Shuffle(kept, (fromPoint + Vector128.Create((sbyte)point)).AsByte());
            var magnitude = Digits.FromBytes(digits);

            // Each term is below 0 if the value is too long, has too many decimals, has no whole digit, or may not have its minus.
            var misfit = (MostEasyLength - scale - point) | (scale + point + 1 - cell.Length) | (point - minus - 1) | (mostMinus - minus);
            var isEasy = misfit >= 0 && Vector128.Min(digits, Vector128.Create((byte)9)) == digits && magnitude <= most;
            var isDoubtful =
                seeksDoubt
                && cell.Length - point == Numeral.GroupSize + 1
                && point - minus <= Numeral.GroupSize
                && cell.Start[minus] != '0';
            values[i] = isEasy && !isDoubtful ? IDecoder.Signed(magnitude, minus, bad: 0, hasMinusZero: true) : NumberColumn.Hard;
        }
    }
}
