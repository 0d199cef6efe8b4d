using Sortix.Engine.Kernels;
using Sortix.Engine.Kernels.Numbers;
using Sortix.Fields.Numbers;
using Sortix.Plan.Reformatting;

namespace Sortix.Tools.Show.Printers;

/// <summary>A field's number for each of some rows, where it is easy and is valid by COBOL's rules.</summary>
internal sealed unsafe class ValidNumberColumn(FieldDecoder decoder, NumberColumn numbers, int mostRows) : NumberColumn
{
    private readonly int[] _whole = new int[mostRows];
    private readonly DigitPlaces _digitPlaces = new(decoder.Field.Range.Length, decoder.Rules.Charset);
    private readonly bool[] _isSign = [.. Enumerable.Range(0, 256).Select(value => decoder.IsSign((byte)value))];

    /// <returns>Null if none is easy.</returns>
    public static ValidNumberColumn? For(FieldDecoder decoder, int mostRows) =>
        decoder is { IsNumber: true, Field: { Scale: >= 0, Editing: null, IsUnsignedPacked: false } field }
        && field.Range.Length <= DigitPlaces.MostBytes
        && For(new Source(field.Range), new NumberForm(field.Format, field.Range.Length, decoder.Rules)) is { } numbers
            ? new ValidNumberColumn(decoder, numbers, mostRows)
            : null;

    public override void Fill(Rows rows, ReadOnlySpan<int> selected, Span<long> values)
    {
        Decode(rows, selected, values);
        if (decoder.SignOffset is { } signOffset)
        {
            RequireZones(rows, selected, signOffset, values);
        }
    }

    /// <summary>A row that ends before the field does is not read, and its value is hard.</summary>
    private void Decode(Rows rows, ReadOnlySpan<int> selected, Span<long> values)
    {
        var lengths = rows.Lengths;
        var end = decoder.Field.Range.End;
        var whole = rows.AtLeast(end, selected, _whole);
        var count = whole.Length;
        numbers.Fill(rows, whole, values);
        for (var i = selected.Length - 1; i >= count; i--)
        {
            values[i] = lengths[selected[i]] >= end ? values[--count] : NumberColumn.Hard;
        }
    }

    private void RequireZones(Rows rows, ReadOnlySpan<int> selected, int signOffset, Span<long> values)
    {
        var starts = rows.Starts;
        var offset = decoder.Field.Range.Offset;
        var places = _digitPlaces;
        var isSign = _isSign;
        var digits = Bytes.LowBits(decoder.ZonedDigits.Length) << decoder.ZonedDigits.Offset;
        for (var i = 0; i < selected.Length; i++)
        {
            var field = (byte*)starts[selected[i]] + offset;
            if (values[i] != NumberColumn.Hard && (!isSign[field[signOffset]] || (places.In(field) & digits) != digits))
            {
                values[i] = NumberColumn.Hard;
            }
        }
    }
}
