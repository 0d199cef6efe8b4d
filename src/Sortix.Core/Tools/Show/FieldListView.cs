using Sortix.Fields;

namespace Sortix.Tools.Show;

/// <summary>A paragraph for each record and a line for each field, for layouts that are too wide for a table.</summary>
internal sealed class FieldListView(TextWriter output, ImmutableArray<FieldDecoder> fields, bool showsHex) : RecordView
{
    private readonly string[] _labels = Labels(fields);

    public override void Add(long number, ReadOnlySpan<byte> record)
    {
        output.Write("Record ");
        output.WriteNumber(number);
        output.WriteLine();
        for (var i = 0; i < fields.Length; i++)
        {
            var value = fields[i].Decode(record);
            if (value.Kind == ValueKind.Absent)
            {
                continue;
            }

            output.Write(value.Text.IsEmpty && !showsHex ? _labels[i].AsSpan().TrimEnd() : _labels[i]);
            output.WritePrintable(value.Text);
            if (showsHex && value.Kind != ValueKind.Bytes)
            {
                output.WriteBlanks(value.Text.IsEmpty ? 0 : 2);
                output.Write(fields[i].Hex(record).Text);
            }

            output.WriteLine();
        }
    }

    private static string[] Labels(ImmutableArray<FieldDecoder> decoders)
    {
        var fields = decoders.Select(decoder => decoder.Field).ToList();
        var nameWidth = fields.Max(field => NameOf(field).Length);
        var placeWidth = fields.Max(field => field.Place.Length);
        return [.. fields.Select(field => $"  {NameOf(field).PadRight(nameWidth)}  {field.Place.PadRight(placeWidth)}  ")];

        static string NameOf(NamedField field) => field.Name == field.Place ? "" : field.Name;
    }
}
