using Sortix.DataSets;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Jobs;
using Sortix.Messages;

namespace Sortix.Languages.Jcl.Running;

/// <summary>Works out what a site's program has written for a DD. It chose between text and binary, and its own record prefix.</summary>
internal static class WrittenFile
{
    /// <summary>Blocks come before records, as a chain of BDWs is also one of RDWs.</summary>
    private static readonly Prefix[] Prefixes =
    [
        Prefix.MF,
        Prefix.Bdw,
        Prefix.Rdw,
        Prefix.GnuCobol,
        Prefix.GnuCobol1,
        Prefix.GnuCobol2,
        Prefix.GnuCobol3,
    ];

    /// <returns>The attributes to catalogue it with.</returns>
    /// <exception cref="JobFailedException">It is neither text nor whole records of the DD's format.</exception>
    public static DataSetAttributes Label(JobContext job, string ddName, Medium written, DataSetAttributes stated)
    {
        var label = new DataSetAttributes
        {
            Recfm = stated.Recfm,
            Lrecl = stated.Lrecl,
            Cluster = stated.Cluster,
        };
        using var file = new InputFile(written);
        if (file.Length == 0 || label.Cluster is not null || label.Recfm is { IsUndefined: true })
        {
            return label;
        }

        var longest = (label.Lrecl ?? RecordLayout.MaxVariableLength) - Rdw.Size;
        if (label is { Recfm: null, Lrecl: null })
        {
            // On z/OS the program's FD would give the RECFM. Without one, zeros are not taken for empty records.
            var isVariable = IsChain(file, Prefix.GnuCobol, shortest: 1, longest);
            return isVariable ? new() { Recfm = RecordFormat.VB, Prefix = Prefix.GnuCobol } : label;
        }

        if (label.Recfm is { IsVariable: true })
        {
            foreach (var prefix in Prefixes.Where(prefix => IsChain(file, prefix, shortest: 0, longest)))
            {
                return label with { Prefix = prefix == Prefix.Rdw ? null : prefix };
            }
        }
        else if (label.Lrecl is null || file.Length % label.Lrecl == 0)
        {
            return label;
        }

        return IsText(job, ddName, new DataSet(written, label))
            ? label
            : throw new JobFailedException(
                MessageId.ProgramWroteBadRecords,
                $"{ddName}: the {file.Length} bytes that the program wrote are neither lines nor whole records of {label}.",
                "Check the program's record length against the LRECL, which for variable records is 4 more than the longest data."
            );
    }

    private static bool IsChain(InputFile file, Prefix prefix, int shortest, int longest)
    {
        using var frames = new FrameReader(new ByteSource(file.Name, file.Open()), Framing.ForReading(prefix, file.Head));
        try
        {
            while (frames.TryRead(out var data, out _))
            {
                if (data.Length < shortest || data.Length > longest)
                {
                    return false;
                }
            }

            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static bool IsText(JobContext job, string ddName, DataSet written)
    {
        try
        {
            using var operation = Operation.Aside(job);
            return operation.Inputs.Open(ddName, [written]).Format.Text is not null;
        }
        catch (JobFailedException)
        {
            return false;
        }
    }
}
