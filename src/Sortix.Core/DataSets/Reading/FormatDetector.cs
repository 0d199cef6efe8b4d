using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>Completes what is stated about one input from its content, where the content is plain.</summary>
internal sealed class FormatDetector(string ddName, InputFile file, DataSetAttributes stated, DataSetSettings settings, MessageLog log)
{
    private readonly TextDetector _text = new(ddName, file, stated, settings, log);

    /// <inheritdoc cref="DataSet.LengthAdvice"/>
    public string? LengthAdvice { get; init; }

    private bool IsVariable => stated.Recfm is { IsVariable: true } || stated.Prefix is not (null or Prefix.Record);

    private bool MayBeText => stated.ImpliesText ?? (LengthAdvice is null || stated.Lrecl is not null || IsVariable || !LacksLineEnds);

    private bool LacksLineEnds => !file.Head.IsEmpty && !file.Head.ContainsAny("\r\n"u8) && !EbcdicLines.Starts(file.Head);

    public DataSetFormat Detect()
    {
        RefuseOtherThanRecords();
        var format = IsRecordMode() ? InRecordMode() : Otherwise();
        return format.Validated(ddName) with { Cluster = stated.Cluster, Compression = file.Envelope.Compression ?? default };
    }

    /// <summary>A job may copy a container as the fixed records that z/OS keeps it in, so an LRECL stands.</summary>
    private void RefuseOtherThanRecords()
    {
        var isDescribed = stated switch
        {
            { ImpliesText: true } or { Prefix: not null } or { Lrecl: not null, IsText: false } or { Cluster: not null } => true,
            { Lrecl: { } lrecl } when !IsVariable => lrecl == TextDetector.LeastLength || !TransferAdvice.IsXmit(file.Head),
            _ => false,
        };
        if (!isDescribed && TransferAdvice.NotRecords(file) is { } advice && FrameChain.Detect(file) is null)
        {
            throw new JobFailedException(MessageId.NotRecords, $"{ddName}: {file.Name} cannot be read as records.", advice);
        }
    }

    private bool IsRecordMode()
    {
        // A copybook that has room for the first length as well as its data describes fixed records that start with their own.
        var startsWithOwn = file.Head is [0, 0, _, _, ..] && Rdw.Size + Rdw.Read(file.Head[2..]) == settings.CopybookLength;
        var judged = startsWithOwn ? stated.Or(new() { Lrecl = settings.CopybookLength }) : stated;
        if (stated is not { ImpliesText: null, Cluster: null } || !RecordMode.IsPlain(file, judged))
        {
            return stated is { Prefix: Prefix.Record, IsText: not true };
        }

        log.Report(
            MessageId.Detected,
            $"{ddName}: {file.Name} has a length before each record, and is read as FILEDATA=RECORD. FILEDATA=BINARY would forbid that.",
            Prominence.Routine
        );
        return true;
    }

    private DataSetFormat InRecordMode()
    {
        var length = RecordMode.FixedLength(file, stated.Lrecl);
        var recfm = stated.Recfm ?? (length is not null || file.Head.IsEmpty ? RecordFormat.FB : RecordFormat.VB);
        if (stated.Recfm is null && !file.Head.IsEmpty)
        {
            var why = length is null ? "" : $", as its first records all have {length} bytes";
            log.Report(MessageId.Detected, $"{ddName}: {file.Name} is read as RECFM={recfm}{why}. RECFM= chooses otherwise.");
        }

        // With no LRECL the first record gives it, and the first that is unlike it stops the job.
        var chain = FrameChain.Follow(file.Head, Prefix.Record, out _, out _);
        var first = chain is [{ Length: > 0 } data, ..] ? data.Length : TextDetector.LeastLength;
        var lrecl = stated.Lrecl ?? (recfm.IsVariable ? DataSetFormat.LreclFor(recfm, chain.LongestRecord) : first);
        return Binary(recfm, lrecl) with { Prefix = Prefix.Record };
    }

    private DataSetFormat Otherwise()
    {
        // A chain goes first: long records of ASCII have so few bytes of descriptors that they would pass for text.
        var mayBeFramed = stated is { Prefix: null, Recfm: not { IsVariable: false }, ImpliesText: not true };
        var detected = mayBeFramed ? FindChain() : null;
        var text = detected is null && MayBeText ? _text.Detect() : null;
        return text ?? (IsVariable || detected is not null ? Variable(detected) : Fixed());
    }

    private DataSetFormat Binary(RecordFormat recfm, int lrecl) =>
        new(recfm, lrecl)
        {
            BlockSize = stated.BlockSize,
            CodePage = stated.CodePage ?? stated.Encoding?.Ebcdic?.CodePage,
            IsAscii = stated.IsAscii,
            Encoding = stated.Encoding,
        };

    /// <summary>The character set is judged from the records, so until then the one serves that finds more of them.</summary>
    private RecordMeasure Measure()
    {
        var rule = stated.LengthField is { } given ? given.In : settings.CopybookLengths;
        if (rule is null)
        {
            throw new JobFailedException(
                MessageId.AttributesUnknown,
                $"{ddName}: nothing says how long the records of {file.Name} are, which have PREFIX=NONE.",
                $"Give --copybook, or add RECLEN={LengthField.Forms}."
            );
        }

        var page = stated.CodePage ?? settings.CodePage;
        var ebcdic = CharacterSet.Ebcdic(page ?? CharacterSet.DefaultCodePage);
        CharacterSet[] charsets = settings.Charset switch
        {
            CharsetChoice.Ascii => [CharacterSet.Ascii()],
            CharsetChoice.Auto when page is null => [ebcdic, CharacterSet.Ascii()],
            _ => [ebcdic],
        };
        return charsets
            .Select(rule)
            .MaxBy(measure => FrameChain.Follow(file.Head, Prefix.None, out _, out _, measure).Sum(data => data.Length))!;
    }

