using Sortix.Fields;

namespace Sortix.Tools.Compare;

/// <summary>Counts differences, and words the first of them by record, position and field.</summary>
internal sealed class DifferenceReport(ComparisonPlan plan, TextWriter output)
{
    private const int MostPlacesPerRecord = 5;
    private const int MostBytesShown = 20;
    private const int MostBytesOfRecord = 72;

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
        ListPlaces(Padded(first, length), Padded(second, length));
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

    private void ListPlaces(byte[] first, byte[] second)
    {
        var (places, length) = (0, Math.Max(first.Length, second.Length));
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
            var field =
                named is null ? ""
                : named.Name == named.Place ? $", in {named.Place}"
                : $", in {named.Name} ({named.Place})";
            Say($"  at position {offset + 1}{field}");

            // Of a long text or of bytes that no field names, only the stretch that differs is shown.
            var end = Math.Min(offset + MostBytesShown, Math.Min(named?.Range.End ?? length, length));
            var last = Enumerable.Range(offset, end - offset).TakeWhile(at => FieldAt(at) == named).Last(at => Differs(first, second, at));
            var isWhole = named is not null && (named.Format != FieldFormat.CH || named.Range.Length <= MostBytesShown);
            var shown = isWhole ? named! : new NamedField("", new ByteRange(offset, last + 1 - offset), FieldFormat.CH);
            ShowValues(new FieldDecoder(shown, plan.Rules), first, second);
            offset = isWhole ? shown.Range.End - 1 : last;
        }
    }

    private NamedField? FieldAt(int offset) => plan.Fields.FirstOrDefault(field => field.Range.Overlaps(new ByteRange(offset, 1)));

    private void ShowValues(FieldDecoder field, byte[] first, byte[] second)
    {
        var rows = new[] { (plan.First.Name, Record: first), (plan.Second.Name, Record: second) }
            .Select(side =>
                (
                    side.Name,
                    Value: field.Decode(side.Record) switch
                    {
                        { Kind: ValueKind.Absent } => "(past the end)",
                        { Kind: ValueKind.Bytes } => "",
                        var value => $"{value.Text}",
                    },
                    Hex: $"{field.Hex(side.Record).Text}"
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
