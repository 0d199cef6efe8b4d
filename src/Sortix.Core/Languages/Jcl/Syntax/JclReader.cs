using System.Text.RegularExpressions;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Syntax;

/// <summary>Cuts a member into jobs, and their cards into statements and in-stream data.</summary>
internal sealed partial class JclReader(SourceText source, bool isStrict)
{
    private const int TextResumes = 15;

    private static readonly string[] Operations =
        "JOB EXEC DD PROC PEND SET EXPORT INCLUDE JCLLIB IF ELSE ENDIF OUTPUT NOTIFY SCHEDULE COMMAND".Split(' ');

    private readonly List<JobSource> _jobs = [new([], new DiagnosticBag())];
    private int _index;

    private JobSource Job => _jobs[^1];

    private bool IsAtEnd => _index >= source.Lines.Length;

    private string Line => source.Lines[_index];

    private Card Card => new(Line.TrimEnd(' ', '\t', '\u001A'), HasColumns: true, isStrict);

    private bool IsStatement => Line.StartsWith("//", StringComparison.Ordinal) && !IsComment;

    private bool IsComment => Line.StartsWith("//*", StringComparison.Ordinal);

    private bool IsBlank => Card.SkipBlanks(0) >= Card.TextLength;

    private bool IsNull => IsStatement && Card.SkipBlanks(2) >= Card.TextLength;

    private bool IsUnnamed => IsStatement && !IsNull && Card.IsBlank(2);

    private int OperationStart => Card.SkipBlanks(2 + Card.WordAt(2).Length);

    private string Operation => Fold(Card.WordAt(OperationStart));

    /// <returns>At least one job, which may have no statements.</returns>
    public List<JobSource> ReadJobs()
    {
        SourceLimits.CheckCards(source, Counted);
        while (!IsAtEnd)
        {
            if (IsNull)
            {
                SkipToNextJob();
            }
            else if (IsStatement)
            {
                ReadStatement();
            }
            else if (IsComment || IsBlank || Line.StartsWith("/*", StringComparison.Ordinal))
            {
                _index++;
            }
            else
            {
                var body = new StatementBuilder(new Statement("DD", At(0))).Append("*", At(0)).Build();
                Job.Statements.Add(new JclStatement("SYSIN", body) { Data = ReadData("/*", endsAtStatement: true), IsImplied = true });
            }
        }

        return _jobs;
    }

    [GeneratedRegex("(?:^|,)DLM=(?:'(?<text>(?:[^']|'')+)'|(?<text>[^,]+))", RegexOptions.IgnoreCase)]
    private static partial Regex Delimiter();

