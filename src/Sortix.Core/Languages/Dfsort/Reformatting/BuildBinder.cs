using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Reformatting;

namespace Sortix.Languages.Dfsort.Reformatting;

/// <summary>An action, and the layout of the records that it leaves.</summary>
internal sealed record BoundAction(RecordAction Action, RecordLayout Layout);

/// <summary>Lays the items of BUILD and OVERLAY out in columns.</summary>
internal sealed class BuildBinder(ItemScope scope)
{
    private readonly Dictionary<PlacedSyntax, MappedItem> _map = new(ReferenceEqualityComparer.Instance);

    private const int BytesForALine = 256;

    /// <summary>The bytes of the result that come before the deck's column 1.</summary>
    private int _origin;

    private DiagnosticBag Diagnostics => scope.Context.Diagnostics;

    /// <summary>Cuts a list at its slashes. Between items n slashes leave n - 1 empty lines, and at either end n.</summary>
    public static List<List<PlacedSyntax>> SplitLines(ImmutableArray<PlacedSyntax> items, ItemScope scope)
    {
        List<List<PlacedSyntax>> lines =
        [
            [],
        ];
        foreach (var placed in items)
        {
            if (placed is not { Item: NewLineSyntax slashes, Column: null })
            {
                lines[^1].Add(placed);
            }
            else if (scope.InRange(slashes.Count, 1, 255, "The number of new lines", slashes.Location))
            {
                scope.Context.Expand(slashes.Count * BytesForALine, slashes.Location);
                lines.AddRange(Enumerable.Range(0, slashes.Count).Select(_ => new List<PlacedSyntax>()));
            }
        }

        return lines;
    }

    /// <param name="toVariable">The result has an RDW, which the items must copy.</param>
    public BoundAction? BindBuild(ImmutableArray<PlacedSyntax> syntax, bool toVariable, bool allowsLines, byte? filler)
    {
        var errors = Diagnostics.ErrorCount;
        var written = allowsLines
            ? SplitLines(syntax, scope)
            :
            [
                [.. syntax],
            ];
        if (written.TrueForAll(line => line.Count == 0))
        {
            return scope.Context.Fail<BoundAction>(
                MessageId.InconsistentReformat,
                syntax[0].Location,
                "REASON CODE 7: this BUILD has only slashes."
            );
        }

        scope.Extent = 0;
        _origin = toVariable ? scope.HiddenBytes : 0;
        var lines = written.Select(line => BindLine(line, toVariable)).ToArray();
        var length = lines.Max(line => line.Sum(item => (long)item.Length));
        var tail = lines.Max(line =>
            line is [.., TailItem last] ? line.Sum(item => (long)item.Length) + last.LengthFor(scope.Layout.Length) : 0
        );

        // The variable part may be far shorter than the LRECL allows, so only a real record that grows too long is an error.
        var longest = Math.Max(length, Math.Min(tail, Math.Max(scope.Layout.Length, RecordLayout.MaxVariableLength)));
        return FitsARecord(length, syntax[^1].Location) && Diagnostics.ErrorCount == errors
            ? new BoundAction(
                new BuildAction(lines, scope.Extent, filler) { Map = [.. written.Select(MapOf)] },
                new RecordLayout(toVariable, (int)longest)
            )
            : null;
    }

    public BoundAction? BindOverlay(ImmutableArray<PlacedSyntax> syntax)
    {
        var errors = Diagnostics.ErrorCount;
        var before = scope.Layout;
        _origin = scope.HiddenBytes;
        var items = new List<(int, Item)>();
        var offset = _origin;
        scope.Extent = 0;
        foreach (var placed in syntax)
        {
            var item = placed.Item is TailSyntax or NewLineSyntax or JustifySyntax { IsVariable: true }
                ? scope.Fail<Item>(placed.Item.Location, "OVERLAY takes only items of a fixed length.")
                : placed.Item.Bind(scope);
            offset = StartOf(placed, offset);
            if (!IsPastRdw(offset, placed.Location) || item is null || !FitsARecord(offset + (long)item.Length, placed.Location))
            {
                offset = Math.Max(offset, before.DataOffset);
                continue;
            }

            // A later item may read what this one adds to the record.
            items.Add((offset, item));
            _map[placed] = new MappedItem(offset, item, placed.Text);
            offset += item.Length;
            scope.Layout = scope.Layout with { Length = Math.Max(scope.Layout.Length, offset) };
        }

        var after = scope.Layout;
        scope.Layout = before;
        return Diagnostics.ErrorCount == errors
            ? new BoundAction(new OverlayAction([.. items], scope.Extent) { Map = MapOf(syntax) }, after)
            : null;
    }

