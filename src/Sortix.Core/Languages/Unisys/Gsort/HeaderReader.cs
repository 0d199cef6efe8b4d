namespace Sortix.Languages.Unisys.Gsort;

/// <summary>Reads the line with H in column 6.</summary>
internal static class HeaderReader
{
    public const int MostKeyBytes = 256;

    public static Header Read(Columns line)
    {
        var name = line.Word(7, 12);
        if (line[7] == ' ' || name is not ("SORTR" or "SORTRE" or "SORTRS" or "SORTA" or "SORTAE"))
        {
            line.Fail(7, "Columns 7-12 must be SORTR, SORTRE, SORTRS, SORTA or SORTAE.");
        }

        var job =
            name == "SORTRS" ? GsortJob.Totals
            : name.StartsWith("SORTA", StringComparison.Ordinal) ? GsortJob.Addresses
            : GsortJob.Records;
        var header = new Header(job, line.At(1))
        {
            KeepsInputOrder = name.EndsWith('E'),
            KeyLength = line.Number(13, 17, MostKeyBytes, "the length of the key"),
            Order = line.Letter(18, "AD ", "the order"),
            Collation = line.Letter(26, " SFN", "the collating sequence"),
            IsListed = line.Letter(27, " 0123", "the print option") is ' ' or '0',
            DropsKey = line.Letter(28, " X", "the output option") == 'X',
            OutputLength = line.Number(29, 32, Columns.LastPosition, "the length of an output record", job != GsortJob.Addresses) ?? 0,
            WritesEmptyFile = line.Letter(36, " N", "the null output option") == 'N',
        };
        line.NoteUnused(19, 25);
        line.NoteUnused(33, 35);
        if (header.Collation == 'N')
        {
            line.Warn(26, "N has no effect: a site's national order is not known here.");
        }

        return header;
    }
}
