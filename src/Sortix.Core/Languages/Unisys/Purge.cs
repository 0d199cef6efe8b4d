using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix.Languages.Unisys;

/// <summary>PURGE: deletes inputs once the output is complete.</summary>
internal static class Purge
{
    public static void Inputs(UnisysProgram program, DdTable dds, MessageLog log)
    {
        var output = dds.RequireOutput(program.Output.Name).Medium.Identity;
        foreach (var input in program.Inputs.Where(file => file.IsPurged))
        {
            foreach (var medium in dds.Find(input.Name).Select(dataSet => dataSet.Medium))
            {
                log.Report(MessageId.UnisysPurge, $"{input.Name}: {Delete(medium, output)}");
            }
        }
    }

    /// <returns>What happened.</returns>
    private static string Delete(Medium medium, string? output)
    {
        if (DcbFile.Beside(medium) is not { } dcb)
        {
            return $"{medium.Name} is not purged, as it is not an ordinary file.";
        }

        if (medium.Identity == output)
        {
            return $"{medium.Name} is not purged, as it is also the output.";
        }

        try
        {
            Disk.Delete(medium.Name);
            Disk.Delete(dcb.Name);
            return $"{medium.Name} is purged.";
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return FileErrors.Describe(MessageId.UnisysPurge, medium.Name, "purge", error).Message;
        }
    }
}
