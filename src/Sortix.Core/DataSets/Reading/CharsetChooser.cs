using Sortix.DataSets.Text;
using Sortix.Fields;
using Sortix.Messages;

namespace Sortix.DataSets.Reading;

/// <summary>Chooses an operation's character set from its options and from all of its inputs.</summary>
internal sealed class CharsetChooser(DdTable dds, DataSetSettings settings, MessageLog log)
{
    private readonly List<(string DdName, InputPart Part)> _inputs = [];
    private readonly HashSet<(string? DdName, CharacterField Field)> _fields = [];
    private readonly HashSet<(string? DdName, ByteRange Range)> _ranges = [];
    private readonly HashSet<string?> _transcoded = [];
    private CharacterSet? _charset;
    private List<Verdict>? _verdicts;
    private bool _hasUnweighedConstants;
    private bool _isSettled;

    /// <summary>Until <see cref="Settle"/>, what the options and the DDs alone would give.</summary>
    public CharacterSet Charset => _charset ??= Create(settings.Charset == CharsetChoice.Ascii);

    /// <summary>The deck turns bytes of one character set into the other's, so its outputs may be in either.</summary>
    public bool Transcodes => _transcoded.Count > 0;

    /// <summary>What the characters in the operation's outputs are; null where EBCDIC is no more than the default.</summary>
    public CharsetChoice? OfOutputs
    {
        get
        {
            var isCarriedOver = _inputs.Count > 0 && _inputs.TrueForAll(input => input.Part.Format.Text is null);
            var chosen = Charset.IsAscii ? CharsetChoice.Ascii : CharsetChoice.Ebcdic;
            return isCarriedOver ? Verdicts.FirstOrDefault()?.Charset : chosen;
        }
    }

    /// <summary>The code page to label binary outputs with. A mere default is left out, so that the next step judges for itself.</summary>
    public int? CodePageOfOutputs =>
        settings.Charset == CharsetChoice.Auto && StatedCodePage is null && OfOutputs is null ? null : Charset.CodePage;

    /// <summary>What the constants are encoded in, if the job is in ASCII.</summary>
    public TextEncoding ConstantsEncoding => FirstFormat?.Text?.Encoding ?? FirstFormat?.Encoding ?? TextFormat.Default.Encoding;

    private int? StatedCodePage =>
        settings.CodePage
        ?? _inputs.Select(input => input.Part.Format.CodePage).FirstOrDefault(page => page is not null)
        ?? dds.Possible.Max(dd => dd.DataSet.Attributes.CodePage)
        ?? CodePageOfText;

    /// <summary>Where all inputs are text, a job on EBCDIC text runs in that text's page, as it would on z/OS.</summary>
    private int? CodePageOfText =>
        _inputs.Exists(input => input.Part.Format.Text is null)
            ? null
            : _inputs.Select(input => input.Part.Format.Text!.Encoding.Ebcdic?.CodePage).FirstOrDefault(page => page is not null)
                ?? dds.Possible.Max(dd => dd.DataSet.Attributes.Encoding?.Ebcdic?.CodePage);

    private DataSetFormat? FirstFormat => _inputs.FirstOrDefault().Part?.Format;

    private List<Verdict> Verdicts => _verdicts ??= [.. _inputs.Select(input => Judge(input.DdName, input.Part)).OfType<Verdict>()];

    /// <summary>What a binary data set is labelled as or plainly holds; null if neither.</summary>
    public static CharsetChoice? Judge(InputFile file, DataSetFormat format, IReadOnlyCollection<CharacterField> fields)
    {
        if (format.CodePage is not null)
        {
            return CharsetChoice.Ebcdic;
        }

        return new CharsetSniffer(file, format).Judge(fields) ?? (format.IsAscii ? CharsetChoice.Ascii : null);
    }

    /// <summary>Takes the choice that another process has made.</summary>
    public void Assume(CharacterSet charset)
    {
        _charset = charset;
        _isSettled = true;
    }

    public void Add(string ddName, InputPart part)
    {
        _inputs.Add((ddName, part));
        _verdicts = null;
        if (!_isSettled)
        {
            _charset = null;
        }
    }

    /// <param name="ddName">Null if every input has the field.</param>
    public void Note(string? ddName, CharacterField field)
    {
        if (_isSettled || !_fields.Add((ddName, field)))
        {
            return;
        }

        // Hundreds of outputs may each test one field for another constant. Settle weighs those all at once.
        if (_ranges.Add((ddName, field.Range)))
        {
            _verdicts = null;
        }
        else
        {
            _hasUnweighedConstants = true;
        }
    }

