using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>
/// The notes beside the files that a program is lent. A variable holds only a path, so it is from one note that the native library learns
/// what the DD states, and in another that it says what it wrote. They are not .dcb files, which a script's <c>sortix</c> would obey.
/// </summary>
internal static class LentLabels
{
    /// <summary>Each note has two lines: how the DD is written, or the file's stamp; and the attributes.</summary>
    private const string Stated = ".sortix-dd";
    private const string Sorted = ".sortix-wrote";

    private const string Replaced = "OLD";
    private const string Extended = "MOD";
    private const string Printed = "SYSOUT";

    /// <param name="parts">What the file is a copy of. Whatever was around their records has been taken off.</param>
    /// <returns>The path.</returns>
    public static string Describe(string path, ImmutableArray<DataSet> parts)
    {
        if (parts is [var (medium, first), ..] && !Disk.IsFolder(path))
        {
            var label = first with
            {
                Lrecl = parts.Max(part => part.Attributes.Lrecl),
                BlockSize = null,
                Prefix = first.Prefix is Prefix.Record or Prefix.None ? null : first.Prefix,
                LengthField = null,
                Header = null,
                Footer = null,
                Compression = null,
            };
            var use = first.Appends ? Extended : Replaced;
            Write(path + Stated, medium.IsSpool ? Printed : use, label);
        }

        return path;
    }

    /// <summary>For a call: the data set as a sort step would have it, if its file was lent.</summary>
    /// <param name="settings">Learns what an earlier call wrote there.</param>
    public static DataSet Apply(DataSet dataSet, DataSetSettings settings)
    {
        if (dataSet.Medium is not FileMedium { Identity: { } path } || Read(path + Stated) is not var (use, stated))
        {
            return dataSet;
        }

        if (AsSorted(path) is { } written)
        {
            settings.Written.TryAdd(path, written);
        }

        return dataSet with
        {
            Medium = use == Printed ? new SysoutMedium(path) : dataSet.Medium,
            Attributes = dataSet.Attributes.Or(stated) with { Appends = dataSet.Attributes.Appends || use == Extended },
        };
    }

    /// <summary>For a call: says what it has written to the files that were lent.</summary>
    public static void NoteWritten(DataSetSettings settings)
    {
        foreach (var (path, written) in settings.Written.Where(file => Disk.SeemsFile(file.Key + Stated) && AsSorted(file.Key) is null))
        {
            Disk.Delete(path + Sorted);
            Write(path + Sorted, StampOf(path), written);
        }
    }

    /// <returns>What a call has said of the file; null unless one was the last to write it.</returns>
    /// <exception cref="JobFailedException">That is not what the DD states.</exception>
    public static DataSetAttributes? TakeBack(string ddName, string path, DataSetAttributes stated)
    {
        var written = AsSorted(path);
        return written is { IsText: false, Recfm: { } recfm } && !Agrees(stated, recfm.IsVariable, written.Lrecl)
            ? throw new JobFailedException(
                MessageId.ProgramWroteBadRecords,
                $"{ddName}: the program's sort wrote records of {written}, and the DD has {stated}.",
                "Give RECFM and LRECL in the DD statement or in the call's options, and not in both."
            )
            : written;
    }

    /// <summary>Removes a lent file with its notes.</summary>
    public static void Delete(string path) => Array.ForEach([path, path + Stated, path + Sorted], file => Disk.DeleteAll(file));

    private static DataSetAttributes? AsSorted(string path) =>
        Read(path + Sorted) is var (stamp, written) && stamp == StampOf(path) ? written : null;

    private static string StampOf(string path) => Disk.Status(path) is { } file ? $"{file.Node} {file.Length} {file.Written.Ticks}" : "";

    private static void Write(string note, string head, DataSetAttributes attributes) =>
        Disk.Create(note, $"{head}\n{DcbFile.Format(attributes)}");

    private static (string Head, DataSetAttributes Attributes)? Read(string note) =>
        Disk.SeemsFile(note) && Disk.ReadText(note).Split('\n') is [var head, var attributes, ..]
            ? (head, AttributeParser.ParseList(attributes, note))
            : null;

    /// <summary>Variable records are measured one by one later.</summary>
    private static bool Agrees(DataSetAttributes stated, bool isVariable, int? lrecl) =>
        (stated.Recfm?.IsVariable ?? isVariable) == isVariable && (isVariable || (stated.Lrecl ?? lrecl) == lrecl);
}
