using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Sortix.DataSets.Files;

namespace Sortix.Cli.Reports;

/// <summary>Standard error when a person is watching: errors in colour, and a line of progress that makes way for any other text.</summary>
/// <param name="patience">A run that is over within this time shows no progress.</param>
internal sealed partial class Terminal(TextWriter screen, bool hasColour, TimeSpan patience) : TextWriter
{
    private const string EraseLine = "\r\e[K";

    private readonly Lock _gate = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private bool _isShowing;
    private bool _isShared;

    public override Encoding Encoding => screen.Encoding;

    public void Show(SortProgress progress)
    {
        lock (_gate)
        {
            if (_clock.Elapsed >= patience && !_isShared)
            {
                // Wrapping is off for the line, so a narrow window cuts it and does not scroll.
                Draw($"{EraseLine}\e[?7l{ProgressLine.Format(progress)}\e[?7h", isShowing: true);
            }
        }
    }

    public override void Write(char value) => Write(value.ToString());

    public override void Write(string? value)
    {
        lock (_gate)
        {
            Erase();
            screen.Write(hasColour && value is not null ? FatalId().Replace(value, "\e[1;31m$0\e[0m") : value);
        }
    }

    public override void Flush()
    {
        lock (_gate)
        {
            screen.Flush();
        }
    }

    /// <summary>Takes the progress off the screen.</summary>
    public void Erase()
    {
        lock (_gate)
        {
            if (_isShowing)
            {
                Draw(EraseLine, isShowing: false);
            }
        }
    }

    /// <summary>For a standard output that is this same screen: once records appear there, progress stays away.</summary>
    public Stream SharedWith(Stream output) => new Sharer(this, output);

    [GeneratedRegex(@"\A[A-Z]{3}\d{3}A\b")]
    private static partial Regex FatalId();

    private void Draw(string text, bool isShowing)
    {
        try
        {
            _isShowing = isShowing;
            screen.Write(text);
            screen.Flush();
        }
        catch (IOException)
        {
            // A terminal that has gone away is no reason to stop the job.
        }
    }

    private sealed class Sharer(Terminal terminal, Stream output) : OneWayStream(canRead: false)
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            lock (terminal._gate)
            {
                terminal._isShared = true;
                terminal.Erase();
            }

            output.Write(buffer);
        }

        public override void Flush() => output.Flush();
    }
}
