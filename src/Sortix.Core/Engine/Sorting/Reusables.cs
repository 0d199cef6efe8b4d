namespace Sortix.Engine.Sorting;

/// <summary>
/// What each thread of a pump is given, kept for the next pump. A sort that spills runs many, and new buffers for each would add up
/// to garbage far beyond a small budget.
/// </summary>
internal sealed class Reusables<T>
{
    private readonly List<T> _all = [];
    private int _inUse;

    public T Next(Func<T> create)
    {
        if (_inUse == _all.Count)
        {
            _all.Add(create());
        }

        return _all[_inUse++];
    }

    /// <summary>None of them is in use any more.</summary>
    public void FreeAll() => _inUse = 0;
}
