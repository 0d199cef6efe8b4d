using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text.Json;
using Sortix.DataSets.Files;
using Sortix.DataSets.Records;
using Sortix.Engine.Merging;
using Sortix.Engine.Sorting;

namespace Sortix.Engine.Spreading.Results;

/// <summary>Some neighbouring blocks of what a <see cref="ResultWriter"/> has written.</summary>
internal sealed class ResultFile(string path, long start, long end) : IMergeInput
{
    private WorkFile? _file;
    private long _offset = start;

    public static Receipt ReceiptOf(string path)
    {
        using var file = WorkFile.Open(path);
        var trailer = new byte[ResultWriter.TrailerBytes];
        var end = file.Length - trailer.Length;
        file.Read(end >= 0 ? end : throw file.Damage(0), trailer);
        var length = BinaryPrimitives.ReadInt64LittleEndian(trailer);
        var json = new byte[length >= 0 && length <= Math.Min(end, Array.MaxLength) ? length : throw file.Damage(end)];
        file.Read(end - length, json);
        return XxHash3.HashToUInt64(json) == BinaryPrimitives.ReadUInt64LittleEndian(trailer.AsSpan(sizeof(long)))
            ? JsonSerializer.Deserialize(json, SpreadJson.Default.Receipt)!
            : throw file.Damage(end - length);
    }

    public static ResultFile IndexOf(string path, Receipt receipt) => new(path, receipt.RecordsEnd, receipt.IndexEnd);

    public void Read(RecordBatch block) => _offset += _offset < end ? WorkBlock.Read(_file ??= WorkFile.Open(path), _offset, block) : 0;

    public void Dispose() => _file?.Dispose();
}
