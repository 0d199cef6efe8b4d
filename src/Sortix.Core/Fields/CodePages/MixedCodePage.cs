using System.Text;

namespace Sortix.Fields.CodePages;

/// <summary>
/// A Japanese, Korean or Chinese EBCDIC page: single bytes, and runs of double ones between a shift-out and a shift-in. Each text starts
/// and ends in single bytes. Bytes that are no character read as U+FFFD, as in the other pages.
/// </summary>
/// <param name="isGraphic">The form of PIC G, which has double bytes only, and no shifts. A blank is written as a double one.</param>
/// <param name="keepsIdleShifts">Shifts with nothing between them are read as characters, so that they are written again.</param>
internal sealed class MixedCodePage(DoubleByteTable table, bool isGraphic = false, bool keepsIdleShifts = false) : Encoding
{
    public const byte ShiftOut = 0x0E;
    public const byte ShiftIn = 0x0F;

    /// <summary>X'4040', which pads a PIC G field as two blanks would.</summary>
    public const char DoubleBlank = '\u3000';

    public DoubleByteTable Table => table;

    /// <inheritdoc cref="MixedCodePage" path="/param[@name='isGraphic']"/>
    public Encoding Graphic => field ??= new MixedCodePage(table, isGraphic: true);

    /// <inheritdoc cref="MixedCodePage" path="/param[@name='keepsIdleShifts']"/>
    public Encoding Exact => field ??= new MixedCodePage(table, keepsIdleShifts: true);

    /// <summary>A double-byte character between two single ones takes both shifts.</summary>
    public override int GetMaxByteCount(int charCount) => 4 * charCount;

    public override int GetMaxCharCount(int byteCount) => byteCount;

    public override int GetByteCount(char[] chars, int index, int count) => GetByteCount(chars.AsSpan(index, count));

    public override int GetByteCount(ReadOnlySpan<char> chars) => Write(chars, []);

    public override int GetCharCount(byte[] bytes, int index, int count) => GetCharCount(bytes.AsSpan(index, count));

    public override int GetCharCount(ReadOnlySpan<byte> bytes) => Read(bytes, []);

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
        GetBytes(chars.AsSpan(charIndex, charCount), bytes.AsSpan(byteIndex));

    public override int GetBytes(ReadOnlySpan<char> chars, Span<byte> bytes) => Within(bytes.Length, Write(chars, bytes));

    public override bool TryGetBytes(ReadOnlySpan<char> chars, Span<byte> bytes, out int bytesWritten)
    {
        var count = Write(chars, bytes);
        bytesWritten = count <= bytes.Length ? count : 0;
        return count <= bytes.Length;
    }

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex) =>
        GetChars(bytes.AsSpan(byteIndex, byteCount), chars.AsSpan(charIndex));

    public override int GetChars(ReadOnlySpan<byte> bytes, Span<char> chars) => Within(chars.Length, Read(bytes, chars));

    private static int Within(int room, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, room);
        return count;
    }

    private static void Put<T>(Span<T> room, ref int count, T value)
    {
        if (count < room.Length)
        {
            room[count] = value;
        }

        count++;
    }

    /// <returns>The whole length, of which as much is written as there is room for.</returns>
    private int Read(ReadOnlySpan<byte> bytes, Span<char> chars)
    {
        var count = 0;
        var isDouble = isGraphic;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (!isGraphic && bytes[i] is ShiftOut or ShiftIn)
            {
                isDouble = bytes[i] == ShiftOut;
                if (keepsIdleShifts && (bytes[(i + 1)..] is [ShiftOut or ShiftIn, ..] || (!isDouble && bytes[..i] is [.., ShiftOut])))
                {
                    Put(chars, ref count, (char)bytes[i]);
                }
            }
            else if (!isDouble || bytes[i] < 0x40)
            {
                Put(chars, ref count, table.Singles[bytes[i]]);
            }
            else if (i + 1 == bytes.Length || bytes[i + 1] < 0x40)
            {
                // Half a character, unless it is the odd blank of the padding after a lost shift-in.
                Put(chars, ref count, bytes[i] == 0x40 ? ' ' : SystemConverter.Unassigned);
            }
            else
            {
                foreach (var unit in table.TextOf(bytes[i], bytes[++i]))
                {
                    Put(chars, ref count, unit);
                }
            }
        }

        return count;
    }

    /// <inheritdoc cref="Read"/>
    private int Write(ReadOnlySpan<char> chars, Span<byte> bytes)
    {
        var count = 0;
        var isDouble = isGraphic;
        for (int i = 0, units; i < chars.Length; i += units)
        {
            var code = table.CodeOf(chars[i..], out units);
            code = isGraphic && chars[i] == ' ' ? 0x4040 : code;
            if (code == DoubleByteTable.Missing || (isGraphic && code <= byte.MaxValue))
            {
                SystemCodePage.Refuse(chars[i..], i);
            }

            if (isDouble != code > byte.MaxValue)
            {
                isDouble = !isDouble;
                Put(bytes, ref count, isDouble ? ShiftOut : ShiftIn);
                if (code == ShiftIn)
                {
                    continue;
                }
            }

            if (isDouble)
            {
                Put(bytes, ref count, (byte)(code >> 8));
            }

            Put(bytes, ref count, (byte)code);
        }

        if (isDouble && !isGraphic)
        {
            Put(bytes, ref count, ShiftIn);
        }

        return count;
    }
}
