using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Unisys.Sort;

/// <summary>A program in the free-form SORT language, which selects whole records and sorts or merges them.</summary>
internal sealed class SortProgram : UnisysProgram
{
    private readonly ImmutableArray<StatementSyntax> _statements;
    private readonly StatementRules _rules;

    public SortProgram(ProgramText text, bool isStrict, DiagnosticBag findings)
    {
        _statements = new StatementReader(text.Lines, isStrict, findings).Read();
        var isWhole = !findings.HasErrors;
        var files = _statements.OfType<FileStatement>().SelectMany(statement => statement.Files).ToList();
        var (inputs, outputs) = (files.FindAll(file => !file.IsOutput), files.FindAll(file => file.IsOutput));
        _rules = new StatementRules(_statements, findings);
        _rules.CheckStatements();
        if (isWhole)
        {
            _rules.CheckWhole(inputs, outputs, text.Start);
        }

        var declarations = new FileDeclarations(findings);
        Inputs = [.. inputs.Select((file, index) => declarations.Bind(file, index == 0 ? "IN" : $"IN{index + 1}"))];
        Output = outputs.Count == 0 ? new ProgramFile("OUT") : declarations.Bind(outputs[0], "OUT", inputs.FirstOrDefault());
        declarations.NoteUnusedAttributes(files);
    }

    public override ImmutableArray<ProgramFile> Inputs { get; }

    public override ProgramFile Output { get; }

    public override bool IsListed => _rules.Find("NOPRINT") is null;

    public override bool IsSyntaxOnly => _rules.Find("SYNTAX") is not null;

    public override Recipe? Bind(FieldRules rules, DiagnosticBag findings)
    {
        var fields = new FieldBinder(rules, findings);
        var keys = BindKeys(fields, findings);
        var conditions = new ConditionBinder(fields, rules.Charset, findings);
        ImmutableArray<RecordTest> tests =
        [
            .. _statements
                .OfType<SelectStatement>()
                .Select(selection =>
                    selection.Name == "INCLUDE" ? conditions.Bind(selection.Condition) : new Not(conditions.Bind(selection.Condition))
                ),
        ];
        var tag = _rules.Find("TAGSORT") is TagStatement statement ? TagFormat.Bind(statement, rules.Charset, findings) : null;
        if (findings.HasErrors)
        {
            return null;
        }

        List<StagePlan> stages = [];
        if (!tests.IsEmpty)
        {
            stages.Add(new SelectPlan(tests is [var only] ? only : new AllOf(tests), KeepsMatches: true));
        }

        if (keys.FindAll(key => key.Field.Digits is not null) is { Count: > 0 } decimals)
        {
            stages.Add(new CheckDigitsPlan([.. decimals.Select(key => (key.Field.Bytes, key.Field.Digits!))]));
        }

        var order = new SortKeys([
            .. keys.Select(key => new SortKey(key.Field.Bytes, key.Field.Format, key.Field.Codec, key.IsDescending)),
        ]);
        if (tag is not null)
        {
            // Records that are dropped use up a number too.
            var numbering = new NumberPlan(fields.Reach.Length);
            return new Recipe([numbering, .. stages, .. tag.Around(new SortPlan(order), numbering)], fields.Reach)
            {
                OutputLength = tag.Length,
                IsBinary = tag.IsBinary,
            };
        }

        return _rules.IsMerge(Inputs.Length)
            ? new Recipe([.. stages], fields.Reach) { MergeKeys = order }
            : new Recipe([.. stages, new SortPlan(order)], fields.Reach);
    }

    private List<(BoundField Field, bool IsDescending)> BindKeys(FieldBinder fields, DiagnosticBag findings)
    {
        List<(BoundField Field, bool IsDescending)> keys = [];
        foreach (var key in _statements.OfType<KeyStatement>().SelectMany(statement => statement.Keys))
        {
            if (fields.Bind(key.Start, key.Length, key.Type) is { } field)
            {
                keys.Add((field, key.IsDescending));
            }
        }

        if (keys.Sum(key => (long)key.Field.Bytes.Length) > RecordLayout.MaxFixedLength)
        {
            findings.Add(
                MessageId.LimitExceeded,
                _rules.Find("KEY")!.At,
                $"The keys together are over {RecordLayout.MaxFixedLength} bytes."
            );
        }

        return keys;
    }
}
