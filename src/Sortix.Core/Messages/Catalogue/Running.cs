namespace Sortix.Messages;

// What happens while records flow, and the closing counts.
internal sealed partial record MessageId
{
    public static readonly MessageId CountsDisagree = new("ICE025A", "The records in do not add up to the records out.");
    public static readonly MessageId OutOfMemory = new("ICE039A", "The system refused memory that the job needs.");
    public static readonly MessageId WorkSpaceFailed = new("ICE046A", "SORTWK could not be written or read back.", "WER046A");
    public static readonly MessageId ExactCountMissed = new("ICE047A", "The number of records is not what FILSZ or SIZE states.");
    public static readonly MessageId EndOfRun = new("ICE052I", "The run is over.", "WER052I") { Prominence = Prominence.Routine };
    public static readonly MessageId OutputOutOfSequence = new("ICE053A", "OPTION VERIFY found the sorted records out of order.");
    public static readonly MessageId RecordsInAndOut = new("ICE054I", "Records read, and records that reached the outputs.", "WER054I")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId RecordsInsertedAndDeleted = new(
        "ICE055I",
        "Records added, and records dropped or summed away.",
        "WER055I"
    )
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId OutOfSequence = new("ICE068A", "A merge input is not in key order.", "WER068A");
    public static readonly MessageId Technique = new("ICE143I", "Whether the job sorts, merges or copies.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId SumOverflow = new(
        "ICE152I",
        "A total did not fit its field, so some equal keys stay apart.",
        "WER049I"
    );
    public static readonly MessageId NoRecords = new("ICE173I", "No record reached SORTOUT.");
    public static readonly MessageId EqualKeyCount = new("ICE184I", "How many records have the key of the one before, for DEBUG EQUCOUNT.");
    public static readonly MessageId SumOverflowFatal = new("ICE195A", "A total did not fit its field, under OVFLO=RC16.", "WER049A");
    public static readonly MessageId RecordType = new("ICE201I", "Whether records are fixed or variable, and where their data starts.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId ShortSumFields = new(
        "ICE203I",
        "Records too short for the sum fields were left unsummed, as VLSHRT or VLTEST allows."
    );
    public static readonly MessageId NoRecordsFatal = new("ICE206A", "No record reached SORTOUT, under NULLOUT=RC16.", "WER461A");
    public static readonly MessageId RecordTooShort = new(
        "ICE218A",
        "A variable record ends before a field that is reformatted or reported.",
        "WER244A"
    );
    public static readonly MessageId TooShortForKeys = new("ICE218A", "A variable record ends before a key or a sum field.", "WER027A");
    public static readonly MessageId TooShortForCondition = new("ICE218A", "A variable record ends before a compared field.", "WER250A");
    public static readonly MessageId BadDecimal = new("SRX020A", "A zoned or packed field is not a number; z/OS abends with S0C7.")
    {
        Abend = "S0C7",
    };
    public static readonly MessageId Cancelled = new("SRX021A", "The job was interrupted.");
    public static readonly MessageId Usage = new("SRX022A", "The command line is not understood.");
    public static readonly MessageId Unforeseen = new("SRX023A", "Sortix met a fault that it does not know, and stopped.");
}
