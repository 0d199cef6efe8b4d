namespace Sortix.Messages;

// ICETOOL. These go to TOOLMSG, where an error is return code 12.
internal sealed partial record MessageId
{
    public static readonly MessageId CallIdentifier = new("ICE200I", "The number of ICETOOL's call, which TOOLMSG shows too.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId JoinNotAllowed = new("ICE429A", "Only ICETOOL's COPY and SORT can join files.");
    public static readonly MessageId ToolStarted = new("ICE600I", "ICETOOL has started.") { Prominence = Prominence.Routine };
    public static readonly MessageId ToolEnded = new("ICE601I", "ICETOOL has ended, with the highest return code of its operators.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId OperatorEnded = new("ICE602I", "The return code of one operator.") { Prominence = Prominence.Routine };
    public static readonly MessageId ListPrinted = new("ICE603I", "The LIST data set was written.") { Prominence = Prominence.Routine };
    public static readonly MessageId ToolSyntax = new(
        "ICE604A",
        "An operand of an ICETOOL statement is unknown, malformed, repeated or in conflict."
    );
    public static readonly MessageId ToolDdMissing = new("ICE605A", "TOOLIN, or a DD that an operator names, is not defined.");
    public static readonly MessageId CallWithDeck = new("ICE606I", "How a call to the sort with a USING deck ended.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId StatisticsFor = new("ICE607I", "The field that the next figures of STATS are for.");
    public static readonly MessageId MinimumAndMaximum = new("ICE608I", "The least and the greatest value of a field.");
    public static readonly MessageId AverageAndTotal = new("ICE609I", "The average and the total of a field.");
    public static readonly MessageId UniqueValues = new("ICE610I", "How many different values a field has.");
    public static readonly MessageId TotalOverflow = new("ICE611A", "A total of STATS or DISPLAY outgrew its 15 or 31 digits.");
    public static readonly MessageId StatementIsSound = new("ICE612I", "In SCAN mode: the statement has no errors, and was not run.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId ToolKeywordMissing = new("ICE613A", "An operator lacks an operand that it needs.");
    public static readonly MessageId UnknownOperator = new("ICE614A", "A statement does not start with an ICETOOL operator.");
    public static readonly MessageId ToolDdTwice = new("ICE615A", "An operator names one DD twice, or one of ICETOOL's own.");
    public static readonly MessageId ToolCardOverrun = new("ICE616A", "An operand runs past column 72, or a string is not closed.");
    public static readonly MessageId InvalidValue = new("ICE618A", "A zoned or packed field has a bad digit or sign.");
    public static readonly MessageId BadOnField = new("ICE619A", "The operator does not take a field of this format or length.");
    public static readonly MessageId OnFieldTooFar = new("ICE620A", "A field ends past position 32752.");
    public static readonly MessageId ToolContinuationMissing = new("ICE622A", "The last line of TOOLIN ends with a hyphen.");
    public static readonly MessageId TooManyOperands = new("ICE623A", "An operand is repeated more often than the operator allows.");
    public static readonly MessageId TooManyToDds = new("ICE624A", "TO names more DDs than the operator allows.");
    public static readonly MessageId InvalidLimitReached = new("ICE626A", "DISPLAY or VERIFY stopped at its LIMIT of bad values.");
    public static readonly MessageId CallWithoutDeck = new("ICE627I", "How a call to the sort ended.") { Prominence = Prominence.Routine };
    public static readonly MessageId RecordCount = new("ICE628I", "The number of records that the operator saw.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId EmptyRange = new("ICE629A", "No integer lies between HIGHER and LOWER.");
    public static readonly MessageId ModeInEffect = new("ICE630I", "Whether ICETOOL stops at an error, goes on, or only checks statements.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId ValuesInRange = new("ICE631I", "How many values RANGE found.");
    public static readonly MessageId ToolSource = new("ICE632I", "Where ICETOOL's statements come from.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId ValueTooLong = new("ICE634A", "An FS, UFF or SFF value has more than 31 digits.");
    public static readonly MessageId HeaderCountDiffers = new("ICE635A", "A report has HEADER operands, but not one for each ON.");
    public static readonly MessageId ListTooWide = new("ICE637A", "A report or a count record needs more than its WIDTH.");
    public static readonly MessageId CriteriaCount = new("ICE638I", "How many records or values OCCUR, SELECT or SPLICE gave.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId BadFormatting = new("ICE640A", "A formatting item is unknown, repeated, or does not suit its field.");
    public static readonly MessageId ListWidth = new("ICE643I", "The record length of a report.") { Prominence = Prominence.Routine };
    public static readonly MessageId FigureOverflow = new("ICE644A", "A value or a total has more digits than its column.");
    public static readonly MessageId CountOverflow = new("ICE645A", "A record number or a count has more digits than were allowed for it.");
    public static readonly MessageId CountMeetsFatal = new("ICE646A", "The count meets COUNT's criterion, which sets return code 12 or 8.");
    public static readonly MessageId CountDoesNotMeet = new("ICE647I", "The count does not meet COUNT's criterion.");
    public static readonly MessageId LongStatistic = new("ICE648I", "One figure of STATS, with 31 digits.");
    public static readonly MessageId InvalidValueBytes = new("ICE649A", "The bytes of the bad value in the message before.");
    public static readonly MessageId CountMeets = new("ICE651I", "The count meets COUNT's criterion, which sets return code 4.");
    public static readonly MessageId OutrecNotAllowed = new("ICE652A", "The operator's USING deck cannot have an OUTREC statement.");
    public static readonly MessageId SelectionNotAllowed = new(
        "ICE653A",
        "The USING deck of SUBSET or DATASORT would change which records are first and last."
    );
    public static readonly MessageId DatasortNeedsSort = new("ICE654A", "DATASORT's USING deck does not sort.");
    public static readonly MessageId CountWritten = new("ICE655I", "COUNT wrote its record.") { Prominence = Prominence.Routine };
    public static readonly MessageId SubsetCannotSort = new("ICE656A", "SUBSET with INPUT and DISCARD cannot sort.");
    public static readonly MessageId TooManyFromDds = new("ICE657A", "MERGE names more than 50 inputs.");
    public static readonly MessageId MergeNeedsMerge = new("ICE658A", "MERGE's USING deck does not merge.");
    public static readonly MessageId SequenceColumnsIgnored = new(
        "SRX100I",
        "Columns 73 to 80 of a TOOLIN card hold something other than a number, and are not read."
    );
    public static readonly MessageId DeckDoesNotSuit = new(
        "SRX101A",
        "A USING deck has a statement that its operator cannot take, or lacks one."
    );
    public static readonly MessageId CannotResize = new("SRX102A", "RESIZE needs fixed records whose length is not TOLEN.");
    public static readonly MessageId ListAttributesSet = new(
        "SRX103I",
        "ICETOOL sets the RECFM and LRECL of a LIST or WRITE data set, whatever its DD says."
    );
    public static readonly MessageId EndRecordCut = new(
        "SRX104I",
        "INREC made the records shorter, so DATASORT cut a header or a trailer."
    );
    public static readonly MessageId VlenOfFixedRecords = new("SRX105I", "VLEN is bytes 1 and 2, which in fixed records are no length.");
    public static readonly MessageId SpliceCut = new("SRX106I", "A variable base record has no room for the data of a WITH field.");
}
