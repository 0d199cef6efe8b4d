using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Utilities.Iebcopy;
using Sortix.Languages.Utilities.Iebupdte;
using Sortix.Messages;

namespace Sortix.Languages.Utilities;

/// <summary>A built-in program that works on the members of libraries. It reads all its statements before it touches one.</summary>
/// <param name="failure">The return code of an error that ends the program, after which nothing that it wrote is kept.</param>
internal abstract class LibraryUtility(JobStep step, JobContext job, int failure)
{
    protected const string FirstDd = "SYSUT1";
    protected const string SecondDd = "SYSUT2";

    private readonly Dictionary<string, Library> _byFolder = [];
    private StepAllocation? _allocation;

    protected JobContext Job { get; } = job;

    protected MessageLog Log { get; } = job.OpenLog(job.PrintDd);

    /// <summary>The return code so far, where no message carries it.</summary>
    protected int Code { get; set; }

    /// <returns>Null if the step runs some other program.</returns>
    public static LibraryUtility? For(JobStep step, JobContext job) =>
        step.Utility switch
        {
            Utility.Iebupdte => new IebupdteJob(step, job),
            Utility.Iebcopy => new IebcopyJob(step, job),
            Utility.Iebcompr => new IebcomprJob(step, job),
            _ => null,
        };

    public static OperandList OperandsOf(Statement statement, bool isStrict, DiagnosticBag findings) =>
        new(statement, MessageId.BadUtilityCard, MessageId.BadUtilityCard, new Lexicon(new SymbolTable(), isStrict), findings);

    /// <summary>Reports what a run would refuse whatever the libraries hold.</summary>
    public virtual void Check() => Prepare();

    /// <returns>The return code.</returns>
    public int Run(StepAllocation allocation)
    {
        _allocation = allocation;
        Log.Guard(() =>
        {
            Prepare();
            if (Log.ReturnCode < failure)
            {
                FileErrors.Using("a library", Perform);
            }
        });
        if (Log.ReturnCode >= failure && step.Utility != Utility.Iebcompr)
        {
            allocation.Discard();
            Log.Report(MessageId.LibrariesKept, "The step has failed, so its data sets are as they were before it.");
        }

        var code = Math.Min(Math.Max(Code, Log.ReturnCode), failure);
        Conclude(code);
        return code;
    }

    /// <summary>Reads the PARM and the statements, and looks for the DDs.</summary>
    protected abstract void Prepare();

    protected abstract void Perform();

    protected abstract void Conclude(int code);

    /// <summary>The sort's messages have no place in these listings.</summary>
    protected Operation StartOperation(DataSetSettings? settings = null) =>
        new(
            Job with
            {
                Settings = Job.Settings with { DataSets = settings ?? Job.Settings.DataSets },
            },
            new MessageLog(NullLogger.Instance, Job.Settings.Dialect)
        );

    protected void List(SourceText? cards)
    {
        foreach (var card in cards?.Lines ?? [])
        {
            Log.Echo($"    {card}".TrimEnd(), Prominence.Routine);
        }
    }

    protected DdEntry? EntryOf(string ddName) => step.Dds.FirstOrDefault(dd => dd.Name == ddName)?.Entries[0];

    /// <param name="ofMember">A DD that names a member stands for its library.</param>
    /// <returns>Null if the DD is sequential.</returns>
    protected Library? LibraryOn(string ddName, bool ofMember = false)
    {
        var parts = Job.Dds.Require(ddName);
        if (EntryOf(ddName) is not { Target: NamedData named, Place.Location: var location } || parts[0].Medium is not StagedMedium medium)
        {
            return null;
        }

        // The medium's name is absolute, where the DD's may be an alias or a relative generation.
        var name = (DataSetName.Parse(medium.Name) ?? named.Name).Whole;
        var folder = ofMember && named.Name.Member is not null ? Disk.FolderOf(medium.CurrentFile) : medium.CurrentFile;
        if (!Disk.IsFolder(folder))
        {
            return null;
        }

        if (parts.Length > 1)
        {
            throw Unfit(
                $"{ddName} is a concatenation, and {step.Program} takes one library on a DD.",
                "Give each library a DD of its own."
            );
        }

        return _byFolder.GetValueOrDefault(folder)
            ?? (_byFolder[folder] = new Library(name, folder, parts[0].Attributes, _allocation!, location));
    }

    protected static JobFailedException Unfit(string text, string? hint = null) => new(MessageId.UnfitDataSet, text, hint);

    /// <summary>Lines of text whose length is a guess fit any.</summary>
    protected static bool LengthsDiffer(DataSetFormat format, int? lrecl) =>
        format is { Recfm.IsVariable: false, LreclIsGuessed: false } && lrecl is not null && lrecl != format.Lrecl;
}
