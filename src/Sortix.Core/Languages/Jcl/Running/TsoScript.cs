using System.Text.RegularExpressions;
using Sortix.DataSets.Text;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <param name="Session">Counts the DSN commands.</param>
internal sealed record TsoRun(string Program, string? Parm, int Session);

/// <summary>The commands of a TSO step, from its PARM and SYSTSIN. Only those that run a program under DSN are built in.</summary>
internal sealed partial class TsoScript
{
    private const int CardLength = 80;
    private const int SequenceLength = 8;

    private int _session;

    public TsoScript(string? parm, IEnumerable<string> cards)
    {
        foreach (var command in Commands(cards).Prepend(parm ?? "").Select(text => text.Trim()).Where(text => text.Length > 0))
        {
            Refusal ??= Read(command);
        }

        Refusal ??= Runs.Count == 0 ? "no RUN PROGRAM" : null;
    }

    public List<TsoRun> Runs { get; } = [];

    /// <summary>What the step has that cannot be carried out; null if nothing.</summary>
    public string? Refusal { get; }

    /// <summary>The script as it is before the job runs; null if that cannot be known.</summary>
    public static TsoScript? Foresee(JobStep step, JclJob job, JclOptions options)
    {
        List<string> cards = [];
        foreach (var entry in step.Dds.FirstOrDefault(dd => dd.Name == "SYSTSIN")?.Entries ?? [])
        {
            switch (entry.Target)
            {
                case InStreamData data:
                    cards.AddRange(data.Lines.Lines);
                    break;
                case NamedData { Name: { IsTemporary: false, Generation: null } name }
                    when !MayBeWritten(name) && options.Catalog?.Find(name) is { } member:
                    cards.AddRange(SourceReader.Read([member], options.Settings.DataSets.CodePageOrDefault).Lines);
                    break;
                case not DummyData:
                    return null;
            }
        }

        return step.ParmDd is null ? new TsoScript(step.Parm, cards) : null;

        bool MayBeWritten(DataSetName name) =>
            job
                .Steps.TakeWhile(earlier => !ReferenceEquals(earlier, step))
                .SelectMany(earlier => earlier.Dds.Where(dd => dd.Name != "SYSTSIN").SelectMany(dd => dd.Entries))
                .Any(entry => entry.Target is NamedData other && (other.Name == name || other.Name == name.Whole));
    }

    public Diagnostic Refuse(JobStep step, MessageId id) =>
        step.Place.Say(
            id,
            $"{step.Program} is built in only for DSN, RUN PROGRAM and END, and step {step.Name} has {Refusal}.",
            $"Give --program {step.Program}=COMMAND, --skip {step.Name} or --skip {step.Program}."
        );

    /// <summary>A line that ends with a minus goes on in the next. After a plus, the next one's leading blanks are left out.</summary>
    private static IEnumerable<string> Commands(IEnumerable<string> cards)
    {
        var command = "";
        var trims = false;
        foreach (var card in cards)
        {
            var isNumbered = card.Length == CardLength && card[^SequenceLength..].All(char.IsAsciiDigit);
            var line = Comment().Replace(isNumbered ? card[..^SequenceLength] : card, "${text}").TrimEnd();
            command += trims ? line.TrimStart() : line;
            trims = line.EndsWith('+');
            if (line is [.., '+' or '-'])
            {
                command = command[..^1];
                continue;
            }

            yield return command;
            command = "";
        }

        yield return command;
    }

    private static string Unquoted(string value) =>
        value.Trim() is ['\'', .. var text, '\''] ? text.Replace("''", "'", StringComparison.Ordinal) : value.Trim().ToUpperInvariant();

    /// <returns>What is refused in it, if anything.</returns>
    private string? Read(string command)
    {
        var verb = command.Split(' ', ',')[0].ToUpperInvariant();
        if (verb is not ("DSN" or "RUN" or "END"))
        {
            return $"the TSO command {verb}";
        }

        string? program = null;
        string? parm = null;
        foreach (Match operand in Operand().Matches(command, verb.Length))
        {
            var key = operand.Groups["key"].Value.ToUpperInvariant();
            var value = Unquoted(operand.Groups["value"].Value);
            switch (verb, key)
            {
                case ("RUN", "PROGRAM" or "PROG"):
                    program = value;
                    break;
                case ("RUN", "PARMS" or "PARM"):
                    parm = value;
                    break;

                // These say where Db2 and the module are on z/OS.
                case ("RUN", "PLAN" or "LIBRARY" or "LIB")
                or ("DSN", "SYSTEM" or "SYS" or "S" or "RETRY" or "TEST" or "GROUP"):
                    break;
                default:
                    return $"{verb} with {operand.Value}";
            }
        }

        if (verb == "DSN")
        {
            _session++;
        }

        if (program is not null)
        {
            Runs.Add(new TsoRun(program, parm, _session));
        }

        return verb == "RUN" && program is null ? "RUN without PROGRAM" : null;
    }

    [GeneratedRegex(@"(?<text>'[^']*(?:'|$))|/\*.*?(?:\*/|(?=[+-]\s*$)|$)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?<key>[A-Za-z]+) *\((?<value>(?>'[^']*'|[^')])*)\)|[^ ,]+")]
    private static partial Regex Operand();
}
