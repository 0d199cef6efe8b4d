using System.Text;
using Sortix.Tests.Support;

namespace Sortix.Tests.Faults;

/// <summary>
/// Sources that are built to be costly. Each runs in a process with a cap on its heap and its processor time, which work that
/// is quadratic or exponential would far exceed. A source is in the file <c>f</c>.
/// </summary>
public sealed class CostTests
{
    private const string Sort = "--quiet --sysin f --sortin in --sortout out";
    private const string Jcl = "jcl f --catalog catalog";
    private const string Check = "check f";
    private const string Job = "//J JOB\n";
    private const string Step = "//S EXEC PGM=IEFBR14\n";
    private const string Idcams = Job + "//S EXEC PGM=IDCAMS\n//SYSPRINT DD SYSOUT=*\n//SYSIN DD *\n";
    private const string Record = "       01 R.\n        05 A PIC X(30000).\n";

    public static TheoryData<string, int> Readers =>
        new()
        {
            { Sort, 16 },
            { "--symnames f -e 'OPTION COPY' --sortin in --sortout out", 16 },
            { "icetool --toolin f", 12 },
            { Jcl, 16 },
            { "unisys f", 16 },
            { "symbols f", 16 },
            { Check, 16 },
        };

    [SkippableTheory]
    [MemberData(nameof(Readers))]
    public void Millions_of_lines_are_refused(string command, int returnCode) =>
        ShouldEnd(Run(Many("\n", 15_000_000), command), returnCode, "over 2000000 lines");

    [SkippableTheory]
    [MemberData(nameof(Readers))]
    public void Millions_of_terms_are_refused(string command, int returnCode) =>
        ShouldEnd(Run((command == Jcl ? "// " : " 01 ") + Many("A,", 7_000_000), command), returnCode, "1000000 terms");

    [SkippableTheory]
    [InlineData("", " X", Sort)]
    [InlineData("", " X", Check)]
    [InlineData("", " X", "check f --format json")]
    [InlineData("MODE CONTINUE\n", "X", "check f --format sarif")]
    [InlineData("", "?", "--symnames f -e 'OPTION COPY' --sortin in --sortout out")]
    [InlineData(Job, "// X", Jcl)]
    [InlineData(Record, "        05 X X.", "symbols f")]
    public void One_message_stands_for_the_errors_past_a_thousand(string head, string card, string command)
    {
        var outcome = Run(head + Many(card + "\n", 100_000), command);

        ShouldEnd(outcome, 16, "SRX070A");
        outcome.Output.Count((byte)'\n').Should().BeLessThan(50_000);
    }

    [SkippableTheory]
    [InlineData("show in --copybook f")]
    [InlineData("symbols f")]
    [InlineData("compare in in --copybook f")]
    public void Many_redefined_tables_are_refused(string command) =>
        ShouldEnd(
            Run(Record + Each(200, n => $"        05 B{n} REDEFINES A.\n         10 C{n} PIC X OCCURS 30000.\n"), command),
            16,
            "over 150000 items"
        );

    [SkippableFact]
    public void Many_qualified_renames_of_one_name_are_refused()
    {
        var groups = Each(20_000, n => $"        05 G{n}.\n         10 B PIC X.\n");
        var renames = Each(20_000, n => $"        66 C{n} RENAMES B OF G{n}.\n");

        ShouldEnd(Run($"       01 R.\n{groups}{renames}", "symbols f"), 16, "over 1000000 comparisons");
    }

