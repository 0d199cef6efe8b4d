using Sortix.Fields.Dates;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Reports;

/// <summary>Lays out the title lines: the elements in the order written, and any further titles under the first.</summary>
internal static class TitleLayout
{
    public static ImmutableArray<TitleLine> Of(ListOperands page, Planner planner)
    {
        var charset = planner.Charset;
        var titles = page.Titles.Select(planner.Encode).ToList();
        var widest = titles.Select(title => title.Length).DefaultIfEmpty().Max();
        var line = new LineBuilder(charset).Skip(page.Indent);
        var titleAt = 0;
        int? pageAt = null;
        foreach (var (index, element) in page.Elements.Index())
        {
            line.Skip(index > 0 ? page.TitleBetween : 0);
            if (element.Keyword == "TITLE")
            {
                titleAt = line.Length;
                line.Skip(Margin(titles[0])).Add(titles[0]).MoveTo(titleAt + widest);
            }
            else if (element.Keyword == "PAGE")
            {
                pageAt = line.Length + 2;
                line.Add(charset.Encode("- 1 -"));
            }
            else
            {
                var stamp = RunDates.Formatted(planner.Context.Now, element.Keyword, element.Picture)!;
                line.Add(planner.Encode(new ToolText(stamp, element.Location)));
            }
        }

        var first = line.ToText();
        if (page.Elements.IsEmpty)
        {
            return [];
        }

        return
        [
            pageAt is { } at ? new TitleLine(first[..at], first[(at + 1)..]) : new TitleLine(first),
            .. titles.Skip(1).Select(title => new TitleLine(new LineBuilder(charset).Skip(titleAt + Margin(title)).Add(title).ToText())),
        ];

        int Margin(byte[] title) => page.AlignsTitlesLeft ? 0 : (widest - title.Length) / 2;
    }
}
