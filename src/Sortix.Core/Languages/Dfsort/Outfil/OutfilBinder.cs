using Sortix.DataSets.Records;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Outfil;

/// <summary>Gives each OUTFIL statement its data sets, and checks that they suit its records.</summary>
/// <param name="input">The layout of the records that reach OUTFIL.</param>
internal sealed class OutfilBinder(BindContext context, RecordLayout input)
{
    /// <summary>The operands of the VSE sort's statement of the same name.</summary>
    private static readonly string[] VseOperands =
    [
        "BLKSIZE",
        "BUFLIM",
        "BUFOFF",
        "CARDS",
        "CLOSE",
        "DISK",
        "ESDS",
        "FREEOUT",
        "KSDS",
        "LRECL",
        "NOTPMK",
        "OPEN",
        "OUTPUT",
        "PRINT",
        "PUNCH",
        "REUSE",
        "RRDS",
        "SPAN",
        "SYSLST",
        "TAPE",
        "TOL",
    ];

    private readonly HashSet<string> _named = [];
    private readonly List<OutfilGroup> _groups = [];

    /// <summary>The groups so far; null if there are none.</summary>
    public OutfilPlan? Plan => _groups.Count == 0 ? null : new OutfilPlan([.. _groups]);

    public bool Names(string ddName) => _named.Contains(ddName);

    /// <param name="defaultDd">The file of a statement that names none.</param>
    public void Add(Statement statement, string defaultDd)
    {
        var operands = context.Operands(statement, MessageId.UnknownOutfilOperand, MessageId.ConflictingOutfilOperands);
        if (operands.Untaken.FirstOrDefault(operand => operand is { Name: "OUTPUT", HasValue: true }) is { } document)
        {
            // VSE's operand of that name has no value.
            operands.TakeAll(document.Name);
            context.Diagnostics.Add(
                MessageId.NotSupported,
                document.Location,
                "SyncSort's OUTPUT writes a PDF, HTML or RTF file, and Sortix does not.",
                "Remove it to write the records, and convert those."
            );
        }

        if (operands.Untaken.Count > 0 && operands.Untaken.All(operand => VseOperands.Contains(operand.Name)))
        {
            context.Diagnostics.Add(
                MessageId.OldOutfil,
                statement.Location,
                "This OUTFIL has only operands of the VSE sort, and is not used."
            );
            return;
        }

        var names = FileNames(operands, defaultDd).Where(name => Claim(name, statement.Location)).ToList();
        var binder = new OutfilGroupBinder(context, input, operands);
        var group = binder.Bind();
        operands.RejectRest();
        Add(group, names, binder.HasControl, statement.Location, binder.WideCaption);
    }

    /// <summary>Adds a group that only copies, as ICETOOL makes of several TO data sets.</summary>
    public void AddCopies(IEnumerable<string> ddNames) =>
        Add(new OutfilGroup(input), [.. ddNames.Where(_named.Add)], hasControl: false, null);

    private void Add(OutfilGroup group, List<string> names, bool hasControl, SourceLocation? location, WideCaption? caption = null)
    {
        var dds = context.Operation.Job.Dds;
        foreach (var name in names.Where(name => !dds.Contains(name)))
        {
            context.Diagnostics.Add(dds.Missing(name, location));
        }

        // After an error the layout may be a stand-in, which no data set should be judged against.
        if (names.Count > 0 && !context.Diagnostics.HasErrors)
        {
            _groups.Add(group with { Files = [.. names.Select(name => Resolve(name, group, hasControl, location))] });
            caption?.Check(_groups[^1], context.Diagnostics);
        }
    }

    private List<string> FileNames(OperandList operands, string defaultDd)
    {
        var isUnnamed = !operands.Has("FNAMES", "FILES");
        var list = context.Terms.ListOf(context.Terms.Word);
        List<string> names = operands.TryTake("FNAMES", list, out var written) ? [.. written] : [];
        if (operands.TryTake("FILES", list, out var suffixes))
        {
            names.AddRange(suffixes.Select(suffix => NumberedFile(suffix, operands.Location)).OfType<string>());
        }

        return isUnnamed ? [defaultDd] : names;
    }

