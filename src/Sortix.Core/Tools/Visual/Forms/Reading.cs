using Pidgin;
using Sortix.Fields;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Tools.Visual.Editing;
using Sortix.Tools.Visual.Layouts;

namespace Sortix.Tools.Visual.Forms;

/// <summary>One statement on its way to a form. A reader that meets something which the form cannot say gives up, and goes on.</summary>
internal sealed class Reading(Statement statement, FieldSet fields, BindContext context)
{
    private bool _hasGivenUp;

    public Statement Statement => statement;

    public FieldSet Fields => fields;

    public BindContext Context => context;

    public Lexicon Terms => context.Terms;

    public OperandList Operands { get; } = context.Operands(statement, MessageId.Syntax, MessageId.Syntax);

    /// <summary>FORMAT=, which serves the fields that name no format.</summary>
    public FieldFormat? Format { get; private set; }

    public List<DeckField> Used { get; } = [];

    /// <summary>Every operand has been taken and understood.</summary>
    public bool IsWhole => !_hasGivenUp && !context.Diagnostics.HasErrors && Operands is { IsBroken: false, Untaken.Count: 0 };

    public T GiveUp<T>(T standIn)
    {
        _hasGivenUp = true;
        return standIn;
    }

    public void TakeFormat() => Format = StatementFormat.Take(Operands, MessageId.Syntax)?.Format;

    /// <summary>Takes a list that stands under one of the names; empty if there is none.</summary>
    public ImmutableArray<T> TakeList<T>(Parser<char, ImmutableArray<T>> rule, params string[] names) =>
        Operands.Take(names) is { } operand && operand.TryParse(rule, out var list) ? list : [];

    /// <summary>Takes operands to be written back as they are.</summary>
    /// <param name="names">None for all that are left.</param>
    public string? TakeOthers(params string[] names)
    {
        var others = Operands.TakeAll(names.Length > 0 ? names : [.. Operands.Untaken.Select(operand => operand.Name)]);
        return others is [] ? null : string.Join(',', others.Select(operand => operand.Name + operand.Text));
    }

    /// <summary>A field whose format counts.</summary>
    public DeckField Typed(FieldSyntax syntax, FormatSyntax? written) =>
        Use(syntax, (written is null ? Format ?? syntax.SymbolFormat ?? syntax.Item?.Format : written.Format) ?? GiveUp(FieldFormat.CH));

    /// <param name="format">Null where only the bytes count.</param>
    public DeckField Use(FieldSyntax syntax, FieldFormat? format = null)
    {
        Used.Add(fields.Find(statement.OperandsFrom(syntax.Location), syntax, format));
        return syntax.IsInRange ? Used[^1] : GiveUp(Used[^1]);
    }

    /// <summary>A form would write the symbol's value in its place.</summary>
    public bool IsSymbolAt(SourceLocation place) => Terms.Symbols.ContainsKey(OperandText.LeadingToken(statement.OperandsFrom(place)));
}
