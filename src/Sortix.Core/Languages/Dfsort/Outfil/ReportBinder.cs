using Pidgin;
using Sortix.DataSets.Records;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Reformatting;
using Sortix.Languages.Dfsort.Reformatting.Items;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan;
using Sortix.Plan.Reformatting;
using static Pidgin.Parser;

namespace Sortix.Languages.Dfsort.Outfil;

/// <summary>The operands that make an OUTFIL group a report.</summary>
/// <param name="input">The layout of the records that reach OUTFIL, which captions read.</param>
/// <param name="data">The layout of the data lines, which sets the report's width.</param>
internal sealed class ReportBinder(BindContext context, RecordLayout input, RecordLayout data)
{
    public static readonly string[] Names = ["LINES", "HEADER1", "HEADER2", "TRAILER1", "TRAILER2", "SECTIONS", "NODETAIL"];

    public const int NewPage = -1;

    private const int DefaultLines = 60;
    private const int MostLines = 255;

    private readonly CaptionBinder _captions = new(context, input);
    private bool _isVariable;

    /// <summary>SyncSort's LINES=ANSI: the deck puts the control byte into each line itself.</summary>
    public bool DeckSuppliesControl { get; private set; }

    /// <summary>The widest of the captions that only the output's LRECL can make room for.</summary>
    public WideCaption? WideCaption { get; private set; }

    private Lexicon Terms => context.Terms;

    private Parser<char, int> Skip =>
        Terms.Term(
            Terms
                .Letter("P")
                .Giving(NewPage)
                .Or(Terms.Integer.OrNothing().Before(Terms.Letter("L")).As(lines => lines.GetValueOrDefault(1))),
            "P, L or nL"
        );

    /// <summary>Decks give a break field a format out of habit. It changes nothing, as any change of bytes is a break.</summary>
    public Parser<char, (FieldSyntax Key, ImmutableArray<Setting> Settings)> Level =>
        Map(
            (key, settings) => (key, settings),
            Terms.Field.Before(Terms.Next(Terms.Format).OrNothing()),
            Terms.Following(Terms.Setting("SKIP", Skip), Terms.Setting("HEADER3 TRAILER3", _captions.Items), Terms.Flag("PAGEHEAD"))
        );

    /// <param name="dataLines">The most lines that one input record makes.</param>
    /// <returns>Null if the group is no report.</returns>
    public ReportPlan? Bind(OperandList operands, int dataLines)
    {
        var isReport = operands.Has(Names);
        _isVariable = data.IsVariable || operands.Has("FTOV");
        var lines = Lines(operands.Take("LINES"), dataLines);
        var reportHeader = Caption(operands, "HEADER1");
        var plan = new ReportPlan(lines, Sections(operands))
        {
            ReportHeader = reportHeader,
            PageHeader = Caption(operands, "HEADER2"),
            PageTrailer = Caption(operands, "TRAILER2"),
            ReportTrailer = Caption(operands, "TRAILER1"),
            ShowsDetail = operands.TakeFlag("NODETAIL") is null,
            AddsControl = operands.TakeFlag("REMOVECC") is null && !DeckSuppliesControl,
            NumbersReportHeader = context.Dialect != Dialect.Syncsort && reportHeader is { Figures.IsEmpty: false },
            EjectsReportHeader = operands.TakeFlag("BLKCCH1") is null,
            EjectsFirstPageHeader = operands.TakeFlag("BLKCCH2") is null,
            EjectsReportTrailer = operands.TakeFlag("BLKCCT1") is null,
        };
        var page = plan
            .Sections.SelectMany(section => new[] { section.Header, section.Trailer })
            .Append(plan.PageHeader)
            .Append(plan.PageTrailer);
        var needed = Math.Max(
            page.Sum(caption => caption?.Height ?? 0) + (plan.ShowsDetail ? dataLines : 0),
            Math.Max(reportHeader?.Height ?? 0, plan.ReportTrailer?.Height ?? 0)
        );
        if (isReport && needed > lines)
        {
            context.Diagnostics.Add(
                MessageId.TooFewLines,
                operands.Location,
                $"LINES = {lines} IN EFFECT, BUT {needed} LINES REQUIRED",
                "Raise LINES."
            );
        }

        return isReport ? plan : null;
    }

