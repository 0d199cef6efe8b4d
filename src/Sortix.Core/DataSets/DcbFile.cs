using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets;

/// <summary>The file <c>PATH.dcb</c>, one line of <c>KEY=VALUE,...</c> that describes the data set at PATH.</summary>
internal static class DcbFile
{
    public const string Extension = ".dcb";

    /// <summary>The names in a folder, in order, without the hidden ones and the .dcb files.</summary>
    public static IEnumerable<string> DataNamesIn(string folder) =>
        Disk.NamesIn(folder).Where(name => !name.StartsWith('.') && !name.EndsWith(Extension, StringComparison.Ordinal));

    /// <summary>Where a medium's .dcb file is or would be; null for a medium that cannot have one.</summary>
    public static FileMedium? Beside(Medium medium) =>
        medium is FileMedium { IsSpecial: false } file ? new FileMedium(file.Name + Extension) : null;

    /// <summary>The .dcb files that there are for a medium: beside its name, and then beside what that is a link to.</summary>
    public static List<FileMedium> Describing(Medium medium)
    {
        // A name that is no good, or a link that cannot be followed, is reported when the data set is opened.
        List<string> names = [];
        FileErrors.Try(() =>
        {
            if (Beside(medium) is not null)
            {
                names = [.. Disk.Links(medium.Name)];
            }
        });
        return
        [
            .. names
                .Select(name => name + Extension)
                .Where(Disk.IsFile)
                .Select(name => new FileMedium(name))
                .DistinctBy(file => file.Identity),
        ];
    }

    public static DataSetAttributes? Read(Medium medium)
    {
        if (Describing(medium) is not [var file, ..])
        {
            return null;
        }

        var lines = SourceReader.Read([new DataSet(file, DataSetAttributes.None)], CharacterSet.DefaultCodePage).Lines;
        var items = lines.SelectMany(line => line.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        return AttributeParser.Parse(items, file.Name) with { Appends = false, IsAsItLies = false };
    }

    /// <summary>Null unless the file describes a cluster. Any other is not parsed, as an output may be about to replace it.</summary>
    public static DataSetAttributes? ReadCluster(Medium medium) =>
        Describing(medium) is [var file, ..]
        && FileErrors.Guard(file.Name, "read", () => Disk.ReadText(file.Name)).Contains("RECORG", StringComparison.OrdinalIgnoreCase)
            ? Read(medium)
            : null;

    /// <summary>For a DD that may never be opened: what is wrong with its .dcb file is reported if it is.</summary>
    public static bool SeemsCluster(DataSet dataSet)
    {
        try
        {
            return (dataSet.Attributes.Cluster ?? ReadCluster(dataSet.Medium)?.Cluster) is not null;
        }
        catch (Exception error) when (error is JobFailedException or FileException)
        {
            return false;
        }
    }

    public static string Format(DataSetFormat format) => Format(format.ToAttributes());

    public static string Format(DataSetAttributes attributes) =>
        attributes with { CodePage = attributes.CodePage == CharacterSet.DefaultCodePage ? null : attributes.CodePage } + "\n";
}
