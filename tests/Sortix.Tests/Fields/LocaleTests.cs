using System.Text;
using Sortix.Fields;
using Sortix.Fields.Collation;
using Sortix.Messages;
using Sortix.Tests.Support;

namespace Sortix.Tests.Fields;

public sealed class LocaleTests
{
    private const string ByText = " SORT FIELDS=(1,10,CH,A)";

    /// <summary>A record whose first 20 bytes need a longer key than such a field has room for.</summary>
    private static readonly byte[] TooCostly = Encoding.BigEndianUnicode.GetBytes(new string('\uFDFA', 10) + "3");

    [SkippableTheory]
    [InlineData("EN_US", "a A ä b B z")]
    [InlineData("Sv_SE.IBM-278", "a b z å ä ö")]
    [InlineData("DA_DK", "b z æ ø å aa")]
    [InlineData("FR_CA", "cote côte coté côté")]
    [InlineData("fr_FR", "cote coté côte côté")]
    [InlineData("de-u-co-phonebk", "Müller Muffler")]
    [InlineData("NONE", "b z A 1")]
    public void A_locale_orders_character_keys(string locale, string order)
    {
        var words = order.Split(' ');
        Sort(ByText, [.. words.Reverse()], locale).ShouldSucceed().Lines.Should().Equal(words);
        Sort(" SORT FIELDS=(1,10,CH,D)", words, locale, "--charset", locale == "NONE" ? "ebcdic" : "ascii")
            .ShouldSucceed()
            .Lines.Should()
            .Equal(words.Reverse());
    }

    [SkippableFact]
    public void The_order_is_the_same_from_work_files_and_in_a_merge()
    {
        string[] sorted = [.. from letter in "aBzä" from number in Enumerable.Range(100, 100) select $"{letter}{number}"];
        Sort(ByText, [.. sorted.Reverse()], "SV_SE", "--memory", "16K").ShouldSucceed().Lines.Should().Equal(sorted);

        using var work = new Workspace();
        work.Write("one", "a", "Z")
            .Write("two", "B", "c")
            .Write("parm", " OPTION LOCALE=EN_US")
            .RunDeck(" MERGE FIELDS=(1,1,CH,A)", "--sortin", "one", "--sortin", "two", "--sortout", "-", "--dd", "DFSPARM=parm")
            .ShouldSucceed()
            .Lines.Should()
            .Equal("a", "B", "c", "Z");
    }

    [SkippableFact]
    public void Icetool_passes_its_locale_on()
    {
        Outside.RequireIcu();
        using var work = new Workspace();
        work.Write("in", "b", "A")
            .Write("deck", ByText)
            .Write("tool", "SORT FROM(IN) TO(OUT) USING(CTL1) LOCALE(EN_US)")
            .Run("icetool", "--toolin", "tool", "--dd", "IN=in", "--dd", "OUT=-", "--dd", "CTL1CNTL=deck")
            .ShouldSucceed()
            .Lines.Should()
            .Equal("A", "b");
    }

    [SkippableFact]
    public void Current_comes_from_the_environment()
    {
        Outside.RequireIcu();
        using var work = new Workspace { Environment = { ["LANG"] = "C.UTF-8" } };
        string[] options = ["--sortin", "in", "--sortout", "-", "--parm", "LOCALE=CURRENT"];
        work.Write("in", "A", "b").RunDeck(ByText, options).Lines.Should().Equal("b", "A");
        work.Environment["LC_COLLATE"] = "en_GB.UTF-8";
        work.RunDeck(ByText, options).Lines.Should().Equal("A", "b");
    }

    [SkippableTheory]
    [InlineData(" INCLUDE COND=(1,2,CH,LT,C'b')", "A  bb")]
    [InlineData(" OUTFIL INCLUDE=(1,2,CH,LT,C'b')", "A  bb")]
    [InlineData(" INCLUDE COND=(1,1,CH,EQ,4,5,CH)", "c  c")]
    [InlineData(" INCLUDE COND=(1,1,CH,LT,4,5,CH)", "A  bb")]
    [InlineData(" OUTREC IFTHEN=(WHEN=(1,1,CH,GT,C'z'),BUILD=(C'bytes'))", "bytes", "c  c")]
    public void Include_follows_the_locale_and_ifthen_does_not(string statement, params string[] expected) =>
        Sort($" OPTION COPY\n{statement}", ["A  bb", "c  c"], "EN_US").ShouldSucceed().Lines.Should().Equal(expected);

    [SkippableFact]
    public void Sum_keeps_keys_that_differ_only_in_bytes_that_a_language_ignores()
    {
        Outside.RequireIcu();
        var input = Ebcdic.Bytes("A<01>A<00>A A<01>");
        Workspace
            .Sort(" SORT FIELDS=(1,2,CH,A)\n SUM FIELDS=NONE", input, "LRECL=2,CODEPAGE=037", "--parm", "LOCALE=EN_US")
            .ShouldSucceed()
            .Output.Chunk(2)
            .Select(record => record[1])
            .Order()
            .Should()
            .Equal(0x00, 0x01, 0x40);
    }

    [SkippableTheory]
    [InlineData("037", "EN_US")]
    [InlineData("277", "DA_DK")]
    [InlineData("875", "EL_GR")]
    [InlineData("1025", "RU_RU")]
    public void Every_byte_of_a_code_page_has_room_in_its_key(string page, string locale)
    {
        Outside.RequireIcu();
        byte[] input = [.. Enumerable.Range(0, 256).SelectMany(value => Enumerable.Repeat((byte)value, 200))];
        Workspace
            .Sort(" SORT FIELDS=(1,200,CH,A)\n SUM FIELDS=NONE", input, $"LRECL=200,CODEPAGE={page}", "--parm", $"LOCALE={locale}")
            .ShouldSucceed()
            .Output.Order()
            .Should()
            .Equal(input);
    }

