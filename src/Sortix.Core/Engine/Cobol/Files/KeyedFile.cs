using System.Buffers.Binary;
using Sortix.DataSets.Clusters;
using Sortix.DataSets.Clusters.Keyed;
using Sortix.Fields;
using Sortix.Plan;

namespace Sortix.Engine.Cobol.Files;

/// <summary>An INDEXED or RELATIVE file. Its position is a key, and not a place in an index, so it outlasts any change.</summary>
internal sealed unsafe class KeyedFile : OpenFile
{
    private readonly KeyedCluster _cluster;

    /// <summary>For each key of the FD; null stands for the cluster's prime key.</summary>
    private readonly AlternateKey?[] _alternates;
    private readonly byte[] _number = new byte[sizeof(uint)];
    private readonly byte[] _position = new byte[Cluster.MaxKeyLength + sizeof(long)];

    /// <summary>The key of reference.</summary>
    private AlternateKey? _alternate;

    /// <summary>0 before the first record.</summary>
    private int _positionLength;

    /// <summary>The record at the position has been read, and was not only found by START.</summary>
    private bool _isPast;

    public KeyedFile(CobFile* file, FileRequest request, FileGrant grant, KeyedCluster cluster)
        : base(file, request, grant)
    {
        _cluster = cluster;
        _alternates = [.. request.Keys.Select(key => key.Range == grant.Keys[0].Range ? null : cluster.AlternateAt(key.Range))];
        _alternate = _alternates.FirstOrDefault();
    }

    private bool IsRelative => Request.Organization == FileOrganization.Relative;

    private bool IsSequential => File->Access == CobAccess.Sequential;

    private KeyIndex Index => _alternate?.Index ?? _cluster.Prime;

    private ReadOnlySpan<byte> Position => _position.AsSpan(0, _positionLength);

    private CobField* RelativeKey => File->KeyCount > 0 ? File->Keys->Field : null;

    public override int ReadNext(bool backwards)
    {
        var place = backwards ? Index.Before(Index.Seek(Position, above: !_isPast && !Position.IsEmpty)) : Index.Seek(Position, _isPast);
        return place switch
        {
            _ when !Index.Has(place) => IoStatus.AtEnd,
            _ when IsRelative && !TrySetNumber(Index.KeyAt(place)) => IoStatus.NumberTooLong,
            _ => ReadAt(place),
        };
    }

    public override int Read(CobField* key)
    {
        var value = Refer(key);
        var place = Index.Seek(value);
        return Index.StartsWith(place, value) ? ReadAt(place) : IoStatus.NotFound;
    }

    public override int Start(CobRelation relation, CobField* key)
    {
        var value = Refer(key);
        var place = relation switch
        {
            CobRelation.First => Index.Seek([]),
            CobRelation.Last => Index.Before(Index.End),
            CobRelation.Less => Index.Before(Index.Seek(value)),
            CobRelation.NotGreater => Index.Before(Index.Seek(value, above: true)),
            _ => Index.Seek(value, above: relation == CobRelation.Greater),
        };
        if (!Index.StartsWith(place, relation == CobRelation.Equal ? value : []))
        {
            return IoStatus.NotFound;
        }

        MoveTo(place, isPast: false);
        return IoStatus.Success;
    }

    public override int Write(ReadOnlySpan<byte> data, int advancing)
    {
        data = Fitted(data);
        var key = IsRelative && IsSequential ? NextNumber() : PrimeKey();
        var status = key switch
        {
            _ when data.IsEmpty => IoStatus.WrongLength,
            [0, 0, 0, 0] when IsRelative => IoStatus.OutOfBounds,
            _ when IsRelative && IsSequential && !TrySetNumber(key) => IoStatus.OutOfBounds,
            _ when IsSequential && !_cluster.Prime.IsAboveAll(key) => IoStatus.OutOfSequence,
            _ when !IsSequential && _cluster.Prime.Find(key) >= 0 => IoStatus.DuplicateKey,
            _ => WeighAlternates(data, id: -1),
        };
        if (IoStatus.IsSuccess(status))
        {
            _cluster.Add(key, data);
        }

        return status;
    }

