using Sortix.DataSets.Text;

namespace Sortix.DataSets;

/// <summary>As much of a <see cref="DataSetFormat"/> as reading its records needs, as plain values.</summary>
/// <param name="Encoding">Null for a binary file.</param>
internal sealed record StoredFormat(bool IsVariable, bool IsSpanned, int Lrecl, bool LreclIsGuessed, string Prefix, string? Encoding)
{
    public static StoredFormat Of(DataSetFormat format) =>
        new(
            format.Recfm.IsVariable,
            format.Recfm.IsSpanned,
            format.Lrecl,
            format.LreclIsGuessed,
            $"{format.Prefix}",
            format.Text?.Encoding.Name
        );

    public DataSetFormat Restore() =>
        new(IsVariable ? RecordFormat.VB with { IsSpanned = IsSpanned } : RecordFormat.FB, Lrecl)
        {
            LreclIsGuessed = LreclIsGuessed,
            Prefix = Enum.Parse<Prefix>(Prefix),
            Text = Encoding is null ? null : new TextFormat(TextEncoding.Parse(Encoding)!),
        };
}
