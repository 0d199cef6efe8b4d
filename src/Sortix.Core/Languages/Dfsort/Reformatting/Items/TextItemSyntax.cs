using System.Buffers;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Conditions;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting.Items;

/// <summary>
/// <c>CHANGE=(v,find,set,...)[,NOMATCH=(set)]</c>. A set is a <see cref="ConstantSyntax"/> or a <see cref="SourceSyntax"/>.
/// </summary>
internal sealed record ChangeSyntax(
    SourceSyntax Source,
    int Length,
    ImmutableArray<(ConstantSyntax Find, object Set)> Entries,
    object? NoMatch
) : ItemSyntax(Source.Location)
{
    private const int MaxLength = 64;

    public override Item? Bind(ItemScope scope)
    {
        if (
            scope.Bind(Source) is not { } source
            || !scope.InRange(source.Length, 1, MaxLength, "The length of a field for CHANGE", Location)
            || !scope.InRange(Length, 1, MaxLength, "The length of CHANGE's result", Location)
        )
        {
            return null;
        }

        var errors = scope.Context.Diagnostics.ErrorCount;
        (RecordTest, Item)[] entries = [.. Entries.Select(entry => (Find(entry.Find, source.Length, scope)!, Set(entry.Set, scope)!))];
        var noMatch = NoMatch is null ? null : Set(NoMatch, scope);
        return scope.Context.Diagnostics.ErrorCount > errors
            ? null
            : new ChangeItem(source, Length, entries, noMatch, scope.Charset.Blank, Location);
    }

    private static BitsTest? Find(ConstantSyntax constant, int length, ItemScope scope)
    {
        if (constant.Kind == ConstantKind.Bits)
        {
            return
                scope.Context.EncodeBits(constant, scope.Fault) is var (mask, pattern)
                && scope.InRange(Math.Max(length, mask.Length), 1, 1, "The length of a field and its bits", constant.Location)
                ? new BitsTest(new ByteRange(0, 1), mask, pattern, $"{constant}")
                : null;
        }

        return Padded(constant, length, scope) is { } bytes
            ? new BitsTest(new ByteRange(0, length), ComparisonBinder.Fitted([], length, 0xFF), bytes, $"{constant}")
            : null;
    }

    private static byte[]? Padded(ConstantSyntax constant, int length, ItemScope scope)
    {
        var padding = constant.Kind == ConstantKind.Characters ? scope.Charset.Blank : (byte)0;
        return scope.EncodeUpTo(length, constant, "this constant") is { } bytes ? ComparisonBinder.Fitted(bytes, length, padding) : null;
    }

    private Item? Set(object value, ItemScope scope) =>
        value is SourceSyntax field
            ? scope.Bind(field) is { } source && scope.InRange(source.Length, 1, Length, "The length of this field", field.Location)
                ? new CopyItem(source)
                : null
            : Padded((ConstantSyntax)value, Length, scope) is { } bytes
                ? new ConstantItem(bytes)
                : null;
}

/// <summary><c>JFY=(...)</c> or <c>SQZ=(...)</c>.</summary>
internal sealed record JustifySyntax(SourceSyntax Source, bool Squeezes, ImmutableArray<Setting> Settings) : ItemSyntax(Source.Location)
{
    public bool IsVariable => Settings.Find("VL") is not null;

    public override Item? Bind(ItemScope scope)
    {
        var name = Squeezes ? "SQZ" : "JFY";
        if (
            scope.Bind(Source) is not { } source
            || !Settings.AreDistinct(
                scope.Context.Diagnostics,
                scope.Fault,
                "SHIFT",
                "LENGTH",
                "PREBLANK",
                "LEAD",
                "TRAIL",
                "MID",
                "PAIR",
                "VL"
            )
        )
        {
            return null;
        }

        if (!Squeezes && Settings.Find("MID", "PAIR") is { } misplaced)
        {
            return scope.Fail<Item>(misplaced.Location, $"Only SQZ takes {misplaced.Name}.");
        }

        var shift = Settings.Get<string>("SHIFT");
        if (IsVariable ? shift == "RIGHT" || scope.Context.Dialect == Dialect.Dfsort : shift is null)
        {
            return scope.Fail<Item>(
                Location,
                IsVariable ? "VL is SyncSort's, and always shifts left." : $"{name} needs SHIFT=LEFT or SHIFT=RIGHT."
            );
        }

        var length = Settings.Get<int?>("LENGTH") ?? source.Length;
        var blanks = Bytes("PREBLANK", 10, scope);
        var lead = Bytes("LEAD", 50, scope);
        var trail = Bytes("TRAIL", 50, scope);
        var mid = Bytes("MID", 10, scope);
        if (
            !scope.InRange(length, 1, ByteRange.LastPosition, "LENGTH", Location)
            || blanks is null
            || lead is null
            || trail is null
            || mid is null
        )
        {
            return null;
        }

        return new JustifyItem(
            source,
            length,
            Squeezes,
            shift != "RIGHT",
            SearchValues.Create([scope.Charset.Blank, .. blanks]),
            scope.Charset.Blank
        )
        {
            Lead = lead,
            Trail = trail,
            Mid = mid,
            Quote = scope.QuoteOf(Settings),
            IsVariable = IsVariable,
            Overrun =
                length < source.Length
                    ? null
                    : new Loss(MessageId.TextPushedOff, Location, $"{name} cuts text that does not fit", "Give it a larger LENGTH."),
        };
    }

    private byte[]? Bytes(string name, int most, ItemScope scope) =>
        Settings.Get<ConstantSyntax>(name) is { } constant ? scope.EncodeUpTo(most, constant, name) : [];
}
