namespace Sortix.Messages;

// Cards, and the statements that order, select and sum records.
internal sealed partial record MessageId
{
    /// <summary>SyncSort has one id for most faults in a statement.</summary>
    private const string WerSyntax = "WER268A";

    public static readonly MessageId DeckListing = new("ICE000I", "The control statements follow, as they were read.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId ContinuationInColumnOne = new("ICE001A", "A continuation card starts in column 1.", "WER274A");
    public static readonly MessageId DuplicateStatement = new("ICE002I", "A second statement of one kind is not used.");
    public static readonly MessageId ContinuationMissing = new("ICE003A", "The deck ends in the middle of a statement.", "WER274A");
    public static readonly MessageId UnknownOperation = new("ICE005A", "A card does not start with a known operation.", "WER275A");
    public static readonly MessageId BadOperand = new("ICE006A", "An operand is missing or has a value that it cannot take.", WerSyntax);
    public static readonly MessageId Syntax = new("ICE007A", "Parentheses, commas or quotes are out of place.", WerSyntax);
    public static readonly MessageId NoOrdering = new("ICE010A", "The deck has no SORT, MERGE or OPTION COPY.", "WER267A");
    public static readonly MessageId DuplicateOption = new("ICE011A", "An option is given twice, or with its opposite.", "WER270A");
    public static readonly MessageId FieldsMissing = new("ICE012A", "The statement has no FIELDS operand.", WerSyntax);
    public static readonly MessageId UnknownSortOperand = new("ICE013A", "SORT or MERGE has an unknown operand.", WerSyntax);
    public static readonly MessageId DuplicateSortOperand = new("ICE014A", "SORT or MERGE has an operand twice.", "WER270A");
    public static readonly MessageId BadKey = new("ICE016A", "A key has a bad format or direction.", WerSyntax);
    public static readonly MessageId BadKeyRange = new("ICE017A", "A key has a position or length that its format cannot take.", WerSyntax);
    public static readonly MessageId BadFormat = new("ICE018A", "A field has no format, or one that cannot be used there.", WerSyntax);
    public static readonly MessageId BadRecordOperand = new("ICE020A", "RECORD has a bad operand.", WerSyntax);
    public static readonly MessageId BadRecordType = new("ICE022A", "RECORD TYPE is not F, V or D.", WerSyntax);
    public static readonly MessageId FieldBeyondRecord = new(
        "ICE027A",
        "A field ends past the longest record that can reach it.",
        "WER027A"
    );
    public static readonly MessageId ItemBeyondRecord = new("ICE027A", "A field to reformat ends past the longest record.", "WER230A");
    public static readonly MessageId ComparedBeyondRecord = new("ICE027A", "A compared field ends past the longest record.", "WER250A");
    public static readonly MessageId ExitE61Required = new("ICE032A", "A key has the direction E, which needs an E61 exit.");
    public static readonly MessageId BadParm = new("ICE067I", "An EXEC PARM option is bad or repeated, and is not used.");
    public static readonly MessageId BadOption = new("ICE095A", "OPTION has a bad operand.", WerSyntax);
    public static readonly MessageId ConditionMissing = new("ICE102A", "INCLUDE or OMIT has no COND operand.", WerSyntax);
    public static readonly MessageId BadSelectionOperand = new("ICE103A", "INCLUDE or OMIT has a bad operand.", WerSyntax);
    public static readonly MessageId BadSortOrSumOperand = new("ICE105A", "SORT, MERGE or SUM has a bad operand.", WerSyntax);
    public static readonly MessageId DuplicateSelectionOperand = new("ICE106A", "INCLUDE or OMIT has an operand twice.", "WER270A");
    public static readonly MessageId DuplicateSumOperand = new("ICE108A", "SUM has an operand twice.", "WER270A");
    public static readonly MessageId BadSumRange = new(
        "ICE109A",
        "A sum field has a position or length that its format cannot take.",
        WerSyntax
    );
    public static readonly MessageId BadComparisonField = new(
        "ICE113A",
        "A condition has a bad position, length, constant or mask.",
        "WER251A"
    );
    public static readonly MessageId BadComparison = new("ICE114A", "A condition compares things that cannot be compared.", "WER253A");
    public static readonly MessageId SumOverlapsKey = new("ICE119A", "A sum field overlaps a key.");
    public static readonly MessageId BadCount = new("ICE122A", "A record count is out of range.", WerSyntax);
    public static readonly MessageId SumOverlapsRdw = new("ICE124A", "A sum field overlaps the record descriptor word.");
    public static readonly MessageId SumOverlapsSum = new("ICE125A", "Two sum fields overlap.");
    public static readonly MessageId VlshrtNotUsed = new("ICE150I", "INREC or OUTREC switches VLSHRT off, except for OUTFIL.");
    public static readonly MessageId CountsNotForMerge = new("ICE155I", "A merge does not use SKIPREC or STOPAFT.");
    public static readonly MessageId CenturyWindow = new("ICE168I", "The hundred years that two-digit years fall in.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId FormatNotUsed = new("ICE170I", "Every field names its format, so FORMAT is not used.");
    public static readonly MessageId BadComparisonRange = new("ICE221A", "A length or constant in a condition is out of range.", "WER251A");
    public static readonly MessageId UnknownSymbol = new("ICE283A", "A word in a statement is neither a symbol nor a keyword.", WerSyntax);
    public static readonly MessageId SymbolErrors = new("ICE287A", "Statements use symbols that are not defined.");
    public static readonly MessageId NotUsed = new(
        "SRX001I",
        "The mainframe accepts this here but does not act on it, and neither does Sortix."
    );
    public static readonly MessageId NotSupported = new("SRX002A", "The deck needs something that Sortix cannot do.");
    public static readonly MessageId MoreErrors = new("SRX070A", "A source has too many errors for all to be shown.");
    public static readonly MessageId MoreNotices = new("SRX071I", "A source has too many notices for all to be shown.");
    public static readonly MessageId LimitExceeded = new("SRX003A", "The input is past one of Sortix's documented limits.");
    public static readonly MessageId CharacterNotInCodePage = new("SRX004A", "The code page has no byte for a character.");
    public static readonly MessageId ConstantCut = new("SRX005I", "A constant is longer than the field that it is compared with.");
    public static readonly MessageId DoubtfulRemark = new("SRX006I", "A remark looks like operands that a blank has cut off.");
    public static readonly MessageId StatementInRemark = new("SRX007I", "A statement stands in a remark or after END, and is not used.");
}
