using System.Text.RegularExpressions;
using Sortix.Messages;
using Sortix.Tests.Cli;
using Sortix.Tests.Support;
using Sortix.Tools.Explain;

namespace Sortix.Tests.Tools;

public sealed partial class MessageExplainerTests : IDisposable
{
    private static readonly List<Advice> Entries = Advice.ReadAll();

    private readonly Workspace _work = new();

    private static IEnumerable<string> Ids => Entries.Select(advice => advice.Id);

    private static IEnumerable<string> Codes =>
        MessageId.All.SelectMany(id => new[] { id.Code, id.SyncsortCode }).OfType<string>().Distinct();

    private static IEnumerable<string> Abends =>
        Directory
            .EnumerateFiles(Path.Join(Repository.Root, "src", "Sortix.Core"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(path => AbendLiteral().Matches(File.ReadAllText(path)))
            .Select(match => match.Value)
            .Append(MessageExplainer.AnyUserAbend);

    public void Dispose() => _work.Dispose();

    [Fact]
    public void Every_error_and_abend_has_advice() =>
        MessageId
            .All.Where(id => id.IsFatal)
            .Select(id => id.Code)
            .Concat(Abends)
            .Except(Ids)
            .Should()
            .BeEmpty("Advice.txt must have each");

    [Fact]
    public void Each_entry_is_for_one_message_or_abend() => Ids.Should().OnlyHaveUniqueItems().And.BeSubsetOf(Codes.Concat(Abends));

    [Fact]
    public void The_options_that_advice_names_exist() =>
        Mentions(@"(?<![=\w-])--[a-z][a-z-]*")
            .Should()
            .BeSubsetOf(HelpTests.Commands.SelectMany(command => command.Options).Select(option => option.Name));

    [Fact]
    public void The_commands_that_advice_names_exist() =>
        Mentions(@"(?<=(?<!the )sortix )[a-z]+").Should().BeSubsetOf(HelpTests.Commands.Select(command => command.Name).Append("task"));

    [Fact]
    public void The_pages_that_advice_names_exist() =>
        Mentions(@"[\w/-]+\.md").Should().OnlyContain(page => File.Exists(Path.Join(Repository.Root, page)));

    [Fact]
    public void The_messages_that_advice_names_exist() => Mentions("(ICE|WER|SRX)[0-9]{3}[A-Z]").Should().BeSubsetOf(Codes);

    [Fact]
    public void Every_explanation_fits_a_terminal() =>
        Codes
            .Concat(Ids.Where(id => id != MessageExplainer.AnyUserAbend))
            .Distinct()
            .Should()
            .AllSatisfy(code =>
            {
                using var output = new StringWriter();
                new MessageExplainer(output).Explain(code);
                output.ToString().Split(output.NewLine).Should().HaveCountLessThan(50, code).And.OnlyContain(line => line.Length < 80);
            });

    [Theory]
    [InlineData("ICE027A")]
    [InlineData("ice027")]
    [InlineData("WER027A")]
    [InlineData("wer230")]
    public void A_message_is_found_by_any_of_its_ids(string id)
    {
        var advice = Entries.Single(advice => advice.Id == "ICE027A");

        Explain(id).Should().ContainAll("ICE027A", "ends past", $"Usual cause: {advice.Cause} Remedy: {advice.Remedy}");
    }

    [Fact]
    public void A_notice_that_asks_for_nothing_has_only_its_meaning() =>
        Explain("ICE000I").Should().Be("ICE000I: a notice The control statements follow, as they were read.");

    [Fact]
    public void A_syncsort_id_for_many_errors_lists_them_and_gives_one_remedy() =>
        Explain("WER268A").Should().ContainAll("ICE007A", "ICE111A").And.Contain("Remedy:", Exactly.Once());

    [Theory]
    [InlineData("S0C7", "S0C7: an abend", "packed")]
    [InlineData("soc7", "S0C7: an abend", "packed")]
    [InlineData("U4038", "U4038: an abend", "run-time error")]
    [InlineData("u0027", "U0027: an abend", "CEE3ABD")]
    public void An_abend_is_explained(string code, string heading, string cause) =>
        Explain(code).Should().StartWith(heading).And.Contain(cause);

    [Theory]
    [InlineData("ICE999A", "SRX321A")]
    [InlineData("SB37", "SRX321A")]
    [InlineData("IEB311I", "If an SRX id stands beside it")]
    [InlineData("idc3012i", "If an SRX id stands beside it")]
    [InlineData("sales.ctl", "--sysin")]
    public void Anything_else_is_refused(string word, string text) => _work.Run("explain", word).ShouldFailWith(text);

    private static IEnumerable<string> Mentions(string pattern) =>
        Entries.SelectMany(advice => Regex.Matches($"{advice.Cause} {advice.Remedy}", pattern)).Select(match => match.Value);

    [GeneratedRegex("""(?<=")(S[0-9][0-9A-F]{2}|U[0-9]{4})(?=")""")]
    private static partial Regex AbendLiteral();

    private string Explain(string id) => string.Join(' ', _work.Run("explain", id).ShouldSucceed().Lines.Select(line => line.Trim()));
}
