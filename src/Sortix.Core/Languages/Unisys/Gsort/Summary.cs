using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>
/// The totals of SORTRS. They travel at the end of the work record: the number of the record's set, which decides where its
/// overflow mark goes, and then an accumulator for each total.
/// </summary>
internal sealed class Summary
{
    private const int MostTotals = 24;

    private readonly IReadOnlyList<SetData> _sets;
    private readonly Collation _collation;
    private readonly ByteRange _setNumber;
    private readonly List<ByteRange> _accumulators = [];

    /// <param name="offset">Where the work record has room for the totals.</param>
    public Summary(IReadOnlyList<SetData> sets, int offset, Collation collation)
    {
        _sets = sets;
        _collation = collation;
        _setNumber = new ByteRange(offset, sizeof(int));
        foreach (var (_, line) in sets[0].Totals)
        {
            var isBinary = line.Type is DataType.Character or DataType.Zone;
            _accumulators.Add(new ByteRange(End, isBinary ? line.TotalLength + sizeof(long) : DecimalValuePiece.Size));
        }
    }

    /// <summary>The length of the work record.</summary>
    public int End => _accumulators.LastOrDefault(_setNumber).End;

    /// <summary>Records of different sets can share a key, so every set must have the same totals in the same places.</summary>
    public static void Check(IReadOnlyList<RecordSet> sets, IReadOnlyList<SetData> data, DiagnosticBag findings)
    {
        if (data[0].Totals.ElementAtOrDefault(MostTotals) is { } extra)
        {
            findings.Add(MessageId.GsortBadEntry, extra.Line.At(7), $"A program has at most {MostTotals} totals.");
        }

        foreach (var (set, _) in sets.Zip(data).Where(pair => !Places(pair.Second).SequenceEqual(Places(data[0]))))
        {
            findings.Add(
                MessageId.GsortBadEntry,
                set.At,
                "This set's totals do not have the types, lengths and places in the output of the first set's."
            );
        }

        static IEnumerable<(int, int, DataType)> Places(SetData set) =>
            set.Totals.Select(total => (total.Offset, total.Line.TotalLength, total.Line.Type));
    }

    /// <summary>What a record of a set adds to its work record.</summary>
    public IEnumerable<PlacedPiece> Start(int set) =>
        [
            new(_setNumber.Offset, new ConstantPiece(NumberOf(set))),
            .. _sets[set].Totals.Zip(_accumulators).SelectMany(pair => Load(pair.First.Line, pair.Second)),
        ];

    /// <summary>The stages that add up sorted work records and make output records of them.</summary>
    /// <param name="output">Where the work record holds the output record.</param>
    /// <param name="dataOffset">Where the data starts in that.</param>
    public IEnumerable<StagePlan> Finish(SortKeys keys, ByteRange output, int dataOffset, int length)
    {
        ImmutableArray<TotalPiece> totals = [.. _sets[0].Totals.Zip(_accumulators, (total, accumulator) => Store(total.Line, accumulator))];
        var overflows = new OverflowTest(totals);
        yield return new SumPlan(
            keys,
            [.. _accumulators.Select(field => new SumField(field, "FI", new AccumulatorAdder()))],
            Severity.Rc16
        );
        if (!totals.IsEmpty && _sets.Any(set => set.OverflowMark is null))
        {
            var text = "Some totals are too large for their fields, and have lost their high digits. Columns 20-22 widen a total.";
            yield return new NoticePlan(overflows, MessageId.GsortTotalOverflow, text);
        }

        PlacedPiece[] common =
        [
            new(0, new CopyPiece(output)),
            .. _sets[0].Totals.Zip(totals, (total, piece) => new PlacedPiece(dataOffset + total.Offset, piece)),
        ];
        var shapes = _sets.Select(
            (set, index) =>
                new RecordShape(
                    IsOfSet(index),
                    set.OverflowMark is var (offset, line)
                        ? [.. common, new PlacedPiece(dataOffset + offset, Mark(line, overflows))]
                        : [.. common]
                )
        );
        yield return new RemapPlan("Drop the sort key, and put the totals in their places", [.. shapes], length, _collation.Charset.Blank);
    }

    private static byte[] NumberOf(int set) => BitConverter.GetBytes(set);

    private Comparison IsOfSet(int set) =>
        new(
            new Comparand(_setNumber, new PlainKey(_setNumber.Length)),
            Relation.EQ,
            new Comparand(NumberOf(set)),
            Padding: 0,
            $"the set is {set + 1}"
        );

    private ForcedPiece Mark(FieldSpec line, OverflowTest overflows) =>
        new(new ConstantPiece(_collation.Encode(line.Forced, line.At(18))), [(overflows, _collation.Encode(line.Sought, line.At(17)))]);

    private PlacedPiece[] Load(FieldSpec line, ByteRange accumulator)
    {
        var field = line.Field!.Value;
        Piece value = line.Type switch
        {
            DataType.Character => new CopyPiece(field),
            DataType.Zone => new KeyPiece(field, "Z", new AlignedBitsKey(firstBit: 0, bitCount: 4)),
            _ => new DecimalValuePiece(field, _collation.Digits(line.Type, field, line.At(8))),
        };
        var zeros = new ConstantPiece(new byte[accumulator.Length - value.Length]);
        return [new(accumulator.Offset, zeros), new(accumulator.Offset + zeros.Length, value)];
    }

    private TotalPiece Store(FieldSpec line, ByteRange accumulator) =>
        line.Type switch
        {
            DataType.Character => new BinaryTotal(accumulator, line.TotalLength),
            DataType.Zone => new ZoneTotal(accumulator),
            DataType.Packed => new DecimalTotal(
                accumulator,
                new PackedWriter(line.TotalLength, DecimalSign.Unsigned),
                (2 * line.TotalLength) - 1
            ),
            _ => new DecimalTotal(accumulator, new ZonedWriter(line.TotalLength, _collation.Charset), line.TotalLength),
        };
}
