using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>Completes what is stated about one input from its content, where the content is plain.</summary>
internal sealed class FormatDetector(string ddName, InputFile file, DataSetAttributes stated, DataSetSettings settings, MessageLog log)
{
    private readonly TextDetector _text = new(ddName, file, stated, settings, log);

    private bool IsVariable => stated.Recfm is { IsVariable: true } || stated.Prefix is not null;

    public DataSetFormat Detect()
    {
        // A chain goes first: long records of ASCII have so few bytes of descriptors that they would pass for text.
        var mayBeFramed = stated is { Prefix: null, Recfm: not { IsVariable: false }, ImpliesText: not true };
        var detected = mayBeFramed ? FindChain() : null;
        var text = detected is null && stated.ImpliesText != false ? _text.Detect() : null;
        var format = text ?? (IsVariable || detected is not null ? Variable(detected) : Fixed());
        return format.Validated(ddName) with { Cluster = stated.Cluster };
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
            ? throw Damaged("variable records", inRecords, FrameChain.Advice(file, Prefix.Rdw) ?? "If they are fixed, add RECFM=FB.")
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
            longest = (detected ?? FrameChain.Walk(file.Head, prefix, isWhole: false))?.LongestRecord ?? 0;
        }

        var isSpanned = detected?.IsSpanned == true || longest > RecordLayout.MaxFixedLength;
        var recfm = stated.Recfm ?? RecordFormat.VB with { IsSpanned = isSpanned };
        if (stated.Prefix is null && (stated.Recfm is null || prefix != Prefix.Rdw))
        {
            log.Report(
                MessageId.Detected,
                $"{ddName}: {file.Name} is read as RECFM={recfm},PREFIX={prefix.ToString().ToUpperInvariant()}, which its content fits."
            );
        }

        var lrecl = DataSetFormat.LreclFor(recfm, longest);
        return new DataSetFormat(recfm, stated.Lrecl ?? (isFromHeader ? Math.Min(longest, lrecl) : lrecl))
        {
            Prefix = prefix,
            BlockSize = stated.BlockSize,
            CodePage = stated.CodePage,
            IsAscii = stated.IsAscii,
        };
    }

    private DataSetFormat Fixed()
    {
        var recfm = stated.Recfm ?? RecordFormat.FB;
        var lrecl = stated.Lrecl ?? (file.Head.IsEmpty || recfm.IsUndefined ? TextDetector.LeastLength : throw LengthUnknown());
        var format = new DataSetFormat(recfm, lrecl)
        {
            BlockSize = stated.BlockSize,
            CodePage = stated.CodePage,
            IsAscii = stated.IsAscii,
            MustEndLines = _text.RecordsEndLines && file.Length is null,
        }.Validated(ddName);
        if (file.Length is { } length && length % lrecl != 0)
        {
            throw FixedDecoder.PartialRecord(file.Name, length, lrecl, _text.WhyNotText);
        }

        if (_text.WhyNotText is { } why)
        {
            log.Report(new Diagnostic(MessageId.Detected, $"{ddName}: {file.Name} is read as binary records of {lrecl} bytes.", Hint: why));
        }

        return format;
    }

    private JobFailedException LengthUnknown()
    {
        var lengths = file.Length is { } size ? FixedDecoder.DividingLengths(size) : "";
        return new JobFailedException(
            MessageId.AttributesUnknown,
            $"{ddName}: nothing says how long the records of {file.Name} are, and its content does not show it.",
            FrameChain.Advice(file, null) ?? $"Add RECFM=FB,LRECL=n to its DD, or give --recfm and --lrecl. {lengths}".TrimEnd()
        );
    }
}
