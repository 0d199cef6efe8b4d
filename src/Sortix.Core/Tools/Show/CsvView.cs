namespace Sortix.Tools.Show;

/// <summary>A line of names, and then a line for each record, quoted as RFC 4180 says.</summary>
internal sealed class CsvView(TextWriter output, ImmutableArray<FieldDecoder> fields, bool showsHex)
    : DelimitedView(output, fields, showsHex)
{
    /// <summary>Some spreadsheets split at semicolons, and would find the start of a formula after one.</summary>
    private const string NeedQuotes = ",;\"";
    private const string FormulaOpeners = "=+-@";

    public override string LineEnd => "\n";

    public override TextRules Rules => field ??= new(NeedQuotes, FormulaOpeners) { MarksEmpty = Fields.Length == 1 };

    public override void Start()
    {
        for (var i = 0; i < Fields.Length; i++)
        {
            Output.Write(Leads[i]);
            WriteText(Fields[i].Field.Name);
        }

        Output.Write(LineEnd);
    }

    protected override string LeadOf(int column) => column > 0 ? "," : "";

    protected override void WriteValue(FieldValue value, FieldDecoder field, ReadOnlySpan<byte> record)
    {
        if (value.Kind != ValueKind.Text)
        {
            Output.Write(value.Text);
        }
        else
        {
            // CSV has no escapes, so a field with a control character is given as its bytes and nothing is lost.
            WriteText(HasControls(value.Text) ? field.Hex(record).Text : value.Text);
        }
    }

    private static bool HasControls(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('\0', '\u001F') || text.ContainsAnyInRange('\u007F', '\u009F');

    private void WriteText(ReadOnlySpan<char> text)
    {
        var quote = text.ContainsAny(NeedQuotes) || (text.IsEmpty && Rules.MarksEmpty) ? "\"" : "";
        Output.Write(quote);
        Output.Write(text.TrimStart() is [var first, ..] && FormulaOpeners.Contains(first) ? "'" : "");
        while (text.IndexOf('"') is >= 0 and var inner)
        {
            Output.Write(text[..inner]);
            Output.Write("\"\"");
            text = text[(inner + 1)..];
        }

        Output.Write(text);
        Output.Write(quote);
    }
}
