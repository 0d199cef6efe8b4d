using Sortix.DataSets.Records;
using Sortix.Engine.Flow;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Outfil;

/// <summary>The last steps of an OUTFIL group: carriage control, FTOV, VLTRIM and VLTRAIL, and the choice of file.</summary>
internal sealed class GroupFiles(OutfilGroup group, int bufferSize, EngineContext context) : IPrinter
{
    private readonly WriteSink[] _files = [.. group.Files.Select(file => new WriteSink(file, group.Layout, context, bufferSize))];
    private readonly RecordLayout _layout = group.Layout;
    private readonly bool _isPlain = !group.AddsRdw && group.Trimmed is null && group.Trail.IsEmpty;
    private readonly byte _blank = group.Files[0].Output.Charset.Blank;
    private readonly byte[] _controls = group.Files[0].Output.Charset.Encode(Controls);
    private readonly ByteBuffer _record = new();

    /// <summary>For each file, how many input records gave it anything, and the last of those.</summary>
    private readonly (long Count, long Latest)[] _sources = new (long, long)[group.Files.Length];

    private long _dataRecords;
    private long _reportRecords;

    private static string Controls => " 01-";

    /// <summary>The number of the input record in hand.</summary>
    public long InputNumber { get; set; }

    public void Write(ReadOnlySpan<byte> record, bool isData = true) =>
        Send(_isPlain ? record : Frame([], record[group.Data.DataOffset..]), isData);

    public void Print(char control, ReadOnlySpan<byte> text, bool isData)
    {
        var controlByte = group.Report!.AddsControl ? _controls.AsSpan(Controls.IndexOf(control, StringComparison.Ordinal), 1) : [];
        Send(Frame(controlByte, text), isData);
    }

    /// <summary>Reports each file's counts.</summary>
    public void Complete(long inputRecords)
    {
        var log = context.Log;
        foreach (var (index, file) in _files.Index())
        {
            var (name, data) = (group.Files[index].Output.DdName, file.Count - _reportRecords);
            if (log.Dialect == Dialect.Syncsort)
            {
                log.Report(MessageId.OutfilCounts, $"{name, -8} : DATA RECORDS OUT {data, 10}; TOTAL RECORDS OUT {file.Count, 10}");
            }
            else
            {
                var deleted = inputRecords - _sources[index].Count;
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

    private Span<byte> Frame(ReadOnlySpan<byte> control, ReadOnlySpan<byte> text)
    {
        _record.Clear();
        _record.Extend(_layout.DataOffset);
        _record.Append(control);
        var start = _record.Length;
        _record.Append(text);
        _record.Extend(Math.Max(0, (group.Data.IsVariable ? 1 : group.Data.Length) - text.Length)).Fill(_blank);
        if (_layout.IsVariable)
        {
            var kept = group.Trimmed is { } trimmed ? _record.Span.LastIndexOfAnyExcept(trimmed) + 1 : _record.Length;
            _record.Truncate(Math.Max(kept, start + 1));
            _record.Append(group.Trail.AsSpan());
            Rdw.Write(_record.Span);
        }

        return _record.Span;
    }

    private void Send(ReadOnlySpan<byte> record, bool isData)
    {
        var first = group.Split?.FileFor(_dataRecords, _files.Length) ?? 0;
        for (var i = first; i < (group.Split is null ? _files.Length : first + 1); i++)
        {
            _files[i].Write(record);
            if (isData && _sources[i].Latest != InputNumber)
            {
                _sources[i] = (_sources[i].Count + 1, InputNumber);
            }
        }

        (isData ? ref _dataRecords : ref _reportRecords)++;
    }
}
