using Sortix.Jobs;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Model;

/// <summary>A job after expansion: its procedures, INCLUDE groups, symbols and backward references are all resolved.</summary>
/// <param name="Findings">With any error among them, the job must not run.</param>
internal sealed record JclJob(string Name, ImmutableArray<JobStep> Steps, DiagnosticBag Findings)
{
    /// <summary>COND on the JOB statement: once it is true, no further step runs.</summary>
    public StepCondition Cond { get; init; } = StepCondition.None;

    /// <summary>The first step to run: that of RESTART, or one past the last for TYPRUN=SCAN.</summary>
    public int FirstStep { get; init; }

    public IReadOnlyDictionary<string, string> SystemSymbols { get; init; } = ImmutableDictionary<string, string>.Empty;
}

/// <param name="Name">Such as <c>STEP1</c>, or <c>CALL.PROCSTEP</c> inside a procedure.</param>
internal sealed record JobStep(string Name, string Program, Place Place)
{
    /// <summary>The built-in program that <see cref="Program"/> names, if any.</summary>
    public Utility? Utility { get; init; }

    /// <summary>What <c>--step</c> and <c>--skip</c> may call it.</summary>
    public ImmutableArray<string> Names { get; init; } = [];

    /// <summary>The step stands for a procedure that could not be expanded, which <see cref="Program"/> names.</summary>
    public bool IsOpaque { get; init; }

    public bool IsSkipped { get; init; }

    public string? Parm { get; init; }

    /// <summary>The DD that holds the PARM.</summary>
    public string? ParmDd { get; init; }

    public StepCondition Cond { get; init; } = StepCondition.None;

    /// <summary>The IF constructs around the step, the outermost first.</summary>
    public ImmutableArray<Branch> Branches { get; init; } = [];

    public ImmutableArray<Dd> Dds { get; init; } = [];

    /// <summary>The PARM, which PARMDD may put in one of the step's data sets.</summary>
    public string? ParmIn(JobContext step) =>
        ParmDd is { } ddName ? string.Concat(step.ReadSource(ddName)?.Lines.Select(line => line.TrimEnd(' ')) ?? []) : Parm;
}
