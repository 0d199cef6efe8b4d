using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>The parameters of an EXEC, sorted into what it runs, its own keywords, and the symbols that it gives a procedure.</summary>
internal sealed class ExecStatement
{
    private static readonly string[] Keys =
    [
        "PARM",
        "PARMDD",
        "COND",
        // Accounting and resources, which mean nothing here.
        .. "ABDISPCC ACCT ADDRSPC CCSID DPRTY DYNAMNBR MEMLIMIT PERFORM RD REGION REGIONX RLSTMOUT ROLL TIME TVSAMCOM TVSMSG".Split(' '),
    ];

    private readonly List<Parameter> _keywords;

    public ExecStatement(ImmutableArray<Parameter> parameters, Place place)
    {
        Target = parameters.FirstOrDefault(parameter => parameter.Key is null or "PGM" or "PROC") is { IsEmpty: false } target
            ? target
            : throw new JobFailedException(
                place.Say(MessageId.JclSyntax, "EXEC names no program or procedure.", "Write EXEC PGM=NAME or EXEC NAME.")
            );
        var rest = parameters.Remove(Target, ReferenceEqualityComparer.Instance);
        _keywords = [.. rest.Where(parameter => Keys.Contains(parameter.Key?.Split('.')[0]))];
        Symbols = [.. rest.Except(_keywords)];
        if (rest.GroupBy(parameter => parameter.Key).FirstOrDefault(same => same.Key is not null && same.Count() > 1) is { } twice)
        {
            throw twice.Last().Wrong($"{twice.Key} is given twice.");
        }

        if (
            rest.FirstOrDefault(parameter => parameter.Key is null or "PGM" or "PROC" || (!IsCall && !Keys.Contains(parameter.Key))) is
            { } unknown
        )
        {
            throw unknown.Unknown("this EXEC", Keys);
        }
    }

    /// <summary>The program or procedure.</summary>
    public Parameter Target { get; }

    public bool IsCall => Target.Key != "PGM";

    public List<Parameter> Symbols { get; }

    /// <summary>Gives the keywords to a step, or as overrides to the steps of a procedure.</summary>
    public void ApplyTo(List<StepDraft> steps)
    {
        foreach (var parameter in _keywords.OrderBy(parameter => parameter.Key!.Contains('.', StringComparison.Ordinal)))
        {
            if (parameter.Key!.Split('.', 2) is [var key, var stepName])
            {
                var step = steps.Find(step => step.Path[^1].Name == stepName || step.IsOpaque)
                    ?? throw parameter.Wrong($"{Target.Word} has no step {stepName}.");
                step.Parameters[key] = parameter;
                continue;
            }

            // A PARM without a step name goes to the first step, and takes away those of the others.
            steps.ForEach(step =>
                step.Parameters[parameter.Key] = parameter.Key == "PARM" && step != steps[0] ? parameter with { Raw = "" } : parameter
            );
        }
    }
}
