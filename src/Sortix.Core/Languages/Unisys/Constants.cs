using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.Languages.Unisys;

internal static class Constants
{
    /// <summary>The bytes of a program's own text; null after an error.</summary>
    public static byte[]? Encode(string text, SourceLocation at, CharacterSet charset, DiagnosticBag findings)
    {
        var bytes = charset.TryEncode(text, out var missing);
        if (bytes is null)
        {
            var hint = "Choose a --codepage that has it, or use --charset ascii.";
            findings.Add(MessageId.CharacterNotInCodePage, at, $"{charset.Name} lacks {missing}.", hint);
        }

        return bytes;
    }
}
