using System.Buffers;
using Sortix.Fields;
using Sortix.Fields.Patterns;
using Sortix.Plan;

namespace Sortix.Engine.Selection;

/// <summary>SS: the longer of the field and the constant contains the other.</summary>
internal sealed class SubstringTest(ByteRange field, byte[] constant, string description) : RecordTest(field.End, description)
{
    public override bool Matches(ReadOnlySpan<byte> record) =>
        (field.Length >= constant.Length ? field.Of(record).IndexOf(constant) : constant.AsSpan().IndexOf(field.Of(record))) >= 0;
}

/// <summary>The bits under <paramref name="mask"/> are those of <paramref name="pattern"/>. Both are as long as the field.</summary>
internal sealed class BitsTest(ByteRange field, byte[] mask, byte[] pattern, string description) : RecordTest(field.End, description)
{
    public override bool Matches(ReadOnlySpan<byte> record)
    {
        var bytes = field.Of(record);
        for (var i = 0; i < bytes.Length; i++)
        {
            if ((bytes[i] & mask[i]) != pattern[i])
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>NUM and the character classes: every byte is from one set, but the last, which is from another.</summary>
internal sealed class ByteSetTest(ByteRange field, SearchValues<byte> body, SearchValues<byte> last, string description)
    : RecordTest(field.End, description)
{
    public override bool Matches(ReadOnlySpan<byte> record) =>
        last.Contains(record[field.End - 1]) && !field.Of(record)[..^1].ContainsAnyExcept(body);
}

internal sealed class PatternTest(ByteRange field, IPatternMatcher pattern, string description) : RecordTest(field.End, description)
{
    public override bool Matches(ReadOnlySpan<byte> record) => pattern.Matches(field.Of(record));
}
