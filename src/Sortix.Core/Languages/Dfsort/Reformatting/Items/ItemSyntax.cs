using Sortix.Fields.Dates;
using Sortix.Fields.Numbers;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting.Items;

/// <summary>An item of BUILD or OVERLAY. A new one is a record here that binds itself, and a rule in <see cref="ItemGrammar"/>.</summary>
internal abstract record ItemSyntax(SourceLocation Location)
{
    /// <returns>Null once an error has been reported.</returns>
    public abstract Item? Bind(ItemScope scope);
}

/// <summary>An item and the <c>c:</c> before it.</summary>
/// <param name="Text">The item as it was typed.</param>
internal sealed record PlacedSyntax(int? Column, ItemSyntax Item, SourceLocation Location, string Text = "");

/// <summary><c>/</c> or <c>n/</c>, which the list that holds it acts on.</summary>
internal sealed record NewLineSyntax(int Count, SourceLocation Location) : ItemSyntax(Location)
{
    public override Item? Bind(ItemScope scope) =>
        scope.Context.Fail<Item>(MessageId.OnlyForOutfil, Location, "Only the BUILD of an OUTFIL can start a new record with /.");
}

/// <summary>Something that is right elsewhere, and why it is wrong here.</summary>
internal sealed record MisplacedSyntax(string Reason, SourceLocation Location) : ItemSyntax(Location)
{
    public override Item? Bind(ItemScope scope) => scope.Fail<Item>(Location, Reason);
}

/// <summary><c>nX</c>, <c>nZ</c>, <c>nC'..'</c> or <c>nX'..'</c>.</summary>
internal sealed record RepeatedSyntax(int Count, ConstantSyntax Constant) : ItemSyntax(Constant.Location)
{
    public override Item? Bind(ItemScope scope)
    {
        if (!scope.InRange(Count, 1, 4095, "A repetition", Location) || scope.Context.Encode(Constant, scope.Fault) is not { } bytes)
        {
            return null;
        }

        scope.Context.Expand(Count * bytes.Length, Location);
        var repeated = new byte[Count * bytes.Length];
        for (var offset = 0; offset < repeated.Length; offset += bytes.Length)
        {
            bytes.CopyTo(repeated, offset);
        }

        return new ConstantItem(repeated);
    }
}

/// <summary><c>p,m</c>, perhaps aligned to 2, 4 or 8 bytes.</summary>
internal sealed record CopySyntax(SourceSyntax Source, int Alignment = 1) : ItemSyntax(Source.Location)
{
    public override Item? Bind(ItemScope scope) =>
        Alignment > 1 && Source.Field is null ? scope.Fail<Item>(Location, "A parsed field cannot be aligned.")
        : scope.Bind(Source) is { } source ? new CopyItem(source)
        : null;
}

internal sealed record TranslateSyntax(SourceSyntax Source, string Name) : ItemSyntax(Source.Location)
{
    public override Item? Bind(ItemScope scope) =>
        scope.Bind(Source) is { } source && (Name != "HEX" || scope.InRange(source.Length, 1, 16376, "The length for HEX", Location))
            ? new TranslateItem(source, scope.TranscodingNamed(Name))
            : null;
}

/// <summary>A position with no length: the variable part of the record.</summary>
internal sealed record TailSyntax(int Position, string? Translation, SourceLocation Location) : ItemSyntax(Location)
{
    public override Item? Bind(ItemScope scope)
    {
        if (!scope.Layout.IsVariable)
        {
            return scope.Context.Fail<Item>(
                MessageId.InconsistentReformat,
                Location,
                "REASON CODE 2: fixed records have no variable part, so this position needs a length."
            );
        }

        var fits =
            scope.InRange(Position, 1, Fields.ByteRange.LastPosition, "A position", Location)
            && (Position == 1 || scope.Bind(new FieldSyntax(1, Position - 1, Location)) is not null);
        return fits ? new TailItem(Position - 1, Translation is null ? null : scope.TranscodingNamed(Translation)) : null;
    }
}

/// <summary><c>&amp;MULTIINDD</c>.</summary>
internal sealed record CurrentFileSyntax(SourceLocation Location) : ItemSyntax(Location)
{
    public override Item? Bind(ItemScope scope) => scope.Context.UseCurrentFile(Location) is { } file ? new CurrentFileItem(file) : null;
}

