using System.Text;
using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix;

/// <summary>Makes DDs of what a caller names. Its mistakes are exceptions, raised at once.</summary>
internal static class CallerDds
{
    public static void AddFile(this DdTable dds, string ddName, string path, string attributes)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Add(dds, ddName, new FileMedium(path), attributes);
    }

    public static void AddStream(this DdTable dds, string ddName, Stream stream, string attributes)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Add(dds, ddName, new StreamMedium(ddName, stream, stream), attributes);
    }

    public static void AddText(this DdTable dds, string ddName, string text) =>
        Add(dds, ddName, new MemoryMedium(ddName, Encoding.UTF8.GetBytes(text)), "ENCODING=UTF-8");

    private static void Add(DdTable dds, string ddName, Medium medium, string attributes)
    {
        ArgumentException.ThrowIfNullOrEmpty(ddName);
        try
        {
            dds.Add(ddName, new DataSet(medium, AttributeParser.ParseList(attributes, ddName)));
        }
        catch (JobFailedException refusal)
        {
            throw new ArgumentException($"{refusal.Message} {refusal.Diagnostic.Hint}".TrimEnd(), nameof(attributes));
        }
    }
}
