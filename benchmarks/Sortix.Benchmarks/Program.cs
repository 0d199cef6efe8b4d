using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Sortix.Benchmarks.Races;

var binary = new Option<FileInfo>("--sortix") { Description = "The native binary.", DefaultValueFactory = _ => new FileInfo("out/sortix") };
var records = new Option<int>("--records") { Description = "The records in a file.", DefaultValueFactory = _ => 10_000_000 };
var runs = new Option<int>("--runs") { Description = "The runs of each program.", DefaultValueFactory = _ => 3 };
var folder = new Option<string>("--folder") { Description = "Where the files are made.", DefaultValueFactory = _ => Path.GetTempPath() };
var names = new Argument<string[]>("races")
{
    Description = "The races to run. The default is all but spill-10x, which needs 30 GB of disk, and those of COBOL.",
};
var root = new RootCommand("Races sortix against dd, GNU sort, DuckDB and GnuCOBOL on seeded data.")
{
    binary,
    records,
    runs,
    folder,
    names,
};
root.SetAction(parsed =>
{
    using var track = TrackOf(parsed);
    return new Meeting(track, parsed.GetValue(runs), Console.Out).Run(parsed.GetValue(names) ?? []) ? 0 : 1;
});

var spread = new Command("spread", "Holds sorts under --on local against one process.") { binary, records, runs, folder };
spread.SetAction(parsed =>
{
    using var track = TrackOf(parsed);
    return new SpreadMeeting(track, parsed.GetValue(runs), Console.Out).Run() ? 0 : 1;
});
root.Add(spread);

var chart = new Argument<FileInfo>("chart") { Description = "The SVG file to write." };
var peers = new Command("peers", "Runs the races against GNU sort and DuckDB, and draws them.") { chart, binary, records, runs, folder };
peers.SetAction(parsed =>
{
    using var track = TrackOf(parsed);
    return new PeerMeeting(track, parsed.GetValue(runs), Console.Out).Run(parsed.GetRequiredValue(chart)) ? 0 : 1;
});
root.Add(peers);

var kernels = new Command("kernels", "Times the work on one record, on kernels and on the plain path, and shows what it allocates.");
kernels.SetAction(_ =>
{
    var config = DefaultConfig
        .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        .WithArtifactsPath("artifacts/kernels");
    return BenchmarkRunner.Run(typeof(Track).Assembly, config).Any(summary => summary.Reports.Any(report => !report.Success)) ? 1 : 0;
});
root.Add(kernels);

var preview = new Command("preview", "Times the deck builder's answers on a sample of 1,000 records.");
preview.SetAction(_ => Sortix.Benchmarks.Visual.PreviewTimes.Run(Console.Out) ? 0 : 1);
root.Add(preview);
return root.Parse(args).Invoke();

Track TrackOf(ParseResult parsed) =>
    new(parsed.GetRequiredValue(binary).FullName, parsed.GetRequiredValue(folder), parsed.GetValue(records));
