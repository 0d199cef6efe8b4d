namespace Sortix.Messages;

/// <summary>
/// Collects a front end's findings, so that it can go on and report them all in one pass. Past <see cref="MostKept"/> errors,
/// or as many notices, one message stands for the rest and carries their return code.
/// </summary>
internal sealed class DiagnosticBag
{
    public const int MostKept = 1000;

    private readonly List<Diagnostic> _items = [];
    private int _noticeCount;
    private int? _moreErrorsAt;
    private int? _moreNoticesAt;

    public IReadOnlyList<Diagnostic> Items => _items;

    /// <summary>Those that were not kept count too.</summary>
    public int ErrorCount { get; private set; }

    public bool HasErrors => ErrorCount > 0;

    /// <summary>No further error will be shown, so none is worth a costly hint.</summary>
    public bool IsFull => ErrorCount >= MostKept;

    /// <summary>Findings that do not count at all.</summary>
    public Predicate<Diagnostic>? Excuses { get; init; }

    public void Add(Diagnostic diagnostic)
    {
        if (Excuses?.Invoke(diagnostic) == true)
        {
            return;
        }

        var count = diagnostic.Id.IsFatal ? ++ErrorCount : ++_noticeCount;

        // A rehearsal must learn of every missing DD in one pass, and a limit says why the work stopped.
        if (count <= MostKept || diagnostic.MissingDd is not null || (diagnostic.Id == MessageId.LimitExceeded && !HasLimit()))
        {
            _items.Add(diagnostic);
        }
        else if (diagnostic.Id.IsFatal)
        {
            StandFor(diagnostic, ref _moreErrorsAt, MessageId.MoreErrors, "errors");
        }
        else
        {
            StandFor(diagnostic, ref _moreNoticesAt, MessageId.MoreNotices, "notices");
        }

        bool HasLimit() => _items.Exists(item => item.Id == MessageId.LimitExceeded);
    }

    public void AddRange(DiagnosticBag other)
    {
        var errors = ErrorCount + other.ErrorCount;
        other._items.ForEach(Add);
        ErrorCount = errors;
    }

    public void Add(MessageId id, SourceLocation? location, string text, string? hint = null) =>
        Add(new Diagnostic(id, text, location, hint));

    private void StandFor(Diagnostic dropped, ref int? place, MessageId id, string kind)
    {
        if (place is not { } index)
        {
            place = _items.Count;
            var text = $"There are over {MostKept} {kind}. The rest are not shown.";
            _items.Add(new Diagnostic(id, text, dropped.Location) { ReturnCode = dropped.ReturnCode });
        }
        else if (dropped.ReturnCode > _items[index].ReturnCode)
        {
            _items[index] = _items[index] with { ReturnCode = dropped.ReturnCode };
        }
    }
}
