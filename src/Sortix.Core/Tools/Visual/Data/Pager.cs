using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;

namespace Sortix.Tools.Visual.Data;

/// <summary>Some records of an input.</summary>
/// <param name="First">The number of the first.</param>
/// <param name="Total">Of the whole input.</param>
internal sealed record Page(long First, List<byte[]> Records, long Total, bool IsTotalEstimated, bool IsFirstEstimated = false)
{
    /// <summary>Why it ends early.</summary>
    public Diagnostic? Fault { get; init; }
}

/// <summary>Reads records from any place of an input, through a run's decoders, and without reading up to there if it can.</summary>
internal sealed class Pager
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();

    /// <summary>For each file, as it was when it was last read.</summary>
    private readonly Dictionary<string, (string Version, RecordFinder Finder)> _finders = [];

    /// <summary>A page past the end is the last.</summary>
    public Page Read(Input input, long first, int count)
    {
        var page = Around(input, first, count);
        var early = first < page.First + page.Records.Count ? (int)Math.Max(first - page.First, 0) : 0;
        return page with { First = page.First + early, Records = page.Records[early..] };
    }

    /// <summary>Near the end, the page is filled up with earlier records.</summary>
    private Page Around(Input input, long first, int count)
    {
        if (input.Parts is not [{ Stored: null, File: { Length: { } size, CanReopen: true } file } part] || file.Envelope != Envelope.None)
        {
            return FromStart(input, first, count);
        }

        if (part.Format is { Text: null, Recfm.IsVariable: false, Prefix: not Prefix.Record })
        {
            return Fixed(input, file, size / part.Format.Lrecl, first, count);
        }

        if (RecordRuns.For(part.Format) is not { } runs)
        {
            return FromStart(input, first, count);
        }

        lock (_gate)
        {
            var version = $"{part.Format} {size} {Disk.Status(file.Name)?.Written:O}";
            if (!_finders.TryGetValue(file.Name, out var known) || known.Version != version)
            {
                _finders[file.Name] = known = (version, new RecordFinder(runs, size));
            }

            var (start, bytes) = known.Finder.Find(file, first, count);
            var page = new Page(start.Number, [], known.Finder.Total, known.Finder.IsTotalEstimated, start.IsEstimated);
            return Decode(InMemory(input, bytes), page, first, count);
        }
    }

    private static Page Fixed(Input input, InputFile file, long total, long first, int count)
    {
        first = Math.Max(Math.Min(first, total - count + 1), 1);
        var bytes = new byte[Math.Min(count, total - first + 1) * input.Layout.Length];
        using var stream = file.Open();
        stream.Position = (first - 1) * input.Layout.Length;
        stream.ReadExactly(bytes);
        return new Page(first, [.. bytes.Chunk(input.Layout.Length)], total, IsTotalEstimated: false);
    }

    /// <summary>The length of text was guessed from the start of the file, and these lines may be longer.</summary>
    private static Input InMemory(Input input, byte[] bytes)
    {
        var format = input.Parts[0].Format with { Lrecl = input.Format.Lrecl };
        var longest = 0;
        foreach (var line in format.LreclIsGuessed ? bytes.AsSpan().SplitAny(format.Text!.LineEndBytes().AsSpan().Trim((byte)0)) : default)
        {
            longest = Math.Max(longest, line.End.Value - line.Start.Value);
        }

        var part = Input.Of(input.DdName, new MemoryMedium(input.Parts[0].File.Name, bytes), format, input.Charset);
        return part.WidenedTo(Math.Min(longest, RecordLayout.MaxFixedLength));
    }

    /// <param name="page">Where the input starts, with no records yet.</param>
    private static Page Decode(Input input, Page page, long first, int count)
    {
        var skipped = 0L;
        var fault = Problems.Catch(() =>
        {
            using var cursor = Open(input);
            while (page.First + cursor.Count < first + count && cursor.MoveNext())
            {
                skipped = Keep(cursor, page.Records, count);
            }
        });
        return page with { First = page.First + skipped, Fault = fault };
    }

    /// <summary>For compressed files, concatenations and records that span blocks.</summary>
    private static Page FromStart(Input input, long first, int count)
    {
        const int BytesCountedAhead = 16 << 20;
        var records = new List<byte[]>();
        var skipped = 0L;
        var total = 0L;
        var ahead = 0L;
        var clock = Stopwatch.StartNew();
        var isWhole = false;
        var fault = Problems.Catch(() =>
        {
            using var cursor = Open(input);
            while (ahead < BytesCountedAhead && clock.Elapsed < TimeLimit && !(isWhole = !cursor.MoveNext()))
            {
                total = cursor.Count;
                ahead += total < first + count ? 0 : cursor.Record.Length;
                skipped = total < first + count ? Keep(cursor, records, count) : skipped;
            }
        });
        var isLate = fault is null && !isWhole && total < first;
        var late = new Diagnostic(
            MessageId.ViewLimited,
            $"{input.DdName} can be read only from its start, and this is as far as a look goes."
        );
        return new Page(skipped + 1, records, total, !isWhole) { Fault = isLate ? late : fault };
    }

    private static RecordCursor Open(Input input) => new(input.Open(new MessageLog(NullLogger.Instance, Dialect.Dfsort)));

    /// <summary>Keeps the latest records.</summary>
    /// <returns>How many have gone before them.</returns>
    private static long Keep(RecordCursor cursor, List<byte[]> records, int count)
    {
        records.RemoveRange(0, records.Count == count ? 1 : 0);
        records.Add(cursor.Record.ToArray());
        return cursor.Count - records.Count;
    }
}