    private FrameChain? FindChain()
    {
        if (!IsVariable && StartsWithRepeatedField())
        {
            return null;
        }

        var chain = FrameChain.Detect(file);
        if (chain is null or { Prefix: Prefix.Rdw } && DamagedChain.OfBlocks(file, isKnownVariable: IsVariable) is { } inBlocks)
        {
            throw Damaged("blocks of variable records", inBlocks, "If it has no blocks, add PREFIX=RDW to its DD.");
        }

        return chain is null && !IsVariable && DamagedChain.OfRecords(file, stated.Lrecl) is { } inRecords
            ? throw Damaged("variable records", inRecords, TransferAdvice.For(file, Prefix.Rdw) ?? "If they are fixed, add RECFM=FB.")
            : chain;
    }

    /// <summary>A little-endian 1 at the start of each fixed record reads as an RDW of 256, which a shorter LRECL rules out.</summary>
    private bool StartsWithRepeatedField() =>
        stated.Lrecl is { } lrecl and >= Rdw.Size
        && file.Head.Length / 2 >= lrecl
        && (!file.IsHeadWhole || file.Head.Length % lrecl == 0)
        && file.Head[lrecl..].StartsWith(file.Head[..Rdw.Size])
        && Rdw.Read(file.Head) > lrecl;

    private JobFailedException Damaged(string what, string fault, string advice) =>
        new(MessageId.BadDescriptor, $"{ddName}: {file.Name} looks like {what}, but {fault}", $"The file may be damaged. {advice}");

    private DataSetFormat Variable(FrameChain? detected)
    {
        var prefix = stated.Prefix ?? detected?.Prefix ?? Prefix.Rdw;
        var measure = prefix == Prefix.None ? Measure() : null;
        var longest = 0;
        if (prefix == Prefix.MF)
        {
            MicroFocusCompression.RequireKnown(ddName, file);
            longest = Framing.MicroFocusMaximum(file.Head) is > 0 and <= RecordLayout.MaxSpannedLength - Rdw.Size and var data
                ? data + Rdw.Size
                : 0;
        }

        var isFromHeader = longest > 0;
        if (!isFromHeader && stated.Lrecl is null)
        {
            longest = (detected ?? FrameChain.Walk(file.Head, prefix, isWhole: false, measure))?.LongestRecord ?? 0;
        }

        var isSpanned = detected?.IsSpanned == true || longest > RecordLayout.MaxFixedLength;
        var recfm = stated.Recfm ?? RecordFormat.VB with { IsSpanned = isSpanned };
        if (stated.Prefix is null && (stated.Recfm is null || prefix != Prefix.Rdw))
        {
            log.Report(
                MessageId.Detected,
                $"{ddName}: {file.Name} is read as RECFM={recfm},{prefix.Key()}, which its content fits.",
                Prominence.Routine
            );
        }

        var lrecl = DataSetFormat.LreclFor(recfm, longest);
        return Binary(recfm, stated.Lrecl ?? (isFromHeader ? Math.Min(longest, lrecl) : lrecl)) with
        {
            Prefix = prefix,
            LengthField = stated.LengthField,
            Measure = measure,
        };
    }

    private DataSetFormat Fixed()
    {
        var recfm = stated.Recfm ?? RecordFormat.FB;
        var known = stated.Lrecl ?? (recfm.IsUndefined ? null : CopybookLength());
        var lrecl = known ?? (file.Head.IsEmpty || recfm.IsUndefined ? TextDetector.LeastLength : throw LengthUnknown());
        var format = Binary(recfm, lrecl).Validated(ddName) with { MustEndLines = _text.RecordsEndLines && file.Length is null };
        if (file.Length is { } length && length % lrecl != 0)
        {
            var hint = TransferAdvice.For(file) ?? $"{_text.WhyNotText} {FixedDecoder.DividingLengths(length)}".TrimStart();
            throw FixedDecoder.PartialRecord(file.Name, length, lrecl, hint);
        }

        if ((_text.WhyNotText ?? TransferAdvice.NotRecords(file)) is { } why)
        {
            log.Report(new Diagnostic(MessageId.Detected, $"{ddName}: {file.Name} is read as binary records of {lrecl} bytes.", Hint: why));
        }

        return format;
    }

    private int? CopybookLength()
    {
        if (settings.CopybookLength is { } length)
        {
            log.Report(
                MessageId.Detected,
                $"{ddName}: {file.Name} is read as fixed records of {length} bytes, the copybook's length.",
                Prominence.Routine
            );
        }

        return settings.CopybookLength;
    }

    private JobFailedException LengthUnknown()
    {
        var lengths = file.Length is { } size ? $" {FixedDecoder.DividingLengths(size)}" : "";
        var advice = LengthAdvice is null
            ? $"Add RECFM=FB,LRECL=n to its DD, or give --recfm and --lrecl.{lengths} {TransferAdvice.LostRdws}"
            : LengthAdvice + lengths;
        return new JobFailedException(
            MessageId.AttributesUnknown,
            $"{ddName}: nothing says how long the records of {file.Name} are, and its content does not show it.",
            TransferAdvice.For(file) ?? advice
        );
    }
}
