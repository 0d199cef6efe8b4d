using Sortix.DataSets.Database;
using Sortix.Messages;

namespace Sortix.Jobs;

/// <summary>The connection string of each subsystem that a PARM can name. No command line or deck holds one, as those are shown.</summary>
internal sealed class Databases(Configuration configuration, IReadOnlyDictionary<string, string> environment)
{
    private const string EntryPrefix = "db2.";

    public static readonly Databases None = new(Configuration.None, new Dictionary<string, string>());

    /// <summary>Null unless only those that this PARM names may be opened.</summary>
    private string? Parm { get; init; }

    public static bool IsConnection(ConfigurationEntry entry) => entry.Name.StartsWith(EntryPrefix, StringComparison.Ordinal);

    /// <summary>For a job whose other options may come from someone else than the user who gave the PARM.</summary>
    public Databases NamedIn(string parm) => new(configuration, environment) { Parm = parm };

    public ConnectionString Find(string subsystem)
    {
        if (Parm?.Split(',', StringSplitOptions.TrimEntries).Contains($"DB2={subsystem}", StringComparer.OrdinalIgnoreCase) == false)
        {
            var refusal = $"The command line does not name the database {subsystem}.";
            throw new JobFailedException(MessageId.DatabaseFailed, refusal, $"Give it --parm DB2={subsystem}.");
        }

        var variable = $"SORTIX_DB2_{subsystem}";
        var entry = EntryPrefix + subsystem.ToLowerInvariant();
        var text = environment.GetValueOrDefault(variable) is { Length: > 0 } set ? set : configuration.Find(entry)?.Value;
        return text is not null
            ? new ConnectionString(subsystem, text)
            : throw new JobFailedException(
                MessageId.DatabaseFailed,
                $"There is no connection string for the database {subsystem}.",
                $"Give the sortix command an ODBC connection string in the variable {variable}, or as {entry} in its configuration file."
            );
    }
}
