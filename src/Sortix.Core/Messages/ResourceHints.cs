namespace Sortix.Messages;

/// <summary>The hints that say how to give a sort other memory or other work space.</summary>
internal static class ResourceHints
{
    public const string NoRoom = "Name a folder with room to spare with --sortwk, or give more --memory.";
    public const string NoRoomForKeptWork = "Make room, and run the same command again.";
    public const string BadDisk = "Check that disk, or name another with --sortwk.";
    public const string TooMuchMemory = "Give a smaller --memory.";

    /// <summary>A linked COBOL program has no command line of ours, so its hints name what it has instead.</summary>
    public static string? ForLinkedProgram(string? hint) =>
        hint switch
        {
            NoRoom => "Name a folder with room to spare with sortwk in sortix.conf, or give more COB_SORT_MEMORY.",
            BadDisk => "Check that disk, or name another with sortwk in sortix.conf.",
            TooMuchMemory => "Give a smaller COB_SORT_MEMORY.",
            _ => hint,
        };
}
