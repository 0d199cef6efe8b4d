using Sortix.Languages.Utilities.Idcams.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Printing;

/// <summary>One listing of IDCAMS's: pages as on z/OS where it goes to a data set, and else plain lines among the job's messages.</summary>
internal sealed class Printout(MessageLog log, Pages? pages = null)
{
    private bool _followsCards;

    public MessageLog Log => log;

    public Pages? Pages => pages;

    /// <param name="control">How far the paper moves first: a blank for one line, 0 for two, and - for three.</param>
    public void Print(string line, char control = ' ', Prominence prominence = Prominence.Shown)
    {
        _followsCards = false;
        if (pages is null)
        {
            log.Echo(line.TrimEnd(' '), prominence);
        }
        else
        {
            pages.Add(control, line);
        }
    }

    /// <summary>Prints a message, or a heading, behind an empty line.</summary>
    public void Say(string line, Prominence prominence = Prominence.Shown) => Print(line, '0', prominence);

    /// <summary>A message of IDCAMS's own that starts the text, up to its last colon, gets a line to itself, as on z/OS.</summary>
    public void Report(Diagnostic diagnostic)
    {
        if (
            diagnostic.Text.StartsWith("IDC", StringComparison.Ordinal)
            && diagnostic.Text.LastIndexOf(": ", StringComparison.Ordinal) is > 0 and var end
        )
        {
            Say(diagnostic.Text[..end]);
            diagnostic = diagnostic with { Text = diagnostic.Text[(end + 2)..] };
        }

        log.Report(diagnostic);
    }

    public void List(Sentence sentence)
    {
        PrintGap();
        foreach (var card in sentence.Cards)
        {
            Print(card.TrimEnd(), prominence: Prominence.Card);
        }

        sentence.Notices.ToList().ForEach(Report);
        _followsCards = true;
    }

    /// <param name="consequence">The message that says what was left undone.</param>
    public void NotFound(string name, string consequence)
    {
        Say($"IDC3012I ENTRY {name} NOT FOUND");
        Print("IDC3009I ** VSAM CATALOG RETURN CODE IS 8 - REASON CODE IS IGG0CLEG-42");
        Print(consequence);
    }

    /// <summary>Reports a command that cannot be understood.</summary>
    /// <returns>Its condition code.</returns>
    public int Bypass(Diagnostic fault)
    {
        log.Report(fault);
        Say($"IDC3202I ABOVE TEXT BYPASSED UNTIL NEXT COMMAND. CONDITION CODE IS {ConditionCode.Terminated}");
        return ConditionCode.Terminated;
    }

    public void Answer(int code)
    {
        Say(
            code < ConditionCode.Terminated
                ? $"IDC0001I FUNCTION COMPLETED, HIGHEST CONDITION CODE WAS {code}"
                : $"IDC3003I FUNCTION TERMINATED. CONDITION CODE IS {code}",
            code == 0 ? Prominence.Routine : Prominence.Shown
        );
        pages?.EndSection();
    }

    public void Conclude(int code)
    {
        PrintGap();
        Say($"IDC0002I IDCAMS PROCESSING COMPLETE. MAXIMUM CONDITION CODE WAS {code}", Prominence.Routine);
    }

    private void PrintGap() => pages?.Add(_followsCards ? ' ' : '0', "        ");
}
