using System.Text.RegularExpressions;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Cards;

/// <summary>
/// Finds the remarks that were probably meant to be obeyed. Prose names operations too ("SORT BY NAME"), so only an operand in
/// its proper spelling counts.
/// </summary>
internal static partial class Remarks
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string SortOperand =
        "(FIELDS|FORMAT|COND|SKIPREC|STOPAFT|BUILD|OUTREC|OVERLAY|FINDREP|PARSE|IFTHEN|IFOUTLEN|IFTRAIL|FNAMES|FILES|INCLUDE|OMIT"
        + "|STARTREC|ENDREC|SAMPLE|ACCEPT|REPEAT|SPLITBY|SPLIT1R|HEADER[12]|TRAILER[12]|SECTIONS|VLFILL|VLTRIM|VLTRAIL|NULLOUT|NULLOFL"
        + @"|OVFLO|Y2PAST)(=\S|\((?!S\))\S)";

    private const string SortFlag = @"((NO)?(EQUALS|VLSHRT|VLSCMP|VLLONG)|REMOVECC|NODETAIL|VTOF|FTOV|NOSEQCK|XSUM|XDUP)(,\S|\s*$)";

    private const string OptionFlag = @"((NO)?(LIST|ZDPRINT|VERIFY|SOLRF|RESET|CHALT|SZERO)|NZDPRINT|DYNALLOC)(,\S|\s*$)";

    private const string ToolOperand = @"(FROM|TO|USING|ON|WITH|DISCARD|LIST|BREAK|HIGHER|LOWER|(NOT)?EQUAL|RRN|TOLEN|WIDTH|WRITE)\(\w";

    /// <summary>A remark of a sort's deck, from <paramref name="blank"/> to the end of its card.</summary>
    public static Diagnostic? OfSort(SourceLocation blank)
    {
        var hint = blank.Source.HasColumns ? "Give the statement a card of its own." : "Give each statement its own -e.";
        return Find(SortStatement(), blank) is { } start ? Statement(start, hint) : OperandsAt(SortOperands(), blank);
    }

    /// <summary>The rest of the END card from <paramref name="start"/>, or a card after it.</summary>
    public static Diagnostic? AfterEnd(SourceLocation start) =>
        Find(SortStatement(), start) is { } found
            ? new Diagnostic(MessageId.StatementInRemark, "This statement is not used: nothing after END is.", found, "Move END below it.")
            : null;

    /// <summary>What follows the hyphen on a card of TOOLIN.</summary>
    public static Diagnostic? OfTool(SourceLocation afterHyphen) =>
        Find(ToolText(), afterHyphen) is { } start
            ? new Diagnostic(
                MessageId.StatementInRemark,
                "This is not used: what follows a hyphen is a remark.",
                start,
                "Move it to the next line, or move the hyphen behind it."
            )
            : null;

    public static Diagnostic? OfSymbol(SourceLocation blank) =>
        Find(SymbolStatement(), blank) is { } start
            ? Statement(start, "Give the symbol a line of its own.")
            : OperandsAt(SymbolOperands(), blank);

    public static Diagnostic? OfGenerator(SourceLocation blank) =>
        Find(GeneratorStatement(), blank) is { } start
            ? Statement(start, "Give the statement a card of its own.")
            : OperandsAt(GeneratorOperands(), blank);

    public static Diagnostic CutOffOperands(SourceLocation blank) =>
        new(
            MessageId.DoubtfulRemark,
            "This blank ends the operands, so the rest of the card is a remark.",
            blank,
            "Remove the blank if those are operands."
        );

    private static Diagnostic Statement(SourceLocation start, string hint) =>
        new(MessageId.StatementInRemark, "This reads as a statement, but stands in a remark and is not used.", start, hint);

    private static Diagnostic? OperandsAt(Regex operands, SourceLocation blank) =>
        Find(operands, blank) is null ? null : CutOffOperands(blank);

    private static SourceLocation? Find(Regex pattern, SourceLocation place)
    {
        var card = new Card(place.LineText.TrimEnd(' '), place.Source.HasColumns, IsStrict: false);
        var end = card.HasColumns && card.HasSequenceField ? card.TextLength : card.Text.Length;
        var start = place.Column - 1;
        if (start >= end || pattern.Match(card.Text, start, end - start) is not { Success: true } match)
        {
            return null;
        }

        var found = match.Groups["start"] is { Success: true } group ? group : match;
        return place with { Column = found.Index + 1 };
    }

    [GeneratedRegex(
        @"\b((SORT|MERGE|INCLUDE|OMIT|INREC|OUTREC|OUTFILE?|SUM|DUPKEYS|JOINKEYS|REFORMAT)\s+(\w+,)*("
            + $"{SortOperand}|{SortFlag})"
            + @"|DEBUG\s+(NO)?ABEND(,\S|\s*$)"
            + $@"|OPTION\s+(\w+,)*(COPY(,\S|\s*$|\s+\w+\s+{SortOperand})|{SortFlag}|{OptionFlag}|\w{{3,8}}=\S)"
            + @"|OUTFILE?\s+(SAVE|SPLIT|CONVERT|LINES=\d+)(,\S|\s*$)|JOINKEYS\s+(F1|F2|FILE)=\S|JOIN\s+UNPAIRED(,\S|\s*$)"
            + @"|RECORD\s+(TYPE=\(?[FVD]B?\b|LENGTH=[(\d])|ALTSEQ\s+CODE[=(]\S|MODS\s+E\d\d[=(]\S"
            + @"|DUPKEYS\s+(SUM|MIN|MAX|AVG|ALLDUPS|FIRSTDUP|LASTDUP|NODUPS)([=,(]\S|\s*$))",
        Options
    )]
    private static partial Regex SortStatement();

    [GeneratedRegex($@"^\s+(,\S|{SortOperand}|{SortFlag}|(AND|OR),\S|\(*(\d+:)?(\d+,\d+,\w|[CX]'[^']*'[,)]))", Options)]
    private static partial Regex SortOperands();

    [GeneratedRegex(
        $@"\b{ToolOperand}|\bMODE\s+(STOP|CONTINUE|SCAN)\b"
            + @"|^\s*(?<start>ALLDUPS|NODUPS|FIRSTDUP|LASTDUP|WITHALL|WITHANY|WITHEACH|KEEPNODUPS|KEEPBASE|VLENMAX|VLENOVLY|UZERO)[\s-]*$",
        Options
    )]
    private static partial Regex ToolText();

    [GeneratedRegex(
        @"^\s+(?<start>[A-Z#$@_][\w#$@-]*,((\d+|[*=]),(\d+|=)|[CXBYS]?'[^']*'|[+-]\d+|%\d+)|(SKIP|POSITION|ALIGN),\w)",
        Options
    )]
    private static partial Regex SymbolStatement();

    [GeneratedRegex(@"^\s+,\S")]
    private static partial Regex SymbolOperands();

    [GeneratedRegex(@"\b(RECORD\s+(FIELDS?|IDENT)=\(|GENERATE\s+MAX[A-Z]{3,4}=\d|MEMBER\s+NAME=\S)", Options)]
    private static partial Regex GeneratorStatement();

    [GeneratedRegex(@"^\s+(,\S|(FIELDS?|IDENT)=\()", Options)]
    private static partial Regex GeneratorOperands();
}
