using System.Text;
using Microsoft.Extensions.Logging;
using Sortix.DataSets;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.Messages;

namespace Sortix.Jobs;

/// <summary>
/// Sends each message DD to the data set that it names, or else to standard error. A message file is written as the job
/// goes and kept if it fails, which is when it is needed.
/// </summary>
internal sealed class MessageDds(DdTable dds, TextWriter standardError, LogLevel minimum) : IDisposable
{
    private readonly Dictionary<string, TextWriterLogger> _loggers = [];
    private readonly List<(StreamWriter Writer, bool OwnsStream)> _files = [];
    private bool _hasLostFile;

    /// <summary>Some message could not be written.</summary>
    public bool HasFailed => _hasLostFile || _loggers.Values.Any(logger => logger.HasFailed);

    /// <summary>Stands between the messages and standard error.</summary>
    public Func<ILogger, ILogger> Screen { get; init; } = logger => logger;

    public ILogger Console => field ??= Screen(For("", null));

    public ILogger For(string ddName) => dds.Find(ddName) is [var dataSet, ..] ? For(ddName, dataSet) : Console;

    /// <summary>A network file system may report a failed write only now, so <see cref="HasFailed"/> is final after this.</summary>
    public void Dispose()
    {
        foreach (var (writer, ownsStream) in _files)
        {
            _hasLostFile |= !FileErrors.Try(() => Close(writer, ownsStream));
        }

        _files.Clear();
    }

    private static void Close(StreamWriter writer, bool ownsStream)
    {
        writer.Flush();
        if (ownsStream && writer.BaseStream is FileStream file)
        {
            FileSystem.Current.Close(file, "the messages");
        }
        else
        {
            writer.Dispose();
        }
    }

    private TextWriterLogger For(string ddName, DataSet? dataSet)
    {
        var key = FileSystem.Current.KeyOf(dataSet?.Medium.Identity ?? dataSet?.Medium.Name ?? "");
        if (!_loggers.TryGetValue(key, out var logger))
        {
            _loggers[key] = logger = new TextWriterLogger(dataSet is null ? standardError : Open(ddName, dataSet), minimum);
        }

        return logger;
    }

    private StreamWriter Open(string ddName, DataSet dataSet)
    {
        try
        {
            var medium = dataSet.Medium;
            if (dds.NameOfSameFile(medium, dataSet.Attributes.Appends, HoldsData) is { } clash)
            {
                throw new JobFailedException(
                    MessageId.OutputNamedTwice,
                    $"The messages for {ddName} would overwrite {clash} ({medium.Name}).",
                    "Give the messages a file of their own."
                );
            }

            if (
                Envelope.Of(dataSet.Attributes) is { IsCompressed: true } or { IsTrimmed: true }
                || dataSet.Attributes is { Prefix: Prefix.Record } or { Encoding.Ebcdic: not null }
            )
            {
                throw new JobFailedException(
                    MessageId.BadDdValue,
                    $"The messages for {ddName} cannot have COMPRESS, HEADER, FOOTER, FILEDATA=RECORD or an EBCDIC ENCODING.",
                    "Leave that out."
                );
            }

            var stream = medium.Identity is null
                ? medium.BeginWrite(append: false).Stream
                : FileErrors.Guard(medium.Name, "create", () =>
                    Disk.Open(medium.Name, dataSet.Attributes.Appends ? Opening.Append : Opening.Overwrite)
                );
            var ownsStream = medium is not StreamMedium;
            var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: !ownsStream) { NewLine = "\n" };
            _files.Add((writer, ownsStream));
            return writer;
        }
        catch (JobFailedException failure)
        {
            _hasLostFile = true;
            throw new JobFailedException(failure.Diagnostic with { ReturnCode = ReturnCode.NoMessages });
        }

        bool HoldsData(string name) => name != ddName && !DdTable.IsForMessages(name);
    }
}
