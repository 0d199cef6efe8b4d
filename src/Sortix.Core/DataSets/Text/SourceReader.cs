using System.Text;
using System.Text.Unicode;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Text;

/// <summary>Reads decks, symbols, JCL and other sources, in any of the forms that people save them in.</summary>
internal static class SourceReader
{
    private const int CardLength = 80;

    /// <summary>Reads a concatenation as one source, named for its first data set.</summary>
    /// <param name="codePage">The code page of EBCDIC card images.</param>
    public static SourceText Read(ImmutableArray<DataSet> dataSets, int codePage) =>
        dataSets is [{ Medium.Source: { } typed }]
            ? typed
            : WithinLimits(
                dataSets[0].Medium.Name,
                dataSets.SelectMany(dataSet => dataSet.Medium.Source?.Lines ?? Lines(dataSet, codePage, out _))
            );

    /// <param name="form">How the lines lie in the bytes, for a caller that will write them back.</param>
    public static SourceText Read(DataSet file, int codePage, out SourceForm form) =>
        WithinLimits(file.Medium.Name, Lines(file, codePage, out form));

    private static SourceText WithinLimits(string name, IEnumerable<string> read)
    {
        var lines = new List<string>();
        var length = 0;
        foreach (var line in read)
        {
            lines.Add(line);
            length += line.Length;
            if (length > SourceLimits.MostBytes)
            {
                throw TooLarge(name);
            }

            if (lines.Count > SourceLimits.MostLines)
            {
                throw SourceLimits.Excess(name, $"{SourceLimits.MostLines} lines");
            }
        }

        return new SourceText(name, [.. lines]);
    }

    private static IEnumerable<string> Lines(DataSet dataSet, int codePage, out SourceForm form)
    {
        var name = dataSet.Medium.Name;
        var attributes = name.EndsWith(DcbFile.Extension, StringComparison.Ordinal)
            ? dataSet.Attributes
            : dataSet.Attributes.Or(DcbFile.Read(dataSet.Medium));
        var bytes = ReadAll(name, dataSet.Medium.OpenRead());
        form = new SourceForm(bytes, attributes);
        if (Envelope.Of(attributes).Around(bytes) is var envelope && envelope != Envelope.None)
        {
            bytes = ReadAll(name, envelope.Open(name, new MemoryStream(bytes)));
            form = form with { IsEnveloped = true };
        }

        var announced = TextEncoding.AnnouncedBy(bytes);
        var statedPage = attributes.Encoding?.Ebcdic?.CodePage;
        var seemsEbcdic =
            attributes.ImpliesText == true ? attributes.Encoding is null && EbcdicLines.Starts(bytes) : ContentSniffer.IsEbcdicText(bytes);
        var isEbcdic = statedPage is not null || (announced is null && seemsEbcdic);
        var charset = isEbcdic ? CharacterSet.Ebcdic(statedPage ?? attributes.CodePage ?? codePage) : CharacterSet.Ascii();
        form = form with { Encoding = isEbcdic ? charset.Encoding : (announced ?? attributes.Encoding)?.Encoding };
        if (RecordsOf(bytes, attributes, charset, name) is { } chain)
        {
            form = form with { Records = chain, Encoding = isEbcdic ? charset.Encoding : Encoding.Latin1 };
            return chain.Select(data => charset.Mixed is null ? charset.Decode(data) : MixedCard(data, charset));
        }

        var text = isEbcdic ? charset.Decode(bytes).Replace('\u0085', '\n') : Decode(bytes, announced ?? attributes.Encoding, name);
        var cardLength = attributes.Lrecl ?? (isEbcdic ? CardLength : 0);
        if (charset.Mixed is not null && !text.Contains('\n', StringComparison.Ordinal))
        {
            form = form with { CardLength = cardLength };
            return bytes.Chunk(cardLength).Select(card => MixedCard(card, charset));
        }

        var isCards =
            cardLength > 0
            && (isEbcdic ? text.Length % cardLength == 0 && !text.EndsWith('\n') : !text.Contains('\n', StringComparison.Ordinal));
        if (isCards || (isEbcdic && !text.Contains('\n', StringComparison.Ordinal)))
        {
            form = form with { CardLength = cardLength };
            return text.Chunk(cardLength).Select(card => new string(card));
        }

        return SourceText.LinesOf(WithoutEndMark(text));
    }

