using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>
/// Decides whether an input is lines of text, and finds its format. The bulk of the file decides: a few odd lines leave it
/// text, mostly odd ones make it binary, and in between the job stops.
/// </summary>
internal sealed class TextDetector(string ddName, InputFile file, DataSetAttributes stated, DataSetSettings settings, MessageLog log)
{
    /// <summary>A card. Text records are no shorter unless an LRECL says so.</summary>
    public const int LeastLength = 80;

    /// <summary>Advice for a file that looks like text and is taken for binary.</summary>
    public string? WhyNotText { get; private set; }

    /// <summary>The file is taken for binary because each record ends as a line does.</summary>
    public bool RecordsEndLines { get; private set; }

    private bool IsVariable => stated.Recfm is { IsVariable: true };

    private int? FixedLength => IsVariable ? null : stated.Lrecl;

    private bool IsWholeRecords => FixedLength is { } lrecl && (file.Length ?? 0) % lrecl == 0;

    private bool IsCopybookRecords =>
        stated.Lrecl is null
        && !IsVariable
        && settings.CopybookLength is { } length
        && file.Head.Length > length
        && (file.Length ?? 0) % length == 0;

    /// <returns>Null if the input is binary.</returns>
    public DataSetFormat? Detect()
    {
        if (stated.Encoding is { Ebcdic: not null } page && !EbcdicLines.Starts(file.Head))
        {
            RefuseOtherThanLines(page);
        }

        var given = stated.Encoding ?? EbcdicOfContent();
        var isStated = stated.ImpliesText == true || given is not null;
        if (!isStated && (file.Head.IsEmpty ? stated.Recfm is not null : !ContentSniffer.IsText(file.Head)))
        {
            return null;
        }

        var isInDoubt = !isStated && !file.Head.IsEmpty && (stated.Recfm is not null || stated.Lrecl is not null);
        var encoding = TextSurvey.KnownEncoding(file.Head, given);
        var mayBeRecords = (isInDoubt && IsWholeRecords) || (!isStated && IsCopybookRecords);
        if (mayBeRecords && encoding is not { HasMark: true } && !file.Head.ContainsAny("\r\n"u8))
        {
            return null;
        }

        if (settings.SurveysOnlyStart)
        {
            file.LookAhead();
        }
        else if (stated.Lrecl is null && !IsVariable)
        {
            file.MakeReopenable(settings.WorkFolders[0]);
        }

        var countsBytes = settings.Charset == CharsetChoice.Ascii;
        var rules = new LineRules(isInDoubt, FixedLength ?? int.MaxValue, countsBytes);
        var survey = TextSurvey.Of(file, given, rules, settings);
        if (isInDoubt && !file.CanReopen && (survey.Lines.Filled * 2 > survey.Lines.Count || survey.Lines.Odd > 0))
        {
            // These may be records after all, which only the rest and the size can tell.
            file.LookAhead();
            survey = TextSurvey.Of(file, given, rules, settings);
        }

        var longest = survey.LongestLine(countsBytes);
        if (isInDoubt && !IsTextDespiteAttributes(survey, longest))
        {
            return null;
        }

        Report(survey, isInDoubt, isEncodingGuessed: encoding is null);
        var recfm = stated.Recfm ?? RecordFormat.FB;
        var guess = IsVariable
            ? DataSetFormat.LreclFor(recfm, longest + Rdw.Size)
            : Math.Clamp(Math.Max(longest, stated.LeastLrecl), LeastLength, RecordLayout.MaxFixedLength);
        return new DataSetFormat(recfm, stated.Lrecl ?? guess)
        {
            Text = file.CanReopen || encoding is not null ? survey.Format : Streamed(survey.Format),
            LreclIsGuessed = stated.Lrecl is null && !IsVariable,
        };
    }

    /// <summary>People name the page that a file had on z/OS, whatever the transfer made of it. It would read as one long line.</summary>
    private void RefuseOtherThanLines(TextEncoding page)
    {
        var head = file.Head;
        if (head.Count((byte)'\n') > head.Count(EbcdicLines.NewLine) && ContentSniffer.IsText(head))
        {
            throw Unlike("is text that has been converted already", "Leave ENCODING out.");
        }

        var end = EbcdicLines.LineEndOf(head);
        var longest = stated.RecordSize ?? (head.Contains(end) ? RecordLayout.MaxSpannedLength : LeastLength);
        foreach (var line in head.Split(end))
        {
            if (head[line].TrimEnd((byte)'\r').Length > longest)
            {
                throw Unlike(
                    $"has no line end within {longest} columns",
                    $"If it is records, give CODEPAGE={page.Ebcdic!.CodePage:000} in place of ENCODING. If it is text, give a larger LRECL."
                );
            }
        }

        JobFailedException Unlike(string what, string hint) =>
            new(MessageId.ReadingInDoubt, $"{ddName}: ENCODING={page.Name} means lines of EBCDIC, but {file.Name} {what}.", hint);
    }

    /// <returns>Null unless the file is plainly lines of EBCDIC, and not records that hold their line end as data.</returns>
    private TextEncoding? EbcdicOfContent()
    {
        const int UnixCodePage = 1047;
        if (!EbcdicLines.Starts(file.Head))
        {
            return null;
        }

        var length = IsCopybookRecords ? settings.CopybookLength : FixedLength;
        var mayBeRecords = IsWholeRecords || IsCopybookRecords;
        if (stated.ImpliesText is null && length is { } lrecl && !AreEbcdicLines(lrecl, mayBeRecords))
        {
            WhyNotText = mayBeRecords ? null : "It looks like lines of EBCDIC: FILEDATA=TEXT reads it as such.";
            return null;
        }

        var encoding = TextEncoding.OfEbcdic(stated.CodePage ?? settings.CodePage ?? UnixCodePage);
        log.Report(
            MessageId.Detected,
            $"{ddName}: {file.Name} is lines of EBCDIC, and is read as {encoding.Name}. ENCODING= or FILEDATA=BINARY chooses otherwise."
        );
        return encoding;
    }

