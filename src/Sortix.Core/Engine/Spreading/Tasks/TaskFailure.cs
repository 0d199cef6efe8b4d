using Sortix.Messages;

namespace Sortix.Engine.Spreading.Tasks;

internal enum FailureKind
{
    /// <summary>One machine would have failed in the same way.</summary>
    Records,

    /// <summary>Another run may succeed.</summary>
    Machine,

    /// <summary>The map's stretch cannot be read by itself. The message says why, as the end of a sentence.</summary>
    Stretch,

    /// <summary>Early sums, or a join's ranges, hide what one machine would have made of these records.</summary>
    Doubt,
}

/// <summary>Why a task has no result, which it leaves for the submitting command.</summary>
/// <param name="Place">The record at the start of the message, by its number within the task.</param>
internal sealed record TaskFailure(FailureKind Kind, StoredDiagnostic Message, RecordPlace? Place, string Host)
{
    public static TaskFailure Of(JobFailedException failure, FailureKind kind = FailureKind.Records) =>
        new(
            IsOfMachine(failure.Diagnostic.Id) ? FailureKind.Machine : kind,
            StoredDiagnostic.Of(failure.Diagnostic),
            failure.Place,
            Environment.MachineName
        );

    /// <summary>The error says nothing against the deck or the records, so the work so far is worth keeping.</summary>
    public static bool IsOfMachine(MessageId id) =>
        new[]
        {
            MessageId.CannotOpen,
            MessageId.InputOutputError,
            MessageId.WorkSpaceFailed,
            MessageId.OutOfMemory,
            MessageId.StoppedAtBreakpoint,
            MessageId.SpreadRefused,
            MessageId.SchedulerFailed,
            MessageId.TaskDied,
            MessageId.BadManifest,
        }.Contains(id);

    public JobFailedException Restore() => new(Message.Restore()) { Place = Place };
}

/// <summary>Ends a task for a reason that the submitting command can work around.</summary>
internal sealed class TaskGaveUpException(TaskFailure failure) : Exception(failure.Message.Text)
{
    public TaskFailure Failure => failure;

    /// <inheritdoc cref="FailureKind.Stretch"/>
    public static TaskGaveUpException OnStretch(string why) =>
        new(TaskFailure.Of(new JobFailedException(MessageId.InOnePlace, why), FailureKind.Stretch));
}
