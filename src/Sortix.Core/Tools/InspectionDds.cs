using Sortix.DataSets;
using Sortix.Languages.Copybooks;

namespace Sortix.Tools;

/// <summary>The DDs of show, compare, convert and histogrm. The user gives them no names, so these read well in a message.</summary>
internal static class InspectionDds
{
    public const string Input = DdTable.UnnamedInput;
    public const string Output = "the output";
    public const string First = "the first input";
    public const string Second = "the second input";
    public const string Copybook = JobCopybook.DdName;
    public const string Symbols = "SYMNAMES";
}
