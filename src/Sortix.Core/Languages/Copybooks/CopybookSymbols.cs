using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Layouts;
using Sortix.Messages;

namespace Sortix.Languages.Copybooks;

/// <summary>One SYMNAMES statement.</summary>
/// <param name="Field">Null for a constant.</param>
internal sealed record CopybookSymbol(string Name, string Value, NamedField? Field = null, string Remark = "")
{
    /// <summary>The item and the table ahead of it, for a field that moves with that table's size.</summary>
    public (DataItem Item, DataItem Table)? Moves { get; init; }

    /// <summary>For a field, the length of its level 01.</summary>
    public int RecordLength { get; init; }

    /// <summary>For a value of level 88, which is spelled as its field would hold it, that field's decimal places.</summary>
    public int? Scale { get; init; }
}

/// <summary>A copybook as symbols: a field for each occurrence of each named item, and a constant for each value of a condition.</summary>
internal sealed class CopybookSymbols
{
    private const string RdwName = "RDW";
    private const int RemarkColumn = 44;

    /// <summary>Tables that redefine each other multiply, so a short copybook could otherwise ask for any amount of memory.</summary>
    private const int MostItems = 150_000;

    private readonly List<CopybookSymbol> _symbols = [];
    private readonly Dictionary<EntrySyntax, string> _plainNames = [];
    private readonly HashSet<DataItem> _seen = [];
    private readonly DiagnosticBag _diagnostics;
    private readonly SymbolNamer _namer;
    private readonly int _dataOffset;
    private bool _isCutShort;
    private int _itemCount;

    // Of the record in hand: its layout, the first table that varies once that is passed, the bytes that such tables may lack, its length.
    private VaryingLayout? _layout;
    private DataItem? _passedTable;
    private int _slack;
    private int _recordLength;

    /// <param name="hasRdw">The records are variable, so that their data starts at position 5.</param>
    public CopybookSymbols(Copybook copybook, bool hasRdw, DiagnosticBag diagnostics)
    {
        _diagnostics = diagnostics;
        _namer = new SymbolNamer(diagnostics);
        _dataOffset = hasRdw ? Rdw.Size : 0;
        if (hasRdw)
        {
            _namer.Reserve(RdwName);
            _symbols.Add(new CopybookSymbol(RdwName, $"1,{Rdw.Size},BI"));
        }

        // Names as they are written come first, so that none loses its place to a name that is made with a subscript.
        foreach (var item in copybook.Records.SelectMany(record => record.Family))
        {
            if (item.Entry.Name is not null && item.Lineage.All(holder => holder.Entry.Occurs is null))
            {
                _plainNames[item.Entry] = _namer.Name(item.Entry, item.Parent, "");
            }
        }

        foreach (var constant in copybook.Constants)
        {
            AddConstants(constant, null);
        }

        foreach (var record in copybook.Records)
        {
            AddRecord(record);
        }
    }

    public IReadOnlyList<CopybookSymbol> All => _symbols;

    /// <summary>The statements for all but the <see cref="Fields"/>.</summary>
    public IEnumerable<string> OtherLines =>
        _symbols.Where(symbol => symbol.Field is null).Select(symbol => $"{symbol.Name},{symbol.Value}");

    public IEnumerable<NamedField> Fields => _symbols.Select(symbol => symbol.Field).OfType<NamedField>();

    /// <summary>The field of each named occurrence, by its item and its offset in the full record.</summary>
    public Dictionary<(DataItem Item, int Offset), NamedField> FieldsByPlace { get; } = [];

    /// <summary>The statements. A remark is left off where it would make a line too long for a card.</summary>
    public IEnumerable<string> Lines =>
        _symbols
            .Where(symbol => !(symbol.Field?.Range.End > ByteRange.LastPosition))
            .Select(symbol =>
                $"{$"{symbol.Name},{symbol.Value}", -RemarkColumn} {symbol.Remark}".TrimEnd() is { Length: <= 80 } line
                    ? line
                    : $"{symbol.Name},{symbol.Value}"
            );

    /// <summary>SYMNAMES can give a field only one place, so <see cref="Lines"/> has each as if all tables were full.</summary>
    public void WarnOfMovingFields()
    {
        foreach (
            var (item, table) in _symbols.Select(symbol => symbol.Moves).OfType<(DataItem, DataItem Table)>().DistinctBy(move => move.Table)
        )
        {
            var text = $"{item} and the items after it move with the size of the table {table}. They are placed as if it were full.";
            _diagnostics.Add(new Diagnostic(MessageId.PositionsVary, text, item.Entry.Location) { ReturnCode = ReturnCode.Warning });
        }

        if (_symbols.Find(symbol => symbol.Field?.Range.End > ByteRange.LastPosition) is { Moves.Item: var far })
        {
            NoteEndOfReach(far);
        }
    }

