using System.Text;
using Sortix.DataSets.Records;

namespace Sortix.Tools.Show.Printers;

/// <summary>Holds what a view writes until it is moved, as UTF-8, among the bytes that a printer has made.</summary>
internal sealed class Utf8Writer : TextWriter
{
    private char[] _text = new char[256];
    private int _length;

    public Utf8Writer() => NewLine = "\n";

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        MakeRoom(1);
        _text[_length++] = value;
    }

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(ReadOnlySpan<char> buffer)
    {
        MakeRoom(buffer.Length);
        buffer.CopyTo(_text.AsSpan(_length));
        _length += buffer.Length;
    }

    public void MoveTo(ByteBuffer bytes)
    {
        bytes.Extend(Encoding.UTF8.GetBytes(_text.AsSpan(0, _length), bytes.Room(Encoding.UTF8.GetMaxByteCount(_length))));
        _length = 0;
    }

    private void MakeRoom(int count)
    {
        if (count > _text.Length - _length)
        {
            Array.Resize(ref _text, 2 * (_length + count));
        }
    }
}
