using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>
/// Lays out what GSORT sorts, and the stages that make and unmake it. Whatever its set, a record becomes a sort key of one
/// length, then its finished output record, then any <see cref="Summary"/>. The output record is the key if it is kept,
/// the record's number if it is asked for, and the data.
/// </summary>
internal sealed class WorkRecord
{
    private const int AddressBytes = 3;

    private readonly Header _header;
    private readonly Collation _collation;
    private readonly List<RecordSet> _included;
    private readonly List<List<KeyPart>> _keys;
    private readonly List<SetData> _data;
    private readonly int _keyLength;
    private readonly ByteRange _output;

    public WorkRecord(Header header, IEnumerable<RecordSet> sets, Collation collation, DiagnosticBag findings)
    {
        _header = header;
        _collation = collation;
        _included = [.. sets.Where(set => !set.IsOmit)];
        _keys = _included.ConvertAll(new KeyBinder(collation, new TestBinder(collation)).Bind);
        _data = _included.ConvertAll(set => DataBinder.Bind(set, collation, findings));
        _keyLength = _keys.Max(parts => parts.Sum(part => part.Sorted.Length));

        // Totals without a key are one group, which still needs a byte to be grouped by.
        var leastLength = header.Job == GsortJob.Totals ? 1 : 0;
        var sortLength = ReversesTies ? _keyLength + sizeof(long) : Math.Max(_keyLength, leastLength);
        _output = new ByteRange(sortLength, DataOffset + _data.Max(data => data.Length));
        CheckLengths(findings);
        Summary.Check(_included, _data, findings);
    }

    public bool ShowsNumber => _header.Job == GsortJob.Addresses || (ShowsKey && _header.KeepsInputOrder);

    public int OutputLength => _header.Job == GsortJob.Addresses ? AddressBytes : _header.OutputLength;

    private bool ShowsKey => !_header.DropsKey && _header.Job != GsortJob.Addresses;

    /// <summary>Without E, a descending sort also reverses records with equal keys.</summary>
    private bool ReversesTies => _header is { Order: 'D', KeepsInputOrder: false, Job: not GsortJob.Totals } && _keyLength > 0;

    private int DataOffset => (ShowsKey ? _keyLength : 0) + (ShowsNumber ? AddressBytes : 0);

    /// <param name="sets">Each set with its test, as written.</param>
    /// <param name="reach">How many bytes of a record the program reads.</param>
    public IEnumerable<StagePlan> Stages(IReadOnlyList<(RecordSet Set, RecordTest? Test)> sets, int reach)
    {
        var numbering = new NumberPlan(reach);
        if (ShowsNumber || ReversesTies)
        {
            yield return numbering;
        }

        var summary = _header.Job == GsortJob.Totals ? new Summary(_data, _output.End, _collation) : null;
        var included = 0;
        var shapes = sets.Select(entry => new RecordShape(
            entry.Test,
            entry.Set.IsOmit ? null : Pieces(included++, numbering.Number, summary)
        ));
        var blank = _collation.Charset.Blank;
        var purpose = $"Make each record a sort key of {_output.Offset} bytes and then its output record, or drop it";
        yield return new RemapPlan(purpose, [.. shapes], Math.Max(1, summary?.End ?? _output.End), blank);
        var keys = new SortKeys([new SortKey(new ByteRange(0, _output.Offset), "BI", new PlainKey(_output.Offset), _header.Order == 'D')]);
        if (_keyLength > 0)
        {
            yield return new SortPlan(keys);
        }

        var kept = new PlacedPiece(0, new CopyPiece(_output with { Length = Math.Min(_output.Length, OutputLength) }));
        foreach (
            var stage in summary?.Finish(keys, _output, DataOffset, Math.Max(_output.Length, OutputLength))
                ?? [new RemapPlan("Keep only the output record", [new RecordShape(null, [kept])], OutputLength, blank)]
        )
        {
            yield return stage;
        }
    }

    private ImmutableArray<PlacedPiece> Pieces(int set, ByteRange number, Summary? summary)
    {
        var pieces = new List<PlacedPiece>();
        var filler = Enumerable.Repeat(_collation.Place(_collation.Charset.Blank), _keyLength - _keys[set].Sum(part => part.Sorted.Length));
        Lay(0, [.. _keys[set].Select(part => part.Sorted), new ConstantPiece([.. filler])]);
        Lay(_keyLength, ReversesTies ? [new CopyPiece(number)] : []);
        Lay(_output.Offset, ShowsKey ? _keys[set].Select(part => part.Shown) : []);
        Lay(_output.Offset + DataOffset - AddressBytes, ShowsNumber ? [Address(number)] : []);
        Lay(_output.Offset + DataOffset, _data[set].Pieces);
        return [.. pieces.Concat(summary?.Start(set) ?? []).Where(placed => placed.Piece.Length > 0)];

        void Lay(int offset, IEnumerable<Piece> run)
        {
            foreach (var piece in run)
            {
                pieces.Add(new PlacedPiece(offset, piece));
                offset += piece.Length;
            }
        }
    }

    private TagPiece Address(ByteRange number) =>
        new(
            number,
            new IntegerWriter(AddressBytes, isSigned: false),
            Most: (1 << (8 * AddressBytes)) - 1,
            _header.Job == GsortJob.Addresses
                ? "TAGSORT, in the SORT language, has longer tags."
                : "X in column 28 of the header drops the number."
        );

    private void CheckLengths(DiagnosticBag findings)
    {
        var keyLength = _keyLength + (_header.KeepsInputOrder ? AddressBytes : 0);
        if (_keyLength > HeaderReader.MostKeyBytes)
        {
            findings.Add(
                MessageId.GsortBadEntry,
                _header.At(13),
                $"The longest key has {_keyLength} bytes, and the most is {HeaderReader.MostKeyBytes}."
            );
        }
        else if (keyLength != (_header.KeyLength ?? 0))
        {
            findings.Add(
                MessageId.UnisysWarning,
                _header.At(13),
                $"The field lines make a key of {keyLength} bytes, and that length is used."
            );
        }

        if (_output.Length > RecordLayout.MaxFixedLength)
        {
            findings.Add(
                MessageId.LimitExceeded,
                _header.At(29),
                $"The field lines make records of over {RecordLayout.MaxFixedLength} bytes."
            );
        }
        else if (_output.Length > OutputLength)
        {
            findings.Add(
                MessageId.UnisysRecordsCut,
                _header.At(29),
                $"The field lines make records of {_output.Length} bytes, which are cut to {OutputLength}."
            );
        }
        else if (_output.Length == 0)
        {
            findings.Add(MessageId.UnisysWarning, _header.At(28), "With no key and no data, every output record is blank.");
        }
    }
}
