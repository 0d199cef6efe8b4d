using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Expansion;

/// <summary>Takes the DD statements after one EXEC: those of a step, or the overrides and additions for a procedure's steps.</summary>
/// <param name="steps">None if the DDs are of no use, as those before the first EXEC are.</param>
internal sealed class DdCollector(List<StepDraft> steps, bool isCall, DiagnosticBag findings)
{
    private readonly HashSet<(int Step, string Name)> _named = [];
    private readonly List<(StepDraft? Step, DdParameters Dd)> _implied = [];

    /// <summary>The DDs that the steps had before the call's own, which those override.</summary>
    private readonly ILookup<(int Step, string Name), List<DdParameters>> _overridable = steps
        .SelectMany(step => step.Dds, (step, dd) => (Key: (step.Index, dd.Name), dd.Entries))
        .ToLookup(dd => dd.Key, dd => dd.Entries);
    private StepDraft? _step = steps.FirstOrDefault();
    private List<DdParameters>? _concatenation;
    private int _position;

    public void Add(JclStatement statement, DdParameters dd)
    {
        if (statement.IsImplied)
        {
            _implied.Add((_step, dd));
        }
        else if (_step is null)
        {
            return;
        }
        else if (statement.Name.Length > 0)
        {
            var place = dd.Place with { Location = statement.NameLocation };
            _concatenation = [];
            Start(StepOf(statement.Name, place), statement.Name.Split('.')[^1], place);
            Append(dd);
        }
        else
        {
            Append(dd);
        }
    }

    /// <summary>Loose lines become SYSIN only now, so that a note among the statements does not displace the real one.</summary>
    public void Close()
    {
        foreach (var (step, dd) in _implied)
        {
            var isUsed = step is not null && !_named.Contains((step.Index, "SYSIN"));
            findings.Add(
                dd.Place.Say(
                    MessageId.JclNotice,
                    isUsed
                        ? "These lines follow no DD statement, so they are the step's SYSIN."
                        : "These lines are neither JCL nor a step's data, and are not used."
                )
            );
            if (isUsed)
            {
                Start(step!, "SYSIN", dd.Place);
                Append(dd);
            }
        }
    }

    private StepDraft StepOf(string name, Place place)
    {
        if (name.Split('.') is not { Length: <= 2 } parts || !JclName.IsValid(parts[^1]))
        {
            throw new JobFailedException(place.Say(MessageId.JclSyntax, $"{name} cannot be the name of a DD.", JclName.Rule));
        }

        if (parts.Length == 1)
        {
            return _step!;
        }

        if (isCall && steps.Find(step => step.Path[^1].Name == parts[0]) is { } found)
        {
            return _step = found;
        }

        var hint = isCall
            ? $"Its steps are {string.Join(", ", steps.Select(step => step.Path[^1].Name))}."
            : "The EXEC above runs a program: leave the step name out.";
        throw new JobFailedException(place.Say(MessageId.JclSyntax, $"{parts[0]} is not a step of a procedure that is called here.", hint));
    }

    private void Start(StepDraft step, string name, Place place)
    {
        var isFirst = _named.Add((step.Index, name));
        _concatenation = isFirst ? _overridable[(step.Index, name)].FirstOrDefault() : null;
        _position = 0;
        if (_concatenation is null)
        {
            step.Dds.Add((name, _concatenation = []));
        }

        if (!isFirst)
        {
            findings.Add(place.Say(MessageId.JclNotice, $"The step has a DD {name} already, and its program uses that one."));
        }
    }

    private void Append(DdParameters dd)
    {
        if (_concatenation is null)
        {
            throw new JobFailedException(
                dd.Place.Say(MessageId.JclSyntax, "This DD has no name, and follows no DD that it could be concatenated to.")
            );
        }

        if (_position++ < _concatenation.Count)
        {
            _concatenation[_position - 1].Override(dd);
        }
        else
        {
            _concatenation.Add(dd);
        }
    }
}
