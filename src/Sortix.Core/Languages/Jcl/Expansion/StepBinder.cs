using Sortix.Languages.Jcl.Model;
using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>Turns the drafts of a job's steps, with all their overrides in, into steps that can run.</summary>
internal sealed class StepBinder(List<StepDraft> drafts, JclOptions options)
{
    private const int MaxReturnCode = 4095;

    private readonly DdBinder _dds = new(options);

    /// <param name="finder">Null on a JOB statement, whose tests name no step.</param>
    public static StepCondition BindCond(Parameter? cond, StepFinder? finder)
    {
        if (cond is null or { IsEmpty: true })
        {
            return StepCondition.None;
        }

        var tests = new List<CondTest>();
        var afterAbend = AfterAbend.Never;
        foreach (var item in cond.Items is [{ Number: not null }, ..] ? [cond] : cond.Items)
        {
            if (item.Word.Trim('(', ')') is "EVEN" or "ONLY" && finder is not null)
            {
                afterAbend = Enum.Parse<AfterAbend>(item.Word.Trim('(', ')'), ignoreCase: true);
            }
            else if (
                item.Items is [{ Number: <= MaxReturnCode and var code }, var name, .. { Length: <= 1 } rest]
                && Relation.ByName.TryGetValue(name.Word, out var relation)
            )
            {
                tests.Add(
                    new CondTest(code, relation, rest is [{ IsEmpty: false } step] ? StepsNamed(step.Word, step.Place, finder) : null)
                );
            }
            else
            {
                throw (item with { Key = "COND" }).Expected("tests such as (4,LT) or ((0,NE,STEP1),EVEN)");
            }
        }

        return new StepCondition([.. tests], afterAbend, cond.Raw);
    }

    public static ImmutableArray<int> StepsNamed(string name, Place place, StepFinder? finder) =>
        finder?.Find(name.Split('.')) is { Count: > 0 } steps
            ? [.. steps.Select(step => step.Index)]
            : throw new JobFailedException(
                place.Say(MessageId.BadJclParameter, $"No earlier step is named {name}.", Spelling.Suggest(name, finder?.Names ?? []))
            );

    public JobStep Bind(StepDraft draft, DiagnosticBag findings)
    {
        var program = draft.Path[^1].Runs;
        var names = StepDraft.NamesOf(draft.Path);
        var finder = new StepFinder(drafts, draft.Index, draft.Path[..^1]);
        var isSkipped = options.LeavesOut(names);
        var step = new JobStep(draft.Name, program, draft.Place)
        {
            Names = names,
            Utility = draft.IsOpaque ? null : options.UtilityFor(program),
            IsOpaque = draft.IsOpaque,
            IsSkipped = isSkipped,
            Parm = draft.Parameters.GetValueOrDefault("PARM") is { IsEmpty: false } parm
                ? ParmText(parm).Replace("&&", "&", StringComparison.Ordinal)
                : null,
            ParmDd = draft.Parameters.GetValueOrDefault("PARMDD") is { IsEmpty: false } parmDd ? parmDd.Word : null,
            Cond = findings.Try(() => BindCond(draft.Parameters.GetValueOrDefault("COND"), finder)) ?? StepCondition.None,
            Branches = draft.Branches,

            // Nothing is allocated for a step that is skipped, so its DDs matter only to those that refer back to them.
            Dds = _dds.Bind(draft, finder, isSkipped ? new DiagnosticBag() : findings),
        };
        if (step.ParmDd is { } ddName && !step.Dds.Any(dd => dd.Name == ddName))
        {
            findings.Add(draft.Parameters["PARMDD"].Wrong($"The step has no DD {ddName}.").Diagnostic);
        }

        return step;
    }

    /// <summary>The program sees neither the outer parentheses nor the apostrophes.</summary>
    private static string ParmText(Parameter parm) =>
        string.Join(',', parm.Items.Select(item => item.Key is null ? item.Text : $"{item.Key}={item.Raw}"));
}
