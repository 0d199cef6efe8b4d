using System.Buffers;

namespace Sortix.Fields;

/// <summary>The named sets of characters that conditions and PARSE test for. Only unaccented letters count.</summary>
internal static class CharacterClass
{
    public const string Upper = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    public const string Lower = "abcdefghijklmnopqrstuvwxyz";
    public const string Digits = "0123456789";

    /// <summary>In the order in which a hint lists them.</summary>
    public static readonly IReadOnlyDictionary<string, string> ByName = new Dictionary<string, string>
    {
        ["UC"] = Upper,
        ["LC"] = Lower,
        ["MC"] = Upper + Lower,
        ["UN"] = Upper + Digits,
        ["LN"] = Lower + Digits,
        ["MN"] = Upper + Lower + Digits,
        ["NUM"] = Digits,
    };

    public static SearchValues<byte> Bytes(string name, CharacterSet charset) => SearchValues.Create(charset.Encode(ByName[name]));
}
