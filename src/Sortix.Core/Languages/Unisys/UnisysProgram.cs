using Sortix.Fields;
using Sortix.Jobs;
using Sortix.Languages.Unisys.Gsort;
using Sortix.Languages.Unisys.Sort;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Unisys;

/// <summary>A program in either language, read but not yet bound to a character set.</summary>
internal abstract class UnisysProgram
{
    public abstract ImmutableArray<ProgramFile> Inputs { get; }

    public abstract ProgramFile Output { get; }

    /// <summary>The internal names that can be equated to a file.</summary>
    public virtual IEnumerable<string> FileNames => Inputs.Append(Output).Select(file => file.Name);

    public abstract bool IsListed { get; }

    /// <summary>The program asks to be checked and not run.</summary>
    public virtual bool IsSyntaxOnly => false;

    public static UnisysProgram Read(ProgramText text, JobContext job, DiagnosticBag findings) =>
        text.Options["GSORT"] ? new GsortProgram(text, job, findings) : new SortProgram(text, job.Settings.IsStrict, findings);

    /// <returns>Null, or something not fit to run, if there were errors.</returns>
    public abstract Recipe? Bind(FieldRules rules, DiagnosticBag findings);
}

/// <summary>What a program does to its records, whatever their length turns out to be.</summary>
/// <param name="Stages">With <see cref="MergeKeys"/>, what is done to each input before the merge.</param>
internal sealed record Recipe(ImmutableArray<StagePlan> Stages, Reach Reach)
{
    public SortKeys? MergeKeys { get; init; }

    /// <summary>The length of the output's records, where the program makes records of its own.</summary>
    public int? OutputLength { get; init; }

    /// <summary>The records hold binary record numbers, and so cannot be lines of text.</summary>
    public bool IsBinary { get; init; }

    /// <summary>No output is made if no record is selected.</summary>
    public bool SkipsEmptyOutput { get; init; }
}

/// <summary>How far into a record a program reads.</summary>
internal sealed class Reach
{
    public int Length { get; private set; }

    /// <summary>The field that ends there.</summary>
    public SourceLocation? At { get; private set; }

    public void Add(ByteRange field, SourceLocation at) => (Length, At) = field.End > Length ? (field.End, at) : (Length, At);
}