    private string? NumberedFile(string suffix, SourceLocation location)
    {
        if (context.Options.CmsOutputs is not { } cms)
        {
            return context.Options.DdPrefix + (suffix == "OUT" ? suffix : $"OF{suffix}");
        }

        return cms.DdOf(suffix, context.Options.OutputDd)
            ?? context.Fail<string>(
                MessageId.BadCmsOutputs,
                location,
                $"There is no output {suffix}.",
                "FILES=2 writes the second DD of OPTION FILNM=(,OUT2)."
            );
    }

    private bool Claim(string ddName, SourceLocation location)
    {
        var isNew = _named.Add(ddName);
        if (!isNew)
        {
            context.Diagnostics.Add(MessageId.OutfilDdTwice, location, $"DUPLICATE DDNAME {ddName} IGNORED: an earlier OUTFIL writes it.");
        }

        return isNew;
    }

    private WritePlan Resolve(string ddName, OutfilGroup group, bool hasControl, SourceLocation? location)
    {
        var records = group.Layout;
        var most = records.IsVariable ? RecordLayout.MaxSpannedLength : RecordLayout.MaxFixedLength;
        if (records.Length > most && !group.Data.IsVariable)
        {
            throw Failure(
                MessageId.OutfilLreclOutOfRange,
                $"{ddName} would have records of {records.Length} bytes, and the limit is {most}.",
                null
            );
        }

        var inherited = group.Report is null ? context.Operation.Inputs.FirstFormat?.Recfm.Control : null;
        var length =
            group.Data.Length <= RecordLayout.MaxVariableLength && records.IsVariable
                ? Math.Min(records.Length, RecordLayout.MaxVariableLength)
                : Math.Min(records.Length, most);
        var output = context.Operation.ResolveOutput(ddName, records with { Length = length }, hasControl ? 'A' : inherited);
        var target = output.Format.Layout;
        var recfm = output.Format.Recfm;
        SortoutBinder.RequireSameType(output, records, reason: records.IsVariable ? 13 : 14);
        if (hasControl && recfm.Control != 'A' && output.Format.Text is null)
        {
            throw Failure(
                MessageId.ReportRecfm,
                $"{ddName} is a report, and RECFM={recfm} has no A.",
                $"Give RECFM={recfm with { Control = 'A' }}, or add REMOVECC."
            );
        }

        // A copy may be cut, but nothing is padded and nothing built is cut. Text of a guessed length is widened instead.
        var mayBeCut = (group.Reformat is null && group.Report is null) || records.CanWiden;
        var fits =
            target.IsVariable
            || target.Length == records.Length
            || (
                target.Length < records.Length ? mayBeCut : context.Reaches(group.Data, group.Data.Length + target.Length - records.Length)
            );
        if (!fits)
        {
            throw Failure(
                MessageId.OutfilLreclDiffers,
                $"{records.Length} BYTE FIXED RECORD LENGTH IS NOT EQUAL TO {target.Length} BYTE LRECL FOR {ddName}",
                "Leave LRECL out, or build records of that length: n:X pads to column n, and a report adds one byte."
            );
        }

        if (!target.IsVariable && target.Length < records.Length)
        {
            context.Diagnostics.Add(
                MessageId.LreclDiffers,
                location,
                $"{ddName} LRECL OF {target.Length} CUTS THE RECORDS OF {records.Length} BYTES"
            );
        }

        return new WritePlan(output) { Role = OutputRole.Outfil, CutsLongRecords = context.Options.CutsLongRecords };

        JobFailedException Failure(MessageId id, string text, string? hint) => new(new Diagnostic(id, text, location, hint));
    }
}