    [SkippableTheory]
    [InlineData("long IF", "over 8194 characters")]
    [InlineData("long EXEC", "over 8194 characters")]
    [InlineData("nested IF", "nested over 100 deep")]
    [InlineData("steps", "over 2000 steps")]
    [InlineData("symbols in procedures", "expands to over 1000000 terms")]
    [InlineData("data in procedures", "expands to over 2000000 lines")]
    [InlineData("procedures in many jobs", "expands to over 100000 statements")]
    [InlineData("symbols in a line", "expands to over 32 MB")]
    [InlineData("commands", "over 250000 lines of statements")]
    public void A_job_past_a_limit_is_refused(string excess, string message)
    {
        const string Symbols = Step + "//D DD *,SYMBOLS=JCLONLY\n";
        var job = excess switch
        {
            "long IF" => $"{Job}{Step}// IF RC=0 |\n{Many("// RC=0 |\n", 200_000)}// RC=0 THEN\n// ENDIF\n",
            "long EXEC" => $"{Job}//S EXEC PGM=X,\n{Many("// A=1,\n", 200_000)}// B=1\n",
            "nested IF" => Job + Many("// IF RC=0 THEN\n" + Step, 30_000),
            "steps" => Job + Step + Many("//T EXEC PGM=IEFBR14,COND=(0,NE,S)\n", 40_000),
            "symbols in procedures" => Calling("// SET B=1\n" + Symbols + Many("&B &B &B &B\n", 2000)),
            "data in procedures" => Calling($"{Step}//D DD *\n{Many("a\n", 20_000)}"),
            "procedures in many jobs" => Many(Calling("// SET B=1\n"), 300),
            "symbols in a line" => Calling(Symbols + Many("&A", 5_000_000) + "\n"),
            _ => Idcams + Many(" X\n", 1_000_000),
        };

        ShouldEnd(Run(job, Check), 16, message);

        // The body is reached 65,536 times.
        static string Calling(string body) =>
            $"{Job}// EXPORT SYMLIST=*\n// SET A={Many("X", 50)}\n//P0 PROC\n{body}// PEND\n"
            + Each(8, n => $"//P{n + 1} PROC\n{Many($"//S EXEC P{n}\n", 4)}// PEND\n")
            + "//R EXEC P8\n";
    }

    [SkippableTheory]
    [InlineData("blank lines", Sort)]
    [InlineData("condition", Sort)]
    [InlineData("patterns", Sort)]
    [InlineData("DDs", Check)]
    [InlineData("long data line", Check + " --set A=1")]
    [InlineData("one name", "symbols f")]
    [InlineData("renames", "symbols f")]
    [InlineData("continued literal", "symbols f")]
    [InlineData("tabs", "symbols f")]
    public void A_large_source_within_the_limits_is_read(string kind, string command)
    {
        var source = kind switch
        {
            "blank lines" => Many("\n", 1_900_000) + " OPTION COPY\n",
            "condition" => $" OPTION COPY\n OMIT COND=({Many("1,1,CH,EQ,C'b',OR,\n ", 50_000)}1,1,CH,EQ,C'b')\n",
            "patterns" => $" OPTION COPY\n OMIT COND=({Many("1,3,SS,RE,C'a.{30}b',OR,\n ", 10_000)}1,1,CH,EQ,C'b')\n",
            "DDs" => Job + Step + Each(60_000, n => $"//D{n} DD DDNAME=X\n"),
            "long data line" => $"{Job}{Step}//D DD *\n{Many(" E15=([A]", 300_000)}\n",
            "one name" => Record + Many("        05 B REDEFINES A PIC X.\n", 50_000),
            "renames" => "       01 R.\n"
                + Each(20_000, n => $"        05 A{n} PIC X.\n")
                + Each(20_000, n => $"        66 B{n} RENAMES A1.\n"),
            "continued literal" => $"       01 A PIC X VALUE 'A\n{Many("      -    'A\n", 100_000)}      -    'A'.\n",
            _ => Many("\t", 500_000) + "01 A PIC X.\n",
        };

        Run(source, command).ReturnCode.Should().Be(0);
    }

    [SkippableFact]
    public void Blank_lines_cannot_be_padded_to_gigabytes()
    {
        var step = "//S EXEC PGM=SORT,PARM=COPY\n//SYSOUT DD SYSOUT=*\n//SORTOUT DD DUMMY\n//SORTIN DD *,LRECL=32760\n";

        ShouldEnd(Run(Job + step + Many("\n", 100_000), Jcl), 16, "over 256 MB");
    }

    [SkippableFact]
    public void An_error_among_many_inputs_is_found_without_trying_each_both_ways() =>
        ShouldEnd(Run(Each(2000, n => $"COPY FROM(I{n}) TO(O{n})\n") + "X\n", Check), 16, "ICE614A");

    [SkippableTheory]
    [InlineData(@"(.*a.\{50\})\{3\}a{40}", 0, "IN: 200, OUT: 200")]
    [InlineData("(a|b|ab)*(.?){900}a{40}", 0, "IN: 200, OUT: 200")]
    [InlineData(@"(.*)*(.*)*\1\2a{40}", 16, "over 3000000 steps")]
    public void A_pattern_with_very_many_ways_to_match_ends(string pattern, int returnCode, string message)
    {
        var random = new Random(1);
        var records = Each(200, _ => new string(random.GetItems("ab".AsSpan(), 300)) + "\n");
        var command = $"--sortin f --sortout - -e 'OPTION COPY' -e \"OMIT COND=(1,300,SS,RE,C'{pattern}')\"";

        ShouldEnd(Run(records, command), returnCode, message);
    }

    private static Outcome Run(string source, string command)
    {
        using var work = new Workspace().Write("in", "abc");
        File.WriteAllText(Path.Combine(work.Folder, "f"), source);
        return work.Script($"mkdir catalog; ulimit -t 60; DOTNET_GCHeapHardLimit=0x14000000 \"$SORTIX\" {command} 2>&1");
    }

    private static void ShouldEnd(Outcome outcome, int returnCode, string message) =>
        (outcome.ReturnCode, Encoding.UTF8.GetString(outcome.Output).Contains(message, StringComparison.Ordinal))
            .Should()
            .Be((returnCode, true));

    private static string Many(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Each(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(line));
}
