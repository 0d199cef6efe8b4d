using static Sortix.Tests.Languages.Unisys.Programs;

namespace Sortix.Tests.Languages.Unisys;

public sealed class FieldTests
{
    [Theory]
    [InlineData("1 2", " Z", "a1", "A1", "1A")]
    [InlineData("1 2 DESCENDING DISPLAY NO COLLATE", "1A", "A1", "a1")]
    [InlineData("WORD 2 BYTE 2 1 UA", "9999999A", "1111111B")]
    [InlineData("DIGIT 3 1 NC", "9A", "1B")]
    [InlineData("1 2 ALPHA NUMERIC", " 1", "0K", "A0")]
    [InlineData("1 2 ALPHA NUMERIC SIGN", "1J", "0R", "<F0B1>", "0B", "10")]
    [InlineData("1 2 DISPLAY NUMERIC SIGN IS LEFT ZONE", "J1", "}9", "01", "A0")]
    [InlineData("1 3 ALPHA NUMERIC SIGN LEADING SEPARATE CHARACTER", "-10", "-01", "*00", "+01")]
    [InlineData("1 3 ALPHA NUMERIC SIGN SEPARATE", "10-", "01-", "01 ", "10+")]
    [InlineData("2 2 PACKED", "<F09F>", "<0100>", "<0AF0>")]
    [InlineData("2 2 NUMERIC", "<F09F>", "<0100>")]
    [InlineData("2 2 UN", "<F09F>", "<0100>")]
    [InlineData("2 3 COMP DECIMAL SIGN", "<0D20>", "<FD01>", "<0B02>", "<0C10>")]
    [InlineData("1 3 SN", "<D20F>", "<D01F>", "<002F>")]
    [InlineData("1 3 PACKED SIGN RIGHT SEPARATE", "<20DF>", "<01DF>", "<02BF>")]
    [InlineData("2 3 RSN", "<F20D>", "<F01D>", "<002C>")]
    [InlineData("BYTE 2 1 HEX", "<FF9F>", "<00A0>")]
    [InlineData("1 2 ZONE", "I9", "J1", "0A")]
    [InlineData("1 2 DIGIT", "91", "9.", "<0A00>")]
    [InlineData("WORD 1 BIT 41 4 BIT", "<FC7F>", "<00C0>", "<0100>")]
    [InlineData("1 2 SA", "J1", "JA", "}9", "1A", "A1")]
    [InlineData("1 2 RSA", "1J", "AJ", "A1", "1A")]
    public void A_key_orders_by_its_type(string key, params string[] ordered) =>
        SortBinary($"KEY ({key})", [.. ordered.Reverse()]).ShouldWriteBinary(ordered);

    /// <summary>-512, -2, -1/8, 0, 1/8, 1, 7, 8 as 1 times 8, 9, the greatest integer, and 8 to the 63rd.</summary>
    [Theory]
    [InlineData("INTEGER")]
    [InlineData("REAL")]
    public void Words_order_by_value_whatever_their_exponents(string type)
    {
        string[] ordered =
        [
            "<418000000001>",
            "<400000000002>",
            "<608000000001>",
            "<000000000000>",
            "<208000000001>",
            "<000000000001>",
            "<000000000007>",
            "<008000000001>",
            "<000000000009>",
            "<007FFFFFFFFF>",
            "<1F8000000001>",
        ];

        SortBinary($"KEY (1 1 {type})", [.. ordered.Reverse()]).ShouldWriteBinary(ordered);
    }

    [Fact]
    public void The_second_word_of_a_double_adds_a_fraction_and_high_exponent_bits()
    {
        string[] ordered =
        [
            "<400000000001000000000001>",
            "<400000000001000000000000>",
            "<200000000001008000000000>",
            "<000000000001000000000000>",
            "<000000000001000000000001>",
            "<1F8000000001000000000000>",
            "<000000000001008000000000>",
        ];

        SortBinary("KEY (1 1 DOUBLE)", [.. ordered.Reverse()]).ShouldWriteBinary(ordered);
    }

    [Theory]
    [InlineData("1 1 REAL", "<000000000008>", "<008000000001>", "<208000000040>")]
    [InlineData("1 1 INTEGER", "<000000000000>", "<400000000000>", "<008000000000>")]
    [InlineData("1 2 SN", "<C0>", "<D0>", "<F0>")]
    public void Equal_values_are_ties(string key, params string[] records) =>
        SortBinary($"KEY ({key})", records).ShouldWriteBinary(records);

