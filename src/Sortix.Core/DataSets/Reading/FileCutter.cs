using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>Finds where a record starts in the middle of a file, without reading up to there.</summary>
internal static class FileCutter
{
    /// <summary>Room for the longest line, or for several of the longest blocks.</summary>
    private const int WindowBytes = 512 * 1024;

    /// <summary>So many lengths in a row that each lead to the next are taken for the true chain.</summary>
    private const int ConvincingFrames = 16;

    /// <summary>What keeps an input from being read in slices, as the end of a sentence; null if nothing does.</summary>
    public static string? Obstacle(Input input) =>
        input switch
        {
            { CurrentFile: not null } => "&MULTIINDD follows its data sets in order",
            { IncompleteSpans: not Severity.Rc16 } => "SPANINC may drop records whose segments lie far apart",
            _ => input.Parts.Select(part => Obstacle(part) is { } why ? $"{part.File.Name} {why}" : null).OfType<string>().FirstOrDefault(),
        };

    /// <summary>
    /// The first start of a record from an offset on, or the file's length. Among variable records it is a guess, which proves right
    /// when the slice before it <see cref="FileSlice.EndedAt"/> there.
    /// </summary>
    public static long Cut(InputPart part, long offset)
    {
        var format = part.Format;
        var length = part.File.Length!.Value;
        if (offset <= 0 || offset >= length)
        {
            return Math.Clamp(offset, 0, length);
        }

        if (format is { Text: null, Recfm.IsVariable: false })
        {
            var stride = BytesOfFixedRecord(format);
            return Math.Min(length, (offset + stride - 1) / stride * stride);
        }

        var from = format.Text is null ? offset : offset - 1;
        var window = new byte[Math.Min(WindowBytes, length - from)];
        part.File.ReadAt(from, window);
        var isLast = from + window.Length == length;
        var found = format.Text is null ? FindChain(window, format, isLast) : FindLine(window);
        return (from + found) ?? length;
    }

    /// <summary>About how many bytes of the file make one record; null for variable ones, which keep their size.</summary>
    public static double? BytesOfRecord(InputPart part) =>
        part.Format switch
        {
            { Recfm.IsVariable: true } => null,
            { Text: null } => BytesOfFixedRecord(part.Format),
            _ => (double)part.File.Head.Length / Math.Max(1, part.File.Head.Count((byte)'\n')),
        };

    private static int BytesOfFixedRecord(DataSetFormat format) => format.Lrecl + (format.Prefix == Prefix.Record ? Rdw.Size : 0);

    private static string? Obstacle(InputPart part) =>
        part switch
        {
            { File.Envelope.IsCompressed: true } => "is compressed",
            _ when part.File.Envelope != Envelope.None => "has a HEADER or FOOTER",
            { Stored: not null } or { Format.Cluster: not null } => "is a cluster",
            { File.Path: null } => "is not a file that can be read from the middle",
            { Format.Text: { } text } when text.Encoding.IsRecoded || text.LineEnd == LineEnd.Cr =>
                "does not end its lines with the byte X'0A'",
            { Format: { Text: null, Prefix: Prefix.MF or Prefix.None or Prefix.GnuCobol3 or Prefix.LE4 } format } =>
                $"has {format.Prefix.Key()}, which does not show where a record starts",
            _ => null,
        };

    private static int? FindLine(ReadOnlySpan<byte> window) => window.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : null;

    /// <summary>A false chain mostly breaks or runs into the true one, so the cut is made where the chain has led.</summary>
    private static int? FindChain(ReadOnlySpan<byte> window, DataSetFormat format, bool endsFile)
    {
        for (var start = 0; start < window.Length / 2; start++)
        {
            var at = start;
            var frames = 0;
            int? cut = null;
            while ((frames < ConvincingFrames || cut is null) && FrameAt(window[at..], format) is var (length, startsRecord))
            {
                cut = startsRecord ? at : cut;
                frames++;
                if (length > window.Length - at)
                {
                    frames = endsFile ? 0 : ConvincingFrames;
                    break;
                }

                at += length;
            }

            if (cut is not null && (frames >= ConvincingFrames || at == window.Length))
            {
                return cut;
            }
        }

        return null;
    }

    /// <returns>Null if no record, segment or block can start there.</returns>
    private static (int Length, bool StartsRecord)? FrameAt(ReadOnlySpan<byte> bytes, DataSetFormat format)
    {
        var isBlock = format.Prefix == Prefix.Bdw;
        var ahead = isBlock ? Rdw.Size : 0;
        if (bytes.Length < ahead + Rdw.Size)
        {
            return null;
        }

        var length = Rdw.Size + new Framing(format.Prefix, Rdw.Size).Read(bytes[ahead..], out var segment);
        var whole = isBlock ? Framing.BlockLength(bytes) : length;

        // Runs of zeros would pass for empty records, so only an RDW, which counts itself, may have no data.
        var least = format.Prefix is Prefix.Rdw or Prefix.Bdw ? Rdw.Size : Rdw.Size + 1;
        var fits = length >= least && length <= format.Lrecl && ahead + length <= whole && whole <= WindowBytes / 4;
        return fits && (segment == Segment.Whole || format.Recfm.IsSpanned) ? (whole, segment is Segment.Whole or Segment.First) : null;
    }
}
