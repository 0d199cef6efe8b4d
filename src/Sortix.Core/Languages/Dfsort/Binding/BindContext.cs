using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Collation;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Conditions.Patterns;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Reformatting;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Binding;

/// <summary>
/// What every binder needs during one pass over a deck. A binder reports a mistake and goes on; a method that gives
/// null or false has reported why, so its caller stays quiet.
/// </summary>
internal sealed class BindContext(Operation operation, Lexicon terms, SortOptions options, FieldRules rules, DiagnosticBag diagnostics)
{
    public const string OutOfRange = "A position and a length are at least 1, and a field ends by byte 32752.";
    private const int MaxConstantLength = 256;
    private const long MostExpanded = 64 << 20;

    private long _expanded;

    public Operation Operation { get; } = operation;

    public Lexicon Terms { get; } = terms;

    public SortOptions Options { get; } = options;

    public FieldRules Rules { get; } = rules;

    public Collator? Locale { get; init; }

    /// <summary>The rules for the keys of SORT and MERGE and for INCLUDE and OMIT, which alone follow LOCALE.</summary>
    public FieldRules CollatingRules => Rules with { Locale = Locale };

    public DiagnosticBag Diagnostics { get; } = diagnostics;

    public ConditionGrammar Conditions => field ??= new ConditionGrammar(Terms);

    /// <summary>Null but in a rehearsal, as a run has no time for it.</summary>
    public ConstantConditions? ConstantConditions => Operation.Job.Settings.IsRehearsal ? field ??= new(Diagnostics) : null;

    public PatternBinder Patterns => field ??= new PatternBinder(this);

    public ItemGrammar Items => field ??= new ItemGrammar(Terms);

    /// <summary>The parsed fields defined so far: a number serves once in a deck.</summary>
    public HashSet<int> ParsedNumbers { get; } = [];

    /// <summary>Whether the plain BUILDs of INREC and OUTREC so far end in a variable part; null if there were none.</summary>
    public bool? BuildsEndOpen { get; set; }

    /// <summary>A join's own id for any field that ends past the record.</summary>
    public MessageId? BeyondRecord { get; set; }

    public Dialect Dialect => Operation.Job.Settings.Dialect;

    public DateTime Now => Operation.Job.Settings.Now;

    /// <summary>The length that the deck needs of an input whose length is a guess. The deck is then bound again.</summary>
    public int WantedLength { get; private set; }

    /// <summary>Some field has a two-digit year, so the century window is worth a message.</summary>
    public bool UsesCenturyWindow { get; set; }

    /// <summary>The statement in hand sees records as they come from their files, so it may use &amp;MULTIINDD.</summary>
    public bool KnowsCurrentFile { get; set; }

    /// <summary>The statement in hand sees records as the inputs have them, so its fields can tell their character set.</summary>
    public bool SeesInput { get; set; }

    /// <summary>The one input that the statements read, on a side of a join; null where they read all alike.</summary>
    public string? InputDd { get; set; }

    /// <summary>Null unless the deck has &amp;MULTIINDD.</summary>
    public CurrentFile? CurrentFile { get; private set; }

    public CurrentFile? UseCurrentFile(SourceLocation location) =>
        KnowsCurrentFile
            ? CurrentFile ??= new CurrentFile(Rules.Charset)
            : Fail<CurrentFile>(MessageId.Syntax, location, "&MULTIINDD is known only in SyncSort's INCLUDE, OMIT and INREC.");

    /// <inheritdoc cref="OperandList(Statement, MessageId, MessageId, Lexicon, DiagnosticBag, Range?)"/>
    public OperandList Operands(Statement statement, MessageId unknown, MessageId duplicate) =>
        new(statement, unknown, duplicate, Terms, Diagnostics);

    /// <summary>Counts what a repetition makes of a few characters, and ends the binding before that could exhaust the memory.</summary>
    public void Expand(long bytes, SourceLocation location)
    {
        if ((_expanded += bytes) > MostExpanded)
        {
            throw new JobFailedException(
                new Diagnostic(
                    MessageId.LimitExceeded,
                    $"The repetitions and columns of the deck come to more than {MostExpanded >> 20} MB.",
                    location
                )
            );
        }
    }

    /// <summary>Tells <c>--charset auto</c> of a field, if its format is one of characters.</summary>
    /// <param name="constant">Text that it is compared with.</param>
    public void NoteField(ByteRange field, FieldFormat format, string? constant = null)
    {
        if (SeesInput && (format.IsCharacters() || format.IsDigitCharacters()))
        {
            Operation.Inputs.Charsets.Note(InputDd, new CharacterField(field, constant));
        }
    }

    /// <summary>Reports an error and gives null.</summary>
    public T? Fail<T>(MessageId id, SourceLocation location, string text, string? hint = null)
        where T : class
    {
        Diagnostics.Add(id, location, text, hint);
        return null;
    }

