using Sortix.Languages.Utilities.Idcams.Printing;
using Sortix.Languages.Utilities.Idcams.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams;

/// <summary>Lists each command, has it performed, and only then reads the next. It follows IF, DO and SET, and keeps the codes.</summary>
/// <param name="perform">Gives a command's condition code.</param>
internal sealed class CommandFlow(CommandReader reader, Printout printout, Func<FunctionClause, int> perform)
{
    private const int MostNested = 100;

    private readonly Queue<Clause> _ahead = new();
    private int _lastCode;
    private int _depth;
    private int _failures;

    /// <summary>For a check, which is to meet every command.</summary>
    public bool TakesEveryBranch { get; init; }

    public int MaxCode { get; private set; }

    private bool HasEnded => TakesEveryBranch ? _failures >= DiagnosticBag.MostKept : MaxCode == ReturnCode.Failure;

    /// <exception cref="JobFailedException">It cannot be told which of the remaining commands are to run.</exception>
    public void Run() => RunBlock(opening: null, isActive: true);

    private Clause? Peek()
    {
        while (_ahead.Count == 0 && !HasEnded && reader.Read() is { } sentence)
        {
            printout.List(sentence);
            sentence.Clauses.ToList().ForEach(_ahead.Enqueue);
        }

        return !HasEnded && _ahead.TryPeek(out var clause) ? clause : null;
    }

    private bool TakeWord(string word) => Peek() is WordClause clause && clause.Word.Word == word && _ahead.TryDequeue(out _);

    private void RunBlock(Term? opening, bool isActive)
    {
        while (Peek() is not null)
        {
            if (opening is not null && TakeWord("END"))
            {
                return;
            }

            Run(_ahead.Dequeue(), isActive);
        }

        if (opening is not null && !HasEnded)
        {
            printout.Log.Report(
                new Diagnostic(MessageId.IdcamsMended, "This DO has no END, so it ends with the last card.", opening.Location)
            );
        }
    }

    private void Run(Clause clause, bool isActive)
    {
        switch (clause)
        {
            case IfClause test:
                Nest(test.Word, () => RunIf(test, isActive));
                break;
            case WordClause { Word: { Word: "DO" } opening }:
                Nest(opening, () => RunBlock(opening, isActive));
                break;
            case WordClause { Word: var stray }:
                throw stray.Wrong($"This {stray} belongs to no {(stray.Word == "END" ? "DO" : "IF")}.");
            case FaultyClause { Governs: true } faulty:
                throw new JobFailedException(faulty.Fault);
            case FaultyClause faulty:
                SetLastCode(printout.Bypass(faulty.Fault));
                break;
            case SetClause { Code: "MAXCC" } set when isActive:
                MaxCode = Math.Min(set.Value, ReturnCode.Failure);
                break;
            case SetClause set when isActive:
                SetLastCode(Math.Min(set.Value, ReturnCode.Failure));
                break;
            case FunctionClause function when isActive || TakesEveryBranch:
                SetLastCode(perform(function));
                break;
            case FunctionClause:
                printout.Say("IDC0204I PRECEDING COMMAND BYPASSED DUE TO CONDITION CODES", Prominence.Routine);
                break;
        }
    }

    private void RunIf(IfClause test, bool isActive)
    {
        var holds = test.Relation.Holds(test.Code == "MAXCC" ? MaxCode : _lastCode, test.Value);
        RunBranch(isActive && holds);
        while (Peek() is BreakClause)
        {
            _ahead.Dequeue();
        }

        if (TakeWord("ELSE"))
        {
            RunBranch(isActive && !holds);
        }
    }

    private void RunBranch(bool isActive)
    {
        if (Peek() is not (null or WordClause { Word.Word: "ELSE" or "END" }))
        {
            Run(_ahead.Dequeue(), isActive);
        }
    }

    private void Nest(Term word, Action run)
    {
        if (++_depth > MostNested)
        {
            throw word.Wrong($"IF and DO are nested over {MostNested} deep.");
        }

        run();
        _depth--;
    }

    private void SetLastCode(int code)
    {
        _lastCode = code;
        if (code >= ConditionCode.Terminated)
        {
            _failures++;
        }

        MaxCode = Math.Max(MaxCode, code);
    }
}
