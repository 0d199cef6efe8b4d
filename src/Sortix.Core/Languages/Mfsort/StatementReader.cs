using Sortix.Languages.Dfsort.Cards;
using Sortix.Messages;

namespace Sortix.Languages.Mfsort;

/// <summary>
/// Reads one of DFSORT's statements, up to the next instruction, and spells it as a card would: without blanks, with every comma
/// and equals sign, and with DDs for files. Each word keeps its place, so the binder's errors point at it.
/// </summary>
internal sealed class StatementReader(Word keyword, WordScanner words, FileNames names, Instructions read)
{
    public static readonly string[] Operations =
    [
        "SORT",
        "MERGE",
        "OPTION",
        "RECORD",
        "INCLUDE",
        "OMIT",
        "INREC",
        "OUTREC",
        "SUM",
        "OUTFIL",
        "OUTFILE",
        "JOINKEYS",
        "JOIN",
        "REFORMAT",
        "ALTSEQ",
        "MODS",
    ];

    private static readonly string[] Selections = ["INCLUDE", "OMIT", "SAVE"];
    private static readonly string[] Reformattings = ["OUTREC", "BUILD", "OVERLAY", "FINDREP", "IFTHEN"];

    private readonly List<Word> _spelt = [];
    private readonly HashSet<string> _operands = [];
    private readonly string _operation = keyword.Upper switch
    {
        "OUTFILE" => "OUTFIL",
        "COPY" => "SORT",
        var operation => operation,
    };

    private bool _namesFiles;

    public void Read()
    {
        if (keyword.Upper == "COPY" && words.Peek().Upper != "FIELDS")
        {
            Add("FIELDS=COPY", keyword);
        }

        for (var followsComma = words.Skip(","); IsOperand(words.Peek(), followsComma); followsComma = words.Skip(","))
        {
            ReadOperand(words.Next());
        }

        if (_spelt.Count > 0)
        {
            Keep();
        }
        else if (_operation != "JOIN")
        {
            // GCSORT lets a bare JOIN head its JOINKEYS.
            throw keyword.Wrong($"{_operation} has no operands.");
        }
    }

    /// <summary>A second OPTION goes on with the first.</summary>
    private void Keep()
    {
        var earlier = _operation == "OPTION" ? read.Statements.Find(statement => statement.Operation == _operation) : null;
        var builder = new StatementBuilder(new Statement(_operation, keyword.Location));
        _spelt.ForEach(word => builder.Append(word.Text, word.Location));
        var statement = builder.Build();
        if (earlier is not null)
        {
            read.Statements.Remove(earlier);
            statement = earlier with
            {
                Operands = $"{earlier.Operands},{statement.Operands}",
                Pieces =
                [
                    .. earlier.Pieces,
                    .. statement.Pieces.Select(piece => (piece.Offset + earlier.Operands.Length + 1, piece.Location)),
                ],
            };
        }

        read.Statements.Add(statement);
    }

    /// <summary>Behind an OUTFIL, the first INCLUDE or OMIT and the first OUTREC are its own, even if spelt as statements.</summary>
    private bool IsOperand(Word word, bool followsComma) =>
        (_operation, word.Upper) switch
        {
            (_, "") => false,
            ("OPTION", "COPY") or ("SORT" or "MERGE", "KEY") => true,
            ("OUTFIL", "GIVE") => !_namesFiles,
            ("OUTFIL", "INCLUDE" or "OMIT") when !_operands.Overlaps(Selections) => true,
            ("OUTFIL", "OUTREC") when !_operands.Overlaps(Reformattings) => true,
            ("OUTFIL", "OUTREC") or ("OUTFIL" or "JOINKEYS", "INCLUDE" or "OMIT") => followsComma
                || _spelt.Count == 0
                || words.Peek(1).Text is "=" or "(",
            _ => !InstructionReader.StartsInstruction(word),
        };

    private void ReadOperand(Word name)
    {
        if (_operation == "SUM" && name.Upper == "FNAMES")
        {
            AddFile("SORTXSUM", isInput: false);
            return;
        }

        // OUTREC OVERLAY=(...) and its like, which an OUTFIL spells without the OUTREC.
        if (name.Upper == "OUTREC" && (words.Peek().Upper == "PARSE" || Reformattings.Contains(words.Peek().Upper)))
        {
            return;
        }

        _operands.Add(name.Upper);
        if (_spelt.Count > 0)
        {
            Add(",", name);
        }

        switch (_operation, name.Upper)
        {
            case ("OUTFIL", "GIVE"):
                _namesFiles = true;
                Add($"FNAMES={NewOutfilDd()}", name);
                new FileReader(words, read).ReadFile(NewOutfilDd(), isInput: false);
                break;
            case ("OUTFIL", "FNAMES" or "FILES" or "FILE"):
                _namesFiles = true;
                ReadOutfilNames(name);
                break;
            case ("JOINKEYS", "F1" or "F2"):
                Add($"FILE={name.Upper}", name);
                AddFile($"SORTJN{name.Upper}", isInput: true);
                break;
            default:
                Add(name.Upper == "KEY" ? "FIELDS" : name.Text, name);
                ReadValue(name);
                break;
        }
    }

