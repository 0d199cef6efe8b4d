using Microsoft.Extensions.Logging;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>
/// A step's messages and SYSOUT data sets. Messages go to standard error as they come, unless their DD names a data set or
/// there is a spool folder. Errors reach standard error in any case, as a CI log would otherwise not say why a job failed.
/// </summary>
/// <param name="spoolName">What the step's files in the spool folder are called.</param>
internal sealed class StepOutput(DdTable dds, Spool spool, CatalogSession session, string spoolName) : IDisposable
{
    private const int PrintWidth = 120;

    private readonly Dictionary<string, (string Path, StreamWriter Writer)> _held = [];
    private readonly List<string> _errors = [];
    private readonly Lock _gate = new();

    public IReadOnlyList<string> Errors => [.. _errors];

    /// <summary>Set once a sort has met what on z/OS is an abend, such as bad decimal data or an error under ABEND.</summary>
    public string? AbendCode { get; private set; }

    /// <summary>For what is said about the step, and not by its program.</summary>
    public ILogger JobLog => new DdLogger(this, null);

    public ILogger MessagesFor(string ddName) => new DdLogger(this, ddName);

    public void Abend(string? code) => AbendCode ??= code;

    /// <summary>Is told of every message, since one that MSGPRT hides is an abend all the same.</summary>
    public void Note(MessageId id) => Abend(id.Abend);

    /// <summary>Writes the held messages to their data sets, and sends on each SYSOUT data set in the order of the DDs.</summary>
    public void Deliver(JobContext job)
    {
        foreach (var ddName in dds.Names.Union(_held.Keys))
        {
            var dataSet = dds.Find(ddName).FirstOrDefault();
            if (dataSet?.Medium is SysoutMedium { FilePath: var records } && Disk.IsFile(records))
            {
                spool.Print($"{spoolName}.{ddName}{(_held.ContainsKey(ddName) ? ".records" : "")}", records);
                Disk.Delete(records);
            }

            if (_held.TryGetValue(ddName, out var messages))
            {
                messages.Writer.Flush();
                if (dataSet?.Medium is StagedMedium)
                {
                    WriteListing(job, ddName, dataSet, Disk.ReadLines(messages.Path));
                }
                else
                {
                    spool.Print($"{spoolName}.{ddName}", messages.Path);
                }
            }
        }
    }

    public void Dispose()
    {
        foreach (var (_, writer) in _held.Values)
        {
            FileErrors.Try(writer.Dispose);
        }
    }

    /// <summary>
    /// A line that is too long for the data set goes on in the next record. Messages quote anything, so only ASCII is sure to fit the code
    /// page.
    /// </summary>
    private void WriteListing(JobContext job, string ddName, DataSet target, IEnumerable<string> lines)
    {
        var recfm = target.Attributes.Recfm ?? RecordFormat.FB with { Control = 'A' };
        var lead = recfm.Control is null ? "" : " ";
        var width = Math.Max(1, target.Attributes.Lrecl - lead.Length - (recfm.IsVariable ? Rdw.Size : 0) ?? PrintWidth);
        var path = session.NewScratchPath();
        var printable = lines.Select(line => string.Concat(line.Select(character => char.IsAscii(character) ? character : '.')));
        Disk.Create(path, file =>
        {
            using var writer = new StreamWriter(file, leaveOpen: true) { NewLine = "\n" };
            foreach (var part in printable.SelectMany(line => line.Chunk(width).DefaultIfEmpty([])))
            {
                writer.WriteLine(lead + new string(part));
            }
        });

        var attributes = new DataSetAttributes
        {
            Recfm = RecordFormat.FB,
            Lrecl = lead.Length + width,
            Encoding = TextEncoding.Utf8,
        };
        using var operation = Operation.Aside(job with { Cancellation = default });
        var input = operation.Inputs.Open(ddName, [new DataSet(new FileMedium(path), attributes)]);
        new RecordCopy(operation, input, ddName, target with { Attributes = target.Attributes.Or(new() { Recfm = recfm }) }).Run();
    }

    /// <param name="state">What the text was made from, by which a terminal judges it.</param>
    private void Write(string? ddName, LogLevel level, EventId id, object? state, string text)
    {
        lock (_gate)
        {
            var medium = ddName is null ? null : dds.Find(ddName).FirstOrDefault()?.Medium;
            var isDropped = medium == MemoryMedium.Dummy;
            var isHeld = ddName is not null && !isDropped && (medium is StagedMedium || spool.Folder is not null);
            if (isHeld)
            {
                FileErrors.Guard(ddName!, "write", () => Hold(ddName!, text));
            }

            if (level >= LogLevel.Error)
            {
                _errors.Add(text);
            }

            if (level >= LogLevel.Error || !(isHeld || isDropped))
            {
                spool.Console.Log(level, id, state, null, (_, _) => text);
            }
        }
    }

    private StreamWriter Hold(string ddName, string text)
    {
        if (!_held.TryGetValue(ddName, out var held))
        {
            var path = session.NewScratchPath();
            var file = Disk.Open(path, Opening.CreateNew);
            _held[ddName] = held = (path, new StreamWriter(file) { NewLine = "\n" });
        }

        held.Writer.WriteLine(text);
        return held.Writer;
    }

    private sealed class DdLogger(StepOutput output, string? ddName) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => output.Write(ddName, logLevel, eventId, state, formatter(state, exception));
    }
}
