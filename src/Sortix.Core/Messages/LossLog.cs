namespace Sortix.Messages;

/// <summary>
/// The losses of a job, which are told at its end, once for each cause. A thread with its own copy of the stages has its own
/// log, which the job's absorbs in the order of the batches, so the messages are the same at any thread count.
/// </summary>
internal sealed class LossLog
{
    private readonly Lock _gate = new();
    private readonly Dictionary<object, LossCounter> _counters = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<MessageId, Diagnostic> _notices = [];

    /// <param name="plan">The part of the plan whose records are counted.</param>
    /// <param name="records">What to call those records.</param>
    public LossCounter CounterFor(object plan, string records)
    {
        lock (_gate)
        {
            return _counters.TryGetValue(plan, out var counter) ? counter : _counters[plan] = new LossCounter(records);
        }
    }

    /// <summary>Keeps one of each id for the end. Told at once, it could overtake a later stage's error at an earlier record.</summary>
    public void Notice(Diagnostic notice)
    {
        lock (_gate)
        {
            _notices.TryAdd(notice.Id, notice);
        }
    }

    /// <inheritdoc cref="LossCounter.Absorb"/>
    public void Absorb(LossLog later)
    {
        foreach (var (plan, counter) in later._counters)
        {
            CounterFor(plan, counter.Records).Absorb(counter);
        }

        foreach (var notice in later._notices.Values)
        {
            Notice(notice);
        }

        later._notices.Clear();
    }

    /// <summary>Drops what was counted of records that were never committed.</summary>
    public void Forget() => new LossLog().Absorb(this);

    public StoredLosses Store() =>
        new([.. _counters.Values.Select(counter => counter.Store())], [.. _notices.Values.Select(StoredDiagnostic.Of)]);

    public void ReportTo(MessageLog log)
    {
        foreach (var notice in _notices.Values.OrderBy(notice => notice.Text, StringComparer.Ordinal))
        {
            log.Report(notice);
        }

        if (_counters.Values.Any(counter => counter.SawInvalidDate))
        {
            log.Report(MessageId.InvalidDate, "Some dates are not valid or come out of range. Asterisks were written for them.");
        }

        var findings = _counters
            .Values.SelectMany(counter => counter.Findings)
            .OrderBy(finding => finding.Location?.Source.Name, StringComparer.Ordinal)
            .ThenBy(finding => (finding.Location?.FileLine, finding.Location?.Column))
            .ThenBy(finding => finding.Text, StringComparer.Ordinal);
        foreach (var finding in findings)
        {
            log.Report(finding);
        }
    }
}
