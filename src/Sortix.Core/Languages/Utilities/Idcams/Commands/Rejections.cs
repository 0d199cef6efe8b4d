using Sortix.DataSets.Clusters;
using Sortix.DataSets.Files;
using Sortix.Languages.Utilities.Idcams.Printing;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams.Commands;

/// <summary>The records that a cluster did not take from one attempt of a REPRO.</summary>
/// <param name="path">A work file for their messages, of which a high ERRORLIMIT allows any number.</param>
internal sealed class Rejections(long errorLimit, string path) : IDisposable
{
    private StreamWriter? _messages;

    public long Count { get; private set; }

    public void Add(Rejection rejection, string reason)
    {
        var message = rejection switch
        {
            Rejection.DuplicateKey => "IDC3308I ** DUPLICATE RECORD",
            Rejection.OutOfSequence => "IDC3314I ** RECORD OUT OF SEQUENCE",
            _ => "IDC3315I ** INVALID RECORD LENGTH",
        };
        (_messages ??= new StreamWriter(Disk.Open(path, Opening.CreateNew)) { NewLine = "\n" }).WriteLine($"{message} - {reason}");
        if (++Count == errorLimit)
        {
            throw new JobFailedException(
                MessageId.ClusterRefusesRecord,
                $"IDC31467I MAXIMUM ERROR LIMIT REACHED: The cluster did not take {Count} of the records, and is as it was.",
                "Sort the records on the key first, or give REPLACE or a higher ERRORLIMIT."
            );
        }
    }

    public void PrintOn(Printout printout)
    {
        if (_messages is null)
        {
            return;
        }

        _messages.Flush();
        foreach (var line in Disk.ReadLines(path))
        {
            printout.Say(line);
        }
    }

    public void Dispose()
    {
        FileErrors.Try(() => _messages?.Dispose());
        FileErrors.Try(() => Disk.Delete(path));
    }
}
