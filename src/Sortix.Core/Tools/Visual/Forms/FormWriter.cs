using Sortix.Fields;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Tools.Visual.Contract;
using Sortix.Tools.Visual.Editing;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Forms;

internal sealed record WrittenStatement(string Operation, string Operands);

/// <summary>Makes a statement of a form, in what DFSORT and SyncSort have in common. It refuses a value that a deck cannot say.</summary>
internal sealed class FormWriter(OpenDraft draft, StepKind kind)
{
    private const int LongestDdName = 8;

    /// <summary>The names that the form's fields have by now.</summary>
    public Dictionary<string, string> Renames { get; init; } = [];

    public FieldSet Fields => draft.FieldsAt(kind);

    public FieldRules Rules => draft.Rules;

    public BindContext Context => draft.ContextFor(Fields);

    public DeckField Resolve(string? name) => Fields.Resolve(OperandText.Renamed(name ?? "", Renames));

    /// <returns>Null if the form asks for nothing.</returns>
    public WrittenStatement? Write(Form form)
    {
        var (operation, operands) = kind switch
        {
            StepKind.FirstFile or StepKind.SecondFile => ("JOINKEYS", JoinKeys(form)),
            StepKind.Pairing => ("JOIN", form.Mode is null or Vocabulary.Pairs ? null : OneOf(form.Mode, Vocabulary.Joins)),
            StepKind.Joined => ("REFORMAT", JoinForms.WriteColumns(form.Columns ?? [], draft)),
            StepKind.Select => (form.Selection is { Omits: true } ? "OMIT" : "INCLUDE", Selected(form.Selection, "COND")),
            StepKind.Inrec => ("INREC", ColumnForms.Write(form.Columns ?? [], this)),
            StepKind.Outrec => ("OUTREC", ColumnForms.Write(form.Columns ?? [], this)),
            StepKind.Order => (form.Mode == Vocabulary.Merge ? "MERGE" : "SORT", Order(form)),
            StepKind.Sum => (
                "SUM",
                form.Fields is [_, ..] ? $"FIELDS=({List(form.Fields.Select(name => Resolve(name).WithFormat))})" : "FIELDS=NONE"
            ),
            StepKind.Output => ("OUTFIL", Output(form)),
            _ => throw Problems.Refusal("This statement has no form."),
        };
        return operands is null ? null : new WrittenStatement(operation, List([operands, form.Others]));
    }

    /// <summary>The terms that there are, with commas between.</summary>
    public static string List(IEnumerable<string?> terms) => string.Join(',', terms.Where(term => !string.IsNullOrEmpty(term)));

    public static string OneOf(string? value, Choice[] choices) =>
        Array.Find(choices, choice => choice.Value == value)?.Value
        ?? throw Problems.Refusal($"{Printing.Quoted(value)} is not among the choices here.");

    private static string DdName(string? typed) =>
        typed?.Trim().ToUpperInvariant() is { Length: > 0 and <= LongestDdName } name
        && name.All(character => Lexicon.IsWordCharacter(character) && character != '_')
        && !char.IsAsciiDigit(name[0])
            ? name
            : throw Problems.Refusal($"{Printing.Quoted(typed)} cannot be a DD's name.", "Use up to 8 letters and digits, a letter first.");

    private string? Selected(Selection? selection, string? keyword = null)
    {
        if (selection is null || ConditionForms.Write(selection.Condition, this) is not { } condition)
        {
            return null;
        }

        keyword ??= selection.Omits ? "OMIT" : "INCLUDE";
        return $"{keyword}=({condition})";
    }

    private string Keys(Key[] keys, Func<DeckField, string> write) =>
        $"FIELDS=({List(keys.Select(key => $"{write(Resolve(key.Field))},{OneOf(key.Direction, Vocabulary.Menus.Directions)}"))})";

    private string Order(Form form) =>
        OneOf(form.Mode ?? Vocabulary.Sort, Vocabulary.Menus.Orders) != Vocabulary.Copy && form.Keys is [_, ..]
            ? Keys(form.Keys, known => known.WithFormat)
            : "FIELDS=COPY";

    private string JoinKeys(Form form) =>
        List([
            $"F{(kind == StepKind.FirstFile ? 1 : 2)}={DdName(form.Name)}",
            form.Keys is [_, ..] ? Keys(form.Keys, known => known.Place) : throw Problems.Refusal("A join needs a key in each file."),
            form.IsSorted ? "SORTED" : null,
            Selected(form.Selection),
        ]);

    private string Output(Form form)
    {
        var name = DdName(form.Name);
        var selected = Selected(form.Selection);
        if (name is "SYSIN" or "SYMNAMES" or "SYSOUT" || Array.Exists(draft.Inputs, input => input.Dd == name))
        {
            throw Problems.Refusal($"{name} has another use, and cannot be an output.");
        }

        return List([
            $"FNAMES={name}",
            form.TakesRest && selected is not null
                ? throw Problems.Refusal("An output takes either the records that meet a condition, or those that the others leave.")
                : selected,
            form.TakesRest ? "SAVE" : null,
            form.Report is null
                ? ColumnForms.Write(form.Columns ?? [], this)
                : new ReportWriter(form.Report, form.Columns ?? [], this).Write(),
        ]);
    }
}
