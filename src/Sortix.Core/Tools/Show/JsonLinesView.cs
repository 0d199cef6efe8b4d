namespace Sortix.Tools.Show;

/// <summary>A JSON object on a line for each record. Numbers keep all their digits.</summary>
internal sealed class JsonLinesView(TextWriter output, ImmutableArray<FieldDecoder> fields, bool showsHex) : RecordView
{
    public override void Add(long number, ReadOnlySpan<byte> record)
    {
        for (var i = 0; i < fields.Length; i++)
        {
            output.Write(i == 0 ? '{' : ',');
            WriteString(fields[i].Field.Name);
            output.Write(':');
            var value = showsHex ? fields[i].Hex(record) : fields[i].Decode(record);
            if (value.Kind is ValueKind.Text or ValueKind.Bytes)
            {
                WriteString(value.Text);
            }
            else
            {
                output.Write(value.Kind == ValueKind.Absent ? "null" : value.Text);
            }
        }

        output.WriteLine('}');
    }

    /// <summary>Escapes more than JSON asks for: whatever a terminal would act on or hide.</summary>
    private void WriteString(ReadOnlySpan<char> text)
    {
        output.Write('"');
        foreach (var character in text)
        {
            if (Printing.IsPrintable(character))
            {
                output.Write(character is '"' or '\\' ? "\\" : "");
                output.Write(character);
                continue;
            }

            output.Write("\\u");
            for (var shift = 12; shift >= 0; shift -= 4)
            {
                output.Write(Printing.HexDigits[(character >> shift) & 0xF]);
            }
        }

        output.Write('"');
    }
}
