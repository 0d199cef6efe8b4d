using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Exits;

/// <summary>E15 or E35: offers each record to the exit, and does what its return code says.</summary>
internal sealed class ExitStage(ExitPlan plan, RecordSink next, EngineContext context) : RecordStage(next, context)
{
    private readonly IExitLink _link = context.Exits.Link(plan, context);
    private readonly ExitSite _site = plan.Site;
    private readonly bool _keepsInStep = plan.KeepsInStep || plan.Code is CallerExit;
    private readonly ByteBuffer _held = new();
    private readonly ByteBuffer _answers = new();
    private readonly ByteBuffer _fitted = new();
    private long _settled;
    private long _passed;
    private bool _isClosed;
    private bool _hasExcusedCode;
    private bool _hasReportedFitting;

    public override void Write(ReadOnlySpan<byte> record)
    {
        if (_isClosed || _keepsInStep)
        {
            Offer(record);
            return;
        }

        _held.Append(record);
        if (_held.Length >= RecordBatch.TargetBytes)
        {
            Offer(_held.Span);
            _held.Clear();
        }
    }

    protected override void Finish()
    {
        Offer(_held.Span);
        while (!_isClosed)
        {
            Ask([]);
        }

        _link.Finish();
    }

    private void Offer(ReadOnlySpan<byte> records)
    {
        while (!records.IsEmpty)
        {
            var used = _isClosed ? Bypass(records[.._site.Input.LengthOfFirst(records)]) : Ask(records);
            records = records[used..];
        }
    }

    /// <returns>The number of bytes of the records that the exit is done with.</returns>
    private int Ask(ReadOnlySpan<byte> records)
    {
        Context.Cancellation.ThrowIfCancellationRequested();
        _link.Call(records, _keepsInStep, _answers);
        var used = 0;
        for (ReadOnlySpan<byte> answers = _answers.Span; !answers.IsEmpty; )
        {
            var returned = ExitAnswer.Take(ref answers, out var code);
            var record = records.IsEmpty ? [] : records.Slice(used, _site.Input.LengthOfFirst(records[used..]));
            switch (Judge(code, isEnd: records.IsEmpty))
            {
                case ExitAction.Close:
                    _isClosed = true;
                    continue;
                case ExitAction.Insert:
                    Insert(returned);
                    continue;
                case ExitAction.Accept:
                    Keep(record);
                    break;
                case ExitAction.Replace:
                    Pass(returned);
                    break;
                default:
                    Deleted++;
                    break;
            }

            used += record.Length;
            _settled++;
        }

        return used;
    }

    private ExitAction Judge(ExitAction code, bool isEnd)
    {
        var action = _site.Interpret(code, isEnd);
        if (action == code && code != ExitAction.Abend)
        {
            return code;
        }

        if (action is not (null or ExitAction.Abend) && plan.IsLenient)
        {
            if (!_hasExcusedCode)
            {
                _hasExcusedCode = true;
                Context.Log.Report(MessageId.BadExitCodeAccepted, $"INVALID RETURN CODE FROM EXIT {_site.Point} WAS ACCEPTED");
            }

            return action.Value;
        }

        var place = ExitCaller.Place(isEnd ? 0 : _settled + 1);
        if (code == ExitAction.Abend)
        {
            throw new JobFailedException(MessageId.ExitEndedRun, $"The {plan.Title} ended the job with return code 16 {place}.");
        }

        throw new JobFailedException(
            MessageId.BadExitCode,
            $"INVALID RETURN CODE FROM EXIT {_site.Point} RC={(int)code}, CASE={CaseOf(isEnd)}: the {plan.Title} gave it {place}.",
            $"Valid there: {string.Join(", ", ValidCodes(isEnd))}.{(action is null ? "" : " EXITCK=WEAK accepts this one too.")}"
        );
    }

    private IEnumerable<int> ValidCodes(bool isEnd) =>
        Enum.GetValues<ExitAction>().Where(code => _site.Interpret(code, isEnd) == code).Select(code => (int)code);

    /// <summary>The row of the table of ICE071A.</summary>
    private string CaseOf(bool isEnd) => $"{(plan.IsLenient ? 'W' : 'S')}{(_site.HasNoDataSet ? 0 : 2) + (isEnd ? 1 : 0)}";

    private int Bypass(ReadOnlySpan<byte> record)
    {
        if (!_site.IsDeadEnd)
        {
            Keep(record);
        }
        else if (plan.MayLoseRecords)
        {
            Deleted++;
        }
        else
        {
            throw new JobFailedException(
                MessageId.CountsDisagree,
                $"RECORD COUNT OFF: the {plan.Title} returned 8 at record {_settled + 1}, and there is no SORTOUT or OUTFIL for the rest.",
                "If the rest are not wanted, add OPTION NOCHECK."
            );
        }

        return record.Length;
    }

    /// <summary>Once STOPAFT is reached the exit is still called until it closes, but nothing more is inserted.</summary>
    private void Insert(ReadOnlySpan<byte> record)
    {
        if (!Next.IsSatisfied)
        {
            Inserted++;
            plan.CurrentFile?.IsInserted = true;
            Pass(record);
            plan.CurrentFile?.IsInserted = false;
        }
    }

    private void Keep(ReadOnlySpan<byte> record)
    {
        var length = _site.Output.Length;
        if (_site.Output.IsVariable ? record.Length <= length : record.Length == length)
        {
            Pass(record);
            return;
        }

        if (_site.Output.IsVariable)
        {
            throw new JobFailedException(
                MessageId.RecordTooLong,
                $"The {plan.Title} kept a record of {record.Length} bytes, and RECORD LENGTH allows {length}."
            );
        }

        // Blanks at the end of a line of text are only our own padding.
        if (!_hasReportedFitting && (!_site.Input.CanWiden || record.TrimEnd(_site.Blank).Length > length))
        {
            _hasReportedFitting = true;
            var verb = record.Length > length ? "cut" : "padded";
            Context.Log.Report(
                MessageId.ExitRecordFitted,
                $"Records that the {plan.Title} keeps are {verb} from {record.Length} to {length} bytes."
            );
        }

        _fitted.Set(record[..Math.Min(record.Length, length)]);
        _fitted.Extend(length - _fitted.Length).Fill(plan.Padding);
        Pass(_fitted.Span);
    }

    private void Pass(ReadOnlySpan<byte> record)
    {
        _passed++;
        try
        {
            Next.Write(record);
        }
        catch (BadRecordException bad)
        {
            throw bad.At($"Record {_passed} of those from the {plan.Title}");
        }
    }
}
