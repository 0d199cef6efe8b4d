using Sortix.DataSets.Records;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Icetool.Reports;
using Sortix.Languages.Icetool.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Icetool.Operators;

internal sealed class CountOperator : CallingOperator
{
    private const int MildError = 8;

    private readonly Meter _records = new();
    private readonly CountCriterion? _criterion;
    private readonly int _returnCode;
    private readonly long _adjustment;
    private readonly ToolText? _text;
    private readonly Formatting? _formatting;
    private readonly int _digits;
    private readonly int? _width;
    private int _length;

    public CountOperator(ToolOperands operands)
        : base(operands)
    {
        From = TakeFrom(operands);
        Using = operands.TakeUsing();
        Locale = TakeLocale(operands);
        OwnOutput = operands.TakeDd("WRITE");
        _criterion = CountCriterion.Take(operands, "EMPTY", "NOTEMPTY", "HIGHER", "LOWER", "EQUAL", "NOTEQUAL");
        var code = operands.TakeFlag("RC4", "RC8", "RC12");
        operands.Require(code is null || _criterion is not null, "EMPTY, NOTEMPTY, HIGHER, LOWER, EQUAL OR NOTEQUAL");
        _returnCode = code?.Name switch
        {
            "RC4" => ReturnCode.Warning,
            "RC8" => MildError,
            _ => IcetoolJob.Error,
        };
        _adjustment = operands.Take("ADD", "SUB") switch
        {
            null => 0,
            { Name: "SUB" } less => -operands.CountOf(less),
            var more => operands.CountOf(more),
        };

        var text = operands.Take("TEXT");
        var editing = operands.Take("DIGITS", "EDCOUNT");
        _text = text is null ? null : operands.TextOf(text);
        _formatting = new FormattingReader(operands).ReadForCount(editing?.Name == "EDCOUNT" ? editing : null);
        _digits = (int?)(editing?.Name == "DIGITS" ? editing.Count(1, FormattingReader.CountDigits, MessageId.ToolSyntax) : null)
            ?? FormattingReader.CountDigits;
        _width = (int?)operands.TakeSize("WIDTH", 1, RecordLayout.MaxFixedLength);
        operands.Require(OwnOutput is not null || (text is null && editing is null && _width is null), "WRITE");
    }

    /// <summary>Only a criterion is wanted, so the count may stop once that is decided.</summary>
    private bool StopsEarly => _criterion is not null && OwnOutput is null;

    private long Count => CountRecordPlan.Adjust(_records.Count, _adjustment);

    protected override Diagnostic? Refuse(ParsedDeck deck) =>
        OwnOutput is not null && deck.Deck.Find("OUTFIL") is { } outfil
            ? new(MessageId.DeckDoesNotSuit, "COUNT with WRITE takes no OUTFIL.", outfil.Location, "Write those data sets with COPY.")
            : null;

    protected override RecordLayout? Taken(Planner planner) => planner.Outfils.Count > 0 ? null : planner.Layout;

    protected override JobPlan MakePlan(Planner planner)
    {
        var meter = new MeterPlan(_records);
        if (OwnOutput is not null)
        {
            var row = CountRow(planner);
            return planner.Job([meter, new CountRecordPlan(row, _adjustment)], [planner.OwnOutput(OwnOutput, _length, control: null)]);
        }

        if (planner.Outfils.Count > 0)
        {
            return planner.Job([meter], planner.Outputs(planner.Layout, []));
        }

        return StopsEarly
            ? planner.Job([new StopAfterPlan(Math.Max(1, _criterion!.DecidedAt - _adjustment)), meter], [])
            : planner.Job([meter], []);
    }

    protected override void ReportResults(MessageLog log, bool isComplete)
    {
        if (!StopsEarly)
        {
            ReportCount(log, Count, Prominence.Shown);
        }

        if (isComplete && OwnOutput is not null)
        {
            log.Report(MessageId.CountWritten, $"COUNT RECORD WRITTEN IN {OwnOutput, -8} DATA SET - LENGTH IS {_length:00000} BYTES");
        }

        if (isComplete && _criterion is not null)
        {
            var id = _returnCode == ReturnCode.Warning ? MessageId.CountMeets : MessageId.CountMeetsFatal;
            log.Report(
                _criterion.IsMetBy(Count)
                    ? new Diagnostic(id, $"RECORD COUNT MEETS CRITERIA - RC={_returnCode} SET") { ReturnCode = _returnCode }
                    : new Diagnostic(MessageId.CountDoesNotMeet, "RECORD COUNT DOES NOT MEET CRITERIA - RC=0 SET")
            );
        }
    }

    protected override void SetFigures(OperatorResult result) => result.Records = StopsEarly ? null : Count;

    private ListRow CountRow(Planner planner)
    {
        var count = new ColumnBinder(planner, ListStyle.Simple).BindCount(_formatting, _digits);
        var line = new LineBuilder(planner.Charset).Add(planner.Encode(_text)).Add(count);
        _length = _width ?? line.Length;
        return line.Length > _length ? throw ListLayout.TooWide(OwnOutput!, line.Length, _length, Location) : line.MoveTo(_length).ToRow();
    }
}
