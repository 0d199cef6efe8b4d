using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort;

public sealed class SymbolTests
{
    [Theory]
    [InlineData("F1,2,3,CH", "F1", "BCD")]
    [InlineData("    my-Field_#$@;2;3   a remark, isn't it\n* a comment\n", "my-Field_#$@", "BCD")]
    [InlineData("a,1,1\nA1,2,1\na1,3,1", "a1,A1,a", "CBA")]
    [InlineData("F1,*,2\nF2,*,1", "F2,F1", "CAB")]
    [InlineData("F1,5,2\nF2,1,1\nF3,*,=", "F3", "B")]
    [InlineData("F1,2,4\nF2,=,2", "F2", "BC")]
    [InlineData("F1,1,2\nK,C'x'\nF2,*,1", "F2", "C")]
    [InlineData("POSITION,4\nF1,*,1\nPOSITION,6\nF2,=,1", "F1,F2", "DF")]
    [InlineData("F1,3,4\nPOSITION,F1\nF2,*,1", "F2", "C")]
    [InlineData("F1,1,1\nSKIP,2\nF2,*,1", "F2", "D")]
    [InlineData("F1,1,1\nALIGN,H\nF2,*,1\nALIGN,f\nF3,*,1\nALIGN,D\nF4,*,1", "F2,F3,F4", "CEI")]
    [InlineData("ALIGN,D\nF1,*,1", "F1", "A")]
    [InlineData("Skip,2,1\nCount,3,1\ndate,4,1\nTIME-STAMP,5,1", "Skip,Count,date,TIME-STAMP", "BCDE")]
    [InlineData("P,2\nM,3", "P,M,M,1", "BCDC")]
    [InlineData("Col,3\nF1,5,1", "Col:F1,F1:F1", "  E E")]
    [InlineData("K1,'it''s'\nK2,c' b'\nK3,x'c1C2'", "K1,K2,K3,C'K1'", "it's bABK1")]
    [InlineData("N,1,2,zd", "N,N,M11,N,TO=PD,N,BI,M11,N,HEX", "AB12<012C>49602C1C2")]
    [InlineData("N,1,2,ZD\nO,*,=,=\nK,-4\nTen,10", "N,ADD,O,MUL,K,M25,LENGTH=4,N,MUL,Ten,M10,LENGTH=3", "-124120")]
    [InlineData("K,+7", "K,M11,LENGTH=2", "07")]
    [InlineData("F1,1,1\nOld,C'A'\nNew,C'z'\nBits,B'11......'", "F1,CHANGE=(1,Old,New),F1,CHANGE=(1,Bits,F1),NOMATCH=(New)", "zA")]
    [InlineData("Y,1,2,Y2C\nP,1,6,y2tp\nQ,=,=,=", "Y,P,Q,P,HEX", "2012<020123456C020123456C>C1C2C3C4C5C6")]
    [InlineData("Pat,C'TT.T'", "1,3,ZD,EDIT=(Pat)", "12.3")]
    [InlineData("First,7\nKey,1,1", "SEQNUM,1,ZD,START=First,RESTART=(Key)", "7")]
    public void Symbol_stands_for_its_value(string symbols, string items, string expected) =>
        Run(symbols, $"OPTION COPY\nINREC BUILD=({items})", "ABCDEFGHI").ShouldGive(expected);

    [Theory]
    [InlineData("SORT FIELDS=(Key,D,Amount,A)", "B1|AJ|A2|A3")]
    [InlineData("SORT FIELDS=(Amount,CH,A)", "AJ|B1|A2|A3")]
    [InlineData("SORT FIELDS=(Key,A),FORMAT=ZD\nSUM FIELDS=(Amount)", "A4|B1")]
    [InlineData("OPTION COPY,SKIPREC=Two,STOPAFT=Two", "AJ|A2")]
    [InlineData("OPTION COPY\nINCLUDE COND=(Key,EQ,Letter,AND,Amount,GE,Two)", "A3|A2")]
    [InlineData("OPTION COPY\nINCLUDE COND=(Key,ZD,LT,Amount)", "A3|A2")]
    [InlineData("OPTION COPY,STOPAFT=1\nINREC PARSE=(Rest=(STARTAFT=Letter,FIXLEN=1)),BUILD=(Rest)", "3")]
    [InlineData("OPTION COPY,STOPAFT=1\nINREC FINDREP=(IN=Letter,OUT=C'x',DO=Two)", "x3")]
    [InlineData("OPTION COPY,STOPAFT=2\nINREC IFTHEN=(WHEN=(GROUP,EQ,Letter),OVERLAY=(Amount:Key))", "AA|B1")]
    [InlineData("OPTION COPY\nINREC IFTHEN=(WHEN=GROUP,KEYBEGIN=(Key),PUSH=(Key:ID,ID=1))", "31|12|J3|J3")]
    public void Symbols_serve_in_every_statement(string cards, string expected) =>
        Run("Key,1,1,CH\nAmount,2,1,ZD\nTwo,2\nLetter,'A'\nRest,%01\nGROUP,1,1,CH\nID,2,1", cards, "A3|B1|AJ|A2").ShouldGive(expected);

    [Theory]
    [InlineData("&LYR4-&LMON-&LDAY", "2024-02-29")]
    [InlineData("&YR2.&JDAY..&WDAY", "24060.THU")]
    [InlineData("&YYMMDD &LHHMMSS", "240229 134507")]
    [InlineData("&HR:&MIN:&SEC", "13:45:07")]
    [InlineData("&YR4(1:2)&WDAY(2)&YR4(-1:1).x", "20H4x")]
    [InlineData("&NOSUCH. &JOBNAME", "&NOSUCH. SORTIX")]
    public void System_symbols_are_replaced(string text, string expected) =>
        Run($"K,S'{text}'", "OPTION COPY\nINREC BUILD=(K)", "A").ShouldGive(expected);

