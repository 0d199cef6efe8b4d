using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Iebupdte;

/// <summary>
/// IEBUPDTE: makes the members of SYSUT2, the new master, from SYSIN and from those of SYSUT1, the old one. A function that is wrong
/// writes nothing and gives 4, and the next one runs.
/// </summary>
internal sealed class IebupdteJob(JobStep step, JobContext job) : LibraryUtility(step, job, Failure)
{
    private const int Failure = 12;

    private UpdateCards _cards = null!;
    private List<Function> _functions = [];
    private bool _hasOldMaster;

    private bool IsInPlace => _functions.Exists(function => function.Update.IsInPlace);

    public override void Check()
    {
        base.Check();
        _functions.ForEach(function => Log.Report(function.Findings));
    }

    protected override void Prepare()
    {
        _hasOldMaster = Job.Parm.Trim().ToUpperInvariant() switch
        {
            "NEW" => false,
            "MOD" or "" => true,
            _ => throw new JobFailedException(
                MessageId.BadUtilityCard,
                $"IEB827I INVALID INPUT PARAMETER: {Job.Parm}",
                "Give PARM=NEW or PARM=MOD. Exits for user labels are not supported."
            ),
        };
        if ((_cards = new UpdateCards(Job)).Count == 0)
        {
            throw Unfit("IEB823I SYSIN HAS NO RECORDS.");
        }

        var findings = new DiagnosticBag();
        _functions = UpdateDeck.Read(_cards, _hasOldMaster, Job.Settings.IsStrict, findings);
        findings.Items.ToList().ForEach(ReportOfFunction);
        if (_hasOldMaster && !Job.Dds.Contains(FirstDd))
        {
            Log.Report(Job.Dds.Missing(FirstDd) with { Hint = "Add the old master, or give PARM=NEW." });
        }

        if (!IsInPlace)
        {
            Job.Dds.Require(SecondDd);
        }
        else if (_functions is [_, var second, ..])
        {
            Log.Report(
                new Diagnostic(
                    MessageId.BadUtilityCard,
                    "IEB820I CANNOT PROCESS MORE THAN ONE FUNCTION STMT WHEN UPDATE INPLACE IS SPECIFIED.",
                    second.Statement.Location
                )
            );
        }
    }

    protected override void Perform()
    {
        foreach (var function in _functions.TakeWhile(_ => Log.ReturnCode < Failure))
        {
            List(function);
            function.Findings.Items.ToList().ForEach(ReportOfFunction);
            if (function.Findings.HasErrors || !TryPerform(function))
            {
                Log.Echo("IEB808I TERMINATED THIS MEMBER. IEBUPDTE WILL TRY NEXT MEMBER.");
            }
        }
    }

    protected override void Conclude(int code)
    {
        Log.Echo($"IEB818I HIGHEST CONDITION CODE WAS {code:00000000}", Prominence.Routine);
        Log.Echo("IEB819I END OF JOB IEBUPDTE.", Prominence.Routine);
    }

    private static JobFailedException Skip(Function function, string text, string? hint = null) =>
        new(new Diagnostic(MessageId.MemberNotUpdated, text, function.Statement.Location, hint));

    /// <summary>What z/OS would have done and Sortix cannot is a failure, lest the job go on without it.</summary>
    private void ReportOfFunction(Diagnostic finding) =>
        Log.Report(finding.Id.IsFatal && finding.Id != MessageId.NotSupported ? finding with { ReturnCode = ReturnCode.Warning } : finding);

    /// <summary>Under LIST=ALL the new records are listed in the place of the data.</summary>
    private void List(Function function)
    {
        for (var index = function.Passages[0].Start; index < function.Passages[^1].End; index++)
        {
            if (_cards.IsControl(index) || !function.ListsAll)
            {
                Log.Echo($"       {_cards.Source.Lines[index]}".TrimEnd(), Prominence.Routine);
            }
        }
    }

