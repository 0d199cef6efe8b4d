using Sortix.DataSets.Records;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Engine.Flow;

/// <summary>A source with stages applied, for those who pull records: a merge or a join.</summary>
/// <param name="mostRecords">A bound on a batch, besides the usual one.</param>
internal sealed class StagedSource(Feed feed, StagedSource.Chain chain, int? mostRecords = null) : SerialSource(chain.Layout)
{
    private readonly RecordCursor _cursor = new(feed.Source);
    private bool _atEnd;

    protected override string Origin => chain.IsEmpty ? _cursor.Origin : $"those taken from {_cursor.Origin}";

    /// <summary>The feed's own source, if that needs no stages, counting or smaller batches.</summary>
    public static IRecordSource Of(Feed feed, ImmutableArray<StagePlan> stages, EngineContext context, int? mostRecords = null) =>
        feed.IsCounted && stages.IsEmpty && mostRecords is null
            ? feed.Source
            : new StagedSource(feed, new Chain(stages, feed.Source.Layout, users: 1, context), mostRecords);

    public override void Dispose()
    {
        _cursor.Dispose();
        chain.Dispose();
    }

    protected override void Fill(RecordBatch batch)
    {
        chain.Target = batch;
        try
        {
            while (!_atEnd && (chain.ReadsAhead ? !batch.IsFull && batch.Count < (mostRecords ?? int.MaxValue) : batch.Count == 0))
            {
                _atEnd = chain.Head.IsSatisfied || !_cursor.MoveNext();
                if (_atEnd)
                {
                    feed.Tally(_cursor.Count);
                    chain.EndOneUser();
                }
                else
                {
                    chain.Head.Write(_cursor.Record);
                }
            }
        }
        catch (BadRecordException bad)
        {
            throw bad.At(_cursor.Place);
        }
    }

    /// <summary>Stages that one source or several push their records through, each into its own batch.</summary>
    internal sealed class Chain : RecordSink, IDisposable
    {
        private readonly StageChain _stages;
        private int _users;
        private bool _isDisposed;

        public Chain(ImmutableArray<StagePlan> stages, RecordLayout layout, int users, EngineContext context)
        {
            _users = users;
            Layout = stages.LayoutAfter(layout);
            IsEmpty = stages.IsEmpty;
            Target = new RecordBatch(Layout);
            _stages = new StageChain(stages, layout, this, context);

            // A shared SEQNUM must see records in the order in which they are asked for, not a batch from each input in turn.
            ReadsAhead = users == 1 || stages.All(stage => stage.IsStateless);
        }

        public RecordLayout Layout { get; }

        public bool IsEmpty { get; }

        public bool ReadsAhead { get; }

        public RecordSink Head => _stages.Head;

        public RecordBatch Target { get; set; }

        public override void Write(ReadOnlySpan<byte> record) => Target.Add(record);

        public void EndOneUser()
        {
            if (--_users == 0)
            {
                Head.Complete();
            }
        }

        public void Dispose()
        {
            if (!_isDisposed)
            {
                _isDisposed = true;
                _stages.Dispose();
            }
        }
    }
}
