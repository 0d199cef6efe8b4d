using System.Globalization;
using Microsoft.Extensions.Logging;
using Sortix.DataSets;
using Sortix.DataSets.Files;
using Sortix.DataSets.Media;
using Sortix.DataSets.Records;
using Sortix.DataSets.Text;
using Sortix.DataSets.Writing;
using Sortix.Jobs;
using Sortix.Languages.Jcl.Allocation;
using Sortix.Languages.Jcl.Cataloguing;
using Sortix.Plan;

namespace Sortix.Languages.Utilities.Idcams.Printing;

/// <summary>A listing on its way to a data set, with the control characters and the page headings of z/OS.</summary>
/// <param name="path">The work file in which the lines gather.</param>
/// <param name="jobLog">Is given the errors too, as a CI log would otherwise not say why a job failed.</param>
internal sealed class Pages(JobContext job, string ddName, DataSet target, string path, ILogger jobLog) : ILogger, IDisposable
{
    private const int PageLength = 54;
    private const int LineLength = 1 + DumpPlan.Width;

    private static readonly RecordFormat Vba = RecordFormat.VB with { Control = 'A' };

    private readonly StreamWriter _lines = new(Disk.Open(path, Opening.CreateNew)) { NewLine = "\n" };
    private readonly int _width = Math.Clamp(target.Attributes.RecordSize ?? LineLength, 2, LineLength) - 1;
    private int _page;
    private int _linesLeft;
    private string? _subtitle;
    private bool _isInSection;

    /// <returns>Null if the DD is for a person's eyes alone, or adds to lines that have no control character.</returns>
    public static Pages? For(JobContext job, string ddName, CatalogSession session, ILogger jobLog)
    {
        if (job.Dds.Find(ddName) is not [{ Medium: StagedMedium { IsUnixFile: false } medium, Attributes.Cluster: null } target, ..])
        {
            return null;
        }

        var coded = target.Attributes;
        var attributes =
            coded.Appends && medium.HasContent && medium.Label.Recfm is not null ? medium.Label with { Appends = true } : Printable(coded);
        if (attributes.Recfm is { IsVariable: false, Control: null })
        {
            return null;
        }

        // Only the job's own steps see a temporary data set, and they expect the mainframe's bytes. Any other is text, for people too.
        if (medium.Name.StartsWith('&'))
        {
            attributes = attributes.Or(new() { IsText = false });
        }

        return new Pages(job, ddName, target with { Attributes = attributes }, session.NewScratchPath(), jobLog);
    }

    /// <summary>Makes the plan that would write a listing, from which a check learns the format that later steps will read.</summary>
    public static void Rehearse(JobContext job, string ddName)
    {
        if (job.Dds.Find(ddName) is [{ Medium: StandInMedium, Attributes.Appends: false } target, ..])
        {
            var attributes = Printable(target.Attributes);
            var format = new DataSetFormat(attributes.Recfm!.Value, attributes.Lrecl!.Value);
            using var operation = Operation.Aside(job);
            var output = new Output(ddName, target, format, operation.Inputs.Charset);
            operation.Run(new JobPlan(new NoInputPlan(format.Layout), [], [new WritePlan(output)]));
        }
    }

    /// <summary>Starts a page, and gives it and those that follow a second heading.</summary>
    public void StartSection(string? subtitle)
    {
        _subtitle = subtitle;
        _isInSection = true;
        _linesLeft = 0;
    }

    /// <summary>What follows a listing of entries or records starts a page again.</summary>
    public void EndSection()
    {
        if (_isInSection)
        {
            _linesLeft = 0;
        }

        _isInSection = false;
        _subtitle = null;
    }

    public void StartPage() => _linesLeft = 0;

    /// <summary>A line that is too long goes on in the next. Messages quote anything, so only ASCII is sure to fit the code page.</summary>
    public void Add(char control, string line)
    {
        if (Advance(control) > _linesLeft)
        {
            PrintHeadings();
            control = '0';
        }

        Write(control, line);
    }

    public void Deliver()
    {
        _lines.Flush();
        var form = new DataSetAttributes
        {
            Recfm = target.Attributes.Recfm,
            Lrecl = target.Attributes.Lrecl,
            Encoding = TextEncoding.Utf8,
        };
        using var operation = Operation.Aside(job with { Cancellation = default });
        new RecordCopy(operation, operation.Inputs.Open(ddName, [new DataSet(new FileMedium(path), form)]), ddName, target).Run();
    }

    public void Dispose()
    {
        FileErrors.Try(_lines.Dispose);
        FileErrors.Try(() => Disk.Delete(path));
    }

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        foreach (var (index, line) in formatter(state, exception).Split('\n').Index())
        {
            Add(index == 0 ? '0' : ' ', line);
        }

        if (logLevel >= LogLevel.Error)
        {
            jobLog.Log(logLevel, eventId, state, exception, formatter);
        }
    }

    /// <summary>IDCAMS makes VBA of no format, F and FB, and raises an LRECL that cannot hold a line.</summary>
    private static DataSetAttributes Printable(DataSetAttributes coded)
    {
        var recfm = coded.Recfm is { IsVariable: true } or { Kind: 'F', Control: 'A' } ? coded.Recfm.Value : Vba;
        var least = LineLength + (recfm.IsVariable ? Rdw.Size : 0);
        return coded with { Recfm = recfm, Lrecl = Math.Max(coded.Lrecl ?? 0, least), BlockSize = null };
    }

    private static int Advance(char control) =>
        control switch
        {
            '0' => 2,
            '-' => 3,
            _ => 1,
        };

    private void PrintHeadings()
    {
        var now = job.Settings.Now;
        _linesLeft = PageLength;
        Write(
            '1',
            string.Create(
                CultureInfo.InvariantCulture,
                $"{"IDCAMS  SYSTEM SERVICES", -66}TIME: {now:HH:mm:ss}{now, 16:MM/dd/yy}     PAGE{++_page, 7}"
            )
        );
        if (_subtitle is not null)
        {
            Write('-', _subtitle);
        }
    }

    private void Write(char control, ReadOnlySpan<char> line)
    {
        do
        {
            var part = line[..Math.Min(line.Length, _width)];
            _lines.Write(control);
            foreach (var character in part)
            {
                _lines.Write(character is >= ' ' and <= '~' ? character : '.');
            }

            _lines.WriteLine();
            _linesLeft -= Advance(control);
            line = line[part.Length..];
            control = ' ';
        } while (!line.IsEmpty);
    }
}
