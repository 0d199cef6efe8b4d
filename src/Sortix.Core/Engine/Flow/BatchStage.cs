namespace Sortix.Engine.Flow;

/// <summary>One thread's copy of a stage, which takes a parcel at a time. What all threads share is in a <see cref="Relay{T}"/>.</summary>
internal abstract class BatchStage
{
    /// <summary>Sends on one parcel or more, the last of them with the <see cref="Ending"/>, even if it is empty.</summary>
    /// <param name="parcel">The stage may change it.</param>
    public abstract void Run(Parcel parcel);

    /// <summary>The input has ended, and no other thread is at work. It is called on every thread's copy, and not if the job fails.</summary>
    /// <param name="isLastCopy">This is the copy to send on whatever the shared state still holds.</param>
    public abstract void Complete(bool isLastCopy);
}

/// <summary>A stage that is followed by another.</summary>
internal abstract class LinkedStage(BatchStage next) : BatchStage
{
    protected BatchStage Next { get; } = next;

    public override void Complete(bool isLastCopy) => Next.Complete(isLastCopy);
}
