using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Joins;
using Sortix.Messages;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Editing;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Forms;

/// <summary>A step of a draft: its statement, or the place for one.</summary>
internal sealed class Slot(OpenDraft draft, StepKind kind, Statement? statement)
{
    public OpenDraft Draft => draft;

    public StepKind Kind => kind;

    public Statement? Statement => statement;

    public int Line => statement?.Location.Line ?? 0;

    public FieldSet Fields => draft.FieldsAt(kind);

    /// <summary>Null if there is no statement, or no form can say it whole.</summary>
    public Form? Form => Reader?.Form;

    /// <summary>The fields that the form names, which need not be on offer.</summary>
    public IEnumerable<DeckField> Used => Reader?.Used ?? [];

    private FormReader? Reader => statement is null ? null : field ??= new FormReader(draft, kind, statement);

    /// <summary>In the order of work.</summary>
    public static List<Slot> AllOf(OpenDraft draft)
    {
        var slots = new List<Slot>();
        var taken = new HashSet<StepKind>();

        // OPTION COPY outranks SORT.
        foreach (var statement in draft.Statements.OrderBy(statement => statement.Operation != "OPTION"))
        {
            var kind = KindOf(statement, draft);
            slots.Add(new Slot(draft, kind == StepKind.Output || taken.Add(kind) ? kind : StepKind.Other, statement));
        }

        var open = Enum.GetValues<StepKind>()
            .Where(kind => kind == StepKind.Output || (kind != StepKind.Other && !taken.Contains(kind)))
            .Where(kind => draft.IsJoin || kind is StepKind.FirstFile or > StepKind.Joined);
        return
        [
            .. slots.OrderBy(slot => slot.Line).Concat(open.Select(kind => new Slot(draft, kind, null))).OrderBy(slot => (int)slot.Kind),
        ];
    }

    private static StepKind KindOf(Statement statement, OpenDraft draft) =>
        statement.Operation switch
        {
            "JOINKEYS" => JoinKeysSyntax.Read(statement, draft.Parsed.Terms, new DiagnosticBag())?.File switch
            {
                1 => StepKind.FirstFile,
                2 => StepKind.SecondFile,
                _ => StepKind.Other,
            },
            "JOIN" when draft.IsJoin => StepKind.Pairing,
            "REFORMAT" when draft.IsJoin => StepKind.Joined,
            "INCLUDE" or "OMIT" => StepKind.Select,
            "INREC" => StepKind.Inrec,
            "SORT" or "MERGE" => StepKind.Order,
            "OPTION" when OperandText.Terms(statement.Operands.ToUpperInvariant()).Any(term => term is "COPY" or "COPY,") => StepKind.Order,
            "SUM" or "DUPKEYS" => StepKind.Sum,
            "OUTREC" => StepKind.Outrec,
            "OUTFIL" => StepKind.Output,
            _ => StepKind.Other,
        };
}
