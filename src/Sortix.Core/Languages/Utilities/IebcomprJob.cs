using Sortix.DataSets;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Utilities;

/// <summary>IEBCOMPR: compares SYSUT1 with SYSUT2, which are both sequential or both libraries.</summary>
internal sealed class IebcomprJob(JobStep step, JobContext job) : LibraryUtility(step, job, Failure)
{
    private const int Unequal = 8;
    private const int Failure = 12;

    private bool _comparesLibraries;
    private long _compared;

    protected override void Prepare()
    {
        var cards = Job.ReadSource("SYSIN");
        var findings = new DiagnosticBag();
        List(cards);
        if (cards is not null)
        {
            string[] operations = ["COMPARE", "LABELS", "EXITS"];
            foreach (var statement in new UtilityCards(cards, operations, Job.Settings.IsStrict, findings).ReadAll())
            {
                Read(statement, findings);
            }
        }

        if (Job.Parm.Length > 0)
        {
            findings.Add(MessageId.NotUsed, null, $"PARM='{Job.Parm}' is not used.");
        }

        Log.Report(findings);
        Job.Dds.Require(FirstDd);
        Job.Dds.Require(SecondDd);
    }

    protected override void Perform()
    {
        switch (_comparesLibraries, LibraryOn(FirstDd), LibraryOn(SecondDd))
        {
            case (true, { } first, { } second):
                Compare(first, second);
                break;
            case (true, _, _):
                throw Unfit(
                    "TYPORG=PO compares two libraries, and a DD names something else.",
                    "Give TYPORG=PS for members and sequential data sets."
                );
            case (false, null, null):
                if (Compare(Job.Dds.Find(FirstDd), Job.Dds.Find(SecondDd)).GaveUp)
                {
                    Code = Failure;
                }

                break;
            default:
                throw Unfit("A DD names a library, and no member of it.", "To compare two libraries, give COMPARE TYPORG=PO.");
        }
    }

    protected override void Conclude(int code) => Log.Echo($"    END OF JOB-TOTAL NUMBER OF RECORDS COMPARED = {_compared:00000000}");

    private void Read(Statement statement, DiagnosticBag findings)
    {
        switch (statement.Operation)
        {
            case "COMPARE" when statement.Operands.Length == 0:
                break;
            case "COMPARE":
                var operands = OperandsOf(statement, Job.Settings.IsStrict, findings);
                _comparesLibraries =
                    operands.TryTake("TYPORG", operands.Lexicon.Keyword("PS", "PO"), out var kind, MessageId.BadUtilityCard)
                    && kind == "PO";
                operands.RejectRest();
                break;
            case "LABELS":
                findings.Add(MessageId.NotUsed, statement.Location, "LABELS has no effect: files have no user labels.");
                break;
            case "EXITS":
                findings.Add(MessageId.NotSupported, statement.Location, "IEBCOMPR's EXITS statement is not supported.");
                break;
            default:
                findings.Add(
                    MessageId.BadUtilityCard,
                    statement.Location,
                    "IEB201I INVALID CONTROL STATEMENT",
                    "Write COMPARE TYPORG=PS or PO."
                );
                break;
        }
    }

    private void Compare(Library first, Library second)
    {
        if (ListMissing(first, second, SecondDd) & ListMissing(second, first, FirstDd))
        {
            throw Unfit("IEB210I TRUE NAMES MISSING- BOTH SETS: each library has a member that the other lacks.");
        }

        foreach (var member in first.Members.Where(second.Has))
        {
            Log.Echo($"    MEMBER NAME = {member}");
            Compare([first.Read(member)], [second.Read(member)]);
        }
    }

    private bool ListMissing(Library library, Library other, string otherDd)
    {
        var missing = library.Members.FindAll(member => !other.Has(member));
        foreach (var member in missing)
        {
            Log.Echo($"        TRUE NAME MISSING FROM {otherDd}  MEMBER NAME = {member}");
            Code = Unequal;
        }

        return missing.Count > 0;
    }

    private Matches Compare(ImmutableArray<DataSet> first, ImmutableArray<DataSet> second)
    {
        using var operation = StartOperation();
        operation.Inputs.DefersCharset = true;
        var (one, other) = (operation.Inputs.Open(FirstDd, first), operation.Inputs.Open(SecondDd, second));
        operation.Inputs.DefersCharset = false;
        var formats = $"{FirstDd} is {one.Format.Recfm} {one.Format.Lrecl}, and {SecondDd} is {other.Format.Recfm} {other.Format.Lrecl}.";
        var haveRecords = !one.Parts.IsEmpty && !other.Parts.IsEmpty;
        if (haveRecords && one.Layout.IsVariable != other.Layout.IsVariable)
        {
            throw Unfit($"IEB215I RECORD FORMATS DIFFERENT: {formats}", "sortix compare takes any two formats.");
        }

        if (haveRecords && !other.Format.LreclIsGuessed && LengthsDiffer(one.Format, other.Format.Lrecl))
        {
            throw Unfit($"IEB214I FIXED RECORD LENGTHS UNEQUAL: {formats}", "sortix compare takes any two formats.");
        }

        var charset = operation.Inputs.Charset;
        var found = new Matches();
        var match = new MatchPlan(other.In(charset), one.Layout.CanWiden || other.Layout.CanWiden, Log, found);
        operation.Run(new JobPlan(new ReadPlan(one.In(charset)), [match], []));
        _compared += found.Compared;
        if (found.AreUnequal)
        {
            Code = Unequal;
        }

        if (found.GaveUp)
        {
            Log.Echo("IEB227I TEN CONSECUTIVE ERRORS");
        }

        return found;
    }
}
