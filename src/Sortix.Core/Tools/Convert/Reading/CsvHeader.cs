using System.Text;
using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Tools.Convert.Making;
using Sortix.Tools.Convert.Schemas;

namespace Sortix.Tools.Convert.Reading;

/// <summary>One of the first rows of a file, as it reads with some separator, which may be the row that names its columns.</summary>
/// <param name="Row">Its number, from 1.</param>
/// <param name="End">The offset of the row after it.</param>
internal sealed record CsvHeader(CsvDialect Dialect, string[] Names, int Row, int End)
{
    private const int MostRowsTried = 100;

    private int NameCount => Names.Count(name => name != "");

    private bool HasValues => Names.Any(IsValue);

    /// <summary>Finds the first row that names the most fields, and moves the text past it.</summary>
    /// <param name="separators">Those that the file may have, the likeliest first.</param>
    public static CsvHeader Take(TextChunker text, string separators, ColumnFinder columns)
    {
        var (best, score) = FirstRows(text, separators)
            .Select(row => (row, Score: row.Names.Where((name, index) => !IsValue(name) && columns.Knows(name, index + 1)).Count()))
            .DefaultIfEmpty()
            .MaxBy(tried => tried.Score);
        return score > 0
            ? best.TakeFrom(text)
            : throw Missing(text, "names the copybook's fields", $"Start it with a row of names: {columns.Examples}.");
    }

    /// <summary>
    /// The same with no names to go by: the separator gives the most rows one width, and a title fills less than half a row, or less than
    /// a row of names that has numbers below it.
    /// </summary>
    public static CsvHeader Take(TextChunker text, string separators)
    {
        var readings = FirstRows(text, separators).Where(row => row.NameCount > 0).GroupBy(row => row.Dialect);
        var rows = readings.DefaultIfEmpty().MaxBy(Regularity)?.ToList() ?? [];
        var header = rows.SkipWhile(row => 2 * row.NameCount <= rows.Max(other => other.NameCount)).ToList() switch
        {
            [var title, var names, var values, ..] when title.MayBeTitleOf(names) && !names.HasValues && values.HasValues => names,
            var rest => rest.FirstOrDefault(),
        };
        return header is { HasValues: false }
            ? header.TakeFrom(text)
            : throw Missing(text, "plainly names its columns", "Start it with a row of names, none of which is a number.");

        static (int Rows, int Width) Regularity(IEnumerable<CsvHeader>? rows) =>
            rows?.CountBy(row => row.Names.Length).MaxBy(width => (width.Value, width.Key)) is { Key: > 1 } usual
                ? (usual.Value, usual.Key)
                : default;
    }

    /// <summary>A spreadsheet separates with semicolons where its decimal mark is the comma.</summary>
    /// <param name="stated">The mark that the user has named, if any.</param>
    public NumberStyle NumberStyle(char? stated) =>
        new(stated ?? (Dialect.Separator == ';' ? ',' : '.')) { IsStated = stated is not null, IsSure = Dialect.Separator == ',' };

    /// <summary>A number is no heading, unless it is a year.</summary>
    private static bool IsValue(string name) =>
        name is not (['1', '9', _, _] or ['2', '0', _, _]) && Numeral.Read(name, new('.'), 0, out _) != NumeralFault.NoNumber;

    private static JobFailedException Missing(TextChunker text, string what, string hint) =>
        text.Peek().StartsWith("PK\u0003\u0004"u8)
            ? new(MessageId.MalformedInput, $"{text.Name} is a workbook or a ZIP archive.", "Save the sheet as CSV.")
            : new(MessageId.ColumnsDiffer, $"No row at the start of {text.Name} {what}.", hint);

    private static List<CsvHeader> FirstRows(TextChunker text, string separators)
    {
        var found = new List<CsvHeader>();
        var copy = new ByteBuffer();

        // Excel takes the separator from a first line such as sep=;
        var isAnnounced =
            text.Peek() is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', < 0x80 and not (byte)'"', (byte)'\r' or (byte)'\n', ..];
        foreach (var separator in isAnnounced ? $"{(char)text.Peek()[4]}" : separators)
        {
            var dialect = new CsvDialect((byte)separator);
            var rows = new CsvRows(dialect with { SkipsBlanks = true });
            copy.Set(text.Peek());
            rows.Start(copy);
            try
            {
                for (var number = 1; number <= MostRowsTried && rows.HasMore; number++)
                {
                    var row = new CsvHeader(dialect, rows.ReadTexts(), number, rows.Position);
                    if (!isAnnounced || number != 1)
                    {
                        found.Add(row);
                    }
                }
            }
            catch (BadRecordException)
            {
                // The separator is another, or the fault is met again once rows are read.
            }
        }

        return found;
    }

    private CsvHeader TakeFrom(TextChunker text)
    {
        var line = Encoding.UTF8.GetString(text.Peek()[..End]).TrimEnd('\r', '\n');
        var behindSeparators = line[(line.AsSpan().LastIndexOfAny('\r', '\n') + 1)..].Split((char)Dialect.Separator)[1..];
        text.Skip(End);
        var skipsBlanks = behindSeparators is [[' ', ..], ..] && behindSeparators.All(name => name is [] or [' ', ..]);
        return this with { Dialect = Dialect with { SkipsBlanks = skipsBlanks } };
    }

    /// <summary>A header may have no name for its first column, as pandas and R write the one that labels the rows.</summary>
    private bool MayBeTitleOf(CsvHeader below) => NameCount < below.NameCount && (Names[0] != "" || below.Names[0] == "");
}
