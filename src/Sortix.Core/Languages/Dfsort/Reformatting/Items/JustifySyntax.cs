using System.Buffers;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting.Items;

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
