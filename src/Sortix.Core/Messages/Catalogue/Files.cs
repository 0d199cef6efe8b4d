namespace Sortix.Messages;

// Putting outputs in place.
internal sealed partial record MessageId
{
    public static readonly MessageId AwaitingTurn = new("SRX024I", "Another job is adding to the file, and this one waits for its turn.");
    public static readonly MessageId AccessNotKept = new("SRX025I", "A replaced file could not keep its owner, its group or an attribute.");
    public static readonly MessageId HalfReplaced = new(
        "SRX026A",
        "An output could not be put in place, and neither could the old content of those before it be put back."
    );
    public static readonly MessageId NamesDifferInCase = new(
        "SRX780A",
        "Where file names have no case, a data set would be the same file as another's attributes."
    );
}
