using Sortix.DataSets;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Utilities;

/// <summary>A library during a step. What is written to its members takes their place when the step ends.</summary>
internal sealed class Library
{
    private readonly StepAllocation _allocation;
    private readonly SourceLocation _location;
    private readonly HashSet<string> _members;

    /// <param name="attributes">The library's own, and its DD's.</param>
    public Library(DataSetName name, string folder, DataSetAttributes attributes, StepAllocation allocation, SourceLocation location)
    {
        Name = name;
        Attributes = attributes with { Appends = false };
        _allocation = allocation;
        _location = location;
        var files = DcbFile.DataNamesIn(folder).Select(Namesakes.InJob).ToList();
        _members = [.. files.Where(DataSetName.IsMember)];
        Strays = [.. files.Except(_members)];
    }

    public DataSetName Name { get; }

    public DataSetAttributes Attributes { get; }

    public List<string> Members => [.. _members.InDirectoryOrder(member => member)];

    /// <summary>The files in its folder whose names no member can have.</summary>
    public List<string> Strays { get; }

    public bool Has(string member) => _members.Contains(member);

    public DataSet Read(string member)
    {
        var found = Allocate(member);
        return found with { Attributes = DataSetAttributes.OfMember(found.Attributes, Attributes) };
    }

    /// <param name="write">Fills the member, which has the library's attributes whatever it had before.</param>
    public void Write(string member, Action<DataSet> write)
    {
        write(Allocate(member) with { Attributes = Attributes });
        _members.Add(member);
    }

    private DataSet Allocate(string member) => _allocation.AllocateOld(Name.WithMember(member), $"of {Name}", _location)[0];
}
