using Sortix.Tests.Support;
using static Sortix.Tests.Languages.Unisys.Programs;

namespace Sortix.Tests.Languages.Unisys;

public sealed class StatementTests
{
    [Theory]
    [InlineData("DISKSORT")]
    [InlineData("MEMORYONLY")]
    [InlineData("TAPESORT 3")]
    [InlineData("8 TAPESORT")]
    [InlineData("DISKANDTAPE 3")]
    [InlineData("ITD 8")]
    [InlineData("STABLE")]
    [InlineData("TAGSEARCH")]
    [InlineData("COLLATE")]
    [InlineData("MEMORY 3500 WORDS; RECORDS 1; WORKSIZE 900 WORDS")]
    [InlineData("ME 1000000\n2 RECORDS")]
    [InlineData("WORKFAMILY PACK1; PARITY DISCARD")]
    [InlineData("WORKPACK1 A; WORKPACK2 B; TIME; TIMING")]
    [InlineData("BIAS 50")]
    [InlineData("BIAS\n50 RECORDS")]
    [InlineData("disksort stable % in lower case, with no semicolon")]
    public void Techniques_and_hints_leave_a_stable_sort(string statements) =>
        Sort($"{statements}\nKEY (1 1 D)", ["A1", "B2", "A3", "B4"]).ShouldWrite("B2", "B4", "A1", "A3");

    [Theory]
    [InlineData("KEYS")]
    [InlineData("FIELD")]
    [InlineData("FIELDS")]
    public void Later_keys_break_ties(string word) =>
        Sort($"{word} (2 1 D)\n(1 1 ASCENDING)", ["B1", "A1", "C2"]).ShouldWrite("C2", "A1", "B1");

    [Theory]
    [InlineData("MERGE")]
    [InlineData("")]
    public void Several_inputs_merge_and_the_earlier_wins_ties(string method)
    {
        using var work = new Workspace();
        work.Write("IN", "A1", "Z-", "C1").Write("IN2", "A2", "B2");

        work.RunProgram($"{method}\nFILE IN IN OUT\nKEY (1 1)\nDELETE (2 \"-\")", "--dd", "OUT=-").ShouldWrite("A1", "A2", "B2", "C1");
    }

    [Theory]
    [InlineData("DISKSORT")]
    [InlineData("STABLE")]
    public void An_input_out_of_order_stops_a_merge_but_not_a_sort(string method)
    {
        using var work = new Workspace();
        work.Write("IN", "B").Write("IN2", "C", "A");

        work.RunProgram("FILE IN IN OUT; KEY (1 1)").ShouldFailWith("Record 2 of IN2", "OUT OF SEQUENCE");
        work.Exists("OUT").Should().BeFalse();
        work.RunProgram($"{method}; FILE IN IN OUT; KEY (1 1)", "--dd", "OUT=-").ShouldWrite("A", "B", "C");
    }

    [Theory]
    [InlineData("", "<000000000002>", "<000000000000>")]
    [InlineData("(2 INTEGER)", "<000000000000000000000002>", "<000000000000000000000000>")]
    [InlineData("(REAL)", "<000000000002>", "<000000000000>")]
    [InlineData("(1 DOUBLE)", "<000000000002000000000000>", "<000000000000000000000000>")]
    [InlineData("(8 PACKED)", "<00000002>", "<00000000>")]
    [InlineData("(3 COMP)", "<0002>", "<0000>")]
    public void Tagsort_writes_places_in_the_input_as_binary(string format, params string[] tags) =>
        Sort($"TAGSORT {format}; KEY (1 1); DELETE (3 \"X\")", ["C", "A X", "B"]).ShouldWriteBinary(tags);

    [Fact]
    public void Display_tags_of_a_text_file_are_text() =>
        Sort("TAGSORT (3 DISPLAY NUMERIC); KEY (1 1)", ["B", "A"]).ShouldWrite("001", "000");

    [Fact]
    public void A_number_too_large_for_its_tag_stops_the_job() =>
        Sort("TAGSORT (1 PACKED); KEY (1 1)", [.. Enumerable.Repeat("A", 11)]).ShouldFailWith("SRX512A", "Record 11 of IN");

    [Fact]
    public void Syntax_checks_the_program_and_opens_nothing()
    {
        using var work = new Workspace();

        work.RunProgram("SYNTAX; FILE IN OUT; KEY (1 1)").ShouldSucceed().Messages.Should().Contain("SRX508I");
        work.Exists("OUT").Should().BeFalse();
    }

    [Fact]
    public void Noprint_turns_the_listing_off()
    {
        Sort("KEY (1 1) % WHY", ["A"]).Messages.Should().Contain("% WHY");
        Sort("NOPRINT; KEY (1 1) % WHY", ["A"]).ShouldSucceed().Messages.Should().NotContain("% WHY");
    }

    [Fact]
    public void A_sort_that_spills_gives_the_same_records()
    {
        string[] input = [.. Enumerable.Range(0, 9000).Select(number => $"{number * 7919 % 100:00} {number}")];

        Sort("KEY (1 2 D ALPHA NUMERIC)", input, "--memory", "64K", "--threads", "3")
            .ShouldWrite([.. input.OrderByDescending(line => line[..2], StringComparer.Ordinal)]);
    }

