using Pidgin;

namespace Sortix.Languages;

/// <summary>The furthest place at which a grammar tried a term, and what it would have taken there.</summary>
internal sealed class Expectations
{
    private readonly List<string> _labels = [];

    public int Furthest { get; private set; }

    public IEnumerable<string> Labels => _labels.Distinct();

    public void Clear()
    {
        Furthest = 0;
        _labels.Clear();
    }

    /// <returns>Nothing, as a rule's value.</returns>
    public Unit Note(int offset, string label)
    {
        if (offset > Furthest)
        {
            Furthest = offset;
            _labels.Clear();
        }

        if (offset == Furthest)
        {
            _labels.Add(label);
        }

        return Unit.Value;
    }
}
