using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Writing;

/// <summary>A file that DISP=MOD adds to, and of which only the content tells the form.</summary>
/// <param name="records">The layout of the records that are to be added.</param>
/// <param name="input">The format of the job's first input, if it has one.</param>
/// <param name="detect">Gives the format that the file has under some attributes.</param>
internal sealed class UnlabelledFile(
    string ddName,
    InputFile file,
    DataSetAttributes coded,
    RecordLayout records,
    DataSetFormat? input,
    Func<DataSetAttributes, DataSetFormat> detect
)
{
    private bool WantsText => coded.ImpliesText ?? (input is null or { Text: not null });

    private bool WantsVariable => coded.Recfm?.IsVariable ?? records.IsVariable;

    private int WantedLength => coded.Lrecl ?? records.Length;

    /// <summary>The attributes to read it with. Where its content allows the DD's own, they stand.</summary>
    public DataSetAttributes Guess()
    {
        var asFixed = new DataSetAttributes { Recfm = RecordFormat.FB, Lrecl = WantedLength };
        var asText = new DataSetAttributes { IsText = true };
        var isWholeRecords = !WantsVariable && file.Length % WantedLength == 0;
        if (coded.Prefix == Prefix.None)
        {
            return new DataSetAttributes { Prefix = Prefix.None, LengthField = coded.LengthField };
        }

        if (IsRecordMode(asFixed))
        {
            return new DataSetAttributes { Recfm = WantsVariable ? RecordFormat.VB : null, Prefix = Prefix.Record };
        }

        if (FrameChain.Detect(file) is { } chain)
        {
            // One record may look like a block by chance, which only the DD can tell.
            return new DataSetAttributes { Prefix = coded.Prefix == Prefix.Rdw && chain.Count == 1 ? Prefix.Rdw : chain.Prefix };
        }

        if (coded.Prefix is { } prefix && FrameChain.Walk(file.Head, prefix, file.IsHeadWhole) is not null)
        {
            return new DataSetAttributes { Prefix = prefix };
        }

        if (IsEbcdicText(isWholeRecords ? asFixed : null))
        {
            return asText with { Encoding = coded.Encoding is { Ebcdic: not null } ? coded.Encoding : null };
        }

        if (ContentSniffer.IsText(file.Head))
        {
            var mayBeRecords = isWholeRecords && (!WantsText || (!file.Head.ContainsAny("\r\n"u8) && file.Length > WantedLength));
            if (!mayBeRecords)
            {
                return asText;
            }

            return detect(asFixed).Text is null ? asFixed with { IsText = false } : asText;
        }

        if (MayBeOddText())
        {
            return asText with { Encoding = coded.Encoding };
        }

        var isContainer = coded.IsText != false && TransferAdvice.IsSurelyNotRecords(file);
        if (!isWholeRecords || isContainer || (coded.Lrecl is null && records.CanWiden && WantsText))
        {
            var kind = WantsVariable ? "variable" : "fixed";
            var added = WantsText ? "lines of text" : $"{kind} records of {WantedLength} bytes";
            throw new JobFailedException(
                MessageId.AppendUnlike,
                $"{ddName}: DISP=MOD would add {added} to {file.Name}, which holds {file.Length} bytes of other, binary records.",
                TransferAdvice.For(file) ?? $"Give the DD the file's own RECFM and LRECL. {FixedDecoder.DividingLengths(file.Length ?? 0)}"
            );
        }

        return asFixed with
        {
            IsText = false,
        };
    }

    private bool IsRecordMode(DataSetAttributes asFixed) =>
        coded switch
        {
            { Prefix: Prefix.Record } => FrameChain.FaultOf(file, Prefix.Record) is null,
            { Prefix: not null } or { IsText: false } => false,
            _ => RecordMode.IsPlain(file, WantsVariable || (coded.Lrecl is null && records.CanWiden) ? DataSetAttributes.None : asFixed),
        };

    /// <param name="asFixed">The fixed records that the file could be too, if any.</param>
    private bool IsEbcdicText(DataSetAttributes? asFixed) =>
        coded.Encoding is { Ebcdic: not null }
            ? !ContentSniffer.IsText(file.Head)
            : EbcdicLines.Starts(file.Head) && (asFixed is null || coded.IsText == true || detect(asFixed).Text is not null);

    /// <summary>Whether the file could be text like that to be added, in spite of its control bytes or its alphabet.</summary>
    private bool MayBeOddText()
    {
        var head = file.Head;
        var hasLines = file.IsHeadWhole ? head.TrimEnd((byte)0) is [.., (byte)'\n'] : head.Contains((byte)'\n');
        if (!WantsText || !hasLines)
        {
            return false;
        }

        // Cyrillic and Greek letters have the bytes of EBCDIC's, but not its blanks.
        var hasEbcdicWords = ContentSniffer.HasEbcdicWords(head);
        var isEbcdic = hasEbcdicWords && head.Contains(CharacterSet.EbcdicBlank);

        // Records have line feeds only in binary fields, and those have zeros too.
        var hasNoFields = !head.Contains((byte)0) && head.Count((byte)'\n') > 1;
        return (coded.ImpliesText == true && !hasEbcdicWords) || (hasNoFields && !isEbcdic);
    }
}