    /// <summary>The items of one line end to end, with constants in the gaps.</summary>
    public Item[] LayOut(IEnumerable<PlacedSyntax> line, MessageId backwards)
    {
        var items = new List<Item>();
        var offset = 0;
        foreach (var placed in line)
        {
            var start = StartOf(placed, offset);
            if (items is [.., TailItem] || start < offset)
            {
                var text =
                    start < offset
                        ? $"REASON CODE 4: the items before this one reach column {offset}."
                        : "Only the last item can be a position without a length.";
                Diagnostics.Add(
                    start < offset ? backwards : scope.Fault,
                    placed.Location,
                    text,
                    start < offset ? "Columns must rise. To write over earlier ones, use OVERLAY." : null
                );
            }
            else if (placed.Item.Bind(scope) is { } item && offset <= RecordLayout.MaxSpannedLength)
            {
                scope.Context.Expand(start - offset, placed.Location);
                Add(items, new ConstantItem([.. Enumerable.Repeat(placed.Column is null ? (byte)0 : scope.Charset.Blank, start - offset)]));
                Add(items, item);
                _map[placed] = new MappedItem(start, item, placed.Text);
                offset = start + item.Length;
            }
        }

        return [.. items];
    }

    public bool IsPastRdw(int offset, SourceLocation location)
    {
        if (offset < scope.Layout.DataOffset)
        {
            Diagnostics.Add(
                MessageId.ColumnInRdw,
                location,
                "This would write over the RDW.",
                "The data of a variable record starts in column 5: write 5: before the first item."
            );
        }

        return offset >= scope.Layout.DataOffset;
    }

    private bool FitsARecord(long length, SourceLocation location)
    {
        if (length > RecordLayout.MaxSpannedLength)
        {
            Diagnostics.Add(
                MessageId.FieldBeyondRecord,
                location,
                $"The record would be longer than {RecordLayout.MaxSpannedLength} bytes."
            );
        }

        return length <= RecordLayout.MaxSpannedLength;
    }

    /// <summary>Neighbouring constants, and copies of neighbouring bytes, become one step.</summary>
    private static void Add(List<Item> items, Item item)
    {
        if (items is [.., ConstantItem first] && item is ConstantItem second)
        {
            items[^1] = new ConstantItem([.. first.Bytes, .. second.Bytes]);
        }
        else if (
            items is [.., CopyItem { Source: var left }]
            && item is CopyItem { Source: var right }
            && left.IsParsed == right.IsParsed
            && left.Range.End == right.Range.Offset
        )
        {
            items[^1] = new CopyItem(left with { Range = left.Range with { Length = left.Length + right.Length } });
        }
        else if (item is not ConstantItem { Length: 0 })
        {
            items.Add(item);
        }
    }

    private ImmutableArray<MappedItem> MapOf(IEnumerable<PlacedSyntax> line) =>
        [.. line.Select(_map.GetValueOrDefault).OfType<MappedItem>()];

    private int StartOf(PlacedSyntax placed, int offset)
    {
        var start =
            placed.Column is { } column && scope.InRange(column, 1, ByteRange.LastPosition, "A column", placed.Location)
                ? column - 1 + _origin
                : offset;
        return placed.Item is CopySyntax { Alignment: var unit } ? (start + unit - 1) / unit * unit : start;
    }

    private Item[] BindLine(List<PlacedSyntax> line, bool toVariable)
    {
        if (line.Count == 0)
        {
            return toVariable ? [new ConstantItem([0, 0, 0, 0, scope.Charset.Blank])] : [];
        }

        if (!toVariable && scope.Layout.IsVariable && line[^1].Item is TailSyntax tail)
        {
            Diagnostics.Add(
                MessageId.InconsistentReformat,
                tail.Location,
                "REASON CODE 2: fixed records cannot end in a variable part, so this position needs a length."
            );
        }

        if (_origin > 0)
        {
            var rdw = new FieldSyntax(1, _origin, line[0].Location);
            line = [new PlacedSyntax(null, new CopySyntax(new SourceSyntax(rdw, null, rdw.Location)), rdw.Location), .. line];
        }

        if (toVariable && RdwFault(line) is { } reason)
        {
            Diagnostics.Add(
                MessageId.RdwMissing,
                line[0].Location,
                $"REASON CODE IS {reason}: a variable record is built from its RDW and then some data.",
                "Start with 1,4. The data then starts in column 5."
            );
        }

        return LayOut(line, MessageId.InconsistentReformat);
    }

    /// <returns>DFSORT's reason code, or null if the line starts with the RDW and has more.</returns>
    private static int? RdwFault(List<PlacedSyntax> line) =>
        line switch
        {
            [{ Column: > 1 }, ..] => 1,
            [{ Item: TailSyntax }, ..] => 2,
            [{ Item: CopySyntax { Source.Field.Position: not 1 } }, ..] => 3,
            [{ Item: CopySyntax { Source.Field.Length: < Rdw.Size } }, ..] => 4,
            [{ Item: CopySyntax { Source.Field.Length: Rdw.Size } }] => 6,
            [{ Item: CopySyntax { Source.Field: not null } }, ..] => null,
            [{ Item: RepeatedSyntax or RunClockSyntax or SequenceSyntax }, ..] => 1,
            _ => 5,
        };
}