    [SkippableTheory]
    [InlineData(ByText, "XX_YY", "ICE714A")]
    [InlineData(ByText + "\n INREC BUILD=(1,10)", "EN_US", "ICE715A 0 deck:2:2: LOCALE PROCESSING CONFLICTS WITH INREC")]
    [InlineData(ByText + "\n OPTION CHALT", "EN_US", "CONFLICTS WITH CHALT")]
    [InlineData(ByText + "\n OMIT COND=(1,1,CH,EQ,2,1,BI)", "EN_US", "ICE114A")]
    [InlineData(" SORT FIELDS=(1,3,UTF16,A)", "NONE", "ICE017A")]
    [InlineData(ByText + "\n OMIT COND=(1,4,UTF8,EQ,1,4,UTF16)", "NONE", "ICE114A")]
    [InlineData(ByText + "\n OMIT COND=(1,4,UTF8,EQ,X'FF')", "NONE", "ICE721A 0 deck:2:")]
    public void Conflicts_are_refused(string deck, string locale, string message) => Sort(deck, ["a"], locale).ShouldFailWith(message);

    [Fact]
    public void In_sysin_the_option_is_not_used()
    {
        var outcome = Workspace.Sort($"{ByText}\n OPTION LOCALE=EN_US", ["A", "b"]).ShouldSucceed();
        outcome.Lines.Should().Equal("b", "A");
        outcome.Messages.Should().Contain("LOCALE is not used here");
    }

    [Fact]
    public void Without_icu_the_message_says_what_to_install() =>
        FluentActions
            .Invoking(() => Collator.Open("da", icu: null))
            .Should()
            .Throw<JobFailedException>()
            .Which.Diagnostic.Should()
            .Match<Diagnostic>(message => message.Id.Code == "ICE726A" && message.Hint!.Contains("libicu"));

    [SkippableTheory]
    [InlineData("UTF8")]
    [InlineData("UTF16")]
    [InlineData("UTF32")]
    public void Unicode_fields_collate_and_compare_as_text(string format)
    {
        Outside.RequireIcu();
        var encoding = UnicodeForms.EncodingOf(Enum.Parse<FieldFormat>(format));
        var deck = $" SORT FIELDS=(1,16,{format},A)\n OMIT COND=(1,16,{format},EQ,C'Ж')\n SUM FIELDS=NONE";
        Workspace
            .Sort(deck, Records("я", "Z", "é", "Ж", "e\u0301", "😀", "a"), "LRECL=16,CODEPAGE=037")
            .ShouldSucceed()
            .Output.Should()
            .Equal(Records("😀", "a", "é", "Z", "я"));

        byte[] Records(params string[] texts) => [.. texts.SelectMany(text => encoding.GetBytes(text.PadRight(16))[..16])];
    }

    [SkippableTheory]
    [InlineData(" SORT FIELDS=(1,2,UTF8,A)", "ICE716A")]
    [InlineData(" OPTION COPY\n OMIT COND=(1,2,UTF8,EQ,C'x')", "ICE721A")]
    public void A_field_that_cuts_a_character_stops_the_job_at_its_record(string deck, string id) =>
        Sort(deck, ["ab", "é", "aé"], "NONE", "--charset", "ascii").ShouldFailWith($"{id} 0 Record 3 of SORTIN", "X'61C3'");

    [SkippableFact]
    public void A_key_is_never_cut()
    {
        Outside.RequireIcu();
        Workspace
            .Sort(" SORT FIELDS=(1,20,UTF16,A)", TooCostly, "LRECL=22,FILEDATA=BINARY")
            .ShouldFailWith("SRX370A")
            .Output.Should()
            .BeEmpty();
    }

    [SkippableFact]
    public void A_key_that_is_too_long_does_not_matter_past_STOPAFT()
    {
        Outside.RequireIcu();
        using var work = new Workspace();
        var first = Encoding.BigEndianUnicode.GetBytes("aaaaaaaaaa1");
        work.Write("in", [.. first, .. TooCostly]);

        RunOnUnicode(work, "OPTION COPY,STOPAFT=1", "INCLUDE COND=(1,20,UTF16,NE,C'x')").ReturnCode.Should().Be(0);

        work.Bytes("out").Should().Equal(first);
    }

    [SkippableFact]
    public void A_key_that_is_too_long_does_not_hide_an_earlier_bad_record()
    {
        Outside.RequireIcu();
        using var work = new Workspace();
        var (good, bad) = (Encoding.BigEndianUnicode.GetBytes("aaaaaaaaaa1"), Encoding.BigEndianUnicode.GetBytes("bbbbbbbbbb?"));
        work.Write("in", [.. good, .. bad, .. TooCostly]);

        RunOnUnicode(work, "OPTION COPY", "INCLUDE COND=(1,20,UTF16,NE,C'x')", "OUTREC BUILD=(22,1,ZD,M1)")
            .ShouldFailWith("SRX020A", "Record 2 of SORTIN");
    }

    private static Outcome RunOnUnicode(Workspace work, params string[] statements) =>
        work.Run([
            .. statements.SelectMany(statement => (string[])["-e", statement]),
            .. "--sortin in,RECFM=F,LRECL=22,FILEDATA=BINARY --sortout out --charset ascii".Split(' '),
        ]);

    private static Outcome Sort(string deck, string[] input, string locale, params string[] options)
    {
        Outside.RequireIcu();
        return Workspace.Sort(deck, input, ["--parm", $"LOCALE={locale}", .. options]);
    }
}
