using System.Runtime.CompilerServices;
using Pidgin;

namespace Sortix.Languages.Jcl.Syntax;

internal static class Nesting
{
    /// <summary>A rule that holds itself. Input nested deeper than the stack allows is a syntax error, not a crash.</summary>
    public static Parser<char, T> Guarded<T>(Func<Parser<char, T>> rule) =>
        Parser<char>.CurrentOffset.Where(_ => RuntimeHelpers.TryEnsureSufficientExecutionStack()).Then(Parser.Rec(rule));
}
