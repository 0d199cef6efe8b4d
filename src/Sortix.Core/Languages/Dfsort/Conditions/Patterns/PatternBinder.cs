using Sortix.Fields;
using Sortix.Fields.Patterns;
using Sortix.Languages.Dfsort.Binding;
using Sortix.Languages.Dfsort.Syntax;
using Sortix.Messages;
using Sortix.Plan.Conditions;

namespace Sortix.Languages.Dfsort.Conditions.Patterns;

/// <summary>Binds all the regular expressions of a deck, which share one allowance of time and memory.</summary>
internal sealed class PatternBinder(BindContext context)
{
    private const int BytesForStep = 32;
    private const int BytesForSet = 512;

    private readonly TableBuilder _tables = new();
    private readonly PatternAlphabet _alphabet = new(context.Rules.Charset);

    public PatternTest? Bind(ByteRange field, ConstantSyntax pattern)
    {
        try
        {
            var program = PosixPattern.Compile(pattern.Text, _alphabet);
            context.Expand((program.Steps.Length * BytesForStep) + (program.Sets.Length * BytesForSet), pattern.Location);
            return new PatternTest(field, _tables.MatcherFor(program), $"{field} matches {pattern}");
        }
        catch (FormatException fault)
        {
            var text = $"This is not a usable regular expression: {fault.Message}";
            return context.Fail<PatternTest>(MessageId.BadComparisonField, pattern.Location, text);
        }
    }
}
