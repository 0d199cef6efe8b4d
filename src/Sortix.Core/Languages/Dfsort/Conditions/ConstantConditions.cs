using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Dfsort.Conditions;

/// <summary>Warns of the conditions of a deck, and the parts of them, that are always true or always false.</summary>
internal sealed class ConstantConditions(DiagnosticBag diagnostics)
{
    /// <summary>The search recurses once for each thing that is tested.</summary>
    private const int MostTests = 1000;

    private readonly Dictionary<RecordTest, (SourceLocation Location, bool UsesRunDate)> _written = new(ReferenceEqualityComparer.Instance);

    /// <summary>The work can double with each field, so a deck gets so much of it and no more.</summary>
    private long _stepsLeft = 5_000_000;

    /// <summary>Is told of each single test as it is bound.</summary>
    /// <param name="usesRunDate">Its constant is another tomorrow.</param>
    public void Note(RecordTest test, SourceLocation location, bool usesRunDate) => _written[test] = (location, usesRunDate);

    /// <param name="condition">Null if it has an error.</param>
    public void Check(RecordTest? condition)
    {
        // ALL and NONE have no tests, and are meant.
        if (condition is not null && _written.Count is > 0 and <= MostTests)
        {
            Check(condition, isWhole: true, mayBeAlwaysTrue: true);
        }

        _written.Clear();
    }

    private static string HintFor(RecordTest test, bool outcome) =>
        (test, outcome) switch
        {
            (not (AllOf or AnyOf), _) => "No value of the field lies beyond this constant.",
            (_, true) => "To leave out several values, join the NE tests with AND. The two ends of a range take AND too.",
            (_, false) => "To take several values, join the EQ tests with OR. A range must have values between its ends.",
        };

    /// <param name="mayBeAlwaysTrue">False where a record's length can fail the test, which may be all that it is there for.</param>
    private void Check(RecordTest test, bool isWhole, bool mayBeAlwaysTrue)
    {
        if (test is ShortRecordTest guard && !_written.ContainsKey(test))
        {
            Check(guard.Test, isWhole, mayBeAlwaysTrue && guard is not FalseIfShort);
        }
        else if (OutcomeOf(test) is { } outcome && (mayBeAlwaysTrue || !outcome))
        {
            var (cause, always) = (CauseOf(test, outcome), outcome ? "always true" : "always false");
            diagnostics.Add(
                MessageId.ConstantCondition,
                _written[FirstOf(cause)].Location,
                isWhole ? $"This condition is {always}." : $"This part of the condition is {always}: {test.Description}.",
                HintFor(cause, outcome)
            );
        }
        else
        {
            foreach (var part in PartsOf(test))
            {
                Check(part, isWhole: false, mayBeAlwaysTrue);
            }
        }
    }

    private ImmutableArray<RecordTest> PartsOf(RecordTest test) => _written.ContainsKey(test) ? [] : test.Terms;

    private RecordTest FirstOf(RecordTest test) => PartsOf(test) is [var first, ..] ? FirstOf(first) : test;

    /// <summary>The innermost part that has the outcome by itself.</summary>
    private RecordTest CauseOf(RecordTest test, bool outcome) =>
        PartsOf(test).FirstOrDefault(part => OutcomeOf(part) == outcome) is { } cause ? CauseOf(cause, outcome) : test;

    private bool? OutcomeOf(RecordTest test)
    {
        if (_stepsLeft <= 0)
        {
            return null;
        }

        var model = new ConditionModel(test, part => _written.GetValueOrDefault(part).UsesRunDate);
        var outcome = model.Outcome(_stepsLeft / 10);
        _stepsLeft -= model.Steps;
        return outcome;
    }
}
