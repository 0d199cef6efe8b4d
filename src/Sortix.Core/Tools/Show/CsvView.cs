namespace Sortix.Tools.Show;

/// <summary>A line of names, and then a line for each record, quoted as RFC 4180 says.</summary>
internal sealed class CsvView(TextWriter output, ImmutableArray<FieldDecoder> fields, bool showsHex) : RecordView
{
    protected override void Start()
    {
        for (var i = 0; i < fields.Length; i++)
        {
            output.Write(i > 0 ? "," : "");
            WriteText(fields[i].Field.Name);
        }

        output.WriteLine();
    }

    public override void Add(long number, ReadOnlySpan<byte> record)
    {
        for (var i = 0; i < fields.Length; i++)
        {
            output.Write(i > 0 ? "," : "");
            var value = showsHex ? fields[i].Hex(record) : fields[i].Decode(record);
            if (value.Kind != ValueKind.Text)
            {
                output.Write(value.Text);
            }
            else
            {
                // CSV has no escapes, so a field with a control character is given as its bytes and nothing is lost.
                WriteText(HasControls(value.Text) ? fields[i].Hex(record).Text : value.Text);
            }
        }

        output.WriteLine();
    }

    private static bool HasControls(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('\0', '\u001F') || text.ContainsAnyInRange('\u007F', '\u009F');

    private void WriteText(ReadOnlySpan<char> text)
    {
        // Some spreadsheets split at semicolons, and would find the start of a formula after one.
        var quote = text.ContainsAny(",;\"") || (text.IsEmpty && fields.Length == 1) ? "\"" : "";
        output.Write(quote);
        output.Write(text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "");
        foreach (var character in text)
        {
            output.Write(character == '"' ? "\"" : "");
            output.Write(character);
        }

        output.Write(quote);
    }
}
