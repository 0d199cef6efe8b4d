using Sortix.Languages.Jcl.Syntax;

namespace Sortix.Languages.Jcl.Model;

/// <summary>What COND says about running after an abend.</summary>
internal enum AfterAbend
{
    Never,
    Even,
    Only,
}

/// <summary>One test of COND, such as <c>(4,LT,STEP1)</c>.</summary>
/// <param name="Steps">The indexes of the steps that it is about; null for all that came before.</param>
internal sealed record CondTest(int Code, Relation Relation, ImmutableArray<int>? Steps)
{
    public bool Holds(IReadOnlyList<StepResult> results) =>
        (Steps?.Select(index => results[index]) ?? results).Any(result => result.HasReturnCode && Relation.Holds(Code, result.ReturnCode));
}

/// <param name="Text">As written, for a listing.</param>
internal sealed record StepCondition(ImmutableArray<CondTest> Tests, AfterAbend AfterAbend, string Text)
{
    public static readonly StepCondition None = new([], AfterAbend.Never, "");

    public bool Bypasses(IReadOnlyList<StepResult> results) => Tests.Any(test => test.Holds(results));
}

/// <summary>The expression of an IF statement.</summary>
/// <param name="testsAbend">It asks about abends, so its steps may run after one.</param>
internal sealed class IfCondition(Func<IReadOnlyList<StepResult>, bool> test, bool testsAbend)
{
    public Func<IReadOnlyList<StepResult>, bool> Test { get; } = test;

    public bool TestsAbend { get; } = testsAbend;
}

/// <summary>The THEN or the ELSE clause of an IF.</summary>
/// <param name="Text">The expression as written, for a listing.</param>
/// <param name="StepsBefore">How many steps come before the IF: those whose results it sees.</param>
internal sealed record Branch(IfCondition Condition, string Text, int StepsBefore, bool IsThen = true)
{
    public bool IsTaken(IEnumerable<StepResult> results) => Condition.Test([.. results.Take(StepsBefore)]) == IsThen;
}
