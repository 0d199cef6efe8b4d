using Sortix.Jobs;
using Sortix.Languages.Unisys.Source;
using Sortix.Messages;

namespace Sortix.Languages.Unisys.Gsort;

/// <summary>Reads the lines of a GSORT program, whose order is the header, the ALTSEQ lines, and then sets with their fields.</summary>
internal sealed class SpecificationReader
{
    private const int LastEntryColumn = 39;

    private readonly DiagnosticBag _findings;
    private readonly DateTime _now;
    private readonly AltseqReader _altseq = new();
    private readonly List<RecordSet> _sets = [];
    private int? _sequence;
    private bool _isInAltseq;
    private bool _setHasFields;
    private bool _setTakesAll;

    public SpecificationReader(ProgramText text, RunSettings settings, DiagnosticBag findings)
    {
        _findings = findings;
        _now = settings.Now;
        Header = new Header(GsortJob.Records, text.Start) { IsListed = true };
        foreach (var line in text.Lines)
        {
            Read(new Columns(line, settings.IsStrict, findings));
        }

        // A line that could not be read may be the one that would seem to be missing.
        if (!findings.HasErrors)
        {
            CheckWhole();
        }
    }

    public Header Header { get; private set; }

    public IReadOnlyList<RecordSet> Sets => _sets;

    public byte[] AlternateSequence => _altseq.Table;

    private bool HasHeader { get; set; }

    private void Read(Columns line)
    {
        var isClosing = line.Text(1, 2) == "**";
        if (line[7] == '*' && !(isClosing && _isInAltseq))
        {
            return;
        }

        if (line.Text(1, LastEntryColumn).IndexOf('\t', StringComparison.Ordinal) is >= 0 and var tab)
        {
            line.Fail(tab + 1, "A tab leaves the columns in doubt.", "Use blanks.");
        }
        else if (line.Word(1, 6) == "ALTSEQ")
        {
            RequireOrder(line, 1, HasHeader && _sets.Count == 0, "ALTSEQ lines must come straight after the header.");
            _isInAltseq = true;
            _altseq.Read(line);
        }
        else if (isClosing && (_isInAltseq || line[6] == ' '))
        {
            RequireOrder(line, 1, _isInAltseq, "** only ends a group of ALTSEQ lines.");
            _isInAltseq = false;
        }
        else if (!line.IsBlank(6, ProgramLine.TextColumns))
        {
            RequireOrder(line, 1, !_isInAltseq || !line.IsStrict, "The ALTSEQ lines must end with a line of **.");
            _isInAltseq = false;
            CheckSequence(line);
            ReadSpecification(line);
        }
    }

    private static void RequireOrder(Columns line, int column, bool holds, string text)
    {
        if (!holds)
        {
            line.Fail(column, text, id: MessageId.GsortBadOrder);
        }
    }

    private void CheckSequence(Columns line)
    {
        if (line.Word(1, 5) is var digits && digits.All(char.IsAsciiDigit) && int.TryParse(digits, out var sequence))
        {
            RequireOrder(line, 1, !(sequence <= _sequence), $"The sequence number is not above {_sequence}, the one before it.");
            _sequence = sequence;
        }
    }

    private void ReadSpecification(Columns line)
    {
        var kind = line.Letter(6, "FHIO", "the kind of line");
        if (kind == 'H')
        {
            RequireOrder(line, 6, !HasHeader, "A program has only one header.");
            Header = HeaderReader.Read(line);
            HasHeader = true;
            return;
        }

        RequireOrder(line, 6, HasHeader || _sets.Count > 0, "The header, with H in column 6, must come first.");
        if (kind == 'F')
        {
            ReadField(line);
        }
        else
        {
            ReadSelection(line, isOmit: kind == 'O');
        }
    }

    private void ReadSelection(Columns line, bool isOmit)
    {
        var link = line.Letter(7, "AO ", "the link to the line before");
        var last = _sets.LastOrDefault();
        var continues = link != ' ' && last?.IsOmit == isOmit && !_setHasFields && !_setTakesAll;
        if (!continues)
        {
            RequireOrder(line, 7, link == ' ', $"There is no {(isOmit ? "omit" : "include")} test just before this one to link it to.");
            RequireOrder(line, 6, !_setTakesAll, "No record can reach this set: the one before includes them all.");
            RequireOrder(
                line,
                6,
                last is null or { IsOmit: true } || _setHasFields,
                "The include set before this line has no field lines."
            );
            _sets.Add(new RecordSet(isOmit, line.At(6)));
            _setHasFields = false;
            _setTakesAll = !isOmit && line.IsBlank(7, LastEntryColumn);
        }

        if (!_setTakesAll)
        {
            _sets[^1].Tests.Add(TestReader.Read(line, startsAlternative: link != 'A', _now));
        }
    }

    private void ReadField(Columns line)
    {
        if (_sets.LastOrDefault() is not { IsOmit: false })
        {
            RequireOrder(
                line,
                6,
                _sets.Count == 0,
                "Field lines cannot follow an omit set. A line with only I in column 6 includes the other records."
            );
            _setTakesAll = _sets.Count == 0 && !line.HasError;
            _sets.Add(new RecordSet(IsOmit: false, line.At(6)));
        }

        _setHasFields = true;
        var fields = _sets[^1].Fields;
        if (FieldReader.Read(line, Header, fields.FindLast(field => field.IsKey)) is { } field)
        {
            fields.Add(field);
        }
    }

    private void CheckWhole()
    {
        var (at, fault) = this switch
        {
            { HasHeader: false } => (Header.Line, "The program lacks a header, with H in column 6."),
            { _sets: [.., { IsOmit: true } last] } => (last.At, "An include set must follow the last omit set."),
            { _setHasFields: false } => (_sets.LastOrDefault()?.At ?? Header.At(6), "Field lines, with F in column 6, must follow."),
            { Header.Collation: 'S' or 'F', _altseq.IsEmpty: true } => (Header.At(26), "ALTSEQ lines must follow this header."),
            { Header.Collation: not ('S' or 'F'), _altseq.IsEmpty: false } => (Header.At(26), "The ALTSEQ lines need S or F in column 26."),
            { Header.Order: ' ' } when _sets.Exists(set => set.Fields.Exists(field => field.IsKey)) => (
                Header.At(18),
                "Column 18, the order, must be A or D."
            ),
            _ => (Header.Line, null),
        };
        if (fault is not null)
        {
            _findings.Add(MessageId.UnisysMissing, at, fault);
        }
    }
}
