using Sortix.Fields;
using Sortix.Fields.Layouts;
using Sortix.Fields.Numbers;
using static Sortix.Fields.FieldFormat;

namespace Sortix.Tools.Compare;

/// <summary>
/// Spells records as another character set would. Every byte is text, but for the fields that are known to be binary, and the signs of
/// zoned numbers.
/// </summary>
internal sealed class CharsetBridge
{
    private readonly List<(ByteRange Range, byte[] Table)> _stretches = [];
    private readonly RecordShape? _shape;

    /// <param name="fields">Where they overlap, the earlier decides.</param>
    public CharsetBridge(FieldRules from, CharacterSet to, ImmutableArray<NamedField> fields, int dataOffset)
    {
        var text = Translation.Between(from.Charset, to);
        var unchanged = Translation.Identity();
        var signs = DecimalSign.ZonedTranslation(from.Charset, to, DecimalSign.Unsigned);
        var claims = new List<(ByteRange Range, byte[] Table)> { (new ByteRange(dataOffset, int.MaxValue - 1 - dataOffset), text) };
        foreach (var field in fields.Reverse())
        {
            claims.Add((field.Range, field.Format.IsCharacters() || field.Format.IsDigitCharacters() ? text : unchanged));
            if (field.Format is ZD or CTO or CLO)
            {
                claims.Add((field.ZonedSign, signs));
            }
        }

        Divide(claims, dataOffset);
        var layout = fields.Select(field => field.Layout).FirstOrDefault(layout => layout is not null);
        _shape = layout is null ? null : new RecordShape(layout, from, dataOffset);
    }

    public void Apply(Span<byte> record)
    {
        var shape = _shape?.Measure(record) == true ? _shape : null;
        foreach (var (range, table) in _stretches)
        {
            var bytes = (shape?.Locate(range) ?? range).PartIn(record);
            Translation.Apply(table, bytes, bytes);
        }
    }

    /// <summary>Cuts the data into stretches, each with the table of the last claim on it.</summary>
    private void Divide(List<(ByteRange Range, byte[] Table)> claims, int dataOffset)
    {
        var edges = claims.SelectMany(claim => (int[])[claim.Range.Offset, claim.Range.End]).Distinct().Order().ToList();
        var tables = new byte[edges.Count][];
        foreach (var (range, table) in claims)
        {
            tables.AsSpan(edges.BinarySearch(range.Offset)..edges.BinarySearch(range.End)).Fill(table);
        }

        for (int start = edges.BinarySearch(dataOffset), end = start + 1; end < edges.Count; end++)
        {
            if (tables[end] != tables[start])
            {
                _stretches.Add((new ByteRange(edges[start], edges[end] - edges[start]), tables[start]));
                start = end;
            }
        }
    }
}
