using Sortix.Fields;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Utilities.Iebupdte;

/// <summary>What is done to one member, or to a sequential data set.</summary>
/// <param name="Findings">With an error among them, the member is not written.</param>
internal sealed record Function(List<Passage> Passages, UpdatePlan Update, DiagnosticBag Findings)
{
    public Statement Statement => Passages[0].Statement;

    /// <summary>ADD and REPL take all their records from SYSIN.</summary>
    public bool IsWhole => Statement.Operation is "ADD" or "REPL";

    public IEnumerable<int> Data => Passages.SelectMany(passage => passage.Data);

    public string? Name { get; init; }

    /// <summary>MEMBER, for a sequential old master that becomes one.</summary>
    public string? NewName { get; init; }

    /// <summary>NEW: PO or PS.</summary>
    public string? NewKind { get; init; }

    public bool ListsAll { get; init; }

    public List<string> Aliases { get; init; } = [];
}

/// <summary>Binds a function statement, and its details and data.</summary>
internal sealed class FunctionBinder(List<Passage> passages, UpdateCards cards, bool hasOldMaster, bool isStrict)
{
    private const string OutOfSequence = "IEB806I STATEMENT SEQUENCE ERROR";
    private const string Invalid = "IEB807I INVALID OPERATION";

    private readonly DiagnosticBag _findings = new();
    private readonly List<Edit> _edits = [];
    private readonly List<string> _aliases = [];
    private readonly string _operation = passages[0].Statement.Operation;
    private ByteRange _sequence = ByteRange.FromPosition(73, 8);
    private bool _isInPlace;
    private byte[] _lastPut = [];

    private static MessageId Fault => MessageId.BadUtilityCard;

    public Function Bind()
    {
        var head = passages[0].Statement;
        var function = new Function(passages, new UpdatePlan(_sequence, _edits, cards.Charset), _findings) { Aliases = _aliases };
        if (!UpdateDeck.Functions.Contains(_operation))
        {
            RefuseStatement(head, "no ADD, REPL, CHANGE or REPRO comes before this.");
            return function;
        }

        function = head.Operands.Length == 0 ? function : WithOperands(function, Operands(head));
        foreach (var passage in passages)
        {
            BindDetail(passage);
            passage.Data.ForEach(BindData);
        }

        if (_operation != "ADD" && !hasOldMaster)
        {
            Refuse(
                head.Location,
                $"{Invalid}: under PARM=NEW there is nothing to {_operation}.",
                "Use ADD, which then replaces too, or give PARM=MOD and SYSUT1."
            );
        }
        else if (_operation == "CHANGE" && _edits.Count == 0 && !_findings.HasErrors)
        {
            Refuse(head.Location, $"{Invalid}: CHANGE has no NUMBER, DELETE or data.", "REPRO copies a member as it is.");
        }

        return function;
    }

    private OperandList Operands(Statement statement) => LibraryUtility.OperandsOf(statement, isStrict, _findings);

    private Function WithOperands(Function function, OperandList operands)
    {
        var terms = operands.Lexicon;
        foreach (var exit in operands.TakeAll("INHDR", "INTLR", "OUTHDR", "OUTTLR", "TOTAL"))
        {
            _findings.Add(MessageId.NotSupported, exit.Location, $"{exit.Name} calls an exit for user labels, and is not supported.");
        }

        // They go into a member's directory entry, and files have none.
        operands.TakeAll("LEVEL", "SOURCE", "SSI");
        var isChange = _operation == "CHANGE";
        _isInPlace = isChange && operands.TryTake("UPDATE", terms.Keyword("INPLACE"), out _, Fault);
        var column = isChange ? operands.Take("COLUMN")?.Count(1, 80, Fault) : null;
        ReadSequenceField(operands.Take("SEQFLD"), terms);
        function = function with
        {
            Update = function.Update with { Sequence = _sequence, Kept = (int)(column ?? 1) - 1, IsInPlace = _isInPlace },
            Name = Member(operands.Take("NAME"), terms),
            NewName = Member(operands.Take("MEMBER"), terms),
            NewKind = operands.TryTake("NEW", terms.Keyword("PO", "PS"), out var kind, Fault) ? kind : null,
            ListsAll = operands.TryTake("LIST", terms.Keyword("ALL"), out _, Fault),
        };
        operands.RejectRest();
        return function;
    }

    private void ReadSequenceField(Operand? operand, Lexicon terms)
    {
        if (operand?.Text.Contains(',') == true)
        {
            _findings.Add(
                MessageId.NotSupported,
                operand.Location,
                "SEQFLD with a numeric part inside a longer field is not supported.",
                "Give the numeric part alone."
            );
        }
        else if (operand is not null && operand.TryParse(terms.Integer, out var value, Fault))
        {
            var (position, length) = Math.DivRem(value, 10);
            if (position < 1 || length is < 1 or > 8 || position + length > 81)
            {
                Refuse(
                    operand.Location,
                    "SEQFLD is a column and a length from 1 to 8, within 80 columns.",
                    "Columns 73 to 80 are SEQFLD=738."
                );
                return;
            }

            _sequence = ByteRange.FromPosition(position, length);
        }
    }

    private string? Member(Operand? operand, Lexicon terms)
    {
        if (operand?.Text is ['=', .. var typed] && DataSetName.IsMember(terms.Fold(typed)))
        {
            return terms.Fold(typed);
        }

        if (operand is not null)
        {
            Refuse(operand.Location, $"{operand.Name} takes 1 to 8 characters, which start with a letter, @, # or $.");
        }

        return null;
    }

