using Sortix.Engine.Flow;
using Sortix.Engine.Spreading.Results;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Spreading;

/// <summary>
/// How one sort's records get to its maps: from the input's own files, from a join's reducers, or in a <see cref="Handout"/>. It outlasts
/// a round that is given up, since a pipe or an exit gives its records only once.
/// </summary>
/// <param name="name">That of its handout.</param>
/// <param name="open">Opens the records that enter the stages ahead of the sort.</param>
internal sealed class Supply(string name, SortDivision sort, Func<EngineContext, Feed> open, SharedFolder folder, EngineContext job)
{
    /// <summary>Counts what the handout's stages do.</summary>
    private readonly EngineContext _own = job with { Counts = new JobCounts(), Losses = new LossLog() };
    private SharedFile[] _files = [];
    private Stretch[][]? _shares;

    /// <summary>The results of a join's reducers, if maps can take them as they are.</summary>
    public Stretch[]? Joined { get; init; }

    public bool IsHandedOut { get; private set; } = sort.WhyNotMapped is not null;

    /// <summary>From now on the maps read no file of the user's.</summary>
    public void HandOut()
    {
        _shares = IsHandedOut ? _shares : null;
        _files = [];
        IsHandedOut = true;
    }

    /// <param name="steps">Is told whether the maps run the stages ahead of the sort.</param>
    public MapInput Share(int maps, Func<bool, string[]> steps)
    {
        _shares ??= (IsHandedOut, Joined, sort.Input) switch
        {
            (false, { } parts, _) => [.. parts.Select(part => new[] { part })],
            (false, _, { } input) => CutFiles(input),
            _ => MakeHandout(maps),
        };
        return new MapInput(_files, _shares, steps(_files.Length > 0));

        Stretch[][] CutFiles(DataSets.Reading.Input input)
        {
            _files = Shares.FilesOf(input);
            return Shares.Cut(input, maps);
        }
    }

    /// <summary>Enters what was done ahead of the sort in a job's figures.</summary>
    /// <returns>How many records the maps have made.</returns>
    public long Tally(IReadOnlyList<Receipt> maps, JobCounts counts, LossLog losses)
    {
        // Each map has read its own stretch, so together they have seen one file only if that has stood still.
        if (Array.Find(_files, file => Shares.StampOf(file.Path) != file.Written) is { } changed)
        {
            throw new JobFailedException(
                MessageId.FileChanged,
                $"{changed.Name} has changed while it was being read.",
                "Run the job when the file is complete."
            );
        }

        counts.In += _own.Counts.In + (_files.Length > 0 ? maps.Sum(map => map.In) : 0);
        counts.Inserted += _own.Counts.Inserted;
        counts.Deleted += _own.Counts.Deleted + maps.Sum(map => map.Deleted);
        losses.Absorb(_own.Losses);
        maps.Aggregate(StoredLosses.None, (all, map) => all.Then(map.Losses)).AddTo(losses);
        return maps.Sum(map => map.Out);
    }

    private Stretch[][] MakeHandout(int maps)
    {
        var feed = open(_own);
        using (feed.Source)
        {
            return new Handout(folder, name).Make(feed, sort.Before, maps, _own);
        }
    }
}
