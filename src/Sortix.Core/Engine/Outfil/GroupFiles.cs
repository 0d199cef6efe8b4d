using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Outfil;

/// <summary>The files of an OUTFIL group: which of them each record goes to, and their counts.</summary>
internal sealed class GroupFiles(OutfilGroup group, int bufferSize, EngineContext context) : IPrinter
{
    private readonly WriteSink[] _files = [.. group.Files.Select(file => new WriteSink(file, context, bufferSize))];
    private readonly RecordBatch _record = new(group.Layout);

    /// <summary>For each file, how many data records were not its first from their input record, and the latest of those.</summary>
    private readonly (long Surplus, long Latest)[] _sources = new (long, long)[group.Files.Length];
    private long _dataRecords;
    private long _reportRecords;

    public Framer Framer { get; } = new(group);

    /// <summary>The number of the input record in hand.</summary>
    public long InputNumber { get; set; }

    public void Write(ReadOnlySpan<byte> record) =>
        Send(Framer.IsIdle ? record : Frame(record[group.Data.DataOffset..], ' '), isData: true);

    public void Print(char control, ReadOnlySpan<byte> text, bool isData) => Send(Frame(text, control), isData);

    public FileLane[] OpenLanes(Turn turn) => Array.ConvertAll(_files, file => file.OpenLane(turn));

    /// <summary>For a lane, whose records are framed already, and are counted by <see cref="CountPiece"/> and <see cref="CountSurplus"/>.</summary>
    public void WriteFramed(ReadOnlySpan<byte> record) => Send(record, isData: true, countsSurplus: false);

    /// <summary>Brings the counts up to date after a lane has written.</summary>
    /// <param name="encoded">How many records it wrote to the files itself.</param>
    /// <param name="reportRecords">How many of all that it wrote were not data.</param>
    public void CountPiece(int encoded, int reportRecords)
    {
        _dataRecords += encoded - reportRecords;
        _reportRecords += reportRecords;
    }

    /// <summary>A lane has given every file so many data records more than it took input records.</summary>
    public void CountSurplus(long records)
    {
        foreach (ref var source in _sources.AsSpan())
        {
            source.Surplus += records;
        }
    }

    /// <summary>Reports each file's counts.</summary>
    public void Complete(long inputRecords)
    {
        var log = context.Log;
        foreach (var (index, file) in _files.Index())
        {
            var name = group.Files[index].Output.DdName;
            var data = file.Count - _reportRecords;
            if (log.Dialect == Dialect.Syncsort)
            {
                log.Report(MessageId.OutfilCounts, $"{name, -8} : DATA RECORDS OUT {data, 10}; TOTAL RECORDS OUT {file.Count, 10}");
            }
            else
            {
                var deleted = inputRecords - (data - _sources[index].Surplus);
                log.Report(MessageId.OutfilCounts, $"{name, -8} : DELETED = {deleted}, REPORT = {_reportRecords}, DATA = {data}");
                log.Report(MessageId.OutfilTotals, $"{name, -8} : TOTAL IN = {inputRecords}, TOTAL OUT = {file.Count}");
            }

            if (data == 0)
            {
                log.Report(
                    group.IfEmpty,
                    MessageId.OutfilEmpty,
                    MessageId.OutfilEmptyFatal,
                    $"NO DATA RECORDS FOR AN OUTFIL DATA SET ({name})"
                );
            }
            else if (group.IfNotEmpty != Severity.Rc0)
            {
                log.Report(group.IfNotEmpty, MessageId.OutfilNotEmpty, MessageId.OutfilNotEmptyFatal, $"{name} HAS DATA RECORDS");
            }
        }
    }

    private ReadOnlySpan<byte> Frame(ReadOnlySpan<byte> text, char control)
    {
        _record.Clear();
        Framer.Add(_record, text, control);
        return _record.Bytes;
    }

    private void Send(ReadOnlySpan<byte> record, bool isData, bool countsSurplus = true)
    {
        var first = group.Split?.FileFor(_dataRecords, _files.Length) ?? 0;
        for (var i = first; i < (group.Split is null ? _files.Length : first + 1); i++)
        {
            _files[i].Write(record);
            if (isData && countsSurplus)
            {
                _sources[i] = (_sources[i].Surplus + (_sources[i].Latest == InputNumber ? 1 : 0), InputNumber);
            }
        }

        (isData ? ref _dataRecords : ref _reportRecords)++;
    }
}
