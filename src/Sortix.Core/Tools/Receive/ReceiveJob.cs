using Sortix.DataSets;
using Sortix.DataSets.Envelopes;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Languages.Jcl.Model;
using Sortix.Messages;

namespace Sortix.Tools.Receive;

/// <summary>Unpacks a TSO XMIT file in a catalog's work folder, and catalogues what it holds once its trailer has been reached.</summary>
/// <param name="name">What to call the data set, in place of the name that it was sent with.</param>
internal sealed class ReceiveJob(Medium source, string catalog, DataSetName? name, DataSetSettings settings, MessageLog log)
{
    private readonly Dictionary<int, List<ControlRecord>> _steps = [];
    private readonly List<(DataSetName Name, string Path, string Summary)> _unpacked = [];

    public void Run(CancellationToken cancellation)
    {
        using var file = new InputFile(source, Envelope.Of(DataSetAttributes.None));
        if (!TransferAdvice.IsXmit(file.Head))
        {
            throw new JobFailedException(
                MessageId.BadTransmission,
                $"{file.Name} does not start as an XMIT file does.",
                TransferAdvice.Container(file.Head) ?? "Transfer it in binary, with no RDWs or record lengths."
            );
        }

        FileErrors.Guard(catalog, "create", () => Disk.MakeFolders(catalog));
        using var session = new CatalogSession(new Catalog(catalog, []), settings, log, cancellation);
        using var reader = new TransmissionReader(file, cancellation);
        FileErrors.Guard(catalog, "write to", () =>
        {
            UnpackAll(reader, session);
            session.Together(() => _unpacked.ForEach(it => session.Install(it.Path, session.Catalog.PathOf(it.Name))));
        });
        _unpacked.ForEach(it => log.Report(MessageId.Received, $"{it.Name} is in the catalog: {it.Summary}."));
    }

    private static (SentFormat Format, string Count) UnpackRecords(TransmissionReader reader, ControlRecord step, string path)
    {
        const int RdwsLeftOut = 0x03;
        byte[] recfm = [.. step.Bytes(TextUnit.Recfm), 0, 0];
        var format = new SentFormat(recfm[0], step.Number(TextUnit.Lrecl), step.Number(TextUnit.BlockSize));
        if (!format.IsValid)
        {
            throw reader.Damaged($"starts fixed records that are said to have {format.Lrecl} bytes");
        }

        // TSO leaves the RDWs out, and says so. Where a sender does not say, the first record shows it.
        bool? hasRdws = format.Recfm.IsVariable && (recfm[1] & RdwsLeftOut) == 0 ? null : false;
        var count = 0L;
        Disk.Create(path, file =>
        {
            var buffered = new BufferedStream(file, RecordBatch.TargetBytes);
            while (reader.NextIsData())
            {
                var data = reader.Data;
                var startsWithRdw = data is [_, _, 0, 0, ..] && Rdw.Read(data) == data.Length;
                hasRdws ??= startsWithRdw;
                if ((hasRdws.Value && !startsWithRdw) || !format.TryWriteRecord(hasRdws.Value ? data[Rdw.Size..] : data, buffered))
                {
                    throw reader.Damaged($"has {data.Length} bytes, which is not a record of {format.Label}");
                }

                count += format.Recfm.Kind == 'F' ? data.Length / format.Lrecl : 1;
            }

            buffered.Flush();
        });
        return (format, $"{count} records");
    }

    private void UnpackAll(TransmissionReader reader, CatalogSession session)
    {
        var files = 0;
        reader.NextIsData();
        while (reader.AtControl is var control && control?.Name != ControlRecord.Trailer)
        {
            if (control is null)
            {
                throw reader.Damaged("is data, before any file has started");
            }

            if (control.Name == ControlRecord.DataStart)
            {
                Unpack(++files, reader, session);
                continue;
            }

            if (control.Name == ControlRecord.FileStep)
            {
                _steps.TryAdd(control.FileNumber, []);
                _steps[control.FileNumber].Add(control);
            }

            reader.NextIsData();
        }

        if (files < _steps.Count)
        {
            throw reader.Damaged("is the trailer, and a file that was announced has not come");
        }

        if (reader.ReadPastTrailer())
        {
            throw Refusal($"{source.Name} has a second XMIT file after the end of the first.", "Transfer and receive each by itself.");
        }

        if (_unpacked.Count == 0)
        {
            throw Refusal($"{source.Name} holds no data set.", "It is only a message or an acknowledgment.");
        }
    }

    /// <summary>Reads one file's data, up to the next control record.</summary>
    private void Unpack(int number, TransmissionReader reader, CatalogSession session)
    {
        // The first step describes the data set itself, and any other what that step made of it.
        var steps = _steps.GetValueOrDefault(number) ?? throw reader.Damaged("starts a file that was not announced");
        if (steps[0].Has(TextUnit.Term) || (!steps[0].Has(TextUnit.DsName) && _steps.ContainsKey(number + 1)))
        {
            PassOverMessage(reader);
            return;
        }

        var utilities = steps.ConvertAll(step => step.Text(TextUnit.Utility) ?? "INMCOPY");
        if (utilities.Find(utility => utility is not ("INMCOPY" or "IEBCOPY")) is { } other)
        {
            throw Refusal(
                $"The data in {source.Name} was prepared by {DiagnosticFormatter.Printable(other)}, which Sortix cannot undo.",
                "Send it again without ENCIPHER."
            );
        }

        var target = FreeName(steps[0].Text(TextUnit.DsName), session.Catalog);
        var path = session.NewScratchPath();
        var (format, count) = utilities.Contains("IEBCOPY")
            ? UnpackLibrary(reader, target, path, session)
            : UnpackRecords(reader, steps[0], path);
        session.Label(path, format.Label);
        _unpacked.Add((target, path, $"{count}, {format.Label}"));
    }

    private (SentFormat Format, string Count) UnpackLibrary(
        TransmissionReader reader,
        DataSetName target,
        string path,
        CatalogSession session
    )
    {
        using var library = new UnloadedLibrary(reader, session.NewScratchPath);
        library.Read();
        Disk.MakeFolders(path);
        var members = new MemberNames(target, path, log).Place(library);
        members.ForEach(member => session.Label(member, library.Format.Label));
        return (library.Format, $"{members.Count} members");
    }

    private void PassOverMessage(TransmissionReader reader)
    {
        var lines = 0L;
        while (reader.NextIsData())
        {
            lines++;
        }

        log.Report(MessageId.MessagePassedOver, $"{source.Name} has a message of {lines} lines, which is passed over.");
    }

    private DataSetName FreeName(string? sent, Catalog existing)
    {
        var target = name ?? (sent is null ? null : DataSetName.Parse(sent));
        if (target is not { IsTemporary: false, Member: null, Generation: null })
        {
            var why = sent is null ? "has no name" : $"is called '{DiagnosticFormatter.Printable(sent)}', which is not a valid name";
            throw Refusal($"The data set in {source.Name} {why}.", "Give it one with --name.");
        }

        var isTaken = existing.Contains(target) || existing.Entries.Find(target) is not null || _unpacked.Exists(it => it.Name == target);
        return isTaken ? throw Refusal($"{target} is in the catalog already.", "Give another --name, or delete it first.") : target;
    }

    private static JobFailedException Refusal(string text, string hint) => new(MessageId.CannotReceive, text, hint);
}
