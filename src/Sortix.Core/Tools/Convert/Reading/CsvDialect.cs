using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sortix.DataSets.Records;
using Sortix.Engine.Kernels;

namespace Sortix.Tools.Convert.Reading;

/// <summary>
/// How a file sets its values apart. A quote opens a value only at its start, as spreadsheets have it, so the one in <c>5" pipe</c> is
/// text.
/// </summary>
/// <param name="SkipsBlanks">The file is typed with blanks behind its separators, as its header shows.</param>
internal sealed unsafe record CsvDialect(byte Separator, bool SkipsBlanks = false)
{
    /// <summary>The bytes that one mask has a bit for. A buffer's slack covers them.</summary>
    public const int Window = ByteBuffer.Slack;

    private const int UsualRow = 4096;

    /// <summary>Bit n is on if byte n of a window is one of three.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Find(byte* window, byte one, byte another, byte third)
    {
        var (a, b, c) = (Vector128.Create(one), Vector128.Create(another), Vector128.Create(third));
        return Sixteen(window, a, b, c)
            | (Sixteen(window + 16, a, b, c) << 16)
            | (Sixteen(window + 32, a, b, c) << 32)
            | (Sixteen(window + 48, a, b, c) << 48);
    }

    /// <inheritdoc cref="RowCutter"/>
    /// <param name="text">Of a <see cref="ByteBuffer"/>.</param>
    public int LengthOfWholeRows(ReadOnlySpan<byte> text)
    {
        // An LF may follow a CR at the end.
        text = text is [.. var before, (byte)'\r'] ? before : text;

        // The last line end outside quotes is near the end, unless the rows are very long.
        return Cut(text, searchedFrom: text.Length - UsualRow) is > 0 and var cut ? cut : Cut(text, searchedFrom: 0);
    }

    private int Cut(ReadOnlySpan<byte> text, int searchedFrom)
    {
        var start = Overrun.AddressOf(text);
        var opened = 0;
        var closed = -1;
        var isInside = false;
        var cut = 0;
        for (var window = 0; window < text.Length; window += Window)
        {
            var quotes = Find(start + window, (byte)'"', (byte)'"', (byte)'"');
            for (quotes &= text.Length - window < Window ? Bytes.LowBits(text.Length - window) : ~0UL; quotes != 0; quotes &= quotes - 1)
            {
                var at = window + BitOperations.TrailingZeroCount(quotes);
                if (isInside)
                {
                    closed = at;
                    isInside = false;
                }
                else if (at == closed + 1 || OpensValue(start, at))
                {
                    opened = at;
                    isInside = true;
                    cut = at >= searchedFrom ? LastLineEnd(text, closed + 1, at, cut) : cut;
                }
            }
        }

        return LastLineEnd(text, closed + 1, isInside ? opened : text.Length, cut);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Sixteen(byte* at, Vector128<byte> a, Vector128<byte> b, Vector128<byte> c)
    {
        var bytes = Vector128.Load(at);
        return (Vector128.Equals(bytes, a) | Vector128.Equals(bytes, b) | Vector128.Equals(bytes, c)).ExtractMostSignificantBits();
    }

    private static int LastLineEnd(ReadOnlySpan<byte> text, int from, int to, int ifNone) =>
        text[from..to].LastIndexOfAny("\r\n"u8) is >= 0 and var last ? from + last + 1 : ifNone;

    private bool OpensValue(byte* text, int at)
    {
        while (SkipsBlanks && at > 0 && text[at - 1] == ' ')
        {
            at--;
        }

        return at == 0 || text[at - 1] == Separator || text[at - 1] is (byte)'\n' or (byte)'\r';
    }
}