    [Theory]
    [InlineData("JP0\"a,b\",JP9\"12\"", "a,b12")]
    [InlineData("STOPAFT=1,JP9\"it's\",JP0\"&YR4 ", "2024it's")]
    public void Parm_defines_character_constants(string parm, string expected) =>
        SmallJob.Build("JP0,JP9", "A", "--parm", parm.TrimEnd()).ShouldGive(expected).Messages.Should().NotContain("ICE067I");

    [Fact]
    public void Symnout_lists_the_statements_and_then_the_table()
    {
        using var work = new Workspace().Write("names", "Key,*,2,ch  the key", "Next,*,=,=", "Year,S'&YR4'");
        work.RunFixed("OPTION COPY", "A", "--symnames", "names", "--dd", "SYMNOUT=table,FILEDATA=TEXT").ShouldSucceed();
        work.Lines("table")
            .Select(line => line.Trim())
            .Should()
            .ContainInOrder("Key,*,2,ch  the key", "Next,*,=,=", "Key,1,2,CH", "Next,3,2,CH", "Year,C'2024'");
    }

    [Fact]
    public void Empty_symnames_is_mentioned() => Run("* nothing", "OPTION COPY", "A").ShouldGive("A").ShouldSay("ICE271I");

    [Theory]
    [InlineData("1st,1,1", "ICE272A")]
    [InlineData("-a,1,1", "ICE272A")]
    [InlineData("a*b,1,1", "ICE272A")]
    [InlineData("a", "ICE272A")]
    [InlineData("a,,5,CH", "ICE272A")]
    [InlineData("a,0,1", "ICE272A")]
    [InlineData("a,1,32753", "ICE272A")]
    [InlineData("a,1,1,XY", "ICE272A")]
    [InlineData("a,1,1,CH,A", "ICE272A")]
    [InlineData("a,=,1", "ICE272A")]
    [InlineData("a,1,1\nb,1,1,=", "ICE272A")]
    [InlineData("a,+1x", "ICE272A")]
    [InlineData("a,%1000", "ICE272A")]
    [InlineData("a,C'open", "ICE272A")]
    [InlineData("a,X'123'", "ICE272A")]
    [InlineData("a,B'1010'", "ICE272A")]
    [InlineData("POSITION,nowhere", "ICE272A")]
    [InlineData("a,C'x'\nPOSITION,a", "ICE272A")]
    [InlineData("SKIP,0", "ICE272A")]
    [InlineData("ALIGN,Q", "ICE272A")]
    [InlineData("a23456789012345678901234567890123456789012345678901,1,1", "ICE273A")]
    [InlineData("a,12345678901234567890123456789012", "ICE273A")]
    [InlineData("a,'12345678901234567890123456789012345678901234567890123456789012345'", "ICE273A")]
    [InlineData("a,32752,1\nb,*,1", "ICE274A")]
    [InlineData("a,1,1\na,2,1", "ICE275A")]
    public void Statements_of_symnames_are_checked(string symbols, string id) =>
        Run(symbols, "OPTION COPY", "A").ShouldFailWith($"{id} 0 names:", "ICE279A");

    [Fact]
    public void Reserved_words_cannot_be_symbols()
    {
        string[] words =
        [
            "A",
            "X",
            "CH",
            "CSF",
            "PDF",
            "ADD",
            "COUNT15",
            "M4",
            "M26",
            "DATE",
            "DATE1X",
            "DATE5",
            "TIME2P",
            "Y2T",
            "Y2TP",
            "Y21",
            "Y4T",
            "SUBMONS",
            "LASTDAYQ",
            "NEXTDMON",
            "UC",
            "VLEN",
        ];
        Run(string.Join('\n', words.Select(word => $"{word},1,1")), "OPTION COPY", "A")
            .ShouldFailWith([.. words.Select((_, index) => $"ICE276A 0 names:{index + 1}:1:")]);
    }

    [Theory]
    [InlineData("SORT FIELDS=(amount,A)", "-e:1:14:")]
    [InlineData("SORT FIELDS=(Amount,A,Amuont,A)", "-e:1:23:")]
    [InlineData("OPTION COPY\nOMIT COND=(Amount,EQ,Amuont)", "-e:2:22:")]
    [InlineData("OPTION COPY\nINREC BUILD=(Amount,Amuont)", "-e:2:21:")]
    [InlineData("SORT FIELDS=(2,1,CH,A)\nSUM FIELDS=(Amount,Amuont)", "-e:2:20:")]
    public void Unknown_symbol_is_pointed_at_with_a_suggestion(string cards, string place) =>
        Run("Amount,1,1,ZD", cards, "12").ShouldFailWith($"ICE283A 0 {place}", "ICE287A").Messages.Should().MatchRegex("Hint: .*Amount");

    [Fact]
    public void Error_in_a_symbols_value_points_at_the_card_as_typed() =>
        Run("Near,1,1,CH\nFar,90,1,CH", "SORT FIELDS=(Near,A,Far,A)", "A").ShouldFailWith("ICE027A 0 -e:1:21:");

    private static Outcome Run(string symbols, string cards, string records)
    {
        using var work = new Workspace();
        return work.Write("names", symbols).RunFixed(cards, records, "--symnames", "names");
    }
}
