using Sortix.DataSets;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Layouts;
using Sortix.Jobs;
using Sortix.Languages.Copybooks.Source;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Messages;

namespace Sortix.Languages.Copybooks;

/// <summary>What <c>--copybook</c> gives a job: the length of records that have no other, and names for their fields.</summary>
internal sealed class JobCopybook
{
    /// <summary>No DD can have this name, so a job that calls one of its own COPYBOOK keeps it.</summary>
    public const string DdName = "--COPYBOOK";

    private readonly JobContext _job;

    private JobCopybook(JobContext job, string name, Copybook copybook)
    {
        _job = job;
        Name = name;
        Copybook = copybook;
    }

    public string Name { get; }

    public Copybook Copybook { get; }

    private int FileCount => _job.Dds.Find(DdName).Length;

    private int? CommonLength => Copybook.Records.All(record => record.Length == Copybook.Length) ? Copybook.Length : null;

    /// <summary>Reports what it finds, and stops the job if the copybook has errors, since every name would then be unknown.</summary>
    /// <returns>Null if the job has no copybook.</returns>
    public static JobCopybook? Read(JobContext job, MessageLog log)
    {
        if (job.ReadSource(DdName) is not { } source)
        {
            return null;
        }

        var findings = new DiagnosticBag();
        var library = new CopyLibrary(job.Settings.CopyLibraries, job.Settings.DataSets.CodePageOrDefault)
        {
            RequireMember = job.Settings.RequireMember,
            Kept = job.Sources,
        };
        var copybook = Copybook.Read(source, findings, library);
        log.Report(findings);
        return copybook is null
            ? throw new JobFailedException(MessageId.CopybookUnusable, $"The copybook {source.Name} has errors.")
            : new JobCopybook(job, source.Name, copybook);
    }

    /// <summary>All the symbols of a job, for fixed records: those of the PARM, of SYMNAMES and of the copybook.</summary>
    public static SymbolTable ReadSymbols(JobContext job, MessageLog log, DiagnosticBag findings)
    {
        var own = new SymbolReader(job, findings).Read();
        if (Read(job, log) is not { } copybook)
        {
            return own;
        }

        var symbols = copybook.AddTo(own, new CopybookSymbols(copybook.Copybook, hasRdw: false, findings), findings);
        symbols.ForVariableRecords = new(() => copybook.AddTo(own, new CopybookSymbols(copybook.Copybook, hasRdw: true, new()), new()));
        return symbols;
    }

    /// <summary>Gives its lengths to the inputs that are opened from now on.</summary>
    public void Describe(InputSet inputs) => Describe(inputs, FileCount > 1 ? null : Copybook.LengthOfFile);

    /// <summary>As <see cref="Describe(InputSet)"/>, for a file of a join, which may have a layout of its own.</summary>
    /// <param name="key">The first key of that file, if it is a symbol.</param>
    /// <param name="otherKey">That of the other file.</param>
    public void DescribeJoined(InputSet inputs, FieldSymbol? key, FieldSymbol? otherKey)
    {
        if (Copybook.Records.Length < FileCount)
        {
            throw new JobFailedException(
                MessageId.CopybookSyntax,
                "One of the join's copybooks has no level 01, so its fields would lie behind those of the one before it.",
                "Start each copybook with a level 01."
            );
        }

        var haveOneEach = (FileCount, Copybook.Records.Length) is (2, 2) && key?.RecordLength != otherKey?.RecordLength;
        Describe(inputs, haveOneEach ? key?.RecordLength : null);
    }

    public void NoteMisfit(RecordLayout layout, DiagnosticBag findings)
    {
        var length = Copybook.LengthOfFile ?? Copybook.Length;
        var fitsAnother = Copybook.LengthOfFile is null && Copybook.Records.Any(record => record.Length == layout.Length);
        if (!layout.IsVariable && !layout.CanWiden && length != layout.Length && !fitsAnother)
        {
            findings.Add(MessageId.LayoutDoesNotFit, null, $"{Name} describes {length} bytes, and the records have {layout.Length}.");
        }
    }

    /// <summary>The symbols of a deck: its own, and then those of the copybook's that they leave free.</summary>
    public SymbolTable AddTo(SymbolTable own, CopybookSymbols added, DiagnosticBag findings)
    {
        var table = new SymbolTable { Copybook = this };
        var constants = new SymbolReader(_job, findings).ReadOnly(new SourceText(Name, [.. added.OtherLines]));
        foreach (var (name, symbol) in own)
        {
            table[name] = symbol;
        }

        foreach (var symbol in added.All)
        {
            if (ForDeck(symbol, constants) is { } meaning)
            {
                table.TryAdd(symbol.Name, meaning);
            }
        }

        return table;
    }

    private void Describe(InputSet inputs, int? ofFile) =>
        inputs.Settings = inputs.Settings with
        {
            CopybookLength = (ofFile ?? CommonLength) is > 0 and <= RecordLayout.MaxFixedLength and var length ? length : null,
            CopybookLengths = MeasureIn,
        };

    /// <summary>The length of a variable record with no prefix: that of the layout, less its unused entries.</summary>
    private RecordMeasure MeasureIn(CharacterSet charset)
    {
        var items = Copybook.Records.SelectMany(record => record.Family);
        var varying = items.Where(item => item.MovesOthers).ToList();
        if (varying.Count == 0 && CommonLength is { } length and > 0)
        {
            return _ => length;
        }

        if (Copybook.Records is not [{ Layout: { } layout }] || varying.Exists(table => table.Table?.Counter is null))
        {
            throw new JobFailedException(
                MessageId.AttributesUnknown,
                $"{Name} does not give the length of each record: it has several layouts, or a table whose count is not in the record.",
                $"Add RECLEN={LengthField.Forms}."
            );
        }

        var shape = new RecordShape(layout, new FieldRules(charset, default), dataOffset: 0);
        return bytes =>
        {
            shape.Measure(bytes);
            return shape switch
            {
                { LengthWanted: > 0 } => shape.LengthWanted,
                { HasLength: true } => shape.Length,
                _ => throw new InvalidDataException($"length the copybook cannot give: {shape.Error(bytes).Message.TrimEnd('.')}"),
            };
        };
    }

    private static Symbol? ForDeck(CopybookSymbol symbol, SymbolTable constants) =>
        symbol switch
        {
            { Moves.Table: var table } => new MovingFieldSymbol($"{table}"),

            // As BI, COMP-6 would be edited and totalled as some other number.
            { Field: { } field } => new FieldSymbol(field.Range.Position, field.Range.Length, field.IsUnsignedPacked ? null : field.Format)
            {
                Item = field,
                RecordLength = symbol.RecordLength,
            },
            _ when constants.GetValueOrDefault(symbol.Name) is NumberSymbol number => number with { Scale = symbol.Scale },
            _ => constants.GetValueOrDefault(symbol.Name),
        };
}
