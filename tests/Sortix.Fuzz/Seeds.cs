using System.Text;
using System.Text.RegularExpressions;
using Sortix.Tests.Support;

namespace Sortix.Fuzz;

/// <summary>What a target starts from: the manual's examples and words, and the cases in Seeds/ for what those leave out.</summary>
internal static partial class Seeds
{
    private static readonly string[] Formats =
    [
        .. "F FB FBA FBM V VB VBA VBM VS VBS".Split(' ').Select(recfm => $"RECFM={recfm},LRECL=40,FILEDATA=BINARY"),
        .. "RDW BDW GNUCOBOL GNUCOBOL1 GNUCOBOL2 GNUCOBOL3 MF".Split(' ').Select(prefix => $"RECFM=VB,PREFIX={prefix}"),
        .. "UTF-8 UTF-16 UTF-16LE UTF-16BE LATIN-1 WINDOWS-1252 CP850".Split(' ').Select(encoding => $"RECFM=VB,ENCODING={encoding}"),
        .. "ES RR VR KS,KEYLEN=6,KEYOFF=0".Split(' ').Select(recorg => $"LRECL=40,RECORG={recorg}"),
        "RECFM=VBS,PREFIX=BDW,BLKSIZE=24",
        "RECFM=FB,LRECL=40,FILEDATA=BINARY,CODEPAGE=1047",
        "RECFM=LS,LRECL=40",
    ];

    public static void Write(string target, string folder, Bench bench)
    {
        var cases = InDocs().Where(example => TargetOf(example) == target).Concat(InFolder(target)).Select(WithSamples);
        if (target == "records")
        {
            cases = cases.Concat(Formats.SelectMany(format => Readings(format, bench)));
        }

        var seeds = Directory.CreateDirectory(Path.Join(folder, "seeds")).FullName;
        foreach (var (number, seed) in cases.Where(seed => seed.IsFit).Index())
        {
            File.WriteAllBytes(Path.Join(seeds, $"{number:000}"), seed.ToBytes());
        }

        var texts = PagesOf(target).Concat(Directory.GetFiles(seeds)).Select(File.ReadAllText);
        var words = texts.SelectMany(text => Keyword().Matches(text)).Select(word => word.Value);
        File.WriteAllLines(Path.Join(folder, "words"), words.Distinct());
    }

    private static IEnumerable<Case> InDocs() =>
        from example in Example.InDocs()
        select new Case([.. example.Commands], [.. example.Files.Select(file => (file.Key, Encoding.UTF8.GetBytes(file.Value)))]);

    private static IEnumerable<Case> InFolder(string target) =>
        from file in Directory.GetFiles(Path.Join(Repository.Root, "tests", "Sortix.Fuzz", "Seeds"), $"{target}-*").Order()
        select Case.Read(new MemoryStream(File.ReadAllBytes(file)));

    private static string TargetOf(Case example) =>
        example.Commands[0] switch
        {
            ["jcl", ..] => "jcl",
            var command when command[0] == "symbols" || command.Contains("--copybook") => "copybooks",
            ["show" or "compare" or "histogrm", ..] => "records",
            _ => "decks",
        };

    private static IEnumerable<string> PagesOf(string target)
    {
        string[] patterns = target switch
        {
            "jcl" => ["jcl*.md", "vsam.md", "utilities.md"],
            "copybooks" => ["copybooks.md"],
            "records" => ["data-sets.md"],
            _ => ["*.md"],
        };
        return patterns.SelectMany(pattern => Directory.GetFiles(Path.Join(Repository.Root, "docs"), pattern));
    }

    /// <summary>Adds the samples that the commands name, as files or by their folder.</summary>
    private static Case WithSamples(Case seed)
    {
        var paths = seed.Commands.SelectMany(command => command).SelectMany(word => word.Split('=', ',')).ToList();
        var named = Repository.Samples.Where(sample =>
            paths.Any(path => $"{sample.Name}/".StartsWith($"{path}/", StringComparison.Ordinal))
        );
        return seed with { Files = [.. seed.Files, .. named] };
    }

    /// <summary>Has Sortix write a few records in a format, and gives each way of reading them back.</summary>
    private static IEnumerable<Case> Readings(string format, Bench bench)
    {
        var lines = "100231 oak\n100232 brass hinge, 40 mm\n100233 Röök\n"u8.ToArray();
        var source = format.Contains("RECFM=V", StringComparison.Ordinal) ? "RECFM=VB,FILEDATA=TEXT" : "RECFM=LS";
        bench.Run(
            Case.Of($"sortix -e 'OPTION COPY' --sortin in,{source},LRECL=40 --sortout out,{format} --quiet", ("in", lines)),
            Console.Error
        );
        var data = bench.Bytes("out");
        const string Sort = "sortix -e 'SORT FIELDS=(5,6,CH,D)' -e 'OPTION VLSHRT'";
        return
        [
            Case.Of($"{Sort} --sortin in,{format} --sortout out\nsortix histogrm in,{format}", ("in", data)),
            Case.Of($"{Sort} --sortin in --sortout -\nsortix show in --hex", ("in", data)),
            Case.Of($"{Sort} --sortin -,{format} --sortout - --charset ascii\n{Sort} --sortin - --sortout -", ("stdin", data)),
            Case.Of(
                $"{Sort} --sortin a --sortin b --sortout b,DISP=MOD\nsortix compare a b",
                ("a.dcb", Encoding.UTF8.GetBytes(format)),
                ("a", data),
                ("b", data)
            ),
        ];
    }

    [GeneratedRegex(@"\b(?!(ICE|SRX|WER)\d)[A-Z][A-Z0-9-]{0,20}\b")]
    private static partial Regex Keyword();
}
