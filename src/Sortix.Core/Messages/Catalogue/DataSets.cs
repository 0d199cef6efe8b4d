namespace Sortix.Messages;

// Finding, reading and writing data sets.
internal sealed partial record MessageId
{
    public static readonly MessageId BadDescriptor = new("ICE015A", "A variable record's length prefix is not valid.");
    public static readonly MessageId AttributesUnknown = new("ICE023A", "Nothing says how long an input's records are.");
    public static readonly MessageId LreclTooLarge = new("ICE024A", "A record length is above the limit for its format.");
    public static readonly MessageId BadAttributes = new(
        "ICE043A",
        "A record format, record length or block size does not fit.",
        "WER247A"
    );
    public static readonly MessageId DdMissing = new("ICE056A", "A DD that the job needs is not named.", "WER224A");
    public static readonly MessageId InputOutputError = new("ICE061A", "The system could not read or write a file.", "WER061A");
    public static readonly MessageId CannotOpen = new("ICE063A", "A file cannot be opened or created.");
    public static readonly MessageId RecordStatementOverridden = new("ICE074I", "The data set's attributes win over the RECORD statement.");
    public static readonly MessageId InputAttributes = new("ICE088I", "The attributes of an input.", "WER108I")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId OutputAttributes = new("ICE090I", "The attributes of SORTOUT.", "WER110I")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId TakenAttributes = new("ICE091I", "The attributes of records that go to ICETOOL or a join.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId SpannedTooLong = new("ICE141A", "A spanned record is longer than the LRECL.");
    public static readonly MessageId ConcatenatedMergeInput = new("ICE148A", "A merge input cannot be a concatenation.");
    public static readonly MessageId LreclDiffers = new("ICE171I", "SORTOUT's record length is not SORTIN's.", "WER462I");
    public static readonly MessageId LreclDiffersFatal = new(
        "ICE196A",
        "SORTOUT's record length is not SORTIN's, under PAD or TRUNC=RC16.",
        "WER462A"
    );
    public static readonly MessageId SpannedDropped = new(
        "ICE197I",
        "Incomplete spanned records were dropped, as SPANINC or VLTEST allows.",
        "WER464I"
    );
    public static readonly MessageId SpannedIncomplete = new("ICE204A", "A spanned record lacks a segment.");
    public static readonly MessageId RecordTooLong = new("ICE217A", "A record is longer than the LRECL.", "WER167A");
    public static readonly MessageId BadDdValue = new("SRX010A", "A DD value or a .dcb file is not understood.");
    public static readonly MessageId Detected = new("SRX011I", "What Sortix concluded about an input from its content.");
    public static readonly MessageId PartialRecord = new("SRX012A", "A fixed-length file ends in the middle of a record.");
    public static readonly MessageId BadText = new("SRX013A", "Bytes are not text in the file's encoding, or a record cannot be a line.");
    public static readonly MessageId OutputNamedTwice = new("SRX014A", "Two DDs would write one file.");
    public static readonly MessageId FileChanged = new("SRX015A", "Something else changed a file while the job used it.");
    public static readonly MessageId ReadingInDoubt = new("SRX016A", "An input could be lines of text or binary records.");
    public static readonly MessageId CharsetsDiffer = new("SRX017A", "One input is plainly ASCII, and another plainly EBCDIC.");
    public static readonly MessageId AppendUnlike = new("SRX018A", "DISP=MOD would add records of another form than the file has.");
    public static readonly MessageId UnknownCompression = new("SRX019A", "A file is compressed in a way that Sortix cannot read.");
    public static readonly MessageId CodePageApproximate = new("SRX060I", "The system has no table of IBM's for code page 420 or 838.");
    public static readonly MessageId BadCompression = new("SRX080A", "A gzip or zstd stream is cut short or damaged.");
    public static readonly MessageId NotRecords = new("SRX081A", "A file is a container, or was sent in a way that spoils its records.");
    public static readonly MessageId ShorterThanTrim = new("SRX082A", "A file is shorter than its HEADER and FOOTER.");
    public static readonly MessageId NotCompressed = new("SRX083I", "An output is named as a compressed file is, and is not compressed.");
}
