namespace Sortix.Messages;

// JOINKEYS, JOIN and REFORMAT, and SyncSort's statements for equal keys.
internal sealed partial record MessageId
{
    public static readonly MessageId NoXsum = new("ICE172A", "DFSORT has no XSUM.");
    public static readonly MessageId BadJoinOperand = new("ICE400A", "JOINKEYS, JOIN or REFORMAT has a bad operand.", WerSyntax);
    public static readonly MessageId ConflictingJoinOperands = new("ICE401A", "Operands of a join are repeated or in conflict.", "WER270A");
    public static readonly MessageId JoinkeysMissing = new("ICE402A", "A join needs a JOINKEYS statement for each of F1 and F2.");
    public static readonly MessageId JoinOperandMissing = new("ICE403A", "JOINKEYS, JOIN or REFORMAT lacks an operand.", WerSyntax);
    public static readonly MessageId ReformatMissing = new("ICE404A", "A join that keeps pairs needs a REFORMAT statement.");
    public static readonly MessageId JoinKeysDiffer = new("ICE405A", "The two files' keys differ in number, length or direction.");
    public static readonly MessageId JoinKeyTooFar = new("ICE406A", "A join key ends past byte 32752.");
    public static readonly MessageId JoinKeysTooLong = new("ICE407A", "The join keys come to more than 4080 bytes.");
    public static readonly MessageId JoinWithMerge = new("ICE408A", "Joined records cannot be merged.");
    public static readonly MessageId ReformatNeedsRdw = new("ICE412A", "Variable joined records must start with a variable file's RDW.");
    public static readonly MessageId BadReformatTail = new("ICE413A", "A position without a length is out of place in REFORMAT.");
    public static readonly MessageId JoinFieldBeyondRecord = new("ICE414A", "A field of a join ends past its file's records.", "WER230A");
    public static readonly MessageId JoinedTooLong = new("ICE415A", "A joined record is too long.");
    public static readonly MessageId JoinedLayout = new("ICE419I", "The type and length of the joined records.", "WER481I")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId JoinedCount = new("ICE421I", "The number of joined records.") { Prominence = Prominence.Routine };
    public static readonly MessageId JoinkeysTwice = new("ICE422I", "A second JOINKEYS for one file is not used.");
    public static readonly MessageId JoinOutOfSequence = new("ICE424A", "A SORTED file of a join is not in key order.", "WER068A");
    public static readonly MessageId JoinDdTwice = new("ICE425A", "One DD is named for both files of a join.");
    public static readonly MessageId NotInJoinControl = new("ICE427A", "A join's control file has a statement that it may not have.");
    public static readonly MessageId JoinSideCounts = new(
        "SRX042I",
        "One join file's records read, omitted, paired and unpaired.",
        "WER484I"
    )
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId JoinedCut = new("SRX213I", "SORTOUT's record length cuts the records of a join.");
    public static readonly MessageId BadDupkeys = new("SRX043A", "DUPKEYS has a bad operand, or stands with SUM or COPY.", WerSyntax);
}
