using System.Text;
using Sortix.Messages;

namespace Sortix.DataSets.Text;

/// <summary>
/// The encoding of a pipe that is read as it comes, and so cannot be surveyed. Its first characters beyond ASCII settle it, by
/// the rule for a file. Until then any encoding reads and writes its lines alike, so the outputs that take after it can wait too.
/// </summary>
/// <param name="settled">What the head of the pipe has shown, if anything.</param>
internal sealed class PipeEncoding(string name, TextEncoding? settled)
{
    private readonly LineTally _seen = new();
    private TextEncoding? _settled = settled;

    /// <summary>Whoever needs it before the pipe has shown it settles it as UTF-8.</summary>
    public TextEncoding Value => _settled ?? Settle(TextEncoding.Utf8);

    /// <summary>Takes the chunks in order, before they are decoded.</summary>
    public void Watch(ReadOnlySpan<byte> chunk)
    {
        // The decoder itself stops at a line that is not UTF-8.
        if (_settled is { Encoding.IsSingleByte: false })
        {
            return;
        }

        var tally = new LineTally { Count = chunk.Count((byte)'\n') };
        if (!Ascii.IsValid(chunk))
        {
            tally.CountEncodings(chunk);
            Settle(tally.IsOneByte ? TextEncoding.Windows1252 : TextEncoding.Utf8);
        }

        _seen.Add(tally);
        if (_seen.Utf8 > 1)
        {
            RequireOneEncoding();
        }
    }

    /// <summary>For the end of the pipe.</summary>
    public void RequireOneEncoding()
    {
        if (_settled is { Encoding.IsSingleByte: true } && _seen.FirstUtf8 is { } line && !_seen.IsOneByte)
        {
            throw new JobFailedException(
                MessageId.BadText,
                $"{name} is UTF-8 at line {line}, but not at line {_seen.FirstNotUtf8}.",
                "Give the file's ENCODING on its DD, or take the bytes as they are with --charset ascii."
            );
        }
    }

    private TextEncoding Settle(TextEncoding encoding) => Interlocked.CompareExchange(ref _settled, encoding, null) ?? encoding;
}
