using Sortix.Fields.Numbers;

namespace Sortix.Fields.Keys;

/// <summary>MIN or MAX of DUPKEYS: the "sum" of two fields is whichever sorts first, or last.</summary>
internal sealed class ExtremeAdder(KeyCodec codec, bool takesGreatest) : Adder
{
    public override AddResult Add(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, Span<byte> sum)
    {
        Span<byte> firstKey = stackalloc byte[codec.Length],
            secondKey = stackalloc byte[codec.Length];
        codec.Encode(first, firstKey);
        codec.Encode(second, secondKey);
        var order = secondKey.SequenceCompareTo(firstKey);
        var takesSecond = takesGreatest ? order > 0 : order < 0;
        (takesSecond ? second : first).CopyTo(sum);
        return AddResult.Added;
    }
}
