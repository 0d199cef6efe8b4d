using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Messages;

namespace Sortix.Languages.Mfsort;

/// <summary>Makes DDs of the files that the instructions name. A RECORD or an ORG that is left out is the last one given.</summary>
internal sealed class FileBinder(Instructions read, FileNames names)
{
    private readonly List<(string DdName, DataSet DataSet)> _bound = [];

    /// <summary>How the first input of variable records frames them, which the outputs follow.</summary>
    private Prefix? _prefix;

    private bool IsJoin => read.Has("JOINKEYS");

    /// <returns>The DDs of the command line, with these in the place of any that have their names.</returns>
    public DdTable Bind(DdTable given)
    {
        var files = WithLastGiven();
        BindInputs(files.FindAll(file => file.IsInput));
        foreach (var file in files.Where(file => !file.IsInput))
        {
            _bound.AddRange(names.FindAll(file.Name.Text).Select(dataSet => (file.DdName, AsOutput(dataSet, file))));
        }

        _bound.AddRange(read.TakeFiles.Select(file => ("SYSIN", file)));
        var dds = given.With((_, dataSet) => dataSet, [.. _bound.Select(dd => dd.DdName)]);
        _bound.ForEach(dd => dds.Add(dd.DdName, dd.DataSet));
        return dds;
    }

    private static DataSetAttributes AttributesOf(bool isVariable, int? length, Organisation? organisation) =>
        new()
        {
            Recfm = isVariable ? RecordFormat.VB : RecordFormat.FB,
            Lrecl = isVariable && length is { } most ? Math.Min(most + Rdw.Size, RecordLayout.MaxFixedLength) : length,
            IsText = organisation is null ? null : organisation != Organisation.SQ,
            IsAsItLies = organisation == Organisation.SQ,
        };

    /// <summary>Micro Focus's header says what a file is, whatever the instructions leave out.</summary>
    private static bool HasMicroFocusHeader(DataSet dataSet, FileClause file)
    {
        if (dataSet.Medium is not FileMedium { Status.Kind: FileKind.Regular, IsSpecial: false } medium)
        {
            return false;
        }

        using var content = new InputFile(medium);
        return Framing.MicroFocusOrganisation(content.Head) switch
        {
            2 => throw FileReader.Unreadable($"{medium.Name} is an indexed (ORG IX)", file.Name.Location),
            3 => throw FileReader.Unreadable($"{medium.Name} is a relative (ORG RL)", file.Name.Location),
            var organisation => organisation == 1,
        };
    }

    /// <summary>An output takes no length from an input, since the statements may change it.</summary>
    private List<FileClause> WithLastGiven()
    {
        var files = new List<FileClause>();
        FileClause? last = null;
        foreach (var file in read.Files)
        {
            var record = last?.Record ?? read.WorkRecord;
            record =
                !file.IsInput && last is not { IsInput: false } && record is not null ? record with { Least = 0, Most = null } : record;
            files.Add(last = file with { Record = file.Record ?? record, Organisation = file.Organisation ?? last?.Organisation });
        }

        var model = files.Find(file => !file.IsInput) ?? last;
        var kind = model?.Record is { } given ? given with { Least = 0, Most = null } : null;
        foreach (var file in read.OperandFiles.Concat(Implied()))
        {
            files.Add(file.IsInput ? file : file with { Record = kind, Organisation = model?.Organisation });
        }

        return files;
    }

    /// <summary>The files that the environment or a habit names, where the instructions do not.</summary>
    private IEnumerable<FileClause> Implied()
    {
        const string DiscardsDd = "SORTXSUM";
        var named = read.Files.Concat(read.OperandFiles).Select(file => file.DdName);
        var wantsDiscards = read.Statements.Exists(statement =>
            statement.Operation == "SUM" && statement.Operands.Contains("XSUM", StringComparison.OrdinalIgnoreCase)
        );
        string[] wanted = [Instructions.InputDd, Instructions.OutputDd, .. wantsDiscards ? [DiscardsDd] : Array.Empty<string>()];
        foreach (var ddName in wanted.Except(named))
        {
            var name = names.IsMapped(ddName) ? ddName : null;
            if ((name ?? (ddName == DiscardsDd ? BesideOutput(".xsum") : null)) is { } found)
            {
                var word = new Word(found, new SourceLocation(read.Source, 1, 1));
                yield return new FileClause(ddName, word, IsInput: ddName == Instructions.InputDd) { Record = read.WorkRecord };
            }
        }
    }

    /// <returns>Null if the first GIVE is no file.</returns>
    private string? BesideOutput(string extension) =>
        read.Files.Find(file => !file.IsInput) is { } first
        && names.FindAll(first.Name.Text)[0].Medium is (FileMedium { IsSpecial: false } or StandInMedium) and var medium
            ? Path.Combine(".", medium.Name + extension)
            : null;