    [Theory]
    [InlineData("1 \"AB\"", "ABC", "ACB")]
    [InlineData("1 EQL \"A\" 3", "A  ", "AB ")]
    [InlineData("1 = \"\"\"%\"", "\"%", "''")]
    [InlineData("1 EQL @C1@ 2", "<00>A", "A ")]
    [InlineData("1 EQL +12 3 ALPHA NUMERIC", " 12", "120")]
    [InlineData("1 EQL -012 ALPHA NUMERIC SIGN", "01K", "012")]
    [InlineData("1 EQL -912 2 ALPHA NUMERIC SIGN LEADING", "J2", "12")]
    [InlineData("1 LSS -1 ALPHA NUMERIC SIGN LEADING SEPARATE", "-2", "-1")]
    [InlineData("1 EQL \"1K\" ALPHA NUMERIC SIGN", "AK", "12")]
    [InlineData("2 EQL +123 PACKED", "<F123>", "<1230>")]
    [InlineData("2 EQL -12 PACKED SIGN", "<0D12>", "<0C12>")]
    [InlineData("1 EQL @012D@ RSN", "<012D>", "<012C>")]
    [InlineData("1 EQL -12 SA", "J2", "JB")]
    [InlineData("2 GTR @9F@ HEX", "<0A00>", "<F9FF>")]
    [InlineData("1 EQL \"J\" 2 ZONE", "KR", "KS")]
    [InlineData("1 EQL +1 2 DIGIT", "AJ", "A2")]
    [InlineData("1 EQL @F1@ DIGIT", "A", "B")]
    [InlineData("WORD 1 BIT 41 EQL +5 3 BIT", "<0280>", "<0300>")]
    [InlineData("WORD 1 BIT 47 EQL @FD@ 3 BIT", "<A0>", "<E0>")]
    [InlineData("1 EQL -300 INTEGER", "<40000000012C>", "<00000000012C>")]
    [InlineData("1 EQL @FF000000012C@ INTEGER", "<00000000012C>", "<40000000012C>")]
    [InlineData("1 EQL 1.5 REAL", "<20800000000C>", "<00000000000C>")]
    [InlineData("1 EQL 0.1 REAL", "<276666666666>", "<276666666667>")]
    [InlineData("1 LSS 1D-1 REAL", "<276666666666>", "<276666666667>")]
    [InlineData("1 EQL -6.4E1 REAL", "<410000000001>", "<010000000001>")]
    [InlineData("1 EQL 1.5 DOUBLE", "<000000000001004000000000>", "<000000000001000000000000>")]
    [InlineData("1 EQL DIGIT 4 2 HEX", "<ABCAB0>", "<ABCAC0>")]
    [InlineData("1 GEQ BYTE 3 2 ALPHA NUMERIC", "A1 9", " 9A1")]
    [InlineData("WORD 1 = WORD 2 REAL", "<000000000008008000000001>", "<000000000008000000000001>")]
    [InlineData("WORD 1 EQL WORD 2 DIGIT", "A     1", "A     2")]
    public void A_comparison_fits_its_operands_to_the_type(string comparison, string kept, string dropped) =>
        SortBinary($"KEY (1 1); INCLUDE ({comparison})", dropped, kept).ShouldWriteBinary(kept);

    [Theory]
    [InlineData("EQL|EQ|=|", "2")]
    [InlineData("NEQ|NE", "1", "3")]
    [InlineData("LSS|LT|<", "1")]
    [InlineData("LEQ|LE|<=", "1", "2")]
    [InlineData("GTR|GT|>", "3")]
    [InlineData("GEQ|GE|>=", "2", "3")]
    public void A_relation_has_several_spellings(string spellings, params string[] kept)
    {
        foreach (var relation in spellings.Split('|'))
        {
            Sort($"KEY (1 1); INCLUDE (1 {relation} \"2\")", ["3", "2", "1"]).ShouldWrite(kept);
        }
    }

    [Theory]
    [InlineData("INCLUDE (1 \"A\") OR NOT (2 \"X\") AND (1 \"B\")", "AX", "AY", "BY")]
    [InlineData("INCLUDE NOT ((1 \"A\") OR (2 \"X\"))", "BY", "CY")]
    [InlineData("DELETE (1 \"A\"); INCLUDE (2 \"X\")", "BX")]
    public void Conditions_follow_precedence_and_each_statement_narrows_the_last(string selection, params string[] kept) =>
        Sort($"KEY (1 2); {selection}", ["CY", "BY", "BX", "AY", "AX"]).ShouldWrite(kept);

    [Fact]
    public void Bare_digits_are_a_position_and_a_numeric_test_says_so()
    {
        var outcome = Sort("KEY (1 1); INCLUDE (1 EQL 3 ALPHA NUMERIC)", ["3 1", "1 1"]);

        outcome.ShouldWrite("1 1");
        outcome.Messages.Should().Contain("write +3");
    }

    [Fact]
    public void A_literal_that_is_cut_is_reported() =>
        Sort("KEY (1 1); INCLUDE (1 EQL \"ABC\" 2)", ["ABX"]).ShouldSucceed().Messages.Should().Contain("cut on the right");

    [Theory]
    [InlineData("KEY (1 2 ALPHA NUMERIC)")]
    [InlineData("KEY (1 1); DELETE (1 EQL +5 2 ALPHA NUMERIC)")]
    public void A_digit_above_9_stops_the_job_and_names_the_record(string statements) =>
        Sort(statements, ["10", "20", "3."]).ShouldFailWith("SRX511A", "Record 3 of IN", "X'F34B'");

    [Fact]
    public void A_deleted_record_need_not_have_a_valid_key() =>
        Sort("KEY (1 2 ALPHA NUMERIC); DELETE (2 \".\")", ["20", "3.", "10"]).ShouldWrite("10", "20");

    [Fact]
    public void Ascii_data_has_its_own_signs_and_order() =>
        Sort("KEY (1 2 ALPHA NUMERIC SIGN) (3 1)", ["01a", "01A", "0q", "1J"], "--charset", "ascii").ShouldWrite("1J", "0q", "01A", "01a");
}
