using System.Text.RegularExpressions;
using CsCheck;
using Sortix.Tests.Fields;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Dfsort;

/// <summary>Sound decks with slips in them, over any bytes at all: the job runs, or a catalogued message says why not.</summary>
public sealed partial class MistakeProperties
{
    private static readonly string[] Decks =
    [
        "SORT FIELDS=(5,4,CH,A,9.1,0.3,BI,D,10,3,Y2U,A)\nSUM FIELDS=(13,4,FL,17,2,FI)\nOPTION VLSHRT,SKIPREC=1,Y2PAST=20",
        "SORT FIELDS=(5,4,A),FORMAT=AQ\nALTSEQ CODE=(C1F1)\nRECORD TYPE=F,LENGTH=(24,,24)\nOPTION STOPAFT=9",
        "OMIT COND=(5,2,PD,GT,-3,OR,(7,2,BI,SOME,X'80',AND,9,4,Y2T,LT,Y'DATE2'-1),OR,5,9,SS,RE,C'a*',OR,5,2,FS,EQ,7,3,SFF)",
        "INREC BUILD=(1,4,8:2C'a',5,2,H,7,2,TRAN=BIT,SEQNUM,2,PD,START=3,RESTART=(5,1),DATE1(-)+3,TIME=(12:),9,HEX)",
        "INREC BUILD=(1,4,5,2,FI,MUL,(7,4,UFF,SUB,+3),EDIT=(SIT.T),SIGNS=(,-),LENGTH=9,5,8,DE1,5,4,TM4,TO=PD,5,4,FL,M5)",
        "INREC OVERLAY=(5:5,2,CHANGE=(3,C'A',7,2),NOMATCH=(X'00'),20:5,9,SQZ=(SHIFT=RIGHT,MID=C'-',PAIR=QUOTE,LENGTH=4))",
        "INREC OVERLAY=(25:C'20240229',25,8,Y4T,ADDMONS,5,2,FI,TOJUL=Y2W(/),25,8,Y4T,DATEDIFF,27,6,Y2T,27,6,Y2TP,5,1,Y2B)",
        "INREC PARSE=(%=(SUBPOS=2,STARTAT=NUM),%1=(ENDAT=BLANKS,PAIR=APOST,FIXLEN=3,REPEAT=2)),BUILD=(1,4,%2,%1,SFF,M4)",
        "OUTREC IFTHEN=(WHEN=GROUP,KEYBEGIN=(5,1),RECORDS=2,PUSH=(30:5,2,ID=1)),IFTHEN=(WHEN=(5,1,BI,GT,99),HIT=NEXT,"
            + "BUILD=(1,6,JFY=(SHIFT=LEFT))),IFTHEN=(WHEN=ANY,FINDREP=(IN=X'00',OUT=2C'a',DO=2,MAXLEN=40,SHIFT=NO)),IFOUTLEN=30",
    ];

    private static readonly string[] Words =
    [
        .. Decks.SelectMany(deck => Token().Matches(deck)).Select(token => token.Value).Distinct(),
        "",
        "32752",
        "2147483647",
        "99999999999999999999",
    ];

    private static readonly string[] Numbers =
    [
        "0",
        "1",
        "2",
        "3",
        "4",
        "5",
        "8",
        "16",
        "25",
        "44",
        "256",
        "4095",
        "32752",
        "32767",
        "2147483647",
    ];

    [Fact]
    public void No_slip_and_no_data_crashes_the_job() =>
        Gen.Select(
                Gen.OneOfConst(Decks),
                Gen.Select(Gen.Int[0, 999], Gen.Int[0, 9999]).Array[0, 3],
                Gen.Byte.Array[0, 24].Array[4],
                Gen.Bool
            )
            .ForAll(
                sample =>
                {
                    var (deck, slips, data, isVariable) = sample;
                    var tokens = Token().Matches(deck).Select(token => token.Value).ToArray();
                    foreach (var (place, choice) in slips.Select(slip => (slip.Item1 % tokens.Length, slip.Item2)))
                    {
                        var pool = tokens[place] is [>= '0' and <= '9', ..] ? Numbers : Words;
                        tokens[place] = tokens[place] == "," && choice % 4 > 0 ? "," : pool[choice % pool.Length];
                    }

                    var cards = $"{string.Concat(tokens)}\nSORT FIELDS=COPY";
                    var records = string.Join(
                        '|',
                        data.Select(bytes => $"<{Convert.ToHexString(bytes).PadRight(isVariable ? 0 : 48, '0')}>")
                    );
                    var run = () => isVariable ? SmallJob.Variable(cards, records) : SmallJob.Fixed(cards, records);
                    var outcome = run.Should().NotThrow("the deck is {0}", cards).Subject;
                    outcome
                        .Messages.Should()
                        .NotContain("Exception")
                        .And.MatchRegex(outcome.ReturnCode == 0 ? "ICE054I" : @"(?m)^(ICE|SRX)\d{3}A ");
                },
                count: 500
            );

    [GeneratedRegex(@"\w+|'[^']*'|.", RegexOptions.Singleline)]
    private static partial Regex Token();
}