    private void BindDetail(Passage passage)
    {
        var statement = passage.Statement;
        if (ReferenceEquals(passage, passages[0]))
        {
            return;
        }

        var fits = statement.Operation switch
        {
            "ALIAS" => true,
            "NUMBER" => _operation == "CHANGE"
                || (
                    _operation != "REPRO"
                    && _edits.Count == 0
                    && !passages.Exists(earlier => earlier.End <= passage.Start && earlier.Data.Count > 0)
                ),
            "DELETE" => _operation == "CHANGE" && !_isInPlace,
            _ => false,
        };
        if (!fits)
        {
            RefuseStatement(statement, $"{statement.Operation} cannot stand here in this {_operation}.");
            return;
        }

        var operands = Operands(statement);
        if (statement.Operation == "ALIAS")
        {
            if (Member(operands.Require(Fault, "NAME"), operands.Lexicon) is { } alias)
            {
                _aliases.Add(alias);
            }
        }
        else if (statement.Operation == "NUMBER")
        {
            BindNumber(operands);
        }
        else
        {
            var (first, last) = Range(operands, needsLast: true);
            _edits.Add(new DeleteEdit(first, last ?? [], statement.Location));
        }

        operands.RejectRest();
    }

    private void BindNumber(OperandList operands)
    {
        const int Most = 99_999_999;
        var start = operands.Require(Fault, "NEW1")?.Count(0, Most, Fault) ?? 0;
        var step = operands.Require(Fault, "INCR")?.Count(1, Most, Fault) ?? 1;
        var isAll = operands.Untaken.Any(operand => operand.Name == "SEQ1" && operands.Lexicon.Fold(operand.Text) == "=ALL");
        if (isAll || _operation != "CHANGE")
        {
            operands.TakeAll(isAll ? ["SEQ1"] : []);
            _edits.Insert(0, new NumberEdit([], null, start, step, operands.Location));
        }
        else if (!_isInPlace && operands.TryTake("INSERT", operands.Lexicon.Keyword("YES"), out _, Fault))
        {
            _edits.Add(new InsertEdit(Range(operands, needsLast: false).First, [], start, step, operands.Location));
        }
        else
        {
            var (first, last) = Range(operands, needsLast: true);
            _edits.Add(new NumberEdit(first, last, start, step, operands.Location));
        }

        if (_edits is [NumberEdit { At: [] }, .. var rest] && !_findings.HasErrors && rest.Exists(edit => edit is NumberEdit or InsertEdit))
        {
            Refuse(operands.Location, $"{Invalid}: with SEQ1=ALL a function has no other NUMBER.");
        }
    }

    private (byte[] First, byte[]? Last) Range(OperandList operands, bool needsLast)
    {
        var number = operands.Lexicon.Term(
            operands.Lexicon.Word.Where(text => text.TrimStart('0').Length <= _sequence.Length),
            $"a number of up to {_sequence.Length} characters"
        );
        var first = Take("SEQ1");
        var last = needsLast ? Take("SEQ2") : null;
        if (first is not null && last is not null && first.AsSpan().SequenceCompareTo(last) > 0)
        {
            Refuse(operands.Location, "IEB805I CONTROL STATEMENT ERROR: SEQ1 is above SEQ2.");
        }

        return (first ?? [], last);

        byte[]? Take(string name) =>
            operands.Require(Fault, name) is { } operand && operand.TryParse(number, out var text, Fault)
                ? cards.Charset.Encode(text.TrimStart('0').PadLeft(_sequence.Length, '0'))
                : null;
    }

    private void BindData(int index)
    {
        if (_operation is "ADD" or "REPL" || _findings.HasErrors)
        {
            return;
        }

        var card = cards[index].ToArray();
        var location = cards.LocationOf(index);
        var sequence = _sequence.PartIn(card).ToArray();
        var isBlank = sequence.Length < _sequence.Length || !sequence.AsSpan().ContainsAnyExcept(cards.Charset.Blank);
        if (_operation == "REPRO")
        {
            Refuse(location, $"{Invalid}: REPRO takes no data.");
        }
        else if (isBlank && _edits is [.., InsertEdit insertion])
        {
            insertion.Cards.Add(card);
        }
        else if (isBlank)
        {
            Refuse(
                location,
                $"{Invalid}: this card has no number in columns {_sequence.Position} to {_sequence.End}.",
                "Number it, or put NUMBER with INSERT=YES before it."
            );
        }
        else if (sequence.AsSpan().SequenceCompareTo(_lastPut) <= 0)
        {
            Refuse(location, $"{OutOfSequence}: this card's number is not above that of the card before.");
        }
        else
        {
            _edits.Add(new PutEdit(_lastPut = sequence, card, location));
        }
    }

    private void RefuseStatement(Statement statement, string misplaced)
    {
        if (statement.Operation == "LABEL")
        {
            _findings.Add(MessageId.NotSupported, statement.Location, "LABEL is not supported: files have no user labels.");
        }
        else if (UpdateDeck.Operations.Contains(statement.Operation))
        {
            Refuse(statement.Location, $"{OutOfSequence}: {misplaced}");
        }
        else
        {
            Refuse(
                statement.Location,
                "IEB805I CONTROL STATEMENT ERROR: a card that starts with ./ must be a statement.",
                Spelling.Suggest(statement.Operation, UpdateDeck.Operations)
            );
        }
    }

    private void Refuse(SourceLocation location, string text, string? hint = null) => _findings.Add(Fault, location, text, hint);
}
