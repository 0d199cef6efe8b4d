namespace Sortix.Languages.Dfsort.Cards;

/// <summary>One line of a deck, and what its columns mean.</summary>
/// <param name="Text">Without trailing blanks.</param>
/// <param name="HasColumns">False for text from the command line.</param>
/// <param name="IsStrict">Only what the mainframe accepts: no tabs for blanks, and nothing read past column 71.</param>
internal readonly record struct Card(string Text, bool HasColumns, bool IsStrict)
{
    public const int LastTextColumn = 71;
    public const int LastColumn = 80;
    private const int MarkColumn = 72;

    public bool IsComment => Text.StartsWith('*') || SkipBlanks(0) >= TextLength;

    /// <summary>The characters that hold text on a true card.</summary>
    public int TextLength => HasColumns ? Math.Min(Text.Length, LastTextColumn) : Text.Length;

    /// <summary>A line that runs past column 80 is no card image, so a remark that crosses column 72 there continues nothing.</summary>
    public bool IsMarked =>
        HasColumns && Text.Length >= MarkColumn && !IsBlank(MarkColumn - 1) && (IsStrict || Text.Length <= LastColumn || HasSequenceField);

    /// <summary>Past column 71 there is something other than a continuation mark and a sequence field.</summary>
    public bool HasTextInMargin =>
        Text.Length >= MarkColumn && ((Text.Length > MarkColumn && !HasSequenceField) || Text[MarkColumn - 1] is '(' or ')' or '=' or '\'');

    /// <summary>Columns 73 to 80 hold a number, perhaps behind a name.</summary>
    public bool HasSequenceField =>
        Text.Length >= LastColumn
        && (Text.Length == LastColumn || IsBlank(LastColumn))
        && Text[MarkColumn..LastColumn].All(char.IsAsciiLetterOrDigit)
        && Text[(LastColumn - 3)..LastColumn].All(char.IsAsciiDigit);

    public bool IsBlank(int index) => Text[index] == ' ' || (Text[index] == '\t' && !IsStrict);

    public int SkipBlanks(int index)
    {
        while (index < Text.Length && IsBlank(index))
        {
            index++;
        }

        return index;
    }

    /// <summary>The text from <paramref name="start"/> to the next blank; empty past the card's text.</summary>
    public string WordAt(int start)
    {
        var end = start;
        while (end < TextLength && !IsBlank(end))
        {
            end++;
        }

        return start < end ? Text[start..end] : "";
    }

    /// <summary>Finds the end of operands that start at <paramref name="start"/>.</summary>
    /// <param name="inQuotes">Whether a constant is open, before and after.</param>
    /// <param name="isCardImage">False if the operands plainly run on past column 72, so that the line is read whole.</param>
    public int EndOfOperands(int start, ref bool inQuotes, out bool isCardImage)
    {
        var inQuotesIfWhole = inQuotes;
        var wholeEnd = Scan(start, Text.Length, ref inQuotesIfWhole);

        // A comma in column 72 is an operand's, unless it follows another and so can only be a mark.
        var runsOn =
            wholeEnd > MarkColumn
                ? !HasSequenceField && !IsCutConstant(inQuotesIfWhole)
                : wholeEnd == MarkColumn && !inQuotesIfWhole && Text[MarkColumn - 1] == ',' && Text[MarkColumn - 2] != ',';
        isCardImage = HasColumns && (IsStrict || !runsOn);
        if (isCardImage)
        {
            return Scan(start, TextLength, ref inQuotes);
        }

        inQuotes = inQuotesIfWhole;
        return wholeEnd;
    }

    /// <summary>A constant that never closes on a line of card length was cut at column 71, whatever follows the mark.</summary>
    private bool IsCutConstant(bool staysOpen) => staysOpen && Text.Length <= LastColumn;

    private int Scan(int index, int limit, ref bool inQuotes)
    {
        for (; index < limit && (inQuotes || !IsBlank(index)); index++)
        {
            inQuotes ^= Text[index] == '\'';
        }

        return index;
    }
}