    [GeneratedRegex(@"(?<=^|[\s)])THEN(?=\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Then();

    /// <summary>A comment or a delimiter counts as one term, since loose lines after it make a statement.</summary>
    private static string Counted(string line) =>
        line switch
        {
            ['/', '*', ..] or ['/', '/', '*', ..] => "*",
            ['/', '/', ..] => line[1..],
            _ => "",
        };

    private string Fold(string word) => isStrict ? word : word.ToUpperInvariant();

    private SourceLocation At(int index) => new(source, _index + 1, index + 1);

    private void SkipToNextJob()
    {
        var hasTold = false;
        for (_index++; !IsAtEnd && !(IsStatement && Operation == "JOB"); _index++)
        {
            if (!hasTold && IsStatement && Operation == "EXEC")
            {
                hasTold = true;
                Job.Findings.Add(
                    MessageId.JclNotice,
                    At(0),
                    "This step and those after it do not run: a null statement (//) has ended the job."
                );
            }
        }
    }

    private void ReadStatement()
    {
        var name = Fold(Card.WordAt(2));
        var body = new Statement(Operation, At(OperationStart));
        if (body.Operation == "JOB" && Job.Statements.Exists(statement => !statement.IsImplied))
        {
            _jobs.Add(new JobSource([], new DiagnosticBag()));
        }

        var start = Card.SkipBlanks(OperationStart + body.Operation.Length);
        var isMarked = Card.IsMarked;
        if (!Operations.Contains(body.Operation))
        {
            var hint = Operations.Contains(name)
                ? "Leave a blank after the // of a statement that has no name."
                : Spelling.Suggest(body.Operation, Operations) ?? "If it continues the statement above, end that one's card with a comma.";
            Job.Findings.Add(MessageId.JclSyntax, body.Location, "This is not a JCL statement that Sortix knows.", hint);
            _index++;
            return;
        }

        body = body.Operation switch
        {
            "IF" => ReadExpression(body, start),
            "ELSE" or "ENDIF" or "PEND" => body,
            _ => ReadOperands(body, start, ref isMarked),
        };

        // A mark in column 72 after whole operands continues the remark.
        for (_index++; isMarked && !IsAtEnd && IsUnnamed && !Operations.Contains(Operation); _index++)
        {
            isMarked = Card.IsMarked;
        }

        Job.Statements.Add(new JclStatement(name, body) { Data = body.Operation == "DD" ? ReadDataOf(body) : null });
    }

    private Statement ReadOperands(Statement body, int start, ref bool isMarked)
    {
        var operands = new StatementBuilder(body);
        for (var inQuotes = false; start < Card.TextLength; )
        {
            var text = Card.Text[start..Card.EndOfOperands(start, ref inQuotes, out var isCardImage)];
            operands.Append(inQuotes && isCardImage ? text.PadRight(Card.LastTextColumn - start) : text, At(start));
            isMarked = Card.IsMarked;
            if (!inQuotes && !text.EndsWith(','))
            {
                break;
            }

            var end = At(start + text.Length - 1);
            if (!TryContinue())
            {
                var fault = inQuotes
                    ? "An apostrophe is not closed, and no card continues the statement."
                    : "The statement ends with a comma, but no card continues it.";
                Job.Findings.Add(MessageId.JclSyntax, end, fault, "A continuation starts with // and a blank.");
                return operands.Build() with { IsBroken = true };
            }

            start = inQuotes ? Math.Min(Card.SkipBlanks(2), TextResumes) : Card.SkipBlanks(2);
        }

        return operands.Build();
    }

    /// <summary>The operand of IF holds blanks, and ends at THEN.</summary>
    private Statement ReadExpression(Statement body, int start)
    {
        var operands = new StatementBuilder(body);
        for (; ; start = Card.SkipBlanks(2))
        {
            if (Then().Match(Card.Text[start..]) is { Success: true } then)
            {
                return operands.Append(Card.Text.Substring(start, then.Index), At(start)).Build();
            }

            operands.Append(Card.Text[start..Math.Max(start, Card.TextLength)] + " ", At(start));
            if (!TryContinue())
            {
                Job.Findings.Add(MessageId.JclSyntax, body.Location, "This IF has no THEN.");
                return operands.Build() with { IsBroken = true };
            }
        }
    }

    /// <summary>Moves to the next card of the statement, past any comments, or stays if there is none.</summary>
    private bool TryContinue()
    {
        var last = _index;
        do
        {
            _index++;
        } while (!IsAtEnd && (IsComment || IsBlank));

        var continues = !IsAtEnd && IsUnnamed;
        if (!continues)
        {
            _index = last;
        }

        return continues;
    }

    private SourceText? ReadDataOf(Statement body)
    {
        var kind = Fold(body.Operands.Split(',')[0]);
        if (kind is not ("*" or "DATA"))
        {
            return null;
        }

        if (Delimiter().Match(body.Operands) is not { Success: true } match)
        {
            return ReadData("/*", endsAtStatement: kind == "*");
        }

        // JES2 ends DD * at a statement even with DLM, and JES3 does not. Whether the delimiter comes shows which was meant.
        var delimiter = match
            .Groups["text"]
            .Value.Replace("''", "'", StringComparison.Ordinal)
            .Replace("&&", "&", StringComparison.Ordinal);
        var isDelimited = source
            .Lines.Skip(_index)
            .TakeWhile(line => !(line.StartsWith("//", StringComparison.Ordinal) && Delimiter().IsMatch(line)))
            .Any(line => line.StartsWith(delimiter, StringComparison.Ordinal));
        if (!isDelimited && kind == "DATA")
        {
            Job.Findings.Add(
                MessageId.JclNotice,
                body.Location,
                $"No line that starts with {delimiter} ends this data, so it takes in the statements after it."
            );
        }

        return ReadData(delimiter, endsAtStatement: kind == "*" && !isDelimited);
    }

    private SourceText ReadData(string delimiter, bool endsAtStatement)
    {
        var first = _index;
        while (!IsAtEnd && !Line.StartsWith(delimiter, StringComparison.Ordinal) && !(endsAtStatement && (IsStatement || IsComment)))
        {
            _index++;
        }

        var data = new SourceText(source.Name, source.Lines[first.._index]) { LinesBefore = first };
        if (!IsAtEnd && Line.StartsWith(delimiter, StringComparison.Ordinal))
        {
            _index++;
        }

        return data;
    }
}
