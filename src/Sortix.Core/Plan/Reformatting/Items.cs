using System.Buffers;
using Sortix.DataSets.Reading;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Plan.Reformatting;

/// <summary>Bytes of the record, or with <paramref name="IsParsed"/>, of the parsed fields.</summary>
internal readonly record struct Source(ByteRange Range, bool IsParsed = false)
{
    public int Length => Range.Length;

    public override string ToString() => IsParsed ? "that was parsed" : $"{Range}";
}

/// <summary>A bound item of BUILD or OVERLAY. The binder has checked every bound and made every table; only the work is left.</summary>
/// <param name="Length">The bytes that it writes, or the most for the few that vary.</param>
internal abstract record Item(int Length);

internal sealed record ConstantItem(byte[] Bytes) : Item(Bytes.Length);

internal sealed record CopyItem(Source Source) : Item(Source.Length);

/// <summary>HEX and TRAN.</summary>
internal sealed record TranslateItem(Source Source, Transcoding Transcoding) : Item(Transcoding.LengthFor(Source.Length));

/// <summary>The variable part of a record, from an offset to its end.</summary>
internal sealed record TailItem(int Offset, Transcoding? Transcoding) : Item(0)
{
    public int LengthFor(int recordLength)
    {
        var length = Math.Max(0, recordLength - Offset);
        return Transcoding?.LengthFor(length) ?? length;
    }
}

/// <summary>A number, edited or converted.</summary>
internal sealed record NumberItem(Expression Value, NumberWriter Writer, Loss Loss) : Item(Writer.Length);

/// <summary>SEQNUM. The count keeps 15 digits, and the field as many of those as it has room for.</summary>
/// <param name="Slot">Which of the statement's memories is this item's.</param>
internal sealed record SequenceItem(NumberWriter Writer, long Start, long Step, Source? Restart, int Slot, Loss Loss) : Item(Writer.Length)
{
    public const long Modulus = 1_000_000_000_000_000;
}

/// <summary>
/// JFY, which drops a field's outer blanks, and SQZ, which drops the inner ones too. What does not fit is lost at the far end.
/// </summary>
/// <param name="Blanks">The blank, and the bytes of PREBLANK.</param>
internal sealed record JustifyItem(Source Source, int Length, bool Squeezes, bool ShiftsLeft, SearchValues<byte> Blanks, byte Blank)
    : Item(Length)
{
    public byte[] Lead { get; init; } = [];

    public byte[] Trail { get; init; } = [];

    public byte[] Mid { get; init; } = [];

    /// <summary>PAIR: blanks between two of these stay.</summary>
    public byte? Quote { get; init; }

    /// <summary>SyncSort's VL: the result has no padding, and the items after it move up.</summary>
    public bool IsVariable { get; init; }

    /// <summary>Null where the deck asks for less room than the field has, and so for the cut.</summary>
    public Loss? Overrun { get; init; }
}

/// <summary>CHANGE: the result of the first entry whose test the field passes.</summary>
/// <param name="Entries">Each test is given the field as if it were a record. A result shorter than the item is padded with blanks.</param>
internal sealed record ChangeItem(
    Source Source,
    int Length,
    (RecordTest Test, Item Result)[] Entries,
    Item? NoMatch,
    byte Blank,
    SourceLocation Location
) : Item(Length);

/// <summary>&amp;MULTIINDD.</summary>
internal sealed record CurrentFileItem(CurrentFile File) : Item(CurrentFile.Length);
