using Sortix.DataSets;
using Sortix.DataSets.Media;

namespace Sortix.Languages.Mfsort;

/// <summary>Finds the file that a name stands for, as the run-time systems of Micro Focus and GnuCOBOL do.</summary>
/// <param name="dds">Those of the command line, which outrank the environment.</param>
/// <param name="standardStreams">Null in a rehearsal, where a stand-in serves for every file.</param>
internal sealed class FileNames(DdTable dds, IReadOnlyDictionary<string, string> environment, Medium? standardStreams)
{
    public bool IsRehearsal => standardStreams is null;

    /// <summary>How GnuCOBOL frames variable records.</summary>
    public Prefix VariablePrefix =>
        Variable("COB_VARSEQ_FORMAT") switch
        {
            "1" => Prefix.GnuCobol1,
            "2" => Prefix.GnuCobol2,
            "3" => Prefix.GnuCobol3,
            _ => Prefix.GnuCobol,
        };

    public bool LinesKeepBlanks => Variable("COB_LS_FIXED")?.ToUpperInvariant() is "1" or "Y" or "YES" or "ON" or "T" or "TRUE";

    public bool IsMapped(string name) => dds.Contains(name) || Mapping(name) is not null;

    /// <returns>More than one only for a DD that is a concatenation.</returns>
    public ImmutableArray<DataSet> FindAll(string name) =>
        (standardStreams, dds.Find(name)) switch
        {
            (null, _) => [new DataSet(new StandInMedium(name), DataSetAttributes.None)],
            (_, []) => [DataSet.Parse(PathOf(name), standardStreams)],
            (_, var named) => named,
        };

    private string PathOf(string name)
    {
        var slash = name.AsSpan().IndexOfAny('/', Path.DirectorySeparatorChar);
        if (slash >= 0)
        {
            return name[0] == '$' && Mapping(name[1..slash]) is { } folder ? folder + name[slash..] : name;
        }

        var isStream = name is "-" or "DUMMY";
        return Mapping(name.TrimStart('$')) ?? (isStream ? name : Path.Combine(Variable("COB_FILE_PATH") ?? "", name));
    }

    private string? Mapping(string name) => Variable($"DD_{name}") ?? Variable($"dd_{name}") ?? Variable(name);

    private string? Variable(string name) => environment.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;
}
