using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Options;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Forms;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Editing;

/// <summary>Offers the operations, operands, keywords and fields that may stand at a place in a deck.</summary>
internal static class Completer
{
    private const int MostChoices = 200;
    private const string Reformatting = "BUILD= OVERLAY= FINDREP= PARSE= IFTHEN= IFOUTLEN=";
    private const string Tests = "EQ NE GT GE LT LE AND OR NUM SS";
    private const string Items =
        "X SEQNUM EDIT= SIGNS= LENGTH= TO= TRAN= HEX CHANGE= NOMATCH= JFY= SQZ= ADD SUB MUL DIV MOD MIN MAX DATE1 TIME1";
    private const string Captions = "PAGE DATE TIME COUNT TOT= MIN= MAX= AVG= SUBTOT= EDIT= SIGNS= LENGTH=";

    public static Completions At(OpenDraft draft, int line, int column)
    {
        var text = draft.Source.Lines.ElementAtOrDefault(line - 1) ?? "";
        var before = text[..Math.Clamp(column - 1, 0, text.Length)];
        var typed = string.Concat(
            before.Reverse().TakeWhile(character => Lexicon.IsWordCharacter(character) || character == '-').Reverse()
        );
        var start = before.Length - typed.Length + 1;
        var choices = text.StartsWith('*') ? [] : ChoicesAt(draft, line, start, before[..^typed.Length]);
        return new Completions(
            start,
            [
                .. choices
                    .Where(choice => choice.Value.Contains(typed, StringComparison.OrdinalIgnoreCase))
                    .OrderBy(choice => !choice.Value.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
                    .Take(MostChoices),
            ]
        );
    }

    /// <summary>Those that take a value end in an equals sign.</summary>
    public static string OperandsOf(string operation) =>
        operation switch
        {
            "SORT" or "MERGE" => "FIELDS= FORMAT= EQUALS NOEQUALS SKIPREC= STOPAFT=",
            "INCLUDE" or "OMIT" => "COND= FORMAT=",
            "INREC" or "OUTREC" => Reformatting,
            "SUM" => "FIELDS= FORMAT= XSUM",
            "DUPKEYS" => "SUM= MIN= MAX= AVG= FORMAT= ALLDUPS FIRSTDUP LASTDUP NODUPS XDUP",
            "JOINKEYS" => "FILE= F1= F2= FIELDS= SORTED NOSEQCK INCLUDE= OMIT= STOPAFT= TYPE= TASKID=",
            "JOIN" => "UNPAIRED F1 F2 ONLY",
            "REFORMAT" => "FIELDS= FILL=",
            "RECORD" => "TYPE= LENGTH=",
            "ALTSEQ" => "CODE=",
            "MODS" => "E15= E35=",
            "OUTFIL" =>
                $"FNAMES= FILES= INCLUDE= OMIT= SAVE STARTREC= ENDREC= SAMPLE= ACCEPT= {Reformatting} REPEAT= SPLIT SPLITBY= SPLIT1R= "
                    + "VTOF FTOV VLFILL= VLTRIM= VLTRAIL= NULLOFL= IFTRAIL= LINES= HEADER1= HEADER2= TRAILER1= TRAILER2= SECTIONS= "
                    + "NODETAIL REMOVECC BLKCCH1 BLKCCH2 BLKCCT1",
            _ => string.Join(' ', OptionNames(operation == "DEBUG" ? OptionPlaces.Debug : OptionPlaces.Option)),
        };

    private static IEnumerable<string> OptionNames(OptionPlaces place) =>
        OptionRules.All.Where(rule => rule.Places.HasFlag(place)).SelectMany(rule => rule.Names).Distinct();

    /// <param name="lead">The card up to the word.</param>
    private static IEnumerable<Choice> ChoicesAt(OpenDraft draft, int line, int column, string lead)
    {
        var slot = draft.SlotAt(line);
        if (slot is null || OperandsBefore(slot.Statement!, line, column, lead) is not { } operands)
        {
            var isFirstWord =
                lead.Length > 0 && (lead[0] == ' ' ? lead : string.Concat(lead.SkipWhile(letter => letter != ' '))).Trim() is "";
            return isFirstWord && lead.EndsWith(' ') ? Words(string.Join(' ', CardReader.Operations), "statement") : [];
        }

        var bare = string.Concat(operands.Split('\'').Where((_, index) => index % 2 == 0));
        return (operands.Count('\'') % 2, InnermostKeyword(bare)) switch
        {
            (1, _) => [],
            (_, null) => Words(OperandsOf(slot.Statement!.Operation), "operand"),
            (_, var keyword) => Within(keyword, slot),
        };
    }

    /// <returns>Null if the place is not among the statement's operands.</returns>
    private static string? OperandsBefore(Statement statement, int line, int column, string lead)
    {
        var index = statement.Pieces.Count(piece => piece.Location.Line <= line) - 1;
        if (index < 0)
        {
            return statement.Location.Line == line && column > statement.Location.Column ? "" : null;
        }

        var (offset, at) = statement.Pieces[index];
        var end = index + 1 < statement.Pieces.Length ? statement.Pieces[index + 1].Offset : statement.Operands.Length;
        if (at.Line == line && column >= at.Column)
        {
            return offset + column - at.Column <= end ? statement.Operands[..(offset + column - at.Column)] : null;
        }

        // A card that is still empty, behind one that ends in a comma.
        return at.Line < line && lead.Trim() is "" && statement.Operands[..end].EndsWith(',') ? statement.Operands[..end] : null;
    }

    /// <returns>The keyword whose value the text ends in; null between operands.</returns>
    private static string? InnermostKeyword(string operands)
    {
        var open = new Stack<string?>();
        var word = "";
        string? last = null;
        foreach (var character in operands.ToUpperInvariant())
        {
            last = character switch
            {
                '=' => word,
                '(' when word.Length > 0 => word,
                ',' or ')' => null,
                _ => last,
            };
            word = Lexicon.IsWordCharacter(character) ? word + character : "";
            if (character == '(')
            {
                open.Push(last ?? (open.TryPeek(out var outer) ? outer : ""));
                last = null;
            }
            else if (character == ')')
            {
                open.TryPop(out _);
            }
        }

        return last ?? (open.TryPeek(out var inner) ? inner : null);
    }

    private static IEnumerable<Choice> Within(string keyword, Slot slot)
    {
        var words = (keyword, slot.Kind) switch
        {
            ("COND" or "INCLUDE" or "OMIT" or "WHEN" or "BEGIN" or "END", _) => keyword == "WHEN" ? $"{Tests} INIT GROUP ANY NONE" : Tests,
            ("FIELDS", StepKind.Order) => "A D COPY",
            ("FIELDS", StepKind.FirstFile or StepKind.SecondFile) => "A D",
            ("FIELDS", StepKind.Joined) => "F1: F2:",
            ("FIELDS", StepKind.Sum) => "NONE",
            ("FIELDS" or "BUILD" or "OUTREC" or "OVERLAY", _) => Items,
            ("HEADER1" or "HEADER2" or "HEADER3" or "TRAILER1" or "TRAILER2" or "TRAILER3", _) => Captions,
            ("SECTIONS", _) => "SKIP= HEADER3= TRAILER3= PAGEHEAD",
            ("TOT" or "TOTAL" or "SUBTOT" or "SUM" or "MIN" or "MAX" or "AVG", _) => "EDIT= SIGNS= LENGTH= TO=",
            _ => null,
        };
        if (words is null)
        {
            return keyword switch
            {
                "IFTHEN" => Words("WHEN= BUILD= OVERLAY= FINDREP= PARSE= PUSH= BEGIN= END= KEYBEGIN= RECORDS= HIT=", "operand"),
                "FORMAT" => Vocabulary.Formats,
                _ => [],
            };
        }

        var offered = slot.Kind == StepKind.Joined ? slot.Draft.Inputs.SelectMany(input => input.Fields.All) : slot.Fields.All;
        var fields = offered
            .Select(known => new Choice(known.Name, $"{Vocabulary.KindOf(known.Format)}, at {known.Item.Range}"))
            .Distinct();
        var constants = slot.Fields.Terms.Symbols.Where(symbol => symbol.Value is ConstantSymbol or NumberSymbol);
        return
        [
            .. fields,
            .. constants.Select(symbol => new Choice(symbol.Key, "constant")),
            .. Words(words, "keyword"),
            .. Vocabulary.Formats,
        ];
    }

    private static IEnumerable<Choice> Words(string words, string label) => words.Split(' ').Select(word => new Choice(word, label));
}
