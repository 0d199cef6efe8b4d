using Sortix.DataSets.Clusters;
using Sortix.DataSets.Reading;
using Sortix.Fields;
using Sortix.Languages.Utilities.Idcams.Printing;
using Sortix.Languages.Utilities.Idcams.Syntax;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Utilities.Idcams.Commands;

/// <summary>The records of one input that a range stands for.</summary>
/// <param name="Stages">They let through the range, and before it the records that are to be skipped.</param>
internal sealed record RangeStages(ImmutableArray<StagePlan> Stages, long Skipped);

/// <summary>Where REPRO or PRINT starts and ends: by key, by slot, by address, or by counting.</summary>
internal sealed class RecordRange
{
    private readonly Term? _fromKey;
    private readonly Term? _toKey;
    private readonly Term? _bySlot;
    private readonly Term? _byAddress;
    private readonly long _slotsPassed;
    private readonly long? _toNumber;
    private readonly long? _fromAddress;
    private readonly long? _toAddress;
    private readonly long? _skip;
    private readonly long? _count;

    public RecordRange(Keywords keywords)
    {
        _fromKey = keywords.Take("FROMKEY FKEY");
        _toKey = keywords.Take("TOKEY TKEY");
        var (fromNumber, toNumber) = (keywords.Take("FROMNUMBER FNUM"), keywords.Take("TONUMBER TNUM"));
        var (fromAddress, toAddress) = (keywords.Take("FROMADDRESS FADDR"), keywords.Take("TOADDRESS TADDR"));
        var skip = keywords.Take("SKIP");
        _bySlot = fromNumber ?? toNumber;
        _byAddress = fromAddress ?? toAddress;
        RequireOne(_fromKey ?? _toKey, _bySlot, _byAddress);
        RequireOne(fromNumber, fromAddress, skip);
        _slotsPassed = Keywords.NumberIn(fromNumber, least: 1) - 1 ?? 0;
        _toNumber = Keywords.NumberIn(toNumber, least: _slotsPassed + 1);
        _fromAddress = Keywords.NumberIn(fromAddress);
        _toAddress = Keywords.NumberIn(toAddress, least: _fromAddress ?? 0);
        _skip = Keywords.NumberIn(skip);
        _count = keywords.Number("COUNT");
    }

    private bool IsWhole => (_fromKey ?? _toKey ?? _bySlot ?? _byAddress) is null && (_skip ?? _count) is null;

    public RangeStages In(Input input, Workbench bench)
    {
        if (_bySlot is not null && input.Format.Cluster is not { IsNumbered: true })
        {
            throw _bySlot.Wrong($"{_bySlot.Word} needs a numbered input.", "SKIP and COUNT count the records of any.");
        }

        var (skipped, last) = _byAddress is null ? Count(input.Format.Cluster?.EmptySlots) : Locate(input, bench);
        skipped += _skip ?? 0;
        if (_count is { } count)
        {
            last = Math.Min(last ?? long.MaxValue, long.CreateSaturating((Int128)skipped + count));
        }

        StagePlan?[] stages = [KeyRange(input), last is null ? null : new StopAfterPlan(last.Value)];
        return new RangeStages([.. stages.OfType<StagePlan>()], skipped);
    }

    /// <summary>Ends a command's listing. Jobs use the code of a COUNT to ask whether a data set has so many records.</summary>
    /// <param name="found">The records that were in the range.</param>
    /// <param name="processed">Those of them that were written.</param>
    /// <returns>The condition code.</returns>
    public int Tell(long found, long processed, Printout printout)
    {
        var endsEarly = found < _count;
        if (endsEarly)
        {
            printout.Print("IDC11462I REQUESTED RANGE END BEYOND END OF DATA SET.");
        }

        printout.Say($"IDC0005I NUMBER OF RECORDS PROCESSED WAS {processed}", Prominence.Routine);
        return endsEarly || (found == 0 && !IsWhole) ? ReturnCode.Warning : ReturnCode.Success;
    }

    private static void RequireOne(params Term?[] keywords)
    {
        if (keywords.OfType<Term>().ToList() is [var one, var other, ..])
        {
            throw other.Wrong($"{one.Word} and {other.Word} cannot both be given.");
        }
    }

    private static byte[]? Encode(ImmutableArray<Term> value, CharacterSet charset) =>
        value switch
        {
            [{ Word: "X" }, { Word: var hex }] when hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit) => Convert.FromHexString(hex),
            [{ Word: var text }] => charset.TryEncode(text.EndsWith('*') ? text[..^1] : text, out _),
            _ => null,
        };

    private SelectPlan? KeyRange(Input input)
    {
        if ((_fromKey ?? _toKey) is not { } limit)
        {
            return null;
        }

        var cluster = input.Format.Cluster is { Recorg: Recorg.KS } keyed
            ? keyed
            : throw limit.Wrong($"{limit.Word} needs a key-sequenced input.");
        var key = new ByteRange(input.Layout.DataOffset + cluster.KeyOffset, cluster.KeyLength);
        return new SelectPlan(new KeyRangeTest(key, BytesOf(_fromKey), BytesOf(_toKey)), KeepsMatches: true);

        byte[] BytesOf(Term? keyword) =>
            keyword is null ? []
            : Encode(keyword.List, input.Charset) is { Length: > 0 } bytes && bytes.Length <= key.Length ? bytes
            : throw keyword.Wrong($"{keyword.Word} takes a key of 1 to {key.Length} bytes, as characters or as X'..'.");
    }

    /// <summary>How many records come before FROMNUMBER, and how many up to TONUMBER.</summary>
    private (long Skipped, long? Last) Count(string? emptySlots) =>
        (Slots.FilledAmong(_slotsPassed, emptySlots), _toNumber is { } last ? Slots.FilledAmong(last, emptySlots) : null);

    /// <summary>How many records come before FROMADDRESS, and the number of the one that holds TOADDRESS.</summary>
    private (long Skipped, long? Last) Locate(Input input, Workbench bench)
    {
        if (input.Format.Cluster is not { Recorg: Recorg.ES or Recorg.KS })
        {
            throw _byAddress!.Wrong($"{_byAddress.Word} needs an entry-sequenced or a key-sequenced input.");
        }

        // The input is read twice, which a compressed file cannot be.
        input.Parts.ToList().ForEach(part => part.File.MakeReopenable(bench.Job.Settings.DataSets.WorkFolders[0]));
        var before = 0L;
        var last = 0L;
        var startsRecord = _fromAddress is null or 0;
        var addresses = Addresses.LengthsIn(input).Select(new Addresses(bench.IntervalSizeOf(input)).Next);
        foreach (var address in addresses.TakeWhile(address => address <= (_toAddress ?? _fromAddress)))
        {
            before += address < _fromAddress ? 1 : 0;
            startsRecord |= address == _fromAddress;
            last++;
        }

        if (!startsRecord)
        {
            throw _byAddress!.Wrong($"No record starts at address {_fromAddress}.", "PRINT shows each record's address in an ESDS.");
        }

        return (before, _toAddress is null ? null : last);
    }
}