    /// <summary>Whether records of the layout are, or can be made, at least <paramref name="length"/> long. It reports nothing.</summary>
    public bool Reaches(RecordLayout layout, int length)
    {
        var widens = length > layout.Length && layout.CanWiden && length <= RecordLayout.MaxFixedLength;
        if (widens)
        {
            WantedLength = Math.Max(WantedLength, length);
        }

        return widens || length <= layout.Length;
    }

    /// <summary>Checks that a field lies within the records.</summary>
    public bool Fits(ByteRange field, RecordLayout layout, SourceLocation location, MessageId? fault = null)
    {
        var fits = Reaches(layout, field.End);
        if (!fits)
        {
            Diagnostics.Add(
                BeyondRecord ?? fault ?? MessageId.FieldBeyondRecord,
                location,
                $"This field ends at byte {field.End - Terms.Origin}, "
                    + $"but the records here have {(layout.IsVariable ? "at most" : "only")} {layout.Length - Terms.Origin}.",
                "Check its position and length, and the LRECL. After INREC, positions count in INREC's result."
            );
        }

        return fits;
    }

    /// <summary>A field's own format, else the statement's FORMAT=, else its symbol's.</summary>
    /// <param name="isNested">The field is in a condition of IFTHEN, OUTFIL or JOINKEYS, which has a reason code of its own.</param>
    public FieldFormat? FormatOf(FieldSyntax field, FormatSyntax? written, FieldFormat? statementFormat, bool isNested = false)
    {
        var own = field.SymbolFormat ?? field.Item?.Format;
        var format = written is null ? statementFormat ?? own : written.Format;
        UsesCenturyWindow |= format?.IsY2() == true;
        if (format == FieldFormat.FD && Dialect == Dialect.Dfsort)
        {
            Diagnostics.Add(MessageId.BadFormat, field.Location, "DFSORT has no format FD.", "Leave out --dialect dfsort.");
            return null;
        }

        if (format is null && written is null)
        {
            var text = $"REASON CODE IS {(isNested ? 2 : 3)}: this field has no format.";
            Diagnostics.Add(MessageId.BadFormat, field.Location, text, "Write one after the length, such as CH, ZD or PD.");
        }
        else if (format is null && written is not null)
        {
            var text = $"REASON CODE IS {(isNested ? 2 : 1)}: {written.Name} is not a format.";
            var hint = Spelling.Suggest(written.Name, Terms.Formats.Keys)
                ?? "The usual ones are CH (text), ZD (digits), PD (packed), BI (binary) and SFF (a number in free form).";
            Diagnostics.Add(
                UnsupportedWords.Refuse(written.Name, written.Location) ?? new Diagnostic(MessageId.BadFormat, text, written.Location, hint)
            );
        }

        return format;
    }

    /// <summary>The bytes of a C or X constant of 1 to 256 bytes.</summary>
    /// <param name="fault">The id for a constant that is malformed.</param>
    /// <param name="mayBeEmpty">Allows <c>C''</c>.</param>
    public byte[]? Encode(ConstantSyntax constant, MessageId fault, bool mayBeEmpty = false)
    {
        var text = constant.Text;
        var at = constant.Location;
        var bytes = constant.Kind switch
        {
            ConstantKind.Characters => Encode(text, at),
            ConstantKind.Hexadecimal when text.Length % 2 == 0 && text.All(char.IsAsciiHexDigit) => Convert.FromHexString(text),
            ConstantKind.Hexadecimal => Fail<byte[]>(fault, at, "A hexadecimal constant holds pairs of the digits 0-9 and A-F."),
            _ => Fail<byte[]>(fault, at, $"{constant} cannot be used here."),
        };
        return bytes is { Length: > MaxConstantLength } || (bytes is [] && !mayBeEmpty)
            ? Fail<byte[]>(fault, at, $"A constant holds 1 to {MaxConstantLength} bytes.")
            : bytes;
    }

    /// <summary>A user's text in the job's character set.</summary>
    public byte[]? Encode(string text, SourceLocation location) =>
        Rules.Charset.TryEncode(text, out var missing)
        ?? Fail<byte[]>(
            MessageId.CharacterNotInCodePage,
            location,
            $"{Rules.Charset.Name} has no {missing}.",
            "Choose a --codepage that has it, or use --charset ascii."
        );

    /// <summary>A B constant: the bits that are not dots, and the bits that are 1.</summary>
    public (byte[] Mask, byte[] Pattern)? EncodeBits(ConstantSyntax constant, MessageId fault)
    {
        if (constant.Text.Length == 0 || constant.Text.Length % 8 != 0 || constant.Text.AsSpan().ContainsAnyExcept("01."))
        {
            Diagnostics.Add(fault, constant.Location, "A bit constant holds 0, 1 and dots, eight for each byte.");
            return null;
        }

        return (Bits(bit => bit != '.'), Bits(bit => bit == '1'));

        byte[] Bits(Func<char, bool> isOn) =>
            [.. constant.Text.Chunk(8).Select(bits => (byte)bits.Aggregate(0, (value, bit) => (2 * value) + (isOn(bit) ? 1 : 0)))];
    }
}