internal sealed record SequenceSyntax(int Length, string Format, ImmutableArray<Setting> Settings, SourceLocation Location)
    : ItemSyntax(Location)
{
    public override Item? Bind(ItemScope scope)
    {
        var start = Settings.Get<long?>("START") ?? 1;
        var step = Settings.Get<long?>("INCR") ?? 1;
        var restart = Settings.Get<SourceSyntax>("RESTART") is { } key ? scope.Bind(key) : null;
        var isValid =
            Settings.AreDistinct(scope.Context.Diagnostics, scope.Fault, "START", "INCR", "RESTART")
            && scope.InRange(Length, 1, 16, "The length of SEQNUM", Location)
            && scope.InRange(start, 0, 100_000_000_000, "START", Location)
            && scope.InRange(step, 1, 10_000_000, "INCR", Location)
            && scope.InRange(restart?.Length ?? 1, 1, 256, "The length of RESTART", Location);

        // FS has no room to spare for a sign, and a sequence number needs none.
        var digits = Format is "FS" or "CSF" ? Length : 15;
        var loss = Loss.OfDigits(Location, "The sequence number", "Give SEQNUM more bytes, unless it is meant to start again.");
        return isValid
            ? new SequenceItem(EditSyntax.Converter(Format, digits, Length, scope.Charset), start, step, restart, scope.Memories++, loss)
            : null;
    }
}

/// <summary>The run's date or time: <c>DATE1(-)-7</c>, <c>TIME2P</c>, <c>DATE=(DM4/)</c> and the like.</summary>
/// <param name="Picture">What stands in the parentheses.</param>
internal sealed record RunClockSyntax(string Keyword, string? Picture, int? Offset, SourceLocation Location) : ItemSyntax(Location)
{
    public static readonly string[] Keywords =
    [
        "DATE",
        "DATENS",
        "YDDD",
        "YDDDNS",
        "TIME",
        "TIMENS",
        "DATE1",
        "DATE2",
        "DATE3",
        "DATE4",
        "DATE5",
        "DATE1P",
        "DATE2P",
        "DATE3P",
        "TIME1",
        "TIME2",
        "TIME3",
        "TIME1P",
        "TIME2P",
        "TIME3P",
    ];

    public bool IsPacked => Keyword.EndsWith('P');

    /// <summary>The characters, or for a packed form the digits.</summary>
    public string? Text(Binding.BindContext context, MessageId fault)
    {
        var form = Keyword.Length > 4 && char.IsAsciiDigit(Keyword[4]) ? Keyword[4] - '0' : 0;
        var isDate = Keyword[0] == 'D';

        // DFSORT moves DATE2 by at most 12 months, and SyncSort by 999.
        var most = (isDate, form) switch
        {
            (true, 1 or 3) => 9999,
            (true, 2) => context.Dialect == Dialect.Dfsort ? 12 : 999,
            _ => -1,
        };
        if (Offset is { } distance && Math.Abs(distance) > most)
        {
            return context.Fail<string>(
                fault,
                Location,
                most < 0 ? $"{Keyword} cannot be moved." : $"{Keyword} can be moved by at most {most}."
            );
        }

        var now = form == 2 ? context.Now.AddMonths(Offset ?? 0) : context.Now.AddDays(Offset ?? 0);
        var takesPicture = Picture is [not ' '] && !IsPacked && form <= 3;
        var text = form switch
        {
            0 => RunDates.Formatted(now, Keyword, Picture),
            _ when Picture is not null && !takesPicture => null,
            _ when isDate => RunDates.Date(now, form, Picture?[0]),
            _ => RunDates.Time(now, form, Picture?[0]),
        };
        return text
            ?? context.Fail<string>(
                fault,
                Location,
                $"{Keyword} cannot take ({Picture}).",
                "The forms are such as DATE1(-), DATE=(DM4/), DATENS=(4MD), YDDD=(4D-) and TIME=(24:)."
            );
    }

    public override Item? Bind(ItemScope scope)
    {
        if (Text(scope.Context, scope.Fault) is not { } text || scope.Context.Encode(text, Location) is not { } bytes)
        {
            return null;
        }

        if (IsPacked)
        {
            bytes = new byte[(text.Length / 2) + 1];
            new PackedWriter(bytes.Length).Write(Number.From(long.Parse(text, null)), bytes);
        }

        return new ConstantItem(bytes);
    }
}
