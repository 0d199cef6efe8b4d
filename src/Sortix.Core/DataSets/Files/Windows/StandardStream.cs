using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Sortix.DataSets.Files.Windows;

/// <summary>
/// Standard input, output or error. .NET's own stream hides a closed pipe, and gives a console bytes, which it would show in its own
/// code page and not as UTF-8.
/// </summary>
internal sealed class StandardStream : OneWayStream
{
    private const int MostForConsole = 4096;

    private readonly SafeFileHandle _handle;
    private readonly string _name;

    /// <summary>Null unless this is a console. It keeps a character that one write has only begun.</summary>
    private readonly Decoder? _console;

    /// <param name="number">0, 1 or 2, as on Linux.</param>
    public StandardStream(int number, string name)
        : base(canRead: number == 0)
    {
        const int Input = -10;
        _handle = new SafeFileHandle(Kernel32.GetStdHandle(Input - number), ownsHandle: false);
        _name = name;
        _console = Kernel32.GetConsoleMode(_handle, out _) ? Encoding.UTF8.GetDecoder() : null;
    }

    public override FileStatus? Status => Kernel32.StatusOf(_handle);

    public override int Read(Span<byte> buffer) =>
        Kernel32.ReadFile(_handle, buffer, buffer.Length, out var count, 0) || Kernel32.Error.MeansClosedPipe()
            ? count
            : throw Kernel32.Error.Refusal("read", _name);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            buffer = buffer[(_console is null ? Send(buffer) : Show(buffer, _console))..];
        }
    }

    private int Send(ReadOnlySpan<byte> bytes) =>
        Kernel32.WriteFile(_handle, bytes, bytes.Length, out var count, 0) ? count : throw Kernel32.Error.Refusal("write", _name);

    private int Show(ReadOnlySpan<byte> bytes, Decoder decoder)
    {
        Span<char> text = stackalloc char[MostForConsole];
        decoder.Convert(bytes, text, flush: false, out var used, out var length, out _);
        for (text = text[..length]; !text.IsEmpty; text = text[length..])
        {
            if (!Kernel32.WriteConsole(_handle, text, text.Length, out length, 0))
            {
                throw Kernel32.Error.Refusal("write", _name);
            }
        }

        return used;
    }
}
