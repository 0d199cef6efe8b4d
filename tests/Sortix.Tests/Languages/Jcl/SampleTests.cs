using Sortix.Tests.Support;

namespace Sortix.Tests.Languages.Jcl;

public sealed class SampleTests : Site
{
    [SkippableFact]
    public void The_nightly_job_sorts_prices_in_COBOL_and_reports()
    {
        var sample = Path.Join(Repository.Root, "samples", "nightly");
        Outside.Run(Work.Folder, "cobc", "-x", "-o", "price", Path.Join(sample, "PRICE.cbl"));
        File.Copy(Path.Join(sample, "catalog", "SHOP.ORDERS"), Work.PathOf("cat/SHOP.ORDERS"));
        var job = File.ReadAllText(Path.Join(sample, "NIGHTLY.jcl"));

        var first = Run(job, "--program", "PRICE=./price").ShouldSucceed();
        var second = Run(job, "--program", "PRICE=./price", "--set", "DISCOUNT=0").ShouldSucceed();

        first.Messages.Should().Contain("ITEMS PRICED: 00003");
        first.Lines.Should().ContainMatch("SAUCER * 18 * 52.65").And.ContainMatch("Total * 22 * 153.90");
        second.Lines.Should().ContainMatch("Total * 22 * 171.00");
        Work.Lines("cat/SHOP.PRICED").Should().Equal("KETTLE    00001000003900", "SAUCER    00018000005850", "TEAPOT    00003000007350");
    }
}
