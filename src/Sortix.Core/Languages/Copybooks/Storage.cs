using Sortix.Fields;
using Sortix.Fields.Numbers;

namespace Sortix.Languages.Copybooks;

/// <summary>How IBM's compiler stores an elementary item.</summary>
/// <param name="Boundary">What SYNCHRONIZED aligns the item to.</param>
internal sealed record Storage(int Length, FieldFormat Format, int Scale = 0, int Boundary = 1)
{
    private const int MostBinaryDigits = 18;

    /// <summary>What GnuCOBOL does in its place, even in IBM mode.</summary>
    public string? GnuCobolDifference { get; init; }

    public bool IsNumber => Format is not (FieldFormat.CH or FieldFormat.UTF8 or FieldFormat.UTF16);

    /// <inheritdoc cref="NamedField.IsUnsignedPacked"/>
    public bool IsUnsignedPacked { get; init; }

    /// <inheritdoc cref="NamedField.IsGraphic"/>
    public bool IsGraphic { get; init; }

    /// <returns>Null if the picture, or the lack of one, does not suit the usage.</returns>
    public static Storage? Of(Usage usage, Picture? picture, SignSyntax? sign) =>
        (usage, picture) switch
        {
            (Usage.ShortFloat, null) => new(4, FieldFormat.FL, Boundary: 4),
            (Usage.LongFloat, null) => new(8, FieldFormat.FL, Boundary: 8),
            (Usage.Index, null) => new(4, FieldFormat.BI, Boundary: 4),
            (Usage.Pointer, null) => new(4, FieldFormat.BI, Boundary: 4)
            {
                GnuCobolDifference = "gives a pointer 8 bytes on a 64-bit machine",
            },
            (Usage.ProcedurePointer, null) => new(8, FieldFormat.BI, Boundary: 4),
            (_, null or { Digits: > Number.MaxDigits } or { Scale: > Number.MaxDigits or < -Number.MaxDigits }) => null,
            (Usage.Display, { ImpliedUsage: Usage.Display }) => Displayed(picture, sign),
            (Usage.National, _) => new(2 * Displayed(picture, sign).Length, FieldFormat.UTF16),
            (Usage.Dbcs, { Digits: 0 }) => new(2 * picture.Positions, FieldFormat.CH) { IsGraphic = true },
            (Usage.Utf8, { ImpliedUsage: Usage.Utf8 }) => new(4 * picture.Positions, FieldFormat.UTF8),
            (Usage.TightBinary or Usage.NativeBinary, { Digits: 0, Positions: <= 8 }) => new(picture.Positions, FieldFormat.BI),

            // With a sign, COMP-6 is COMP-3 to the compilers that have it.
            (Usage.Packed, { Digits: > 0 }) or (Usage.UnsignedPacked, { Digits: > 0, IsSigned: true }) => new(
                (picture.Digits / 2) + 1,
                FieldFormat.PD,
                picture.Scale
            ),
            (Usage.UnsignedPacked, { Digits: > 0 }) => new((picture.Digits + 1) / 2, FieldFormat.BI, picture.Scale)
            {
                IsUnsignedPacked = true,
            },
            (Usage.Binary or Usage.NativeBinary or Usage.TightBinary, { Digits: > 0 and <= MostBinaryDigits }) => Binary(usage, picture),
            _ => null,
        };

    private static Storage Displayed(Picture picture, SignSyntax? sign) =>
        (picture, sign) switch
        {
            ({ Digits: 0 }, _) => new(picture.Positions, FieldFormat.CH, picture.Scale),
            ({ IsSigned: true }, { IsSeparate: true }) => new(
                picture.Digits + 1,
                sign.IsLeading ? FieldFormat.CSL : FieldFormat.CST,
                picture.Scale
            ),
            ({ IsSigned: true }, { IsLeading: true }) => new(picture.Digits, FieldFormat.CLO, picture.Scale),
            _ => new(picture.Digits, FieldFormat.ZD, picture.Scale),
        };

    private static Storage Binary(Usage usage, Picture picture)
    {
        var format = picture.IsSigned ? FieldFormat.FI : FieldFormat.BI;
        if (usage == Usage.TightBinary)
        {
            var bits = (int)UInt128.Log2(Number.PowerOfTen(picture.Digits) - 1) + (picture.IsSigned ? 2 : 1);
            return new((bits + 7) / 8, format, picture.Scale);
        }

        var length = picture.Digits switch
        {
            <= 4 => 2,
            <= 9 => 4,
            _ => 8,
        };
        return new(length, format, picture.Scale, Math.Min(length, 4))
        {
            GnuCobolDifference =
                usage == Usage.NativeBinary && picture.Digits <= 2 ? "gives COMP-5 with one or two digits a single byte" : null,
        };
    }
}
