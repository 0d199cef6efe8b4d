using System.Globalization;
using System.Text.RegularExpressions;

namespace Sortix.Languages.Jcl.Model;

/// <summary>A valid data set name. It holds no slash and starts with no dot, so as a file name it stays in its folder.</summary>
internal sealed partial record DataSetName
{
    public const string Rule =
        "A name is up to 44 characters: qualifiers of 1 to 8 letters, digits, @, #, $ or hyphens, joined by periods, "
        + "each starting with a letter, @, # or $.";

    private const int MaxLength = 44;
    private const string Qualifier = "[A-Z@#$][A-Z0-9@#${-]{0,7}";
    private const string Suffix = "(?<member>" + Qualifier + ")|(?<generation>[+-][0-9]{1,3}|0{1,3})";

    private DataSetName(string name) => Name = name;

    /// <summary>Without the member or relative generation. A temporary name starts with <c>&amp;&amp;</c>.</summary>
    public string Name { get; }

    public string? Member { get; private init; }

    /// <summary>The relative generation number.</summary>
    public int? Generation { get; private init; }

    public bool IsTemporary => Name[0] == '&';

    /// <summary>The library, for a member.</summary>
    public DataSetName Whole => new(Name);

    /// <summary>For the result of <see cref="AsTapeFile"/>, the name that the job gave; otherwise null.</summary>
    public DataSetName? OnTapeOf => Name.LastIndexOf('.') is > 0 and var dot && char.IsAsciiDigit(Name[dot + 1]) ? new(Name[..dot]) : null;

    /// <summary>No catalog on z/OS has it, so DISP=NEW takes the place of an older one.</summary>
    public bool IsRewritten => IsTemporary || OnTapeOf is not null;

    public static DataSetName? Parse(string text)
    {
        if (Form().Match(text) is not { Success: true, Groups: var parts } || parts["name"].Length > MaxLength)
        {
            return null;
        }

        var name = parts["name"].Value;
        return new DataSetName(name.StartsWith('&') ? $"&&{name.TrimStart('&')}" : name)
        {
            Member = parts["member"] is { Success: true } member ? member.Value : null,
            Generation = parts["generation"] is { Success: true } number ? int.Parse(number.Value, CultureInfo.InvariantCulture) : null,
        };
    }

    /// <summary>A name for a DD that gives none. It starts with a digit, so no job can write it.</summary>
    public static DataSetName Unnamed(int number) => new($"&&{number}");

    /// <summary>The same member or generation under another name.</summary>
    public DataSetName As(DataSetName other) => new(other.Name) { Member = Member, Generation = Generation };

    public static bool IsMember(string name) => Parse($"A({name})")?.Member == name;

    /// <param name="member">It <see cref="IsMember"/>.</param>
    public DataSetName WithMember(string member) => new(Name) { Member = member };

    /// <summary>A further file of this name on a tape. Its last qualifier is a number, so it is no other data set's name.</summary>
    public DataSetName AsTapeFile(int number) => new($"{Name}.{number}");

    public override string ToString() =>
        Member is not null ? $"{Name}({Member})"
        : Generation is { } number ? $"{Name}({number:+0;-0;0})"
        : Name;

    [GeneratedRegex($$"""^(?<name>&&?{{Qualifier}}|{{Qualifier}}(\.{{Qualifier}})*)(\(({{Suffix}})\))?\z""")]
    private static partial Regex Form();
}
