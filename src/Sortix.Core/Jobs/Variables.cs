using System.Collections;
using Sortix.DataSets;

namespace Sortix.Jobs;

/// <summary>The environment, and the DDs that it names.</summary>
internal static class Variables
{
    private const string DdPrefix = "DD_";

    private static StringComparison Names => OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    public static Dictionary<string, string> OfProcess()
    {
        var variables = new Dictionary<string, string>(StringComparer.FromComparison(Names));
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            variables[(string)entry.Key] = (string?)entry.Value ?? "";
        }

        return variables;
    }

    /// <summary>GnuCOBOL's convention. Other programs have variables with this prefix too, and keep secrets in some.</summary>
    /// <param name="parse">Is given a variable's name and value, once a program asks for its DD.</param>
    public static void OfferDds(IReadOnlyDictionary<string, string> environment, DdTable dds, Func<string, string, DataSet> parse)
    {
        foreach (var (variable, value) in environment.Where(entry => entry.Key.StartsWith(DdPrefix, Names)))
        {
            if (variable[DdPrefix.Length..] is { Length: > 0 and <= 8 } ddName && !dds.Contains(ddName) && value.Length > 0)
            {
                dds.Offer(ddName, () => parse(variable, value));
            }
        }
    }
}