    private void BindInputs(List<FileClause> files)
    {
        string[] joinDds = ["SORTJNF1", "SORTJNF2"];
        var sides = new Queue<string>(joinDds.Except(files.Select(file => file.DdName)));
        CheckUses(files.FindAll(file => file.DdName == Instructions.InputDd), sides.Count);
        var inputs = files.ConvertAll(file => names.FindAll(file.Name.Text).Select(dataSet => AsInput(dataSet, file)).ToList());
        foreach (var (file, dataSets) in files.Zip(inputs))
        {
            var ddName = IsJoin && file.DdName == Instructions.InputDd ? sides.Dequeue() : file.DdName;
            _bound.AddRange(dataSets.Select(dataSet => (ddName, IsJoin ? dataSet : LikeTheOthers(dataSet, file))));
        }

        if (_bound.Count == 1 && read.Has("MERGE"))
        {
            _bound.Add(($"{Instructions.InputDd}01", _bound[0].DataSet));
        }
    }

    /// <param name="sides">How many files a join still needs.</param>
    private void CheckUses(List<FileClause> uses, int sides)
    {
        if (IsJoin && uses.Count > sides)
        {
            throw uses[sides].Name.Wrong("A join reads two files, F1 and F2, and this is a third.");
        }

        if (!IsJoin && uses.Count == 0)
        {
            throw new JobFailedException(MessageId.BadMfsortInstruction, "No USE names an input.", "Add USE and a file.");
        }

        if (read.WorkRecord is { Most: { } most } work && uses.Find(file => file.Record?.Most > most) is { } longer)
        {
            var text = $"This RECORD would cut the records of {longer.Name.Text} before they are sorted.";
            throw new JobFailedException(new Diagnostic(MessageId.NotSupported, text, work.Location, $"Write INREC BUILD=(1,{most})."));
        }
    }

    /// <summary>Lines are padded, unless they are read together with variable records.</summary>
    private DataSet LikeTheOthers(DataSet input, FileClause file) =>
        _prefix is not null && input.Attributes.IsText == true
            ? input with
            {
                Attributes = input.Attributes with { Recfm = RecordFormat.VB, Lrecl = file.Record?.Most + Rdw.Size },
            }
            : input;

    private DataSet AsInput(DataSet dataSet, FileClause file)
    {
        var record = file.Record;
        var organisation = file.Organisation;
        var stated = new DataSetAttributes { IsText = organisation is null ? null : false };
        if (organisation is Organisation.LS or Organisation.LSF || (dataSet.Medium is StandInMedium && record is null))
        {
            // People give a vast length for lines that they have not measured, and no record need be as long as that.
            var isMeasured = record is { IsVariable: false } or { Most: <= TextDetector.LeastLength };
            stated = AttributesOf(isVariable: false, isMeasured ? record!.Most : null, Organisation.LS);
        }
        else if (HasMicroFocusHeader(dataSet, file))
        {
            stated = AttributesOf(isVariable: true, record is { IsVariable: true } ? record.Most : null, Organisation.SQ) with
            {
                Prefix = Prefix.MF,
            };
        }
        else if (record is { IsVariable: true })
        {
            stated = AttributesOf(isVariable: true, record.Most, Organisation.SQ) with
            {
                Prefix = DcbFile.Read(dataSet.Medium)?.Prefix ?? names.VariablePrefix,
            };
        }
        else if (record is not null)
        {
            stated = AttributesOf(isVariable: false, record.Most, organisation);
        }

        var attributes = dataSet.Attributes.Or(stated);
        _prefix ??= attributes.Prefix;
        return dataSet with
        {
            Attributes = attributes,
            Fitting = new(),
            LengthAdvice = "Write RECORD F,n behind the name in its USE, or ORG LS for lines.",
        };
    }

    private DataSet AsOutput(DataSet dataSet, FileClause file)
    {
        var record = file.Record;
        var organisation = file.Organisation;
        var stated = AttributesOf(record?.IsVariable ?? _prefix is not null, record?.Most, organisation);
        var attributes = dataSet.Attributes.Or(record is null && _prefix is null ? stated with { Recfm = null } : stated);
        var isFramed = attributes is { Recfm.IsVariable: true, ImpliesText: not true };
        return dataSet with
        {
            Attributes = isFramed ? attributes with { Prefix = attributes.Prefix ?? _prefix ?? names.VariablePrefix } : attributes,
            Fitting = new()
            {
                Least = isFramed ? Math.Max(1, record?.Least ?? 0) : 0,
                KeepsBlanks = organisation == Organisation.LSF || (organisation == Organisation.LS && names.LinesKeepBlanks),
            },
        };
    }
}
