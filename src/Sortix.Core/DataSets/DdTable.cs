using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix.DataSets;

/// <summary>The DDs of one command or job step. Names are not case-sensitive, and a name added again concatenates.</summary>
internal sealed class DdTable
{
    /// <summary>The DD of a command whose one input the user gives no name. It reads well in a message.</summary>
    public const string UnnamedInput = "the input";

    private readonly Dictionary<string, ImmutableArray<DataSet>> _dds = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Lazy<DataSet>> _offers = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names in upper case. An offer is among them once it has been asked for.</summary>
    public IEnumerable<string> Names => [.. _dds.Keys.Union(_offers.Keys.Where(Taken.Contains))];

    /// <summary>The data sets of the <see cref="Names"/>.</summary>
    public IEnumerable<(string Name, DataSet DataSet)> Entries => Names.SelectMany(EntriesOf);

    /// <summary>With the offers that may yet be asked for, for a program that finds its DDs by the form of their names.</summary>
    public IEnumerable<string> PossibleNames => _dds.Keys.Union(_offers.Keys);

    /// <summary>The data sets of the <see cref="PossibleNames"/>. Nothing about these may be shown.</summary>
    public IEnumerable<(string Name, DataSet DataSet)> Possible => PossibleNames.SelectMany(EntriesOf);

    /// <summary>The offers that have been asked for, of this table or of any that was made from it.</summary>
    private HashSet<string> Taken { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    public static bool IsForMessages(string name) =>
        name is "SYSOUT" or "SORTMSG" or "SYSPRINT" or "TOOLMSG" or "DFSMSG" or [_, _, 'F', '1' or '2', 'J', 'M', 'S', 'G'];

    /// <summary>False also where only the deck can tell.</summary>
    public static bool IsForInput(string name) =>
        name == "SYSUT1"
        || name.Equals(UnnamedInput, StringComparison.OrdinalIgnoreCase)
        || name.StartsWith("SORTIN", StringComparison.Ordinal)
        || name.StartsWith("SORTJNF", StringComparison.Ordinal);

    public void Add(string name, DataSet dataSet) => _dds[name.ToUpperInvariant()] = _dds.GetValueOrDefault(name, []).Add(dataSet);

    /// <summary>Adds what may be a DD, or may be something else and a secret. It counts only once a program asks for it by name.</summary>
    public void Offer(string name, Func<DataSet> read) => _offers.TryAdd(name.ToUpperInvariant(), new Lazy<DataSet>(read));

    public bool Contains(string name) => _dds.ContainsKey(name) || _offers.ContainsKey(name);

    /// <summary>The data sets of a DD; none if it is not named.</summary>
    public ImmutableArray<DataSet> Find(string name)
    {
        if (_dds.TryGetValue(name, out var dataSets) || !_offers.TryGetValue(name, out var offer))
        {
            return dataSets.IsDefault ? [] : dataSets;
        }

        Taken.Add(name);
        return [offer.Value];
    }

    public ImmutableArray<DataSet> Require(string name) => Contains(name) ? Find(name) : throw new JobFailedException(Missing(name));

    /// <summary>The one data set of an output DD.</summary>
    public DataSet RequireOutput(string name) =>
        Require(name) is [var only]
            ? only
            : throw new JobFailedException(
                MessageId.BadDdValue,
                $"{name} is an output, but is named more than once.",
                "Only inputs can be concatenated."
            );

    /// <summary>A table of the same DDs with each data set changed.</summary>
    public DdTable With(Func<string, DataSet, DataSet> change, params string[] leftOut)
    {
        var table = new DdTable { Taken = Taken };
        foreach (var name in _dds.Keys.Except(leftOut, _dds.Comparer))
        {
            table._dds[name] = [.. _dds[name].Select(dataSet => change(name, dataSet))];
        }

        foreach (var name in _offers.Keys.Except(leftOut, _offers.Comparer))
        {
            table.Offer(name, () => change(name, _offers[name].Value));
        }

        return table;
    }

    /// <summary>The first DD for which <paramref name="counts"/> holds that names the same file; null if none does.</summary>
    /// <param name="appends">The medium is only added to, so a stream that is redirected to it loses nothing.</param>
    public string? NameOfSameFile(Medium medium, bool appends, Func<string, bool> counts)
    {
        var overwritten = appends || medium.Identity is null ? null : medium.Status;
        return Possible.FirstOrDefault(dd => counts(dd.Name) && (medium.IsSameFileAs(dd.DataSet.Medium) || IsRedirected(dd))).Name;

        bool IsRedirected((string Name, DataSet DataSet) dd) =>
            !IsForInput(dd.Name)
            && dd.Name is not ("SYSIN" or "TOOLIN" or "SYMNAMES" or "--COPYBOOK")
            && overwritten?.IsSameFileAs(dd.DataSet.Medium.OutputStatus) == true;
    }

    public Diagnostic Missing(string name, SourceLocation? location = null) =>
        new(
            MessageId.DdMissing,
            $"{name} NOT DEFINED: the job needs this DD.",
            location,
            $"Name it with --dd {name}=PATH, or with a DD statement in JCL. {Spelling.Suggest(name, PossibleNames)}".TrimEnd()
        )
        {
            MissingDd = name.ToUpperInvariant(),
        };

    private IEnumerable<(string Name, DataSet DataSet)> EntriesOf(string name)
    {
        try
        {
            return _dds.TryGetValue(name, out var dataSets) ? dataSets.Select(dataSet => (name, dataSet)) : [(name, _offers[name].Value)];
        }
        catch (JobFailedException)
        {
            // The offer is no DD value, which is reported to the program that asks for it.
            return [];
        }
    }
}
