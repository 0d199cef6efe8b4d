using System.Numerics;
using System.Runtime.Intrinsics;
using Sortix.Engine.Reformatting;
using Sortix.Plan.Reformatting;

namespace Sortix.Engine.Kernels.Reformats;

/// <summary>Finds the nearest of some delimiters. The usual ones are a few single bytes; any others are found on the plain path.</summary>
internal sealed unsafe class DelimiterFinder
{
    private readonly Delimiter[] _delimiters;
    private readonly ByteSet _stops;
    private readonly ByteSet _quotes;

    public DelimiterFinder(Delimiter[] delimiters, byte? quote)
    {
        _delimiters = delimiters;
        Quote = quote ?? -1;
        var bytes = Array.ConvertAll(delimiters, delimiter => delimiter.Text ?? ByteSet.MembersOf(delimiter.Set!));
        var isEasy =
            delimiters.Length is > 0 and < ByteSet.MostBytes
            && bytes.All(each => each is [var only] && only != quote)
            && delimiters.All(delimiter => delimiter.IsKept == delimiters[0].IsKept && !(delimiter.IsRun && delimiters.Length > 1));
        if (isEasy)
        {
            Stops = [.. bytes.Select(each => each[0]), .. quote is { } mark ? [mark] : (byte[])[]];
            _stops = new ByteSet(Stops);
            _quotes = new ByteSet([Stops[^1]]);
        }
    }

    /// <summary>The delimiters and then any quote; empty if they are not the usual kind.</summary>
    public byte[] Stops { get; } = [];

    /// <summary>-1 for none.</summary>
    public int Quote { get; }

    /// <returns>Where it starts and ends; both <paramref name="length"/> if there is none.</returns>
    public (int Before, int After, bool IsKept) Find(byte* record, int from, int length)
    {
        if (Stops.Length == 0)
        {
            var text = new ReadOnlySpan<byte>(record, length);
            byte? quote = Quote < 0 ? null : (byte)Quote;
            return Parsing.Find(_delimiters, quote, text, from) is var (delimiter, start)
                ? (start, start + delimiter.LengthAt(text[start..]), delimiter.IsKept)
                : (length, length, false);
        }

        var at = _stops.Next(record, from, length);
        while (at < length && record[at] == Quote)
        {
            at = _stops.Next(record, _quotes.Next(record, at + 1, length) + 1, length);
        }

        if (at >= length)
        {
            return (length, length, false);
        }

        return (at, _delimiters[0].IsRun ? EndOfRun(record, at, length) : at + 1, _delimiters[0].IsKept);
    }

    private static int EndOfRun(byte* record, int at, int length)
    {
        for (var repeated = Vector128.Create(record[at]); at < length; at += 16)
        {
            if ((Bytes.Where(Vector128.Load(record + at), repeated) ^ 0xFFFF) is not 0 and var others)
            {
                return Bytes.Min(length, at + BitOperations.TrailingZeroCount(others));
            }
        }

        return length;
    }
}
