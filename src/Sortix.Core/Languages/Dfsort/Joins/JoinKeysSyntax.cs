using Sortix.DataSets;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Joins;

/// <summary>A JOINKEYS statement. It is read before the inputs are opened, since it says which they are.</summary>
/// <param name="File">1 or 2.</param>
/// <param name="DdName">Null for the usual one.</param>
internal sealed record JoinKeysSyntax(int File, string? DdName, ImmutableArray<KeySyntax> Keys, SourceLocation Location)
{
    public StatementFormat? Format { get; private init; }

    public bool IsSorted { get; private init; }

    public bool ChecksOrder { get; private init; }

    public (ConditionSyntax Condition, bool IsInclude)? Selection { get; private init; }

    public long? StopAfter { get; private init; }

    public RecordFormat? Type { get; private init; }

    public string TaskId { get; private init; } = "";

    public string ControlDd => $"{TaskId}F{File}CNTL";

    public string MessageDd => $"{TaskId}F{File}JMSG";

    /// <summary>The format of a key, which DFSORT does not let a deck choose.</summary>
    public FieldFormat? FormatOf(KeySyntax key) => key.Format is null ? Format?.Format ?? FieldFormat.BI : key.Format.Format;

    /// <returns>Null if the statement does not say which file it is for.</returns>
    public static JoinKeysSyntax? Read(Statement statement, Lexicon terms, DiagnosticBag diagnostics)
    {
        var fault = MessageId.BadJoinOperand;
        var operands = new OperandList(statement, fault, MessageId.ConflictingJoinOperands, terms, diagnostics);
        var file = operands.Require(MessageId.JoinOperandMissing, "FILE", "FILES", "F1", "F2");
        var isNamed = file?.Name is "F1" or "F2";
        var rule = isNamed ? terms.Word : terms.Keyword("F1", "F2");
        var value = file is not null && file.TryParse(rule, out var word, fault) ? word : null;
        var keys =
            operands.Require(MessageId.JoinOperandMissing, "FIELDS") is { } fields
            && fields.TryParse(new KeyGrammar(terms).Keys, out var parsed)
                ? parsed
                : [];
        var isSorted = operands.TakeFlag("SORTED") is not null;
        var trusted = operands.TakeFlag("NOSEQCK");
        var side = isNamed ? file!.Name : value;
        var syntax = new JoinKeysSyntax(side == "F1" ? 1 : 2, isNamed ? value : null, keys, statement.Location)
        {
            Format = StatementFormat.Take(operands, fault),
            IsSorted = isSorted,
            ChecksOrder = isSorted && trusted is null,
            Selection =
                operands.Take("INCLUDE", "OMIT") is { } selection
                && selection.TryParse(new ConditionGrammar(terms).Condition, out var condition)
                    ? (condition, selection.Name == "INCLUDE")
                    : null,
            StopAfter = operands.Take("STOPAFT")?.Count(1, long.MaxValue - 1, MessageId.BadCount),
            Type = operands.TryTake("TYPE", terms.Keyword("F", "V"), out var type, fault) ? RecordFormat.Parse($"{type}B") : null,
            TaskId = operands.TryTake("TASKID", terms.Term(terms.Word.Where(id => id.Length == 2), "two characters"), out var task, fault)
                ? task
                : "JN",
        };
        if (trusted is not null && !isSorted)
        {
            diagnostics.Add(MessageId.NotUsed, trusted.Location, "NOSEQCK is not used without SORTED.");
        }

        operands.RejectRest();
        return value is null ? null : syntax;
    }
}
