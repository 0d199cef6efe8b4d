using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.Languages.Copybooks;
using Sortix.Languages.Jcl;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Forms;

namespace Sortix.Tools.Visual.Saving;

/// <summary>Writes the command that runs a saved draft, for a POSIX shell.</summary>
internal static class CommandLine
{
    /// <param name="settings">The options that name no DD, as they were typed.</param>
    public static string Of(Setup setup, Documents documents, SaveRequest saved, IEnumerable<string> settings)
    {
        List<string> words = ["--sysin", ValueOf(documents.DeckPathFor(saved) ?? "sort.deck", documents.Deck)];
        if (documents.SymbolsPathFor(saved) is { } symbols)
        {
            words.AddRange(["--symnames", ValueOf(symbols, documents.Symbols)]);
        }

        foreach (var (name, dataSet) in setup.Job.Dds.Entries)
        {
            var value = ValueOf(name, dataSet);
            words.AddRange(
                name switch
                {
                    JobCopybook.DdName => ["--copybook", value],
                    "SORTIN" or "SORTOUT" or "SYSOUT" => [$"--{name.ToLowerInvariant()}", value],
                    _ => ["--dd", $"{name}={value}"],
                }
            );
        }

        var parm = setup.Job.Parm is "" || settings.Contains("--parm") ? [] : (string[])["--parm", setup.Job.Parm];
        return Of([.. words, .. parm, .. settings]);
    }

    /// <summary>The command that runs a job's open step.</summary>
    public static string Of(OpenJob job, JclOptions site, IEnumerable<string> settings)
    {
        string[] catalog = settings.Contains("--catalog") ? [] : ["--catalog", site.Catalog?.Folder ?? "."];
        return Of([
            "jcl",
            AsPath(job.File.Path),
            .. catalog,
            .. job.Step.Name is "" ? [] : (string[])["--step", job.Step.Name],
            .. settings,
        ]);
    }

    private static string Of(IEnumerable<string> arguments) => string.Join(' ', arguments.Select(Quoted).Prepend("sortix"));

    /// <summary>A path that could pass for an option or a keyword is made plainly a path.</summary>
    private static string AsPath(string path) => path is ['-' or '@', ..] or "DUMMY" ? $"./{path}" : path;

    /// <summary>The attributes say how the file's bytes are read, as a code page does.</summary>
    private static string ValueOf(string path, Home home) => FormWriter.List([AsPath(path), $"{home.File?.Attributes}"]);

    private static string ValueOf(string ddName, DataSet dataSet)
    {
        var path = dataSet.Medium switch
        {
            FileMedium file => AsPath(file.Name),
            StreamMedium or MemoryMedium => dataSet.Medium.Name,
            _ => ddName.ToLowerInvariant(),
        };
        return FormWriter.List([path, $"{dataSet.Attributes}", dataSet.Attributes.Appends ? "DISP=MOD" : null]);
    }

    private static string Quoted(string word) =>
        word.Length > 0
        && word.All(character => char.IsAsciiLetterOrDigit(character) || "%+,-./:=@_".Contains(character, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
