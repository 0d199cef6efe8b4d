using System.Text.RegularExpressions;
using Pidgin;
using Sortix.Fields;
using Sortix.Fields.Numbers;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Symbols;

/// <summary>Reads JP0 to JP9 from the PARM, and then SYMNAMES.</summary>
internal sealed partial class SymbolReader(JobContext job, DiagnosticBag diagnostics)
{
    public const int MaxName = 50;
    public const int MaxConstant = 64;

    private readonly SymbolTable _table = [];
    private readonly List<string> _statements = [];
    private SourceLocation _at;

    private FieldDefinitions Fields => field ??= new FieldDefinitions(_table, job.Settings.Dialect, diagnostics);

    /// <summary>Reads the symbols and lists them in SYMNOUT, if that is named.</summary>
    public SymbolTable Read()
    {
        var errors = diagnostics.ErrorCount;
        ReadParm();
        if (job.ReadSource("SYMNAMES") is { } source)
        {
            SourceLimits.CheckCards(source);
            if (Read(source) == 0)
            {
                diagnostics.Add(MessageId.SymnamesEmpty, null, "SYMNAMES defines no symbols.");
            }
        }

        if (diagnostics.ErrorCount > errors)
        {
            diagnostics.Add(MessageId.SymnamesErrors, null, "SYMNAMES has errors.");
        }

        if (job.Dds.Contains("SYMNOUT"))
        {
            string[] table = [.. _table.Select(entry => $"{entry.Key},{Spell(entry.Value)}")];
            Listing.Write(
                job,
                "SYMNOUT",
                [
                    "------- ORIGINAL STATEMENTS FROM SYMNAMES -------",
                    .. _statements,
                    "",
                    "------------------ SYMBOL TABLE -----------------",
                    .. table,
                ]
            );
        }

        return _table;
    }

    /// <summary>Reads the symbols of one source, and none of the job's.</summary>
    public SymbolTable ReadOnly(SourceText source)
    {
        Read(source);
        return _table;
    }

    /// <remarks>FD is SyncSort's alone, so a DFSORT deck may have a symbol of that name.</remarks>
    public static bool IsReserved(string name) => (FieldFormats.ByName.ContainsKey(name) && name != "FD") || Reserved().IsMatch(name);

    public static string Spell(Symbol symbol) =>
        symbol switch
        {
            FieldSymbol field => $"{field.Position},{field.Length},{field.Format}{(field.PacksDate ? "P" : "")}".TrimEnd(','),
            BitFieldSymbol field => $"{field.Position},{field.Length},{field.Format}".TrimEnd(','),
            NumberSymbol number => $"{(number is { HasSign: true, Value.IsNegative: false } ? "+" : "")}{number.Value}",
            ConstantSymbol constant => $"{new ConstantSyntax(constant.Kind, constant.Text, default)}",
            ParsedFieldSymbol parsed => $"%{parsed.Number:00}",
            _ => "",
        };

