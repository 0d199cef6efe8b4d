using Sortix.Tests.Support;

namespace Sortix.Tests.Engine.Kernels;

/// <summary>A deck over <see cref="RandomRecords"/>. Only its last reformatting moves the fields, so the statements before can use them.</summary>
internal sealed class RandomDeck(Random random, RandomRecords records, bool isVariable)
{
    private readonly RandomParts _parts = new(random, records, isVariable ? 4 : 0);

    /// <summary>The DDs that the statements write.</summary>
    public List<string> Outputs { get; } = [];

    /// <summary>What follows the path of a DD, if anything.</summary>
    public Dictionary<string, string> Attributes { get; } = [];

    public bool AlwaysSorts { get; init; }

    public RandomParts Parts => _parts;

    private int End => records.Length + _parts.Shift;

    public List<string> Statements()
    {
        var hasOutfil = random.OneIn(3);
        Outputs.Add("SORTOUT");
        string[] statements =
        [
            Options(),
            random.Maybe(2, $"{random.OneOf("INCLUDE", "OMIT")} COND=({_parts.Condition()})"),
            random.Maybe(3, $"INREC {Reformat(keepsFields: true)}"),
            .. Ordering(),
            hasOutfil ? "" : $"OUTREC {Reformat(keepsFields: false)}",
            .. Enumerable.Range(0, hasOutfil ? random.Next(1, 4) : 0).Select(_ => Outfil()),
        ];
        return [.. statements.Where(statement => statement.Length > 0)];
    }

    /// <summary>They share one statement, since only a deck's first OPTION counts.</summary>
    private string Options()
    {
        var counts = random.Maybe(6, $",{random.OneOf("SKIPREC=1", "SKIPREC=150", "STOPAFT=1", "STOPAFT=170", "SKIPREC=3,STOPAFT=260")}");
        var shortRecords = isVariable ? random.Maybe(2, $",{random.OneOf("VLSHRT", "VLSCMP")}") : "";
        return $"OPTION {random.Maybe(5, "NO")}SZERO{counts}{shortRecords}";
    }

    private string[] Ordering()
    {
        if (!AlwaysSorts && !random.OneIn(3))
        {
            return ["SORT FIELDS=COPY"];
        }

        var sums = random.OneIn(2);
        var keys = sums
            ? $"{_parts.At(records.Slots[random.Next(2)])},CH,{random.OneOf("A", "D")}"
            : random.Some(3, () =>
                $"{_parts.Field(slot => slot != records.Slots[^1] && slot.Format[..2] != "Y4")},{random.OneOf("A", "D")}"
            );
        var fields = random.OneOf(
            "NONE",
            $"({_parts.At(records.Slots[2])},PD)",
            $"({_parts.At(records.Slots[3])},ZD,{_parts.At(records.Slots[8])},{records.Slots[8].Format})"
        );
        return [$"SORT FIELDS=({keys})", sums ? $"SUM FIELDS={fields}" : ""];
    }

    private string Outfil()
    {
        var names = Enumerable.Range(Outputs.Count, random.OneOf(1, 1, 2)).Select(number => $"OUT{number}").ToList();
        Outputs.AddRange(names);
        var isReport = random.OneIn(4);
        string[] operands =
        [
            $"FNAMES=({string.Join(',', names)})",
            random.OneOf("", "SAVE", $"INCLUDE=({_parts.Condition()})", $"INCLUDE=({_parts.Condition()})", $"OMIT=({_parts.Condition()})"),
            random.Maybe(4, random.OneOf("STARTREC=40", "ENDREC=300", "SAMPLE=(5,2)", "ACCEPT=120")),
            random.OneIn(4) ? "" : Reformat(keepsFields: false),
            isReport ? Report() : random.Maybe(3, random.OneOf("SPLIT", "SPLITBY=7", "SPLIT1R=90", "REPEAT=2", "FTOV", "FTOV,VLTRIM=C' '")),
        ];
        return $"OUTFIL {string.Join(',', operands.Where(operand => operand.Length > 0))}";
    }

    private string Report()
    {
        string[] operands =
        [
            $"LINES={random.Next(12, 70)}{random.Maybe(3, ",REMOVECC")}{random.Maybe(4, ",NODETAIL")}",
            random.Maybe(2, "HEADER2=(PAGE=(M10,LENGTH=1))"),
            random.Maybe(2, $"TRAILER2=({Figure()})"),
            random.Maybe(2, $"TRAILER1=({Figure()})"),
            random.Maybe(
                2,
                $"SECTIONS=({_parts.Bytes(2)},SKIP={random.OneOf("1L", "P")},HEADER3=({_parts.Bytes(1)}),TRAILER3=({Figure()}))"
            ),
        ];
        return string.Join(',', operands.Where(operand => operand.Length > 0));

        string Figure() =>
            random.OneIn(4)
                ? "COUNT=(M10,LENGTH=4)"
                : $"{random.OneOf("TOT", "MIN", "MAX", "AVG", "SUBTOT")}=({_parts.Field(slot => slot.Format is "PD" or "ZD")},M25,LENGTH=6)";
    }

    public string Reformat(bool keepsFields)
    {
        _parts.Parsed.Clear();
        if (random.OneIn(2))
        {
            return Action(keepsFields);
        }

        string[] clauses =
        [
            random.Maybe(3, $"WHEN=INIT,{Action(keepsFields: true)}"),
            random.Maybe(3, Group()),
            .. Enumerable
                .Range(0, random.Next(1, 4))
                .Select(_ => $"WHEN=({_parts.Condition(1)}),{Action(keepsFields)}{random.Maybe(3, ",HIT=NEXT")}"),
            random.Maybe(4, $"WHEN=ANY,{Action(keepsFields)}"),
            random.Maybe(2, $"WHEN=NONE,{Action(keepsFields)}"),
        ];
        var length = keepsFields ? "" : random.Maybe(4, $",IFOUTLEN={random.Next(20, 250)}");
        return string.Join(',', clauses.Where(clause => clause.Length > 0).Select(clause => $"IFTHEN=({clause})")) + length;
    }

    private string Group()
    {
        var (begin, end) = ($"BEGIN=({_parts.Condition(0)})", $"END=({_parts.Condition(0)})");
        var bounds = random.OneOf(begin, end, $"{begin},{end}", $"{begin},RECORDS=4", "RECORDS=3", $"KEYBEGIN=({_parts.Bytes()})");
        return $"WHEN=GROUP,{bounds},PUSH=({Column(keepsFields: true)}:{random.Some(3, () => random.OneOf("ID=3", "SEQ=1", "ID=9", _parts.Bytes()))})";
    }

    private string Action(bool keepsFields)
    {
        _parts.Parsed.Clear();
        if (random.OneIn(6))
        {
            return _parts.FindRep();
        }

        var parse = random.OneIn(4) ? _parts.Parse() + "," : "";
        if (keepsFields || random.OneIn(3))
        {
            return $"{parse}OVERLAY=({random.Some(3, () => $"{Column(keepsFields)}:{_parts.Item()}")})";
        }

        var tail = isVariable ? random.Maybe(2, $",{records.Slots[^1].Position + 4}{random.Maybe(4, ",TRAN=LTOU")}") : "";
        return $"{parse}BUILD=({(isVariable ? "1,4," : "")}{random.Some(7, _parts.Item)}{tail})";
    }

    private int Column(bool keepsFields) => random.Next((keepsFields ? records.Slots[^1].Position : 1) + _parts.Shift, End + 10);
}
