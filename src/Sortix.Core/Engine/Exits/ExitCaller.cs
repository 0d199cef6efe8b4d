using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Exits;

/// <summary>Calls a routine in this process, and turns records into the form that an exit sees and back.</summary>
internal sealed class ExitCaller : IExitLink
{
    private readonly ExitSite _site;
    private readonly ExitRoutine _routine;
    private readonly ExitCall _call;
    private readonly byte[]? _toExit;
    private readonly byte[]? _fromExit;

    /// <param name="file">For E32.</param>
    public ExitCaller(ExitSite site, ExitRoutine routine, int file = 0)
    {
        _site = site;
        _routine = routine;
        _call = new ExitCall { File = file };
        if (site.TranslatedPage is { } page)
        {
            var table = _toExit = TableFor(page);
            _fromExit = Translation.Table(value => (byte)Array.IndexOf(table, value));
        }
    }

    /// <summary>The number of the record in hand, from 1; 0 at the end.</summary>
    public long RecordNumber => _call.IsEnd ? 0 : Settled + 1;

    private long Settled { get; set; }

    /// <summary>The table that translates a code page for an exit.</summary>
    public static byte[] TableFor(int codePage) => Translation.Between(CharacterSet.Ebcdic(codePage), CharacterSet.Ascii());

    /// <summary>Names a value of <see cref="RecordNumber"/> in a message.</summary>
    public static string Place(long recordNumber) => recordNumber == 0 ? "at the end of its input" : $"at record {recordNumber}";

    public void Call(ReadOnlySpan<byte> records, bool once, ByteBuffer answers)
    {
        answers.Clear();
        var isEnd = records.IsEmpty;
        _call.IsEnd = isEnd && _site.Point != ExitPoint.E32;
        do
        {
            var record = isEnd ? [] : records[.._site.Input.LengthOfFirst(records)];
            var data = isEnd ? [] : record[_site.Input.DataOffset..];
            _call.RecordBuffer.Clear();
            Copy(data, _call.RecordBuffer.Extend(data.Length), _toExit);
            _call.Returned = null;

            var code = _routine(_call);
            var action = _site.Interpret(code, isEnd);
            Answer(code, action, answers);
            if (action is not (ExitAction.Accept or ExitAction.Delete or ExitAction.Insert or ExitAction.Replace))
            {
                return;
            }

            if (action != ExitAction.Insert)
            {
                records = records[record.Length..];
                Settled++;
            }
        } while (!once && answers.Length < RecordBatch.TargetBytes && (isEnd || !records.IsEmpty));
    }

    public void Finish() { }

    private static void Copy(ReadOnlySpan<byte> source, Span<byte> target, byte[]? table)
    {
        if (table is null)
        {
            source.CopyTo(target);
        }
        else
        {
            Translation.Apply(table, source, target);
        }
    }

    private void Answer(ExitAction code, ExitAction? action, ByteBuffer answers)
    {
        var passed = action == ExitAction.Accept ? _call.RecordBuffer : null;
        if (action is ExitAction.Insert or ExitAction.Replace)
        {
            passed = _call.Returned
                ?? throw new JobFailedException(
                    MessageId.BadExitCode,
                    $"The {_site.Point} exit returned {code} with no record.",
                    $"Return the result of ExitCall.{code}."
                );
            Fit(passed);
            var record = new ExitAnswer(code, _site.Output.DataOffset + passed.Length).AddTo(answers);
            Copy(passed.Span, record[_site.Output.DataOffset..], _fromExit);
            if (_site.Output.IsVariable)
            {
                Rdw.Write(record);
            }
        }
        else
        {
            new ExitAnswer(code, 0).AddTo(answers);
        }

        if (passed is not null && _site.Point == ExitPoint.E35)
        {
            _call.PreviousBuffer.Set(passed.Span);
        }
    }

    /// <summary>A fixed record may gain or lose blanks at its end, and nothing else.</summary>
    private void Fit(ByteBuffer data)
    {
        var layout = _site.Output;
        var blank = _toExit?[_site.Blank] ?? _site.Blank;
        var length = layout.IsVariable ? Rdw.Size + data.Length : data.Span.TrimEnd(blank).Length;
        if (length > layout.Length)
        {
            var place = _site.Point switch
            {
                ExitPoint.E32 => "n",
                ExitPoint.E15 => "(,n)",
                _ => "(,,n)",
            };
            throw new JobFailedException(
                MessageId.RecordTooLong,
                $"The {_site.Point} exit returned a record of {length} bytes, and the most is {layout.Length}.",
                $"State the length with RECORD LENGTH={place}."
            );
        }

        if (!layout.IsVariable)
        {
            data.Truncate(length);
            data.Extend(layout.Length - length).Fill(blank);
        }
    }
}
