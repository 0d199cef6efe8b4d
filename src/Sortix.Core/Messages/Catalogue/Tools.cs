namespace Sortix.Messages;

// The configuration file, statistics, and the tools that look at a deck without running it.
internal sealed partial record MessageId
{
    public static readonly MessageId BadConfiguration = new("SRX300A", "A line of a configuration file is not understood.");
    public static readonly MessageId Configured = new("SRX301I", "A configuration file changes some defaults of this run.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId StatisticsLost = new("SRX302A", "The job has ended, but the file of --stats could not be written.");
    public static readonly MessageId PastLastColumn = new(
        "SRX310I",
        "A card has statement text in its right margin, where z/OS does not read it."
    );
    public static readonly MessageId SignedAsCharacters = new(
        "SRX311I",
        "A key compares a field as bytes, though its symbol gives it a signed format."
    );
    public static readonly MessageId NothingToCheck = new("SRX312A", "The folders that sortix check was given hold no deck or job.");
    public static readonly MessageId NotChecked = new(
        "SRX313I",
        "A deck or a database that the source refers to is not at hand, so some of it is not checked."
    );
    public static readonly MessageId NoSuchRecord = new("SRX320A", "The job does not read as far as the record that --trace names.");
    public static readonly MessageId NoSuchMessage = new("SRX321A", "sortix explain was given an id that is not in the catalogue.");
}
