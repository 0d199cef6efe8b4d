using System.Collections.Concurrent;
using Parquet;
using Parquet.Schema;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Tools.Convert.Reading;

/// <summary>A column of a Parquet file.</summary>
/// <param name="Name">Its own, or that of the list whose element it is.</param>
/// <param name="Index">Among the file's columns.</param>
/// <param name="NewChunk">Null if no field can hold its values.</param>
internal sealed record ParquetColumn(string Name, int Index, DataField Field, Func<ParquetChunk>? NewChunk);

/// <summary>A Parquet file, whose row groups Parquet.Net decodes. Each thread decodes whole columns, through a stream of its own.</summary>
internal sealed class ParquetInput : IDisposable
{
    /// <summary>Row groups of the usual size are read however little memory is given.</summary>
    private const long LeastMemory = 128 << 20;
    private const int StreamBuffer = 64 * 1024;

    /// <summary>Parquet.Net asks for these by reflection, and the native binary has only the types that its code names.</summary>
    private static readonly Type[] NullableForms =
    [
        typeof(bool?),
        typeof(int?),
        typeof(long?),
        typeof(float?),
        typeof(double?),
        typeof(Guid?),
        typeof(Parquet.File.Values.Primitives.Interval?),
        typeof(ReadOnlyMemory<byte>?),
    ];

    private readonly InputFile _file;
    private readonly Resources _resources;
    private readonly ConcurrentBag<Opened> _idle = [];

    public ParquetInput(InputFile file, Resources resources)
    {
        _file = file;
        _resources = resources;
        if (!file.Head.StartsWith("PAR1"u8))
        {
            throw new JobFailedException(MessageId.MalformedInput, $"{file.Name} is not a Parquet file.", "Name its format with --from.");
        }

        GC.KeepAlive(NullableForms);
        file.MakeReopenable(resources.WorkFolders[0]);
        Columns = With(opened =>
            (ImmutableArray<ParquetColumn>)
                [
                    .. opened
                        .Reader.Schema.Fields.SelectMany(field => Leaves(field, field.Name))
                        .Select(
                            (leaf, index) =>
                                new ParquetColumn(leaf.Name, index, leaf.Field, ParquetChunk.For(leaf.Field, opened.Meanings[index]))
                        ),
                ]
        );
        GroupCount = With(opened => opened.Reader.RowGroupCount);
    }

    public string Name => _file.Name;

    public ImmutableArray<ParquetColumn> Columns { get; }

    public int GroupCount { get; }

    public (int Rows, ParquetChunk[] Chunks) ReadGroup(int group, IReadOnlyList<ParquetColumn> columns)
    {
        var (rows, bytes) = With(opened => Measure(opened, group, columns));

        // Threads may still be at work on the group before.
        if (2 * bytes > Math.Max(_resources.Memory, LeastMemory))
        {
            throw new JobFailedException(
                MessageId.LimitExceeded,
                $"Row group {group + 1} of {Name} has {rows} rows, which need about {(2 * bytes) >> 20} MB.",
                "Give more --memory, or write the file with smaller row groups."
            );
        }

        // Each text is an array of its own, and the collector would let those of many groups pile up.
        if (GC.GetTotalMemory(forceFullCollection: false) + bytes > Math.Max(_resources.Memory, LeastMemory))
        {
            GC.Collect();
        }

        var chunks = columns.Select(column => column.NewChunk!()).ToArray();
        Crew.ForEach(rows == 0 ? 0 : chunks.Length, _resources.Threads, index => With(opened => Decode(opened, index)));
        return (rows, chunks);

        bool Decode(Opened opened, int index)
        {
            var reader = opened.Reader.OpenRowGroupReader(group);
            var field = opened.Fields[columns[index].Index];
            ParquetPages.Check(opened.Stream, reader.GetMetadata(field)!.MetaData!, field);
            chunks[index].Read(reader, field);
            return true;
        }
    }

    public void Dispose()
    {
        foreach (var opened in _idle)
        {
            opened.Stream.Dispose();
        }
    }

    private static IEnumerable<(string Name, DataField Field)> Leaves(Field field, string name) =>
        field switch
        {
            ListField list => Leaves(list.Item, name),
            StructField group => group.Fields.SelectMany(member => Leaves(member, member.Name)),
            MapField map => Leaves(map.Key, name).Concat(Leaves(map.Value, name)),
            _ => [(name, (DataField)field)],
        };

    private static (int Rows, long Bytes) Measure(Opened opened, int index, IReadOnlyList<ParquetColumn> columns)
    {
        var group = opened.Reader.OpenRowGroupReader(index);
        var bytes = columns.Sum(column =>
        {
            var facts = group.GetMetadata(opened.Fields[column.Index])!.MetaData!;
            return checked(facts.TotalUncompressedSize + (facts.NumValues * ParquetChunk.BytesOfAnEntry));
        });
        return (checked((int)(uint)group.RowCount), bytes);
    }

    /// <summary>Parquet.Net meets a damaged file with exceptions of every kind.</summary>
    private T With<T>(Func<Opened, T> work)
    {
        Opened? opened = null;
        try
        {
            opened = _idle.TryTake(out var idle) ? idle : Open();
            return work(opened);
        }
        catch (Exception error) when (error is not JobFailedException)
        {
            throw new JobFailedException(
                MessageId.MalformedInput,
                $"{Name} cannot be read as Parquet: {Printing.Quoted(error.Message, longest: 200)}.",
                error is NotSupportedException
                    ? "Have another program write it again, under Snappy and with pages of version 1."
                    : "It may be cut short or damaged. If another program reads it, have that one write it again."
            );
        }
        finally
        {
            if (opened is not null)
            {
                _idle.Add(opened);
            }
        }
    }

    private Opened Open()
    {
        var stream = new BufferedStream(_file.Open(), StreamBuffer);
        try
        {
            var reader = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
            var leaves = reader.Metadata!.Schema.Where(element => element.Type is not null && element.NumChildren is null or 0);
            ParquetMeaning[] meanings = [.. leaves.Select(ParquetMeaning.TakeFrom)];
            foreach (var chunk in reader.Metadata.RowGroups.SelectMany(group => group.Columns))
            {
                chunk.MetaData?.Statistics = null;
            }

            return new Opened(stream, reader, reader.Schema.GetDataFields(), meanings);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private sealed record Opened(Stream Stream, ParquetReader Reader, DataField[] Fields, ParquetMeaning[] Meanings);
}
