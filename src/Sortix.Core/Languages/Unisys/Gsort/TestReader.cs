using System.Globalization;
using System.Text.RegularExpressions;
using Sortix.Fields.Numbers;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>Reads columns 8-39 of an include or omit line.</summary>
internal static partial class TestReader
{
    private const int First = 20;
    private const int Last = 39;

    /// <summary>A last digit that carries a minus sign in its zone.</summary>
    private const string MinusDigits = "}JKLMNOPQR";

    private static readonly Dictionary<string, string> DateFormats = new()
    {
        ["UDATE"] = "yyMMdd",
        ["UYEAR"] = "yy",
        ["UMONTH"] = "MM",
        ["UDAY"] = "dd",
    };

    public static TestSpec Read(Columns line, bool startsAlternative, DateTime now)
    {
        var type = (DataType)line.Letter(8, "CZDPU", "the data type");
        var test = new TestSpec(startsAlternative, type, line.Field(9, type), ReadRelation(line, type), line.At(1));
        return line.Letter(19, "CFK", "the kind of factor 2") switch
        {
            'F' => WithField(line, test),
            'K' => WithDate(line, test, now),
            _ => type.IsSigned() ? WithNumber(line, test) : WithText(line, test),
        };
    }

    private static Relation ReadRelation(Columns line, DataType type)
    {
        var name = line.Word(17, 18);
        if (name is "EQ" or "NE" || (name is "LT" or "GT" or "LE" or "GE" && type != DataType.Zone))
        {
            return Enum.Parse<Relation>(name);
        }

        line.Fail(
            17,
            $"Columns 17-18, the relation, must be {(type == DataType.Zone ? "EQ or NE for type Z" : "EQ, NE, LT, GT, LE or GE")}."
        );
        return Relation.EQ;
    }

    private static TestSpec WithField(Columns line, TestSpec test)
    {
        var other = line.Field(First, test.Type);
        if (other.Length != test.Field.Length)
        {
            line.Fail(First, $"The two fields must have one length, and have {test.Field.Length} and {other.Length}.");
        }

        return test with
        {
            Other = other,
        };
    }

    private static TestSpec WithDate(Columns line, TestSpec test, DateTime now)
    {
        var keyword = line.Word(First, Last);
        if (!DateFormats.TryGetValue(keyword, out var format))
        {
            line.Fail(First, "The keyword must be UDATE, UYEAR, UMONTH or UDAY.");
        }
        else if (test.Type != DataType.Character || test.Field.Length != format.Length)
        {
            line.Fail(8, $"{keyword} is compared with a field of type C and {format.Length} bytes.");
        }

        return test with
        {
            Text = now.ToString(format, CultureInfo.InvariantCulture),
        };
    }

    private static TestSpec WithText(Columns line, TestSpec test)
    {
        var end = First + test.Field.Length - 1;
        if (end > Last)
        {
            line.Fail(9, $"A field that is compared with a constant has at most {Last - First + 1} bytes.");
            return test;
        }

        if (!line.IsBlank(end + 1, Last))
        {
            line.Warn(end + 1, "The constant is longer than the field. What stands from here on is not used.");
        }

        return test with
        {
            Text = line.Text(First, end),
        };
    }

    /// <summary>The manual both fixes a number's columns and leaves them free, so a number may stand anywhere in them.</summary>
    private static TestSpec WithNumber(Columns line, TestSpec test)
    {
        var digits = test.Type == DataType.Packed ? (2 * test.Field.Length) - 1 : test.Field.Length;
        var end = First + (test.Type == DataType.Packed ? digits : digits - 1);
        if (Parse(line.Text(First, Last)) is { } value)
        {
            if (value.Magnitude >= Number.PowerOfTen(digits))
            {
                line.Warn(First, "The constant has more digits than the field.");
            }

            return test with
            {
                Value = value,
            };
        }

        if (line[end + 1] != ' ' || line.IsBlank(First, end) || Parse(line.Text(First, end)) is not { } leading)
        {
            line.Fail(
                First,
                "The constant must be a number: digits, with a sign before or after them, or ending in J to R if it is negative."
            );
            return test;
        }

        line.Warn(end + 1, "The constant is longer than the field. What stands from here on is not used.");
        return test with { Value = leading };
    }

    private static Number? Parse(string text)
    {
        if (NumberConstant().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var zoned = match.Groups["zoned"].Value;
        var digits = $"0{match.Groups["digits"]}{(zoned.Length > 0 ? $"{MinusDigits.IndexOf(zoned[0], StringComparison.Ordinal)}" : "")}";
        return new Number(
            UInt128.Parse(digits, CultureInfo.InvariantCulture),
            zoned.Length > 0 || text.Contains('-', StringComparison.Ordinal)
        );
    }

    [GeneratedRegex("^ *([+-] *(?<digits>[0-9]+)|(?<digits>[0-9]+)[+-]|(?<digits>[0-9]*)(?<zoned>[}J-R])?) *$")]
    private static partial Regex NumberConstant();
}