    private void ReadParm()
    {
        var symbols = ParmSymbol().Matches(job.Parm);
        foreach (var symbol in symbols.Where(symbol => symbol.Groups["rest"].Success))
        {
            diagnostics.Add(
                MessageId.BadParm,
                new SourceLocation(new SourceText("PARM", [job.Parm]), 1, symbol.Groups["rest"].Index + 1),
                $"{symbol.Groups[1]} ends at its second quote. The text after that is not used.",
                "Put a comma before the next option."
            );
        }

        var lines = symbols.Select(match => $"{match.Groups[1]},S'{match.Groups[2].Value.Replace("'", "''", StringComparison.Ordinal)}'");
        Read(new SourceText("PARM", [.. lines]));
    }

    /// <returns>The number of statements.</returns>
    private int Read(SourceText source)
    {
        var count = 0;
        foreach (var (index, line) in source.Lines.Index())
        {
            _statements.Add(line.TrimEnd());
            if (line.StartsWith('*') || Blank().IsMatch(line))
            {
                continue;
            }

            count++;
            _at = new SourceLocation(source, index + 1, line.Length - line.TrimStart(' ', '\t').Length + 1);
            var parsed = SymbolGrammar.Statement.Parse(line);
            if (PastedCharacters.Check(line.TrimStart(' ', '\t').Split(' ')[0], _at) is { } pasted)
            {
                diagnostics.Add(pasted);
            }
            else if (!parsed.Success)
            {
                diagnostics.Add(
                    MessageId.BadSymbol,
                    _at with
                    {
                        Column = (int)parsed.Error!.ErrorOffset + 1,
                    },
                    "This is not a symbol statement.",
                    "Write a name, a comma and a value, with no blanks: Amount,21,5,PD."
                );
            }
            else if (FieldDefinitions.IsMove(parsed.Value.Name))
            {
                Fields.Move(parsed.Value.Name, parsed.Value is { Letter: null, Values: [var only] } ? only : "", _at);
            }
            else
            {
                Define(parsed.Value);
            }

            if (parsed.Success && Remarks.OfSymbol(_at with { Column = parsed.Value.End + 1 }) is { } remark)
            {
                diagnostics.Add(remark);
            }
        }

        return count;
    }

    private void Define(SymbolSyntax syntax)
    {
        var name = syntax.Name;
        if (SymbolOf(syntax) is { } symbol && !_table.TryAdd(name, symbol))
        {
            Fail(MessageId.SymbolTwice, $"{name} is defined already.");
        }
    }

    private Symbol? SymbolOf(SymbolSyntax syntax)
    {
        var name = syntax.Name;
        if (name.Length > MaxName)
        {
            return Fail(MessageId.SymbolTooLong, $"A name has at most {MaxName} characters.");
        }

        if (name[0] is '-' or (>= '0' and <= '9') || !name.All(character => Lexicon.IsWordCharacter(character) || character == '-'))
        {
            return Fail(MessageId.BadSymbol, "A name holds letters, digits and # $ @ _ -, and does not start with a digit or a hyphen.");
        }

        if (IsReserved(name))
        {
            return Fail(MessageId.ReservedWord, $"{name} is a reserved word.", "Only the upper-case spelling is reserved.");
        }

        return syntax.Letter is { } letter ? Constant(letter, syntax.Values[0]) : Value(syntax.Values);
    }

    private Symbol? Constant(char letter, string text)
    {
        if (letter == 'X' && (text.Length == 0 || text.Length % 2 != 0 || !text.All(char.IsAsciiHexDigit)))
        {
            return Fail(MessageId.BadSymbol, "A hexadecimal constant holds pairs of the digits 0-9 and A-F.");
        }

        if (letter == 'B' && (text.Length == 0 || text.Length % 8 != 0 || text.AsSpan().ContainsAnyExcept("01.")))
        {
            return Fail(MessageId.BadSymbol, "A bit constant holds 0, 1 and dots, eight for each byte.");
        }

        if (text.Length > MaxConstant)
        {
            return Fail(MessageId.SymbolTooLong, $"A constant has at most {MaxConstant} characters.");
        }

        return letter == 'S'
            ? new ConstantSymbol(
                ConstantKind.Characters,
                SystemSymbols.Replace(text, job.SystemSymbols ?? SystemSymbols.At(job.Settings.Now))
            )
            : new ConstantSymbol((ConstantKind)letter, text);
    }

    private Symbol? Value(ImmutableArray<string> values)
    {
        if (values is [['%', .. var digits]] && digits.Length is >= 1 and <= 3 && digits.All(char.IsAsciiDigit))
        {
            return new ParsedFieldSymbol(int.Parse(digits, null));
        }

        if (
            values is [var text]
            && text[(text[0] is '+' or '-' ? 1 : 0)..] is { Length: > 0 } magnitude
            && magnitude.All(char.IsAsciiDigit)
        )
        {
            return new DecimalSyntax(magnitude, text[0] == '-', HasSign: false, _at).Value is { } number
                ? new NumberSymbol(number, HasSign: magnitude != text)
                : Fail(MessageId.SymbolTooLong, $"A number has at most {Number.MaxDigits} digits.");
        }

        return Fields.Define(values, _at);
    }

    private Symbol? Fail(MessageId id, string text, string? hint = null)
    {
        diagnostics.Add(id, _at, text, hint);
        return null;
    }

    /// <summary>A closing quote that is missing is supplied.</summary>
    [GeneratedRegex("""(?:^|,)(JP\d)"([^"]*)"?(?<rest> *[^, ])?""")]
    private static partial Regex ParmSymbol();

    /// <summary>A card that is empty but for a sequence number.</summary>
    [GeneratedRegex(@"^[ \t]*$|^ {72}\w{8} *$")]
    private static partial Regex Blank();

    [GeneratedRegex(
        "^([ADEFHXZ]|ADD|ALL|AND|COPY|COUNT|COUNT15|DIV|HEX|MAX|MIN|MOD|MUL|NONE|NUM|OR|PAGE|PAGEHEAD|SEQNUM|SUB|SUBCOUNT"
            + @"|SUBCOUNT15|VALCNT|VLEN|[PZ]D[CF]|M\d\d?|DATE[45]?|DATE[123].*|TIME([123]P?)?|Y2..?|Y4.|(ADD|SUB)(DAYS|MONS|YEARS)"
            + "|DATEDIFF|LASTDAY[WMQY]|(NEXT|PREV)D(SUN|MON|TUE|WED|THU|FRI|SAT)|[ULM][CN])$"
    )]
    private static partial Regex Reserved();
}
