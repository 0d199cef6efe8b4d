using Sortix.Fields;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Forms;

/// <summary>Lays a report out, and writes the operands that print it. Text is aligned left, and numbers right.</summary>
internal sealed class ReportWriter
{
    /// <summary>So many more digits hold the total of a million of a field's greatest values.</summary>
    public const int DigitsForTotal = 6;

    public const string Sum = "TOT";

    private const int Gap = 2;
    private const int DateWidth = 10;
    private const string PageWord = "Page";
    private const int PageWidth = 6;
    private const string CountHeading = "Count";
    private const int CountWidth = 10;

    private readonly Report _report;
    private readonly FormWriter _writer;
    private readonly DeckField[] _sections;
    private readonly List<Cell> _cells = [];

    /// <summary>The lines of each trailer.</summary>
    private readonly Choice[] _totals;

    public ReportWriter(Report report, Column[] columns, FormWriter writer)
    {
        _report = report;
        _writer = writer;
        _sections = [.. (report.Sections ?? []).Select(section => writer.Resolve(section.Field))];
        _totals = [.. Vocabulary.Totals.Where(total => Array.Exists(columns, column => column.Total == total.Value))];
        _totals = _totals.Length == 0 && report.HasCount ? Vocabulary.Totals[..1] : _totals;
        foreach (var column in columns.Length > 0 ? columns : throw Problems.Refusal("A report needs a column."))
        {
            Add(CellFor(column));
        }

        if (report.HasCount)
        {
            Add(new Cell(CountHeading, CountWidth, IsNumber: true, null, _totals[0].Value, $"COUNT=(M10,LENGTH={CountWidth})"));
        }
    }

    /// <summary>Whether a header can show a field, which it can only copy.</summary>
    private static bool IsLegible(DeckField known) => known.Format.IsCharacters() || known.Format.IsDigitCharacters();

    private string Title => _report.Title ?? "";

    /// <summary>The columns of the date and the page number, with the gaps before them.</summary>
    private int CornerWidth => (_report.HasDate ? Gap + DateWidth : 0) + (_report.HasPageNumbers ? Gap + PageWord.Length + PageWidth : 0);

    /// <summary>The columns that the words at the start of a trailer's lines take.</summary>
    private int LabelWidth =>
        _totals.Max(total => total.Label.Length) + _sections.Select(known => 1 + KeyOf(known).Width).DefaultIfEmpty().Max();

    private int Width =>
        _sections
            .Select(known => WidthOf(known.Label) + ": ".Length + known.Length)
            .Concat([_cells[^1].End, WidthOf(Title) + CornerWidth])
            .Max();

    public string Write()
    {
        var details = _cells.FindAll(cell => cell.Detail is not null);
        var padding = details[^1].ValueStart + details[^1].ValueWidth <= Width ? $"{Width}:X" : null;
        return FormWriter.List([
            _writer.Fields.Layout.IsVariable ? "VTOF" : null,
            _report.PageLines is { } lines ? $"LINES={lines}" : null,
            _report.HidesDetail ? "NODETAIL" : null,
            $"HEADER2=({FormWriter.List([TitleLine(), Headings(), "/", .. _cells.Select(cell => $"{cell.Start}:{cell.Width}C'-'")])})",
            $"BUILD=({FormWriter.List([.. details.Select(cell => $"{cell.ValueStart}:{cell.Detail}"), padding])})",
            _sections.Length > 0 ? $"SECTIONS=({FormWriter.List(_sections.Select(Section))})" : null,
            _totals.Length > 0 ? $"TRAILER1=(/,{Trailer(null)}),BLKCCT1" : null,
        ]);
    }

    private int WidthOf(string text) => Math.Max(Literals.WidthOf(text, _writer.Rules.Charset), 1);

