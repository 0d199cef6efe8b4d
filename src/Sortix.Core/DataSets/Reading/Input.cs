using Sortix.DataSets.Clusters;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Fields.CodePages;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>One data set of an input DD, with its format settled.</summary>
internal sealed record InputPart(InputFile File, DataSetFormat Format)
{
    /// <inheritdoc cref="DataSet.Suffix"/>
    public string Suffix { get; init; } = "";

    /// <summary>The format of a cluster's file, which need not be the one that its records are read in.</summary>
    public DataSetFormat? Stored { get; init; }

    /// <summary>The longest record in a double-byte page, if the part is text whose length is a guess that this may raise.</summary>
    public int? LongestIn(MixedCodePage page) =>
        Format is { LreclIsGuessed: true, Text: { IsBeyondAscii: true } text } ? MixedLines.Longest(File, text, page) : null;
}

/// <summary>An input DD that is ready to be read: one data set, or a concatenation that reads as one.</summary>
/// <param name="Format">The format of the whole: the first part's, at the length that all parts fit.</param>
internal sealed record Input(string DdName, ImmutableArray<InputPart> Parts, DataSetFormat Format, CharacterSet Charset)
{
    /// <summary>SPANINC.</summary>
    public Severity IncompleteSpans { get; init; } = Severity.Rc16;

    /// <summary>PARASORT: how many parts are being read at one time. Their records still come in order.</summary>
    public int PartsAtOnce { get; init; } = 1;

    public CurrentFile? CurrentFile { get; init; }

    public RecordLayout Layout => Format.Layout;

    /// <summary>Reading can give notices, whose order would show that of several inputs being read side by side.</summary>
    public bool GivesNotices => IncompleteSpans != Severity.Rc16 || Parts.Any(part => part.Stored is not null);

    /// <summary>The bytes on disk, or null if a pipe is among the parts.</summary>
    public long? Size => Parts.All(part => part.File.Length is not null) ? Parts.Sum(part => part.File.Length) : null;

    /// <summary>About how many of those bytes have been read.</summary>
    public long BytesRead => Parts.Sum(part => part.File.BytesRead);

    /// <summary>A file whose format is known. It is open only while it is read.</summary>
    public static Input Of(string ddName, Medium file, DataSetFormat format, CharacterSet charset) =>
        new(ddName, [new InputPart(new InputFile(file, new Envelope(format.Compression)), format)], format, charset);

    /// <summary>The same input with records of at least <paramref name="length"/>, if their length was only a guess.</summary>
    public Input WidenedTo(int length) =>
        Format.LreclIsGuessed && length > Format.Lrecl ? this with { Format = Format with { Lrecl = length } } : this;

    /// <summary>The same input in another character set, where a line of text may take more columns.</summary>
    public Input In(CharacterSet charset)
    {
        var longest = charset switch
        {
            { IsAscii: true } => Parts.Max(part => part.Format.Text?.LongestInBytes),
            { Mixed: { } page } => Parts.Max(part => part.LongestIn(page)),
            _ => null,
        };
        return (this with { Charset = charset }).WidenedTo(Math.Min(longest ?? 0, RecordLayout.MaxFixedLength));
    }

    public IRecordSource Open(MessageLog log) => new Source(this, log, OriginOf);

    /// <summary>Opens some records of one data set, which need not be among <see cref="Parts"/>.</summary>
    /// <param name="origin">What messages call its records.</param>
    public IRecordSource Open(InputPart part, string origin, FileSlice slice, MessageLog log) =>
        new Source(this with { Parts = [part with { File = part.File.Sliced(slice) }] }, log, _ => origin);

    /// <summary>What messages call the records of a part.</summary>
    public string OriginOf(int part) => $"{DdName} ({Parts[part].File.Name}{(Parts.Length > 1 ? $", part {part + 1}" : "")})";

    private RecordDecoder CreateDecoder(InputPart part, MessageLog log)
    {
        if (part.Stored is not { } stored)
        {
            return CreateDecoder(part, Layout, log);
        }

        var decoder = CreateDecoder(part with { Format = stored }, stored.Layout, log);
        return stored.Layout == Layout ? decoder : new ClusterDecoder(decoder, stored.Layout, part.File.Name, log);
    }

    private RecordDecoder CreateDecoder(InputPart part, RecordLayout layout, MessageLog log) =>
        part.Format switch
        {
            { Text: { } text } => new TextDecoder(
                part.File,
                text,
                layout,
                part.Format.LreclIsGuessed ? layout.Length : part.Format.Lrecl,
                Charset
            ),
            { Recfm.IsVariable: true } => new VariableDecoder(part.File, part.Format, IncompleteSpans, log),
            { Prefix: Prefix.Record } => new CountedDecoder(part.File, part.Format.Lrecl, Charset.Blank),
            { Lrecl: var lrecl } when lrecl < layout.Length => new PaddingDecoder(part.File, lrecl, Charset.Blank),
            _ => new FixedDecoder(part.File, layout.Length, part.Format.MustEndLines),
        };

    /// <summary>Opens the parts one at a time, as the readers' claims reach them.</summary>
    private sealed class Source(Input input, MessageLog log, Func<int, string> originOf) : IRecordSource
    {
        private int _nextPart;
        private RecordDecoder? _decoder;
        private string _origin = input.DdName;

        public RecordLayout Layout => input.Layout;

        public bool NeedsOneThread => input.CurrentFile is not null;

        public RecordReader CreateReader() => new Reader(this);

        public void Dispose() => _decoder?.Dispose();

        private void CountBytes(int bytes) => input.Parts[_nextPart - 1].File.BytesRead += bytes;

        private bool OpenNextPart()
        {
            _decoder?.Dispose();
            _decoder = null;
            if (_nextPart == input.Parts.Length)
            {
                return false;
            }

            _origin = originOf(_nextPart);
            var part = input.Parts[_nextPart++];
            _decoder = input.CreateDecoder(part, log);
            input.CurrentFile?.Enter(part);
            for (var ahead = _nextPart; ahead < Math.Min(_nextPart + input.PartsAtOnce - 1, input.Parts.Length); ahead++)
            {
                input.Parts[ahead].File.ReadAhead();
            }

            return true;
        }

        private sealed class Reader(Source source) : RecordReader(source.Layout)
        {
            private readonly Stretch _stretch = new();
            private RecordDecoder? _decoder;
            private string _origin = "";

            public override string Origin => _origin;

            public override bool Claim()
            {
                _stretch.Clear();
                do
                {
                    _decoder = source._decoder;
                    _origin = source._origin;
                    if (_decoder is not null && _decoder.Claim(_stretch, Batch))
                    {
                        source.CountBytes(_stretch.Bytes.Length + _stretch.Reserved + Batch.Bytes.Length);
                        return true;
                    }
                } while (source.OpenNextPart());
                return false;
            }

            public override bool Load() => _decoder!.Load(_stretch, Batch);
        }
    }
}
