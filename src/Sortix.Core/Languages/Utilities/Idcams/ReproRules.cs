using Sortix.DataSets.Clusters;
using Sortix.DataSets.Reading;
using Sortix.Fields;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Utilities.Idcams;

/// <summary>The parameters of one REPRO that concern clusters, and its count of the records that they did not take.</summary>
internal sealed class ReproRules(Keywords keywords, MessageLog log)
{
    private const int UsualErrorLimit = 4;

    private readonly long _errorLimit = keywords.Number("ERRORLIMIT ELIMIT", least: 1) ?? UsualErrorLimit;
    private readonly bool _reuses = keywords.Has("REUSE RUS");
    private readonly bool _replaces = keywords.Has("REPLACE REP");
    private readonly Term? _fromKey = keywords.Take("FROMKEY FKEY");
    private readonly Term? _toKey = keywords.Take("TOKEY TKEY");

    public long Rejected { get; private set; }

    public ClusterUse Use =>
        new()
        {
            Resets = _reuses,
            MustReset = _reuses,
            Replaces = _replaces,
            OnRejected = Reject,
        };

    /// <summary>FROMKEY and TOKEY, if the command has either.</summary>
    public ImmutableArray<StagePlan> KeyRange(Input input)
    {
        if ((_fromKey ?? _toKey) is not { } limit)
        {
            return [];
        }

        var cluster = input.Format.Cluster is { Recorg: Recorg.KS } keyed
            ? keyed
            : throw limit.Wrong($"{limit.Word} needs a key-sequenced input.");
        var key = new ByteRange(input.Layout.DataOffset + cluster.KeyOffset, cluster.KeyLength);
        return [new SelectPlan(new KeyRangeTest(key, BytesOf(_fromKey), BytesOf(_toKey)), KeepsMatches: true)];

        byte[] BytesOf(Term? keyword) =>
            keyword is null ? []
            : Encode(keyword.List, input.Charset) is { Length: > 0 } bytes && bytes.Length <= key.Length ? bytes
            : throw keyword.Wrong($"{keyword.Word} takes a key of 1 to {key.Length} bytes, as characters or as X'..'.");
    }

    private static byte[]? Encode(ImmutableArray<Term> value, CharacterSet charset) =>
        value switch
        {
            [{ Word: "X" }, { Word: var hex }] when hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit) => Convert.FromHexString(hex),
            [{ Word: var text }] => charset.TryEncode(text.EndsWith('*') ? text[..^1] : text, out _),
            _ => null,
        };

    private void Reject(Rejection rejection, string reason)
    {
        log.Echo(
            rejection switch
            {
                Rejection.DuplicateKey => $"IDC3308I ** DUPLICATE RECORD - {reason}",
                Rejection.OutOfSequence => $"IDC3314I ** RECORD OUT OF SEQUENCE - {reason}",
                _ => $"IDC3315I ** INVALID RECORD LENGTH - {reason}",
            }
        );
        if (++Rejected == _errorLimit)
        {
            throw new JobFailedException(
                MessageId.ClusterRefusesRecord,
                $"IDC31467I MAXIMUM ERROR LIMIT REACHED: {Rejected} records were not taken, and the cluster is as it was.",
                "Sort the records on the key first, or give REPLACE or a higher ERRORLIMIT."
            );
        }
    }
}