    private Cell CellFor(Column column)
    {
        var known =
            column.Kind == Vocabulary.Field ? _writer.Resolve(column.Field) : throw Problems.Refusal("A report's columns are fields.");
        var heading = column.Heading ?? known.Label;
        var styles = Masks.StylesOf(known);
        if (styles.Length == 0)
        {
            if (!IsLegible(known))
            {
                throw Problems.Refusal($"A deck cannot print {known.Label}.");
            }

            return column is { Mask: null, Total: null }
                ? new Cell(heading, known.Length, IsNumber: false, known.AsBytes, null, null)
                : throw Problems.Refusal($"{known.Label} is no number.");
        }

        var style = column.Mask ?? styles[0];
        if (!styles.Contains(style) || !Masks.IsPrinted(style))
        {
            throw Problems.Refusal($"A report cannot print {known.Label} in that way.", "Choose a mask that shows an example.");
        }

        var total = column.Total is null ? null : FormWriter.OneOf(column.Total, Vocabulary.Totals);
        var mask = Masks.Of(style, known, _writer.Rules, total == Sum ? DigitsForTotal : 0);
        var edited = $"{known.WithFormat},{mask.Operands}";
        return new Cell(heading, mask.Width, IsNumber: true, edited, total, $"{total}=({edited})");
    }

    private void Add(Cell cell)
    {
        var start = _cells.Count == 0 ? 1 : _cells[^1].End + Gap + 1;
        var width = Math.Max(cell.ValueWidth, WidthOf(cell.Heading));
        var clear = cell.Total is null ? 1 : LabelWidth + Gap;
        _cells.Add(cell with { Start = Math.Max(start, clear), Width = width });
    }

    private string? TitleLine()
    {
        var corner = Width - CornerWidth + 1 + Gap;
        var line = FormWriter.List([
            Title.Length > 0 ? Literals.Quoted(Title) : null,
            _report.HasDate ? $"{corner}:DATE=(4MD-)" : null,
            _report.HasPageNumbers ? $"{Width - PageWidth - PageWord.Length + 1}:C'{PageWord}',PAGE" : null,
        ]);
        return line.Length > 0 ? $"{line},2/" : null;
    }

    private string Headings() =>
        FormWriter.List(
            _cells.Select(cell => $"{(cell.IsNumber ? cell.End - WidthOf(cell.Heading) + 1 : cell.Start)}:{Literals.Quoted(cell.Heading)}")
        );

    private string Section(DeckField known, int level)
    {
        var hasHeader = IsLegible(known) && !(_report.HidesDetail && _totals.Length > 0);
        var isClose = _report.HidesDetail && (hasHeader || _totals.Length > 0) && level == _sections.Length - 1;
        var skip = isClose ? null : "SKIP=1L";
        return FormWriter.List([
            known.Place,
            _report.Sections[level].StartsPage ? "SKIP=P" : skip,
            hasHeader ? $"HEADER3=({Literals.Quoted($"{known.Label}: ")},{known.Place})" : null,
            _totals.Length > 0 ? $"TRAILER3=({Trailer(known)})" : null,
        ]);
    }

    /// <summary>A trailer can edit only a statistic, and a section's key is its own least value.</summary>
    private Mask KeyOf(DeckField known)
    {
        if (IsLegible(known))
        {
            return new Mask(known.Place, known.Length);
        }

        if (Masks.StylesOf(known) is not [var style, ..])
        {
            return new Mask("", known.Length);
        }

        var mask = Masks.Of(style, known, _writer.Rules);
        return mask with { Operands = $"MIN=({known.WithFormat},{mask.Operands})" };
    }

    /// <param name="section">Null for the end of the report.</param>
    private string Trailer(DeckField? section) =>
        string.Join(
            ",/,",
            _totals.Select(total =>
                FormWriter.List([
                    Literals.Quoted(section is null ? total.Label : $"{total.Label} "),
                    section is null ? null : KeyOf(section).Operands,
                    .. _cells.Where(cell => cell.Total == total.Value).Select(cell => $"{cell.ValueStart}:{cell.Figure}"),
                ])
            )
        );

    /// <summary>A column.</summary>
    /// <param name="Detail">Its item in a record's line; null for the count.</param>
    /// <param name="Total">The line of the trailers on which it has <paramref name="Figure"/>.</param>
    private sealed record Cell(string Heading, int ValueWidth, bool IsNumber, string? Detail, string? Total, string? Figure)
    {
        public int Start { get; init; }

        public int Width { get; init; }

        public int End => Start + Width - 1;

        public int ValueStart => IsNumber ? End - ValueWidth + 1 : Start;
    }
}