    private void AddRecord(DataItem record)
    {
        _layout = record.Layout;
        _passedTable = null;
        _slack = 0;
        _recordLength = record.Length;
        Add(record, _dataOffset, "");
    }

    /// <param name="shift">How far this occurrence of the item's group lies past the first, and the RDW.</param>
    private void Add(DataItem item, int shift, string subscripts)
    {
        AddOccurrences(item, shift, subscripts);
        _passedTable ??= item.MovesOthers ? item : null;

        // What lies behind such a table can be within reach in a record, however long the full one is.
        if (item.Table is not null && subscripts == "")
        {
            _slack += item.Length * item.Count;
        }
    }

    private void AddOccurrences(DataItem item, int shift, string subscripts)
    {
        for (var index = 0; index < item.Count; index++)
        {
            Count(item.Entry);
            var offset = shift + (index * item.Length);
            var suffix = item.Entry.Occurs is null ? subscripts : $"{subscripts}-{index + 1}";
            var range = new ByteRange(item.Offset + offset, item.Length);
            var own = _symbols.Count;
            if (range.End - _slack > ByteRange.LastPosition)
            {
                NoteEndOfReach(item);
            }
            else if (item.Entry.Name is not null)
            {
                AddField(item, range, suffix);
            }

            var field = _symbols.ElementAtOrDefault(own)?.Field;
            if (range.Offset - _slack >= ByteRange.LastPosition)
            {
                return;
            }

            if (_seen.Add(item))
            {
                foreach (var condition in item.Conditions)
                {
                    AddConstants(condition, item);
                }
            }

            item.Children.ForEach(child => Add(child, offset, suffix));
            if (field is not null)
            {
                var members = _symbols.Skip(own + 1).Select(symbol => symbol.Field).OfType<NamedField>().Where(member => !member.IsGroup);
                _symbols[own] = _symbols[own] with { Field = field with { Members = [.. members] } };
            }
        }
    }

    private void AddField(DataItem item, ByteRange range, string subscripts)
    {
        var name = _plainNames.GetValueOrDefault(item.Entry) ?? _namer.Name(item.Entry, item.Parent, subscripts);
        var isPastFixedPart = range.End - _dataOffset > _layout?.Tables[0].FirstEntry.Offset;
        var field = item.AsField(name, range.Offset - item.Offset) with { Layout = isPastFixedPart ? _layout : null };
        var remark = field switch
        {
            { IsUnsignedPacked: true } => "packed digits with no sign",
            { Scale: not 0, Format: not FieldFormat.CH } => $"PIC {item.Entry.Picture}",
            _ => "",
        };
        if (range.Length > 0)
        {
            FieldsByPlace[(item, range.Offset)] = field;

            // A RENAMES comes last, wherever its bytes are.
            var moves = _passedTable is { } table && range.Offset - _dataOffset >= table.Offset + (table.Length * table.Count);
            _symbols.Add(
                new CopybookSymbol(name, field.Place, field, item.Entry.Picture is null ? "" : remark)
                {
                    Moves = moves ? (item, _passedTable!) : null,
                    RecordLength = _recordLength,
                }
            );
        }
    }

    private void AddConstants(EntrySyntax entry, DataItem? item)
    {
        if (entry.Name is null)
        {
            return;
        }

        foreach (var (index, value) in entry.Values.Index())
        {
            var number = entry.Values.Length > 1 ? $"-{index + 1}" : "";
            (LiteralSyntax, string)[] ends = value.Last is null
                ? [(value.First, number)]
                : [(value.First, $"{number}-FROM"), (value.Last, $"{number}-THRU")];
            foreach (var (literal, suffix) in ends)
            {
                Count(entry);
                if (Constants.Spell(literal, item) is { } constant)
                {
                    _symbols.Add(new CopybookSymbol(_namer.Name(entry, item, suffix), constant) { Scale = item?.Storage?.Scale });
                }
                else
                {
                    _diagnostics.Add(
                        MessageId.ItemLeftOut,
                        entry.Location,
                        $"No symbol can hold this value, so there is no {entry.Name}{suffix}."
                    );
                }
            }
        }
    }

    private void Count(EntrySyntax entry)
    {
        if (++_itemCount > MostItems)
        {
            var text = $"With every occurrence of its tables, the copybook has over {MostItems} items and values.";
            const string Hint = "Keep only the records and the REDEFINES that you need.";
            throw new JobFailedException(new Diagnostic(MessageId.LimitExceeded, text, entry.Location, Hint));
        }
    }

    private void NoteEndOfReach(DataItem item)
    {
        if (!_isCutShort)
        {
            _diagnostics.Add(
                MessageId.ItemLeftOut,
                item.Entry.Location,
                $"A field must end by byte {ByteRange.LastPosition}, so those that end later are left out."
            );
        }

        _isCutShort = true;
    }
}
