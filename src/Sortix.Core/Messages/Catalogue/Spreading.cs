namespace Sortix.Messages;

// One sort over many machines.
internal sealed partial record MessageId
{
    public static readonly MessageId TasksSubmitted = new("SRX740I", "Tasks of a spread sort have gone to the scheduler.");
    public static readonly MessageId TasksFinished = new(
        "SRX741I",
        "The tasks are finished. It says how evenly the reducers shared the work."
    )
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId InOnePlace = new("SRX742I", "A part of the job cannot be spread, and runs in the submitting command.");
    public static readonly MessageId SpreadResumed = new("SRX743I", "A spread sort goes on from the tasks that an earlier run finished.");
    public static readonly MessageId TasksRepeated = new("SRX744I", "Some tasks run again: one died, or a short cut was not safe.");
    public static readonly MessageId WorkKept = new("SRX745I", "The finished tasks are kept, and the same command goes on from them.");
    public static readonly MessageId SpreadRefused = new(
        "SRX746A",
        "The deck, the input or the build of Sortix is not that of the work so far."
    );
    public static readonly MessageId SchedulerFailed = new("SRX747A", "A command of the scheduler is missing, or has refused.");
    public static readonly MessageId TaskDied = new("SRX748A", "A task has ended three times without a result.");
    public static readonly MessageId BadManifest = new("SRX749A", "The manifest is damaged, is of another format, or has no such task.");
    public static readonly MessageId TasksNotCancelled = new(
        "SRX750I",
        "The scheduler could not be told to cancel the tasks that are left."
    );
    public static readonly MessageId WorkLeft = new("SRX751I", "The work files of a spread sort could not all be deleted.");
    public static readonly MessageId TasksHindered = new(
        "SRX760I",
        "Slurm has taken the tasks, but something keeps it from starting them."
    );
}
