using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan.Conditions;
using Sortix.Plan.Reformatting;

namespace Sortix.Plan;

/// <summary>All the OUTFIL statements of a job. They are one plan because SAVE takes what the others leave.</summary>
internal sealed record OutfilPlan(ImmutableArray<OutfilGroup> Groups) : OutputPlan
{
    public override string Description => string.Join('\n', Groups.Select(group => group.Description));
}

/// <summary>One OUTFIL statement. The properties are in the order of work.</summary>
/// <param name="Data">The layout of the data records once they are reformatted.</param>
internal sealed record OutfilGroup(RecordLayout Data) : IPlanStep
{
    public TrailerUpdate? Trailer { get; init; }

    public RecordRange Range { get; init; } = new();

    public SelectPlan? Selection { get; init; }

    /// <summary>SAVE: takes only the records that no other group selects.</summary>
    public bool Saves { get; init; }

    public long Accept { get; init; } = long.MaxValue;

    public Reformat? Reformat { get; init; }

    public long Repeat { get; init; } = 1;

    public ReportPlan? Report { get; init; }

    /// <summary>FTOV, where the data records are fixed.</summary>
    public bool AddsRdw { get; init; }

    /// <summary>VLTRIM.</summary>
    public byte? Trimmed { get; init; }

    /// <summary>VLTRAIL.</summary>
    public ImmutableArray<byte> Trail { get; init; } = [];

    /// <summary>Null if every file gets every record.</summary>
    public SplitRule? Split { get; init; }

    public ImmutableArray<WritePlan> Files { get; init; } = [];

    /// <summary>NULLOFL.</summary>
    public Severity IfEmpty { get; init; }

    /// <summary>NOTMTOFL.</summary>
    public Severity IfNotEmpty { get; init; }

    /// <summary>The layout of the records as they are written.</summary>
    public RecordLayout Layout =>
        Data with
        {
            IsVariable = Data.IsVariable || AddsRdw,
            Length = Data.Length + (Report is { AddsControl: true } ? 1 : 0) + (AddsRdw ? Rdw.Size : 0) + Trail.Length,
            CanWiden = Data.CanWiden && !AddsRdw,
        };

    public string Description =>
        string.Join(
            "; ",
            new[]
            {
                Range == new RecordRange() ? null : $"Take {Range}",
                Saves ? "Take the records that no other OUTFIL selects" : Selection?.Description,
                Accept == long.MaxValue ? null : $"Stop after {Accept}",
                Reformat is null ? null : "Reformat",
                Repeat == 1 ? null : $"Write each {Repeat} times",
                Report is null ? null : "Lay out a report",
                Trailer is null ? null : "Update the trailer",
                Split is null ? null : $"Deal them out {Split.Run} at a time",
            }
                .OfType<string>()
                .Concat(Files.Select(file => file.Description))
        );
}

/// <summary>STARTREC, ENDREC and SAMPLE: of each <paramref name="Period"/> records, the first <paramref name="Run"/>.</summary>
internal sealed record RecordRange(long First = 1, long Last = long.MaxValue, long Period = 1, long Run = 1)
{
    public bool Contains(long number) => number >= First && number <= Last && (Period == 1 || (number - First) % Period < Run);

    public override string ToString() =>
        $"records {First} to {(Last == long.MaxValue ? "the end" : Last)}{(Period > 1 ? $", {Run} of each {Period}" : "")}";
}

/// <summary>SPLIT and SPLITBY, or with <paramref name="Rotates"/> false, SPLIT1R.</summary>
internal sealed record SplitRule(long Run, bool Rotates)
{
    /// <param name="index">The number of the output record, from 0.</param>
    public int FileFor(long index, int files) => (int)(Rotates ? index / Run % files : Math.Min(index / Run, files - 1));
}

/// <summary>IFTRAIL.</summary>
/// <param name="HasHeader">HD=YES.</param>
internal sealed record TrailerUpdate(RecordTest IsTrailer, ImmutableArray<TrailerFigure> Figures, bool HasHeader, SourceLocation Location);

/// <summary>One item of TRLUPD.</summary>
internal sealed record TrailerFigure(int Offset, Caption Caption, SourceLocation Location);
