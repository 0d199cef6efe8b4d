using System.IO.Hashing;
using Sortix.DataSets.Records;

namespace Sortix.Tools.Compare;

/// <summary>
/// Neighbouring records of equal key, in no order. Their digest takes the same memory however many they are; the
/// records themselves are kept only while they are few enough, to say which of them differ.
/// </summary>
internal sealed class KeyGroup
{
    public const int MostKeptBytes = 16 << 20;
    private const int MemberBytes = 32;

    private readonly ByteBuffer _records = new();

    public long FirstNumber { get; private set; }

    public long Count { get; private set; }

    /// <summary>The sum of the records' hashes, which no change of order changes.</summary>
    public UInt128 Digest { get; private set; }

    public List<Member> Members { get; } = [];

    public bool IsKept => Members.Count == Count;

    public ReadOnlySpan<byte> RecordOf(Member member) => _records.Span.Slice(member.Offset, member.Length);

    /// <summary>Takes the records in hand for as long as they have <paramref name="key"/>, which may be none.</summary>
    public void Take(ComparedRecords side, ReadOnlySpan<byte> key)
    {
        FirstNumber = side.Number;
        Count = 0;
        Digest = 0;
        Members.Clear();
        _records.Clear();
        for (; side.HasRecord && side.Key.SequenceEqual(key); side.MoveNext())
        {
            var hash = XxHash128.HashToUInt128(side.Data);
            if (_records.Length + (Members.Count * MemberBytes) < MostKeptBytes)
            {
                Members.Add(new Member(hash, side.Number, _records.Length, side.Record.Length));
                _records.Append(side.Record);
            }

            Count++;
            Digest += hash;
        }
    }

    /// <summary>Leaves in each group, in their order, the members that have no twin in the other.</summary>
    public static void RemoveTwins(KeyGroup first, KeyGroup second)
    {
        var (left, right) = (first.Members, second.Members);
        left.Sort(ByHash);
        right.Sort(ByHash);
        for (int i = 0, j = 0; i < left.Count && j < right.Count; )
        {
            var order = left[i].Hash.CompareTo(right[j].Hash);
            if (order == 0)
            {
                (left[i], right[j]) = (default, default);
            }

            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }

        Tidy(left);
        Tidy(right);

        static int ByHash(Member one, Member other) => (one.Hash, one.Number).CompareTo((other.Hash, other.Number));

        static void Tidy(List<Member> members)
        {
            members.RemoveAll(member => member.Number == 0);
            members.Sort((one, other) => one.Number.CompareTo(other.Number));
        }
    }

    internal readonly record struct Member(UInt128 Hash, long Number, int Offset, int Length);
}
