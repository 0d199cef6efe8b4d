using Sortix.Fields;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Plan.Conditions;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting.Items;

/// <summary>What CHANGE writes: a constant or a field.</summary>
internal sealed record ChangeResultSyntax(ConstantSyntax? Constant, SourceSyntax? Field);

internal sealed record ChangeEntrySyntax(ConstantSyntax Find, ChangeResultSyntax Set);

/// <summary><c>CHANGE=(v,find,set,...)[,NOMATCH=(set)]</c>.</summary>
internal sealed record ChangeSyntax(SourceSyntax Source, int Length, ImmutableArray<ChangeEntrySyntax> Entries, ChangeResultSyntax? NoMatch)
    : ItemSyntax(Source.Location)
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

    private Item? Set(ChangeResultSyntax result, ItemScope scope)
    {
        if (result.Field is not { } field)
        {
            return Padded(result.Constant!, Length, scope) is { } bytes ? new ConstantItem(bytes) : null;
        }

        return scope.Bind(field) is { } source && scope.InRange(source.Length, 1, Length, "The length of this field", field.Location)
            ? new CopyItem(source)
            : null;
    }
}
