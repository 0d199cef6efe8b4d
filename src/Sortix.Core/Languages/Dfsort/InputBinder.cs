using Sortix.Jobs;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Database;
using Sortix.Languages.Dfsort.Exits;
using Sortix.Languages.Dfsort.Joins;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort;

/// <summary>Makes a plan from a binder that is ready for one pass, and the open input.</summary>
internal delegate JobPlan PlanMaker(DeckBinder binder, BindContext context, DeckInput input);

/// <summary>Opens a deck's input, and binds the deck to its records.</summary>
internal sealed class InputBinder(Operation operation, PlanMaker makePlan, DiagnosticBag findings)
{
    /// <summary>
    /// Binds again if the deck's fields show the inputs to be in another character set, and for as long as it needs a text
    /// input to be wider than was guessed.
    /// </summary>
    public JobPlan? Bind(ParsedDeck deck)
    {
        var copybook = deck.Terms.Symbols.Copybook;
        copybook?.Describe(operation.Inputs);
        operation.Inputs.DefersCharset = true;
        var input = OpenInput(deck);
        if (input is DataSetInput)
        {
            copybook?.NoteMisfit(input.Layout, findings);
        }

        deck = deck.For(input is { Layout.IsVariable: true });
        while (input is not null)
        {
            var context = deck.CreateContext(operation, new DiagnosticBag());
            var layout = input.Layout;
            context.Diagnostics.AddRange(input.Findings);
            if (PlanInSettledCharset(deck, context, input) is not { } plan)
            {
                input = input.In(operation.Inputs.Charset);
                continue;
            }

            if (layout.CanWiden && context.WantedLength > layout.Length)
            {
                input = input.WidenedTo(context.WantedLength);
                continue;
            }

            findings.AddRange(context.Diagnostics);
            operation.Log.Report(
                MessageId.RecordType,
                $"RECORD TYPE IS {(layout.IsVariable ? 'V' : 'F')} - DATA STARTS IN POSITION {layout.DataOffset + 1}"
            );
            if (context.UsesCenturyWindow)
            {
                var first = context.Rules.Window.FirstYear;
                operation.Log.Report(MessageId.CenturyWindow, $"CENTURY WINDOW FOR Y2 FORMAT FIELDS IS FROM {first} TO {first + 99}");
            }

            return plan;
        }

        return null;
    }

    private DeckInput? OpenInput(ParsedDeck deck)
    {
        if (deck.Options.Database is { } subsystem)
        {
            return QueryInput.Open(subsystem, deck, operation, findings);
        }

        if (deck.Deck.Find("JOINKEYS", "JOIN", "REFORMAT") is not null)
        {
            return JoinBinder.Open(operation, deck, findings);
        }

        return ExitInput.For(deck, operation) ?? (DeckInput)new DataSetInput(new InputOpener(operation, deck).Open());
    }

    /// <returns>Null if the character set has changed, which also voids any failure under the old one.</returns>
    private JobPlan? PlanInSettledCharset(ParsedDeck deck, BindContext context, DeckInput input)
    {
        var charsets = operation.Inputs.Charsets;
        JobPlan plan;
        try
        {
            plan = makePlan(new DeckBinder(deck, context, input.Layout), context, input);
        }
        catch (JobFailedException)
        {
            if (charsets.Settle())
            {
                return null;
            }

            throw;
        }

        return charsets.Settle() ? null : plan;
    }
}
