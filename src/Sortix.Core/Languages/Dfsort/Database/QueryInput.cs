using Sortix.DataSets;
using Sortix.DataSets.Database;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Database;

/// <summary>SyncSort's DB2 query: the rows of SORTDBIN's SELECT take the place of SORTIN, as fixed binary records.</summary>
internal sealed record QueryInput(Query Query) : DeckInput
{
    /// <summary>The input that takes the query's place in a rehearsal, which never connects to a database.</summary>
    public const string StandIn = "the query";

    private const string QueryDd = "SORTDBIN";

    public override RecordLayout Layout => Query.Layout;

    /// <summary>Starts the query, which is what tells its layout, and lists that.</summary>
    /// <returns>Null if there is nothing to run: the deck has errors, or is empty and so asks only for the layout.</returns>
    public static DeckInput? Open(string subsystem, ParsedDeck deck, Operation operation, DiagnosticBag findings)
    {
        var job = operation.Job;
        if (Conflict(deck) is { } conflict)
        {
            throw new JobFailedException(MessageId.BadQuery, $"A DB2 query feeds a sort or a copy, and cannot be used with {conflict}.");
        }

        var select = SelectText.Read(
            job.ReadSource(QueryDd) ?? throw new JobFailedException(job.Dds.Missing(QueryDd)),
            job.Settings.IsStrict
        );
        if (findings.HasErrors)
        {
            return null;
        }

        if (job.Dds.Contains(deck.Options.InputDd))
        {
            operation.Log.Report(MessageId.NotUsed, $"{deck.Options.InputDd} is not read: the query takes its place.");
        }

        if (job.Settings.IsRehearsal)
        {
            findings.Add(
                MessageId.NotChecked,
                null,
                $"The database {subsystem} is not asked, so neither the query nor the positions are checked."
            );
            var rows = new DataSet(MemoryMedium.Dummy, new DataSetAttributes { Recfm = RecordFormat.FB, IsText = true });
            return deck.AsksOnlyForLayout ? null : new DataSetInput([operation.Inputs.Open(StandIn, [rows])]);
        }

        var query = operation.Own(new Query(job.Settings.Databases.Find(subsystem), select, operation.Inputs.Charset, job.Cancellation));
        List(query, operation.Log);
        operation.Inputs.Declare(QueryDd, new DataSetFormat(RecordFormat.FB, query.Layout.Length));
        return deck.AsksOnlyForLayout ? null : new QueryInput(query);
    }

    public override DeckInput WidenedTo(int length) => this;

    public override JobPlan ToJob(DeckPlan plan, ImmutableArray<OutputPlan> outputs) => new(new QueryPlan(Query), plan.Stages, outputs);

    private static string? Conflict(ParsedDeck deck) =>
        deck.Ordering.Technique == Technique.Merge ? "MERGE"
        : deck.Deck.Find("JOINKEYS", "JOIN", "REFORMAT") is { } join ? join.Operation
        : deck.Options.ReadsMultipleInputs ? "MULTIIN"
        : null;

    private static void List(Query query, MessageLog log)
    {
        var position = 1;
        foreach (var column in query.Columns)
        {
            log.Report(MessageId.QueryLayout, column.Describe(position));
            position += column.Length;
        }

        if (query.Layout.Length > RecordLayout.MaxFixedLength)
        {
            throw new JobFailedException(
                MessageId.BadColumn,
                $"A row takes {query.Layout.Length} bytes, and a record holds at most {RecordLayout.MaxFixedLength}.",
                "Select fewer columns, or CAST the long ones to shorter types."
            );
        }
    }
}
