using System.Xml.Linq;

namespace Sortix.Benchmarks.Races;

/// <summary>Draws a pair of bars for each duel, all to one scale, as SVG.</summary>
internal static class PeerChart
{
    private const int Width = 640;
    private const int Margin = 20;
    private const int Top = 80;
    private const int RowHeight = 56;
    private const int BarHeight = 20;
    private const int BarsStart = 230;
    private const int LongestBar = 220;

    private const string Fonts = "Helvetica, Arial, sans-serif";
    private const string Ink = "#1f2328";
    private const string Faint = "#59636e";
    private const string OurColour = "#0f766e";
    private const string TheirColour = "#9aa4af";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static XDocument Draw(IReadOnlyList<Duel> duels, string conditions)
    {
        const string Title = "Seconds for the same output; shorter is better";
        var height = Top + (duels.Count * RowHeight) + 8;
        var scale = LongestBar / duels.Max(duel => Math.Max(duel.Ours, duel.Theirs));
        var chart = Element("svg", ("viewBox", $"0 0 {Width} {height}"), ("width", Width), ("font-family", Fonts));
        chart.Add(
            new XElement(Svg + "title", Title),
            // An image cannot learn the colour of the page that it is on, so it brings its own ground.
            Element("rect", ("width", Width), ("height", height), ("rx", 8), ("fill", "#ffffff")),
            Text(Title, Margin, 34, Ink, size: 19),
            Text(conditions, Margin, 58, Faint, size: 14)
        );
        foreach (var (row, duel) in duels.Index())
        {
            var y = Top + (row * RowHeight);
            chart.Add(
                Text(duel.Work, Margin, y + BarHeight + 6, Ink),
                Bar("Sortix", duel.Ours, y, OurColour, OurColour),
                Bar(duel.Peer, duel.Theirs, y + BarHeight + 2, TheirColour, Faint)
            );
        }

        return new XDocument(chart);

        XElement[] Bar(string program, double seconds, int y, string fill, string ink)
        {
            var length = Math.Round(seconds * scale, 1);
            return
            [
                Element("rect", ("x", BarsStart), ("y", y), ("width", length), ("height", BarHeight), ("fill", fill)),
                Text($"{seconds:F2} {program}", BarsStart + length + 6, y + BarHeight - 5, ink),
            ];
        }
    }

    private static XElement Text(string words, double x, int y, string colour, int size = 15)
    {
        var text = Element("text", ("x", Math.Round(x)), ("y", y), ("font-size", size), ("fill", colour));
        text.Value = words;
        return text;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