    /// <summary>Lines fit the LRECL and the last has its end, whereas a field that holds such a byte keeps to its columns.</summary>
    private bool AreEbcdicLines(int lrecl, bool mayBeRecords)
    {
        var head = file.Head;
        var end = EbcdicLines.LineEndOf(head);
        var lines = 0;
        var inStep = 0;
        foreach (var line in head.Split(end))
        {
            if (head[line].TrimEnd((byte)'\r').Length > lrecl)
            {
                return false;
            }

            var next = line.End.Value + lrecl;
            lines += next < head.Length ? 1 : 0;
            inStep += next < head.Length && head[next] == end ? 1 : 0;
        }

        return !mayBeRecords || (inStep * 10 < lines * 9 && (!file.IsHeadWhole || head[^1] == end));
    }

    private TextFormat Streamed(TextFormat head)
    {
        var settled = head.IsBeyondAscii ? head.Encoding : null;
        return settings.Charset == CharsetChoice.Ascii ? head : head with { OfPipe = new PipeEncoding(file.Name, settled) };
    }

    private bool IsTextDespiteAttributes(TextSurvey survey, int longest)
    {
        var lines = survey.Lines;
        var isUnmarked = survey.Format.Encoding is { HasMark: false, IsUtf16: false };
        if (IsWholeRecords && isUnmarked && AreRecords(lines))
        {
            RecordsEndLines = survey.Format.LineEnd != LineEnd.Cr;
            return false;
        }

        if (lines.FirstOdd is not { } odd)
        {
            return true;
        }

        var plain = lines.Count - lines.Odd;
        var isOneSlip = lines.Odd == 1 && (plain > 1 || (plain == 1 && lines.Controls <= 1 && EndsWithLineEnd()));
        if (isOneSlip || lines.OddRecords * 10 <= plain)
        {
            return true;
        }

        if (lines.OddRecords < plain && IsWholeRecords)
        {
            throw InDoubt($"Most of it is lines, but not {lines.Odd} of {lines.Count}: {Describe(odd)}");
        }

        if (odd.Control is not null || lines.Controls > 0)
        {
            WhyNotText = IsWholeRecords ? null : $"It looks like text, but {Describe(odd)}: FILEDATA=TEXT reads it as such.";
            return false;
        }

        // An LRECL alone says nothing against lines, so they stay lines, and the first that is too long stops the job.
        if (stated.Recfm is null && (lines.Count > 2 || !IsWholeRecords || (lines.OddRecords < 3 && EndsWithLineEnd())))
        {
            return true;
        }

        WhyNotText = $"It looks like text, but has a line of {longest} columns: give that LRECL or more, or none.";
        return false;
    }

    /// <summary>Whether each record ends as a line does, but for one odd byte.</summary>
    private bool AreRecords(LineTally lines)
    {
        var others = lines.Count - lines.Filled;
        if (others == 0 || lines.Filled < 2)
        {
            return others == 0 && lines.Count > 0;
        }

        // The count of lines is one short where a record has lost its line end, and one over where it holds another.
        var records = file.Length / FixedLength;
        if (others == 2 && lines.Count == records + 1 && lines.Filled > 2)
        {
            throw InDoubt($"Each line fills a record, but for line {lines.FirstUnfilled} and the next");
        }

        return others == 1 && (records is null ? lines.LongestInBytes > FixedLength : records - lines.Count is 0 or 1);
    }

    private JobFailedException InDoubt(string why) =>
        new(
            MessageId.ReadingInDoubt,
            $"{ddName}: {file.Name} may be text or binary. {why}.",
            "Add FILEDATA=TEXT or FILEDATA=BINARY to its DD."
        );

    private bool EndsWithLineEnd() => file.IsHeadWhole && file.Head.TrimEnd("\0\u001A"u8) is [.., (byte)'\n' or (byte)'\r'];

    private string Describe(OddLine odd) =>
        odd.Control is { } control
            ? $"line {odd.Number} holds {DiagnosticFormatter.Hex([control])}"
            : $"line {odd.Number} is longer than {stated.Lrecl}";

    private void Report(TextSurvey survey, bool isInDoubt, bool isEncodingGuessed)
    {
        if (isInDoubt)
        {
            var despite = survey.Lines.FirstOdd is { } odd ? $", although {Describe(odd)}" : "";
            log.Report(
                MessageId.Detected,
                $"{ddName}: {file.Name} is lines of text, and is read as such{despite}. FILEDATA=BINARY would forbid that.",
                survey.Lines.FirstOdd is null && !IsWholeRecords ? Prominence.Routine : Prominence.Shown
            );
        }

        if (isEncodingGuessed && survey.Format.Encoding.Encoding.IsSingleByte && survey.Lines.FirstUtf8 is { } line)
        {
            log.Report(
                MessageId.Detected,
                $"{ddName}: {file.Name} is read as {survey.Format.Encoding.Name}, although line {line} looks like UTF-8. "
                    + "ENCODING= chooses otherwise."
            );
        }
    }
}
