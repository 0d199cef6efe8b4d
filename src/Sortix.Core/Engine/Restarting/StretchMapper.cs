using System.Text.Json.Serialization;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Engine.Spreading;
using Sortix.Engine.Spreading.Tasks;
using Sortix.Messages;

namespace Sortix.Engine.Restarting;

/// <summary>How far the maps of a restartable sort have read, and what they have counted. It is stored in the breakpoint.</summary>
/// <param name="Part">The data set in hand, from 0.</param>
/// <param name="Offset">Where its next record starts.</param>
/// <param name="InPart">How many of its records come before that.</param>
internal sealed record MappedSoFar(int Part, long Offset, long InPart, long In, long Deleted, StoredLosses Losses)
{
    public static MappedSoFar Nothing => new(0, 0, 0, 0, 0, StoredLosses.None);

    [JsonIgnore]
    public long Kept => In - Deleted;
}

/// <summary>Makes the pieces as a spread sort's maps do, one stretch after another, so a restart reads none again.</summary>
internal sealed class StretchMapper(RestartableSort restartable, SortDivision sort, long pieceBytes, EngineContext context)
{
    private readonly Input _input = sort.Input!;

    public void Run()
    {
        var done = restartable.Progress.Mapped!;
        while (done.Part < _input.Parts.Length)
        {
            done = Map(done);
        }

        context.Counts.In += done.In;
        context.Counts.Deleted += done.Deleted;
        done.Losses.AddTo(context.Losses);
    }

    private MappedSoFar Map(MappedSoFar done)
    {
        var part = _input.Parts[done.Part];
        var origin = _input.OriginOf(done.Part);
        var bytes = FileCutter.BytesOfRecord(part) is { } each ? pieceBytes * each / sort.Layout.Length : pieceBytes;
        var slice = new FileSlice(done.Offset, FileCutter.Cut(part, done.Offset + (long)Math.Clamp(bytes, 1, part.File.Length!.Value)));
        var mapping = new Mapping(sort.Before, sort.Sort.Keys, sort.Layout, context)
        {
            ToSkip = Math.Max(0, Mapping.SkippedBy(sort.Before) - done.In),
        };
        using var sorted = Sort();
        var receipt = mapping.Receipt;
        var isLast = slice.EndedAt >= part.File.Length;
        var next = new MappedSoFar(
            isLast ? done.Part + 1 : done.Part,
            isLast ? 0 : slice.EndedAt,
            isLast ? 0 : done.InPart + receipt.In,
            done.In + receipt.In,
            done.Deleted + receipt.Deleted,
            done.Losses.Then(receipt.Losses)
        );
        restartable.AddPiece(sorted, restartable.Progress with { Records = next.Kept, Mapped = next });
        return next;

        IRecordSource Sort()
        {
            try
            {
                part.File.BytesRead = done.Offset;
                return mapping.Sort([(_input.Open(part, origin, slice, context.Log), origin)]).Source;
            }
            catch (JobFailedException failure) when (failure.Place is not null)
            {
                throw failure.After(_ => done.InPart);
            }
        }
    }
}
