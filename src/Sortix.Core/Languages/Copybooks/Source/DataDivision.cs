namespace Sortix.Languages.Copybooks.Source;

/// <summary>
/// Finds the record descriptions in text that may be a bare copybook, an FD with its records, or a whole program. A program's are the
/// records of its files and those that it reads INTO or writes FROM. If that gives no record with fields, they are all that it has.
/// </summary>
internal sealed class DataDivision
{
    private static readonly string[] DataSections = ["FILE", "WORKING-STORAGE", "LOCAL-STORAGE", "LINKAGE"];

    private readonly TextWords _words;
    private readonly List<Description> _records = [];
    private int _fileCount;

    public DataDivision(ProgramText text)
    {
        _words = new TextWords(text);
        var procedure = _words.Find(0, "PROCEDURE", "DIVISION");
        var start = FirstEntry(procedure);
        HasDecimalComma = Enumerable.Range(0, start).Any(index => _words.Are(index, "DECIMAL-POINT"));
        Divide(start, procedure);

        var buffers = Buffers(procedure).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var ofFiles = _records.FindAll(record => record.IsOfFile || buffers.Contains($"{_words[record.First + 1]}"));
        var chosen = _fileCount > 0 && ofFiles.Exists(record => record.HasFields) ? ofFiles : _records;
        RecordsOfOneFile = _fileCount switch
        {
            0 when start == 0 => chosen.Count,
            1 => chosen.Count(record => record.IsOfFile),
            _ => 0,
        };

        Entries = new ProgramText(text.Name);
        foreach (var record in chosen)
        {
            Entries.Append(text, _words.StartOf(record.First), _words.StartOf(record.End));
            Entries.EndLine();
        }
    }

    public ProgramText Entries { get; }

    /// <summary>The program says DECIMAL-POINT IS COMMA.</summary>
    public bool HasDecimalComma { get; }

    /// <summary>How many of the first records are those of the one file that the text describes; 0 if it has no such file.</summary>
    public int RecordsOfOneFile { get; }

    /// <summary>Past the divisions ahead of the data, if there are any.</summary>
    private int FirstEntry(int procedure)
    {
        var heading = _words.Find(0, "DATA", "DIVISION", ".");
        return heading < procedure ? heading + 3 : 0;
    }

    /// <summary>Goes through the sentences, and starts a description at each level 01 or 77 and after each heading.</summary>
    private void Divide(int start, int end)
    {
        var isData = true;
        var isOfFile = false;
        Description? record = null;
        for (var index = start; index < end; )
        {
            var next = Math.Min(EndOfSentence(index) + 1, end);
            if (_words.Are(index + 1, "SECTION", ".") && !char.IsAsciiDigit(_words[index][0]))
            {
                var section = index;
                isData = Array.Exists(DataSections, name => _words.Are(section, name));
                isOfFile = _words.Are(index, "FILE");
                record = null;
            }
            else if (_words.Are(index, "FD") || _words.Are(index, "SD"))
            {
                _fileCount++;
                isOfFile = true;
                record = null;
            }
            else if (isData)
            {
                if (record is null || _words[index] is "1" or "01" or "77")
                {
                    _records.Add(record = new Description(index, isOfFile));
                }

                record.HasFields |= index > record.First && _words[index] is not ("88" or "78");
                record.End = next;
            }

            index = next;
        }
    }

    /// <summary>A statement of SQL needs no period.</summary>
    private int EndOfSentence(int start)
    {
        if (!_words.Are(start, "EXEC"))
        {
            return _words.Find(start, ".");
        }

        var end = _words.Find(start, "END-EXEC");
        return _words.Are(end + 1, ".") ? end + 1 : end;
    }

    /// <summary>The names after INTO in READ and RETURN, and after FROM in WRITE, REWRITE and RELEASE.</summary>
    private IEnumerable<string> Buffers(int procedure)
    {
        for (var index = procedure; index < _words.Count; index++)
        {
            var next = index + 2;
            if (_words.Are(index, "READ") || _words.Are(index, "RETURN"))
            {
                next += _words.Are(next, "NEXT") ? 1 : 0;
                next += _words.Are(next, "RECORD") ? 1 : 0;
                if (_words.Are(next, "INTO"))
                {
                    yield return $"{_words[next + 1]}";
                }
            }
            else if (
                (_words.Are(index, "WRITE") || _words.Are(index, "REWRITE") || _words.Are(index, "RELEASE")) && _words.Are(next, "FROM")
            )
            {
                yield return $"{_words[next + 1]}";
            }
        }
    }

    /// <summary>The words of one record and all that is under it.</summary>
    private sealed class Description(int first, bool isOfFile)
    {
        public int First => first;

        public bool IsOfFile => isOfFile;

        public int End { get; set; }

        public bool HasFields { get; set; }
    }
}