    private bool TryPerform(Function function)
    {
        try
        {
            Perform(function);
            return true;
        }
        catch (JobFailedException failure) when (failure.Diagnostic.Id == MessageId.MemberNotUpdated)
        {
            ReportOfFunction(failure.Diagnostic);
            return false;
        }
    }

    private void Perform(Function function)
    {
        var old = OldMaster(function);
        var newDd = IsInPlace ? FirstDd : SecondDd;
        var name = function.NewKind == "PS" ? null : function.NewName ?? function.Name;
        var library = LibraryOn(newDd, ofMember: name is not null);
        if (function.NewKind == (library is null ? "PO" : "PS"))
        {
            throw Unfit($"IEB831I OLD AND NEW MASTER DSORGS INCOMPATIBLE: {newDd} is not what NEW={function.NewKind} says.");
        }

        if (library is null)
        {
            WriteSequential(function, old, Job.Dds.RequireOutput(newDd));
            return;
        }

        if (!function.IsWhole && function.NewKind is null && LibraryOn(FirstDd, ofMember: true) is null)
        {
            throw Unfit(
                $"IEB831I OLD AND NEW MASTER DSORGS INCOMPATIBLE: {newDd} is a library, and {FirstDd} is none.",
                $"Name the old library on {FirstDd}, or make a member of its records with NEW=PO,MEMBER=name."
            );
        }

        Stow(
            library,
            name ?? throw Skip(function, $"IEB805I CONTROL STATEMENT ERROR: {newDd} is a library, so the member needs a NAME."),
            member => Write(function, old, member)
        );
        foreach (var alias in function.Aliases.Where(alias => alias != name))
        {
            Stow(library, alias, member =>
            {
                using var operation = Operation.Aside(Job);
                new RecordCopy(operation, operation.Inputs.Open(newDd, [library.Read(name)]), newDd, member).Run();
            });
        }
    }

    /// <returns>The records to start from; none for ADD and REPL.</returns>
    private ImmutableArray<DataSet> OldMaster(Function function)
    {
        var isAdd = function.Statement.Operation == "ADD";
        if (!_hasOldMaster || LibraryOn(FirstDd, ofMember: function.Name is not null) is not { } library)
        {
            return function.IsWhole ? [] : Job.Dds.Find(FirstDd);
        }

        return function.Name switch
        {
            null when isAdd => [],
            null => throw Skip(function, $"IEB805I CONTROL STATEMENT ERROR: {FirstDd} is a library, so the member needs a NAME."),
            var name when isAdd && library.Has(name) => throw Skip(
                function,
                $"IEB816I MEMBER NAME ({name, -8}) FOUND IN OM DIRECTORY.",
                "Use REPL, or PARM=NEW."
            ),
            var name when !isAdd && !library.Has(name) => throw Skip(
                function,
                $"IEB817I MEMBER NAME ({name, -8}) NOT FOUND IN OM DIRECTORY.",
                "A new member needs ADD."
            ),
            var name => function.IsWhole ? [] : [library.Read(name)],
        };
    }

    private void Stow(Library library, string name, Action<DataSet> write)
    {
        var existed = library.Has(name);
        library.Write(name, write);
        Log.Echo(
            existed
                ? $"IEB816I MEMBER NAME ({name, -8}) FOUND IN NM DIRECTORY. TTR IS NOW ALTERED."
                : $"IEB817I MEMBER NAME ({name, -8}) NOT FOUND IN NM DIRECTORY.  STOWED WITH TTR.",
            Prominence.Routine
        );
    }

