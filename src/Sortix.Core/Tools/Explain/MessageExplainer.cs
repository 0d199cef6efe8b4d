using System.Text.RegularExpressions;
using Sortix.Messages;

namespace Sortix.Tools.Explain;

/// <summary>Says what a message or an abend means, what usually causes it, and what to do.</summary>
internal sealed partial class MessageExplainer(TextWriter output)
{
    /// <summary>The id of the advice for the user abends that have none of their own.</summary>
    public const string AnyUserAbend = "Unnnn";

    private const int Width = 80;
    private const string Indent = "    ";

    private readonly List<Advice> _advice = Advice.ReadAll();

    /// <param name="typed">Such as ICE027A, WER027A or S0C7. Its case, and a message's last letter, do not matter.</param>
    public void Explain(string typed)
    {
        var code = typed.ToUpperInvariant();
        if (UtilityCode().IsMatch(code))
        {
            throw new JobFailedException(
                MessageId.NoSuchMessage,
                $"{code} is an id of IBM's utilities, which Sortix only quotes.",
                "If an SRX id stands beside it in the listing, explain that one. IBM's z/OS MVS System Messages has the others."
            );
        }

        if (MessageCode().IsMatch(code))
        {
            ExplainMessage(code);
        }
        else if (AbendCode().IsMatch(code))
        {
            // S0C7 is spoken, and often typed, with the letter O.
            ExplainAbend(code.Replace('O', '0'));
        }
        else
        {
            throw new JobFailedException(
                MessageId.Usage,
                $"'{typed}' is not a message id such as ICE027A, or an abend such as S0C7.",
                "To explain a deck, give --sysin FILE."
            );
        }
    }

    private static JobFailedException NeverGiven(string code) =>
        new(MessageId.NoSuchMessage, $"Sortix never gives {code}.", "If it comes from a mainframe, see that product's messages manual.");

    [GeneratedRegex("^[A-Z]{3}[0-9]{3}[A-Z]?$")]
    private static partial Regex MessageCode();

    [GeneratedRegex("^(IDC|IEB)[0-9]{3,5}[A-Z]?$")]
    private static partial Regex UtilityCode();

    [GeneratedRegex("^(S[0-9A-FO]{3}|U[0-9]{4})$")]
    private static partial Regex AbendCode();

    private void ExplainMessage(string code)
    {
        var stem = code[..6];
        var found = MessageId
            .All.Where(id => id.Code[..^1] == stem || id.SyncsortCode?[..^1] == stem)
            .OrderBy(id => id.Code, StringComparer.Ordinal)
            .ToList();
        if (found.Count == 0)
        {
            throw NeverGiven(code);
        }

        // SyncSort has one id for dozens of DFSORT's, whose advice would fill several screens.
        if (found[0].SyncsortCode is { } shared && shared[..^1] == stem && AdviceFor(shared) is { } common)
        {
            Write($"{shared}: an error", $"It stands for {string.Join(", ", found.Select(id => id.Code))}.");
            Write(common);
            return;
        }

        foreach (var sameCode in found.GroupBy(id => id.Code))
        {
            if (sameCode.Key != found[0].Code)
            {
                output.WriteLine();
            }

            foreach (var id in sameCode)
            {
                var other = id.SyncsortCode is null ? "" : $" ({id.SyncsortCode} under --dialect syncsort)";
                Write($"{id.Code}{other}: {(id.IsFatal ? "an error" : "a notice")}", id.Meaning);
            }

            if (AdviceFor(sameCode.Key) is { } advice)
            {
                Write(advice);
            }
        }
    }

    private void ExplainAbend(string code)
    {
        var advice = AdviceFor(code) ?? (code.StartsWith('U') ? AdviceFor(AnyUserAbend) : null) ?? throw NeverGiven(code);
        Write($"{code}: an abend", "A step of a job ended abnormally.");
        Write(advice);
    }

    private Advice? AdviceFor(string id) => _advice.Find(advice => advice.Id == id);

    private void Write(Advice advice)
    {
        Write("Usual cause:", advice.Cause);
        Write("Remedy:", advice.Remedy);
    }

    private void Write(string heading, string paragraph)
    {
        output.WriteLine(heading);
        var rest = paragraph.AsSpan();
        while (Indent.Length + rest.Length >= Width)
        {
            var end = rest[..(Width - Indent.Length)].LastIndexOf(' ');
            output.WriteLine($"{Indent}{rest[..end]}");
            rest = rest[(end + 1)..];
        }

        output.WriteLine($"{Indent}{rest}");
    }
}
