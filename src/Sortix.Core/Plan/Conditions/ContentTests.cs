using System.Buffers;
using Sortix.DataSets.Reading;
using Sortix.Fields;
using Sortix.Fields.Patterns;

namespace Sortix.Plan.Conditions;

/// <summary>SS: the longer of the field and the constant contains the other.</summary>
internal sealed record SubstringTest(ByteRange Field, byte[] Constant, string Description) : RecordTest(Field.End, Description);

/// <summary>The bits under <paramref name="Mask"/> are those of <paramref name="Pattern"/>. Both are as long as the field.</summary>
internal sealed record BitsTest(ByteRange Field, byte[] Mask, byte[] Pattern, string Description) : RecordTest(Field.End, Description);

/// <summary>NUM and the character classes: every byte is from one set, but the last, which is from another.</summary>
internal sealed record ByteSetTest(ByteRange Field, SearchValues<byte> Body, SearchValues<byte> Last, string Description)
    : RecordTest(Field.End, Description);

internal sealed record PatternTest(ByteRange Field, IPatternMatcher Pattern, string Description) : RecordTest(Field.End, Description);

/// <summary>A test of &amp;MULTIINDD, which is given the file's number in place of the record.</summary>
internal sealed record CurrentFileTest(CurrentFile File, RecordTest Test) : RecordTest(0, $"in &MULTIINDD, {Test.Description}");

/// <summary>FROMKEY and TOKEY. A limit that is shorter than the key is generic, and one that is empty is none.</summary>
internal sealed record KeyRangeTest(ByteRange Key, byte[] Least, byte[] Most) : RecordTest(0, "the key is from FROMKEY to TOKEY");
