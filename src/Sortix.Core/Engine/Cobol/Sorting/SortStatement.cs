using System.Runtime.ExceptionServices;
using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Engine.Sorting;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Cobol.Sorting;

/// <summary>
/// One SORT or MERGE while it runs. Like libcob it sorts the inputs of a MERGE. Other threads work only during a call, never beside the
/// program. No exception leaves it: a failure sets SORT-RETURN, and the rest of the statement then touches no file.
/// </summary>
/// <param name="status">The SD's FILE STATUS, or null.</param>
/// <param name="sortReturn">It may be null too.</param>
internal sealed unsafe class SortStatement(CobFile* file, CobField* status, int* sortReturn, EngineContext context, Action onFailure)
    : IDisposable
{
    private readonly string _name = SortFile.NameOf(file);
    private SortRows? _rows;
    private RecordSink? _sorter;
    private IRecordSource? _sorted;
    private RecordCursor? _cursor;
    private bool _hasFailed;
    private bool _hasRefusedReturn;

    public CobFile* File => file;

    private SortRows Rows => _rows ??= new SortRows(file);

    /// <summary>Made at its first use, by when libcob has been given the keys.</summary>
    private RecordSink Sorter => _sorter ??= NewSorter();

    public void Using(CobFile* source) =>
        Attempt(losses =>
        {
            var sorter = Sorter;
            using var records = new UsingFile(source, Rows, losses);
            context.Counts.In += Pump.Run(records, [], sorter, context);
        });

    public void Giving(int count, ReadOnlySpan<nint> targets)
    {
        var files = targets[..Math.Min(count, targets.Length)].ToArray();
        Attempt(losses =>
        {
            if (count != files.Length)
            {
                throw GivingArguments.TooMany(count);
            }

            _sorted = Sort();
            using var outputs = new GivingFiles(files, Rows, losses);
            context.Counts.Out = Pump.Run(_sorted, [], outputs, context);
            context.Counts.Check();
        });
    }

    public void Release()
    {
        try
        {
            if (!_hasFailed)
            {
                if (_sorted is not null)
                {
                    throw TooLate();
                }

                Sorter.Write(Rows.FromRecordArea());
                context.Counts.In++;
            }
        }
        catch (Exception error)
        {
            Fail(error);
        }

        Libcob.SaveStatus(file, status, _hasFailed ? IoStatus.PermanentError : IoStatus.Success);
    }

    public void Return()
    {
        var hasRecord = false;
        try
        {
            hasRecord = !_hasFailed && MoveNext();
        }
        catch (Exception error)
        {
            Fail(error);
        }

        // A failure must not look like the end of the records. But a program that ignores FILE STATUS would ask for ever.
        var withoutRecord = _hasFailed && !_hasRefusedReturn ? IoStatus.PermanentError : IoStatus.AtEnd;
        _hasRefusedReturn = _hasFailed;
        Libcob.SaveStatus(file, status, hasRecord ? IoStatus.Success : withoutRecord);
    }

    /// <summary>At a failure, and again at the end: a program has one SORT-RETURN, which a sort within a procedure clears.</summary>
    public void SetSortReturn()
    {
        if (_hasFailed && sortReturn is not null)
        {
            *sortReturn = ReturnCode.Failure;
        }
    }

    public void Dispose()
    {
        _sorted?.Dispose();
        (_sorter as IDisposable)?.Dispose();
    }

    private RecordSink NewSorter()
    {
        if (SortItems.KeysOf(file, Rows, out var obstacle) is { } keys)
        {
            return new Sorter(keys, Rows.Layout, context);
        }

        context.Log.ReportOnce(MessageId.LeftToLibcob, $"GnuCOBOL's own sort orders {_name}, as {obstacle}.");

        // libcob serves the files too, and only one thread may be in it.
        context = context with { Resources = context.Resources with { Threads = 1 } };
        return new LibcobSorter(file, Rows);
    }

    private IRecordSource Sort()
    {
        Sorter.Complete();
        return Sorter is Sorter ours ? ours.TakeSorted() : ((LibcobSorter)Sorter).TakeSorted();
    }

    private bool MoveNext()
    {
        _cursor ??= new RecordCursor(_sorted = Sort());
        if (_cursor.MoveNext())
        {
            Rows.ToRecordArea(_cursor.Record);
            return true;
        }

        context.Counts.Out = _cursor.Count;
        context.Counts.Check();
        return false;
    }

    private JobFailedException TooLate() =>
        new(MessageId.ReleaseTooLate, $"A record was released to {_name} after a RETURN.", "Give every RELEASE in the INPUT PROCEDURE.");

    /// <summary>Cuts are told at once, as a procedure may end the run before the statement ends.</summary>
    private void Attempt(Action<LossLog> work)
    {
        try
        {
            if (!_hasFailed)
            {
                var losses = new LossLog();
                work(losses);
                losses.ReportTo(context.Log);
            }
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    private void Fail(Exception error)
    {
        _hasFailed = true;
        onFailure();
        SetSortReturn();
        context.Log.GuardAll(() => ExceptionDispatchInfo.Throw(error));
        context.Log.Report(MessageId.SortVerbFailed, $"The SORT or MERGE of {_name} has failed. SORT-RETURN is 16.");
    }
}
