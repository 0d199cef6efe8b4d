using Sortix.Languages.Unisys.Source;
using Sortix.Messages;

namespace Sortix.Languages.Unisys.Sort;

/// <summary>The rules about which statements a program may have, and the numbers that they take.</summary>
internal sealed class StatementRules(ImmutableArray<StatementSyntax> statements, DiagnosticBag findings)
{
    private const int MostKeys = 200;
    private const int MostSelections = 200;
    private const int MostSortInputs = 99;
    private const int MostMergeInputs = 8;

    private static readonly string[] Methods = ["DISKSORT", "MEMORYONLY", "TAPESORT", "DISKANDTAPE", "MERGE"];
    private static readonly string[] Tagging = ["TAGSORT", "TAGSEARCH"];

    /// <summary>A program has at most one statement of each group.</summary>
    private static readonly string[][] Rivals = [Methods, ["MERGE", .. Tagging], ["MERGE", "STABLE"]];

    public StatementSyntax? Find(params string[] names) => statements.FirstOrDefault(statement => names.Contains(statement.Name));

    /// <summary>Several inputs are merged unless some statement implies a sort.</summary>
    public bool IsMerge(int inputs) => Find("MERGE") is not null || (inputs > 1 && Find([.. Methods, .. Tagging, "STABLE"]) is null);

    public void CheckStatements()
    {
        var seen = new HashSet<string>();
        foreach (var statement in statements)
        {
            var (name, at) = statement;
            if (!seen.Add(name) && name is not ("FILE" or "INCLUDE" or "DELETE"))
            {
                findings.Add(MessageId.UnisysConflict, at, $"A program has only one {name} statement.");
            }
            else if (RivalsOf(name).FirstOrDefault(seen.Contains) is { } rival)
            {
                findings.Add(MessageId.UnisysConflict, at, $"{name} cannot be used with {rival}.");
            }

            CheckOperands(statement);
        }

        if (statements.OfType<SelectStatement>().ElementAtOrDefault(MostSelections) is { } extra)
        {
            findings.Add(MessageId.UnisysBadValue, extra.At, $"A program has at most {MostSelections} INCLUDE and DELETE statements.");
        }
    }

    /// <summary>The rules that would also fail because some statement could not be read.</summary>
    public void CheckWhole(List<FileSyntax> inputs, List<FileSyntax> outputs, SourceLocation start)
    {
        Require(inputs.Count > 0, "an input", "FILE IN (TITLE = \"NAME\")");
        Require(outputs.Count > 0, "an output", "FILE OUT (TITLE = \"NAME\")");
        Require(Find("KEY") is not null, "a KEY statement", "KEY (1 10)");
        if (outputs is [_, var second, ..])
        {
            findings.Add(MessageId.UnisysConflict, second.At, "A program has only one output.");
        }

        if (inputs.Count > 0)
        {
            CheckInputs(inputs);
        }

        void Require(bool isPresent, string what, string example)
        {
            if (!isPresent)
            {
                findings.Add(MessageId.UnisysMissing, start, $"The program lacks {what}.", $"Add, for example, {example}.");
            }
        }
    }

    private static IEnumerable<string> RivalsOf(string name) =>
        Rivals.Where(group => group.Contains(name)).SelectMany(group => group).Where(other => other != name);

    private void CheckInputs(List<FileSyntax> inputs)
    {
        var isMerge = IsMerge(inputs.Count);
        var tagging = Find(Tagging);
        var (what, least, most) =
            isMerge ? ("A merge", 2, MostMergeInputs)
            : tagging is null ? ("A sort", 1, MostSortInputs)
            : (tagging.Name, 1, 1);
        if (inputs.Count < least || inputs.Count > most)
        {
            var text = $"{what} takes {(most == 1 ? "one input" : $"{least} to {most} inputs")}, and this program has {inputs.Count}.";
            findings.Add(
                MessageId.UnisysConflict,
                inputs[Math.Min(most, inputs.Count - 1)].At,
                text,
                isMerge && inputs.Count > most ? "DISKSORT sorts them." : null
            );
        }
        else if (Find(Methods) is null)
        {
            var assumed = isMerge ? "MERGE is assumed, so each input must be in key order." : "DISKSORT is assumed.";
            findings.Add(MessageId.UnisysWarning, null, $"The program names no method. {assumed}");
        }

        if (
            Find("TAGSORT") is not null
            && inputs.SelectMany(input => input.Options).FirstOrDefault(option => option.Value == "PURGE") is { } purge
        )
        {
            findings.Add(MessageId.UnisysConflict, purge.At, "PURGE cannot be used with TAGSORT, whose tags point into the input.");
        }
    }

    private void CheckOperands(StatementSyntax statement)
    {
        var (least, most) = statement.Name switch
        {
            "TAPESORT" or "DISKANDTAPE" => (3, 8),
            "MEMORY" => (3500, 1_000_000),
            _ => (0, CountSyntax.Most),
        };
        if (statement.Count is { } count && (count.Value < least || count.Value > most))
        {
            findings.Add(MessageId.UnisysBadValue, count.At, $"{statement.Name} takes a number from {least} to {most}.");
        }

        switch (statement)
        {
            case KeyStatement { Keys: { Length: > MostKeys } keys }:
                findings.Add(MessageId.UnisysBadValue, keys[MostKeys].Start.At, $"KEY takes at most {MostKeys} fields.");
                break;
            case { Name: "BIAS" or "TIME" or "TIMING" or "WORKPACK1" or "WORKPACK2" }:
                findings.Add(MessageId.UnisysNoEffect, statement.At, $"{statement.Name} is a B 1000 statement, and has no effect.");
                break;
            case { Name: "COLLATE" }:
                findings.Add(MessageId.UnisysNoEffect, statement.At, "COLLATE has no effect: a site's national order is not known here.");
                break;
        }
    }
}
