namespace Sortix.DataSets.Files;

internal enum Opening
{
    Read,

    /// <summary>To read and write a file that is there, which proves the right to replace it.</summary>
    Change,

    /// <summary>To read and write a file that is not there yet.</summary>
    CreateNew,

    /// <summary>The same, for its owner's eyes only.</summary>
    CreatePrivate,

    /// <summary>To write from the start. The old content is lost at once.</summary>
    Overwrite,

    /// <summary>Each write goes to the end as it then is. A missing file is created.</summary>
    Append,
}
