namespace Sortix.Messages;

// JCL jobs, their catalog, and the utilities beside the sort.
internal sealed partial record MessageId
{
    public static readonly MessageId MemberNotNamed = new("ICE019A", "A DD of the sort names a library, and no member of it.");
    public static readonly MessageId MemberMissing = new("ICE099A", "A member that the sort is to read is not in its library.");
    public static readonly MessageId JclSyntax = new("SRX200A", "A JCL statement cannot be read, or is out of place.");
    public static readonly MessageId BadJclParameter = new("SRX201A", "A JCL parameter is unknown, or has a value that it cannot take.");
    public static readonly MessageId MemberNotFound = new("SRX202A", "A procedure or an INCLUDE group is in none of the libraries.");
    public static readonly MessageId UnknownProgram = new("SRX203A", "A step runs a program that is neither built in, mapped nor skipped.");
    public static readonly MessageId DataSetNotFound = new("SRX204A", "A data set that a step needs is not in the catalog.");
    public static readonly MessageId DuplicateDataSet = new("SRX205A", "A new data set has the name of one that exists.");
    public static readonly MessageId OutsideCatalog = new("SRX206A", "A name leads outside the catalog and the mounted folders.");
    public static readonly MessageId JclNotice = new(
        "SRX207I",
        "Something in the job has no effect, or not the one that it seems to have."
    );
    public static readonly MessageId StepStarted = new("SRX208I", "The messages that follow are this step's.")
    {
        Prominence = Prominence.Step,
    };
    public static readonly MessageId StepAbended = new("SRX209A", "A step ended abnormally, so its abnormal dispositions apply.");
    public static readonly MessageId CatalogBusy = new("SRX210I", "Another job is using the catalog, and this one waits.");
    public static readonly MessageId CatalogChanged = new("SRX211I", "A data set was catalogued, deleted or rolled off.");
    public static readonly MessageId ProgramFailed = new("SRX212A", "A program of the site's could not start, or failed.");
    public static readonly MessageId DataSetWanted = new("SRX214I", "A check finds that the catalog lacks a data set which a step needs.");
    public static readonly MessageId BadIdcamsCommand = new("SRX220A", "An IDCAMS command is not understood, or cannot be carried out.");
    public static readonly MessageId IdcamsMended = new(
        "SRX221I",
        "IDCAMS's commands lack a right parenthesis or an END, or have one too many."
    );
    public static readonly MessageId IdcamsNotice = new("SRX222I", "An IDCAMS command was carried out, but not quite as on z/OS.");
    public static readonly MessageId BadGeneratorCard = new("SRX230A", "An IEBGENER control statement is not valid.");
    public static readonly MessageId ConflictingDcb = new("SRX231A", "The records of a plain copy do not fit the output's RECFM or LRECL.");
    public static readonly MessageId ProgramWroteBadRecords = new(
        "SRX232A",
        "A program of the site's left a partial record, or one that its DD does not allow."
    );
    public static readonly MessageId BadHistogrmOption = new("SRX233A", "An option of HISTOGRM is not valid.");
}
