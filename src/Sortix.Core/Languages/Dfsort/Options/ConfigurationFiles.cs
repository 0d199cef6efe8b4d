using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Jobs;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>Finds and reads the configuration files. The current folder is never searched, so no download can change a run.</summary>
internal static class ConfigurationFiles
{
    private const string SystemFile = "/etc/sortix.conf";

    /// <param name="named">The file of <c>--config</c>. It, or else that of SORTIX_CONFIG, takes the place of the others.</param>
    public static Configuration Read(string? named, IReadOnlyDictionary<string, string> environment)
    {
        if ((named ?? Variable("SORTIX_CONFIG")) is { } only)
        {
            return Read(only);
        }

        // Without a drive, it would be a file of whichever disk or share the job is started on.
        var systemFile = OperatingSystem.IsWindows() ? (Variable("SystemDrive") ?? "C:") + SystemFile : SystemFile;
        var userFolder = Variable("XDG_CONFIG_HOME") ?? (Variable("HOME") is { } home ? Path.Join(home, ".config") : Variable("APPDATA"));
        return new[] { systemFile, userFolder is null ? null : Path.Join(userFolder, "sortix.conf") }
            .OfType<string>()
            .Where(Disk.SeemsFile)
            .Aggregate(Configuration.None, (weaker, path) => Read(path).Over(weaker));

        string? Variable(string name) => environment.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;
    }

    private static Configuration Read(string path)
    {
        var file = Configuration.Parse(
            SourceReader.Read([new DataSet(new FileMedium(path), DataSetAttributes.None)], CharacterSet.DefaultCodePage)
        );
        InstallationDefaults.Validate(file);
        return file;
    }
}