    public override int Rewrite(ReadOnlySpan<byte> data)
    {
        data = Fitted(data);
        var id = Target();
        var status = id switch
        {
            _ when data.IsEmpty => IoStatus.WrongLength,
            < 0 => IoStatus.NotFound,
            _ when !IsRelative && !Grant.Keys[0].Range.Of(_cluster[id]).SequenceEqual(PrimeKey()) => IoStatus.OutOfSequence,
            _ => WeighAlternates(data, id),
        };
        if (IoStatus.IsSuccess(status))
        {
            _cluster.Replace(id, data);
        }

        return status;
    }

    public override int Delete()
    {
        var id = Target();
        if (id < 0)
        {
            return IoStatus.NotFound;
        }

        var number = IsSequential ? Position : PrimeKey();
        _cluster.Remove(IsRelative ? number : Grant.Keys[0].Range.Of(_cluster[id]), id);
        return IoStatus.Success;
    }

    /// <summary>The record that REWRITE or DELETE means: the last one read, or that of the key.</summary>
    private int Target() => IsSequential ? Index.Find(Position) : _cluster.Prime.Find(PrimeKey());

    /// <summary>What RECORD KEY or RELATIVE KEY holds.</summary>
    private ReadOnlySpan<byte> PrimeKey() => IsRelative ? Spell(Libcob.GetInt(RelativeKey)) : Grant.Keys[0].Range.Of(RecordArea);

    /// <returns>Nothing if the cluster cannot hold a record of that length.</returns>
    private ReadOnlySpan<byte> Fitted(ReadOnlySpan<byte> data)
    {
        data = Request.IsVariable ? data : RecordArea;
        return data.Length >= Grant.LeastSize && data.Length <= Grant.RecordSize ? data : [];
    }

    private int WeighAlternates(ReadOnlySpan<byte> data, int id)
    {
        if (_cluster.Refuses(data, id))
        {
            return IoStatus.DuplicateKey;
        }

        foreach (var alternate in _alternates)
        {
            var isKept = alternate is null || (id >= 0 && alternate.Range.PartIn(_cluster[id]).SequenceEqual(alternate.Range.PartIn(data)));
            if (!isKept && alternate!.IsTaken(data, id))
            {
                return IoStatus.SharedAlternateKey;
            }
        }

        return IoStatus.Success;
    }

    /// <summary>Makes the key that starts where this item does the key of reference. START may name only the first part of one.</summary>
    /// <returns>The value to look for.</returns>
    private ReadOnlySpan<byte> Refer(CobField* item)
    {
        if (item->Data is null)
        {
            return [];
        }

        if (IsRelative)
        {
            return Spell(Libcob.GetInt(item));
        }

        var named = new ByteRange((int)(item->Data - File->Record->Data), (int)item->Size);
        var chosen = -1;
        for (var index = 0; index < Request.Keys.Length; index++)
        {
            var key = Request.Keys[index].Range;
            if (key == named || (chosen < 0 && key.Offset == named.Offset))
            {
                chosen = index;
            }
        }

        chosen = Math.Max(chosen, 0);
        _alternate = _alternates[chosen];
        return item->Bytes[..Math.Min(named.Length, Request.Keys[chosen].Range.Length)];
    }

    private int ReadAt(KeyIndex.Place place)
    {
        MoveTo(place, isPast: true);
        var status = Deliver(_cluster[Index.IdAt(place)]);
        var hasTwin = _alternate is not null && Index.StartsWith(Index.After(place), Position[.._alternate.Range.Length]);
        return status == IoStatus.Success && hasTwin ? IoStatus.SharedAlternateKey : status;
    }

    private void MoveTo(KeyIndex.Place place, bool isPast)
    {
        Index.KeyAt(place).CopyTo(_position);
        _positionLength = Index.KeyLength;
        _isPast = isPast;
    }

    private byte[] Spell(int number)
    {
        BinaryPrimitives.WriteInt32BigEndian(_number, Math.Max(number, 0));
        return _number;
    }

    private byte[] NextNumber() =>
        Spell(_cluster.IsEmpty ? 1 : BinaryPrimitives.ReadInt32BigEndian(Index.KeyAt(Index.Before(Index.End))) + 1);

    /// <returns>False if RELATIVE KEY has too few digits.</returns>
    private bool TrySetNumber(ReadOnlySpan<byte> key)
    {
        if (RelativeKey is null)
        {
            return true;
        }

        var number = BinaryPrimitives.ReadInt32BigEndian(key);
        Libcob.SetInt(RelativeKey, number);
        return Libcob.GetInt(RelativeKey) == number;
    }
}
