using Sortix.Fields;

namespace Sortix.Tools.Compare;

/// <summary>Counts differences, and words the first of them by record, position and field.</summary>
internal sealed class DifferenceReport(ComparisonPlan plan, TextWriter output)
{
    private const int MostPlacesPerRecord = 5;
    private const int MostBytesShown = 20;
    private const int MostBytesOfRecord = 72;

    private readonly RecordShapes _firstShapes = plan.NewShapes();
    private readonly RecordShapes _secondShapes = plan.NewShapes();

    public long Count { get; private set; }

    public void Unlike(long firstNumber, ReadOnlySpan<byte> first, long secondNumber, ReadOnlySpan<byte> second)
    {
        if (++Count > plan.Limit)
        {
            return;
        }

        Say(
            firstNumber == secondNumber
                ? $"Record {firstNumber} differs"
                : $"Record {firstNumber} of {plan.First.Name} differs from record {secondNumber} of {plan.Second.Name}"
        );
        if (first.Length != second.Length && !plan.IgnoresTrailingBlanks)
        {
            Say($"  in length: {first.Length} bytes and {second.Length}");
        }

        var length = plan.IgnoresTrailingBlanks ? Math.Max(first.Length, second.Length) : 0;
        var (left, right) = (Padded(first, length), Padded(second, length));
        _firstShapes.Measure(left);
        _secondShapes.Measure(right);
        if (_firstShapes.AreLike(_secondShapes) || !TryListFields(left, right))
        {
            ListPlaces(left, right);
        }
    }

    public void Unmatched(ComparedInput side, long number, ReadOnlySpan<byte> record)
    {
        if (++Count <= plan.Limit)
        {
            var text = plan.Rules.Charset.Decode(record[plan.DataOffset..]).TrimEnd();
            Say($"Record {number} of {side.Name} has no counterpart");
            Say($"    {(text.Length > MostBytesOfRecord ? $"{text[..MostBytesOfRecord]}..." : text)}");
        }
    }

    public void UnlikeGroups(KeyGroup first, KeyGroup second)
    {
        if (++Count <= plan.Limit)
        {
            Say("The records of one key differ, and are too many to match one by one");
            Say($"    {plan.First.Name}: {first.Count} from record {first.FirstNumber}");
            Say($"    {plan.Second.Name}: {second.Count} from record {second.FirstNumber}");
        }
    }

    public void Conclude(long firstRecords, long secondRecords, bool differOnlyInOrder)
    {
        if (Count == 0)
        {
            Say($"The data sets are the same: {Counted(firstRecords, "record")}.");
            return;
        }

        var shown = Count > plan.Limit ? $" ({plan.Limit} shown)" : "";
        var sizes = $"{plan.First.Name} has {Counted(firstRecords, "record")}, and {plan.Second.Name} has {secondRecords}";
        Say($"{Counted(Count, "difference")}{shown}. {sizes}.");
        if (differOnlyInOrder)
        {
            var hint = plan.Keys is null ? " --keys accepts any order among records of equal key." : "";
            Say($"They hold the same records in another order.{hint}");
        }
    }

    private static string Counted(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static bool Differs(byte[] first, byte[] second, int offset) =>
        offset >= Math.Min(first.Length, second.Length) || first[offset] != second[offset];

    private byte[] Padded(ReadOnlySpan<byte> record, int length) =>
        [.. record, .. Enumerable.Repeat(plan.Blank, Math.Max(length - record.Length, 0))];

    /// <summary>Where tables differ in size the bytes behind them are out of step, so each field is held against its namesake.</summary>
    private bool TryListFields(byte[] first, byte[] second)
    {
        var unlike = plan
            .Fields.Where(field => !_firstShapes.Locate(field).PartIn(first).SequenceEqual(_secondShapes.Locate(field).PartIn(second)))
            .OrderBy(field => field.Range.Offset)
            .ToList();
        foreach (var field in unlike.Take(MostPlacesPerRecord))
        {
            Say($"  in {field.Name}");
            ShowValues(field, first, second);
        }

        if (unlike.Count > MostPlacesPerRecord)
        {
            Say($"  and further on, from {unlike[MostPlacesPerRecord].Name}");
        }

        return unlike.Count > 0;
    }

    private void ListPlaces(byte[] first, byte[] second)
    {
        var places = 0;
        var length = Math.Max(first.Length, second.Length);
        for (var offset = plan.DataOffset; offset < length; offset++)
        {
            if (!Differs(first, second, offset))
            {
                continue;
            }

            if (++places > MostPlacesPerRecord)
            {
                Say($"  and further on, from position {offset + 1}");
                return;
            }

            var named = FieldAt(offset);
            var field = named switch
            {
                null => "",
                _ when named.Name == named.Place => $", in {named.Place}",
                _ => $", in {named.Name} ({named.Place})",
            };
            Say($"  at position {offset + 1}{field}");

            // Of a long text or of bytes that no field names, only the stretch that differs is shown.
            var end = Math.Min(offset + MostBytesShown, Math.Min(named?.Range.End ?? length, length));
            var last = Enumerable.Range(offset, end - offset).TakeWhile(at => FieldAt(at) == named).Last(at => Differs(first, second, at));
            var isWhole = named is not null && (named.Format != FieldFormat.CH || named.Range.Length <= MostBytesShown);
            var shown = isWhole ? named! : new NamedField("", new ByteRange(offset, last + 1 - offset), FieldFormat.CH);
            ShowValues(shown, first, second);
            offset = isWhole ? shown.Range.End - 1 : last;
        }
    }

    /// <summary>The field at an offset of the first record, with the place that it has there.</summary>
    private NamedField? FieldAt(int offset) =>
        plan.Fields.FirstOrDefault(field => _firstShapes.Locate(field) is var range && range.Offset <= offset && offset < range.End)
            is { } found
            ? found with
            {
                Range = _firstShapes.Locate(found),
                Layout = null,
            }
            : null;

    private void ShowValues(NamedField field, byte[] first, byte[] second)
    {
        var rows = new[]
        {
            (plan.First.Name, Record: first, Decoder: _firstShapes.DecoderOf(field)),
            (plan.Second.Name, Record: second, Decoder: _secondShapes.DecoderOf(field)),
        }
            .Select(side =>
                (
                    side.Name,
                    Value: side.Decoder.Decode(side.Record) switch
                    {
                        { Kind: ValueKind.Absent } => field.Layout is null ? "(past the end)" : "(not there)",
                        { Kind: ValueKind.Bytes } => "",
                        var value => $"{value.Text}",
                    },
                    Hex: $"{side.Decoder.Hex(side.Record).Text}"
                )
            )
            .ToList();
        foreach (var (name, value, hex) in rows)
        {
            Say($"    {name.PadRight(rows.Max(row => row.Name.Length))}  {value.PadRight(rows.Max(row => row.Value.Length))}  {hex}");
        }
    }

    private void Say(string line)
    {
        output.WritePrintable(line.AsSpan().TrimEnd(' '));
        output.WriteLine();
    }
}