    [Theory]
    [InlineData("KEY (1)", "2:7", "Expected a number")]
    [InlineData("KEY (1 1 ALFA)", "2:10", "a type such as ALPHA")]
    [InlineData("KEY (1 1", "2:9", "nothing follows")]
    [InlineData("KEY (0 1)", "2:6", "start at 1")]
    [InlineData("KEY (1 0)", "2:8", "at least 1")]
    [InlineData("KEY (1 1 SN)", "2:8", "at least 2")]
    [InlineData("KEY (1 6 INTEGER)", "2:8", "must be 1")]
    [InlineData("KEY (DIGIT 2 1)", "2:6", "middle of a byte")]
    [InlineData("KEY (BIT 3 1 BIT)", "2:6", "must follow a WORD")]
    [InlineData("KEY (WORD 1 BIT 3 1)", "2:6", "needs the type BIT")]
    [InlineData("KEY (WORD 1 BIT 48 1 BIT)", "2:6", "47")]
    [InlineData("KEY (WORD 1 BIT 3 5 BIT)", "2:19", "end in the word")]
    [InlineData("KEY (99999999999999999999 99999999999999999999)", "2:6", "No record reaches")]
    [InlineData("KEY (1 1); KEY (2 1)", "2:12", "only one KEY")]
    [InlineData("DISKSORT", "1:1", "lacks a KEY")]
    [InlineData("KEY (1 1); DISKSORT; TAPESORT 3", "2:22", "TAPESORT cannot be used with DISKSORT")]
    [InlineData("KEY (1 1); MERGE; STABLE", "2:19", "STABLE cannot be used with MERGE")]
    [InlineData("KEY (1 1); TAGSORT; TAGSEARCH", "2:21", "cannot be used with TAGSORT")]
    [InlineData("KEY (1 1); MERGE", "1:6", "2 to 8 inputs")]
    [InlineData("KEY (1 1); TAGSORT; FILE IN", "2:26", "one input")]
    [InlineData("KEY (1 1); TAGSORT (4 HEX)", "2:12", "A tag cannot be HEX")]
    [InlineData("KEY (1 1); FILE OUT", "2:17", "only one output")]
    [InlineData("KEY (1 1); TAPESORT 2", "2:21", "3 to 8")]
    [InlineData("KEY (1 1); MEMORY 3499", "2:19", "3500 to 1000000")]
    [InlineData("KEY (1 1); RECORDS 123456789012", "2:20", "99999999999")]
    [InlineData("KEY (1 1); INPLACE", "2:12", "B 1000")]
    [InlineData("KEY (1 1); DISKSROT", "2:12", "Did you mean DISKSORT?")]
    [InlineData("KEY (1 1); DELETE (1 \"A)", "2:22", "must end on its own line")]
    [InlineData("KEY (1 1); DELETE (1 +1)", "2:22", "no integer literal")]
    [InlineData("KEY (1 1); DELETE (1 \"1\" PACKED)", "2:22", "no graphic literal")]
    [InlineData("KEY (1 1); DELETE (1 1.5 INTEGER)", "2:22", "no real literal")]
    [InlineData("KEY (1 1); DELETE (1 @1@ REAL)", "2:22", "no hex literal")]
    [InlineData("KEY (1 1); DELETE (1 @1G@)", "2:22", "A to F")]
    [InlineData("KEY (1 1); DELETE (1 \"AB\" ZONE)", "2:22", "one character")]
    [InlineData("KEY (1 1); DELETE (1 -1 PACKED)", "2:22", "never negative")]
    [InlineData("KEY (1 1); DELETE (1 @CAA@ SN)", "2:22", "digit above 9")]
    [InlineData("KEY (1 1); DELETE (1 1E99999999999 REAL)", "2:22", "exponent")]
    [InlineData("KEY (1 1); DELETE (1 \"€\")", "2:22", "U+20AC")]
    public void An_error_is_marked_and_nothing_is_opened(string statements, string place, string text)
    {
        using var work = new Workspace();

        work.RunProgram($"FILE IN OUT\n{statements}").ShouldFailWith($"prog:{place}:", text).Messages.Should().NotContain("Cannot open");
        work.Exists("OUT").Should().BeFalse();
    }

    [Fact]
    public void Every_error_is_reported_in_one_pass() =>
        Sort("KEY (1 X)\nTAPESORT 9\nZIP\nDELETE (0 \"A\")", [])
            .ShouldFailWith("prog:2:8", "prog:3:10", "prog:4:1", "prog:5:9")
            .Messages.Should()
            .NotContain("lacks");

    [Fact]
    public void Limits_are_errors()
    {
        Sort($"KEY{string.Concat(Enumerable.Repeat("\n(1 1)", 201))}", []).ShouldFailWith("at most 200 fields");
        Sort($"KEY (1 1){string.Concat(Enumerable.Repeat("\nDELETE (1 2)", 201))}", []).ShouldFailWith("at most 200 INCLUDE");
        Sort($"KEY (1 1); DELETE {new string('(', 100_000)}", []).ShouldFailWith("nest");
    }

    [Theory]
    [InlineData("key (1 1)", "upper case")]
    [InlineData("KEY (1 1) STABLE", "semicolon")]
    public void Strict_refuses_what_the_compiler_would(string statements, string text) =>
        Sort(statements, ["A"], "--strict").ShouldFailWith(text);
}
