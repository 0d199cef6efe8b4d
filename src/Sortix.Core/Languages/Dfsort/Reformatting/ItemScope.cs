using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting;

/// <summary><c>p,m</c> or <c>%nn</c>.</summary>
internal sealed record SourceSyntax(FieldSyntax? Field, int? ParsedNumber, SourceLocation Location);

/// <summary>What the items of one statement can see while they are bound, and what they have asked for so far.</summary>
internal sealed class ItemScope(BindContext context, RecordLayout layout)
{
    /// <summary>The RDW, where the deck's columns do not count it.</summary>
    public int HiddenBytes => Math.Min(Context.Terms.Origin, Layout.DataOffset);

    public BindContext Context { get; } = context;

    public CharacterSet Charset => Context.Rules.Charset;

    /// <summary>The record as the clause in hand finds it.</summary>
    public RecordLayout Layout { get; set; } = layout;

    /// <summary>In IFTHEN, bytes past the record read as blanks and are no error.</summary>
    public bool ReadsPastEnd { get; set; }

    /// <summary>The id for a bad item.</summary>
    public MessageId Fault { get; set; } = MessageId.BadItem;

    /// <summary>The parsed fields that the clause in hand may use.</summary>
    public Dictionary<int, ByteRange> Parsed { get; set; } = [];

    public int ParsedBytes { get; set; }

    public int Memories { get; set; }

    /// <summary>The figures that the items of a header or trailer print.</summary>
    public List<Figure> Figures { get; } = [];

    /// <summary>The furthest byte of the record that was read since this was last reset.</summary>
    public int Extent { get; set; }

    public T? Fail<T>(SourceLocation location, string text, string? hint = null)
        where T : class => Context.Fail<T>(Fault, location, text, hint);

    /// <summary>Checks a number, and reports it by name if it is out of range.</summary>
    public bool InRange(long value, long least, long most, string name, SourceLocation location)
    {
        if (value < least || value > most)
        {
            Context.Diagnostics.Add(Fault, location, $"{name} must be {(least == most ? least : $"from {least} to {most}")}.");
        }

        return value >= least && value <= most;
    }

    public Source? Bind(SourceSyntax syntax)
    {
        if (syntax.Field is { } field)
        {
            return Bind(field) is { } range ? new Source(range) : null;
        }

        if (Parsed.TryGetValue(syntax.ParsedNumber!.Value, out var parsed))
        {
            return new Source(parsed, IsParsed: true);
        }

        Context.Diagnostics.Add(
            MessageId.ParsedNotDefined,
            syntax.Location,
            $"%{syntax.ParsedNumber:00} is not defined here.",
            "Define it with PARSE in this statement: in IFTHEN, in this clause or an earlier WHEN=INIT."
        );
        return null;
    }

    public ByteRange? Bind(FieldSyntax field)
    {
        if (!field.IsInRange)
        {
            Context.Diagnostics.Add(Fault, field.Location, BindContext.OutOfRange);
            return null;
        }

        Extent = Math.Max(Extent, field.Range.End);
        return
            Context.Reaches(Layout, field.Range.End)
            || ReadsPastEnd
            || Context.Fits(field.Range, Layout, field.Location, MessageId.ItemBeyondRecord)
            ? field.Range
            : null;
    }

    public Transcoding TranscodingNamed(string name)
    {
        if (name is "ATOE" or "ETOA")
        {
            Context.Operation.Inputs.Charsets.NoteTranscoding(Context.InputDd);
        }

        return Transcoding.Named(name, Context.Rules);
    }

    /// <summary>The one byte of a separator or a filler.</summary>
    public byte? OneByte(byte[]? bytes, SourceLocation location) =>
        bytes is null || !InRange(bytes.Length, 1, 1, "The length of this constant", location) ? null : bytes[0];

    /// <summary>PAIR=APOST or QUOTE.</summary>
    public byte? QuoteOf(ImmutableArray<Setting> settings) =>
        settings.Get<string>("PAIR") switch
        {
            null => null,
            "APOST" => Charset.ByteOf('\''),
            _ => Charset.ByteOf('"'),
        };

    /// <summary>The bytes of a constant that may have from 1 to <paramref name="most"/>.</summary>
    public byte[]? EncodeUpTo(int most, ConstantSyntax constant, string name) =>
        Context.Encode(constant, Fault) is { } bytes && InRange(bytes.Length, 1, most, $"The length of {name}", constant.Location)
            ? bytes
            : null;
}
