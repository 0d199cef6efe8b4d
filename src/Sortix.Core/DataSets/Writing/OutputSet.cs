using System.Text;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Writing;

/// <summary>The outputs of one operation, which <see cref="Commit"/> replaces together. Without it none is touched.</summary>
internal sealed class OutputSet(InputSet inputs, DataSetSettings settings, MessageLog log) : IDisposable
{
    private readonly long _descriptors = FileSystem.Current.SpareDescriptors;
    private readonly List<DataSetWriter> _writers = [];
    private readonly List<Pending> _pending = [];
    private readonly OutputClaims _claims = new();

    /// <inheritdoc cref="OutputClaims.HasSharedStream"/>
    public bool HasSharedStream => _claims.HasSharedStream;

    /// <summary>
    /// Opens a file that holds no records, for <see cref="DataSetWriter.WriteBytes"/>. It gets its encoding's mark, if that has one.
    /// </summary>
    public DataSetWriter OpenBytes(string ddName, DataSet dataSet)
    {
        var format = new DataSetFormat(RecordFormat.FB, 1)
        {
            LreclIsGuessed = true,
            Text = TextFormat.Default.In(dataSet.Attributes.Encoding),
            Compression = dataSet.Attributes.Compression ?? Compression.None,
        };
        return Open(new Output(ddName, dataSet, format, CharacterSet.Ascii()));
    }

    public DataSetWriter Open(Output output, int bufferSize = RecordBatch.TargetBytes)
    {
        var medium = output.DataSet.Medium;
        _claims.Add(output.DdName, medium);
        var pending = Begin(medium, output.DataSet.Attributes.Appends);
        pending.Content.BuildsOnOld |= output.Load?.Old is not null || inputs.Reads(medium);
        var writer = new DataSetWriter(output, pending.Content.Stream, pending.Write, bufferSize, settings.Threads);
        Guard(pending, pending.Rest);
        _writers.Add(writer);
        if (
            output.Format.Compression == Compression.None
            && output.DataSet.Attributes.Compression is null
            && Compressions.NamedBy(medium.Name) is { } named
        )
        {
            log.Report(
                MessageId.NotCompressed,
                $"{output.DdName}: {medium.Name} is written uncompressed. {named.Key()} on its DD would compress it."
            );
        }

        if (output is { StoredFormat.Text.Encoding.Ebcdic: null, DataSet.Attributes.CodePage: { } page })
        {
            log.Report(
                new Diagnostic(
                    MessageId.CodePageOfText,
                    $"{output.DdName}: {medium.Name} has CODEPAGE={page:000}, but is written as text, and not in EBCDIC.",
                    Hint: "Give FILEDATA=BINARY on its DD for records in that code page."
                )
            );
        }

        return writer;
    }

    /// <summary>Takes a file that holds all the records of an open output, as that would have written them.</summary>
    public void Adopt(Output output, string path, long records)
    {
        var pending = _pending.First(pending => pending.Medium == output.DataSet.Medium);
        if (Disk.Status(path)?.Length != records * output.Format.Lrecl)
        {
            throw new JobFailedException(
                MessageId.WorkSpaceFailed,
                $"{path} does not hold the {records} records that were written to it.",
                "Delete it, and run the same command again."
            );
        }

        Guard(pending, () => pending.Content.Adopt(path));
        _writers.First(writer => writer.Output == output).Count += records;
    }

    public void Commit()
    {
        List<WrittenOutput> written = [];
        foreach (var writer in _writers)
        {
            writer.Finish();
            written.Add(new WrittenOutput(writer.Output, writer.Count, HasDcb: WriteDcb(writer.Output)));
        }

        // A file that is also an input, or is added to, is the only copy of its records, so it reaches the disk before the old one goes.
        var syncs = _pending.ConvertAll(pending =>
            settings.Syncs || (pending.Content.BuildsOnOld && pending.Medium.Status is { Kind: FileKind.Regular, Length: > 0 })
        );
        foreach (var (pending, sync) in _pending.Zip(syncs))
        {
            Guard(pending, () => pending.Content.Prepare(sync));
        }

        FileChanges.Make(syncs.Contains(true), isOneFile: _pending.Count == 1, changes =>
            _pending.ForEach(pending => Guard(pending with { StaysOpen = true }, () => pending.Content.Publish(changes)))
        );
        foreach (var notice in _pending.Select(pending => pending.Content.Notice).OfType<string>())
        {
            log.Report(MessageId.AccessNotKept, notice);
        }

        foreach (var done in written)
        {
            if (done.Output.DataSet.Medium.Identity is { } identity)
            {
                settings.Written[identity] = done.Output.StoredFormat.ToAttributes();
            }

            settings.OnWritten?.Invoke(done);
        }
    }

    public void Dispose()
    {
        _writers.ForEach(writer => writer.Dispose());
        _pending.ForEach(pending => pending.Content.Dispose());
    }

    private Pending Begin(Medium medium, bool append)
    {
        _pending.Add(new Pending(medium, medium.BeginWrite(append), StaysOpen: _pending.Count < _descriptors));
        return _pending[^1];
    }

    /// <summary>A .dcb file that is already there is always renewed: a stale one would make the next job misread the data.</summary>
    /// <returns>Whether there is one.</returns>
    private bool WriteDcb(Output output)
    {
        var files = DcbFile.Describing(output.DataSet.Medium);
        var isWanted = (settings.WritesDcb && output.Format.Text is null) || output.Load is not null;
        if (isWanted && DcbFile.Beside(output.DataSet.Medium) is { } own && !files.Exists(file => file.Name == own.Name))
        {
            files.Add(own);
        }

        foreach (var dcb in files)
        {
            var pending = Begin(dcb, append: false);
            Guard(pending, () => pending.Write(Encoding.UTF8.GetBytes(DcbFile.Format(output.StoredFormat))));
        }

        return files.Count > 0;
    }

    private static void Guard(Pending pending, Action action)
    {
        try
        {
            action();
            pending.Rest();
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Describe(MessageId.InputOutputError, pending.Medium.Name, "write", error);
        }
    }

    /// <param name="StaysOpen">False for an output past the open-file limit, which is opened for each write.</param>
    private sealed record Pending(Medium Medium, PendingOutput Content, bool StaysOpen)
    {
        public void Write(ReadOnlySpan<byte> bytes)
        {
            Content.Stream.Write(bytes);
            Rest();
        }

        public void Rest()
        {
            if (!StaysOpen)
            {
                Content.Rest();
            }
        }
    }
}
