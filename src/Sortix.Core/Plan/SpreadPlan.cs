using Sortix.DataSets;
using Sortix.Messages;

namespace Sortix.Plan;

/// <summary>Lets a job's sorts run as tasks in other processes.</summary>
/// <param name="Deck">Stands for everything but the input that decides what the tasks make.</param>
internal sealed record SpreadPlan(DeckRecipe Recipe, ulong Deck)
{
    /// <summary>An earlier step or operator may write the inputs anew in every run, so a new date does not mean new content.</summary>
    public bool MayRemakeInputs { get; init; }
}

/// <summary>
/// All that binding a deck has read, as plain values. A plan holds codecs and tables, and cannot be stored, so a task binds the deck
/// again from this.
/// </summary>
internal sealed record DeckRecipe
{
    /// <summary>The deck, where it came from no DD.</summary>
    public StoredSource? Statements { get; init; }

    /// <summary>By DD name, and the members that a copybook has copied.</summary>
    public required Dictionary<string, StoredSource> Sources { get; init; }

    public required string[] Dds { get; init; }

    /// <summary>By DD name.</summary>
    public required Dictionary<string, StoredFormat> Inputs { get; init; }

    public required string Parm { get; init; }

    /// <summary>Null unless ICETOOL has called the sort.</summary>
    public ToolCall? Call { get; init; }

    /// <summary>The installation defaults.</summary>
    public required Dictionary<string, string> Defaults { get; init; }

    public required Dictionary<string, string> SystemSymbols { get; init; }

    /// <summary>It has no zone, or a node would read it as the time in its own.</summary>
    public DateTime Clock { get; init; }

    public Dialect Dialect { get; init; }

    public bool IsStrict { get; init; }

    public CharsetChoice Collation { get; init; }

    public string? Locale { get; init; }

    /// <summary>The one that the user has given.</summary>
    public int? CodePage { get; init; }

    /// <summary>The EBCDIC code page of the records; null if they are ASCII.</summary>
    public int? RecordsPage { get; init; }

    /// <summary>What the constants of an ASCII job are encoded in.</summary>
    public required string ConstantsEncoding { get; init; }
}

/// <summary>What ICETOOL's SORT or COPY has passed to the sort.</summary>
/// <param name="Parm">ICETOOL's own, which gives symbols.</param>
/// <param name="Number">How many calls come before it.</param>
internal sealed record ToolCall(string Parm, string DdPrefix, string? InputDd, int Number);

internal sealed record StoredSource(string Name, string[] Lines, bool HasColumns, int LinesBefore)
{
    public static StoredSource Of(SourceText source) => new(source.Name, [.. source.Lines], source.HasColumns, source.LinesBefore);

    public SourceText Restore() => new(Name, [.. Lines]) { HasColumns = HasColumns, LinesBefore = LinesBefore };
}
