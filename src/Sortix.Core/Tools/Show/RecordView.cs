using Sortix.Engine.Flow;
using Sortix.Engine.Selection;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Tools.Show;

/// <summary>Records by number, from 1, both ends included.</summary>
internal readonly record struct RecordRange(long First, long Last)
{
    public static readonly RecordRange All = new(1, long.MaxValue);
}

/// <summary>One way of presenting the records of a data set.</summary>
internal abstract class RecordView
{
    /// <summary>The columns that a record's number gets at the start of a line.</summary>
    public const int NumberWidth = 7;

    /// <summary>Presents the records of a range that pass <paramref name="test"/>, and reads no further than the range.</summary>
    /// <returns>How many there were.</returns>
    public long Present(RecordCursor cursor, RecordRange range, RecordTest? test, CancellationToken cancellation)
    {
        var count = 0L;
        Start();
        while (cursor.Count < range.Last && cursor.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (cursor.Count >= range.First && (test is null || Meets(cursor, test)))
            {
                Add(cursor.Count, cursor.Record);
                count++;
            }
        }

        Finish();
        return count;
    }

    public virtual void Start() { }

    public abstract void Add(long number, ReadOnlySpan<byte> record);

    protected virtual void Finish() { }

    private static bool Meets(RecordCursor cursor, RecordTest test)
    {
        try
        {
            return test.Matches(cursor.Record);
        }
        catch (BadRecordException bad)
        {
            throw bad.At(cursor.Place);
        }
    }
}
