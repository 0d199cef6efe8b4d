using System.IO.Enumeration;
using Sortix.DataSets;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Iebcopy;

/// <summary>IEBCOPY: copies members between libraries. Folders have no gaps, so to compress one changes nothing.</summary>
internal sealed class IebcopyJob(JobStep step, JobContext job) : LibraryUtility(step, job, Failure)
{
    private const int Failure = 8;

    private readonly string[] _options = job
        .Parm.ToUpperInvariant()
        .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    private List<CopyStep> _steps = [];

    protected override void Prepare()
    {
        var cards = Job.ReadSource("SYSIN");
        var findings = new DiagnosticBag();
        var implied = Implied();
        List(cards);
        _steps = new CopyDeck(implied, Job.Settings.IsStrict, findings).Read(cards);
        CheckOptions(isImplied: _steps.Count == 0 || ReferenceEquals(_steps[0], implied), findings);
        if (!findings.HasErrors)
        {
            _steps.ForEach(copy => CheckDds(copy, findings));
        }

        Log.Report(findings);
    }

    private void CheckDds(CopyStep copy, DiagnosticBag findings)
    {
        // INDD=(dd,R) lacks a pair of parentheses, but has only one reading unless there is a DD called R.
        if (copy.Inputs is [var only, { Name: "R" }] && !Job.Dds.Contains("R") && !Job.Settings.IsStrict)
        {
            copy.Inputs.RemoveAt(1);
            copy.Inputs[0] = only with { Replaces = true };
        }

        copy.Inputs.Append(copy.Output).DistinctBy(dd => dd.Name).ToList().ForEach(dd => CheckDd(dd, findings));
    }

    protected override void Perform()
    {
        foreach (var copy in _steps)
        {
            var target = LibraryOf(copy.Output);
            var wanted = copy.Selected.ToHashSet();
            var taken = new HashSet<string>();
            foreach (var input in copy.Inputs)
            {
                var source = LibraryOf(input);
                if (source == target && copy.Selected.Count == 0)
                {
                    Compress(copy, target);
                    continue;
                }

                var choices = Choose(copy, source, input.Replaces, taken, wanted);
                Log.Echo($"IEB1013I COPYING FROM PDS   INDD={input.Name, -8} DSN={source.Name}", Prominence.Routine);
                Log.Echo($"IEB1014I           TO PDS  OUTDD={copy.Output.Name, -8} DSN={target.Name}", Prominence.Routine);
                Copy(source == target ? InSafeOrder(choices) : choices, source, target, input.Name, copy.Lists);
            }

            foreach (var missing in copy.Selected.Where(wanted.Contains))
            {
                Log.Echo($"IEB177I {missing.Name, -8} WAS SELECTED BUT NOT FOUND IN ANY INPUT DATA SET");
                Code = ReturnCode.Warning;
            }
        }
    }

    protected override void Conclude(int code) => Log.Echo($"IEB147I END OF JOB - {code} WAS HIGHEST SEVERITY CODE", Prominence.Routine);

    private static bool Matches(Choice choice, string member) =>
        FileSystemName.MatchesSimpleExpression(choice.Name.Replace('%', '?'), member, ignoreCase: false);

    private static JobFailedException Sequential(Choice dd) =>
        new(
            new Diagnostic(
                MessageId.NotSupported,
                $"{dd.Name} is not a library. IEBCOPY's unloading to a sequential data set, and its loading from one, are not supported.",
                dd.Location,
                "Give a new library directory blocks in SPACE, or DSNTYPE=LIBRARY, and name no member on the DD."
            )
        );

    /// <summary>Within one library, a member is copied before another takes its name.</summary>
    private static List<Choice> InSafeOrder(List<Choice> choices)
    {
        var ordered = new List<Choice>();
        var unread = choices.Select(choice => choice.Name).ToHashSet();
        while (choices.Count > 0)
        {
            var next = choices.Find(choice =>
                choice.NewName is not { } name || name == choice.Name || !choice.Replaces || !unread.Contains(name)
            )
                ?? throw new JobFailedException(
                    new Diagnostic(
                        MessageId.NotSupported,
                        "These members would take each other's names.",
                        choices[0].Location,
                        "Go by way of a third name."
                    )
                );
            choices.Remove(next);
            unread.Remove(next.Name);
            ordered.Add(next);
        }

        return ordered;
    }

    private CopyStep Implied()
    {
        var implied = new CopyStep(new Choice(SecondDd, null), _options.Contains("COPYGROUP"), !_options.Contains("LIST=NO"));
        implied.Inputs.Add(new Choice(_options.Contains("COMPRESS") ? SecondDd : FirstDd, null, Replaces: _options.Contains("REPLACE")));
        return implied;
    }

    private void CheckOptions(bool isImplied, DiagnosticBag findings)
    {
        foreach (var option in _options)
        {
            var isUsed = option.Split('=')[0] switch
            {
                "COPY" or "COPYGRP" or "COPYGROUP" or "COPYMOD" or "COMPRESS" or "REPLACE" => isImplied,
                "LIST" or "RC4NOREP" or "SIZE" or "WORK" or "LINECOUNT" or "LC" or "LPP" => true,
                _ => false,
            };
            if (!isUsed)
            {
                findings.Add(MessageId.NotUsed, null, $"{option} in the PARM is not used.");
            }
        }
    }