    private void WriteSequential(Function function, ImmutableArray<DataSet> old, DataSet target)
    {
        if (!ReferenceEquals(function, _functions[0]) && target.Medium != MemoryMedium.Dummy)
        {
            throw Skip(
                function,
                $"IEB806I STATEMENT SEQUENCE ERROR: {SecondDd} is sequential, and takes one function.",
                "Give a new library directory blocks in SPACE, or DSNTYPE=LIBRARY."
            );
        }

        Write(function, old, IsInPlace ? target with { Attributes = target.Attributes with { Appends = false } } : target);
        if (function.Aliases.Count > 0)
        {
            Log.Echo("IEB825I ALIAS IGNORED- SEQUENTIAL DATA SET.");
        }
    }

    private void Write(Function function, ImmutableArray<DataSet> old, DataSet target)
    {
        using var operation = function.IsWhole ? StartOperationLikeCards() : StartOperation();
        var input = function.IsWhole
            ? CardsOf(function, target.Attributes.Lrecl, operation)
            : Open(old, target.Attributes.Lrecl, operation);
        if (input.Layout.IsVariable || target.Attributes.Recfm is { IsVariable: true })
        {
            throw Unfit("A master has variable records, and IEBUPDTE takes only fixed ones.");
        }

        var update = function.Update;
        var length = input.Layout.Length;
        if (update.Edits.Count > 0 && update.Sequence.End > length)
        {
            throw Skip(
                function,
                $"The sequence numbers end in column {update.Sequence.End}, and the records have {length}.",
                "Give SEQFLD."
            );
        }

        if (function.Data.FirstOrDefault(index => _cards[index].TrimEnd(_cards.Charset.Blank).Length > length, -1) is >= 0 and var cut)
        {
            Log.Report(
                new Diagnostic(
                    MessageId.UpdateCuts,
                    $"This card, and any later one, is cut to the LRECL of {length}.",
                    _cards.LocationOf(cut)
                )
            );
        }

        new RecordCopy(operation, input, target.Medium.Name, target)
        {
            Stages = [update with { Listing = function.ListsAll ? Log : null }],
        }.Run();
    }

    private Operation StartOperationLikeCards()
    {
        var charset = _cards.Charset.IsAscii ? CharsetChoice.Ascii : CharsetChoice.Ebcdic;
        return StartOperation(Job.Settings.DataSets with { Charset = charset, CodePage = _cards.Charset.CodePage });
    }

    private Input CardsOf(Function function, int? lrecl, Operation operation)
    {
        var length = lrecl ?? _cards.Format.Lrecl;
        var format = new DataSetFormat(RecordFormat.FB, length).Validated(SecondDd);
        var data = function.Data.ToList();
        var records =
            (long)data.Count * length <= UpdateCards.MostBytes
                ? new byte[data.Count * length]
                : throw SourceLimits.Excess("A member", $"{UpdateCards.MostBytes >> 20} MB");
        records.AsSpan().Fill(_cards.Charset.Blank);
        foreach (var (place, index) in data.Index())
        {
            _cards[index][..Math.Min(length, _cards.Format.Lrecl)].CopyTo(records.AsSpan(place * length));
        }

        // A member is text if SYSIN is.
        operation.Inputs.Declare("SYSIN", _cards.Format);
        return Input.Of("SYSIN", new MemoryMedium("SYSIN", records), format, _cards.Charset);
    }

    private Input Open(ImmutableArray<DataSet> old, int? lrecl, Operation operation)
    {
        var input = operation.Inputs.Open(FirstDd, old).WidenedTo(_cards.Format.Lrecl);
        if (LengthsDiffer(input.Format, lrecl))
        {
            throw Unfit($"IEB830I OLD AND NEW MASTER LRECL UNEQUAL: {input.Format.Lrecl} and {lrecl}.");
        }

        return input.Charset.CodePage == _cards.Charset.CodePage
            ? input with
            {
                Format = input.Format with { Lrecl = lrecl ?? input.Format.Lrecl },
            }
            : throw Unfit(
                $"{old[0].Medium.Name} is {input.Charset.Name}, and SYSIN is {_cards.Charset.Name}.",
                "Give --charset or --codepage."
            );
    }
}
