using Sortix.Languages.Dfsort.Cards;
using Sortix.Languages.Dfsort.Strict;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Dfsort.Options;

/// <summary>Applies the sources of options from the weakest to the strongest, each replacing only what it names.</summary>
internal static class OptionBinder
{
    public static SortOptions Apply(SortOptions options, OptionSource source, Lexicon terms, DiagnosticBag diagnostics)
    {
        var (places, fault) = source.Statement.Operation switch
        {
            "DEBUG" => (OptionPlaces.Debug, MessageId.BadOperand),
            Statement.Parm => (OptionPlaces.Parm | (source.IsInstalled ? OptionPlaces.Installation : 0), MessageId.BadOperand),
            _ => (OptionPlaces.Option | (source.IsOverride ? OptionPlaces.OverrideOption : 0), MessageId.BadOption),
        };
        var findings = source.IsExecParm ? new DiagnosticBag() : diagnostics;
        var operands = new OperandList(source.Statement, fault, MessageId.DuplicateOption, terms, findings);
        options = Apply(options, operands, places, fault);
        if (places == OptionPlaces.Option)
        {
            foreach (var idle in TakeOverridesOnly(operands))
            {
                diagnostics.Add(MessageId.NotUsed, idle.Location, $"{idle.Name} is not used here.", "It works in DFSPARM or the PARM.");
            }
        }

        operands.RejectRest();

        // z/OS passes over a bad EXEC PARM option. One that is sound but cannot be honoured still stops the job.
        if (source.IsExecParm)
        {
            foreach (var finding in findings.Items)
            {
                diagnostics.Add(finding.Id == MessageId.NotSupported ? finding : PassedOver(finding));
            }
        }

        return options;
    }

    /// <summary>Takes the options that <paramref name="places"/> allows, and leaves the other operands in the list.</summary>
    public static SortOptions Apply(SortOptions options, OperandList operands, OptionPlaces places, MessageId fault)
    {
        if (options.IsStrictDfsort && places != OptionPlaces.Ordering)
        {
            StrictOptions.RefuseSyncsorts(operands, fault);
        }

        foreach (var rule in OptionRules.All.Where(rule => (rule.Places & places) != 0))
        {
            SortOptions? changed = null;
            operands.TakeFirst(
                operand => (changed = Apply(rule, new OptionValue(operand, operands, fault), options)) is not null,
                rule.Names
            );
            options = changed ?? options;
        }

        return options;
    }

    private static Diagnostic PassedOver(Diagnostic finding) =>
        new(
            MessageId.BadParm,
            finding.Id == MessageId.NotUsed ? finding.Text : $"{finding.Text} It is not used.",
            finding.Location,
            finding.Hint
        );

    private static SortOptions? Apply(OptionRule rule, OptionValue value, SortOptions options) =>
        !options.IsStrictDfsort || StrictOptions.Suits(value, rule) ? rule.Apply(value, options) : null;

    private static List<Operand> TakeOverridesOnly(OperandList operands) =>
        operands.TakeAll([
            .. OptionRules.All.Where(rule => rule.Places.HasFlag(OptionPlaces.OverrideOption)).SelectMany(rule => rule.Names),
        ]);
}
