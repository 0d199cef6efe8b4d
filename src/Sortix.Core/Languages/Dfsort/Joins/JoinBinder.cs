using Sortix.DataSets.Reading;
using Sortix.DataSets.Records;
using Sortix.Fields;
using Sortix.Fields.Keys;
using Sortix.Fields.Numbers;
using Sortix.Jobs;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Conditions;
using Sortix.Languages.Dfsort.Symbols;
using Sortix.Messages;
using Sortix.Plan;

namespace Sortix.Languages.Dfsort.Joins;

/// <summary>Binds each file of a join as a small sort of its own, and then REFORMAT against the results.</summary>
internal sealed class JoinBinder(Operation operation, ParsedDeck deck, ImmutableArray<JoinFile> files, bool keepsPairs)
{
    /// <summary>Both files must be in the order that they are paired in, so NOSZERO for one holds for the keys of both.</summary>
    private bool KeysHaveSignedZero => files.All(file => file.Control.Options.SignedZero);

    /// <returns>Null once an error has been reported.</returns>
    public static DeckInput? Open(Operation operation, ParsedDeck deck, DiagnosticBag findings)
    {
        var reader = new JoinStatements(operation.Job, deck, findings);
        if (reader.Read() is not { } files)
        {
            return null;
        }

        Input[] inputs = [OpenFile(files[0], files[1]), OpenFile(files[1], files[0])];
        files = [.. files.Zip(inputs, (file, input) => reader.For(file, input.Layout.IsVariable))];
        return new JoinBinder(operation, deck, files, reader.KeepsPairs).Bind(inputs);

        Input OpenFile(JoinFile file, JoinFile other)
        {
            deck.Terms.Symbols.Copybook?.DescribeJoined(operation.Inputs, FirstKey(file), FirstKey(other));
            return operation.Inputs.Open(file.DdName, file.Control.Record.InputAttributes) with
            {
                IncompleteSpans = file.Control.Options.IncompleteSpans,
            };
        }

        FieldSymbol? FirstKey(JoinFile file) =>
            file.Syntax.Keys is [{ Field.Item.Name: var name }, ..] ? deck.Terms.Symbols[name] as FieldSymbol : null;
    }

    private JoinInput Bind(Input[] inputs)
    {
        var findings = new DiagnosticBag();
        BindContext[] contexts = [.. files.Select(file => file.Control.CreateContext(operation, findings))];
        JoinSide?[] sides = [.. files.Select((file, index) => BindSide(file, inputs[index], contexts[index]))];
        var format =
            sides is [{ } first, { } second] && !findings.HasErrors
                ? new JoinFormatBinder(contexts, [first, second]).Bind(deck.Deck, keepsPairs)
                : null;

        Input[] widened = [.. inputs.Zip(contexts, (input, context) => input.WidenedTo(context.WantedLength))];
        if (!widened.SequenceEqual(inputs))
        {
            return Bind(widened);
        }

        if (format is null)
        {
            return new JoinInput(this, inputs, null) { Findings = findings };
        }

        findings.Add(
            MessageId.JoinedLayout,
            null,
            $"JOINED RECORDS: TYPE={(format.Layout.IsVariable ? 'V' : 'F')}, LENGTH={format.Layout.Length}"
        );
        var rules = contexts[0].Rules with { SignedZero = KeysHaveSignedZero };
        var plan = new JoinPlan(Comparable(sides[0]!, sides[1]!, rules), Comparable(sides[1]!, sides[0]!, rules), keepsPairs, format);
        return new JoinInput(this, inputs, plan) { Findings = findings };
    }

    private JoinSide? BindSide(JoinFile file, Input input, BindContext context)
    {
        context.BeyondRecord = MessageId.JoinFieldBeyondRecord;
        context.InputDd = file.DdName;
        context.SeesInput = true;
        var selection =
            file.Syntax.Selection is var (condition, isInclude)
            && new ConditionBinder(context, input.Layout).BindSelection(condition, context.Options.AllowsShortRecords, "JOINKEYS")
                is { } test
                ? new SelectPlan(test, isInclude)
                : null;
        var plan = new DeckBinder(file.Control, context, input.Layout)
        {
            Selection = selection,
            PadsShortKeys = true,
            KeyRules = context.CollatingRules with { SignedZero = KeysHaveSignedZero },
        }.BindStages();
        if (file.Syntax.IsSorted && file.Control.Deck.Find("SUM", "DUPKEYS") is { } sum)
        {
            context.Diagnostics.Add(MessageId.NotUsed, sum.Location, $"{sum.Operation} is not used, because a SORTED file is only copied.");
        }

        if (plan.Keys is null)
        {
            return null;
        }

        var stages = file.Syntax.IsSorted ? plan.BeforeOrdering : plan.Stages;
        return new JoinSide(input, stages, plan.Keys, file.Syntax.ChecksOrder, file.KeepsUnpaired)
        {
            Log = OwnLog(file, context.Operation.Job),
        };
    }

    /// <summary>A step gets the DD unasked, as on z/OS. A command keeps all its messages together unless it names the DD.</summary>
    private static MessageLog? OwnLog(JoinFile file, JobContext job)
    {
        if (!job.IsStep && !job.Dds.Contains(file.Syntax.MessageDd))
        {
            return null;
        }

        var log = job.OpenLog(file.Syntax.MessageDd);
        log.Threshold = file.Control.Options.MessageThreshold;
        return log;
    }

    /// <summary>Gives each decimal key as many digits as the longer of it and its partner has.</summary>
    private static JoinSide Comparable(JoinSide side, JoinSide other, FieldRules rules)
    {
        var keys = side.Keys.Keys.Zip(other.Keys.Keys, (key, partner) =>
            (Digits(key), Digits(partner)) is ({ } own, { } theirs)
                ? key with
                {
                    Codec = new DecimalKey(own, rules.SignedZero, Math.Max(own.DigitCount, theirs.DigitCount)),
                }
                : key
        );
        return side with { Keys = side.Keys with { Keys = [.. keys] } };

        DigitReader? Digits(SortKey key) =>
            key.Format is "PD" or "ZD" ? DigitReader.For(FieldFormats.ByName[key.Format], key.Field.Length, rules.Charset) : null;
    }

    /// <param name="Plan">Null after an error, when records so long stand in that the other statements draw no errors because of it.</param>
    private sealed record JoinInput(JoinBinder Binder, Input[] Inputs, JoinPlan? Plan) : DeckInput
    {
        public override RecordLayout Layout => Plan?.Layout ?? RecordLayout.Fixed(RecordLayout.MaxFixedLength);

        public override DeckInput WidenedTo(int length) => Binder.Bind([.. Inputs.Select(input => input.WidenedTo(length))]);

        public override DeckInput In(CharacterSet charset) => Binder.Bind([.. Inputs.Select(input => input.In(charset))]);

        public override JobPlan ToJob(DeckPlan plan, ImmutableArray<OutputPlan> outputs) =>
            new(Plan ?? (InputPlan)new ReadPlan(Inputs[0]), plan.Stages, outputs);
    }
}
