using Pidgin;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Iebcopy;

/// <summary>A DD, a member or a pattern, with what may follow it: <c>(name,new name,R)</c>.</summary>
/// <param name="Location">Null in the statement that IEBCOPY makes for itself.</param>
internal sealed record Choice(string Name, SourceLocation? Location, string? NewName = null, bool Replaces = false)
{
    public bool IsPattern => Name.AsSpan().ContainsAny('*', '%');
}

/// <summary>A COPY, or the INDD statements behind a SELECT or an EXCLUDE, with the SELECT and EXCLUDE statements that follow.</summary>
/// <param name="TakesPatterns">It is a COPYGROUP.</param>
internal sealed record CopyStep(Choice Output, bool TakesPatterns, bool Lists)
{
    public List<Choice> Inputs { get; } = [];

    public List<Choice> Selected { get; } = [];

    public List<Choice> Excluded { get; } = [];
}

/// <summary>Reads IEBCOPY's statements.</summary>
/// <param name="implied">What is copied where the statements have no COPY.</param>
internal sealed class CopyDeck(CopyStep implied, bool isStrict, DiagnosticBag findings)
{
    private static readonly string[] Copies = ["COPY", "C", "COPYMOD", "CM", "COPYGRP", "CG", "COPYGROUP", "CP"];
    private static readonly string[] Operations = [.. Copies, "SELECT", "S", "EXCLUDE", "E", "ALTERMOD"];

    private readonly List<CopyStep> _steps = [];

    public List<CopyStep> Read(SourceText? source)
    {
        if (source is not null)
        {
            var cards = new UtilityCards(source, Operations, isStrict, findings) { JudgeRemark = CutOff };
            foreach (var statement in cards.ReadAll())
            {
                Read(statement);
            }
        }

        if (!findings.HasErrors)
        {
            ImplyCopy();
            _steps.ForEach(Check);
        }

        return _steps;
    }

    /// <summary>Where no COPY has come, the one that the DDs imply stands for it.</summary>
    private void ImplyCopy()
    {
        if (_steps.Count == 0)
        {
            _steps.Add(implied);
        }
    }

    /// <summary>A remark that looks like more operands.</summary>
    private static Diagnostic? CutOff(SourceLocation blank) =>
        blank.LineText[(blank.Column - 1)..].TrimStart().Split('=')[0] is [',', ..] or "INDD" or "OUTDD" or "I" or "O"
            ? Remarks.CutOffOperands(blank)
            : null;

    private static Parser<char, ImmutableArray<Choice>> Choices(Lexicon terms, bool canRename)
    {
        var letters = Parser<char>
            .Token(letter => Lexicon.IsWordCharacter(letter) || letter is '*' or '%' or '{' or '-')
            .AtLeastOnceString();
        var name = terms.Term(letters.As(terms.Fold), "a name");
        var plain = Parser.Map((at, text) => new Choice(text, at), terms.Here, name);
        var newName = canRename ? terms.Comma.Then(name.Or(Parser<char>.Return(""))).Or(Parser<char>.Return("")) : Parser<char>.Return("");
        var qualified = Parser.Map(
            (choice, renamed, replaces) => choice with { NewName = renamed == "" ? null : renamed, Replaces = replaces == "R" },
            plain,
            newName,
            terms.Comma.Then(terms.Keyword("R")).Or(Parser<char>.Return(""))
        );
        return terms.ListOf(terms.Parenthesised(qualified).Or(plain));
    }

    private static Choice[] Take(OperandList operands, bool canRename, params string[] names) =>
        operands.Take(names) is { } operand
        && operand.TryParse(Choices(operands.Lexicon, canRename), out var choices, MessageId.BadUtilityCard)
            ? [.. choices]
            : [];