    private void ReadValue(Word name)
    {
        // As an operand, GCSORT writes OUTREC FIELDS=(...) and INCLUDE COND=(...) too.
        if (name.Upper is "INCLUDE" or "OMIT" or "OUTREC" && words.Peek().Upper is "COND" or "FIELDS")
        {
            words.Next();
        }

        var next = words.Peek();
        if (words.Skip("=") || next.IsNumber || (name.Upper is "FIELDS" or "FORMAT" or "COND" && !next.IsMark))
        {
            Add("=", next);
            if (!words.Peek().IsMark)
            {
                Add(words.Next());
            }
        }

        if (words.Peek().Text == "(")
        {
            ReadList();
        }
    }

    private void ReadList()
    {
        var opening = words.Peek();
        var depth = 0;
        do
        {
            var word = words.Next();
            if (word.IsEnd || word.Upper is "USE" or "GIVE")
            {
                throw opening.Wrong("This parenthesis is never closed.");
            }

            var isPattern = word.Text == "(" && _spelt.FindLast(earlier => earlier.Text != "=")?.Upper is "SIGNS" or ['E', 'D', _, _];
            if (depth > 0 && LacksComma(_spelt[^1], word))
            {
                Add(",", word);
            }

            // GCSORT has SS as a relation too: CH,SS is DFSORT's SS,EQ.
            if (word.Upper == "SS" && _spelt is [.., { Upper: "CH" } format, { Text: "," }])
            {
                _spelt[^2] = format with { Text = "SS" };
                word = word with { Text = "EQ" };
            }

            Add(word);
            if (isPattern)
            {
                Add(words.NextPattern());
            }

            depth += (word.Text == "(" ? 1 : 0) - (word.Text == ")" ? 1 : 0);
        } while (depth > 0);
    }

    /// <summary>Only blanks stand between two values.</summary>
    private static bool LacksComma(Word before, Word word)
    {
        var (left, right) = (before.Location, word.Location);
        var areApart = left.Line != right.Line || left.Column + before.Text.Length < right.Column;
        var endsValue = before.Text is ")" or not ("(" or "," or "=" or [.., ':' or ';']);
        var startsValue = word.Text == "(" ? before.Upper is "AND" or "OR" or "&" or "|" : !word.IsMark && word.Text[0] is not (':' or ';');
        return areApart && endsValue && startsValue;
    }

    private void ReadOutfilNames(Word operand)
    {
        words.Skip("=");
        var isEnclosed = words.Skip("(");
        var ddNames = new List<string> { ReadOutfilName(operand) };
        while (isEnclosed ? !words.Skip(")") : IsAnotherName())
        {
            words.Skip(",");
            ddNames.Add(ReadOutfilName(operand));
        }

        Add($"FNAMES=({string.Join(',', ddNames)})", operand);
    }

    /// <summary>Without parentheses a further name must look like a file or stand for one, lest a misspelt operand become a file.</summary>
    private bool IsAnotherName() =>
        words.Peek().Text == ","
        && words.Peek(1) is { IsEnd: false } next
        && words.Peek(2).Text is not ("=" or "(")
        && (next.Text.Any(letter => letter is '.' or '/' or '\\' or '_' or '\'' or '"') || names.IsMapped(next.Text));

    private string ReadOutfilName(Word operand)
    {
        var name = new FileReader(words, read).ReadName(isInList: true);
        if (operand.Upper == "FILES" && (name.Upper == "OUT" || name.IsNumber || names.IsMapped($"SORTOF{name.Upper}")))
        {
            name = name with { Text = name.Upper == "OUT" ? Instructions.OutputDd : $"SORTOF{name.Upper}" };
        }

        if (name.Upper == Instructions.OutputDd)
        {
            return name.Upper;
        }

        if (read.Files.Concat(read.OperandFiles).FirstOrDefault(file => !file.IsInput && file.Name.Text == name.Text) is { } named)
        {
            return named.DdName;
        }

        read.OperandFiles.Add(new FileClause(NewOutfilDd(), name, IsInput: false));
        return read.OperandFiles[^1].DdName;
    }

    private string NewOutfilDd() =>
        $"OUTFIL{1 + read.Files.Concat(read.OperandFiles).Count(file => file.DdName.StartsWith("OUTFIL", StringComparison.Ordinal))}";

    private void AddFile(string ddName, bool isInput) =>
        read.OperandFiles.Add(new FileClause(ddName, new FileReader(words, read).ReadName(isInList: true), isInput));

    private void Add(string text, Word place) => Add(place with { Text = text });

    private void Add(Word word)
    {
        if (PastedCharacters.Check(word.Text, word.Location) is { } pasted)
        {
            throw new JobFailedException(pasted);
        }

        if (!word.IsEnd)
        {
            _spelt.Add(word);
        }
    }
}