    private void CheckDd(Choice dd, DiagnosticBag findings)
    {
        if (EntryOf(dd.Name) is not { } entry)
        {
            findings.Add(Job.Dds.Missing(dd.Name, dd.Location));
        }
        else if (
            entry
            is { Target: NamedData { Name.Member: not null } }
                or { Target: NamedData, Disposition.Status: DataSetStatus.New, IsLibrary: false, HasKindOfModel: false }
        )
        {
            findings.Add(Sequential(dd).Diagnostic);
        }
    }

    private Library LibraryOf(Choice dd) => LibraryOn(dd.Name) ?? throw Sequential(dd);

    private void Compress(CopyStep copy, Library library)
    {
        if (copy.Excluded is [var excluded, ..])
        {
            throw new JobFailedException(
                new Diagnostic(MessageId.BadUtilityCard, "IEB134I CANNOT COMPRESS WITH SELECT OR EXCLUDE", excluded.Location)
            );
        }

        Log.Echo($"IEB1018I COMPRESSING PDS  OUTDD={copy.Output.Name, -8} DSN={library.Name}", Prominence.Routine);
        if (copy.Lists)
        {
            foreach (var member in library.Members)
            {
                Log.Echo($"IEB152I {member, -8} COMPRESSED - WAS ALREADY IN PLACE AND NOT MOVED", Prominence.Routine);
            }
        }

        Log.Echo("IEB153I ALL MEMBERS COMPRESSED - ALL WERE ORIGINALLY COMPRESSED", Prominence.Routine);
    }

    /// <param name="taken">The members that a SELECT has found, which are not looked for in a later input.</param>
    /// <param name="wanted">The names and patterns of SELECT that have found nothing yet.</param>
    private List<Choice> Choose(CopyStep copy, Library source, bool replaces, HashSet<string> taken, HashSet<Choice> wanted)
    {
        if (copy.Selected.Count == 0)
        {
            foreach (var stray in source.Strays)
            {
                Log.Report(MessageId.MemberNotCopied, $"The file {stray} in {source.Name} is not copied: no member can have that name.");
            }
        }

        var chosen = new List<Choice>();
        foreach (var member in source.Members)
        {
            var matches = copy.Selected.FindAll(choice => Matches(choice, member));
            var choice = copy.Selected.Count == 0 ? new Choice(member, null) : matches.MinBy(match => match.IsPattern);
            wanted.ExceptWith(matches);
            if (
                choice is not null
                && !copy.Excluded.Exists(excluded => Matches(excluded, member))
                && (matches.Count == 0 || taken.Add(member))
            )
            {
                chosen.Add(choice with { Name = member, Replaces = choice.Replaces || replaces });
            }
        }

        return chosen;
    }

    private void Copy(List<Choice> choices, Library source, Library target, string ddName, bool lists)
    {
        var copied = 0;
        foreach (var choice in choices)
        {
            var name = choice.NewName ?? choice.Name;
            if (target.Has(name) && !choice.Replaces)
            {
                var text = $"{name} is not copied: {target.Name} has it already, and no R says to replace it.";
                Log.Report(
                    new Diagnostic(MessageId.MemberNotCopied, text)
                    {
                        ReturnCode = _options.Contains("RC4NOREP") ? ReturnCode.Warning : ReturnCode.Success,
                    }
                );
                continue;
            }

            target.Write(name, member => Copy(source.Read(choice.Name), member, ddName));
            if (++copied == 1 && lists)
            {
                Log.Echo($"IEB167I FOLLOWING MEMBER(S) COPIED FROM INPUT DATA SET REFERENCED BY {ddName}", Prominence.Routine);
            }

            if (lists)
            {
                Log.Echo(
                    choice.NewName is null
                        ? $"IEB154I {name, -8} HAS BEEN SUCCESSFULLY COPIED"
                        : $"IEB155I {name, -8} HAS BEEN SUCCESSFULLY COPIED AND IS A 'NEWNAME'",
                    Prominence.Routine
                );
            }
        }

        Log.Echo($"IEB1098I {copied} OF {choices.Count} MEMBERS COPIED FROM INPUT DATA SET REFERENCED BY {ddName}", Prominence.Routine);
    }

    private void Copy(DataSet source, DataSet target, string ddName)
    {
        using var operation = StartOperation();
        var input = operation.Inputs.Open(ddName, [source], new() { Recfm = target.Attributes.Recfm });
        var stated = target.Attributes;
        var fault = stated.Recfm?.IsVariable == !input.Layout.IsVariable ? "IEB127I RECFM INCOMPATIBLE" : null;
        fault ??= LengthsDiffer(input.Format, stated.Lrecl) && !input.Parts.IsEmpty ? "IEB124I INVALID LRECL" : null;
        if (fault is not null)
        {
            throw Unfit(
                $"{fault}: {source.Medium.Name} is {input.Format.Recfm} {input.Format.Lrecl}, "
                    + $"and the output is {stated.Recfm} {stated.Lrecl}.",
                "Leave RECFM and LRECL off a new library, or reshape the member with a sort."
            );
        }

        new RecordCopy(operation, input, target.Medium.Name, target).Run();
    }
}
