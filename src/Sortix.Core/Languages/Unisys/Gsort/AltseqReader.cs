using Sortix.Fields;
using Sortix.Languages.Unisys.Source;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>Gathers the pairs of the ALTSEQ lines.</summary>
internal sealed class AltseqReader
{
    private const int MostPairs = 96;
    private const int PairColumns = 4;

    /// <summary>The manual allows 18 pairs a line, which run to here.</summary>
    private const int LastColumn = 80;

    private readonly Dictionary<byte, byte> _places = [];

    public bool IsEmpty => _places.Count == 0;

    public byte[] Table => Translation.Table(value => _places.GetValueOrDefault(value, value));

    public void Read(Columns line)
    {
        if (!line.IsBlank(7, 8) || line[9] == ' ')
        {
            line.Fail(7, "The pairs start in column 9.");
        }

        var column = 9;
        for (; column < LastColumn && line[column] != ' ' && !line.HasError; column += PairColumns)
        {
            Add(line, column);
        }

        if (column < ProgramLine.TextColumns && !line.IsBlank(column, ProgramLine.TextColumns))
        {
            line.Fail(column, "No blank may stand between pairs.");
        }
    }

    private void Add(Columns line, int column)
    {
        var digits = line.Word(column, column + PairColumns - 1);
        if (digits.Length != PairColumns || !digits.All(char.IsAsciiHexDigitUpper))
        {
            line.Fail(column, "A pair is four hex digits: a byte, and the byte that it collates as.");
            return;
        }

        var pair = Convert.FromHexString(digits);
        if (!_places.TryAdd(pair[0], pair[1]) && _places[pair[0]] != pair[1])
        {
            line.Fail(column, $"An earlier pair has given {digits[..2]} another place.");
        }
        else if (_places.Count > MostPairs)
        {
            line.Fail(column, $"ALTSEQ takes at most {MostPairs} pairs.");
        }
    }
}
