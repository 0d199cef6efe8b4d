using System.Text;

namespace Sortix.Benchmarks.Races;

/// <summary>Bare sorts, merges and joins, and small jobs. Their outputs are checked without the help of Sortix.</summary>
internal static class SortRaces
{
    private const string Sortix = "\"$SORTIX\" --quiet --threads $THREADS --sortwk .";
    private const string Fixed = "RECFM=FB,LRECL=100,FILEDATA=BINARY";
    private const string GnuSort = "sort -S 128M --parallel=2";
    private const string ByKey = "SORT FIELDS=(1,10,CH,A)";

    private static readonly byte[] ToEbcdic = CodePagesEncodingProvider
        .Instance.GetEncoding(37)!
        .GetBytes([.. Enumerable.Range(0, 128).Select(value => (char)value)]);

    public static Race[] For(int records) =>
        [
            AgainstGnu("random", DataFile.Random, Job("random", ByKey)),
            new(
                "prefixed",
                [DataFile.Prefixed],
                Job("prefixed", "SORT FIELDS=(1,24,CH,A)"),
                InOrder("prefixed", record => Outputs.Number(record[13..24]))
            ),
            new("few-keys", [DataFile.FewKeys], Job("few-keys", "SORT FIELDS=(1,24,CH,A)"), InOrder("few-keys", FirstTen)),
            new("hot-key", [DataFile.HotKey], Job("hot-key", ByKey), InOrder("hot-key", FirstTen)) { IsExtra = true },
            new("text", [DataFile.Random], Command($"--sortin random -e '{ByKey}'"), InOrder("random", EbcdicKey)),
            new("spill", [DataFile.Random], Job("random", ByKey, "--memory 128M"), InOrder("random", FirstTen)),
            Decimals("packed", "1,8,PD,A"),
            Decimals("zoned", "9,15,ZD,A"),
            new("variable", [DataFile.Variable], Command("--sortin variable,RECFM=VB,LRECL=160 -e 'SORT FIELDS=(5,10,CH,A)'"), _ =>
                Outputs.AreInOrder("variable", isVariable: true, record => FirstTen(record[4..]))
            ),
            new(
                "merge",
                [DataFile.Random],
                Command(string.Concat("01234567".Select(part => $"--sortin part{part},{Fixed} ")) + "-e 'MERGE FIELDS=(1,10,CH,A)'"),
                SameAsPeer
            )
            {
                Setup = $"{GnuSort} random | split -n r/8 -a 1 -d - part",
                Peer = Peer.Shell("GNU sort -m", "exec sort -m part? -o peer"),
            },
            new(
                "join",
                [DataFile.JoinSide("left", 7_368_787, records), DataFile.JoinSide("right", 2_750_159, records)],
                Command(
                    $"--charset ascii --dd SORTJNF1=left,{Fixed} --dd SORTJNF2=right,{Fixed} -e 'JOINKEYS FILE=F1,FIELDS=(1,10,A)' "
                        + "-e 'JOINKEYS FILE=F2,FIELDS=(1,10,A)' -e 'REFORMAT FIELDS=(F1:1,99,F2:11,90)' -e 'OPTION COPY'"
                ),
                SameAsPeer
            )
            {
                Peer = Peer.Shell(
                    "GNU sort and join",
                    $"{GnuSort} left -o peer1 && {GnuSort} right -o peer2 && join peer1 peer2 > peer && rm peer1 peer2"
                ),
            },
            new("100-steps", [Ten(records)], "\"$SORTIX\" jcl job --catalog catalog --quiet && cp catalog/OUT out", SameAsPeer)
            {
                Setup =
                    "mkdir -p catalog && cp ten catalog/IN && touch catalog/OUT && { echo '//STEPS JOB'; for i in $(seq 100); do printf '%s\\n' "
                    + $"\"//S$i EXEC PGM=SORT\" '//SORTIN DD DSN=IN,DISP=SHR' '//SORTOUT DD DSN=OUT,DISP=OLD' '//SYSIN DD *' ' {ByKey}'; done; }} > job",
                Peer = Peer.Shell("100 commands", Repeated($"{Sortix} --sortin ten --sortout peer -e '{ByKey}'")),
            },
            new("start-up", [Ten(records)], Repeated($"{Sortix} --charset ascii --sortin ten --sortout out -e '{ByKey}'"), SameAsPeer)
            {
                Peer = Peer.Shell("GNU sort", Repeated("sort ten -o peer")),
            },
            new(
                "spill-10x",
                [DataFile.Random with { Name = "large", Size = 10 }],
                Job("large", ByKey, "--memory 1G"),
                InOrder("large", FirstTen)
            )
            {
                IsExtra = true,
            },
        ];

    private static DataFile Ten(int records) => DataFile.Random with { Name = "ten", Size = 9.5 / records };

    private static string Command(string arguments) => $"exec {Sortix} --sortout out {arguments}";

    private static string Job(string input, string statement, string more = "") =>
        Command($"--charset ascii --sortin {input},{Fixed} -e '{statement}' {more}");

    private static string Repeated(string command) => $"for i in $(seq 100); do {command} || exit; done";

    private static Race AgainstGnu(string name, DataFile data, string command) =>
        new(name, [data], command, SameAsPeer) { Peer = Peer.Shell("GNU sort", $"exec {GnuSort} {data.Name} -o peer") };

    private static Race Decimals(string name, string keys) =>
        new(
            name,
            [DataFile.Decimals],
            Command($"--charset ebcdic --sortin decimals,{Fixed} -e 'SORT FIELDS=({keys})'"),
            InOrder("decimals", Value)
        );

    private static bool SameAsPeer(Track track) => Outputs.AreEqual();

    private static Func<Track, bool> InOrder(string input, KeyOf key) => _ => Outputs.AreInOrder(input, isVariable: false, key);

    private static Int128 FirstTen(ReadOnlySpan<byte> record) => Outputs.Number(record[..10]);

    /// <summary>Packed digits, read as hexadecimal, rise with the number.</summary>
    private static Int128 Value(ReadOnlySpan<byte> record) => (Outputs.Number(record[..8]) >> 4) * ((record[7] & 0xF) == 0xD ? -1 : 1);

    private static Int128 EbcdicKey(ReadOnlySpan<byte> record) =>
        Outputs.Number([.. record[..10].ToArray().Select(value => ToEbcdic[value])]);
}
