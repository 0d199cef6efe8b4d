using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Dfsort.Conditions;

/// <summary>A field of a condition, with its format settled.</summary>
internal sealed record TestedField(ByteRange Range, FieldFormat Format, SourceLocation Location)
{
    /// <inheritdoc cref="FieldSyntax.Item"/>
    public NamedField? Item { get; init; }

    public override string ToString() => $"{Range},{Format}";
}

/// <summary>Turns a condition into a test. Its methods give null once they have reported an error.</summary>
/// <param name="layout">What the fields must lie within; null where missing bytes read as blanks, as in IFTHEN.</param>
/// <param name="statementFormat">FORMAT=, which serves the fields that name no format.</param>
internal sealed class ConditionBinder(BindContext context, RecordLayout? layout, FieldFormat? statementFormat = null)
{
    private readonly ContentTestBinder _contents = new(context);
    private ComparisonBinder _comparisons = new(context, context.Rules);
    private bool _guardsEachComparison;

    /// <summary>The condition is that of an INCLUDE or OMIT statement, and not an operand of some other.</summary>
    public bool IsStatement { get; init; }

    /// <inheritdoc cref="FailIfShort.VlshrtBar"/>
    public string? VlshrtBar { get; init; } = context.Options.VlshrtBar;

    /// <summary>Whether some field needed FORMAT=.</summary>
    public bool UsedStatementFormat { get; private set; }

    /// <summary>Binds an INCLUDE= or OMIT= operand, with what VLSHRT, VLSCMP and VLTESTI say about short records.</summary>
    /// <param name="allowsShort">Whether VLSHRT is in force for this statement.</param>
    public RecordTest? BindSelection(Operand operand, bool allowsShort, string statement) =>
        operand.TryParse(context.Conditions.Condition, out var syntax) ? BindSelection(syntax, allowsShort, statement) : null;

    /// <inheritdoc cref="BindSelection(Operand, bool, string)"/>
    public RecordTest? BindSelection(ConditionSyntax syntax, bool allowsShort, string statement)
    {
        _comparisons = new ComparisonBinder(context, context.CollatingRules);
        if (layout is not { IsVariable: true })
        {
            return Bind(syntax);
        }

        var pads = context.Options.PadsShortComparisons;
        var missingField = context.Options.LengthTests.MissingField;
        _guardsEachComparison = !pads && missingField == MissingField.FailsComparison;
        var guarded = BindTerm(syntax) switch
        {
            null => null,
            var test when pads => new PadIfShort(test, 0),
            var test when _guardsEachComparison => test,
            var test when allowsShort || missingField == MissingField.FailsCondition => new FalseIfShort(test),
            var test when context.Terms.IsCobol => new PadIfShort(test, context.Rules.Charset.Blank),
            var test => new FailIfShort(test, statement) { VlshrtBar = VlshrtBar },
        };
        return Checked(guarded);
    }

    /// <summary>The test expects records of at least its <see cref="RecordTest.Extent"/>.</summary>
    public RecordTest? Bind(ConditionSyntax syntax) => Checked(BindTerm(syntax));

    private RecordTest? Checked(RecordTest? condition)
    {
        context.ConstantConditions?.Check(condition);
        return condition;
    }

    private RecordTest? Noted(RecordTest? test, SourceLocation location, bool usesRunDate = false)
    {
        if (test is not null)
        {
            context.ConstantConditions?.Note(test, location, usesRunDate);
        }

        return test;
    }

    private RecordTest? BindTerm(ConditionSyntax syntax) =>
        syntax switch
        {
            JunctionSyntax junction => Join(junction.IsAnd, [.. junction.Terms.Select(BindTerm)]),
            CurrentFileRelationSyntax relation => Noted(BindCurrentFile(relation), relation.Location),
            _ => BindRelation((RelationSyntax)syntax),
        };

    private static RecordTest? Join(bool isAnd, RecordTest?[] terms) =>
        terms.Contains(null) ? null
        : isAnd ? new AllOf([.. terms.OfType<RecordTest>()])
        : new AnyOf([.. terms.OfType<RecordTest>()]);

    private CurrentFileTest? BindCurrentFile(CurrentFileRelationSyntax syntax)
    {
        if (syntax.Right is FieldValueSyntax)
        {
            return context.Fail<CurrentFileTest>(
                MessageId.BadComparison,
                syntax.Right.Location,
                "Compare &MULTIINDD with a constant such as C'01'."
            );
        }

        var number = new FieldValueSyntax(
            new FieldSyntax(1, CurrentFile.Length, syntax.Location),
            new FormatSyntax("CH", FieldFormat.CH, syntax.Location)
        );
        return
            context.UseCurrentFile(syntax.Location) is { } file
            && new ConditionBinder(context, layout: null).BindTerm(new RelationSyntax(number, syntax.Operator, syntax.Right)) is { } test
            ? new CurrentFileTest(file, test)
            : null;
    }