    private static JobFailedException TooLarge(string name) => SourceLimits.Excess(name, $"{SourceLimits.MostBytes >> 20} MB");

    /// <summary>Double bytes make fewer characters, but the continuation mark and the sequence number must keep their columns.</summary>
    private static string MixedCard(byte[] card, CharacterSet charset)
    {
        const int Operands = 71;
        return card.Length == CardLength
            ? charset.Decode(card.AsSpan(0, Operands)).PadRight(Operands) + charset.Decode(card.AsSpan(Operands))
            : charset.Decode(card);
    }

    /// <returns>Null if the source is lines or cards, with no prefixes.</returns>
    private static FrameChain? RecordsOf(byte[] bytes, DataSetAttributes attributes, CharacterSet charset, string name)
    {
        if (
            attributes is { Prefix: not (null or Prefix.Rdw) and { } prefix, ImpliesText: not true }
            && (prefix != Prefix.None || attributes.LengthField is not null)
        )
        {
            var chain = FrameChain.Follow(bytes, prefix, out var fault, out _, attributes.LengthField?.In(charset));
            return fault is null
                ? chain
                : throw new JobFailedException(MessageId.BadDescriptor, $"{name}: {fault}", $"Check {prefix.Key()}.");
        }

        if (attributes.ImpliesText is null && bytes is [0, 0, ..])
        {
            return FrameChain.Walk(bytes, Prefix.Record, isWhole: true) is { IsMostlyData: true } chain ? chain : null;
        }

        return attributes is { Recfm.IsVariable: true, ImpliesText: not true } ? FrameChain.Walk(bytes, Prefix.Rdw, isWhole: true) : null;
    }

    private static byte[] ReadAll(string name, Stream stream)
    {
        using var source = new ByteSource(name, stream);
        var bytes = new ByteBuffer();
        const int Step = 16 * 1024;
        for (var count = Step; count == Step; )
        {
            count = source.Fill(bytes.Extend(Step));
            bytes.Truncate(bytes.Length - Step + count);
            if (bytes.Length > SourceLimits.MostBytes)
            {
                throw TooLarge(source.Name);
            }
        }

        return bytes.Span.ToArray();
    }

    /// <summary>Each line is judged by itself, so that a Latin-1 letter in a comment does not spoil the constants in UTF-8.</summary>
    private static string DecodeByLine(ReadOnlySpan<byte> bytes)
    {
        var tally = new LineTally();
        tally.CountEncodings(bytes);
        var oneByte = TextEncoding.Windows1252.Encoding;
        var text = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            var line = bytes[..(bytes.IndexOfAny("\r\n"u8) is >= 0 and var end ? end + 1 : bytes.Length)];
            bytes = bytes[line.Length..];

            // One-byte text can be valid UTF-8 by chance, but hardly UTF-8 for Latin-1's letters, whose first bytes are X'C2' and X'C3'.
            var isUtf8 = Utf8.IsValid(line) && !(tally.IsOneByte && line.ContainsAnyInRange((byte)0xC4, (byte)0xFF));
            text.Append((isUtf8 ? Encoding.UTF8 : oneByte).GetString(line));
        }

        return text.ToString();
    }

    private static string Decode(byte[] bytes, TextEncoding? encoding, string name)
    {
        if (encoding is null)
        {
            return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DecodeByLine(bytes);
        }

        try
        {
            return encoding.Encoding.GetString(bytes).TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException error)
        {
            throw new JobFailedException(
                MessageId.BadText,
                $"{name} holds {DiagnosticFormatter.Hex(error.BytesUnknown)} at byte {error.Index + 1}, which is not {encoding.Name}.",
                "Save it again as UTF-8."
            );
        }
    }

    private static string WithoutEndMark(string text) => text.TrimEnd('\r', '\n') is [.. var before, '\u001A'] ? before : text;
}