    private void Read(Statement statement)
    {
        if (statement.Operation == "ALTERMOD")
        {
            findings.Add(MessageId.NotSupported, statement.Location, "ALTERMOD changes load modules, and is not supported.");
            return;
        }

        if (statement.Operands.Length == 0 || (statement.Operation != "" && !Operations.Contains(statement.Operation)))
        {
            Refuse(
                statement.Location,
                "IEB104I INVALID COMMAND OR KEYWORD",
                "Write COPY OUTDD=dd,INDD=dd, and SELECT or EXCLUDE MEMBER=(a,b)."
            );
            return;
        }

        var operands = LibraryUtility.OperandsOf(statement, isStrict, findings);
        if (Copies.Contains(statement.Operation))
        {
            ReadCopy(operands);
        }
        else if (statement.Operation == "")
        {
            ReadInputs(operands);
        }
        else
        {
            ImplyCopy();
            var members = statement.Operation[0] == 'S' ? _steps[^1].Selected : _steps[^1].Excluded;
            members.AddRange(Take(operands, canRename: true, "MEMBER", "M"));
        }

        operands.RejectRest();
    }

    private void ReadCopy(OperandList operands)
    {
        var terms = operands.Lexicon;
        var ddName = "";
        var output = operands.Require(MessageId.BadUtilityCard, "OUTDD", "O");
        output?.TryParse(terms.Word, out ddName, MessageId.BadUtilityCard);
        var lists =
            operands.Take("LIST", "L") is { } list && list.TryParse(terms.Keyword("YES", "NO"), out var answer, MessageId.BadUtilityCard)
                ? answer == "YES"
                : implied.Lists;

        // They size the blocks of load modules.
        operands.TakeAll("MAXBLK", "MINBLK");
        _steps.Add(new CopyStep(new Choice(ddName ?? "", output?.Location), operands.Name is "COPYGROUP" or "CP", lists));
        _steps[^1].Inputs.AddRange(Take(operands, canRename: false, "INDD", "I"));
    }

    private void ReadInputs(OperandList operands)
    {
        var inputs = Take(operands, canRename: false, "INDD", "I");
        if (_steps is not [.., var last])
        {
            Refuse(operands.Location, "IEB119I STATEMENT SEQUENCE ERROR: no COPY comes before this.");
            return;
        }

        if (last is not { Selected: [], Excluded: [] })
        {
            _steps.Add(new CopyStep(last.Output, last.TakesPatterns, last.Lists));
        }

        _steps[^1].Inputs.AddRange(inputs);
    }

    private void Check(CopyStep step)
    {
        if (step.Inputs.Count == 0)
        {
            Refuse(step.Output.Location, "IEB113I OUTDD OR INDD NOT SPECIFIED", "Add INDD=dd, with no blank before it.");
        }

        if (step is { Selected: [_, ..], Excluded: [var excluded, ..], TakesPatterns: false })
        {
            Refuse(excluded.Location, "IEB109I NO MIXING OF SELECT AND EXCLUDE MODES IN SAME COPY STEP", "Only COPYGROUP takes both.");
        }

        foreach (var choice in step.Excluded.Where(choice => choice is { NewName: not null } or { Replaces: true }))
        {
            Refuse(choice.Location, "IEB112I CANNOT RENAME/REPLACE ON EXCLUDE");
        }

        foreach (var choice in step.Selected.Concat(step.Excluded))
        {
            CheckNames(choice, step.TakesPatterns);
        }

        var names = new HashSet<string>();
        var newNames = new HashSet<string>();
        foreach (var choice in step.Selected.Where(choice => !names.Add(choice.Name) | !newNames.Add(choice.NewName ?? choice.Name)))
        {
            Refuse(choice.Location, "IEB137I CANNOT SPECIFY DUPLICATE MEMBERNAMES FOR SELECT/EXCLUDE/RENAME");
        }
    }

    private void CheckNames(Choice choice, bool takesPatterns)
    {
        if (choice.IsPattern && (!takesPatterns || choice.NewName is not null))
        {
            Refuse(choice.Location, "IEB105I PARAMETER INVALID: only COPYGROUP takes a pattern, and it cannot rename by one.");
        }
        else if (!DataSetName.IsMember(choice.Name.Replace('*', 'A').Replace('%', 'A')) || !DataSetName.IsMember(choice.NewName ?? "A"))
        {
            Refuse(
                choice.Location,
                "IEB105I PARAMETER INVALID: a member's name has 1 to 8 characters, and starts with a letter, @, # or $."
            );
        }
    }

    private void Refuse(SourceLocation? location, string text, string? hint = null) =>
        findings.Add(MessageId.BadUtilityCard, location, text, hint);
}
