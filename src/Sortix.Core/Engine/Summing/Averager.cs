using Sortix.Fields.Numbers;
using Sortix.Plan;

namespace Sortix.Engine.Summing;

/// <summary>One AVG field of DUPKEYS. The total of an integer field is kept outside the record, where it has room.</summary>
internal sealed class Averager(AverageField average)
{
    private Tally _tally;

    /// <param name="first">The key's first record.</param>
    public void Add(ReadOnlySpan<byte> first, ReadOnlySpan<byte> record)
    {
        if (_tally.Count == 0)
        {
            _tally.Add(ValueIn(first));
        }

        _tally.Add(ValueIn(record));
    }

    /// <summary>Puts the average into the key's first record, unless that was its only one.</summary>
    public void Finish(Span<byte> first)
    {
        if (_tally.Count > 0 && average.Writer is { } writer)
        {
            writer.Write(Number.From(_tally.Average), average.Field.In(first));
        }
        else if (_tally.Count > 0 && average.IsDecimalFloat)
        {
            DecimalFloat.Read(average.Field.Of(first)).DividedBy(_tally.Count).Write(average.Field.In(first));
        }
        else if (_tally.Count > 0)
        {
            HexFloat.Read(average.Field.Of(first)).DividedBy(_tally.Count).Write(average.Field.In(first));
        }

        Forget();
    }

    public void Forget() => _tally = default;

    private Int128 ValueIn(ReadOnlySpan<byte> record)
    {
        if (average.Reader is null)
        {
            return 0;
        }

        return average.Reader.TryRead(average.Field.Of(record), out var value)
            ? value.Value
            : throw NumberReader.NotANumber($"{average.Field}", average.Field.Of(record), average.Location);
    }
}