    private RecordTest? BindRelation(RelationSyntax syntax)
    {
        var left = BindField(syntax.Left);
        var other = syntax.Right is FieldValueSyntax field ? BindField(field) : null;
        if (left is null || (other is null && syntax.Right is FieldValueSyntax))
        {
            return null;
        }

        if (syntax.Right is not ListValueSyntax list)
        {
            return BindTest(left, syntax.Operator, syntax.Right, other);
        }

        if (context.Dialect == Dialect.Dfsort)
        {
            return context.Fail<RecordTest>(
                MessageId.Syntax,
                list.Location,
                "DFSORT has no L(...) lists.",
                "Join the comparisons with OR, or leave out --dialect dfsort."
            );
        }

        return syntax.Operator is "EQ" or "NE"
            ? Join(syntax.Operator == "NE", [.. list.Items.Select(item => BindTest(left, syntax.Operator, item, null))])
            : context.Fail<RecordTest>(MessageId.BadComparison, list.Location, "A list can be tested only with EQ or NE.");
    }

    private RecordTest? BindTest(TestedField left, string operation, ValueSyntax value, TestedField? other)
    {
        var usesRunDate = false;
        if (
            value
            is RunDateValueSyntax
                or ConstantValueSyntax { Constant.Kind: ConstantKind.Year }
                or ConstantValueSyntax { Offset: not null }
        )
        {
            if (RunDateConstants.Resolve(value, context) is not { } resolved)
            {
                return null;
            }

            usesRunDate = resolved != value;
            value = resolved;
        }

        if (new PictureScaling(context.Diagnostics).Restate(left, value) is not { } restated)
        {
            return null;
        }

        (left, value) = restated;
        NoteFields(left, value, other);
        var isComparison =
            Enum.TryParse<Relation>(operation, out var relation)
            && left.Format != FieldFormat.SS
            && value is not (ClassValueSyntax or ConstantValueSyntax { Constant.Kind: ConstantKind.Bits });
        var test = (isComparison, other) switch
        {
            (false, _) => _contents.Bind(left, operation, value),
            (true, null) => _comparisons.Bind(left, relation, value),
            (true, _) => _comparisons.Bind(left, relation, other),
        };
        return Noted(test is not null && _guardsEachComparison ? new FalseIfShort(test) : test, left.Location, usesRunDate);
    }

    /// <summary>A field that is tested with hexadecimal digits or bits is read as bytes, whatever its format.</summary>
    private void NoteFields(TestedField left, ValueSyntax value, TestedField? other)
    {
        var constant = (value as ConstantValueSyntax)?.Constant;
        if (layout is null || constant is { Kind: ConstantKind.Hexadecimal or ConstantKind.Bits })
        {
            return;
        }

        var text = constant is { Kind: ConstantKind.Characters } ? constant.Text : null;
        context.NoteField(left.Range, text is not null && left.Format == FieldFormat.BI ? FieldFormat.CH : left.Format, text);
        if (other is not null)
        {
            context.NoteField(other.Range, other.Format);
        }
    }

    private TestedField? BindField(FieldValueSyntax syntax)
    {
        var field = syntax.Field;
        UsedStatementFormat |= syntax.Format is null;
        var format = context.FormatOf(field, syntax.Format, statementFormat, isNested: !IsStatement);
        if (!field.IsInRange)
        {
            return context.Fail<TestedField>(MessageId.BadComparisonField, field.Location, BindContext.OutOfRange);
        }

        if (format is { } known && known.CompareLengths().IsEmpty)
        {
            var reason = known switch
            {
                _ when IsStatement => 1,
                FieldFormat.D2 => 4,
                _ => 2,
            };
            return context.Fail<TestedField>(
                MessageId.BadFormat,
                field.Location,
                $"REASON CODE IS {reason}: a condition cannot test a field of format {known}.",
                known == FieldFormat.D2 ? "D2 needs an EFS program, which only z/OS can run." : null
            );
        }

        return
            format is not null
            && (layout is not { } records || context.Fits(field.Range, records, field.Location, MessageId.ComparedBeyondRecord))
            ? new TestedField(field.Range, format.Value, field.Location) { Item = field.Item }
            : null;
    }
}
