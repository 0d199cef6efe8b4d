namespace Sortix.Languages.Jcl.Syntax;

/// <summary>The name of a step, a DD, a procedure or a member.</summary>
internal static class JclName
{
    public const string Rule = "A name is 1 to 8 letters, digits, @, # or $, and does not start with a digit.";

    public static bool IsValid(string name) =>
        name.Length is >= 1 and <= 8
        && !char.IsAsciiDigit(name[0])
        && name.All(character => char.IsAsciiLetterUpper(character) || char.IsAsciiDigit(character) || character is '@' or '#' or '$');
}