    /// <param name="ddName">The side of a join that has TRAN=ATOE or ETOA; null if that is used on all inputs alike.</param>
    public void NoteTranscoding(string? ddName) => _transcoded.Add(ddName);

    /// <summary>Judges the inputs, once, and says what came of it.</summary>
    /// <returns>Whether that changed <see cref="Charset"/>.</returns>
    public bool Settle()
    {
        if (_isSettled)
        {
            return false;
        }

        _isSettled = true;
        if (_hasUnweighedConstants)
        {
            _verdicts = null;
        }

        var ascii = settings.Charset == CharsetChoice.Auto ? FirstAsciiInput() : null;
        var isAscii = ascii is not null || (settings.FallsBackToAscii && Verdicts.Count == 0 && StatedCodePage is null);
        if (isAscii)
        {
            _charset = Create(isAscii: true);
        }

        Report(ascii);
        return isAscii;
    }

    private Verdict? FirstAsciiInput()
    {
        // A join may convert one side to match the other. Its first input then decides.
        var isConverted = _transcoded.Any(ddName => ddName is not null);
        foreach (var alike in Verdicts.GroupBy(verdict => isConverted ? verdict.DdName : ""))
        {
            RequireAlike([.. alike]);
        }

        return settings.CodePage is null && Verdicts is [{ Charset: CharsetChoice.Ascii } first, ..] ? first : null;
    }

    private static void RequireAlike(List<Verdict> verdicts)
    {
        var ascii = verdicts.Find(verdict => verdict.Charset == CharsetChoice.Ascii);
        if (ascii is not null && verdicts.Find(verdict => verdict.Charset == CharsetChoice.Ebcdic) is { } ebcdic)
        {
            throw new JobFailedException(
                MessageId.CharsetsDiffer,
                $"{ascii.DdName} ({ascii.File}) is ASCII and {ebcdic.DdName} ({ebcdic.File}) is EBCDIC, so they would not match.",
                "Convert one of them first (BUILD with TRAN=ATOE or ETOA), or take the bytes as they are with --charset ascii or ebcdic."
            );
        }
    }

    private Verdict? Judge(string ddName, InputPart part)
    {
        if (part.Format.Text is not null)
        {
            return null;
        }

        // A cluster's file need not be laid out as its records are read.
        var stored = part.Stored ?? part.Format;
        var shift = stored.Layout.DataOffset - part.Format.Layout.DataOffset;
        CharacterField[] fields =
        [
            .. _fields
                .Where(noted => (noted.DdName ?? ddName) == ddName)
                .Select(noted => noted.Field with { Range = noted.Field.Range with { Offset = noted.Field.Range.Offset + shift } }),
        ];
        return Judge(part.File, stored, fields) is { } charset ? new Verdict(ddName, part.File.Name, charset) : null;
    }

    private CharacterSet Create(bool isAscii) =>
        isAscii ? CharacterSet.Ascii(ConstantsEncoding.OfLines) : CharacterSet.Ebcdic(StatedCodePage ?? CharacterSet.DefaultCodePage);

    private void Report(Verdict? ascii)
    {
        if (settings.Charset == CharsetChoice.Auto)
        {
            var why = ascii is null ? "" : $", as the bytes of {ascii.File} are";
            log.Report(
                MessageId.Detected,
                $"Records and constants are {Charset.Name}{why}. --charset chooses otherwise.",
                Prominence.Routine
            );
        }

        if (Charset.LacksIbmTable)
        {
            log.Report(
                MessageId.CodePageApproximate,
                $"Neither ICU nor iconv has IBM's table for {Charset.Name} here, "
                    + "so some letters will be refused or come out in other forms. Install ICU."
            );
        }

        foreach (var (ddName, part) in _inputs.Where(input => input.Part.Format.CodePage is { } page && page != Charset.CodePage))
        {
            log.Report(
                MessageId.Detected,
                $"{ddName}: {part.File.Name} is in code page {part.Format.CodePage:000}, and the job runs in {Charset.Name}. "
                    + "Its bytes are not translated."
            );
        }
    }

    private sealed record Verdict(string DdName, string File, CharsetChoice Charset);
}
