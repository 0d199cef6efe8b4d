using System.Text.RegularExpressions;
using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Copybooks;

/// <summary>Holds every symbol of some random records against the address and length that a compiled program finds.</summary>
public sealed partial class CobcTests
{
    private static readonly string[] Elementary =
    [
        "PIC X(#)",
        "PIC A(#)",
        "PIC 9(#)",
        "PIC S9(#)V99",
        "PIC S9(#) SIGN LEADING",
        "PIC S9(#) LEADING SEPARATE",
        "PIC S9(#) TRAILING SEPARATE",
        "PIC S9(#) COMP-3",
        "PIC 9(#)V9 PACKED-DECIMAL",
        "PIC S9(#)PP COMP-3",
        "PIC SVPP9(#) COMP",
        "PIC S9(#) COMP",
        "PIC 9(#)9(9) BINARY",
        "PIC 9(#)99 COMP-5",
        "PIC 9(#) COMP-4",
        "PIC 9(#) COMP-X",
        "PIC 9(#) COMP-6",
        "COMP-1",
        "COMP-2",
        "INDEX",
        "PIC N(#)",
        "PIC Z(#)9.99CR",
        "PIC +$$,$$9.9(#)",
        "PIC 99/99/9(#)",
        "PIC X(#) SYNC",
    ];

    private static readonly string[] Synchronized = ["PIC S9(#) COMP SYNC", "COMP-1 SYNC", "COMP-2 SYNC", "INDEX SYNC"];

    [SkippableFact]
    public void Offsets_and_lengths_are_those_of_cobc_in_ibm_mode()
    {
        using var work = new Workspace();
        var copybook = new Generator(new Random(9)).Records(60);
        var outcome = work.Write("r.cpy", [.. copybook]).Run("symbols", "r.cpy").ShouldSucceed();
        var symbols = outcome.Lines.Select(line => line.Split(',')).ToList();
        outcome.Messages.Should().BeEmpty();
        symbols.Should().HaveCountGreaterThan(500);

        var record = "";
        var probes = symbols.Select(symbol =>
        {
            record = symbol[0][0] == 'R' ? symbol[0] : record;
            var item = Subscripts().Replace(symbol[0], match => $"({match.Value.Replace('-', ' ')})");
            return $"SET P TO ADDRESS OF {record} MOVE PN TO BASE SET P TO ADDRESS OF {item} COMPUTE PLACE = PN - BASE + 1\n"
                + $"IF PLACE NOT = {symbol[1]} OR LENGTH OF {item} NOT = {symbol[2]}\n"
                + $"DISPLAY '{string.Join(',', symbol[..3])} is ' PLACE ' ' LENGTH OF {item} UPON SYSERR MOVE 1 TO RETURN-CODE END-IF";
        });
        work.Write(
            "probe.cob",
            [
                "IDENTIFICATION DIVISION. PROGRAM-ID. PROBE. DATA DIVISION. WORKING-STORAGE SECTION.",
                .. copybook,
                "01 P POINTER. 01 PN REDEFINES P BINARY-C-LONG. 01 BASE BINARY-C-LONG. 01 PLACE PIC 9(5).",
                "PROCEDURE DIVISION.",
                .. probes,
                "STOP RUN.",
            ]
        );
        Outside.Run(work.Folder, "cobc", "-x", "-j", "-w", "-free", "-std=ibm", "probe.cob");
    }

    [GeneratedRegex(@"(-\d+)+$")]
    private static partial Regex Subscripts();

    /// <summary>It keeps clear of the cases in which GnuCOBOL departs from IBM's rules.</summary>
    private sealed class Generator(Random random)
    {
        private readonly List<string> _lines = [];

        public List<string> Records(int count)
        {
            for (var i = 0; i < count; i++)
            {
                _lines.Add($"01 R{i}.");
                AddMembers(level: 5, mayAlign: true);
            }

            return _lines;
        }

        private void AddMembers(int level, bool mayAlign)
        {
            for (var (index, count) = (0, random.Next(2, 6)); index < count; index++)
            {
                var (name, occurs) = ($"I{_lines.Count}", random.Next(5) == 0 ? " OCCURS 2" : "");
                switch (random.Next(8))
                {
                    case 0 or 1 when level < 15:
                        _lines.Add($"{level:00} {name}{occurs}.");
                        AddMembers(level + 5, mayAlign && occurs == "");
                        break;
                    case 2:
                        _lines.AddRange([$"{level:00} {name} PIC X(30).", $"{level:00} {name}B REDEFINES {name} {Any(Elementary)}."]);
                        break;
                    case 3 or 4 when mayAlign && index > 0:
                        _lines.Add($"{level:00} {name} {Any(Synchronized)}{occurs}.");
                        break;
                    default:
                        _lines.Add($"{level:00} {(random.Next(6) == 0 ? "FILLER" : name)} {Any(Elementary)}{occurs}.");
                        break;
                }
            }
        }

        private string Any(string[] clauses) =>
            clauses[random.Next(clauses.Length)].Replace("#", $"{random.Next(1, 10)}", StringComparison.Ordinal);
    }
}
