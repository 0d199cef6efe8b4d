namespace Sortix.Messages;

// OUTFIL and its reports.
internal sealed partial record MessageId
{
    public static readonly MessageId OutfilEmpty = new("ICE174I", "An OUTFIL data set got no data records.");
    public static readonly MessageId OutfilEmptyFatal = new(
        "ICE209A",
        "An OUTFIL data set got no data records, under NULLOFL=RC16.",
        "WER461A"
    );
    public static readonly MessageId OldOutfil = new("ICE211I", "An OUTFIL statement has only operands of the VSE sort, and is not used.");
    public static readonly MessageId UnknownOutfilOperand = new("ICE213A", "OUTFIL has an unknown operand.", WerSyntax);
    public static readonly MessageId ConflictingOutfilOperands = new(
        "ICE214A",
        "Operands of OUTFIL are repeated or in conflict.",
        "WER270A"
    );
    public static readonly MessageId OutfilDdTwice = new("ICE219I", "A DD belongs to the first OUTFIL statement that names it.");
    public static readonly MessageId OutfilLreclDiffers = new(
        "ICE222A",
        "An OUTFIL data set's LRECL is not its records' length.",
        "WER247A"
    );
    public static readonly MessageId OutfilAttributes = new("ICE210I", "The attributes of an OUTFIL data set.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId BadReportItem = new("ICE223A", "An item of a header or trailer is not valid.", WerSyntax);
    public static readonly MessageId ReportRecfm = new("ICE224A", "A report's RECFM lacks the A of carriage control.");
    public static readonly MessageId OutfilLreclOutOfRange = new("ICE225A", "An OUTFIL record would be longer than its format allows.");
    public static readonly MessageId OutfilCounts = new("ICE227I", "An OUTFIL data set's deleted, report and data records.", "WER405I")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId OutfilTotals = new("ICE228I", "An OUTFIL data set's records in and out.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId TooFewLines = new("ICE229A", "A page of LINES cannot hold the headers, trailers and one record.");
    public static readonly MessageId CaptionTooWide = new("ICE230A", "A header or trailer is wider than the output's records.", "WER116A");
    public static readonly MessageId SplitInReport = new("ICE232A", "A report cannot have SPLIT or REPEAT.");
    public static readonly MessageId BadOutfilCount = new("ICE234A", "A record number or count of OUTFIL is out of range.", WerSyntax);
    public static readonly MessageId OutfilNotEmpty = new("SRX040I", "An OUTFIL data set got data records, under NOTMTOFL=RC4.");
    public static readonly MessageId OutfilNotEmptyFatal = new("SRX041A", "An OUTFIL data set got data records, under NOTMTOFL=RC16.");
    public static readonly MessageId TrailerCut = new("SRX044I", "IFTRAIL's header or trailer is cut to the length of the data records.");
    public static readonly MessageId TrailerTooShort = new("SRX045I", "A variable trailer has no room for a figure of TRLUPD.");
    public static readonly MessageId RecordsAfterTrailer = new("SRX046I", "Records follow IFTRAIL's trailer, and are dropped.");
}
