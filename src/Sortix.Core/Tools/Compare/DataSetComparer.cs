using System.IO.Hashing;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Tools.Compare;

/// <summary>Reads two data sets side by side, once, and reports how they differ.</summary>
internal sealed class DataSetComparer(ComparisonPlan plan, TextWriter output, MessageLog log, CancellationToken cancellation) : IDisposable
{
    private readonly ComparedRecords _first = new(plan, plan.First, log, cancellation);
    private readonly ComparedRecords _second = new(plan, plan.Second, log, cancellation);
    private readonly DifferenceReport _report = new(plan, output);

    /// <summary>The first's digest less the second's. It ends as zero if they hold the same records, in whatever order.</summary>
    private UInt128 _balance;

    /// <returns>Whether the data sets are the same.</returns>
    public bool Run()
    {
        _first.MoveNext();
        _second.MoveNext();
        if (plan.Keys is null)
        {
            CompareInOrder();
        }
        else
        {
            CompareByKey();
        }

        _report.Conclude(_first.Number, _second.Number, differOnlyInOrder: _balance == 0 && _first.Number == _second.Number);
        _first.BadCounts.Report(log);
        _second.BadCounts.Report(log);
        return _report.Count == 0;
    }

    public void Dispose()
    {
        _first.Dispose();
        _second.Dispose();
    }

    private void CompareInOrder()
    {
        for (; _first.HasRecord && _second.HasRecord; _first.MoveNext(), _second.MoveNext())
        {
            if (!_first.Data.SequenceEqual(_second.Data))
            {
                _report.Unlike(_first.Number, _first.Record, _second.Number, _second.Record);
                _balance += XxHash128.HashToUInt128(_first.Data) - XxHash128.HashToUInt128(_second.Data);
            }
        }

        for (var (rest, side) = _first.HasRecord ? (_first, plan.First) : (_second, plan.Second); rest.HasRecord; rest.MoveNext())
        {
            _report.Unmatched(side, rest.Number, rest.Record);
        }
    }

    /// <summary>Goes by the lower of the two keys in hand, so that one missing record does not put the rest out of step.</summary>
    private void CompareByKey()
    {
        var key = new ByteBuffer();
        var left = new KeyGroup();
        var right = new KeyGroup();
        while (_first.HasRecord || _second.HasRecord)
        {
            key.Set(!_second.HasRecord || (_first.HasRecord && _first.Key.SequenceCompareTo(_second.Key) <= 0) ? _first.Key : _second.Key);
            left.Take(_first, key.Span);
            right.Take(_second, key.Span);
            if (left.Count != right.Count || left.Digest != right.Digest)
            {
                _balance += left.Digest - right.Digest;
                Report(left, right);
            }
        }
    }

    private void Report(KeyGroup left, KeyGroup right)
    {
        if (!left.IsKept || !right.IsKept)
        {
            _report.UnlikeGroups(left, right);
            return;
        }

        KeyGroup.RemoveTwins(left, right);
        var pairs = Math.Min(left.Members.Count, right.Members.Count);
        for (var i = 0; i < pairs; i++)
        {
            _report.Unlike(
                left.Members[i].Number,
                left.RecordOf(left.Members[i]),
                right.Members[i].Number,
                right.RecordOf(right.Members[i])
            );
        }

        var (rest, side) = left.Members.Count > pairs ? (left, plan.First) : (right, plan.Second);
        for (var i = pairs; i < rest.Members.Count; i++)
        {
            _report.Unmatched(side, rest.Members[i].Number, rest.RecordOf(rest.Members[i]));
        }
    }
}
