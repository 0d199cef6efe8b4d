using Sortix.Messages;

namespace Sortix.Jobs;

/// <param name="Name">In lower case.</param>
/// <param name="Location">Where the value is written; null for the command line.</param>
internal sealed record ConfigurationEntry(string Name, string Value, SourceLocation? Location)
{
    /// <summary>The environment variable that has given the value in place of an option.</summary>
    public string? Variable { get; init; }
}

/// <summary>The installation defaults that are not the built-in ones, as they were written. Their readers judge the values.</summary>
internal sealed record Configuration(ImmutableArray<ConfigurationEntry> Entries)
{
    public static readonly Configuration None = new([]);

    /// <summary>The names of the files that have a say.</summary>
    public IEnumerable<string> Files => Entries.Select(entry => entry.Location?.Source.Name).OfType<string>().Distinct();

    /// <summary>Reads lines of <c>name = value</c>, and those of a DEFAULTS listing. A line that starts with # is a comment.</summary>
    public static Configuration Parse(SourceText source)
    {
        var entries = ImmutableArray.CreateBuilder<ConfigurationEntry>();
        var listing = new DefaultsListing(source);
        foreach (var (index, line) in source.Lines.Index().Where(line => line.Item.TrimStart() is [not '#', ..]))
        {
            if (!line.Contains('=', StringComparison.Ordinal) && listing.Take(line, index + 1))
            {
                continue;
            }

            if (line.Split('=', 2) is not [var name, var value] || string.IsNullOrWhiteSpace(name) || string.IsNullOrWhiteSpace(value))
            {
                throw new JobFailedException(
                    MessageId.BadConfiguration,
                    $"{source.Name}:{index + 1}: This line is not name = value.",
                    "Write, for example, memory = 2G."
                );
            }

            var column = line.Length - value.TrimStart().Length + 1;
            entries.Add(
                new ConfigurationEntry(name.Trim().ToLowerInvariant(), value.Trim(), new SourceLocation(source, index + 1, column))
            );
        }

        return listing.Under(new Configuration(entries.ToImmutable()));
    }

    public ConfigurationEntry? Find(string name) => FindAll(name).LastOrDefault();

    public IEnumerable<ConfigurationEntry> FindAll(string name) =>
        Entries.Where(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>These entries, and those of <paramref name="weaker"/> for the names that these lack.</summary>
    public Configuration Over(Configuration weaker) => new([.. weaker.Entries.Where(entry => Find(entry.Name) is null), .. Entries]);
}
