using System.Text;
using Sortix.Fields;
using Sortix.Fields.Collation;
using Sortix.Tests.Support;

namespace Sortix.Tests.Fields;

public sealed class CodePageTests
{
    [SkippableTheory]
    [InlineData("420", "\u0633\u0644\u0627\u0645", "77B156BB")]
    [InlineData("838", "\u0E01\u0E48", "42ED")]
    public void Arabic_and_Thai_follow_IBMs_tables(string page, string text, string hex)
    {
        Outside.RequireIcu();
        var bytes = Convert.FromHexString(hex);

        Workspace
            .Sort(" OPTION COPY", Encoding.UTF8.GetBytes(text), $"FILEDATA=TEXT,LRECL={text.Length}", "--codepage", page)
            .ShouldSucceed()
            .Lines.Should()
            .Equal(text);
        var charset = CharacterSet.Ebcdic(int.Parse(page, System.Globalization.CultureInfo.InvariantCulture));
        charset.Encode(text).Should().Equal(bytes);
        text.Select(character => (byte)charset.Find(character)).Should().Equal(bytes);
    }

    [SkippableFact]
    public void Every_code_page_that_ICU_has_agrees_with_it()
    {
        Outside.RequireIcu();
        var differences =
            from page in Enumerable.Range(1, 1200)
            let own = CharacterSet.TryEbcdic(page)?.Characters.ToString()
            where own is not null
            let ibm = Icu.Installed!.CharactersOf(page == 1047 ? "ibm-1047,swaplfnl" : $"ibm-{page}") ?? own
            from value in Enumerable.Range(0, 256)
            where own[value] != ibm[value]
            select (page, value);

        // Later releases of ICU have the Turkish lira sign there.
        differences.Should().BeSubsetOf([(1026, 0x9A)]);
    }

    [SkippableFact]
    public void The_C_library_serves_for_Arabic_too()
    {
        var characters = SystemCodePage.FromIconv("IBM420");
        Outside.Require(characters is not null, "an iconv that has IBM420");

        (characters![0x56], characters[0xF0]).Should().Be(('\u0627', '0'));
    }
}
