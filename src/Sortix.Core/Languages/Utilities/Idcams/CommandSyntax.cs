using Sortix.Languages.Jcl.Syntax;
using Sortix.Messages;

namespace Sortix.Languages.Utilities.Idcams;

internal abstract record CommandSyntax;

/// <summary>The whole of SYSIN, or DO to END.</summary>
internal sealed record BlockSyntax(ImmutableArray<CommandSyntax> Commands) : CommandSyntax;

/// <param name="Code">LASTCC or MAXCC.</param>
internal sealed record IfSyntax(string Code, Relation Relation, int Value, CommandSyntax Then, CommandSyntax? Else) : CommandSyntax;

/// <param name="Code">LASTCC or MAXCC.</param>
internal sealed record SetSyntax(string Code, int Value) : CommandSyntax;

/// <summary>A command that does something, such as DELETE.</summary>
internal sealed record FunctionSyntax(Term Verb, ImmutableArray<Term> Terms) : CommandSyntax;

/// <summary>A word, a list in parentheses, or a word and its list, as in <c>LIMIT(5)</c> and <c>A.B(MEMBER)</c>.</summary>
internal sealed record Term(string Word, ImmutableArray<Term> List, SourceLocation Location)
{
    public JobFailedException Wrong(string text, string? hint = null) =>
        new(new Diagnostic(MessageId.BadIdcamsCommand, text, Location, hint));

    public override string ToString() => List.IsEmpty ? Word : $"{Word}({string.Join(' ', List)})";
}
