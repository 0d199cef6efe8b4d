namespace Sortix.Messages;

// MAXSORT, checkpoints and PARASORT.
internal sealed partial record MessageId
{
    public static readonly MessageId CheckpointIgnored = new("ICE123I", "CKPT was asked for, and no checkpoints are taken.");
    public static readonly MessageId BreakpointTaken = new("SRX450I", "A task of a restartable sort is finished, and a restart skips it.")
    {
        Prominence = Prominence.Routine,
    };
    public static readonly MessageId Restarted = new("SRX451I", "The sort goes on from a breakpoint, with the clock of its first run.");
    public static readonly MessageId StoppedAtBreakpoint = new("SRX452A", "SORTTIME has run out. The same job goes on from here.");
    public static readonly MessageId RestartRefused = new("SRX453A", "The deck, the input or a piece is not what the breakpoint recorded.");
    public static readonly MessageId BadBreakpoint = new("SRX454A", "The breakpoint file is damaged, in use, or not one at all.");
    public static readonly MessageId NoBreakpoints = new("SRX455I", "MAXSORT was asked for, and the job cannot be restarted.");
}
