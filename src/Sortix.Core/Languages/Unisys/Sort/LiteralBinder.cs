using System.Globalization;
using System.Numerics;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;
using static Sortix.Languages.Unisys.Sort.TypeKind;

namespace Sortix.Languages.Unisys.Sort;

/// <summary>
/// Fits one literal to the field that it is compared with: as the bytes that such a field would hold, and then as their key.
/// </summary>
internal sealed class LiteralBinder(Lexeme literal, TypeSyntax type, CharacterSet charset, DiagnosticBag findings)
{
    /// <summary>Two words reach about 10 to this power.</summary>
    private const int MostExponent = 29603;

    private readonly byte[]? _text =
        literal.Kind == LexemeKind.Graphic ? Constants.Encode(literal.Value, literal.At, charset, findings) : [];

    private string Digits => literal.Value.TrimStart('+', '-');

    private bool IsNegative => literal.Value.StartsWith('-') && Digits.Any(digit => digit != '0');

    /// <summary>The length of a field that does not state one; null if the literal cannot stand against the type.</summary>
    public long? OwnLength()
    {
        if (_text is null)
        {
            return null;
        }

        var units = literal.Kind switch
        {
            LexemeKind.Graphic => _text.Length,
            LexemeKind.Hex => ((4 * literal.Value.Length) + type.UnitBits - 1) / type.UnitBits,
            _ when type.IsWords => 1,
            LexemeKind.Integer when type.Kind == Bit => Math.Max(1, ParseDecimal(Digits).GetBitLength()),
            _ => Digits.Length + type.SignUnits,
        };
        if (Fault(units) is { } fault)
        {
            findings.Add(MessageId.UnisysBadLiteral, literal.At, fault);
            return null;
        }

        return type.IsWords ? 1 : units;
    }

    /// <returns>Null after an error.</returns>
    public byte[]? Key(int length, FieldBinder fields)
    {
        if (type.IsWords && literal.Kind != LexemeKind.Hex)
        {
            return NumberKey();
        }

        try
        {
            return fields.KeyOf(Image(length), length, type, literal.At);
        }
        catch (BadRecordException)
        {
            findings.Add(MessageId.UnisysBadLiteral, literal.At, $"As {type}, this literal has a digit above 9.");
            return null;
        }
    }

    private static BigInteger ParseDecimal(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);

    private static BigInteger ParseHex(string digits) =>
        BigInteger.Parse($"0{digits}", NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    /// <summary>The pairings are those of the manual's table of allowable literal types.</summary>
    private string? Fault(long units) =>
        (literal.Kind, type.Kind) switch
        {

            (LexemeKind.Graphic, not (Alpha or Numeric or SignedAlpha or Zone or Digit))
            or
            (LexemeKind.Hex, Real or TypeKind.Double)
            or
            (LexemeKind.Integer, Alpha or Zone or Hex)
            or (LexemeKind.Real, not (Real or TypeKind.Double)) =>
                $"A field of type {type} takes no {$"{literal.Kind}".ToLowerInvariant()} literal.",
            (LexemeKind.Hex, _) when !literal.Value.All(char.IsAsciiHexDigitUpper) => "A hex literal holds only 0 to 9 and A to F.",
            (_, Zone or Digit) when units != 1 || (literal.Kind == LexemeKind.Hex && literal.Value.Length != 2) =>
                $"A literal for type {type} is one character or two hex digits.",
            (LexemeKind.Integer, _) when IsNegative && type is { IsWords: false, Sign: SignPlace.None } =>
                $"A field of type {type} is never negative.",
            _ => null,
        };

    private byte[] Image(int length)
    {
        var bits = length * type.UnitBits;
        return (literal.Kind, type.Kind) switch
        {
            (_, Zone or Digit) => [.. Enumerable.Repeat(SingleByte(), length)],
            (LexemeKind.Graphic, _) => LeftJustified(length),
            (LexemeKind.Hex, _) => RightJustified(ParseHex(literal.Value), type.IsWords ? WordKey.MantissaBits : bits, (bits + 7) / 8),
            (_, Bit) => RightJustified(ParseDecimal(Digits), bits, (bits + 7) / 8),
            (_, Packed) => RightJustified(ParseHex(WithSign(FittedDigits(length), IsNegative ? 'D' : 'C')), bits, (bits + 7) / 8),
            _ => Displayed(FittedDigits(length)),
        };
    }

    private byte SingleByte() =>
        literal.Kind switch
        {
            LexemeKind.Graphic => _text![0],
            LexemeKind.Hex => (byte)ParseHex(literal.Value),
            _ => charset.ByteOf(Digits[0]),
        };

    private byte[] LeftJustified(int length)
    {
        NoteIfCut(_text!.Skip(length).Any(value => value != charset.Blank), "right");
        return [.. _text!.Concat(Enumerable.Repeat(charset.Blank, length)).Take(length)];
    }

    private byte[] RightJustified(BigInteger value, int bits, int bytes)
    {
        NoteIfCut(value.GetBitLength() > bits, "left");
        var kept = (value & ((BigInteger.One << bits) - 1)).ToByteArray(isUnsigned: true, isBigEndian: true);
        return [.. new byte[bytes - kept.Length], .. kept];
    }

    private string FittedDigits(int length)
    {
        var room = length - type.SignUnits;
        NoteIfCut(Digits.TrimStart('0').Length > room, "left");
        return Digits.PadLeft(room, '0')[^room..];
    }

    private string WithSign(string digits, char sign) =>
        type.SignUnits == 0 ? digits
        : type.Sign == SignPlace.Leading ? sign + digits
        : digits + sign;

    private byte[] Displayed(string digits)
    {
        var image = charset.Encode(WithSign(digits, IsNegative ? '-' : '+'));
        if (IsNegative && !type.IsSeparate)
        {
            var signed = type.Sign == SignPlace.Leading ? 0 : image.Length - 1;
            image[signed] = DecimalSign.ZonedEndings(charset, DecimalSign.Unsigned)[10 + digits[signed] - '0'];
        }

        return image;
    }

    /// <summary>E makes a literal of one word and D one of two. With neither it has the precision of a real field, or is exact.</summary>
    private byte[]? NumberKey()
    {
        var text = literal.Value.ToUpperInvariant();
        var parts = text.Split('E', 'D');
        var exponent = parts.Length > 1 ? ParseDecimal(parts[1]) : 0;
        if (BigInteger.Abs(exponent) > MostExponent)
        {
            findings.Add(MessageId.UnisysBadLiteral, literal.At, $"An exponent is at most {MostExponent}.");
            return null;
        }

        var places = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        var isDouble = parts.Length > 1 ? text.Contains('D', StringComparison.Ordinal) : type.Kind != Real;
        return WordKey.Encode(ParseDecimal(parts[0].Replace(".", "", StringComparison.Ordinal)), (int)exponent - places, isDouble);
    }

    private void NoteIfCut(bool isCut, string side)
    {
        if (isCut)
        {
            findings.Add(MessageId.ConstantCut, literal.At, $"This literal is too long for its field, and is cut on the {side}.");
        }
    }
}
