using System.Text;

namespace Sortix.Engine.Exits.Hosting;

/// <summary>Respells the operators of TSO/E REXX that Regina reads otherwise. Strings and comments stay as they are.</summary>
internal static class RexxSource
{
    public static string ForRegina(string source)
    {
        var result = new StringBuilder(source.Length);
        for (var rest = source.AsSpan(); !rest.IsEmpty; )
        {
            var follows = result.Length > 0 && !char.IsWhiteSpace(result[^1]) && result[^1] != ';';

            // To Regina, two minus signs start a comment even in A--1.
            var isSubtraction = follows && rest is ['-', '-', not ('-' or ' ' or '\n'), ..];
            var length = isSubtraction ? 1 : TokenLength(rest);
            result.Append(rest[0] == '¬' ? @"\" : rest[..length]).Append(isSubtraction ? " " : "");
            rest = rest[length..];
        }

        return result.ToString();
    }

    /// <summary>The length of the string or comment that the text starts with, or else 1.</summary>
    private static int TokenLength(ReadOnlySpan<char> text) =>
        text switch
        {
            ['\'' or '"', .. var rest] => rest.IndexOfAny(text[0], '\n') + 2,
            ['-', '-', ..] => Math.Max(text.IndexOf('\n'), 1),
            ['/', '*', ..] => CommentLength(text),
            _ => 1,
        };

    /// <summary>Comments nest.</summary>
    private static int CommentLength(ReadOnlySpan<char> text)
    {
        var depth = 0;
        var length = 0;
        do
        {
            var change = text[length..] switch
            {
                ['/', '*', ..] => 1,
                ['*', '/', ..] => -1,
                _ => 0,
            };
            depth += change;
            length += change == 0 ? 1 : 2;
        } while (depth > 0 && length < text.Length);
        return length;
    }
}
