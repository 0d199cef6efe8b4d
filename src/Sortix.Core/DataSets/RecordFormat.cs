namespace Sortix.DataSets;

/// <summary>A RECFM, such as FB or VBA.</summary>
/// <param name="Kind">F, V or U.</param>
/// <param name="IsBlocked">B: a block may hold several records.</param>
/// <param name="IsSpanned">S on a V format: a record may be cut into segments.</param>
/// <param name="Control">A or M if each record starts with a printer control byte.</param>
internal readonly record struct RecordFormat(char Kind, bool IsBlocked = true, bool IsSpanned = false, char? Control = null)
{
    public static readonly RecordFormat FB = new('F');
    public static readonly RecordFormat VB = new('V');

    public bool IsVariable => Kind == 'V';

    public bool IsUndefined => Kind == 'U';

    public static RecordFormat? Parse(string text)
    {
        var rest = text.ToUpperInvariant();
        if (rest is not ['F' or 'V' or 'U', ..])
        {
            return null;
        }

        var kind = rest[0];
        rest = rest[1..];
        var isBlocked = Take('B');
        var isSpanned = Take('S') && kind == 'V';
        return rest switch
        {
            "" => new RecordFormat(kind, isBlocked, isSpanned, null),
            "A" or "M" => new RecordFormat(kind, isBlocked, isSpanned, rest[0]),
            _ => null,
        };

        bool Take(char letter)
        {
            var isNext = rest.StartsWith(letter);
            rest = isNext ? rest[1..] : rest;
            return isNext;
        }
    }

    public override string ToString() => $"{Kind}{(IsBlocked ? "B" : "")}{(IsSpanned ? "S" : "")}{Control}";
}
