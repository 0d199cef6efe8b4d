using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Data;

namespace Sortix.Tools.Visual.Previews;

/// <summary>Lays a report's records out as a printer would.</summary>
/// <param name="hasControl">Each starts with ANSI carriage control. Without it, pages are cut by their count of lines.</param>
internal sealed class ReportPages(RecordLayout layout, FieldRules rules, bool hasControl)
{
    /// <summary>A report that never turns its page is still shown in parts.</summary>
    private const int MostLines = 255;

    private readonly int _start = layout.DataOffset + (hasControl ? 1 : 0);

    /// <returns>The index of each page's first record.</returns>
    public List<int> Split(List<byte[]> records, int linesPerPage)
    {
        var starts = new List<int>();
        var most = hasControl ? 2 * MostLines : Math.Min(linesPerPage, MostLines);
        foreach (var (index, record) in records.Index())
        {
            if (index == 0 || ControlOf(record) == '1' || index - starts[^1] == most)
            {
                starts.Add(index);
            }
        }

        return starts;
    }

    /// <summary>The pages that hold some records.</summary>
    public ReportPage[] Print(List<int> starts, List<byte[]> records, int first, int count)
    {
        var text = new FieldDecoder(new NamedField("", new ByteRange(_start, Math.Max(layout.Length - _start, 1)), FieldFormat.CH), rules);
        var pages = new List<ReportPage>();
        var rows = new Rows([], layout, rules);
        foreach (var (page, start) in starts.Index().TakeWhile(page => page.Item < first - 1L + count))
        {
            var end = page + 1 < starts.Count ? starts[page + 1] : records.Count;
            if (end >= first)
            {
                pages.Add(new ReportPage(page + 1, [.. Enumerable.Range(start, end - start).SelectMany(LinesOf)]));
            }
        }

        return [.. pages];

        IEnumerable<ReportLine> LinesOf(int index)
        {
            var record = records[index];
            var line = Rows.ValueOf(text, record) ?? rows.TextOf(record)[Math.Min(_start, record.Length)..];
            var blanks = "0-".IndexOf(ControlOf(record), StringComparison.Ordinal) + 1;
            return Enumerable.Repeat(new ReportLine(0, ""), blanks).Append(new ReportLine(index + 1, line));
        }
    }

    private char ControlOf(byte[] record) => hasControl && record.Length >= _start ? rules.Charset.Characters[record[_start - 1]] : ' ';
}