    private int Lines(Operand? operand, int dataLines)
    {
        var ansi = Terms.Keyword("ANSI").Then(Terms.Next(Terms.Integer).OrNothing()).As(count => (IsAnsi: true, Count: count));
        var rule = ansi.Or(Terms.Integer.As(count => (IsAnsi: false, Count: Maybe.Just(count))));
        if (operand is null || !operand.TryParse(rule, out var value, MessageId.BadReportItem))
        {
            return operand is null ? DefaultLines : MostLines;
        }

        DeckSuppliesControl = value.IsAnsi;
        var fault = value.IsAnsi switch
        {
            _ when value.Count.GetValueOrDefault(1) is < 1 or > MostLines => $"LINES must be from 1 to {MostLines}.",
            true when context.Dialect == Dialect.Dfsort => "LINES=ANSI is SyncSort's.",
            true when dataLines > 1 => "LINES=ANSI cannot be used with / in the data lines.",
            _ => null,
        };
        if (fault is not null)
        {
            context.Diagnostics.Add(MessageId.BadReportItem, operand.Location, fault);
        }

        return fault is null ? value.Count.GetValueOrDefault(int.MaxValue) : int.MaxValue;
    }

    private ImmutableArray<Section> Sections(OperandList operands) =>
        operands.Has("SECTIONS") && operands.TryTake("SECTIONS", Terms.ListOf(Level), out var levels, MessageId.BadReportItem)
            ? [.. levels.Select(level => Section(level.Key, level.Settings))]
            : [];

    private Section Section(FieldSyntax key, ImmutableArray<Setting> settings)
    {
        var scope = new ItemScope(context, input) { Fault = MessageId.BadReportItem };
        var skip = settings.Get<int>("SKIP");
        settings.AreDistinct(context.Diagnostics, MessageId.BadReportItem, "SKIP", "HEADER3", "TRAILER3", "PAGEHEAD");
        if (settings.All(setting => setting.Name == "PAGEHEAD") && context.Operation.Job.Settings.IsStrictDfsort)
        {
            scope.Fail<Section>(key.Location, "DFSORT wants SKIP, HEADER3 or TRAILER3 after each break field.");
        }

        scope.InRange(key.Length, 0, 256, "The length of a break field", key.Location);
        scope.InRange(Math.Max(skip, 0), 0, MostLines, "The lines of SKIP", key.Location);
        return new Section(
            scope.Bind(key) ?? default,
            skip == NewPage ? null : skip,
            Of("HEADER3"),
            settings.Get<bool>("PAGEHEAD"),
            Of("TRAILER3")
        );

        Caption? Of(string name) =>
            settings.Find(name) is { } found ? Caption(name, (ImmutableArray<PlacedSyntax>)found.Value, found.Location) : null;
    }

    private Caption? Caption(OperandList operands, string name) =>
        operands.Take(name) is { } operand && operand.TryParse(_captions.Items, out var items, MessageId.BadReportItem)
            ? Caption(name, items, operand.Location)
            : null;

    private Caption? Caption(string name, ImmutableArray<PlacedSyntax> items, SourceLocation location)
    {
        var caption = _captions.Bind(items, isTrailer: name[0] == 'T');
        if (caption is null || context.Reaches(data, data.DataOffset + caption.Width))
        {
            return caption;
        }

        if (_isVariable)
        {
            WideCaption = WideCaption?.Width >= caption.Width ? WideCaption : new WideCaption(name, caption.Width, location);
            return caption;
        }

        return context.Fail<Caption>(
            MessageId.CaptionTooWide,
            location,
            $"{caption.Width} BYTE HEADER/TRAILER RECORD EXCEEDS {data.Length - data.DataOffset} BYTE LRECL",
            $"Widen the data records to hold {name}: end their BUILD with {data.DataOffset + caption.Width}:X."
        );
    }
}
