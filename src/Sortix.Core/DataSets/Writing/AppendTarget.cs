using Microsoft.Extensions.Logging.Abstractions;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Writing;

/// <summary>A file that DISP=MOD adds to. The new records take its form, or the job stops: a file of two forms cannot be read.</summary>
/// <param name="known">What this run wrote the file with, or its .dcb file says.</param>
/// <param name="records">The layout of the records that are to be added.</param>
internal sealed class AppendTarget(
    string ddName,
    InputFile file,
    DataSetAttributes coded,
    DataSetAttributes? known,
    RecordLayout records,
    InputSet inputs,
    DataSetSettings settings
)
{
    /// <summary>The DD's attributes as the file completes or overrules them, and the form of its lines if it has any.</summary>
    public (DataSetAttributes Stated, TextFormat? Text) Adopt()
    {
        if (file.Envelope == Envelope.None && file.Head.IsEmpty)
        {
            return (coded.Or(known), null);
        }

        var compression = AdoptCompression();
        if (file.Head.IsEmpty)
        {
            return (coded.Or(known) with { Compression = compression }, null);
        }

        var format = Detect(
            known is { Lrecl: not null } or { IsText: true }
                ? known
                : new UnlabelledFile(ddName, file, coded, records, inputs.FirstFormat, Detect).Guess().Or(known)
        );
        if (coded.ImpliesText is { } isText && isText != format.Text is not null)
        {
            throw Unlike(isText ? "lines of text" : "binary records", format, "FILEDATA, ENCODING and PREFIX");
        }

        var stated = format.Text is { } text ? AdoptText(format, text) : AdoptBinary(format);
        return (stated with { Compression = compression }, format.Text);
    }

    /// <summary>
    /// Stands in for a compressed file's content, for an encoder to see how that starts and ends. Whole words are left out between.
    /// </summary>
    public byte[] Ends(TextFormat? text)
    {
        const int Kept = 64;
        if (!file.Envelope.IsCompressed)
        {
            return [];
        }

        var length = file.Length!.Value;
        var ends = length <= 2 * Kept ? file.Head.ToArray() : [.. file.Head[..Kept], .. file.Tail(Kept + (int)(length % Rdw.Size))];
        using var trial = new MemoryStream(ends);
        if (text is not null)
        {
            TextEnding.Reopen(trial, text);
        }

        return trial.Length == ends.Length ? ends : throw CannotAdd("it is compressed, and its text closes with X'1A'.");
    }

    /// <summary>A compressed file gets more members, once it has been read to its end and found whole.</summary>
    private Compression AdoptCompression()
    {
        var own = file.Envelope.Compression ?? Compression.None;
        if (coded.Compression is { } wanted && wanted != own)
        {
            throw CannotAdd($"the DD has {wanted.Key()}, and the file has {own.Key()}.");
        }

        file.MakeReopenable(settings.WorkFolders[0]);
        return own;
    }

    private JobFailedException CannotAdd(string why) =>
        new(MessageId.AppendUnlike, $"{ddName}: DISP=MOD cannot add to {file.Name}: {why}", "Write the records to a new file.");

    private DataSetFormat Detect(DataSetAttributes attributes) =>
        new FormatDetector(ddName, file, attributes, settings, new MessageLog(NullLogger.Instance, Dialect.Both)).Detect();

    private DataSetAttributes AdoptText(DataSetFormat format, TextFormat text)
    {
        if (coded.Encoding is { } wanted && !Suits(text, wanted))
        {
            throw Unlike($"{wanted.Name} text", format, "ENCODING");
        }

        // In an ASCII job the bytes of text are not converted, except to UTF-16.
        if (
            inputs.Charset.IsAscii
            && text.Encoding.Ebcdic is null
            && inputs.FirstFormat?.Text is { IsBeyondAscii: true } source
            && text.IsBeyondAscii
            && source.Encoding.OfLines.IsSingleByte != text.Encoding.OfLines.IsSingleByte
        )
        {
            throw Unlike($"{source.Encoding.Name} text", format, "--charset ascii");
        }

        var takesOwn = text.Encoding.IsRecoded || text.Encoding.HasMark;
        var ofInput = inputs.FirstFormat?.Text?.Encoding;
        var likely = ofInput is { Encoding.IsSingleByte: true } && text.IsBeyondAscii && Suits(text, ofInput) ? ofInput : text.Encoding;
        return coded.Or(known) with
        {
            IsText = true,
            Encoding = takesOwn ? text.Encoding : coded.Encoding ?? likely,
            Lrecl = Longer(coded.Lrecl, known?.Lrecl),
        };
    }

    private bool Suits(TextFormat text, TextEncoding wanted)
    {
        var own = text.Encoding;
        if (own.Ebcdic is not null || wanted.Ebcdic is not null)
        {
            return own.Name == wanted.Name;
        }

        if (own.IsUtf16 || wanted.IsUtf16)
        {
            return own.IsUtf16 && wanted.IsUtf16 && (wanted.HasMark || own.Encoding.CodePage == wanted.Encoding.CodePage);
        }

        // Content cannot tell one one-byte encoding from another.
        return own.Encoding.CodePage == wanted.Encoding.CodePage
            || (!text.IsBeyondAscii && !own.HasMark)
            || (known?.Encoding is null && own.Encoding.IsSingleByte && wanted.Encoding.IsSingleByte);
    }

    private DataSetAttributes AdoptBinary(DataSetFormat format)
    {
        var isVariable = format.Recfm.IsVariable;
        if (coded.Recfm?.IsVariable == !isVariable || (!isVariable && coded.Lrecl is { } lrecl && lrecl != format.Lrecl))
        {
            throw DataSetFormat.BadAttribute(
                ddName,
                "LRECL",
                3,
                $"DISP=MOD would add records of another kind to {file.Name} ({format})",
                "Leave RECFM and LRECL out."
            );
        }

        if ((isVariable || coded.Prefix == Prefix.Record) && coded.Prefix is { } prefix && prefix != format.Prefix)
        {
            throw Unlike($"records with {prefix.Key()}", format, prefix.Key().Split('=')[0]);
        }

        if (format.Prefix == Prefix.Record && coded is { IsText: false, Prefix: null })
        {
            throw Unlike("records with FILEDATA=BINARY", format, "FILEDATA");
        }

        if (!isVariable && format.Prefix == Prefix.Record && file.Length % (Rdw.Size + format.Lrecl) != 0)
        {
            throw CannotAdd("it ends in the middle of a record.");
        }

        RequireSameCharset(format);
        var recfm = coded.Recfm ?? known?.Recfm ?? (isVariable || records.IsVariable ? format.Recfm : null);
        var stated = coded.Or(format.ToAttributes()) with { Recfm = recfm };
        return isVariable ? AdoptVariable(stated, format) : stated;
    }

    /// <summary>The result may become the file's label, so it has to hold for the old records too.</summary>
    private DataSetAttributes AdoptVariable(DataSetAttributes stated, DataSetFormat format)
    {
        var chain = FrameChain.Walk(file.Head, format.Prefix, file.IsHeadWhole, format.Measure);
        if (chain is null || MicroFocusCompression.RoutineOf(file.Head) != 0)
        {
            throw CannotAdd(FrameChain.FaultOf(file, format.Prefix, format.Measure) ?? "it is compressed.");
        }

        var lrecl = coded.Lrecl is { } wanted ? Math.Max(wanted, known?.Lrecl ?? chain.LongestRecord) : format.Lrecl;
        var ownMost = format.Prefix == Prefix.MF ? Framing.MicroFocusMaximum(file.Head) + Rdw.Size : null;
        var recfm = stated.Recfm ?? format.Recfm;
        return stated with
        {
            Recfm = recfm with { IsSpanned = recfm.IsSpanned || format.Recfm.IsSpanned },
            Lrecl = ownMost > Rdw.Size ? Math.Min(lrecl, ownMost.Value) : lrecl,
        };
    }

    private void RequireSameCharset(DataSetFormat format)
    {
        var own = CharsetChooser.Judge(file, format, []);
        var added = own is null || inputs.Charsets.Transcodes ? null : inputs.Charsets.OfOutputs;
        var page = inputs.Charset.CodePage;
        var isPageCertain = inputs.FirstFormat?.Text is not null || page != CharacterSet.DefaultCodePage;
        var isOtherPage = isPageCertain && format.CodePage is not null && page is not null && page != format.CodePage;
        if (added is not null && (added != own || isOtherPage))
        {
            throw new JobFailedException(
                MessageId.AppendUnlike,
                $"{ddName}: DISP=MOD would add {Name(added, page)} records to {file.Name}, whose records are {Name(own, format.CodePage)}.",
                "Run the job with the file's --charset and --codepage, or convert the records with TRAN=ATOE or ETOA."
            );
        }

        static string Name(CharsetChoice? charset, int? page) =>
            (charset, page) switch
            {
                (CharsetChoice.Ascii, _) => "ASCII",
                (_, null) => "EBCDIC",
                _ => $"EBCDIC ({page:000})",
            };
    }

    private static int? Longer(int? first, int? second) => first > second ? first : second ?? first;

    private JobFailedException Unlike(string added, DataSetFormat format, string keys) =>
        new(
            MessageId.AppendUnlike,
            $"{ddName}: DISP=MOD would add {added} to {file.Name} ({format}).",
            $"Leave out {keys}, and the records take the file's form. "
                + $"If the file is misjudged, describe it in {file.Name}{DcbFile.Extension}."
        );
}
